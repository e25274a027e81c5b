#include "tpn-sheet-columns.h"

#include "tpn-header-row.h"
#include "tpn-limits.h"

#include <glib/gi18n.h>

static gboolean check_column(TpnSheet *self, guint c, guint line, GError **error)
{
    const TpnColumn *column = tpn_sheet_column(self, c);
    guint twin = self->column_with[column->role];
    if (column->role == TPN_COLUMN_UNCLEAR)
        return tpn_source_fail(
            self->source, error, TPN_ERROR_INVALID, line,
            /* Translators: a header, a reason, and the header again; "ignore" stays */
            _("the column “%s” is unclear: %s; say what it holds in the import options, as in "
              "--column \"%s=ignore\""),
            column->name, column->doubt != NULL ? column->doubt : _("it has no role yet"),
            column->name);
    if (column->role < TPN_COLUMN_REMARK && twin != TPN_NONE)
        return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line,
                               _("the columns “%s” and “%s” mean the same; remove one"),
                               tpn_sheet_column(self, twin)->name, column->name);
    gboolean is_of_long = column->role >= TPN_COLUMN_STEP && column->role <= TPN_COLUMN_DURATION;
    if (self->is_long ? column->role == TPN_COLUMN_MACHINE : is_of_long)
        return tpn_source_fail(
            self->source, error, TPN_ERROR_INVALID, line,
            self->is_long
                ? _("the column “%s” cannot be a machine, as another column names the machines")
                : _("the column “%s” needs another that names the machines"),
            column->name);
    if (column->role == TPN_COLUMN_REMARK && column->evidence != TPN_BY_USER)
        tpn_source_warn(self->source, line,
                        _("the column “%s” is of no use to a plan, and is left out"), column->name);
    self->column_with[column->role] = MIN(twin, c);
    return TRUE;
}

static gboolean fail_without_durations(const TpnSheet *self, guint line, GError **error)
{
    const char *cause = self->is_long
                            ? _("a table with one row per operation needs a column “duration”")
                            : _("the table has no column of durations on a machine");
    guint unused = self->column_with[TPN_COLUMN_REMARK];
    if (unused == TPN_NONE)
        return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line, "%s", cause);
    return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line,
                           _("%s; the import options (--column) give a role to a column that was "
                             "not understood, such as “%s”"),
                           cause, tpn_sheet_column(self, unused)->name);
}

gboolean tpn_sheet_check_columns(TpnSheet *self, GError **error)
{
    guint line = tpn_table_row(self->table, self->header)->line;
    g_autoptr(GHashTable) machines = g_hash_table_new(g_str_hash, g_str_equal);
    guint n_machines = 0;
    for (guint role = 0; role < G_N_ELEMENTS(self->column_with); role++)
        self->column_with[role] = TPN_NONE;
    for (guint c = 0; c < self->columns->len; c++) {
        const TpnColumn *column = tpn_sheet_column(self, c);
        if (!check_column(self, c, line, error))
            return FALSE;
        n_machines += column->role == TPN_COLUMN_MACHINE;
        if (column->role == TPN_COLUMN_MACHINE && !g_hash_table_add(machines, column->name))
            tpn_source_warn(self->source, line,
                            _("“%s” heads several columns, so jobs visit it several times"),
                            column->name);
    }
    if (self->column_with[TPN_COLUMN_JOB] == TPN_NONE)
        return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line,
                               _("the table has no header row with a column “job”"));
    guint times = self->column_with[self->is_long ? TPN_COLUMN_DURATION : TPN_COLUMN_MACHINE];
    if (times == TPN_NONE)
        return fail_without_durations(self, line, error);
    if (n_machines > 1 && self->column_with[TPN_COLUMN_SETUP] != TPN_NONE)
        return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line,
                               _("the column “%s” needs another that names the machines"),
                               tpn_sheet_column(self, self->column_with[TPN_COLUMN_SETUP])->name);
    TpnColumn header = tpn_read_column_header(tpn_sheet_column(self, times)->name);
    g_free(header.name);
    self->is_project = n_machines == 1 && header.role == TPN_COLUMN_DURATION &&
                       self->column_with[TPN_COLUMN_PREDECESSOR] != TPN_NONE;
    if (self->is_project)
        tpn_source_warn(self->source, line,
                        _("the table names no machine, so jobs wait only for their predecessors"));
    return TRUE;
}

static void state_role(TpnSheet *self, guint c, TpnColumnRole role)
{
    TpnColumn *column = tpn_sheet_column(self, c);
    column->role = role;
    column->evidence = TPN_BY_USER;
    if (role != TPN_COLUMN_UNNAMED && *column->name == '\0') {
        g_free(column->name);
        column->name = g_strdup_printf(role == TPN_COLUMN_MACHINE ? "M%u" : "%u", c + 1);
    }
}

static gboolean state_named_role(TpnSheet *self, const char *statement, GError **error)
{
    TpnColumnRole role = tpn_stated_role(statement);
    gboolean is_found = FALSE;
    for (guint c = 0; c < self->columns->len && role != TPN_COLUMN_UNCLEAR; c++)
        if (tpn_statement_names(statement, tpn_table_cell(self->table, self->header, c))) {
            state_role(self, c, role);
            is_found = TRUE;
        }
    guint number = tpn_stated_number(statement);
    if (!is_found && number >= 1 && number <= self->columns->len && role != TPN_COLUMN_UNCLEAR)
        state_role(self, number - 1, role);
    else if (!is_found)
        return tpn_source_fail(self->source, error, TPN_ERROR_INVALID,
                               tpn_table_row(self->table, self->header)->line,
                               _("the table has no column for “%s”"), statement);
    return TRUE;
}

gboolean tpn_sheet_take_stated_roles(TpnSheet *self, const TpnReadOptions *options, GError **error)
{
    for (char **statement = options->columns; statement != NULL && *statement != NULL; statement++)
        if (!state_named_role(self, *statement, error))
            return FALSE;
    for (guint c = 0; options->roles != NULL && c < MIN(self->columns->len, options->roles->len);
         c++)
        state_role(self, c, g_array_index(options->roles, TpnColumnRole, c));
    return TRUE;
}
