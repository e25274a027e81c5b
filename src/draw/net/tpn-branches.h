/* Leads the wires of a place that many use down one trunk, with a branch to each transition. */
#pragma once

#include "tpn-obstacles.h"
#include "tpn-scene.h"

/* A part of a view whose labels and wires are placed together. */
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

/* Before the labels are placed: chooses the wires, gives them courses without corners, and keeps
 * their ends free. The result is for the next step. */
GArray *tpn_zone_plan_branches(const TpnZone *zone);
/* After that: finds their corners, or makes them straight again. */
void tpn_zone_lead_branches(const TpnZone *zone, GArray *branches);
