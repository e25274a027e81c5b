#include "tpn-frontier.h"

void tpn_frontier_clear(TpnFrontier *self)
{
    for (guint depth = 0; depth < self->n_depths; depth++)
        tpn_heap_clear(&self->heaps[depth]);
}

gsize tpn_frontier_bytes(const TpnFrontier *self)
{
    gsize bytes = 0;
    for (guint depth = 0; depth < self->n_depths; depth++)
        bytes += self->heaps[depth].capacity * sizeof(TpnHeapItem);
    return bytes;
}

void tpn_frontier_add(TpnFrontier *self, TpnOpenState state, gint64 rank)
{
    guint depth = MIN(state.depth, TPN_FRONTIER_DEPTHS - 1);
    self->n_depths = MAX(self->n_depths, depth + 1);
    tpn_heap_push(&self->heaps[depth], state.score, MIN(rank, G_MAXINT32) << 32 | state.index);
}

static gint64 score_at(const TpnFrontier *self, guint depth)
{
    return self->heaps[depth].length > 0 ? self->heaps[depth].items[0].key : G_MAXINT64;
}

/* The deepest, if several are as good. */
static guint find_best_depth(const TpnFrontier *self)
{
    guint best = 0;
    gint64 least = G_MAXINT64;
    for (guint depth = 0; depth < self->n_depths; depth++) {
        if (score_at(self, depth) <= least) {
            least = score_at(self, depth);
            best = depth;
        }
    }
    return best;
}

gint64 tpn_frontier_least_score(const TpnFrontier *self)
{
    return score_at(self, find_best_depth(self));
}

static gboolean take(TpnFrontier *self, guint depth, gint64 limit, TpnOpenState *state)
{
    if (score_at(self, depth) >= limit)
        return FALSE;
    TpnHeapItem item = tpn_heap_pop(&self->heaps[depth]);
    *state = (TpnOpenState){item.key, (guint)item.value, depth};
    return TRUE;
}

gboolean tpn_frontier_take_best(TpnFrontier *self, gint64 limit, TpnOpenState *state)
{
    return take(self, find_best_depth(self), limit, state);
}

gboolean tpn_frontier_take_for_beam(TpnFrontier *self, gint64 limit, TpnOpenState *state)
{
    for (guint tried = 0; tried < self->n_depths; tried++) {
        self->beam_depth = (self->beam_depth + 1) % self->n_depths;
        if (take(self, self->beam_depth, limit, state))
            return TRUE;
    }
    return FALSE;
}
