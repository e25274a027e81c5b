/* The pane under the net: the search's progress, the result in words, its chart and the time bar.
 */
#pragma once

#include "tokenplan-time-bar.h"

#define TOKENPLAN_TYPE_SCHEDULE_PANE (tokenplan_schedule_pane_get_type())
G_DECLARE_FINAL_TYPE(TokenplanSchedulePane, tokenplan_schedule_pane, TOKENPLAN, SCHEDULE_PANE,
                     AdwBin)

/* Once. Both are borrowed, and must outlive the pane's place in the window. */
void tokenplan_schedule_pane_bind(TokenplanSchedulePane *self, TokenplanDocument *document,
                                  TokenplanPlayer *player);
void tokenplan_schedule_pane_group_by_entity(TokenplanSchedulePane *self, gboolean by_entity);
