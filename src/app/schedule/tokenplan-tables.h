/* Under the chart: the jobs, the resources, their load, a work list, all the bars, and the
 * comparison with another plan. */
#pragma once

#include "tokenplan-bar-list.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_TABLES (tokenplan_tables_get_type())
G_DECLARE_FINAL_TYPE(TokenplanTables, tokenplan_tables, TOKENPLAN, TABLES, AdwBin)

/* Once. The shown_plans is borrowed, and must outlive the widget's place in the window. */
void tokenplan_tables_bind(TokenplanTables *self, TokenplanShownPlans *shown_plans,
                           TokenplanGanttView *chart);
TokenplanBarList *tokenplan_tables_get_bars(TokenplanTables *self);

/* "jobs", "resources", "load", "work", "bars" or "compare" */
void tokenplan_tables_show_page(TokenplanTables *self, const char *name);
