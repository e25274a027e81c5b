#include "tokenplan-window-actions.h"

#define ZOOM_STEP 1.25

static void on_zoom(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TokenplanNetView *view = tokenplan_workspace_get_net_view(tokenplan_window_get_workspace(data));
    const char *name = g_action_get_name(G_ACTION(action));
    if (g_str_equal(name, "zoom-fit"))
        tokenplan_net_view_zoom_to_fit(view);
    else
        tokenplan_net_view_zoom_by(view, g_str_equal(name, "zoom-in") ? ZOOM_STEP : 1 / ZOOM_STEP);
}

/* `net-view` is the same state as `show-subnets`, in the form that a pair of buttons needs. */
static void change_subnets(GSimpleAction *action, GVariant *value, gpointer data)
{
    TokenplanWindow *self = data;
    gboolean subnets = g_variant_is_of_type(value, G_VARIANT_TYPE_BOOLEAN)
                           ? g_variant_get_boolean(value)
                           : g_str_equal(g_variant_get_string(value, NULL), "subnets");
    g_simple_action_set_state(tokenplan_window_action(self, "show-subnets"),
                              g_variant_new_boolean(subnets));
    g_simple_action_set_state(tokenplan_window_action(self, "net-view"),
                              g_variant_new_string(subnets ? "subnets" : "whole"));
    if (tokenplan_window_get_workspace(self) != NULL)
        tokenplan_net_view_show_subnets(
            tokenplan_workspace_get_net_view(tokenplan_window_get_workspace(self)), subnets);
}

static void change_sidebar(GSimpleAction *action, GVariant *value, gpointer data)
{
    TokenplanWindow *self = data;
    g_simple_action_set_state(action, value);
    if (tokenplan_window_get_workspace(self) != NULL)
        tokenplan_net_page_show_sidebar(
            tokenplan_workspace_get_net_page(tokenplan_window_get_workspace(self)),
            g_variant_get_boolean(value));
}

static void add_actions(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"zoom-in", on_zoom},
        {"zoom-out", on_zoom},
        {"zoom-fit", on_zoom},
        {"show-subnets", NULL, NULL, "false", change_subnets},
        {"net-view", NULL, "s", "'whole'", change_subnets},
        {"show-sidebar", NULL, NULL, "true", change_sidebar},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

static void reset_actions(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    GActionGroup *actions = G_ACTION_GROUP(self);
    g_autoptr(GVariant) sidebar = g_action_group_get_action_state(actions, "show-sidebar");
    g_action_group_change_action_state(actions, "show-sidebar", sidebar);
    g_action_group_change_action_state(actions, "show-subnets",
                                       g_variant_new_boolean(tpn_scene_is_large(content->scene)));
}

static void update_actions(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    tokenplan_window_enable(self, "zoom-in zoom-out zoom-fit show-subnets net-view show-sidebar",
                            content != NULL);
}

const TokenplanActionArea tokenplan_editor_actions = {add_actions, reset_actions, update_actions};
