#include "tpn-wide-table.h"

#include "tpn-shop.h"
#include "tpn-table-times.h"

#include <glib/gi18n.h>

typedef struct {
    TpnSource *source;
    const TpnTable *table;
    guint header;
    GArray *columns; /* TpnColumn */
    GArray *jobs;    /* guint: their rows */
    guint job_column;
    TpnTableTimes times;
} Sheet;

static TpnColumn *column_at(const Sheet *self, guint column)
{
    return &g_array_index(self->columns, TpnColumn, column);
}

static guint job_row(const Sheet *self, guint job)
{
    return g_array_index(self->jobs, guint, job);
}

static guint line_of(const Sheet *self, guint row)
{
    return tpn_table_row(self->table, row)->line;
}

static gboolean holds_times(const TpnColumn *column)
{
    return column->role == TPN_COLUMN_MACHINE || column->role == TPN_COLUMN_DUE ||
           column->role == TPN_COLUMN_RELEASE;
}

static gboolean fail_at_cell(const Sheet *self, guint row, guint column, const GError *cause,
                             GError **error)
{
    const char *text = tpn_table_cell(self->table, row, column);
    g_autofree char *excerpt = tpn_source_excerpt(text, text + strlen(text));
    return tpn_source_fail(self->source, error, cause->code, line_of(self, row),
                           _("“%s” in the column “%s”: %s"), excerpt, column_at(self, column)->name,
                           cause->message);
}

/* Text, and nothing that could be a mistyped duration. */
static gboolean holds_only_words(const Sheet *self, guint column)
{
    gboolean has_word = FALSE;
    for (guint row = self->header + 1; row < self->table->rows->len; row++) {
        const char *text = tpn_table_cell(self->table, row, column);
        if (*text != '\0' && !g_unichar_isalpha(g_utf8_get_char(text)))
            return FALSE;
        has_word |= *text != '\0';
    }
    return has_word;
}

static gboolean check_columns(Sheet *self, GError **error)
{
    guint line = line_of(self, self->header);
    guint first_with_role[TPN_COLUMN_UNNAMED + 1] = {0}; /* plus one */
    g_autoptr(GHashTable) machines = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint c = 0; c < self->columns->len; c++) {
        TpnColumn *column = column_at(self, c);
        guint twin = first_with_role[column->role];
        if (column->role == TPN_COLUMN_RESOURCE)
            return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line,
                                   _("the column “%s” marks a table with one row per operation, "
                                     "which cannot be read; use one row per job and one column "
                                     "per machine"),
                                   column->name);
        if (column->role == TPN_COLUMN_STEP || column->role == TPN_COLUMN_DURATION)
            column->role = TPN_COLUMN_MACHINE;
        if ((column->role == TPN_COLUMN_JOB && twin > 0) ||
            (column->role == TPN_COLUMN_MACHINE && holds_only_words(self, c)))
            column->role = TPN_COLUMN_REMARK;
        if (column->role < TPN_COLUMN_REMARK && twin > 0)
            return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line,
                                   _("the columns “%s” and “%s” mean the same; remove one"),
                                   column_at(self, twin - 1)->name, column->name);
        if (column->role == TPN_COLUMN_REMARK)
            tpn_source_warn(self->source, line,
                            _("the column “%s” is not a machine, and is left out"), column->name);
        if (column->role == TPN_COLUMN_MACHINE && !g_hash_table_add(machines, column->name))
            tpn_source_warn(self->source, line,
                            _("“%s” heads several columns, so jobs visit it several times"),
                            column->name);
        if (first_with_role[column->role] == 0)
            first_with_role[column->role] = c + 1;
    }
    self->job_column = first_with_role[TPN_COLUMN_JOB] - 1;
    return first_with_role[TPN_COLUMN_MACHINE] > 0 ||
           tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line,
                           _("the table has no column of durations on a machine"));
}

