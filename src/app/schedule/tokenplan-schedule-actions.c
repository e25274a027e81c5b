#include "tokenplan-document-schedules.h"
#include "tokenplan-window-actions.h"

static TokenplanPlayer *player_of(TokenplanWindow *self)
{
    return tokenplan_workspace_get_player(tokenplan_window_get_workspace(self));
}

static void on_play(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_player_set_playing(player_of(self), !tokenplan_player_is_playing(player_of(self)));
}

static void on_rewind(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_player_seek(player_of(self), 0);
}

static void on_seek(GSimpleAction *action, GVariant *time, gpointer self)
{
    if (!isnan(g_variant_get_double(time)))
        tokenplan_player_seek(player_of(self), g_variant_get_double(time));
}

static void change_schedule(GSimpleAction *action, GVariant *value, gpointer self)
{
    guint index = (guint)g_variant_get_int32(value);
    if (tokenplan_window_content(self) != NULL &&
        index < tokenplan_window_content(self)->net->schedules->len)
        tokenplan_document_show_schedule(tokenplan_window_document(self), index);
}

static void change_rows(GSimpleAction *action, GVariant *value, gpointer data)
{
    static const char *const names[] = {"resources", "entities", NULL};
    TokenplanWindow *self = data;
    if (tokenplan_find_choice(value, names) < 0 || tokenplan_window_get_workspace(self) == NULL)
        return;
    g_simple_action_set_state(action, value);
    tokenplan_schedule_pane_group_by_entity(
        tokenplan_workspace_get_schedule_pane(tokenplan_window_get_workspace(self)),
        tokenplan_find_choice(value, names));
}

static void add_actions(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"play", on_play},
        {"rewind", on_rewind},
        {"seek", on_seek, "d"},
        {"show-schedule", NULL, "i", "-1", change_schedule},
        {"chart-rows", NULL, "s", "'resources'", change_rows},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

static void reset_actions(TokenplanWindow *self)
{
    g_simple_action_set_state(tokenplan_window_action(self, "chart-rows"),
                              g_variant_new_string("resources"));
}

static void update_actions(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    tokenplan_window_enable(self, "chart-rows", content != NULL);
    tokenplan_window_enable(self, "show-schedule", content != NULL && !content->is_solving);
    tokenplan_window_enable(self, "play rewind seek", content != NULL && content->timeline != NULL);
    guint shown = 0;
    gboolean is_kept =
        content != NULL && g_ptr_array_find(content->net->schedules, content->schedule, &shown);
    g_simple_action_set_state(tokenplan_window_action(self, "show-schedule"),
                              g_variant_new_int32(is_kept ? (int)shown : -1));
}

const TokenplanActionArea tokenplan_schedule_actions = {add_actions, reset_actions, update_actions};
