#include "tpn-learning-shares.h"

#include "tpn-job-order.h"

/* Larger ones are not proven in a time that anyone waits. */
#define MAX_TASKS_FOR_PROOF 300
#define MAX_TASKS_FOR_PROOF_OF_FLOW 100
#define MAX_TASKS_FOR_PROOF_OF_SUM 100
/* Up to this size the prover also finds better plans for pools than priority lists do. */
#define MAX_TASKS_OF_SMALL_PROJECT 70
#define MODEST_SHARE 25
#define SHARE_FOR_SHOPS 40
#define LARGE_SHARE 200
#define SHARE_FOR_CREWED_SHOPS 400

/* Whether most tasks need a single machine, beside whatever else. */
static gboolean is_shop(const TpnTasks *tasks)
{
    guint count = 0;
    for (guint t = 0; t < tasks->count; t++) {
        gboolean needs_machine = FALSE;
        TPN_EACH_DEMAND (demand, tasks, tasks->all[t].first_mode)
            needs_machine |= tasks->capacities[demand->resource] == 1;
        count += needs_machine;
    }
    return 2 * count > tasks->count;
}

static gboolean only_orders_vary(const TpnTasks *tasks)
{
    for (guint t = 0; t < tasks->count; t++)
        if (tasks->all[t].n_options != 1)
            return FALSE;
    return TRUE;
}

static double share_of_proof(const TpnWorker *worker)
{
    const TpnTasks *tasks = worker->tasks;
    /* On sums the prover of orders does better, where it applies. */
    if (!tpn_worker_seeks_makespan(worker))
        return tasks->count <= MAX_TASKS_FOR_PROOF_OF_SUM && !only_orders_vary(tasks) ? MODEST_SHARE
                                                                                      : 0;
    if (tasks->count > MAX_TASKS_FOR_PROOF)
        return 0;
    if (tasks->options == NULL)
        return is_shop(tasks) || tasks->count <= MAX_TASKS_OF_SMALL_PROJECT ? LARGE_SHARE
                                                                            : MODEST_SHARE;
    if (tpn_tasks_are_flow(tasks))
        return tasks->count <= MAX_TASKS_FOR_PROOF_OF_FLOW ? MODEST_SHARE : 0;
    return SHARE_FOR_SHOPS;
}

TpnLearningShares tpn_learning_shares_choose(const TpnWorker *worker)
{
    const TpnTasks *tasks = worker->tasks;
    TpnLearningShares shares = {0, 0};
    if (tasks == NULL || tasks->n_resources == 0 || tasks->has_contest)
        return shares;
    if (worker->index == 0 && tpn_learning_proof_applies(worker))
        shares.proof = share_of_proof(worker);
    if (tasks->options == NULL && is_shop(tasks) && tpn_worker_seeks_makespan(worker))
        shares.search = SHARE_FOR_CREWED_SHOPS;
    return shares;
}
