/* The arcs of a floor's stations in Whole net. Each station has one line, which runs down a gap
 * between the nodes of all vehicles. At the station it has a junction in each lane, from which its
 * wires fan out. */
#pragma once

#include "tpn-branches.h"

/* Among the points of a wire's course, counted from the place. */
#define TPN_JUNCTION 3

/* Whether all lanes are floors, and a few resources stand above them. */
gboolean tpn_scene_suits_bundles(const TpnScene *scene);

/* For a zone that is the whole view and has its labels placed: adds the stations' wires, with their
 * courses. Returns the lines' stretches, each as a flat TpnBox. */
GArray *tpn_zone_lay_bundles(const TpnZone *zone);
