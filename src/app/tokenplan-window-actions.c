#include "tokenplan-trial.h"
#include "tokenplan-window-private.h"

#define ZOOM_STEP 1.25

static GSimpleAction *find_action(TokenplanWindow *self, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name));
}

/* The value's index in `names`, or -1. */
static int find_choice(GVariant *value, const char *const *names)
{
    for (int index = 0; names[index] != NULL; index++)
        if (g_str_equal(g_variant_get_string(value, NULL), names[index]))
            return index;
    return -1;
}

static void on_solve(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(GVariant) method = g_action_group_get_action_state(self, "method");
    g_autoptr(GVariant) objective = g_action_group_get_action_state(self, "objective");
    g_autoptr(GVariant) time_limit = g_action_group_get_action_state(self, "time-limit");
    TpnSolveOptions options = TPN_SOLVE_OPTIONS_INIT;
    options.method = find_choice(method, tpn_method_names);
    options.objective = find_choice(objective, tpn_objective_names);
    options.time_limit = g_variant_get_double(time_limit);
    tokenplan_document_solve(tokenplan_window_document(self), &options);
}

static void on_stop(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_document_stop(tokenplan_window_document(self));
}

static void change_method(GSimpleAction *action, GVariant *value, gpointer self)
{
    if (find_choice(value, tpn_method_names) >= 0)
        g_simple_action_set_state(action, value);
}

static void change_objective(GSimpleAction *action, GVariant *value, gpointer self)
{
    if (find_choice(value, tpn_objective_names) >= 0)
        g_simple_action_set_state(action, value);
}

static void change_time_limit(GSimpleAction *action, GVariant *value, gpointer self)
{
    if (g_variant_get_double(value) > 0)
        g_simple_action_set_state(action, value);
}

static TokenplanPlayer *player_of(TokenplanWindow *self)
{
    return tokenplan_workspace_get_player(self->workspace);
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

static void on_zoom(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TokenplanNetView *view = tokenplan_workspace_get_net_view(TOKENPLAN_WINDOW(data)->workspace);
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
    g_simple_action_set_state(find_action(self, "show-subnets"), g_variant_new_boolean(subnets));
    g_simple_action_set_state(find_action(self, "net-view"),
                              g_variant_new_string(subnets ? "subnets" : "whole"));
    if (self->workspace != NULL)
        tokenplan_net_view_show_subnets(tokenplan_workspace_get_net_view(self->workspace), subnets);
}

static void change_rows(GSimpleAction *action, GVariant *value, gpointer data)
{
    static const char *const names[] = {"resources", "entities", NULL};
    TokenplanWindow *self = data;
    if (find_choice(value, names) < 0 || self->workspace == NULL)
        return;
    g_simple_action_set_state(action, value);
    tokenplan_schedule_pane_group_by_entity(tokenplan_workspace_get_schedule_pane(self->workspace),
                                            find_choice(value, names));
}

static void change_sidebar(GSimpleAction *action, GVariant *value, gpointer data)
{
    TokenplanWindow *self = data;
    g_simple_action_set_state(action, value);
    if (self->workspace != NULL)
        tokenplan_workspace_show_sidebar(self->workspace, g_variant_get_boolean(value));
}

void tokenplan_window_add_actions(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"solve", on_solve},
        {"stop", on_stop},
        {"method", NULL, "s", "'auto'", change_method},
        {"objective", NULL, "s", "'total-completion'", change_objective},
        {"time-limit", NULL, "d", "10.0", change_time_limit},
        {"play", on_play},
        {"rewind", on_rewind},
        {"seek", on_seek, "d"},
        {"show-schedule", NULL, "i", "-1", change_schedule},
        {"zoom-in", on_zoom},
        {"zoom-out", on_zoom},
        {"zoom-fit", on_zoom},
        {"show-subnets", NULL, NULL, "false", change_subnets},
        {"net-view", NULL, "s", "'whole'", change_subnets},
        {"chart-rows", NULL, "s", "'resources'", change_rows},
        {"show-sidebar", NULL, NULL, "true", change_sidebar},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

void tokenplan_window_reset_actions(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    GActionGroup *actions = G_ACTION_GROUP(self);
    g_autoptr(GVariant) sidebar = g_action_group_get_action_state(actions, "show-sidebar");
    g_action_group_change_action_state(actions, "show-sidebar", sidebar);
    g_action_group_change_action_state(actions, "show-subnets",
                                       g_variant_new_boolean(tpn_scene_is_large(content->scene)));
    g_action_group_change_action_state(
        actions, "objective", g_variant_new_string(tpn_objective_names[content->net->objective]));
    g_simple_action_set_state(find_action(self, "chart-rows"), g_variant_new_string("resources"));
}

void tokenplan_window_update_actions(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    gboolean is_open = content != NULL;
    gboolean is_solving = is_open && content->is_solving;
    const struct {
        gboolean enabled;
        const char *names[12];
    } groups[] = {
        {is_open,
         {"save", "save-as", "export-pnml", "zoom-in", "zoom-out", "zoom-fit", "show-subnets",
          "net-view", "chart-rows", "show-sidebar"}},
        {is_open && !is_solving, {"solve", "show-schedule"}},
        {is_solving, {"stop"}},
        {is_open && tokenplan_format_has_options(content->format), {"import-options"}},
        {is_open && content->timeline != NULL, {"play", "rewind", "seek"}},
        {is_open && content->warnings->len > 0, {"show-warnings"}},
    };
    for (gsize g = 0; g < G_N_ELEMENTS(groups); g++)
        for (const char *const *name = groups[g].names; *name != NULL; name++)
            g_simple_action_set_enabled(find_action(self, *name), groups[g].enabled);

    guint shown = 0;
    gboolean is_kept =
        is_open && g_ptr_array_find(content->net->schedules, content->schedule, &shown);
    g_simple_action_set_state(find_action(self, "show-schedule"),
                              g_variant_new_int32(is_kept ? (int)shown : -1));
}
