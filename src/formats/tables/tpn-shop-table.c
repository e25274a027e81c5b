#include "tpn-shop-table.h"

#include "tpn-blocking-shop.h"
#include "tpn-cell.h"
#include "tpn-sheet.h"
#include "tpn-shop.h"

#include <glib/gi18n.h>

typedef struct {
    const TpnSheet *sheet;
    TpnNet *net;
    GPtrArray *job_rows;     /* by entity: a GArray of its rows */
    GPtrArray *machine_rows; /* by place, in a long table */
    guint *row_machines;     /* the reverse */
    GArray *route;           /* TpnOperation */
    gboolean has_no_buffers;
    GArray *all_routes; /* TpnOperation */
    GArray *jobs;       /* Job */
    gint64 blocking_nodes;
} Builder;

typedef struct {
    guint first; /* in `all_routes` */
    guint length;
    gint64 quantity;
} Job;

typedef struct {
    gint64 order;
    guint row;
} Step;

static const char *text_of(const Builder *self, guint row, TpnColumnRole role)
{
    return tpn_sheet_text(self->sheet, row, self->sheet->column_with[role]);
}

static guint row_at(const GArray *rows, guint index)
{
    return g_array_index(rows, guint, index);
}

static void add_row(GPtrArray *groups, guint group, guint row)
{
    if (group == groups->len)
        g_ptr_array_add(groups, g_array_new(FALSE, FALSE, sizeof(guint)));
    g_array_append_val((GArray *)groups->pdata[group], row);
}

static guint machine_named(TpnNet *net, const char *name)
{
    guint machine = tpn_net_find_place(net, name);
    return machine != TPN_NONE ? machine : tpn_shop_add_machine(net, name);
}

static char *fold_name(const char *name)
{
    g_autofree char *normal =
        g_str_is_ascii(name) ? NULL : g_utf8_normalize(name, -1, G_NORMALIZE_ALL);
    char *folded = normal != NULL ? g_utf8_casefold(normal, -1) : g_ascii_strdown(name, -1);
    if (g_str_has_suffix(folded, "."))
        folded[strlen(folded) - 1] = '\0';
    return folded;
}

/* Before anything is built, so that too large a shop is refused at once. */
static gboolean check_long_size(const Builder *self, GError **error)
{
    guint n_rows = self->sheet->rows->len;
    /* At most, each row brings a job and a machine of its own. */
    if (!self->sheet->is_long || tpn_shop_check_size(n_rows, n_rows, n_rows, NULL))
        return TRUE;
    g_autoptr(GHashTable) jobs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) machines = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint row = 0; row < n_rows; row++) {
        g_hash_table_add(jobs, fold_name(text_of(self, row, TPN_COLUMN_JOB)));
        g_hash_table_add(machines, fold_name(text_of(self, row, TPN_COLUMN_RESOURCE)));
    }
    g_autoptr(GError) cause = NULL;
    return tpn_shop_check_size(g_hash_table_size(jobs), g_hash_table_size(machines), n_rows,
                               &cause) ||
           tpn_source_fail(self->sheet->source, error, TPN_ERROR_LIMIT, 0, "%s", cause->message);
}

/* In a long table, "Saw" and "SAW." taken apart would make two machines of one. `spellings` holds
 * the first of each name. */
static const char *read_name(const Builder *self, guint row, TpnColumnRole role,
                             GHashTable *spellings)
{
    const char *name = text_of(self, row, role);
    if (!self->sheet->is_long)
        return name;
    g_autofree char *key = fold_name(name);
    const char *first = g_hash_table_lookup(spellings, key);
    if (first == NULL)
        g_hash_table_insert(spellings, g_steal_pointer(&key), (gpointer)name);
    else if (!g_str_equal(first, name))
        tpn_source_warn(self->sheet->source, tpn_sheet_line(self->sheet, row),
                        _("“%s” is read as “%s”"), name, first);
    return first != NULL ? first : name;
}

/* Makes the entities and the machines, in the order in which they first appear. */
static gboolean group_rows(Builder *self, GError **error)
{
    const TpnSheet *sheet = self->sheet;
    g_autoptr(GHashTable) jobs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) machines = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint c = 0; c < sheet->columns->len; c++)
        if (tpn_sheet_column(sheet, c)->role == TPN_COLUMN_MACHINE)
            machine_named(self->net, tpn_sheet_column(sheet, c)->name);
    tpn_watch_begin_stage(sheet->source->watch, 0.1);
    for (guint row = 0; row < sheet->rows->len; row++) {
        if (!tpn_watch_step(sheet->source->watch, row, sheet->rows->len, error))
            return FALSE;
        const char *name = read_name(self, row, TPN_COLUMN_JOB, jobs);
        guint job = tpn_net_find_entity(self->net, name);
        if (job != TPN_NONE && !sheet->is_long)
            return tpn_source_fail(sheet->source, error, TPN_ERROR_INVALID,
                                   tpn_sheet_line(sheet, row),
                                   _("the job “%s” is repeated; it first stands on line %u"), name,
                                   tpn_sheet_line(sheet, row_at(self->job_rows->pdata[job], 0)));
        add_row(self->job_rows, job != TPN_NONE ? job : tpn_net_add_entity(self->net, name), row);
        if (!sheet->is_long)
            continue;
        if (*text_of(self, row, TPN_COLUMN_RESOURCE) == '\0' ||
            *text_of(self, row, TPN_COLUMN_DURATION) == '\0')
            return tpn_source_fail(sheet->source, error, TPN_ERROR_INVALID,
                                   tpn_sheet_line(sheet, row),
                                   _("an operation needs both a machine and a duration"));
        self->row_machines[row] =
            machine_named(self->net, read_name(self, row, TPN_COLUMN_RESOURCE, machines));
        add_row(self->machine_rows, self->row_machines[row], row);
    }
    return TRUE;
}