static gboolean check_row_shape(const Sheet *self, guint row, GError **error)
{
    guint length = tpn_table_row(self->table, row)->length;
    for (guint c = 0; c < MAX(length, self->columns->len); c++) {
        const char *text = tpn_table_cell(self->table, row, c);
        gboolean named = c < self->columns->len && column_at(self, c)->role != TPN_COLUMN_UNNAMED;
        /* Left of the jobs, a column without a header holds row numbers. */
        if (!named && *text != '\0' && c > self->job_column)
            return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line_of(self, row),
                                   _("“%s” stands in column %u, which has no header"), text, c + 1);
        if (named && c >= length)
            return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line_of(self, row),
                                   _("the row is cut short: it ends before the column “%s”; add "
                                     "a separator for each empty cell"),
                                   column_at(self, c)->name);
    }
    return *tpn_table_cell(self->table, row, self->job_column) != '\0' ||
           tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line_of(self, row),
                           _("the job has no name"));
}

static gboolean repeats_header(const Sheet *self, guint row)
{
    for (guint c = 0; c < self->columns->len; c++)
        if (!g_str_equal(tpn_table_cell(self->table, row, c),
                         tpn_table_cell(self->table, self->header, c)))
            return FALSE;
    return TRUE;
}

static gboolean find_jobs(Sheet *self, GError **error)
{
    gint64 operations = 0;
    for (guint row = self->header + 1; row < self->table->rows->len; row++) {
        const char *name = tpn_table_cell(self->table, row, self->job_column);
        if (tpn_is_total_label(name) || repeats_header(self, row)) {
            tpn_source_warn(self->source, line_of(self, row),
                            _("the row “%s” is not a job, and is left out"), name);
            continue;
        }
        if (!check_row_shape(self, row, error))
            return FALSE;
        g_array_append_val(self->jobs, row);
        for (guint c = 0; c < self->columns->len; c++) {
            const char *text = tpn_table_cell(self->table, row, c);
            if (holds_times(column_at(self, c)))
                tpn_table_times_observe(&self->times, column_at(self, c), text);
            operations += column_at(self, c)->role == TPN_COLUMN_MACHINE &&
                          strpbrk(text, "123456789") != NULL;
        }
        g_autoptr(GError) cause = NULL;
        if (!tpn_shop_check_size(self->jobs->len, self->columns->len, operations, &cause))
            return tpn_source_fail(self->source, error, TPN_ERROR_LIMIT, line_of(self, row), "%s",
                                   cause->message);
    }
    return self->jobs->len > 0 ||
           tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line_of(self, self->header),
                           _("the table has a header, but no jobs below it"));
}

/* Fills `values`, by job and then column, with counts and with times that are not yet steps. */
static gboolean read_values(Sheet *self, gint64 *values, GError **error)
{
    for (guint job = 0; job < self->jobs->len; job++) {
        for (guint c = 0; c < self->columns->len; c++, values++) {
            const TpnColumn *column = column_at(self, c);
            const char *text = tpn_table_cell(self->table, job_row(self, job), c);
            g_autoptr(GError) cause = NULL;
            if (holds_times(column))
                tpn_table_times_admit(&self->times, column, text, values, &cause);
            else if (column->role == TPN_COLUMN_WEIGHT || column->role == TPN_COLUMN_QUANTITY)
                tpn_table_read_count(&self->times, text, 1, values, &cause);
            if (cause != NULL)
                return fail_at_cell(self, job_row(self, job), c, cause, error);
        }
    }
    if (self->times.has_whole_days)
        tpn_source_warn(self->source, 0, _("dates without a time of day are read as 00:00"));
    return TRUE;
}

