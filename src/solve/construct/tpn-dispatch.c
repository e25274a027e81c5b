#include "tpn-dispatch.h"

#include "tpn-heap.h"

typedef struct {
    gint64 now; /* nobody may start before the one who came first */
    gint64 spare;
    TpnHeap returns; /* time and amount */
} Queue;

static gint64 guess_end(const TpnTasks *tasks, const Queue *queues, guint mode, gint64 ready)
{
    TPN_EACH_DEMAND (demand, tasks, mode) {
        const Queue *queue = &queues[demand->resource];
        ready = MAX(ready, queue->now);
        if (queue->spare < demand->amount && queue->returns.length > 0)
            ready = MAX(ready, queue->returns.items[0].key);
    }
    return ready + tasks->modes[mode].duration;
}

static gint64 serve(const TpnTasks *tasks, Queue *queues, guint mode, gint64 start)
{
    TPN_EACH_DEMAND (demand, tasks, mode) {
        Queue *queue = &queues[demand->resource];
        while (queue->spare < demand->amount) {
            TpnHeapItem returned = tpn_heap_pop(&queue->returns);
            queue->now = MAX(queue->now, returned.key);
            queue->spare += returned.value;
        }
        start = MAX(start, queue->now);
    }
    TPN_EACH_DEMAND (demand, tasks, mode) {
        Queue *queue = &queues[demand->resource];
        queue->now = start;
        queue->spare -= demand->amount;
        tpn_heap_push(&queue->returns, start + tasks->modes[mode].duration, demand->amount);
    }
    return start;
}

/* Among tasks that come together, the entity that the net lists first goes first. */
static void announce(const TpnTasks *tasks, TpnHeap *coming, guint task, gint64 ready)
{
    tpn_heap_push(coming, MAX(ready, tasks->all[task].release),
                  (gint64)tasks->all[task].entity << 32 | task);
}

GArray *tpn_dispatch(const TpnTasks *tasks)
{
    g_autofree Queue *queues = g_new0(Queue, tasks->n_resources + 1);
    g_autofree gint64 *ready = g_new0(gint64, tasks->count + 1);
    g_autofree guint *n_done = g_new0(guint, tasks->count + 1);
    g_auto(TpnHeap) coming = {0};
    for (guint r = 0; r < tasks->n_resources; r++)
        queues[r].spare = tasks->capacities[r];
    for (guint t = 0; t < tasks->count; t++)
        if (tpn_lists_length(tasks->before, t) == 0)
            announce(tasks, &coming, t, 0);

    GArray *plan = tpn_plan_new();
    while (coming.length > 0) {
        TpnHeapItem first = tpn_heap_pop(&coming);
        const TpnTask *task = &tasks->all[(guint)first.value];
        guint mode = task->first_mode;
        for (guint other = mode + 1; other < task->first_mode + task->n_modes; other++)
            if (guess_end(tasks, queues, other, first.key) <
                guess_end(tasks, queues, mode, first.key))
                mode = other;
        gint64 start = serve(tasks, queues, mode, first.key);
        g_array_append_vals(plan, &(TpnStart){tasks->modes[mode].transition, start}, 1);
        TPN_EACH_LISTED (later, tasks->after, (guint)first.value) {
            ready[*later] = MAX(ready[*later], start + tasks->modes[mode].duration);
            if (++n_done[*later] == tpn_lists_length(tasks->before, *later))
                announce(tasks, &coming, *later, ready[*later]);
        }
    }
    for (guint r = 0; r < tasks->n_resources; r++)
        tpn_heap_clear(&queues[r].returns);
    return plan;
}
