/* Paints a floor that is being drawn. */
#pragma once

#include "tokenplan-floor-sketch.h"
#include "tpn-canvas.h"

typedef struct {
    TpnPoint size;   /* this and the next two are in pixels */
    TpnPoint origin; /* where the floor's (0, 0) is */
    double cell;
    TpnCells stroke; /* it ends at the pointer, or at the keyboard's cursor */
    gboolean is_stroking;
    gboolean has_cursor;
} TokenplanFloorSight;

void tokenplan_paint_floor_sketch(const TpnCanvas *canvas, const TokenplanFloorSketch *sketch,
                                  const TokenplanFloorSight *sight);
