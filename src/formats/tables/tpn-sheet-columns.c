#include "tpn-sheet-columns.h"

#include "tpn-limits.h"

#include <glib/gi18n.h>

/* Text, and nothing that could be a mistyped number, such as "1o" or "about 5". */
static gboolean holds_only_words(const TpnSheet *self, guint column)
{
    gboolean has_word = FALSE;
    for (guint row = self->header + 1; row < self->table->rows->len; row++) {
        const char *text = tpn_table_cell(self->table, row, column);
        const char *digit = strpbrk(text, "0123456789");
        if (*text != '\0' &&
            (!g_unichar_isalpha(g_utf8_get_char(text)) || (digit != NULL && digit[-1] == ' ')))
            return FALSE;
        has_word |= *text != '\0';
    }
    return has_word;
}

/* Of several columns that could name the job or the step, the first that is no mere label. */
static guint choose_column(const TpnSheet *self, TpnColumnRole role)
{
    guint chosen = TPN_NONE;
    for (guint c = 0; c < self->columns->len; c++) {
        const TpnColumn *column = tpn_sheet_column(self, c);
        if (column->role != role)
            continue;
        gboolean is_label = role == TPN_COLUMN_STEP
                                ? holds_only_words(self, c)
                                : g_ascii_strcasecmp(column->name, "id") == 0 ||
                                      g_ascii_strcasecmp(column->name, "name") == 0;
        if (!is_label)
            return c;
        chosen = MIN(chosen, c);
    }
    return chosen;
}

/* What a header means depends on the table's shape. */
void tpn_sheet_settle_roles(TpnSheet *self)
{
    guint job = choose_column(self, TPN_COLUMN_JOB);
    guint step = choose_column(self, TPN_COLUMN_STEP);
    self->is_long = choose_column(self, TPN_COLUMN_RESOURCE) != TPN_NONE;
    for (guint c = 0; c < self->columns->len; c++) {
        TpnColumnRole *role = &tpn_sheet_column(self, c)->role;
        if (!self->is_long && (*role == TPN_COLUMN_STEP || *role == TPN_COLUMN_DURATION))
            *role = TPN_COLUMN_MACHINE;
        if ((*role == TPN_COLUMN_JOB && c != job) || (*role == TPN_COLUMN_STEP && c != step) ||
            (*role == TPN_COLUMN_CAPACITY && !self->is_long) ||
            (*role == TPN_COLUMN_MACHINE && (self->is_long || holds_only_words(self, c))))
            *role = TPN_COLUMN_REMARK;
    }
}

gboolean tpn_sheet_check_columns(TpnSheet *self, GError **error)
{
    guint line = tpn_table_row(self->table, self->header)->line;
    g_autoptr(GHashTable) machines = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint role = 0; role < G_N_ELEMENTS(self->column_with); role++)
        self->column_with[role] = TPN_NONE;
    for (guint c = 0; c < self->columns->len; c++) {
        const TpnColumn *column = tpn_sheet_column(self, c);
        guint twin = self->column_with[column->role];
        if (column->role < TPN_COLUMN_REMARK && twin != TPN_NONE)
            return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line,
                                   _("the columns “%s” and “%s” mean the same; remove one"),
                                   tpn_sheet_column(self, twin)->name, column->name);
        gboolean is_of_long =
            column->role >= TPN_COLUMN_STEP && column->role <= TPN_COLUMN_DURATION;
        if (self->is_long ? column->role == TPN_COLUMN_MACHINE : is_of_long)
            return tpn_source_fail(
                self->source, error, TPN_ERROR_INVALID, line,
                self->is_long
                    ? _("the column “%s” cannot be a machine, as another column names the machines")
                    : _("the column “%s” needs another that names the machines"),
                column->name);
        if (column->role == TPN_COLUMN_REMARK)
            tpn_source_warn(self->source, line,
                            _("the column “%s” is of no use to a plan, and is left out"),
                            column->name);
        if (column->role == TPN_COLUMN_MACHINE && !g_hash_table_add(machines, column->name))
            tpn_source_warn(self->source, line,
                            _("“%s” heads several columns, so jobs visit it several times"),
                            column->name);
        self->column_with[column->role] = MIN(twin, c);
    }
    if (self->column_with[TPN_COLUMN_JOB] == TPN_NONE)
        return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line,
                               _("the table has no header row with a column “job”"));
    if (self->column_with[self->is_long ? TPN_COLUMN_DURATION : TPN_COLUMN_MACHINE] != TPN_NONE)
        return TRUE;
    return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line, "%s",
                           self->is_long
                               ? _("a table with one row per operation needs a column “duration”")
                               : _("the table has no column of durations on a machine"));
}

void tpn_sheet_impose_roles(TpnSheet *self, const GArray *roles)
{
    for (guint c = 0; c < MIN(self->columns->len, roles->len); c++) {
        TpnColumn *column = tpn_sheet_column(self, c);
        column->role = g_array_index(roles, TpnColumnRole, c);
        if (column->role != TPN_COLUMN_UNNAMED && *column->name == '\0') {
            g_free(column->name);
            column->name =
                g_strdup_printf(column->role == TPN_COLUMN_MACHINE ? "M%u" : "%u", c + 1);
        }
    }
    self->is_long = choose_column(self, TPN_COLUMN_RESOURCE) != TPN_NONE;
}
