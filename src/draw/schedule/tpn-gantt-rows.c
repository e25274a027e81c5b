#include "tpn-gantt-rows.h"

#include "tpn-heap.h"

#include <glib/gi18n.h>

/* A pool of up to so many units shows a track for each, used or not. */
#define MAX_SHOWN_UNITS 8
#define LEVEL_TRACKS 2

static const char *keep_text(TpnGantt *self, char *text)
{
    const char *kept = g_string_chunk_insert_const(self->texts, text);
    g_free(text);
    return kept;
}

static int compare_bars(gconstpointer a, gconstpointer b, gpointer data)
{
    return tpn_compare(((const TpnBar *)a)->start, ((const TpnBar *)b)->start);
}

/* Makes a row of the bars that were added since the last, each on the lowest free track. Past
 * `most_tracks` they overlap. */
static void close_row(TpnGantt *self, TpnGanttRow row, guint most_tracks)
{
    const TpnGanttRow *above =
        self->rows->len > 0 ? tpn_gantt_row(self, self->rows->len - 1) : NULL;
    row.first_bar = above != NULL ? above->first_bar + above->n_bars : 0;
    row.n_bars = self->bars->len - row.first_bar;
    row.first_track = self->n_tracks;
    if (row.n_bars > 1)
        g_qsort_with_data(tpn_gantt_bar(self, row.first_bar), (int)row.n_bars, sizeof(TpnBar),
                          compare_bars, NULL);
    g_auto(TpnHeap) busy = {0};
    g_auto(TpnHeap) unused = {0};
    guint needed = 0;
    for (guint b = row.first_bar; b < self->bars->len; b++) {
        TpnBar *bar = tpn_gantt_bar(self, b);
        bar->track = row.first_track;
        if (bar->start == bar->end)
            continue;
        while (busy.length > 0 && busy.items[0].key <= bar->start)
            tpn_heap_push(&unused, tpn_heap_pop(&busy).value, 0);
        guint track = unused.length > 0 ? (guint)tpn_heap_pop(&unused).key : needed++;
        tpn_heap_push(&busy, bar->end, track);
        bar->track = row.first_track + MIN(track, most_tracks - 1);
        row.longest = MAX(row.longest, bar->end - bar->start);
    }
    row.n_tracks = MAX(MAX(row.n_tracks, 1), MIN(needed, most_tracks));
    self->n_tracks += row.n_tracks;
    g_array_append_val(self->rows, row);
}

guint tpn_gantt_wait_begun_by(const TpnPlan *plan, guint task)
{
    const TpnTask *own = tpn_plan_task(plan, task);
    if (own->start < own->end || own->resource == TPN_NONE || own->use != TPN_NONE)
        return TPN_NONE;
    TPN_EACH_IN (guint, t, tpn_plan_job(plan, own->job)->tasks) {
        const TpnTask *next = tpn_plan_task(plan, *t);
        if (next->input == task && next->resource == own->resource && next->use == TPN_NONE &&
            next->start == own->end && next->start < next->end)
            return *t;
    }
    return TPN_NONE;
}

gboolean tpn_gantt_skips(const TpnPlan *plan, guint task)
{
    const TpnTask *own = tpn_plan_task(plan, task);
    if (own->kind != TPN_OCCURRENCE_PINNED && tpn_gantt_wait_begun_by(plan, task) != TPN_NONE)
        return TRUE;
    if (own->changes == TPN_NONE || own->start < own->end || own->kind == TPN_OCCURRENCE_PINNED ||
        !tpn_plan_job(plan, own->job)->is_support)
        return FALSE;
    const TpnResource *resource = tpn_plan_resource(plan, own->changes);
    return resource->n_uses > 0 && tpn_plan_use(plan, resource->first_use)->task != TPN_NONE;
}

static const char *name_beside(const TpnPlan *plan, guint task, const char *label)
{
    const TpnTask *own = task != TPN_NONE ? tpn_plan_task(plan, task) : NULL;
    return own != NULL && label == tpn_plan_job(plan, own->job)->label &&
                   tpn_net_transition(plan->net, own->transition)->node.name != NULL
               ? own->label
               : NULL;
}

static void add_task_bar(TpnGantt *self, const TpnPlan *plan, guint index, const char *label)
{
    if (tpn_gantt_skips(plan, index))
        return;
    const TpnTask *task = tpn_plan_task(plan, index);
    TpnBar bar = {task->start,
                  task->end,
                  task->job,
                  index,
                  TPN_NONE,
                  .label = label,
                  .is_changeover = task->changes != TPN_NONE,
                  .pin = task->kind == TPN_OCCURRENCE_PINNED ? task->start : TPN_UNSET,
                  .pauses = &task->pause,
                  .n_pauses = task->paused > 0,
                  .operation = name_beside(plan, index, label)};
    g_array_append_val(self->bars, bar);
}

