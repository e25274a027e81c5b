/* Follows the tokens through a plan, to find for each task since when it could have started with
 * all other tasks left where they are, and whose doing that was. */
#include "tpn-plan-private.h"

/* Tokens that a task gives (positive) or takes (negative). */
typedef struct {
    guint place;
    guint task;
    gint64 time;
    gint64 tokens;
} Change;

/* A level that a place was at until a task raised it. */
typedef struct {
    gint64 tokens;
    guint giver;
} Low;

static int compare_changes(gconstpointer first, gconstpointer second)
{
    const Change *a = first;
    const Change *b = second;
    if (a->place != b->place)
        return tpn_compare(a->place, b->place);
    return a->time != b->time ? tpn_compare(a->time, b->time) : (a->tokens < 0) - (b->tokens < 0);
}

static GArray *list_changes(const TpnPlan *plan)
{
    GArray *changes = g_array_new(FALSE, FALSE, sizeof(Change));
    for (guint t = 0; t < plan->tasks->len; t++) {
        const TpnTask *task = tpn_plan_task(plan, t);
        TpnLinks links = tpn_incidence_of_transition(plan->incidence, task->transition);
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            if (link->takes > 0)
                g_array_append_vals(changes, &(Change){link->place, t, task->start, -link->takes},
                                    1);
            if (link->gives > 0)
                g_array_append_vals(changes, &(Change){link->place, t, task->end, link->gives}, 1);
        }
    }
    g_array_sort(changes, compare_changes);
    return changes;
}

/* Keeps only the lows that no later one undercuts, so they rise, and can be searched. */
static void push_low(GArray *lows, Low low)
{
    while (lows->len > 0 && g_array_index(lows, Low, lows->len - 1).tokens >= low.tokens)
        g_array_set_size(lows, lows->len - 1);
    g_array_append_val(lows, low);
}

/* The task since whose end there have been enough tokens; TPN_NONE if there always were. */
static guint find_giver(const GArray *lows, gint64 needed)
{
    guint first_enough = 0;
    guint high = lows->len;
    while (first_enough < high) {
        guint middle = (first_enough + high) / 2;
        if (g_array_index(lows, Low, middle).tokens < needed)
            first_enough = middle + 1;
        else
            high = middle;
    }
    return first_enough > 0 ? g_array_index(lows, Low, first_enough - 1).giver : TPN_NONE;
}

static void note_giver(TpnPlan *plan, const Change *taking, guint giver)
{
    if (giver == TPN_NONE)
        return;
    TpnTask *task = tpn_plan_task(plan, taking->task);
    gint64 time = tpn_plan_task(plan, giver)->end;
    if (plan->resource_of_place[taking->place] == TPN_NONE &&
        plan->decomposition->place_owners[taking->place] != TPN_SHARED) {
        if (task->input == TPN_NONE || time > tpn_plan_task(plan, task->input)->end)
            task->input = giver;
    } else if (time > task->possible) {
        task->possible = time;
        task->awaited = taking->place;
        task->supplier = giver;
    }
}

static void find_givers(TpnPlan *plan)
{
    g_autoptr(GArray) changes = list_changes(plan);
    g_autoptr(GArray) lows = g_array_new(FALSE, FALSE, sizeof(Low));
    gint64 tokens = 0;
    for (guint c = 0; c < changes->len; c++) {
        const Change *change = &g_array_index(changes, Change, c);
        if (c == 0 || change[-1].place != change->place) {
            tokens = tpn_net_place(plan->net, change->place)->tokens;
            g_array_set_size(lows, 0);
        }
        if (change->tokens > 0) {
            push_low(lows, (Low){tokens, change->task});
            tokens = tpn_capped_add(tokens, change->tokens);
        } else {
            note_giver(plan, change, find_giver(lows, -change->tokens));
            tokens += change->tokens;
        }
    }
}

static void follow(const TpnPlan *plan, TpnTask *task, guint earlier)
{
    if (earlier != TPN_NONE && tpn_plan_task(plan, earlier)->end > task->ready &&
        tpn_plan_task(plan, earlier)->end <= task->start) {
        task->ready = tpn_plan_task(plan, earlier)->end;
        task->previous = earlier;
    }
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
    for (guint t = 0; t < plan->tasks->len; t++) {
        TpnTask *task = tpn_plan_task(plan, t);
        task->previous = task->input = task->awaited = task->supplier = TPN_NONE;
        task->ready = tpn_plan_job(plan, task->job)->entity->release;
    }
    find_givers(plan);

    /* A transition never overlaps itself, so its last run counts too. Stored plus one. */
    g_autofree guint *last_runs = g_new0(guint, plan->net->transitions->len + 1);
    for (guint t = 0; t < plan->tasks->len; t++) {
        TpnTask *task = tpn_plan_task(plan, t);
        follow(plan, task, task->input);
        follow(plan, task, last_runs[task->transition] - 1);
        last_runs[task->transition] = t + 1;
        if (task->possible <= task->ready) {
            task->possible = task->ready;
            task->awaited = task->supplier = TPN_NONE;
        } else {
            note_wait(plan, t);
        }
    }
}
