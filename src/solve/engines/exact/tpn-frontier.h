/* The states that an exact search has yet to expand, kept by their depth. Taking the best of all
 * raises the bound. Taking the best of each depth in turn is a beam that widens with every round,
 * and finds plans long before that. */
#pragma once

#include "tpn-heap.h"

#define TPN_FRONTIER_DEPTHS 512

/* Starts zeroed. */
typedef struct {
    TpnHeap heaps[TPN_FRONTIER_DEPTHS]; /* the last has all that are deeper */
    guint n_depths;
    guint beam_depth;
} TpnFrontier;

typedef struct {
    gint64 score; /* no plan through it scores less */
    guint index;
    guint depth;
} TpnOpenState;

void tpn_frontier_clear(TpnFrontier *self);
gsize tpn_frontier_bytes(const TpnFrontier *self);

/* Among states of one score and depth, those of least rank come first, and then the oldest. */
void tpn_frontier_add(TpnFrontier *self, TpnOpenState state, gint64 rank);
/* G_MAXINT64 if it is empty. */
gint64 tpn_frontier_least_score(const TpnFrontier *self);

/* Each is FALSE if no state scores less than the limit. */
gboolean tpn_frontier_take_best(TpnFrontier *self, gint64 limit, TpnOpenState *state);
gboolean tpn_frontier_take_for_beam(TpnFrontier *self, gint64 limit, TpnOpenState *state);
