#include "tpn-order-proof.h"

#include "tpn-order-tree.h"

/* Larger shops are never proven this way in a time that anyone waits. */
#define MAX_PAIRS 1200
#define FIRST_RESTART 128

typedef struct {
    TpnHolds *holds;
    TpnOrderTree *tree;
    gint64 restart_interval;
    gint64 next_restart;
} Proof;

static gpointer create(TpnWorker *worker)
{
    if (worker->best->len > MAX_PAIRS)
        return NULL;
    TpnHolds *holds = tpn_holds_new(worker->model, worker->best, &worker->random);
    guint n_pairs = 0;
    for (guint t = 0; t < holds->n_tokens; t++)
        n_pairs +=
            tpn_lists_length(holds->on_token, t) * (tpn_lists_length(holds->on_token, t) - 1) / 2;
    if (n_pairs > MAX_PAIRS || !holds->is_exact ||
        !tpn_holds_firings_are_forced(holds, worker->relaxation)) {
        tpn_holds_free(holds);
        return NULL;
    }
    Proof *self = g_new(Proof, 1);
    *self = (Proof){holds, tpn_order_tree_new(holds, n_pairs), FIRST_RESTART, FIRST_RESTART};
    g_autofree guint8 *is_free = memset(g_malloc(holds->count + 1), TRUE, holds->count);
    self->tree->learns = TRUE;
    tpn_order_tree_plant(self->tree, is_free, MIN(worker->score, TPN_OVERRUN) - 1);
    return self;
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    Proof *self = engine;
    TpnOrderTree *tree = self->tree;
    tree->limit = MIN(tree->limit, worker->score - 1);
    while (tpn_worker_goes_on(worker) && !tree->is_exhausted) {
        tpn_order_tree_search(tree, worker, self->next_restart, worker->pause);
        if (tree->n_failures >= self->next_restart) {
            tpn_order_tree_restart(tree);
            self->restart_interval += self->restart_interval / 3;
            self->next_restart = tree->n_failures + self->restart_interval;
        }
    }
    if (tree->score < worker->score)
        tpn_worker_offer(worker, tpn_order_tree_plan(tree));
    if (tree->is_exhausted)
        worker->bound = MAX(worker->bound, tree->limit + 1);
    return !tree->is_exhausted;
}

static void destroy(gpointer engine)
{
    Proof *self = engine;
    tpn_order_tree_free(self->tree);
    tpn_holds_free(self->holds);
    g_free(self);
}

const TpnEngine tpn_order_proof_engine = {"order-proof", create, run, destroy};
