/* A net without the keys of format 2, for the ways of finding a first order of firings that know
 * none of them. */
#pragma once

#include "tpn-relaxation.h"

/* It starts where the records leave off, has no horizon, and borrows what the net only reads. NULL
 * if an order of its firings would be of no use, as the net has pins or owes tokens. The relaxation
 * is that of the net's first state. */
TpnNet *tpn_plain_net_new(const TpnRelaxation *relaxation);