/* Outside its job's row, work goes by the job's name, if that says anything. */
static const char *label_by_job(const TpnPlan *plan, guint job, guint task)
{
    const TpnJob *own = tpn_plan_job(plan, job);
    return task != TPN_NONE &&
                   (own->entity->id == NULL || tpn_plan_task(plan, task)->changes != TPN_NONE)
               ? tpn_plan_task(plan, task)->label
               : own->label;
}

static void add_use_bar(TpnGantt *self, const TpnPlan *plan, guint index)
{
    const TpnUse *use = tpn_plan_use(plan, index);
    TpnBar bar = {
        use->holding.start,
        use->holding.end,
        use->holding.subnet,
        use->task,
        index,
        .label = label_by_job(plan, use->holding.subnet, use->task),
        .is_changeover =
            use->task != TPN_NONE && tpn_plan_task(plan, use->task)->changes != TPN_NONE,
        .pin = use->pinned != TPN_NONE ? tpn_plan_task(plan, use->pinned)->start : TPN_UNSET,
        .pauses =
            use->n_pauses > 0 ? &g_array_index(plan->pauses, TpnPause, use->first_pause) : NULL,
        .n_pauses = use->n_pauses};
    bar.operation = name_beside(plan, use->task, bar.label);
    g_array_append_val(self->bars, bar);
}

/* The tasks that no use shows, of one resource or of none. */
static void add_loose_bars(TpnGantt *self, guint side, guint resource)
{
    const TpnPlan *plan = self->plans[side];
    TPN_EACH_IN (guint, t, self->loose_tasks[side])
        if (tpn_plan_task(plan, *t)->resource == resource)
            add_task_bar(self, plan, *t, label_by_job(plan, tpn_plan_task(plan, *t)->job, *t));
}

static void add_load_row(TpnGantt *self, guint side, guint index)
{
    const TpnResource *resource = tpn_plan_resource(self->plans[side], index);
    GArray *levels = tpn_plan_free_units(self->plans[side], index);
    for (guint i = 0; i < levels->len; i++) {
        TpnLevel *level = &g_array_index(levels, TpnLevel, i);
        level->tokens = resource->capacity - level->tokens;
    }
    close_row(self,
              (TpnGanttRow){TPN_ROW_LEVEL, side, resource->place,
                            keep_text(self, g_strdup_printf(_("%s in use"), resource->label)),
                            .n_tracks = LEVEL_TRACKS, .levels = levels, .most = resource->capacity,
                            .hours = resource->hours},
              1);
}

void tpn_gantt_add_resource_row(TpnGantt *self, guint side, guint index)
{
    const TpnPlan *plan = self->plans[side];
    const TpnResource *resource = tpn_plan_resource(plan, index);
    gboolean takes_several = FALSE;
    for (guint u = resource->first_use; u < resource->first_use + resource->n_uses; u++) {
        add_use_bar(self, plan, u);
        takes_several |= tpn_plan_use(plan, u)->holding.tokens > 1;
    }
    guint n_bars = self->bars->len;
    add_loose_bars(self, side, index);
    /* Beside bars that hold nothing, 0% would mislead. */
    gboolean is_never_held = resource->n_uses == 0 && self->bars->len > n_bars;
    TpnGanttRow row = {
        TPN_ROW_RESOURCE,        side, index, resource->label, .most = resource->capacity,
        .hours = resource->hours};
    if (!takes_several && resource->capacity <= MAX_SHOWN_UNITS)
        row.n_tracks = (guint)resource->capacity;
    if (plan->is_tentative) {
        /* One track for the excess, always, so that rows keep their place from round to round. */
        g_autoptr(GArray) levels = tpn_plan_free_units(plan, index);
        row.shortages = tpn_find_shortages(levels, 0, plan->end);
        row.n_tracks += row.n_tracks > 0 && !plan->is_on_floor;
    } else if (!is_never_held) {
        row.note = keep_text(
            self, g_strdup_printf(C_("percentage", "%.0f%%"), 100 * resource->utilisation));
    }
    close_row(self, row, plan->is_tentative && row.n_tracks > 0 ? row.n_tracks : G_MAXUINT);
    if (takes_several)
        add_load_row(self, side, index);
}

