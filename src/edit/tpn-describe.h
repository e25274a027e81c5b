/* Nodes and arcs in words, for lists and screen readers. Each returns new, translated text. */
#pragma once

#include "tpn-decomposition.h"
#include "tpn-game.h"
#include "tpn-resources.h"

typedef struct {
    const TpnNet *net;
    const TpnIncidence *incidence;
    const TpnDecomposition *decomposition;
    const TpnResources *resources;
    const TpnGame *game;   /* this and the next are NULL unless a game is on */
    const gint64 *marking; /* the game's */
} TpnDescriber;

/* All but its name: its kind, entity and values, and its first few neighbours. */
char *tpn_describe_node(const TpnDescriber *describer, guint node);
/* Only its hours, pauses, overlaps, pins, records and notes; empty if it has none. */
char *tpn_describe_traits(const TpnNet *net, guint node);
char *tpn_describe_link(const TpnNet *net, const TpnLink *link);

/* For a node as tpn_net_node() numbers them. */
TpnLinks tpn_links_of_node(const TpnNet *net, const TpnIncidence *incidence, guint node);
guint tpn_link_other_end(const TpnNet *net, const TpnLink *link, guint node);
