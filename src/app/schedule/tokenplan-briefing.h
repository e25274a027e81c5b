/* What the planner's views share about one document: the plan, the one that it is compared with,
 * and what in it is being asked about. Plans are worked out when first wanted. Signals:
 *   "plan-changed"   the plans that it gave out have been freed; "focus-changed" follows
 *   "focus-changed"  so have the emphasis and the reasons */
#pragma once

#include "tokenplan-focus.h"

#define TOKENPLAN_TYPE_BRIEFING (tokenplan_briefing_get_type())
G_DECLARE_FINAL_TYPE(TokenplanBriefing, tokenplan_briefing, TOKENPLAN, BRIEFING, GObject)

/* Make it before any view of the document, so that it hears of an edit first. */
TokenplanBriefing *tokenplan_briefing_new(TokenplanDocument *document);
TokenplanDocument *tokenplan_briefing_get_document(TokenplanBriefing *self);

/* NULL unless the document shows a plan that fits. */
const TpnPlan *tokenplan_briefing_get_plan(TokenplanBriefing *self);
/* The tentative plan while there is one, else the above. */
const TpnPlan *tokenplan_briefing_get_charted(TokenplanBriefing *self);

/* One of the kept schedules, or NULL to end the comparison. */
void tokenplan_briefing_compare_with(TokenplanBriefing *self, TpnSchedule *schedule);
TpnSchedule *tokenplan_briefing_get_compared(TokenplanBriefing *self);
/* NULL unless both plans fit, and are two. */
const TpnPlan *tokenplan_briefing_get_baseline(TokenplanBriefing *self);

/* These select in the document too. What the plan lacks selects nothing. */
void tokenplan_briefing_select_task(TokenplanBriefing *self, guint task);
void tokenplan_briefing_select_job(TokenplanBriefing *self, guint job);
void tokenplan_briefing_select_resource(TokenplanBriefing *self, guint resource);

void tokenplan_briefing_show_critical_path(TokenplanBriefing *self, gboolean shown);
/* Lights what matches; "" ends the search. */
void tokenplan_briefing_search(TokenplanBriefing *self, const char *text);
void tokenplan_briefing_select_next_match(TokenplanBriefing *self, gboolean forward);

const TokenplanFocus *tokenplan_briefing_get_focus(TokenplanBriefing *self);
