#include "tpn-sorting.h"

#define SHORT_RUN 32

static void sort_by_insertion(TpnKeyed *items, guint count)
{
    for (guint i = 1; i < count; i++) {
        TpnKeyed item = items[i];
        guint hole = i;
        for (; hole > 0 && items[hole - 1].key > item.key; hole--)
            items[hole] = items[hole - 1];
        items[hole] = item;
    }
}

static void merge(TpnKeyed *items, TpnKeyed *scratch, guint middle, guint count)
{
    if (items[middle - 1].key <= items[middle].key)
        return;
    tpn_copy_items(scratch, items, middle);
    for (guint left = 0, right = middle, out = 0; left < middle; out++)
        items[out] = right < count && items[right].key < scratch[left].key ? items[right++]
                                                                           : scratch[left++];
}

/* GLib's stable sort calls a function for each comparison, which costs inner loops too much. */
void tpn_sort_keyed(TpnKeyed *items, TpnKeyed *scratch, guint count)
{
    for (guint first = 0; first < count; first += SHORT_RUN)
        sort_by_insertion(items + first, MIN(SHORT_RUN, count - first));
    for (guint run = SHORT_RUN; run < count; run *= 2)
        for (guint first = 0; first + run < count; first += 2 * run)
            merge(items + first, scratch, run, MIN(2 * run, count - first));
}

TpnLists tpn_lists_new(TpnArena *arena, const GArray *pairs, guint n_nodes, gboolean reversed)
{
    TpnLists lists = {tpn_arena_array(arena, guint, n_nodes + 1),
                      tpn_arena_array(arena, guint, pairs->len)};
    const TpnPair *all = (const TpnPair *)pairs->data;
    for (guint p = 0; p < pairs->len; p++)
        lists.starts[(reversed ? all[p].to : all[p].from) + 2]++;
    for (guint n = 2; n <= n_nodes; n++)
        lists.starts[n] += lists.starts[n - 1];
    for (guint p = 0; p < pairs->len; p++)
        lists.items[lists.starts[(reversed ? all[p].to : all[p].from) + 1]++] =
            reversed ? all[p].from : all[p].to;
    return lists;
}
