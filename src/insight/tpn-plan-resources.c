/* A plan seen from its resources: who holds each, working or blocked, and how busy that keeps it.
 */
#include "tpn-plan-private.h"

static void add_invariant(TpnPlan *plan, guint index)
{
    const TpnResourceInvariant *invariant = tpn_resources_get(plan->invariants, index);
    guint first = *invariant->states.begin;
    guint row = plan->resources->len;
    if (invariant->row != index) {
        row = tpn_plan_resource_of(plan, invariant->row);
    } else {
        TpnResource resource = {first, invariant->label};
        if (g_str_equal(resource.label, tpn_net_place(plan->net, first)->node.id))
            resource.label = tpn_plan_place_label(plan->net, first);
        g_array_append_val(plan->resources, resource);
    }
    TpnResource *resource = tpn_plan_resource(plan, row);
    resource->capacity = tpn_capped_add(resource->capacity, invariant->capacity);
    for (const guint *p = invariant->states.begin; p < invariant->states.end; p++) {
        plan->resource_of_place[*p] = row;
        if (resource->hours == NULL)
            resource->hours = tpn_place_hours(plan->timeline->rule, *p);
    }
}

void tpn_plan_find_resources(TpnPlan *plan)
{
    const TpnNet *net = plan->net;
    for (guint p = 0; p < net->places->len; p++) {
        plan->resource_of_place[p] = TPN_NONE;
        TpnPlaceKind kind = tpn_resources_place_kind(plan->invariants, p);
        if (kind == TPN_PLACE_STOCK)
            g_array_append_val(plan->stocks, p);
        plan->is_on_floor |= kind == TPN_PLACE_FLOW && tpn_net_place(net, p)->has_floor;
    }
    for (guint i = 0; i < tpn_resources_count(plan->invariants); i++)
        add_invariant(plan, i);
}

/* A changeover runs on its machine. Other work runs on what it borrows, or else on what its job
 * took last. */
static gboolean suits_better(const TpnTask *task, const TpnUse *use, const TpnUse *other)
{
    if ((use->resource == task->changes) != (other->resource == task->changes))
        return use->resource == task->changes;
    gint64 taken = use->holding.taker != TPN_NONE ? use->holding.start : G_MININT64;
    gint64 other_taken = other->holding.taker != TPN_NONE ? other->holding.start : G_MININT64;
    return taken > other_taken;
}

/* An import calls the setup of "Turn" "Turn (setup)". */
static gboolean is_part_of(const TpnTask *part, const TpnTask *whole)
{
    return g_str_has_prefix(part->label, whole->label) &&
           g_str_has_prefix(part->label + strlen(whole->label), " (");
}

static void enter(TpnPlan *plan, guint use_index, guint task_index)
{
    TpnUse *use = tpn_plan_use(plan, use_index);
    TpnTask *task = tpn_plan_task(plan, task_index);
    if (task->use == TPN_NONE || suits_better(task, use, tpn_plan_use(plan, task->use))) {
        task->use = use_index;
        task->resource = use->resource;
    }
    if (task->kind == TPN_OCCURRENCE_PINNED && use->pinned == TPN_NONE)
        use->pinned = task_index;
    /* The first and the last of several only load and unload, however long they take. */
    gboolean is_inner = task_index != use->holding.taker && task_index != use->holding.giver;
    const TpnTask *main = use->task != TPN_NONE ? tpn_plan_task(plan, use->task) : NULL;
    gboolean has_inner = use->task != use->holding.taker && use->task != use->holding.giver;
    if (main == NULL || tpn_task_work(main) == 0 ||
        (tpn_task_work(task) > 0 && is_part_of(main, task)) ||
        (tpn_task_work(task) > 0 && is_inner > has_inner) ||
        (is_inner == has_inner && tpn_task_work(task) > tpn_task_work(main)))
        use->task = task_index;
}

/* Returns how long it lasts. */
static gint64 add_pause(TpnPlan *plan, TpnUse *use, TpnPause pause)
{
    if (pause.hours == NULL)
        return 0;
    g_array_append_val(plan->pauses, pause);
    use->n_pauses++;
    return tpn_pause_count(&pause, pause.start, pause.end);
}

