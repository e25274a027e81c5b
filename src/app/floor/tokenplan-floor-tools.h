/* What a click or a drag does to a floor. Points are in the floor's coordinates. */
#pragma once

#include "tokenplan-floor-sketch.h"

/* A station, or else a lane, or nothing. */
TokenplanFloorItem tokenplan_floor_item_at(const TpnFloor *floor, TpnPoint point);

/* Applies the sketch's tool as one undo step. A click ends in the cell where it began. */
void tokenplan_floor_stroke(TokenplanFloorSketch *sketch, TpnCells stroke);
void tokenplan_floor_delete(TokenplanFloorSketch *sketch, TokenplanFloorItem item);

/* A line on what to do next with the tool. */
const char *tokenplan_floor_hint(const TokenplanFloorSketch *sketch);

/* Where the cell is, its station, the stations that lanes lead to, and the vehicle that starts
 * there. */
char *tokenplan_floor_describe_cell(const TpnFloor *floor, TpnPoint point);
/* Goes round the lanes of the cell's station, which a cursor that moves by cells cannot point at.
 * Returns the selected one in words, or NULL if there is none. */
char *tokenplan_floor_select_next_lane(TokenplanFloorSketch *sketch, TpnPoint point);
