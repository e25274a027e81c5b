/* Makes a plan: its tasks and jobs here, and the rest by the steps of tpn-plan-private.h. */
#include "tpn-error.h"
#include "tpn-plan-private.h"

#include <glib/gi18n.h>

/* Without the job's name, which generated ids begin with; a move "AGV1:a>b" reads "a → b". */
static const char *label_task(TpnPlan *self, guint transition)
{
    const TpnTransition *element = tpn_net_transition(self->net, transition);
    const char *label = tpn_node_label(&element->node);
    const char *job = tpn_net_entity_or_unnamed(self->net, element->entity)->id;
    if (element->node.name != NULL || job == NULL || !g_str_has_prefix(label, job))
        return label;
    const char *rest = label + strlen(job);
    if ((*rest != '.' && *rest != ':') || rest[1] == '\0')
        return label;
    if (*rest == '.')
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

static void add_task(TpnPlan *self, const TpnOccurrence *firing)
{
    guint index = self->tasks->len;
    TpnTask task = {
        .transition = firing->transition,
        .job = tpn_subnet_of_transition(self->net, firing->transition),
        .start = firing->start,
        .end = firing->end,
        .label = label_task(self, firing->transition),
        .use = TPN_NONE,
    };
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
    if (task.end >= job->completion) {
        job->completion = task.end;
        job->last = index;
    }
}

static void sum_up_job(TpnJob *job)
{
    if (job->last == TPN_NONE)
        return;
    if (job->entity->due != TPN_UNSET)
        job->tardiness = MAX(0, job->completion - job->entity->due);
    job->flow = job->waiting = job->completion - job->entity->release;
    for (guint b = 0; b < job->busy->len; b++) {
        const TpnStretch *busy = &g_array_index(job->busy, TpnStretch, b);
        job->waiting -= busy->end - busy->start;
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
        sum_up_job(tpn_plan_job(self, j));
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
        .decomposition = tpn_decomposition_new(net, incidence),
        .timeline = timeline,
        .is_tentative = is_tentative,
        .end = timeline->end,
        .tasks = g_array_new(FALSE, FALSE, sizeof(TpnTask)),
        .jobs = g_array_new(FALSE, FALSE, sizeof(TpnJob)),
        .resources = g_array_new(FALSE, FALSE, sizeof(TpnResource)),
        .uses = g_array_new(FALSE, FALSE, sizeof(TpnUse)),
        .blockages = g_array_new(FALSE, FALSE, sizeof(TpnBlockage)),
        .stocks = g_array_new(FALSE, FALSE, sizeof(guint)),
        .resource_of_place = g_new(guint, net->places->len + 1),
        .labels = g_string_chunk_new(1024),
    };
    self->incidence = g_steal_pointer(&incidence);
    add_jobs(self);
    tpn_plan_find_resources(self);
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
    tpn_timeline_free(plan->timeline);
    g_array_unref(plan->tasks);
    g_array_unref(plan->jobs);
    g_array_unref(plan->resources);
    g_array_unref(plan->uses);
    g_array_unref(plan->blockages);
    g_array_unref(plan->stocks);
    g_free(plan->resource_of_place);
    g_string_chunk_free(plan->labels);
    g_free(plan);
}
