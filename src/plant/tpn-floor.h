/* A floor on which vehicles move: stations, the lanes between them, and each vehicle's trip. Lanes
 * and vehicles refer to stations by index, and the floor owns all names. */
#pragma once

#include "tpn-net.h"

typedef struct {
    char *name;
    TpnPoint position;
    char *built_as; /* its name in the net that the floor was read from, or NULL */
} TpnStation;

typedef struct {
    guint from;
    guint to;
    gint64 duration;
    gboolean is_two_way;
} TpnFloorLane;

typedef struct {
    guint station;
    gint64 wait; /* 0 if passing through is enough */
} TpnStop;

typedef struct {
    guint start;
    guint goal;
    GArray *stops; /* TpnStop, in order */
    char *name;
    char *built_as; /* its entity's id in the net that the floor was read from, or NULL */
} TpnVehicle;

/* Names are distinct within their kind, and so are the vehicles' starts. */
typedef struct {
    GArray *stations;
    GArray *lanes;
    GArray *vehicles;
} TpnFloor;

TpnFloor *tpn_floor_new(void);
TpnFloor *tpn_floor_copy(const TpnFloor *floor);
void tpn_floor_free(TpnFloor *floor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnFloor, tpn_floor_free)

/* Each returns the new element's index. */
guint tpn_floor_add_station(TpnFloor *floor, const char *name, TpnPoint position);
guint tpn_floor_add_vehicle(TpnFloor *floor, const char *name, guint start, guint goal);

/* A sentence on the first trip that can be seen to be impossible, or NULL. */
char *tpn_floor_find_problem(const TpnFloor *floor);

static inline TpnStation *tpn_floor_station(const TpnFloor *floor, guint index)
{
    return &g_array_index(floor->stations, TpnStation, index);
}

static inline TpnFloorLane *tpn_floor_lane(const TpnFloor *floor, guint index)
{
    return &g_array_index(floor->lanes, TpnFloorLane, index);
}

static inline TpnVehicle *tpn_floor_vehicle(const TpnFloor *floor, guint index)
{
    return &g_array_index(floor->vehicles, TpnVehicle, index);
}

static inline TpnStop *tpn_vehicle_stop(const TpnVehicle *vehicle, guint index)
{
    return &g_array_index(vehicle->stops, TpnStop, index);
}

/* The station of a trip's call: 0 is its start, then come its stops, and last its goal. */
static inline guint *tpn_vehicle_call(TpnVehicle *vehicle, guint call)
{
    if (call == 0)
        return &vehicle->start;
    return call <= vehicle->stops->len ? &tpn_vehicle_stop(vehicle, call - 1)->station
                                       : &vehicle->goal;
}
