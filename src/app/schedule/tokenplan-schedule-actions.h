/* Shared by the files that add the schedule's actions to the window. */
#pragma once

#include "tokenplan-document-schedules.h"
#include "tokenplan-window-actions.h"

extern const TokenplanActionArea tokenplan_playback_actions;
extern const TokenplanActionArea tokenplan_view_actions;
extern const TokenplanActionArea tokenplan_plan_actions;
extern const TokenplanActionArea tokenplan_export_actions;

/* These need a document. */
static inline TokenplanShownPlans *tokenplan_window_shown_plans(TokenplanWindow *self)
{
    return tokenplan_workspace_get_shown_plans(tokenplan_window_get_workspace(self));
}

static inline TokenplanSchedulePane *tokenplan_window_schedule_pane(TokenplanWindow *self)
{
    return tokenplan_workspace_get_schedule_pane(tokenplan_window_get_workspace(self));
}

/* Whether there is a document, and it shows a plan that fits. */
gboolean tokenplan_window_has_plan(TokenplanWindow *self);

/* The value is as g_variant_parse() reads it. The second does not call the action's handler. */
void tokenplan_window_change_state(TokenplanWindow *self, const char *action, const char *value);
void tokenplan_window_set_state(TokenplanWindow *self, const char *action, const char *value);
gboolean tokenplan_window_has_state(TokenplanWindow *self, const char *action, const char *value);
