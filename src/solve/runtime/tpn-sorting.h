/* Sorting by a number, and lists of neighbours in flat arrays. */
#pragma once

#include "tpn-arena.h"

typedef struct {
    gint64 key;
    guint index;
} TpnKeyed;

/* Stable, and fastest on items that are nearly in order. `scratch` is as long as `items`. */
void tpn_sort_keyed(TpnKeyed *items, TpnKeyed *scratch, guint count);

typedef struct {
    guint from;
    guint to;
} TpnPair;

/* Node n's neighbours are `items` from starts[n] up to starts[n + 1]. */
typedef struct {
    guint *starts;
    guint *items;
} TpnLists;

/* Each `to` listed under its `from` in the order given, or the other way round if `reversed`. */
TpnLists tpn_lists_new(TpnArena *arena, const GArray *pairs, guint n_nodes, gboolean reversed);

static inline GArray *tpn_pairs_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(TpnPair));
}

static inline void tpn_pairs_add(GArray *pairs, guint from, guint to)
{
    g_array_append_vals(pairs, &(TpnPair){from, to}, 1);
}

static inline guint tpn_lists_length(TpnLists lists, guint node)
{
    return lists.starts[node + 1] - lists.starts[node];
}

/* Runs with `item` pointing at each neighbour. */
#define TPN_EACH_LISTED(item, lists, node)                                                         \
    for (const guint *(item) = (lists).items + (lists).starts[node],                               \
                     *item##_end = (lists).items + (lists).starts[(node) + 1];                     \
         (item) < item##_end; (item)++)