/* So that a chart by resource leaves out no work. */
void tpn_gantt_add_other_work(TpnGantt *self, guint side)
{
    guint n_bars = self->bars->len;
    add_loose_bars(self, side, TPN_NONE);
    if (self->bars->len > n_bars)
        close_row(self, (TpnGanttRow){TPN_ROW_OTHER_WORK, side, 0, _("No resource")}, G_MAXUINT);
}

/* A planner knows an unnamed operation best by its machine. */
static const char *label_in_job(const TpnPlan *plan, guint t)
{
    const TpnTask *task = tpn_plan_task(plan, t);
    guint n_resources = 0;
    TpnLinks links = tpn_incidence_of_transition(plan->incidence, task->transition);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        n_resources += link->takes > 0 && plan->resource_of_place[link->place] != TPN_NONE;
    if (task->changes != TPN_NONE)
        return tpn_plan_resource(plan, task->changes)->label;
    if (task->use == TPN_NONE ||
        tpn_net_transition(plan->net, task->transition)->node.name != NULL ||
        tpn_plan_job(plan, task->job)->entity->id == NULL || n_resources > 1)
        return task->label;
    const TpnUse *use = tpn_plan_use(plan, task->use);
    return use->task == t || plan->is_on_floor ? tpn_plan_resource(plan, use->resource)->label
                                               : task->label;
}

/* From the end of the task's input, which keeps its resource, to the task's start. */
static void add_blockage_bar(TpnGantt *self, const TpnPlan *plan, guint index)
{
    const TpnTask *task = tpn_plan_task(plan, index);
    const TpnTask *input = tpn_plan_task(plan, task->input);
    TpnBar bar = {input->end, task->start, task->job, index,           TPN_NONE,
                  0,          "",          TRUE,      .pin = TPN_UNSET};
    const TpnUse *use = tpn_plan_use(plan, input->use);
    for (guint p = use->first_pause; p < use->first_pause + use->n_pauses; p++) {
        if (g_array_index(plan->pauses, TpnPause, p).start == bar.start) {
            bar.pauses = &g_array_index(plan->pauses, TpnPause, p);
            bar.n_pauses = 1;
        }
    }
    g_array_append_val(self->bars, bar);
}

void tpn_gantt_add_job_row(TpnGantt *self, guint side, guint index)
{
    const TpnPlan *plan = self->plans[side];
    const TpnJob *job = tpn_plan_job(plan, index);
    for (guint i = 0; i < job->tasks->len; i++) {
        guint t = g_array_index(job->tasks, guint, i);
        const TpnTask *task = tpn_plan_task(plan, t);
        add_task_bar(self, plan, t, label_in_job(plan, t));
        const TpnTask *input = task->input != TPN_NONE ? tpn_plan_task(plan, task->input) : NULL;
        if (input != NULL && input->use != TPN_NONE && input->end < task->start &&
            tpn_plan_use(plan, input->use)->holding.end >=
                task->start + (task->start < task->end) &&
            tpn_plan_use(plan, input->use)->blocked > 0)
            add_blockage_bar(self, plan, t);
    }
    TpnGanttRow row = {TPN_ROW_JOB, side, index, job->label, .is_late = job->tardiness > 0};
    g_autofree char *late = tpn_time_scale_describe_span(&plan->net->time, (double)job->tardiness);
    if (row.is_late)
        row.note = keep_text(self, g_strconcat("+", late, NULL));
    close_row(self, row, G_MAXUINT);
}

void tpn_gantt_add_stock_row(TpnGantt *self, guint side, guint place)
{
    const TpnPlan *plan = self->plans[side];
    TpnGanttRow row = {TPN_ROW_LEVEL,
                       side,
                       place,
                       tpn_plan_place_label(plan->net, place),
                       .n_tracks = LEVEL_TRACKS,
                       .levels = tpn_plan_levels(plan, place)};
    g_autoptr(GArray) changes = tpn_timeline_changes(plan->timeline, place);
    row.most = MAX(tpn_net_place(plan->net, place)->tokens, 1);
    for (guint i = 0; i < changes->len; i++)
        row.most = MAX(row.most, tpn_timeline_tokens(plan->timeline, place,
                                                     (double)g_array_index(changes, gint64, i)));
    if (plan->is_tentative)
        row.shortages = tpn_find_shortages(row.levels, 0, plan->end);
    row.hours = tpn_place_hours(plan->timeline->rule, place);
    close_row(self, row, 1);
}

void tpn_gantt_add_heading(TpnGantt *self, guint side, const char *label)
{
    close_row(self, (TpnGanttRow){TPN_ROW_HEADING, side, 0, label}, 1);
}
