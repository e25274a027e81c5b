/* Shows a floor sketch, and turns the pointer and the keys into strokes of its tool. */
#pragma once

#include "tokenplan-floor-sketch.h"

#include <gtk/gtk.h>

#define TOKENPLAN_TYPE_FLOOR_CANVAS (tokenplan_floor_canvas_get_type())
G_DECLARE_FINAL_TYPE(TokenplanFloorCanvas, tokenplan_floor_canvas, TOKENPLAN, FLOOR_CANVAS,
                     GtkDrawingArea)

void tokenplan_floor_canvas_bind(TokenplanFloorCanvas *self, TokenplanFloorSketch *sketch);
void tokenplan_floor_canvas_zoom_by(TokenplanFloorCanvas *self, double factor);
void tokenplan_floor_canvas_zoom_to_fit(TokenplanFloorCanvas *self);

/* Where a point of the floor is in the widget. */
TpnPoint tokenplan_floor_canvas_locate(TokenplanFloorCanvas *self, TpnPoint point);
