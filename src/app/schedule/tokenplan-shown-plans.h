/* What the planner's views share about one document: the plan, the one that it is compared with,
 * and what in it is being asked about. Plans are worked out when first wanted. Signals:
 *   "plan-changed"   the plans that it gave out have been freed; "focus-changed" follows
 *   "focus-changed"  so have the emphasis and the reasons */
#pragma once

#include "tokenplan-focus.h"

#define TOKENPLAN_TYPE_SHOWN_PLANS (tokenplan_shown_plans_get_type())
G_DECLARE_FINAL_TYPE(TokenplanShownPlans, tokenplan_shown_plans, TOKENPLAN, SHOWN_PLANS, GObject)

/* Make it before any view of the document, so that it hears of an edit first. */
TokenplanShownPlans *tokenplan_shown_plans_new(TokenplanDocument *document);
TokenplanDocument *tokenplan_shown_plans_get_document(TokenplanShownPlans *self);

/* NULL unless the document shows a plan that fits. */
const TpnPlan *tokenplan_shown_plans_get_plan(TokenplanShownPlans *self);
/* The tentative plan while there is one, else the above. */
const TpnPlan *tokenplan_shown_plans_get_charted(TokenplanShownPlans *self);

/* One of the kept schedules, or NULL to end the comparison. */
void tokenplan_shown_plans_compare_with(TokenplanShownPlans *self, TpnSchedule *schedule);
TpnSchedule *tokenplan_shown_plans_get_compared(TokenplanShownPlans *self);
/* NULL unless both plans fit, and are two. */
const TpnPlan *tokenplan_shown_plans_get_baseline(TokenplanShownPlans *self);

/* These select in the document too. What the plan lacks selects nothing. */
void tokenplan_shown_plans_select_task(TokenplanShownPlans *self, guint task);
void tokenplan_shown_plans_select_job(TokenplanShownPlans *self, guint job);
void tokenplan_shown_plans_select_resource(TokenplanShownPlans *self, guint resource);

void tokenplan_shown_plans_show_critical_path(TokenplanShownPlans *self, gboolean shown);
/* Lights what matches; "" ends the search. */
void tokenplan_shown_plans_search(TokenplanShownPlans *self, const char *text);
void tokenplan_shown_plans_select_next_match(TokenplanShownPlans *self, gboolean forward);

const TokenplanFocus *tokenplan_shown_plans_get_focus(TokenplanShownPlans *self);
