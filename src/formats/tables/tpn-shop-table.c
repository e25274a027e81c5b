#include "tpn-shop-table.h"

#include "tpn-blocking-shop.h"
#include "tpn-header-row.h"
#include "tpn-machine-cells.h"
#include "tpn-shop-steps.h"
#include "tpn-summary.h"

#include <glib/gi18n.h>

typedef struct {
    const TpnSheet *sheet;
    TpnNet *net;
    GPtrArray *job_rows;     /* by entity: a GArray of its rows */
    GPtrArray *machine_rows; /* by place, in a long table */
    TpnMachineCells *machines;
    GArray *route; /* TpnOperation */
    gboolean has_no_buffers;
    GArray *all_routes; /* TpnOperation */
    GArray *jobs;       /* Job */
    GArray *waits;      /* TpnWait */
    gint64 nodes;       /* that the jobs so far will add, or as many as their arcs would need */
    gint64 n_steps;
} Builder;

typedef struct {
    guint first; /* in `all_routes` */
    guint length;
    gint64 quantity;
} Job;

static void clear_builder(Builder *self)
{
    g_ptr_array_unref(self->job_rows);
    g_ptr_array_unref(self->machine_rows);
    g_clear_pointer(&self->machines, tpn_machine_cells_free);
    g_array_unref(self->route);
    g_array_unref(self->all_routes);
    g_array_unref(self->jobs);
    g_array_unref(self->waits);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Builder, clear_builder)

static const char *text_of(const Builder *self, guint row, TpnColumnRole role)
{
    return tpn_sheet_text_of(self->sheet, row, role);
}

static guint row_at(const GArray *rows, guint index)
{
    return g_array_index(rows, guint, index);
}

static void add_row(GPtrArray *groups, guint group, guint row)
{
    while (group >= groups->len)
        g_ptr_array_add(groups, g_array_new(FALSE, FALSE, sizeof(guint)));
    g_array_append_val((GArray *)groups->pdata[group], row);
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
        g_hash_table_add(jobs, tpn_fold_name(text_of(self, row, TPN_COLUMN_JOB)));
        g_hash_table_add(machines, tpn_fold_name(text_of(self, row, TPN_COLUMN_RESOURCE)));
    }
    g_autoptr(GError) cause = NULL;
    return tpn_shop_check_size(g_hash_table_size(jobs), g_hash_table_size(machines), n_rows,
                               &cause) ||
           tpn_source_fail(self->sheet->source, error, TPN_ERROR_LIMIT, 0, "%s", cause->message);
}

