/* Makes a plan: its tasks and jobs here, and the rest by the steps of tpn-plan-private.h. */
#include "tpn-error.h"
#include "tpn-plan-private.h"

#include <glib/gi18n.h>

/* Without the name of the job or of the machine that changes over, which generated ids begin with.
 * A move "AGV1:a>b" reads "a → b", and so does a changeover. */
static const char *label_task(TpnPlan *self, guint transition, guint changes)
{
    const TpnTransition *element = tpn_net_transition(self->net, transition);
    const char *label = tpn_node_label(&element->node);
    const char *owner = tpn_net_entity_or_unnamed(self->net, element->entity)->id;
    if (changes != TPN_NONE && g_str_has_prefix(label, tpn_plan_resource(self, changes)->label))
        owner = tpn_plan_resource(self, changes)->label;
    if (element->node.name != NULL || owner == NULL || !g_str_has_prefix(label, owner))
        return label;
    const char *rest = label + strlen(owner);
    if ((*rest != '.' && *rest != ':') || rest[1] == '\0')
        return label;
    if (*rest == '.' && changes == TPN_NONE)
        return rest + 1;
    g_autoptr(GString) move = g_string_new(rest + 1);
    g_string_replace(move, ">", " → ", 1);
    return g_string_chunk_insert_const(self->labels, move->str);
}

static void clear_job(gpointer data)
{
    g_array_unref(((TpnJob *)data)->tasks);
    g_array_unref(((TpnJob *)data)->busy);
}

/* What happened wins over the model. So the past of a record is taken to have paused only if its
 * transition may, and if that leaves it some work. */
static TpnPause find_pause(const TpnPlan *self, const TpnOccurrence *firing)
{
    const TpnHours *hours = tpn_firing_hours(self->timeline->rule, firing->transition);
    gboolean past_is_work =
        tpn_occurrence_is_record(firing) &&
        (!tpn_net_transition(self->net, firing->transition)->pauses ||
         tpn_hours_next_open(hours, MAX(firing->start, 0)) >= MIN(firing->end, self->net->now));
    return tpn_pause_within(hours, past_is_work ? self->net->now : firing->start, firing->end);
}

static void add_task(TpnPlan *self, const TpnOccurrence *firing)
{
    guint index = self->tasks->len;
    guint moved = tpn_resources_moved_by(self->invariants, firing->transition);
    guint changes = moved != TPN_NONE ? tpn_plan_resource_of(self, moved) : TPN_NONE;
    TpnTask task = {
        .transition = firing->transition,
        .job = tpn_subnet_of_transition(self->net, firing->transition),
        .start = firing->start,
        .end = firing->end,
        .label = label_task(self, firing->transition, changes),
        .use = TPN_NONE,
        .kind = firing->kind,
        .resource = TPN_NONE,
        .changes = changes,
        .pause = find_pause(self, firing),
    };
    task.paused = tpn_pause_count(&task.pause, task.start, task.end);
    self->begin = CLAMP(task.start, 0, self->begin);
    g_array_append_val(self->tasks, task);
    TpnJob *job = tpn_plan_job(self, task.job);
    g_array_append_val(job->tasks, index);
    if (job->last == TPN_NONE)
        job->start = task.start;
    if (job->last != TPN_NONE && task.start <= job->completion)
        g_array_index(job->busy, TpnStretch, job->busy->len - 1).end =
            MAX(job->completion, task.end);
    else
        g_array_append_vals(job->busy, &(TpnStretch){task.start, task.end}, 1);
    if (job->last == TPN_NONE || task.end >= job->completion) {
        job->completion = task.end;
        job->last = index;
    }
}

/* Between any two of the job's events, it pauses as long as the running task that pauses least. */
static gint64 count_paused(const TpnPlan *self, const TpnJob *job)
{
    g_autoptr(GPtrArray) running = g_ptr_array_new();
    gint64 paused = 0;
    gint64 time = job->start;
    for (guint next = 0; next < job->tasks->len || running->len > 0;) {
        TpnTask *task = next < job->tasks->len
                            ? tpn_plan_task(self, g_array_index(job->tasks, guint, next))
                            : NULL;
        gint64 until = task != NULL ? task->start : TPN_NEVER;
        for (guint r = 0; r < running->len; r++)
            until = MIN(until, ((TpnTask *)running->pdata[r])->end);
        gint64 least = running->len > 0 ? until - time : 0;
        for (guint r = running->len; r > 0; r--) {
            const TpnTask *own = running->pdata[r - 1];
            least = MIN(least, tpn_pause_count(&own->pause, time, until));
            if (own->end == until)
                g_ptr_array_remove_index_fast(running, r - 1);
        }
        paused += least;
        time = until;
        if (task != NULL && task->start == until) {
            g_ptr_array_add(running, task);
            next++;
        }
    }
    return paused;
}

