/* Seeded floors on which vehicles block each other's stations, and may take any order. */
#pragma once

#include "tpn-net.h"

typedef enum {
    FLOOR_HOMES = 1 << 0,  /* vehicles must end where they began */
    FLOOR_BAYS = 1 << 1,   /* each station of the first row has a dead end beside it */
    FLOOR_DOOR = 1 << 2,   /* drives along the first row share one door */
    FLOOR_DEPOT = 1 << 3,  /* the first station has room for two */
    FLOOR_SPARSE = 1 << 4, /* rows are joined only in the first column */
    FLOOR_ANY = (1 << 5) - 1,
} FloorPattern;

typedef struct {
    int n_rows;
    int n_columns;
    int n_vehicles;
    int n_orders;
    guint patterns;
} FloorShape;

/* Vehicle 0 is the entity "V0", and its transitions are like "V0:3>4", "V0:load2" and "V0:drop2".
 * Vehicle v begins at station v. */
TpnNet *random_floor(GRand *random, FloorShape shape);
