#include "tpn-revision.h"

#include "tpn-hash.h"

guint64 tpn_net_revision(const TpnNet *net)
{
    guint64 hash = tpn_record_hash_meaning(&tpn_settings_schema, net, 0);
    for (TpnElementKind kind = TPN_ENTITIES; kind < TPN_ARCS; kind++) {
        const GArray *elements = tpn_net_elements(net, kind);
        hash = tpn_hash_number(hash, elements->len);
        for (guint i = 0; i < elements->len; i++)
            hash = tpn_record_hash_meaning(tpn_element_schema(kind), tpn_element_at(elements, i),
                                           hash);
    }
    /* The order of arcs means nothing. */
    TPN_EACH_IN (TpnArc, arc, net->arcs)
        hash += tpn_record_hash_meaning(&tpn_arc_schema, arc, 0);
    return MAX(hash, 1);
}