static void add_blockage(TpnPlan *plan, TpnUse *use, TpnBlockage blockage)
{
    if (blockage.start >= blockage.end)
        return;
    const TpnHours *hours = tpn_plan_resource(plan, use->resource)->hours;
    gint64 closed = add_pause(plan, use, tpn_pause_within(hours, blockage.start, blockage.end));
    if (closed == blockage.end - blockage.start)
        return;
    g_array_append_val(plan->blockages, blockage);
    use->n_blockages++;
    use->blocked += blockage.end - blockage.start - closed;
}

/* Adds the part of the task from `from` on, and returns how long that works in open hours. */
static gint64 add_work(TpnPlan *plan, TpnUse *use, const TpnTask *task, gint64 from)
{
    gint64 to = MIN(task->end, use->holding.end);
    if (from >= to)
        return 0;
    gint64 paused =
        add_pause(plan, use, tpn_pause_within(task->pause.hours, MAX(from, task->pause.start), to));
    const TpnHours *hours = tpn_plan_resource(plan, use->resource)->hours;
    return MIN(to - from - paused, tpn_hours_count_open(hours, MAX(from, 0), to));
}

static gboolean occupies(const TpnPlan *plan, guint task, guint invariant)
{
    TpnShares shares =
        tpn_resources_occupied_by(plan->invariants, tpn_plan_task(plan, task)->transition);
    for (const TpnShare *share = shares.begin; share < shares.end; share++)
        if (share->resource == invariant)
            return TRUE;
    return FALSE;
}

static void list_tasks_of_job(const TpnPlan *plan, const TpnHolding *holding, guint index,
                              GArray *tasks)
{
    const TpnJob *job = tpn_plan_job(plan, index);
    guint end = tpn_plan_count_started(plan, job, (double)holding->end);
    for (guint i = tpn_plan_count_started(plan, job, (double)holding->start); i < end; i++)
        if (occupies(plan, g_array_index(job->tasks, guint, i), holding->resource))
            g_array_append_val(tasks, g_array_index(job->tasks, guint, i));
}

static int compare_backwards(gconstpointer a, gconstpointer b)
{
    return tpn_compare(*(const guint *)b, *(const guint *)a);
}

/* The tasks of the one part that holds the resource, last first. Where that part cannot be
 * followed from taking to giving back, all that occupy it in that time, of both those jobs. */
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
    list_tasks_of_job(plan, holding, holding->subnet, tasks);
    if (holding->giver != TPN_NONE && tpn_plan_task(plan, holding->giver)->job != holding->subnet)
        list_tasks_of_job(plan, holding, tpn_plan_task(plan, holding->giver)->job, tasks);
    g_array_sort(tasks, compare_backwards);
}

static void add_use(TpnPlan *plan, const TpnHolding *holding, GArray *tasks)
{
    guint index = plan->uses->len;
    g_array_append_vals(plan->uses,
                        &(TpnUse){*holding, tpn_plan_resource_of(plan, holding->resource), TPN_NONE,
                                  plan->blockages->len, .first_pause = plan->pauses->len,
                                  .pinned = TPN_NONE},
                        1);
    TpnUse *use = tpn_plan_use(plan, index);
    list_tasks(plan, holding, tasks);
    gint64 working_until = MAX(holding->start, plan->begin);
    gint64 work = 0;
    for (guint i = tasks->len; i > 0; i--) {
        guint t = g_array_index(tasks, guint, i - 1);
        const TpnTask *task = tpn_plan_task(plan, t);
        enter(plan, index, t);
        add_blockage(plan, use, (TpnBlockage){working_until, task->start, t});
        work += add_work(plan, use, task, MAX(working_until, task->start));
        working_until = MAX(working_until, task->end);
    }
    add_blockage(plan, use, (TpnBlockage){working_until, holding->end, TPN_NONE});

    TpnResource *resource = tpn_plan_resource(plan, use->resource);
    if (resource->n_uses++ == 0)
        resource->first_use = index;
    resource->utilisation += (double)holding->tokens * (double)work;
    resource->blocked += (double)holding->tokens * (double)use->blocked;
    if (use->task != TPN_NONE && tpn_plan_task(plan, use->task)->changes == use->resource)
        resource->changing += (double)holding->tokens * (double)work;
}

