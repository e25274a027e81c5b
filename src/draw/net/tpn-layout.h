/* Arranges a net in one lane per entity, under a band of the resource places. */
#pragma once

#include "tpn-decomposition.h"

/* Gives a position to each node that has none. Those that have one stay where they are. */
void tpn_lay_out(TpnNet *net, const TpnIncidence *incidence, const TpnDecomposition *decomposition);

/* Lays out every node afresh, and drops the bends and the positions of duplicates. */
void tpn_tidy_up(TpnNet *net, const TpnIncidence *incidence, const TpnDecomposition *decomposition);