static void sum_up_job(const TpnPlan *self, guint index)
{
    TpnJob *job = tpn_plan_job(self, index);
    job->tardiness = tpn_entity_tardiness(job->entity, self->timeline->completions[index]);
    if (job->last == TPN_NONE)
        return;
    gboolean pauses = FALSE;
    TPN_EACH_IN (guint, task, job->tasks)
        pauses |= tpn_plan_task(self, *task)->paused > 0;
    job->paused = pauses ? count_paused(self, job) : 0;
    /* A record may have begun before the release. */
    job->flow = job->waiting = job->completion - MIN(job->entity->release, job->start);
    for (guint b = 0; b < job->busy->len; b++) {
        const TpnStretch *busy = &g_array_index(job->busy, TpnStretch, b);
        job->waiting -= busy->end - busy->start;
    }
}

static void find_support_jobs(TpnPlan *self)
{
    g_autofree gboolean *does_more = g_new0(gboolean, self->jobs->len + 1);
    for (guint t = 0; t < self->net->transitions->len; t++) {
        guint j = tpn_subnet_of_transition(self->net, t);
        TpnJob *job = tpn_plan_job(self, j);
        gboolean delivers =
            job->entity->weight == 0 && tpn_net_transition(self->net, t)->duration == 0;
        does_more[j] |= !delivers && tpn_resources_moved_by(self->invariants, t) == TPN_NONE;
        job->is_support = !does_more[j] && job->entity->due == TPN_UNSET;
    }
}

static void add_jobs(TpnPlan *self)
{
    g_array_set_clear_func(self->jobs, clear_job);
    for (guint s = 0; s < self->decomposition->subnets->len; s++) {
        const TpnEntity *entity = tpn_net_entity_or_unnamed(self->net, s);
        TpnJob job = {entity,
                      tpn_entity_label(entity),
                      g_array_new(FALSE, FALSE, sizeof(guint)),
                      g_array_new(FALSE, FALSE, sizeof(TpnStretch)),
                      TPN_NONE,
                      TPN_NONE};
        g_array_append_val(self->jobs, job);
    }
    for (guint i = 0; i < self->timeline->occurrences->len; i++)
        add_task(self, tpn_timeline_occurrence(self->timeline, i));
    for (guint j = 0; j < self->jobs->len; j++)
        sum_up_job(self, j);
    find_support_jobs(self);
}

static TpnPlan *build(const TpnNet *net, TpnSchedule *schedule, gboolean is_tentative,
                      GError **error)
{
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    TpnTimeline *timeline = is_tentative ? tpn_timeline_new_unchecked(net, incidence, schedule)
                                         : tpn_timeline_new(net, incidence, schedule, error);
    if (timeline == NULL)
        return NULL;
    TpnPlan *self = g_new(TpnPlan, 1);
    *self = (TpnPlan){
        .net = net,
        .schedule = tpn_schedule_ref(schedule),
        .invariants = tpn_resources_new(net, incidence),
        .decomposition = tpn_decomposition_new(net, incidence),
        .timeline = timeline,
        .is_tentative = is_tentative,
        .begin = MIN(net->now, timeline->end),
        .end = timeline->end,
        .tasks = g_array_new(FALSE, FALSE, sizeof(TpnTask)),
        .jobs = g_array_new(FALSE, FALSE, sizeof(TpnJob)),
        .resources = g_array_new(FALSE, FALSE, sizeof(TpnResource)),
        .uses = g_array_new(FALSE, FALSE, sizeof(TpnUse)),
        .blockages = g_array_new(FALSE, FALSE, sizeof(TpnBlockage)),
        .pauses = g_array_new(FALSE, FALSE, sizeof(TpnPause)),
        .stocks = g_array_new(FALSE, FALSE, sizeof(guint)),
        .resource_of_place = g_new(guint, net->places->len + 1),
        .labels = g_string_chunk_new(1024),
    };
    self->incidence = g_steal_pointer(&incidence);
    tpn_plan_find_resources(self);
    add_jobs(self);
    tpn_plan_trace_flow(self);
    tpn_plan_find_uses(self);
    return self;
}

TpnPlan *tpn_plan_new(const TpnNet *net, TpnSchedule *schedule, GError **error)
{
    if (tpn_schedule_has_plan(schedule))
        return build(net, schedule, FALSE, error);
    g_set_error(error, TPN_ERROR, TPN_ERROR_ILLEGAL, _("the schedule holds no plan: it is “%s”"),
                tpn_status_names[schedule->status]);
    return NULL;
}

TpnPlan *tpn_plan_new_tentative(const TpnNet *net, TpnSchedule *schedule)
{
    return build(net, schedule, TRUE, NULL);
}

void tpn_plan_free(TpnPlan *plan)
{
    tpn_schedule_unref(plan->schedule);
    tpn_incidence_free(plan->incidence);
    tpn_decomposition_free(plan->decomposition);
    tpn_resources_free(plan->invariants);
    tpn_timeline_free(plan->timeline);
    g_array_unref(plan->tasks);
    g_array_unref(plan->jobs);
    g_array_unref(plan->resources);
    g_array_unref(plan->uses);
    g_array_unref(plan->blockages);
    g_array_unref(plan->pauses);
    g_array_unref(plan->stocks);
    g_free(plan->resource_of_place);
    g_string_chunk_free(plan->labels);
    g_free(plan);
}
