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