static gboolean add_job(Sheet *self, TpnNet *net, const guint *machines, const gint64 *values,
                        GError **error)
{
    guint row = job_row(self, net->entities->len);
    const char *name = tpn_table_cell(self->table, row, self->job_column);
    guint job = tpn_net_add_entity(net, name);
    if (job == TPN_NONE)
        return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line_of(self, row),
                               _("the job “%s” is repeated; it first stands on line %u"), name,
                               line_of(self, job_row(self, tpn_net_find_entity(net, name))));
    TpnEntity *entity = tpn_net_entity(net, job);
    g_autofree TpnOperation *route = g_new(TpnOperation, self->columns->len);
    guint length = 0;
    gint64 quantity = 1;
    for (guint c = 0; c < self->columns->len; c++) {
        TpnColumnRole role = column_at(self, c)->role;
        gint64 value = values[c];
        g_autoptr(GError) cause = NULL;
        if (holds_times(column_at(self, c)) &&
            !tpn_table_times_steps(&self->times, value, &value, &cause))
            return fail_at_cell(self, row, c, cause, error);
        if (role == TPN_COLUMN_MACHINE && value > 0)
            route[length++] = (TpnOperation){machines[c], value};
        else if (role == TPN_COLUMN_DUE)
            entity->due = value;
        else if (role == TPN_COLUMN_RELEASE)
            entity->release = MAX(value, 0);
        else if (role == TPN_COLUMN_WEIGHT)
            entity->weight = value;
        else if (role == TPN_COLUMN_QUANTITY)
            quantity = value;
    }
    if (length == 0 || quantity == 0)
        tpn_source_warn(self->source, line_of(self, row), _("the job “%s” has nothing to do"),
                        name);
    if (entity->due != TPN_UNSET)
        net->objective = TPN_OBJECTIVE_TOTAL_TARDINESS;
    tpn_shop_add_route(net, job, route, length, quantity);
    return TRUE;
}

static TpnNet *build_net(Sheet *self, GError **error)
{
    gsize width = self->columns->len;
    g_autofree gint64 *values = g_new0(gint64, width * self->jobs->len);
    if (!read_values(self, values, error))
        return NULL;

    g_autoptr(TpnNet) net = tpn_net_new();
    net->objective = TPN_OBJECTIVE_MAKESPAN;
    net->time = tpn_table_times_scale(&self->times);
    g_autofree guint *machines = g_new0(guint, width);
    for (guint c = 0; c < width; c++) {
        machines[c] = tpn_net_find_place(net, column_at(self, c)->name);
        if (column_at(self, c)->role == TPN_COLUMN_MACHINE && machines[c] == TPN_NONE)
            machines[c] = tpn_shop_add_machine(net, column_at(self, c)->name);
    }
    for (guint job = 0; job < self->jobs->len; job++)
        if (!add_job(self, net, machines, values + job * width, error))
            return NULL;
    return g_steal_pointer(&net);
}

gboolean tpn_wide_table_recognise(const TpnSource *source)
{
    char separator = 0;
    guint header = 0;
    return tpn_table_find_header(source, &separator, &header);
}

TpnNet *tpn_wide_table_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    char separator = 0;
    guint header = 0;
    if (!tpn_table_find_header(source, &separator, &header)) {
        tpn_source_fail(source, error, TPN_ERROR_INVALID, 0,
                        _("the table has no header row with a column “job”"));
        return NULL;
    }
    g_autoptr(TpnTable) table = tpn_table_split(source, separator, G_MAXUINT, error);
    if (table == NULL)
        return NULL;
    if (header > 0)
        tpn_source_warn(source, tpn_table_row(table, header)->line,
                        _("the rows above this header are left out"));

    g_autoptr(GArray) columns = tpn_table_read_header(table, header);
    g_autoptr(GArray) jobs = g_array_new(FALSE, FALSE, sizeof(guint));
    Sheet sheet = {source, table, header, columns, jobs};
    tpn_table_times_init(&sheet.times, options, separator);
    return check_columns(&sheet, error) && find_jobs(&sheet, error) ? build_net(&sheet, error)
                                                                    : NULL;
}
