/* Follows the tokens through a plan, to find for each task since when it could have started with
 * all other tasks left where they are, and whose doing that was. */
#include "tpn-heap.h"
#include "tpn-plan-private.h"

/* The start or the end of a task, at one of its places. */
typedef struct {
    const TpnLink *link;
    guint task;
    gboolean is_end;
} Change;

/* A level that a place was at until a task moved it. */
typedef struct {
    gint64 tokens;
    guint mover;
} Level;

static int compare_places(gconstpointer a, gconstpointer b)
{
    return tpn_compare(((const Change *)a)->link->place, ((const Change *)b)->link->place);
}

/* By place, and then in the order of the plan's events. */
static GArray *list_changes(const TpnPlan *plan)
{
    GArray *changes = g_array_new(FALSE, FALSE, sizeof(Change));
    g_autoptr(GArray) events = tpn_occurrence_events(plan->timeline->occurrences);
    TPN_EACH_IN (TpnEvent, event, events) {
        TpnLinks links = tpn_incidence_of_transition(
            plan->incidence, tpn_plan_task(plan, event->occurrence)->transition);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            if (event->is_end ? link->gives > 0 : tpn_link_needs(link) > 0 || link->inhibits > 0)
                g_array_append_vals(changes, &(Change){link, event->occurrence, event->is_end}, 1);
    }
    g_array_sort(changes, compare_places);
    return changes;
}

/* Keeps only the lows that no later one undercuts, so they rise, and can be searched. */
static void push_low(GArray *lows, Level low)
{
    while (lows->len > 0 && g_array_index(lows, Level, lows->len - 1).tokens >= low.tokens)
        g_array_set_size(lows, lows->len - 1);
    g_array_append_val(lows, low);
}

/* The task since which there have been enough tokens; TPN_NONE if there always were. */
static guint find_mover(const GArray *lows, gint64 needed)
{
    guint first_enough = 0;
    guint high = lows->len;
    while (first_enough < high) {
        guint middle = (first_enough + high) / 2;
        if (g_array_index(lows, Level, middle).tokens < needed)
            first_enough = middle + 1;
        else
            high = middle;
    }
    return first_enough > 0 ? g_array_index(lows, Level, first_enough - 1).mover : TPN_NONE;
}

/* A job's own stock, such as the parts that it makes for itself, is part of its route. */
static gboolean is_of_job(const TpnPlan *plan, guint place)
{
    return plan->decomposition->place_owners[place] != TPN_SHARED;
}

static void note_mover(TpnPlan *plan, const Change *start, TpnNeed need, guint mover)
{
    if (mover == TPN_NONE)
        return;
    TpnTask *task = tpn_plan_task(plan, start->task);
    guint place = start->link->place;
    guint resource = plan->resource_of_place[place];
    const TpnTask *other = tpn_plan_task(plan, mover);
    gint64 time = need == TPN_NEED_FEWER ? other->start : other->end;
    gboolean is_own = resource != TPN_NONE ? resource == task->changes : is_of_job(plan, place);
    if (is_own && need == TPN_NEED_TAKE) {
        if (task->input == TPN_NONE || time > tpn_plan_task(plan, task->input)->end)
            task->input = mover;
    } else if (time > task->possible) {
        task->possible = time;
        task->awaited = place;
        task->supplier = mover;
        task->need = need;
    }
}

static void find_movers(TpnPlan *plan)
{
    g_autoptr(GArray) changes = list_changes(plan);
    g_autoptr(GArray) lows = g_array_new(FALSE, FALSE, sizeof(Level));
    /* For inhibitor arcs, the same upside down. */
    g_autoptr(GArray) highs = g_array_new(FALSE, FALSE, sizeof(Level));
    gint64 tokens = 0;
    for (guint c = 0; c < changes->len; c++) {
        const Change *change = &g_array_index(changes, Change, c);
        const TpnLink *link = change->link;
        if (c == 0 || change[-1].link->place != link->place) {
            tokens = tpn_net_place(plan->net, link->place)->tokens;
            g_array_set_size(lows, 0);
            g_array_set_size(highs, 0);
        }
        if (change->is_end) {
            push_low(lows, (Level){tokens, change->task});
            tokens = tpn_capped_add(tokens, link->gives);
            continue;
        }
        if (tpn_link_needs(link) > 0)
            note_mover(plan, change, link->reads > link->takes ? TPN_NEED_READ : TPN_NEED_TAKE,
                       find_mover(lows, tpn_link_needs(link)));
        if (link->inhibits > 0)
            note_mover(plan, change, TPN_NEED_FEWER, find_mover(highs, 1 - link->inhibits));
        if (link->takes > 0)
            push_low(highs, (Level){-tokens, change->task});
        tokens -= link->takes;
    }
}

static void follow(const TpnPlan *plan, TpnTask *task, guint earlier)
{
    if (earlier == TPN_NONE)
        return;
    const TpnTask *other = tpn_plan_task(plan, earlier);
    gboolean is_handed_over =
        task->previous == TPN_NONE && other->start == task->ready && other->end == task->ready;
    if ((other->end > task->ready || is_handed_over) && other->end <= task->start) {
        task->ready = other->end;
        task->previous = earlier;
    }
}

/* `latest` holds those runs of the task's transition that end last, as many as may overlap. The
 * first of them to end is the one that makes room. */
static void follow_own_runs(const TpnPlan *plan, guint index, TpnHeap *latest)
{
    TpnTask *task = tpn_plan_task(plan, index);
    gint64 parallel = tpn_net_transition(plan->net, task->transition)->parallel;
    if (parallel == 0)
        return;
    if ((gint64)latest->length == parallel)
        follow(plan, task, (guint)latest->items[0].value);
    tpn_heap_push(latest, task->end, index);
    if ((gint64)latest->length > parallel)
        tpn_heap_pop(latest);
}

static void note_wait(TpnPlan *plan, guint index)
{
    const TpnTask *task = tpn_plan_task(plan, index);
    guint *longest = &tpn_plan_job(plan, task->job)->longest_wait;
    const TpnTask *worst = *longest != TPN_NONE ? tpn_plan_task(plan, *longest) : NULL;
    if (worst == NULL || task->possible - task->ready > worst->possible - worst->ready)
        *longest = index;
}

void tpn_plan_trace_flow(TpnPlan *plan)
{
    TPN_EACH_IN (TpnTask, task, plan->tasks) {
        task->previous = task->input = task->awaited = task->supplier = TPN_NONE;
        task->ready = tpn_task_is_record(task)
                          ? task->start
                          : MAX(tpn_plan_job(plan, task->job)->entity->release, plan->net->now);
    }
    find_movers(plan);

    g_autofree TpnHeap *runs = g_new0(TpnHeap, plan->net->transitions->len + 1);
    for (guint t = 0; t < plan->tasks->len; t++) {
        TpnTask *task = tpn_plan_task(plan, t);
        follow(plan, task, task->input);
        follow_own_runs(plan, t, &runs[task->transition]);
        if (task->possible <= task->ready || tpn_task_is_record(task)) {
            task->possible = task->ready;
            task->awaited = task->supplier = TPN_NONE;
        } else {
            note_wait(plan, t);
        }
    }
    for (guint t = 0; t < plan->net->transitions->len; t++)
        tpn_heap_clear(&runs[t]);
}
