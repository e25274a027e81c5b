/* Shows the shown plans' plan as a Gantt chart. A click selects, dragging pans, and dragging on the
 * axis scrubs. */
#pragma once

#include "tokenplan-shown-plans.h"
#include "tokenplan-viewport.h"
#include "tpn-gantt.h"

#define TOKENPLAN_TYPE_GANTT_VIEW (tokenplan_gantt_view_get_type())
G_DECLARE_FINAL_TYPE(TokenplanGanttView, tokenplan_gantt_view, TOKENPLAN, GANTT_VIEW,
                     TokenplanViewport)

/* Once. */
void tokenplan_gantt_view_bind(TokenplanGanttView *self, TokenplanShownPlans *shown_plans,
                               TokenplanPlayer *player);

void tokenplan_gantt_view_set_grouping(TokenplanGanttView *self, TpnGanttGrouping grouping);
void tokenplan_gantt_view_set_look(TokenplanGanttView *self, TpnGanttLook look);
TpnGanttLook tokenplan_gantt_view_get_look(TokenplanGanttView *self);
/* Enlarges type and bars alike. */
void tokenplan_gantt_view_set_magnification(TokenplanGanttView *self, double magnification);

/* NULL without a plan. */
const TpnGantt *tokenplan_gantt_view_get_gantt(TokenplanGanttView *self);
/* Where the bar of a task of that chart is in the widget, which may be out of sight. */
TpnBox tokenplan_gantt_view_locate(TokenplanGanttView *self, guint task);
/* Does what a click there does. */
void tokenplan_gantt_view_click(TokenplanGanttView *self, TpnPoint point);