/* An operation that is all wait, as at a subcontractor, belongs where it was handed over.
 * On a resource that other work holds, it would look like more of that. */
static void place_wait(const TpnPlan *plan, TpnTask *task)
{
    const TpnTask *handover = task->input != TPN_NONE ? tpn_plan_task(plan, task->input) : NULL;
    if (handover != NULL && handover->start == handover->end && is_part_of(task, handover) &&
        handover->resource != TPN_NONE && tpn_plan_resource(plan, handover->resource)->n_uses == 0)
        task->resource = handover->resource;
}

/* For a task that no use has listed: an instant one, or a branch of a job that holds a machine. */
static void place_stray_task(TpnPlan *plan, TpnTask *task)
{
    TpnShares shares = tpn_resources_occupied_by(plan->invariants, task->transition);
    if (shares.begin == shares.end) {
        place_wait(plan, task);
        return;
    }
    task->resource = task->changes != TPN_NONE ? task->changes
                                               : tpn_plan_resource_of(plan, shares.begin->resource);
    const TpnResource *resource = tpn_plan_resource(plan, task->resource);
    for (guint u = resource->first_use;
         u < resource->first_use + resource->n_uses && task->changes == TPN_NONE; u++) {
        const TpnHolding *holding = &tpn_plan_use(plan, u)->holding;
        if (holding->start > task->start)
            break;
        if (task->end <= holding->end && holding->transition == TPN_NONE &&
            (holding->subnet == task->job || (task->use == TPN_NONE && task->start < task->end)))
            task->use = u;
    }
}

static void sum_up_resources(TpnPlan *plan)
{
    TPN_EACH_IN (TpnResource, resource, plan->resources) {
        const TpnHours *hours = resource->hours;
        double available =
            (double)resource->capacity *
                (double)tpn_hours_count_open(hours, plan->begin, plan->end) -
            (double)tpn_hours_count_away(hours, plan->begin, plan->end, resource->capacity);
        /* Records may use more than there is. */
        available = MAX(MAX(available, resource->utilisation + resource->blocked), 1);
        resource->utilisation /= available;
        resource->changing /= available;
        resource->blocked /= available;
    }
    TPN_EACH_IN (TpnTask, task, plan->tasks) {
        if (task->awaited == TPN_NONE || plan->resource_of_place[task->awaited] == TPN_NONE ||
            task->changes != TPN_NONE)
            continue;
        TpnResource *resource = tpn_plan_resource(plan, plan->resource_of_place[task->awaited]);
        const TpnHours *hours = tpn_firing_hours(plan->timeline->rule, task->transition);
        resource->queueing = tpn_capped_add(
            resource->queueing, tpn_hours_count_open(hours, task->ready, task->possible));
    }
}

static int compare_by_row(gconstpointer first, gconstpointer second, gpointer data)
{
    const TpnHolding *a = first;
    const TpnHolding *b = second;
    const guint *rows = data;
    return rows[a->place] != rows[b->place] ? tpn_compare(rows[a->place], rows[b->place])
                                            : tpn_compare(a->start, b->start);
}

void tpn_plan_find_uses(TpnPlan *plan)
{
    g_autoptr(GArray) holdings =
        tpn_find_resource_holdings(plan->net, plan->incidence, plan->invariants, plan->timeline);
    if (plan->resources->len < tpn_resources_count(plan->invariants))
        g_array_sort_with_data(holdings, compare_by_row, plan->resource_of_place);
    g_autoptr(GArray) tasks = g_array_new(FALSE, FALSE, sizeof(guint));
    TPN_EACH_IN (TpnHolding, holding, holdings)
        add_use(plan, holding, tasks);
    TPN_EACH_IN (TpnTask, task, plan->tasks)
        if (task->use == TPN_NONE)
            place_stray_task(plan, task);
    sum_up_resources(plan);
}
