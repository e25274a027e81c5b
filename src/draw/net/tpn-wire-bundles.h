/* The arcs of a floor's stations in Whole net. Each station has one line, which runs down a gap
 * between the nodes of all vehicles. At the station it has a junction in each lane, from which its
 * wires fan out. */
#pragma once

#include "tpn-branches.h"

/* For a zone that is the whole view and has its labels placed: adds the stations' wires, with their
 * courses. Returns the lines' stretches, each as a flat TpnBox. */
GArray *tpn_zone_lay_bundles(const TpnZone *zone);
