/* Branch and bound over the orders of pairs of holds. Orders that cannot beat the limit are ruled
 * out as the windows shrink, and a node is a plan once no two holds overlap at their earliest. */
#pragma once

#include "tpn-windows.h"
#include "tpn-worker.h"

typedef struct TpnHoldPair TpnHoldPair;
typedef struct TpnBranch TpnBranch;

typedef struct {
    TpnArena *arena;
    const TpnHolds *holds;
    TpnWindows *windows;
    gint64 limit;   /* on the score; each plan that is found lowers it */
    gint64 *starts; /* of the last plan found */
    gint64 score;   /* of that plan, else TPN_TOO_LARGE */
    gint64 n_failures;
    gboolean is_exhausted;
    gboolean learns; /* it prefers pairs that have failed, which is slower but makes proofs short */

    TpnHoldPair *pairs; /* private from here on; the undecided come first */
    guint n_pairs;
    guint n_open;
    guint room;
    TpnBranch *branches;
    guint depth;
    guint *finals;
    guint n_finals;
    gint64 *completions;
    TpnKeyed *order;
} TpnOrderTree;

/* It can hold so many pairs. */
TpnOrderTree *tpn_order_tree_new(const TpnHolds *holds, guint room);
void tpn_order_tree_free(TpnOrderTree *tree);

/* Starts on the holds' present plan. Those that are not free keep their order; if there is no room
 * for the pairs of all that are free, fewer are. */
void tpn_order_tree_plant(TpnOrderTree *self, guint8 *is_free, gint64 limit);
/* Before searching: the first hold goes before the second. */
void tpn_order_tree_force(TpnOrderTree *self, guint first, guint second);

/* Goes on until it is exhausted, has failed so often in all, or `worker->work` reaches `pause`. */
void tpn_order_tree_search(TpnOrderTree *self, TpnWorker *worker, gint64 max_failures,
                           gint64 pause);
/* Returns to the root, keeping what it has learnt. */
void tpn_order_tree_restart(TpnOrderTree *self);

/* A new plan from `starts`. */
GArray *tpn_order_tree_plan(const TpnOrderTree *self);
