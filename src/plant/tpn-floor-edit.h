/* Changes to a floor that keep it whole. Drawn stations stand on whole coordinates, the cells. */
#pragma once

#include "tpn-floor.h"

/* The cells of a rectangle between two corners, both included. */
typedef struct {
    TpnPoint from;
    TpnPoint to;
} TpnCells;

/* These three return TPN_NONE if they find nothing. */
guint tpn_floor_station_near(const TpnFloor *floor, TpnPoint point, double reach);
guint tpn_floor_lane_near(const TpnFloor *floor, TpnPoint point, double reach);
guint tpn_floor_vehicle_starting_at(const TpnFloor *floor, guint station);

gboolean tpn_floor_has_station_named(const TpnFloor *floor, const char *name);
gboolean tpn_floor_has_vehicle_named(const TpnFloor *floor, const char *name);

/* The station in the point's cell, which is made if need be and named A, B…. One that is made on
 * a lane splits the lane and its travel time. */
guint tpn_floor_ensure_station(TpnFloor *floor, TpnPoint point);
/* The vehicle that starts there, which is made if need be and named AGV1, AGV2… */
guint tpn_floor_ensure_vehicle(TpnFloor *floor, guint start);
/* Joins each station on the straight way to the next, and returns the last lane. Each replaces any
 * lane that is there, but one-way lanes in both directions make a two-way one. */
guint tpn_floor_connect(TpnFloor *floor, TpnFloorLane lane);

/* Gives each empty cell a station named "x,y", with two-way lanes to its four neighbours. */
void tpn_floor_paint(TpnFloor *floor, TpnCells cells, gint64 duration);
/* With the stations go their lanes, the stops at them, and the vehicles that start there. A vehicle
 * that loses its goal ends at its last stop, or stays at its start. */
void tpn_floor_erase(TpnFloor *floor, TpnCells cells);
