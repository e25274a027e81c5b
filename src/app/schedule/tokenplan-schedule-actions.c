#include "tokenplan-schedule-actions.h"

static const TokenplanActionArea *const parts[] = {&tokenplan_playback_actions,
                                                   &tokenplan_view_actions, &tokenplan_plan_actions,
                                                   &tokenplan_export_actions};

gboolean tokenplan_window_has_plan(TokenplanWindow *self)
{
    return tokenplan_window_content(self) != NULL &&
           tokenplan_document_playable(tokenplan_window_document(self)) != NULL;
}

void tokenplan_window_change_state(TokenplanWindow *self, const char *action, const char *value)
{
    g_autoptr(GVariant) state = g_variant_parse(NULL, value, NULL, NULL, NULL);
    g_action_group_change_action_state(G_ACTION_GROUP(self), action, state);
}

void tokenplan_window_set_state(TokenplanWindow *self, const char *action, const char *value)
{
    g_autoptr(GVariant) state = g_variant_parse(NULL, value, NULL, NULL, NULL);
    g_simple_action_set_state(tokenplan_window_action(self, action), state);
}

gboolean tokenplan_window_has_state(TokenplanWindow *self, const char *action, const char *value)
{
    g_autoptr(GVariant) wanted = g_variant_parse(NULL, value, NULL, NULL, NULL);
    g_autoptr(GVariant) state = g_action_group_get_action_state(G_ACTION_GROUP(self), action);
    return g_variant_equal(state, wanted);
}

static void add_actions(TokenplanWindow *self)
{
    static const char *const shortcuts[][3] = {
        {"win.view::net", "<Control>1"},   {"win.view::schedule", "<Control>2"},
        {"win.view::floor", "<Control>3"}, {"win.present", "F11"},
        {"win.print", "<Control>p"},       {"win.loop", "<Control>l"},
        {"win.next-pane", "F6"},           {"win.previous-pane", "<Shift>F6"},
    };
    for (gsize p = 0; p < G_N_ELEMENTS(parts); p++)
        parts[p]->add(self);
    for (gsize s = 0; s < G_N_ELEMENTS(shortcuts); s++)
        gtk_application_set_accels_for_action(GTK_APPLICATION(g_application_get_default()),
                                              shortcuts[s][0], shortcuts[s] + 1);
}

static void reset_actions(TokenplanWindow *self)
{
    for (gsize p = 0; p < G_N_ELEMENTS(parts); p++)
        if (parts[p]->reset != NULL)
            parts[p]->reset(self);
}

static void update_actions(TokenplanWindow *self)
{
    for (gsize p = 0; p < G_N_ELEMENTS(parts); p++)
        parts[p]->update(self);
}

const TokenplanActionArea tokenplan_schedule_actions = {add_actions, reset_actions, update_actions};
