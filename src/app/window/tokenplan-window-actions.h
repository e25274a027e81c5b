/* What an area of the app needs to give a window its actions. */
#pragma once

#include "tokenplan-actions.h"
#include "tokenplan-window.h"

/* Each is defined in its area's folder, and the application adds them to every window. */
extern const TokenplanActionArea tokenplan_editor_actions;
extern const TokenplanActionArea tokenplan_plant_actions;
extern const TokenplanActionArea tokenplan_schedule_actions;
extern const TokenplanActionArea tokenplan_solving_actions;

static inline GSimpleAction *tokenplan_window_action(TokenplanWindow *self, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name));
}

/* `names` are separated by spaces. */
static inline void tokenplan_window_enable(TokenplanWindow *self, const char *names,
                                           gboolean enabled)
{
    tokenplan_enable_actions(G_ACTION_MAP(self), names, enabled);
}
