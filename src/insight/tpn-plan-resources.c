/* A plan seen from its resources: who holds each, working or blocked, and how busy that keeps it.
 */
#include "tpn-plan-private.h"

void tpn_plan_find_resources(TpnPlan *plan)
{
    const TpnNet *net = plan->net;
    g_autoptr(GArray) places = tpn_find_reusable_places(net, plan->incidence, plan->decomposition);
    for (guint p = 0; p < net->places->len; p++)
        plan->resource_of_place[p] = TPN_NONE;
    for (guint r = 0; r < places->len; r++) {
        guint place = g_array_index(places, guint, r);
        TpnResource resource = {place, tpn_plan_place_label(net, place),
                                tpn_net_place(net, place)->tokens};
        g_array_append_val(plan->resources, resource);
        plan->resource_of_place[place] = r;
    }
    for (guint p = 0; p < net->places->len; p++) {
        if (plan->resource_of_place[p] != TPN_NONE)
            continue;
        if (plan->decomposition->place_owners[p] == TPN_SHARED)
            g_array_append_val(plan->stocks, p);
        else
            plan->is_on_floor |= tpn_net_place(net, p)->has_floor;
    }
}

static gint64 taken_at(const TpnUse *use)
{
    return use->holding.taker != TPN_NONE ? use->holding.start : -1;
}

/* A task runs on what it borrows, or else on what its job took last. */
static void enter(TpnPlan *plan, guint use_index, guint task_index)
{
    TpnUse *use = tpn_plan_use(plan, use_index);
    TpnTask *task = tpn_plan_task(plan, task_index);
    if (task->use == TPN_NONE || taken_at(tpn_plan_use(plan, task->use)) < taken_at(use))
        task->use = use_index;
    /* The first and the last of several only load and unload, however long they take. */
    gboolean is_inner = task_index != use->holding.taker && task_index != use->holding.giver;
    const TpnTask *main = use->task != TPN_NONE ? tpn_plan_task(plan, use->task) : NULL;
    gboolean has_inner = use->task != use->holding.taker && use->task != use->holding.giver;
    if (main == NULL || is_inner > has_inner ||
        (is_inner == has_inner && task->end - task->start > main->end - main->start))
        use->task = task_index;
}

static void add_blockage(TpnPlan *plan, TpnUse *use, TpnBlockage blockage)
{
    if (blockage.start >= blockage.end)
        return;
    g_array_append_val(plan->blockages, blockage);
    use->n_blockages++;
    use->blocked += blockage.end - blockage.start;
}

/* The tasks of the one part that holds the resource, last first. Where that part cannot be
 * followed from taking to giving back, all tasks of the job in that time. */
static void list_tasks(const TpnPlan *plan, const TpnHolding *holding, GArray *tasks)
{
    g_array_set_size(tasks, 0);
    for (guint t = holding->giver; t != TPN_NONE && t >= holding->taker;
         t = tpn_plan_task(plan, t)->input) {
        g_array_append_val(tasks, t);
        if (t == holding->taker)
            return;
    }
    g_array_set_size(tasks, 0);
    const TpnJob *job = tpn_plan_job(plan, holding->subnet);
    guint first = tpn_plan_count_started(plan, job, (double)holding->start);
    for (guint i = tpn_plan_count_started(plan, job, (double)holding->end); i > first; i--)
        g_array_append_val(tasks, g_array_index(job->tasks, guint, i - 1));
}

static void add_use(TpnPlan *plan, const TpnHolding *holding, GArray *tasks)
{
    guint index = plan->uses->len;
    g_array_append_vals(plan->uses,
                        &(TpnUse){*holding, plan->resource_of_place[holding->place], TPN_NONE,
                                  plan->blockages->len},
                        1);
    TpnUse *use = tpn_plan_use(plan, index);
    list_tasks(plan, holding, tasks);
    gint64 working_until = holding->start;
    for (guint i = tasks->len; i > 0; i--) {
        guint t = g_array_index(tasks, guint, i - 1);
        enter(plan, index, t);
        add_blockage(plan, use, (TpnBlockage){working_until, tpn_plan_task(plan, t)->start, t});
        working_until = MAX(working_until, tpn_plan_task(plan, t)->end);
    }
    add_blockage(plan, use, (TpnBlockage){working_until, holding->end, TPN_NONE});

    TpnResource *resource = tpn_plan_resource(plan, use->resource);
    if (resource->n_uses++ == 0)
        resource->first_use = index;
    if (holding->taker == TPN_NONE)
        resource->capacity = tpn_capped_add(resource->capacity, holding->tokens);
    resource->utilisation +=
        (double)holding->tokens * (double)(holding->end - holding->start - use->blocked);
    resource->blocked += (double)holding->tokens * (double)use->blocked;
}

void tpn_plan_find_uses(TpnPlan *plan)
{
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint r = 0; r < plan->resources->len; r++)
        g_array_append_val(places, tpn_plan_resource(plan, r)->place);
    g_autoptr(GArray) holdings =
        tpn_find_holdings(plan->net, plan->incidence, places, plan->timeline);
    g_autoptr(GArray) tasks = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint h = 0; h < holdings->len; h++)
        add_use(plan, &g_array_index(holdings, TpnHolding, h), tasks);

    for (guint r = 0; r < plan->resources->len; r++) {
        TpnResource *resource = tpn_plan_resource(plan, r);
        double available = MAX((double)resource->capacity * (double)plan->end, 1);
        resource->utilisation /= available;
        resource->blocked /= available;
    }
    for (guint t = 0; t < plan->tasks->len; t++) {
        const TpnTask *task = tpn_plan_task(plan, t);
        if (task->awaited == TPN_NONE || plan->resource_of_place[task->awaited] == TPN_NONE)
            continue;
        TpnResource *resource = tpn_plan_resource(plan, plan->resource_of_place[task->awaited]);
        resource->queueing = tpn_capped_add(resource->queueing, task->possible - task->ready);
    }
}
