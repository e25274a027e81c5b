/* The fields of a floor sketch's selection, and the list of its vehicles. */
#pragma once

#include "tokenplan-floor-sketch.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_FLOOR_PANEL (tokenplan_floor_panel_get_type())
G_DECLARE_FINAL_TYPE(TokenplanFloorPanel, tokenplan_floor_panel, TOKENPLAN, FLOOR_PANEL, AdwBin)

void tokenplan_floor_panel_bind(TokenplanFloorPanel *self, TokenplanFloorSketch *sketch);
