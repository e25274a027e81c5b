/* The course of a scene's wires: straight where nothing is in the way, and round it otherwise. */
#pragma once

#include "tpn-scene.h"

/* Sets the detours of one view. */
void tpn_route_wires(TpnScene *scene, TpnNetView view);

/* Replaces `points` by the wire's corners, from the rim of its place to that of its transition. */
void tpn_trace_wire(const TpnScene *scene, const TpnWire *wire, double split, GArray *points);

/* The point at a share of such a course's length. */
TpnPoint tpn_point_along(const GArray *points, double share);