/* A field may stand on one of the rows or on several, as long as they agree. */
static gboolean read_field(const Builder *self, const GArray *rows, TpnColumnRole role,
                           gint64 *field, GError **error)
{
    const TpnSheet *sheet = self->sheet;
    guint column = sheet->column_with[role];
    guint first = TPN_NONE;
    for (guint i = 0; i < rows->len; i++) {
        guint row = row_at(rows, i);
        gint64 value = tpn_sheet_value(sheet, row, column);
        if (value == TPN_UNSET)
            continue;
        if (first != TPN_NONE && value != *field)
            return tpn_source_fail(sheet->source, error, TPN_ERROR_INVALID,
                                   tpn_sheet_line(sheet, row),
                                   _("“%s” in the column “%s” contradicts “%s” on line %u"),
                                   text_of(self, row, role), tpn_sheet_column(sheet, column)->name,
                                   text_of(self, first, role), tpn_sheet_line(sheet, first));
        first = MIN(first, row);
        *field = value;
    }
    return TRUE;
}

static void read_wide_route(Builder *self, guint row)
{
    for (guint c = 0; c < self->sheet->columns->len; c++) {
        const TpnColumn *column = tpn_sheet_column(self->sheet, c);
        gint64 duration = tpn_sheet_value(self->sheet, row, c);
        if (column->role == TPN_COLUMN_MACHINE && duration > 0)
            g_array_append_vals(
                self->route, &(TpnOperation){tpn_net_find_place(self->net, column->name), duration},
                1);
    }
}

static int compare_steps(gconstpointer a, gconstpointer b)
{
    return tpn_compare(((const Step *)a)->order, ((const Step *)b)->order);
}

/* Steps go by their numbers if all have one, and else in the order in which they first appear. */
static GArray *order_steps(const Builder *self, const GArray *rows)
{
    g_autoptr(GArray) by_number = g_array_new(FALSE, FALSE, sizeof(Step));
    g_autoptr(GArray) by_name = g_array_new(FALSE, FALSE, sizeof(Step));
    g_autoptr(GHashTable) first_rows = g_hash_table_new(g_str_hash, g_str_equal); /* plus one */
    for (guint i = 0; i < rows->len; i++) {
        guint row = row_at(rows, i);
        const char *text = text_of(self, row, TPN_COLUMN_STEP);
        TpnCell cell = tpn_cell_read(text, &(TpnSpelling){.decimal_mark = '.'});
        if (cell.kind == TPN_CELL_NUMBER)
            g_array_append_vals(by_number, &(Step){cell.amount, row}, 1);
        if (*text == '\0' || !g_hash_table_contains(first_rows, text))
            g_hash_table_insert(first_rows, (gpointer)text, GUINT_TO_POINTER(row + 1));
        g_array_append_vals(
            by_name, &(Step){GPOINTER_TO_UINT(g_hash_table_lookup(first_rows, text)), row}, 1);
    }
    GArray *steps = g_array_ref(by_number->len == rows->len ? by_number : by_name);
    g_array_sort(steps, compare_steps);
    return steps;
}

static gboolean read_long_route(Builder *self, const GArray *rows, GError **error)
{
    const TpnSheet *sheet = self->sheet;
    g_autoptr(GArray) steps = order_steps(self, rows);
    gboolean has_steps = FALSE;
    for (guint i = 0; i < rows->len; i++)
        has_steps |= *text_of(self, row_at(rows, i), TPN_COLUMN_STEP) != '\0';
    for (guint i = 0; i < steps->len; i++) {
        const Step *step = &g_array_index(steps, Step, i);
        if (has_steps && *text_of(self, step->row, TPN_COLUMN_STEP) == '\0')
            return tpn_source_fail(sheet->source, error, TPN_ERROR_INVALID,
                                   tpn_sheet_line(sheet, step->row),
                                   _("the step is empty, but the job’s other rows have one"));
        TpnOperation operation = {
            self->row_machines[step->row],
            MAX(0, tpn_sheet_value(sheet, step->row, sheet->column_with[TPN_COLUMN_DURATION])),
            i > 0 && step[-1].order == step->order};
        g_array_append_val(self->route, operation);
    }
    if (tpn_shop_drop_instant_steps(self->route))
        tpn_source_warn(sheet->source, tpn_sheet_line(sheet, row_at(rows, 0)),
                        _("operations of duration 0 are left out"));
    return TRUE;
}

