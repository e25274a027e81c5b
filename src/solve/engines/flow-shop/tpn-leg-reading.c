#include "tpn-leg-reading.h"

/* Takes the job's tasks from `option` on, until one has to wait for a task that is not yet taken.
 * The tasks that follow them on their machines go on the stack. */
static guint take_leg(const TpnJobs *jobs, const TpnSequencing *graph, guint job, guint option,
                      guint8 *is_taken, GArray *stack)
{
    for (; option < jobs->all[job + 1].first_option; option += jobs->group_sizes[option]) {
        const TpnSlot *slot = &graph->slots[jobs->option_tasks[option]];
        if (!is_taken[slot->previous])
            break;
        is_taken[jobs->option_tasks[option]] = TRUE;
        /* A job that has begun should go on before another starts, or that one would be cut too. */
        if (graph->slots[slot->next].earlier != graph->none && slot->next != graph->none)
            g_array_append_val(stack, slot->next);
    }
    return option;
}

gboolean tpn_legs_read(TpnLegs *legs, const TpnSequencing *graph)
{
    const TpnJobs *jobs = legs->jobs;
    g_autofree guint8 *is_taken = g_new0(guint8, graph->none + 1);
    g_autofree TpnLeg *leg_from = g_new0(TpnLeg, graph->none + 1); /* by task */
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint j = 0; j < jobs->count; j++)
        for (guint o = jobs->all[j].first_option; o < jobs->all[j + 1].first_option;
             o += jobs->group_sizes[o])
            leg_from[jobs->option_tasks[o]] = (TpnLeg){j, o, o, TPN_ALL_SLOTS};
    for (guint rank = graph->none; rank-- > 0;)
        g_array_append_val(stack, graph->order[rank]);
    is_taken[graph->none] = TRUE;
    for (legs->count = 0; stack->len > 0;) {
        guint task = g_array_index(stack, guint, stack->len - 1);
        const TpnSlot *slot = &graph->slots[task];
        g_array_set_size(stack, stack->len - 1);
        if (is_taken[task] || !is_taken[slot->earlier] || !is_taken[slot->previous])
            continue;
        if (legs->count == legs->capacity)
            return FALSE;
        TpnLeg leg = leg_from[task];
        leg.end = take_leg(jobs, graph, leg.job, leg.first, is_taken, stack);
        legs->all[legs->count++] = leg;
    }
    return TRUE;
}
