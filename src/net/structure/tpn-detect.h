/* Detect Entities: works out the jobs or vehicles of a net from its arcs, tokens and targets.
 * Names and the order of elements play no part in the grouping. */
#pragma once

#include "tpn-net.h"

/* Gives an entity to every transition that has none: that of the rest of its group if there is just
 * one, or else a new one, named after what the group's ids begin with. Returns how many groups got
 * an entity of their own. */
guint tpn_detect_entities(TpnNet *net);
