/* The actions that choose what is shown of a plan, and how. */
#include "tokenplan-schedule-actions.h"
#include "tokenplan-workspace-keys.h"
#include "tpn-gantt-colors.h"
#include "tpn-traffic.h"

#include <glib/gi18n.h>

static void change_view(GSimpleAction *action, GVariant *value, gpointer self)
{
    static const char *const names[] = {"net", "schedule", "floor", "plant", NULL};
    int view = tokenplan_find_choice(value, names);
    if (view < 0 || tokenplan_window_content(self) == NULL ||
        (view == TOKENPLAN_VIEW_PLANT && tokenplan_window_content(self)->net->plant == NULL) ||
        (view == TOKENPLAN_VIEW_FLOOR && !tpn_net_has_floor(tokenplan_window_content(self)->net)))
        return;
    g_simple_action_set_state(action, value);
    tokenplan_workspace_set_view(tokenplan_window_get_workspace(self), view);
}

static void on_view_floor(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_window_change_state(self, "view", "'floor'");
}

static void change_present(GSimpleAction *action, GVariant *value, gpointer self)
{
    gboolean presenting = g_variant_get_boolean(value);
    if (tokenplan_window_content(self) == NULL ||
        presenting == tokenplan_window_has_state(self, "present", "true"))
        return;
    g_simple_action_set_state(action, value);
    tokenplan_workspace_set_presenting(tokenplan_window_get_workspace(self), presenting);
    (presenting ? gtk_window_fullscreen : gtk_window_unfullscreen)(self);
    /* A planner is shown the plan, not the net. */
    if (presenting && tokenplan_window_has_plan(self) &&
        (tokenplan_window_has_state(self, "view", "'net'") ||
         tokenplan_window_has_state(self, "view", "'plant'")))
        tokenplan_window_change_state(
            self, "view",
            tpn_net_has_floor(tokenplan_window_content(self)->net) ? "'floor'" : "'schedule'");
    tokenplan_window_update_actions(self);
}

static void change_rows(GSimpleAction *action, GVariant *value, gpointer self)
{
    static const char *const names[] = {"resources", "entities", NULL};
    int grouping = tokenplan_find_choice(value, names);
    if (grouping < 0 || tokenplan_window_content(self) == NULL)
        return;
    g_simple_action_set_state(action, value);
    TokenplanSchedulePane *pane = tokenplan_window_schedule_pane(self);
    tokenplan_gantt_view_set_grouping(tokenplan_schedule_pane_get_chart(pane), grouping);
    tokenplan_bar_list_reload(tokenplan_tables_get_bars(tokenplan_schedule_pane_get_tables(pane)));
}

static void apply_look(TokenplanWindow *self)
{
    g_autoptr(GVariant) colors =
        g_action_group_get_action_state(G_ACTION_GROUP(self), "chart-colors");
    tokenplan_gantt_view_set_look(
        tokenplan_schedule_pane_get_chart(tokenplan_window_schedule_pane(self)),
        (TpnGanttLook){tokenplan_find_choice(colors, tpn_coloring_names),
                       tokenplan_window_has_state(self, "squeeze-hours", "true")});
}

static void change_colors(GSimpleAction *action, GVariant *value, gpointer self)
{
    int coloring = tokenplan_find_choice(value, tpn_coloring_names);
    if (coloring < 0 || tokenplan_window_content(self) == NULL)
        return;
    const char *const lacks[] = {[TPN_COLOR_BY_FAMILY] = _("No operation has a family"),
                                 [TPN_COLOR_BY_CUSTOMER] = _("No job has a customer"),
                                 [TPN_COLOR_BY_LATENESS] = _("No job has a due date")};
    const TpnPlan *plan = tokenplan_shown_plans_get_charted(tokenplan_window_shown_plans(self));
    if (plan != NULL && !tpn_coloring_suits(coloring, plan)) {
        tokenplan_window_toast(self, lacks[coloring], NULL, NULL);
        return;
    }
    g_simple_action_set_state(action, value);
    apply_look(self);
}

static void change_squeeze(GSimpleAction *action, GVariant *value, gpointer self)
{
    if (tokenplan_window_content(self) == NULL)
        return;
    g_simple_action_set_state(action, value);
    apply_look(self);
}

static void on_switch_rows(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_window_change_state(self, "chart-rows",
                                  tokenplan_window_has_state(self, "chart-rows", "'entities'")
                                      ? "'resources'"
                                      : "'entities'");
}

static void change_critical_path(GSimpleAction *action, GVariant *value, gpointer self)
{
    if (tokenplan_window_content(self) == NULL)
        return;
    g_simple_action_set_state(action, value);
    tokenplan_shown_plans_show_critical_path(tokenplan_window_shown_plans(self),
                                             g_variant_get_boolean(value));
}