static gboolean read_job(Builder *self, guint job, GError **error)
{
    const GArray *rows = self->job_rows->pdata[job];
    TpnEntity *entity = tpn_net_entity(self->net, job);
    gint64 quantity = 1;
    g_array_set_size(self->route, 0);
    if (!read_field(self, rows, TPN_COLUMN_DUE, &entity->due, error) ||
        !read_field(self, rows, TPN_COLUMN_RELEASE, &entity->release, error) ||
        !read_field(self, rows, TPN_COLUMN_WEIGHT, &entity->weight, error) ||
        !read_field(self, rows, TPN_COLUMN_QUANTITY, &quantity, error) ||
        (self->sheet->is_long && !read_long_route(self, rows, error)))
        return FALSE;
    if (!self->sheet->is_long)
        read_wide_route(self, row_at(rows, 0));
    entity->release = MAX(entity->release, 0);
    if (self->route->len == 0 || quantity == 0)
        tpn_source_warn(self->sheet->source, tpn_sheet_line(self->sheet, row_at(rows, 0)),
                        _("the job “%s” has nothing to do"), entity->id);
    if (entity->due != TPN_UNSET)
        self->net->objective = TPN_OBJECTIVE_TOTAL_TARDINESS;
    g_array_append_vals(self->jobs, &(Job){self->all_routes->len, self->route->len, quantity}, 1);
    g_array_append_vals(self->all_routes, self->route->data, self->route->len);
    self->blocking_nodes +=
        tpn_shop_count_blocking_nodes((TpnOperation *)self->route->data, self->route->len);
    g_autoptr(GError) cause = NULL;
    return !self->has_no_buffers ||
           tpn_shop_check_size(self->blocking_nodes, self->net->places->len, 0, &cause) ||
           tpn_source_fail(self->sheet->source, error, TPN_ERROR_LIMIT, 0, "%s", cause->message);
}

static gboolean add_job(Builder *self, guint index, GError **error)
{
    const Job *job = &g_array_index(self->jobs, Job, index);
    const TpnOperation *route =
        job->length > 0 ? &g_array_index(self->all_routes, TpnOperation, job->first) : NULL;
    if (self->has_no_buffers)
        return tpn_shop_add_blocking_route(self->net, index, route, job->length, job->quantity,
                                           error);
    tpn_shop_add_route(self->net, index, route, job->length, job->quantity);
    return TRUE;
}

static gboolean visit_jobs(Builder *self, gboolean (*visit)(Builder *, guint, GError **),
                           double part_of_rest, GError **error)
{
    TpnWatch *watch = self->sheet->source->watch;
    tpn_watch_begin_stage(watch, part_of_rest);
    for (guint job = 0; job < self->job_rows->len; job++)
        if (!tpn_watch_step(watch, job, self->job_rows->len, error) || !visit(self, job, error))
            return FALSE;
    return TRUE;
}

gboolean tpn_shop_table_recognise(const TpnSource *source)
{
    char separator = 0;
    guint header = 0;
    return tpn_table_find_header(source, &separator, &header);
}

TpnNet *tpn_shop_table_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_autoptr(TpnSheet) sheet = tpn_sheet_new(source, options, error);
    if (sheet == NULL)
        return NULL;
    g_autoptr(TpnNet) net = tpn_net_new();
    net->objective = TPN_OBJECTIVE_MAKESPAN;
    net->time = sheet->time;
    net->time.origin = g_strdup(sheet->time.origin);
    g_autoptr(GPtrArray) job_rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GPtrArray) machine_rows =
        g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GArray) route = g_array_new(FALSE, FALSE, sizeof(TpnOperation));
    g_autofree guint *row_machines = g_new0(guint, sheet->rows->len);
    g_autoptr(GArray) all_routes = g_array_new(FALSE, FALSE, sizeof(TpnOperation));
    g_autoptr(GArray) jobs = g_array_new(FALSE, FALSE, sizeof(Job));
    Builder builder = {
        sheet,      net, job_rows, machine_rows, row_machines, route, options->has_no_buffers,
        all_routes, jobs};
    if (!check_long_size(&builder, error) || !group_rows(&builder, error))
        return NULL;
    for (guint m = 0; m < machine_rows->len; m++)
        if (!read_field(&builder, machine_rows->pdata[m], TPN_COLUMN_CAPACITY,
                        &tpn_net_place(net, m)->tokens, error))
            return NULL;
    /* All are read before any is built, so that too large a shop is refused at once. */
    if (!visit_jobs(&builder, read_job, 0.1, error) || !visit_jobs(&builder, add_job, 1, error))
        return NULL;
    return g_steal_pointer(&net);
}
