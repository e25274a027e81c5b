/* The chart for the keyboard and for screen readers: a list of all its bars, arrow keys that go
 * from bar to bar on the chart itself, and the selection as the chart's description. */
#pragma once

#include "tokenplan-gantt-view.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_BAR_LIST (tokenplan_bar_list_get_type())
G_DECLARE_FINAL_TYPE(TokenplanBarList, tokenplan_bar_list, TOKENPLAN, BAR_LIST, AdwBin)

/* Once, after the chart is bound. Both are borrowed. */
void tokenplan_bar_list_bind(TokenplanBarList *self, TokenplanShownPlans *shown_plans,
                             TokenplanGanttView *chart);

/* Call it when the chart has other rows for the same plan. */
void tokenplan_bar_list_reload(TokenplanBarList *self);