static void change_tables(GSimpleAction *action, GVariant *value, gpointer self)
{
    if (tokenplan_window_content(self) == NULL)
        return;
    g_simple_action_set_state(action, value);
    tokenplan_schedule_pane_show_tables(tokenplan_window_schedule_pane(self),
                                        g_variant_get_boolean(value));
}

static void on_search(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_window_change_state(self, "view", "'schedule'");
    tokenplan_schedule_pane_begin_search(tokenplan_window_schedule_pane(self));
}

static void on_zoom(GSimpleAction *action, GVariant *factor, gpointer self)
{
    if (g_variant_get_double(factor) >= 0)
        tokenplan_workspace_zoom(tokenplan_window_get_workspace(self),
                                 g_variant_get_double(factor));
}

static void on_select_operation(GSimpleAction *action, GVariant *task, gpointer self)
{
    tokenplan_shown_plans_select_task(tokenplan_window_shown_plans(self),
                                      (guint)g_variant_get_int32(task));
}

static void on_select_job(GSimpleAction *action, GVariant *job, gpointer self)
{
    tokenplan_shown_plans_select_job(tokenplan_window_shown_plans(self),
                                     (guint)g_variant_get_int32(job));
}

/* Between the last job and the first comes none. */
static void on_neighbouring_job(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    guint count = content->decomposition->subnets->len;
    guint step = g_str_equal(g_action_get_name(G_ACTION(action)), "next-job") ? 1 : count;
    tokenplan_shown_plans_select_job(tokenplan_window_shown_plans(self),
                                     (MIN(content->selected_subnet, count) + step) % (count + 1));
}

static void on_neighbouring_pane(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_focus_next_pane(GTK_WIDGET(tokenplan_window_get_workspace(self)),
                              g_str_equal(g_action_get_name(G_ACTION(action)), "next-pane") ? 1
                                                                                            : -1);
}

static void add_actions(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"view", NULL, "s", "'net'", change_view},
        {"view-floor", on_view_floor},
        {"present", NULL, NULL, "false", change_present},
        {"chart-rows", NULL, "s", "'resources'", change_rows},
        {"switch-rows", on_switch_rows},
        {"chart-colors", NULL, "s", "'job'", change_colors},
        {"squeeze-hours", NULL, NULL, "false", change_squeeze},
        {"critical-path", NULL, NULL, "false", change_critical_path},
        {"show-tables", NULL, NULL, "true", change_tables},
        {"search-chart", on_search},
        {"zoom-plan", on_zoom, "d"},
        {"select-operation", on_select_operation, "i"},
        {"select-job", on_select_job, "i"},
        {"next-job", on_neighbouring_job},
        {"previous-job", on_neighbouring_job},
        {"next-pane", on_neighbouring_pane},
        {"previous-pane", on_neighbouring_pane},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

/* Its Net view would be a few closed strips. */
static gboolean is_best_seen_as_floor(const TokenplanContent *content)
{
    return tpn_net_has_floor(content->net) && tpn_scene_is_large(content->scene) &&
           content->scene->n_lanes > 0 && tpn_scene_is_folded(content->scene, 0);
}

static void reset_actions(TokenplanWindow *self)
{
    if (tokenplan_window_has_state(self, "present", "true"))
        gtk_window_unfullscreen(GTK_WINDOW(self));
    tokenplan_window_set_state(self, "present", "false");
    tokenplan_window_set_state(self, "view", "'net'");
    tokenplan_window_set_state(self, "critical-path", "false");
    tokenplan_window_set_state(self, "show-tables", "true");
    tokenplan_window_set_state(self, "chart-colors", "'job'");
    tokenplan_window_set_state(self, "squeeze-hours", "false");
    tokenplan_window_change_state(
        self, "chart-rows",
        tpn_net_has_floor(tokenplan_window_content(self)->net) ? "'entities'" : "'resources'");
    if (is_best_seen_as_floor(tokenplan_window_content(self)))
        tokenplan_window_change_state(self, "view", "'floor'");
}

static void update_actions(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    gboolean has_floor = content != NULL && tpn_net_has_floor(content->net);
    tokenplan_window_enable(
        self,
        "view present chart-rows switch-rows show-tables zoom-plan select-job "
        "next-job previous-job next-pane previous-pane chart-colors squeeze-hours",
        content != NULL);
    tokenplan_window_enable(self, "view-floor", has_floor);
    tokenplan_window_enable(self, "critical-path select-operation",
                            tokenplan_window_has_plan(self));
    tokenplan_window_enable(self, "search-chart",
                            tokenplan_window_has_plan(self) &&
                                tokenplan_window_has_state(self, "present", "false"));
    if (!has_floor && tokenplan_window_has_state(self, "view", "'floor'"))
        tokenplan_window_change_state(self, "view", "'net'");
}

const TokenplanActionArea tokenplan_view_actions = {add_actions, reset_actions, update_actions};
