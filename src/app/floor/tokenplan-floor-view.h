/* Shows the plant's floor, with the vehicles where they are at the player's time. A click on a
 * vehicle selects it, and dragging pans. */
#pragma once

#include "tokenplan-shown-plans.h"
#include "tokenplan-viewport.h"

#define TOKENPLAN_TYPE_FLOOR_VIEW (tokenplan_floor_view_get_type())
G_DECLARE_FINAL_TYPE(TokenplanFloorView, tokenplan_floor_view, TOKENPLAN, FLOOR_VIEW,
                     TokenplanViewport)

/* Once. */
void tokenplan_floor_view_bind(TokenplanFloorView *self, TokenplanShownPlans *shown_plans,
                               TokenplanPlayer *player);

/* Where the job's first vehicle is in the widget; FALSE if it has none on the floor. */
gboolean tokenplan_floor_view_locate(TokenplanFloorView *self, guint job, TpnPoint *point);
