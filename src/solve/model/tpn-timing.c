#include "tpn-tasks.h"
#include "tpn-token-flow.h"

TpnTiming tpn_timing_new(const TpnTasks *tasks, TpnArena *arena)
{
    return (TpnTiming){tpn_arena_array(arena, gint64, tasks->count),
                       tpn_arena_array(arena, guint, tasks->count), TPN_TOO_LARGE};
}

void tpn_timing_copy(const TpnTasks *tasks, TpnTiming *to, const TpnTiming *from)
{
    tpn_copy_items(to->starts, from->starts, tasks->count);
    tpn_copy_items(to->modes, from->modes, tasks->count);
    to->score = from->score;
}

void tpn_timing_mend(const TpnTasks *tasks, TpnTiming *timing)
{
    for (guint t = 0; t < tasks->count; t++)
        TPN_EACH_LISTED (earlier, tasks->before, t)
            timing->starts[t] = MAX(timing->starts[t], timing->starts[*earlier] + 1);
}

void tpn_timing_sort(const TpnTasks *tasks, const TpnTiming *timing, TpnKeyed *keyed)
{
    for (guint t = 0; t < tasks->count; t++)
        keyed[t] = (TpnKeyed){timing->starts[t], t};
    tpn_sort_keyed(keyed, keyed + tasks->count, tasks->count);
}

gboolean tpn_timing_read(const TpnTasks *tasks, TpnTiming *timing, const GArray *plan)
{
    if (plan->len != tasks->count)
        return FALSE;
    g_autoptr(GArray) sorted = tpn_plan_sorted(plan);
    g_autofree guint *latest =
        g_new0(guint, tasks->count + 1); /* by a kind's first task, plus one */
    for (guint f = 0; f < sorted->len; f++) {
        const TpnStart *start = tpn_plan_start(sorted, f);
        guint kind = tasks->model->steps[start->transition].kind;
        guint first =
            GPOINTER_TO_UINT(g_hash_table_lookup(tasks->first_of_kind, GUINT_TO_POINTER(kind)));
        if (first-- == 0)
            return FALSE;
        guint t = latest[first] == 0 ? first : tasks->all[latest[first] - 1].next_of_kind;
        if (t == TPN_NONE)
            return FALSE;
        latest[first] = t + 1;
        timing->starts[t] = start->time;
        timing->modes[t] = tasks->all[t].first_mode;
        while (tasks->modes[timing->modes[t]].transition != start->transition)
            timing->modes[t]++;
    }
    tpn_timing_mend(tasks, timing);
    return TRUE;
}

GArray *tpn_timing_to_plan(const TpnTasks *tasks, const TpnTiming *timing)
{
    GArray *plan = g_array_set_size(tpn_plan_new(), tasks->count);
    for (guint t = 0; t < tasks->count; t++)
        *tpn_plan_start(plan, t) =
            (TpnStart){tasks->modes[timing->modes[t]].transition, timing->starts[t]};
    return plan;
}
