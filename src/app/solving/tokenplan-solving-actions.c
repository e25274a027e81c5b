#include "tokenplan-document-solving.h"
#include "tokenplan-menu-focus.h"
#include "tokenplan-window-actions.h"

#include <glib/gi18n.h>

static void on_solve(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_document_finish_typing(tokenplan_window_document(self));
    g_autoptr(GVariant) method = g_action_group_get_action_state(self, "method");
    g_autoptr(GVariant) objective = g_action_group_get_action_state(self, "objective");
    g_autoptr(GVariant) time_limit = g_action_group_get_action_state(self, "time-limit");
    TpnSolveOptions options = TPN_SOLVE_OPTIONS_INIT;
    options.method = tokenplan_find_choice(method, tpn_method_names);
    options.objective = tokenplan_find_choice(objective, tpn_objective_names);
    options.time_limit = g_variant_get_double(time_limit);
    if (g_str_equal(g_action_get_name(G_ACTION(action)), "improve")) {
        options.start = tokenplan_window_content(self)->schedule;
        options.method = TPN_METHOD_AUTO;
        options.objective = options.start->objective;
        /* The same seed would only repeat the search that found this plan. */
        options.seed = MAX(0, options.start->seed) % G_MAXINT32 + 1;
    }
    /* What was last drawn is still selected, and would wash out the rest of the first plan. */
    if (tokenplan_window_content(self)->schedule == NULL)
        tokenplan_document_select(tokenplan_window_document(self), TPN_NONE, TPN_NONE);
    tokenplan_leave_menu_button(self);
    tokenplan_document_solve(tokenplan_window_document(self), &options);
}

static void on_solve_with(GSimpleAction *action, GVariant *method, gpointer self)
{
    if (tokenplan_find_choice(method, tpn_method_names) < 0)
        return;
    g_action_group_change_action_state(self, "method", method);
    g_action_group_activate_action(self, "solve", NULL);
}

/* The schedule pane gives the reason, but its Solve button would only fail in the same way. */
static void offer_automatic_method(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    g_autoptr(GVariant) method = g_action_group_get_action_state(G_ACTION_GROUP(self), "method");
    if (!content->is_solving && content->schedule != NULL &&
        content->schedule->status == TPN_STATUS_UNKNOWN &&
        tokenplan_find_choice(method, tpn_method_names) != TPN_METHOD_AUTO)
        tokenplan_window_toast(self, _("The chosen method gave no plan"),
                               _("Use the _Automatic Method"), "win.solve-with::auto");
}

static void on_stop(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_document_stop(tokenplan_window_document(self));
}

static void change_method(GSimpleAction *action, GVariant *value, gpointer self)
{
    if (tokenplan_find_choice(value, tpn_method_names) >= 0)
        g_simple_action_set_state(action, value);
}

static void change_objective(GSimpleAction *action, GVariant *value, gpointer self)
{
    if (tokenplan_find_choice(value, tpn_objective_names) >= 0)
        g_simple_action_set_state(action, value);
}

static void change_time_limit(GSimpleAction *action, GVariant *value, gpointer self)
{
    if (g_variant_get_double(value) > 0)
        g_simple_action_set_state(action, value);
}

static void add_actions(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"solve", on_solve},
        {"solve-with", on_solve_with, "s"},
        {"improve", on_solve},
        {"stop", on_stop},
        {"method", NULL, "s", "'auto'", change_method},
        {"objective", NULL, "s", "'total-completion'", change_objective},
        {"time-limit", NULL, "d", "10.0", change_time_limit},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

/* The menu's choice holds for as long as the net's own objective stays the same. */
static void follow_net_objective(TokenplanWindow *self)
{
    TpnObjective objective = tokenplan_window_content(self)->net->objective;
    GObject *document = G_OBJECT(tokenplan_window_document(self));
    const char *name = tpn_objective_names[objective];
    if (g_object_get_data(document, "followed-objective") == name)
        return;
    g_object_set_data(document, "followed-objective", (gpointer)name);
    g_action_group_change_action_state(G_ACTION_GROUP(self), "objective",
                                       g_variant_new_string(name));
}

static void reset_actions(TokenplanWindow *self)
{
    g_signal_connect_object(tokenplan_window_document(self), "edited",
                            G_CALLBACK(follow_net_objective), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(tokenplan_window_document(self), "progress",
                            G_CALLBACK(offer_automatic_method), self, G_CONNECT_SWAPPED);
    follow_net_objective(self);
}

static void update_actions(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    tokenplan_window_enable(self, "solve solve-with", content != NULL && !content->is_solving);
    tokenplan_window_enable(self, "improve",
                            content != NULL && !content->is_solving && content->timeline != NULL);
    tokenplan_window_enable(self, "stop", content != NULL && content->is_solving);
}

const TokenplanActionArea tokenplan_solving_actions = {add_actions, reset_actions, update_actions};
