/* The actions that drive the player. */
#include "tokenplan-schedule-actions.h"

#include <glib/gi18n.h>

#define SLOWEST 0.25
#define FASTEST 16.0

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
    tokenplan_player_rewind(player_of(self));
}

static void on_seek(GSimpleAction *action, GVariant *time, gpointer self)
{
    if (!isnan(g_variant_get_double(time)))
        tokenplan_player_seek(player_of(self), g_variant_get_double(time));
}

/* While a job is followed, only its events count. */
static void step(TokenplanWindow *self, gboolean forward)
{
    TokenplanPlayer *player = player_of(self);
    TokenplanShownPlans *shown_plans = tokenplan_window_shown_plans(self);
    guint job = tokenplan_player_is_following(player)
                    ? tokenplan_shown_plans_get_focus(shown_plans)->job
                    : TPN_NONE;
    tokenplan_player_set_playing(player, FALSE);
    const TpnPlan *plan = tokenplan_shown_plans_get_plan(shown_plans);
    g_autoptr(TpnPlayback) playback = tpn_playback_new(plan->net, plan->timeline, job);
    tokenplan_player_seek(player,
                          tpn_playback_step(playback, tokenplan_player_get_time(player), forward));
}

static void on_step_forward(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    step(self, TRUE);
}

static void on_step_back(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    step(self, FALSE);
}

static void change_speed(GSimpleAction *action, GVariant *value, gpointer self)
{
    double speed = g_variant_get_double(value);
    if (!(speed >= SLOWEST && speed <= FASTEST) || tokenplan_window_content(self) == NULL)
        return;
    g_simple_action_set_state(action, value);
    tokenplan_player_set_speed(player_of(self), speed);
}

static void on_faster_or_slower(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    double factor = g_str_equal(g_action_get_name(G_ACTION(action)), "faster") ? 2 : 0.5;
    g_action_group_change_action_state(
        self, "speed", g_variant_new_double(factor * tokenplan_player_get_speed(player_of(self))));
}

static void change_loop(GSimpleAction *action, GVariant *value, gpointer self)
{
    if (tokenplan_window_content(self) == NULL)
        return;
    g_simple_action_set_state(action, value);
    tokenplan_player_set_looping(player_of(self), g_variant_get_boolean(value));
}

static void change_follow(GSimpleAction *action, GVariant *value, gpointer self)
{
    if (tokenplan_window_content(self) == NULL)
        return;
    g_simple_action_set_state(action, value);
    tokenplan_player_set_following(player_of(self), g_variant_get_boolean(value));
    if (g_variant_get_boolean(value) && tokenplan_window_content(self)->selected_subnet == TPN_NONE)
        tokenplan_window_toast(self, _("Select the job to follow"), NULL, NULL);
}

static void add_actions(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"play", on_play},
        {"rewind", on_rewind},
        {"seek", on_seek, "d"},
        {"step-forward", on_step_forward},
        {"step-back", on_step_back},
        {"speed", NULL, "d", "1.0", change_speed},
        {"faster", on_faster_or_slower},
        {"slower", on_faster_or_slower},
        {"loop", NULL, NULL, "false", change_loop},
        {"follow", NULL, NULL, "false", change_follow},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

static void reset_actions(TokenplanWindow *self)
{
    tokenplan_window_set_state(self, "speed", "1.0");
    tokenplan_window_set_state(self, "loop", "false");
    tokenplan_window_set_state(self, "follow", "false");
}

static void update_actions(TokenplanWindow *self)
{
    tokenplan_window_enable(
        self, "play rewind seek step-forward step-back speed faster slower loop follow",
        tokenplan_window_has_plan(self));
}

const TokenplanActionArea tokenplan_playback_actions = {add_actions, reset_actions, update_actions};
