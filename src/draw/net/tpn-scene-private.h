/* The steps by which a scene is made. */
#pragma once

#include "tpn-scene.h"

/* From a transition to the lowest branch that may pass above it. */
#define TPN_BRANCH_RISE 34.0
#define TPN_BRANCH_SPACING 5.0
/* A longer branch keeps out of a lane's rows, unless its transition is too far below the first. */
#define TPN_LOW_BRANCH_REACH 110.0
#define TPN_MAX_DROP_DEPTH 800.0
/* From a vehicle's place to the duplicate for the same station, along both axes. */
#define TPN_STATION_SPREAD 60.0
/* More would make a row far wider than their floor. */
#define TPN_MAX_STATIONS_IN_ROW 24
/* A detour stays so near to the box of its ends. */
#define TPN_DETOUR_REACH 220.0

/* Gives each glyph its lane, and measures the lanes and the extent of Whole net. */
void tpn_scene_make_lanes(TpnScene *scene, const TpnScene *previous);
/* Sets all that belongs to Subnets. */
void tpn_scene_stack_lanes(TpnScene *scene, const TpnScene *previous);
/* In the net's coordinates, at which the lane's other glyphs must stand in Subnets. */
void tpn_scene_place_duplicates(TpnScene *scene, guint lane);
/* The vehicle's place that a move fills as it takes the resource, or empties as it gives it. */
guint tpn_scene_find_station(const TpnScene *scene, guint duplicate);
/* In Whole net. */
double tpn_scene_bottom_of_resources(const TpnScene *scene);
void tpn_scene_make_index(TpnScene *scene);
