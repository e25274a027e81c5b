/* The shifts of one period, drawn as bars that can be made, moved and resized with the pointer or
 * the keys. It knows no document, and changes no shift itself: its owner answers the signals, and
 * sets the properties anew.
 *
 * Properties:
 *   "week"      a TpnWeek
 *   "shifts"    a GArray of TpnShift, or NULL; it must not change while the grid holds it
 *   "selected"  a shift, or TPN_NONE
 * Signals:
 *   "shift-set" (index, TpnShift *, is_nudge)  an index past the last asks for a new shift
 *   "shift-removed" (index) */
#pragma once

#include "tpn-week.h"

#include <gtk/gtk.h>

#define TOKENPLAN_TYPE_WEEK_GRID (tokenplan_week_grid_get_type())
G_DECLARE_FINAL_TYPE(TokenplanWeekGrid, tokenplan_week_grid, TOKENPLAN, WEEK_GRID, GtkWidget)
