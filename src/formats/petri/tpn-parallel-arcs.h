/* Between the same two nodes, Tokenplan adds up the arcs of one kind. Other tools test each read or
 * inhibitor arc on its own. */
#pragma once

#include "tpn-net.h"

/* Leaves the strictest of such arcs: the heaviest read arc, and the lightest inhibitor. */
void tpn_keep_strictest_arcs(TpnNet *net);
