/* Tells whether a net still means what it did when a schedule was made for it. */
#pragma once

#include "tpn-net.h"

/* A hash of all that a solver reads, and never 0. Names, positions, bends, colours, the time scale
 * and the order of the arcs do not count. */
guint64 tpn_net_revision(const TpnNet *net);
