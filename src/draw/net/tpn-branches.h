/* Leads the wires of a place that many use down one trunk, with a branch to each transition. */
#pragma once

#include "tpn-obstacles.h"
#include "tpn-scene.h"

/* A part of a view that is dressed on its own. */
typedef struct {
    TpnScene *scene;
    TpnNetView view;
    GArray *glyphs; /* guint */
    GArray *wires;  /* guint */
    TpnBox bounds;
    double ceiling; /* no branch runs above it */
    TpnObstacles *obstacles;
    gsize max_work;
} TpnZone;

/* The zone's bodies and planned labels must be among its obstacles. */
void tpn_zone_add_branches(const TpnZone *zone);
