/* Which elements of two nets are the same: by id, and arcs by their ends, direction and kind. */
#pragma once

#include "tpn-net.h"

/* For each element of a kind, its index in the other net, or TPN_NONE. */
typedef struct {
    guint *forward[TPN_N_ELEMENT_KINDS];
    guint *backward[TPN_N_ELEMENT_KINDS];
} TpnNetMatch;

TpnNetMatch tpn_net_match(const TpnNet *from, const TpnNet *to);
void tpn_net_match_clear(TpnNetMatch *match);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnNetMatch, tpn_net_match_clear)

/* Of an entity or a node, whose first member it is. */
static inline const char *tpn_element_id(const TpnNet *net, TpnElementKind kind, guint index)
{
    return *(char **)tpn_element_at(tpn_net_elements(net, kind), index);
}

static inline const char *tpn_transition_entity_id(const TpnNet *net, guint transition)
{
    return tpn_net_entity_or_unnamed(net, tpn_net_transition(net, transition)->entity)->id;
}
