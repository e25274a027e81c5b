/* Shows the document's schedule as a Gantt chart. Dragging scrubs; a click on a bar selects. */
#pragma once

#include "tokenplan-viewport.h"
#include "tpn-gantt.h"

#define TOKENPLAN_TYPE_GANTT_VIEW (tokenplan_gantt_view_get_type())
G_DECLARE_FINAL_TYPE(TokenplanGanttView, tokenplan_gantt_view, TOKENPLAN, GANTT_VIEW,
                     TokenplanViewport)

/* Call it whenever the schedule changes. Returns the grouping that could be had. */
TpnGanttGrouping tokenplan_gantt_view_rebuild(TokenplanGanttView *self, TpnGanttGrouping grouping);

/* Scrolls the player's time into view. */
void tokenplan_gantt_view_reveal_cursor(TokenplanGanttView *self);