/* Makes the entities and the machines, in the order in which they first appear. */
static gboolean group_rows(Builder *self, GError **error)
{
    const TpnSheet *sheet = self->sheet;
    g_autoptr(GHashTable) jobs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (guint c = 0; c < sheet->columns->len; c++)
        if (tpn_sheet_column(sheet, c)->role == TPN_COLUMN_MACHINE)
            tpn_machine_named(self->net, tpn_sheet_column(sheet, c)->name);
    tpn_watch_begin_stage(sheet->source->watch, 0.1);
    for (guint row = 0; row < sheet->rows->len; row++) {
        if (!tpn_watch_step(sheet->source->watch, row, sheet->rows->len, error))
            return FALSE;
        const char *name = text_of(self, row, TPN_COLUMN_JOB);
        name = sheet->is_long ? tpn_first_spelling(sheet, row, name, jobs) : name;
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
        const GArray *choices = tpn_machine_cells_read(self->machines, row, error);
        if (choices == NULL)
            return FALSE;
        /* Of which machine a capacity would be said is clear only where the cell names one. */
        const TpnOperation *first = &g_array_index(choices, TpnOperation, 0);
        if (choices->len == 1 && first->helpers == NULL)
            add_row(self->machine_rows, first->machine, row);
        else if (tpn_sheet_value(sheet, row, sheet->column_with[TPN_COLUMN_CAPACITY]) > 1)
            return tpn_source_fail(sheet->source, error, TPN_ERROR_INVALID,
                                   tpn_sheet_line(sheet, row),
                                   _("a capacity must stand on a row that names one machine"));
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

static gboolean has_predecessors(const Builder *self)
{
    return self->sheet->column_with[TPN_COLUMN_PREDECESSOR] != TPN_NONE;
}

/* A machine is set up once for a lot, so such a lot moves as one. */
static gint64 duration_of(const Builder *self, guint row, guint column, gint64 lot)
{
    gint64 run = tpn_sheet_value(self->sheet, row, column);
    gint64 setup = tpn_sheet_value(self->sheet, row, self->sheet->column_with[TPN_COLUMN_SETUP]);
    return tpn_capped_add(MAX(0, setup), tpn_capped_multiply(MAX(0, run), lot));
}

static void read_wide_route(Builder *self, guint row, gint64 lot)
{
    for (guint c = 0; c < self->sheet->columns->len; c++) {
        const TpnColumn *column = tpn_sheet_column(self->sheet, c);
        gint64 duration = duration_of(self, row, c, lot);
        if (column->role == TPN_COLUMN_MACHINE && (duration > 0 || self->sheet->is_project))
            g_array_append_vals(
                self->route, &(TpnOperation){tpn_net_find_place(self->net, column->name), duration},
                1);
    }
}

static gboolean check_size(const Builder *self, gint64 operations, GError **error)
{
    g_autoptr(GError) cause = NULL;
    return tpn_shop_check_size(self->nodes + self->waits->len, self->net->places->len, operations,
                               &cause) ||
           tpn_source_fail(self->sheet->source, error, TPN_ERROR_LIMIT, 0, "%s", cause->message);
}

/* The steps' waits get the index of their first operation in the route. */
static gboolean read_long_route(Builder *self, const GArray *steps, gint64 lot, guint wait,
                                GError **error)
{
    const TpnSheet *sheet = self->sheet;
    g_autofree guint *firsts = g_new(guint, steps->len + 1);
    for (guint i = 0; i < steps->len; i++) {
        const TpnStepRow *step = &g_array_index(steps, TpnStepRow, i);
        const GArray *choices = tpn_machine_cells_read(self->machines, step->row, NULL);
        gboolean is_alternative = i > 0 && step[-1].step == step->step;
        firsts[step->step] = is_alternative ? firsts[step->step] : self->route->len;
        for (guint c = 0; c < choices->len; c++) {
            TpnOperation operation = g_array_index(choices, TpnOperation, c);
            operation.duration =
                duration_of(self, step->row, sheet->column_with[TPN_COLUMN_DURATION], lot);
            operation.is_alternative = is_alternative || c > 0;
            operation.name = tpn_operation_name(sheet, step->row);
            self->nodes += operation.helpers != NULL ? operation.helpers->len : 0;
            g_array_append_val(self->route, operation);
        }
        if (!check_size(self, self->route->len, error))
            return FALSE;
    }
    for (; wait < self->waits->len; wait++)
        g_array_index(self->waits, TpnWait, wait).at =
            firsts[g_array_index(self->waits, TpnWait, wait).at];
    /* Others may wait for a step that takes no time. */
    if (!has_predecessors(self) && tpn_shop_drop_instant_steps(self->route))
        tpn_source_warn(sheet->source,
                        tpn_sheet_line(sheet, g_array_index(steps, TpnStepRow, 0).row),
                        _("operations of duration 0 are left out"));
    return TRUE;
}

static gboolean read_route(Builder *self, guint job, gint64 *quantity, GError **error)
{
    const TpnSheet *sheet = self->sheet;
    const GArray *rows = self->job_rows->pdata[job];
    gint64 lot = 1;
    for (guint i = 0; i<rows->len && * quantity> 1; i++)
        if (tpn_sheet_value(sheet, row_at(rows, i), sheet->column_with[TPN_COLUMN_SETUP]) > 0) {
            tpn_source_warn(
                sheet->source, tpn_sheet_line(sheet, row_at(rows, i)),
                _("a lot with a setup moves as one, and each machine is set up once for it"));
            lot = *quantity;
            *quantity = 1;
        }
    guint first_wait = self->waits->len;
    g_autoptr(GArray) steps = tpn_order_steps(sheet, rows, self->net, job, self->waits, error);
    if (steps == NULL || (sheet->is_long && !read_long_route(self, steps, lot, first_wait, error)))
        return FALSE;
    if (!sheet->is_long)
        read_wide_route(self, row_at(rows, 0), lot);
    for (guint i = 0; i < self->route->len; i++) {
        const TpnOperation *operation = &g_array_index(self->route, TpnOperation, i);
        guint line = tpn_sheet_line(sheet, row_at(rows, 0));
        self->n_steps += !operation->is_alternative;
        if (operation->duration > TPN_MAX_NUMBER)
            return tpn_source_fail(sheet->source, error, TPN_ERROR_LIMIT, line,
                                   _("%s is past the limit of %" PRId64), _("a number"),
                                   TPN_MAX_NUMBER);
        if (self->has_no_buffers && (operation->helpers != NULL || self->waits->len > 0))
            return tpn_source_fail(sheet->source, error, TPN_ERROR_INVALID, line,
                                   _("without buffers, a job can neither wait for another nor hold "
                                     "two machines at once"));
    }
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
        !read_route(self, job, &quantity, error))
        return FALSE;
    entity->release = MAX(entity->release, 0);
    if (self->route->len == 0 || quantity == 0)
        tpn_source_warn(self->sheet->source, tpn_sheet_line(self->sheet, row_at(rows, 0)),
                        _("the job “%s” has nothing to do"), entity->id);
    if (entity->due != TPN_UNSET)
        self->net->objective = TPN_OBJECTIVE_TOTAL_TARDINESS;
    g_array_append_vals(self->jobs, &(Job){self->all_routes->len, self->route->len, quantity}, 1);
    g_array_append_vals(self->all_routes, self->route->data, self->route->len);
    self->nodes +=
        self->has_no_buffers
            ? tpn_shop_count_blocking_nodes((TpnOperation *)self->route->data, self->route->len)
            : 1 + 2 * self->route->len;
    return check_size(self, 0, error);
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

/* To or from each alternative of the step that the operation belongs to. */
static void link_step(const Builder *self, guint place, guint operation, TpnArcDirection direction)
{
    const TpnOperation *all = (const TpnOperation *)self->all_routes->data;
    while (all[operation].is_alternative)
        operation--;
    do
        tpn_net_add_arc(self->net, place, operation++, direction, 1);
    while (operation < self->all_routes->len && all[operation].is_alternative);
}

static gboolean add_waits(Builder *self, GError **error)
{
    for (guint w = 0; w < self->waits->len; w++) {
        const TpnWait *wait = &g_array_index(self->waits, TpnWait, w);
        const Job *before = &g_array_index(self->jobs, Job, wait->before);
        const Job *after = &g_array_index(self->jobs, Job, wait->after);
        if (before->quantity != 1 || after->quantity != 1 ||
            MIN(before->length, after->length) == 0)
            return tpn_source_fail(
                self->sheet->source, error, TPN_ERROR_INVALID, wait->line,
                _("a job and its predecessor each need an operation, and a quantity of 1"));
        g_autofree char *wanted = g_strjoin(">", tpn_net_entity(self->net, wait->before)->id,
                                            tpn_net_entity(self->net, wait->after)->id, NULL);
        g_autofree char *id = tpn_net_free_node_id(self->net, wanted);
        guint place = tpn_net_add_place(self->net, id);
        link_step(self, place, before->first + before->length - 1, TPN_ARC_GIVES);
        link_step(self, place, after->first + wait->at, TPN_ARC_TAKES);
        if (self->net->arcs->len > TPN_MAX_ARCS)
            return tpn_source_fail(self->sheet->source, error, TPN_ERROR_LIMIT, wait->line,
                                   _("%s is past the limit of %zu"), _("the number of arcs"),
                                   (gsize)TPN_MAX_ARCS);
    }
    return TRUE;
}

gboolean tpn_shop_table_recognise(const TpnSource *source)
{
    return tpn_find_separator(source, NULL, TPN_KNOWN_HEADER) != 0;
}

TpnNet *tpn_shop_table_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    return tpn_shop_of_table(source, NULL, options, error);
}

TpnNet *tpn_shop_of_table(TpnSource *source, TpnTable *table, const TpnReadOptions *options,
                          GError **error)
{
    g_autoptr(TpnSheet) sheet = tpn_sheet_new(source, table, options, error);
    if (sheet == NULL)
        return NULL;
    g_autoptr(TpnNet) net = tpn_net_new();
    net->objective = TPN_OBJECTIVE_MAKESPAN;
    net->time = sheet->time;
    net->time.origin = g_strdup(sheet->time.origin);
    g_auto(Builder) builder = {sheet,
                               net,
                               g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
                               g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
                               NULL,
                               g_array_new(FALSE, FALSE, sizeof(TpnOperation)),
                               options->has_no_buffers,
                               g_array_new(FALSE, FALSE, sizeof(TpnOperation)),
                               g_array_new(FALSE, FALSE, sizeof(Job)),
                               g_array_new(FALSE, FALSE, sizeof(TpnWait))};
    if (!check_long_size(&builder, error))
        return NULL;
    builder.machines = sheet->is_long ? tpn_machine_cells_new(sheet, net) : NULL;
    if (!group_rows(&builder, error))
        return NULL;
    guint n_machines = net->places->len;
    if (sheet->is_project)
        tpn_net_place(net, 0)->tokens = sheet->rows->len;
    for (guint m = 0; m < builder.machine_rows->len; m++)
        if (!read_field(&builder, builder.machine_rows->pdata[m], TPN_COLUMN_CAPACITY,
                        &tpn_net_place(net, m)->tokens, error))
            return NULL;
    /* All are read before any is built, so that too large a shop is refused at once. */
    if (!visit_jobs(&builder, read_job, 0.1, error) || !visit_jobs(&builder, add_job, 1, error) ||
        !add_waits(&builder, error))
        return NULL;
    tpn_summarise_shop(source, net, builder.n_steps, n_machines);
    return g_steal_pointer(&net);
}
