#include "tpn-parallel-arcs.h"

static guint hash_ends(gconstpointer data)
{
    const TpnArc *arc = data;
    return arc->place * 1000003U + arc->transition;
}

static gboolean are_parallel(gconstpointer first, gconstpointer second)
{
    const TpnArc *a = first;
    const TpnArc *b = second;
    return a->place == b->place && a->transition == b->transition && a->kind == b->kind;
}

void tpn_keep_strictest_arcs(TpnNet *net)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(hash_ends, are_parallel);
    g_autofree gboolean *is_spare = NULL;
    for (guint a = 0; a < net->arcs->len; a++) {
        TpnArc *arc = tpn_net_arc(net, a);
        if (arc->kind == TPN_ARC_ORDINARY)
            continue;
        TpnArc *kept = g_hash_table_lookup(seen, arc);
        if (kept == NULL) {
            g_hash_table_add(seen, arc);
            continue;
        }
        kept->weight = arc->kind == TPN_ARC_READ ? MAX(kept->weight, arc->weight)
                                                 : MIN(kept->weight, arc->weight);
        if (is_spare == NULL)
            is_spare = g_new0(gboolean, net->arcs->len);
        is_spare[a] = TRUE;
    }
    if (is_spare != NULL)
        tpn_net_remove(net, NULL, NULL, NULL, is_spare);
}
