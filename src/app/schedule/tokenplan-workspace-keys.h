/* Getting about the workspace without a pointer. */
#pragma once

#include "tokenplan-floor-view.h"

/* Moves the focus to the next of the workspace's panes that show, or for -1 to the one before. */
void tokenplan_focus_next_pane(GtkWidget *workspace, int direction);

/* The arrows choose a vehicle and step through time, and the floor's description says where the
 * chosen one is. The floor must be bound. */
void tokenplan_add_floor_keys(TokenplanFloorView *floor);
