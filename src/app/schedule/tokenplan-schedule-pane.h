/* The plan in words and as a chart: brief under the net or the floor, and with figures, tables and
 * explanations when it has the window to itself. */
#pragma once

#include "tokenplan-gantt-view.h"
#include "tokenplan-plan-menu.h"
#include "tokenplan-tables.h"

#define TOKENPLAN_TYPE_SCHEDULE_PANE (tokenplan_schedule_pane_get_type())
G_DECLARE_FINAL_TYPE(TokenplanSchedulePane, tokenplan_schedule_pane, TOKENPLAN, SCHEDULE_PANE,
                     AdwBin)

/* Once. Both are borrowed, and must outlive the pane's place in the window. */
void tokenplan_schedule_pane_bind(TokenplanSchedulePane *self, TokenplanShownPlans *shown_plans,
                                  TokenplanPlayer *player);

void tokenplan_schedule_pane_arrange(TokenplanSchedulePane *self, gboolean is_alone,
                                     gboolean is_presenting);
void tokenplan_schedule_pane_show_tables(TokenplanSchedulePane *self, gboolean shown);
void tokenplan_schedule_pane_begin_search(TokenplanSchedulePane *self);

TokenplanGanttView *tokenplan_schedule_pane_get_chart(TokenplanSchedulePane *self);
TokenplanPlanMenu *tokenplan_schedule_pane_get_menu(TokenplanSchedulePane *self);
TokenplanTables *tokenplan_schedule_pane_get_tables(TokenplanSchedulePane *self);
