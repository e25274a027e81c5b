/* The actions that keep, name, delete and compare schedules. */
#include "tokenplan-portal.h"
#include "tokenplan-schedule-actions.h"
#include "tpn-checker.h"
#include "tpn-schedule-file.h"

#include <glib/gi18n.h>

#define BASELINE_KEY "tokenplan-baseline-search"
#define BASELINE_TIME_LIMIT 20.0

static guint shown_index(TokenplanWindow *self)
{
    return tokenplan_document_shown_index(tokenplan_window_document(self));
}

static void change_schedule(GSimpleAction *action, GVariant *value, gpointer self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    guint index = (guint)g_variant_get_int32(value);
    if (content == NULL || index >= content->net->schedules->len)
        return;
    /* Choosing the plan that is compared with swaps the two. */
    TokenplanShownPlans *shown_plans = tokenplan_window_shown_plans(self);
    if (tokenplan_shown_plans_get_compared(shown_plans) == content->net->schedules->pdata[index])
        tokenplan_shown_plans_compare_with(
            shown_plans, shown_index(self) != TPN_NONE ? content->schedule : NULL);
    tokenplan_document_show_schedule(tokenplan_window_document(self), index);
}

static void on_keep(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    g_autoptr(TpnSchedule) copy = tpn_schedule_copy(content->schedule);
    g_clear_pointer(&copy->name, g_free);
    tokenplan_document_add_schedule(tokenplan_window_document(self), copy);
    g_autofree char *text = g_strdup_printf(_("Kept as “%s”"), copy->name);
    tokenplan_window_toast(self, text, NULL, NULL);
}

static void on_ask_name(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_plan_menu_ask_name(
        tokenplan_schedule_pane_get_menu(tokenplan_window_schedule_pane(self)));
}

static void on_rename(GSimpleAction *action, GVariant *name, gpointer self)
{
    tokenplan_document_rename_schedule(tokenplan_window_document(self), shown_index(self),
                                       g_variant_get_string(name, NULL));
}

static void on_delete(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    TokenplanDocument *document = tokenplan_window_document(self);
    g_autofree char *name = tokenplan_document_schedule_name(document, shown_index(self));
    g_autofree char *text = g_strdup_printf(_("“%s” deleted"), name);
    tokenplan_player_set_playing(
        tokenplan_workspace_get_player(tokenplan_window_get_workspace(self)), FALSE);
    tokenplan_document_delete_schedule(document, shown_index(self));
    tokenplan_window_toast(self, text, _("_Undo"), "win.undo");
}

static TpnSchedule *read_schedule(const TpnNet *net, GFile *file, GError **error)
{
    g_autofree char *path = g_file_get_path(file);
    g_autofree char *uri = g_file_get_uri(file);
    g_autoptr(TpnSource) source = tpn_source_load(path != NULL ? path : uri, error);
    g_autoptr(TpnSchedule) schedule =
        source != NULL ? tpn_schedule_file_read(source, net, error) : NULL;
    if (schedule == NULL || !tpn_check_schedule(net, schedule, NULL, error))
        return NULL;
    return g_steal_pointer(&schedule);
}

static void on_schedule_chosen(GtkWindow *window, GFile *file, gpointer data)
{
    TokenplanWindow *self = TOKENPLAN_WINDOW(window);
    const TokenplanContent *content = tokenplan_window_content(self);
    if (file == NULL || content == NULL)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnSchedule) schedule = read_schedule(content->net, file, &error);
    if (schedule == NULL) {
        tokenplan_show_message(window, _("Could Not Add the Schedule"), error->message);
        return;
    }
    schedule->revision = content->revision;
    tokenplan_document_keep(tokenplan_window_document(self), schedule);
}

static void on_open(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    GFile *file = tokenplan_window_content(self)->file;
    g_autoptr(GFile) folder = file != NULL ? tokenplan_folder_for_user(file) : NULL;
    tokenplan_choose_file_to_open(self, _("Choose a Schedule File"), folder, on_schedule_chosen);
}

static void compare_with(TokenplanWindow *self, TpnSchedule *schedule)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    g_autoptr(GError) error = NULL;
    if (schedule != NULL && (schedule == content->schedule || !tpn_schedule_has_plan(schedule) ||
                             !tpn_check_schedule(content->net, schedule, NULL, &error))) {
        tokenplan_window_toast(self,
                               schedule == content->schedule ? _("That plan is the one shown")
                               : tpn_schedule_has_plan(schedule)
                                   ? _("That plan no longer fits the net")
                                   : _("That search found no plan"),
                               NULL, NULL);
        return;
    }
    tokenplan_shown_plans_compare_with(tokenplan_window_shown_plans(self), schedule);
    tokenplan_window_update_actions(self);
    if (schedule == NULL)
        return;
    tokenplan_tables_show_page(
        tokenplan_schedule_pane_get_tables(tokenplan_window_schedule_pane(self)), "compare");
    tokenplan_window_change_state(self, "view", "'schedule'");
}

static void change_compare(GSimpleAction *action, GVariant *value, gpointer self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    guint index = (guint)g_variant_get_int32(value);
    if (content != NULL)
        compare_with(self, index < content->net->schedules->len
                               ? content->net->schedules->pdata[index]
                               : NULL);
}

typedef struct {
    GWeakRef workspace;
    guint64 revision;
} BaselineSearch;

static void on_baseline_found(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autofree BaselineSearch *search = data;
    g_autoptr(TpnSchedule) schedule = tpn_solve_finish(result);
    g_autoptr(GtkWidget) workspace = g_weak_ref_get(&search->workspace);
    g_weak_ref_clear(&search->workspace);
    if (workspace == NULL || gtk_widget_get_root(workspace) == NULL)
        return;
    TokenplanWindow *self = TOKENPLAN_WINDOW(gtk_widget_get_root(workspace));
    g_object_set_data(G_OBJECT(workspace), BASELINE_KEY, NULL);
    tokenplan_window_update_actions(self);
    if (search->revision != tokenplan_window_content(self)->revision) {
        tokenplan_window_toast(self, _("The net changed while the baseline was made"), NULL, NULL);
    } else if (!tpn_schedule_has_plan(schedule)) {
        tokenplan_window_toast(self, _("First come, first served finds no plan for this net"), NULL,
                               NULL);
    } else {
        schedule->name = g_strdup(_("First come, first served"));
        schedule->revision = search->revision;
        tokenplan_document_add_schedule(tokenplan_window_document(self), schedule);
        compare_with(self, schedule);
    }
}

static void cancel_search(gpointer cancellable)
{
    g_cancellable_cancel(cancellable);
    g_object_unref(cancellable);
}

static void on_compare_baseline(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    for (guint s = 0; s < content->net->schedules->len; s++) {
        TpnSchedule *kept = content->net->schedules->pdata[s];
        if (g_strcmp0(kept->method, tpn_method_names[TPN_METHOD_FCFS]) == 0 &&
            !kept->is_out_of_date && tpn_schedule_has_plan(kept) &&
            tpn_check_schedule(content->net, kept, NULL, NULL)) {
            compare_with(self, kept);
            return;
        }
    }
    TpnSolveOptions options = TPN_SOLVE_OPTIONS_INIT;
    options.method = TPN_METHOD_FCFS;
    options.objective = content->schedule->objective;
    options.time_limit = BASELINE_TIME_LIMIT;
    BaselineSearch *search = g_new0(BaselineSearch, 1);
    search->revision = content->revision;
    g_weak_ref_init(&search->workspace, tokenplan_window_get_workspace(self));
    GCancellable *cancellable = g_cancellable_new();
    g_object_set_data_full(G_OBJECT(tokenplan_window_get_workspace(self)), BASELINE_KEY,
                           cancellable, cancel_search);
    tpn_solve_async(content->net, &options, cancellable, NULL, on_baseline_found, search);
    tokenplan_window_update_actions(self);
}

static void add_actions(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"show-schedule", NULL, "i", "-1", change_schedule},
        {"keep-schedule", on_keep},
        {"ask-schedule-name", on_ask_name},
        {"rename-schedule", on_rename, "s"},
        {"delete-schedule", on_delete},
        {"open-schedule", on_open},
        {"compare", NULL, "i", "-1", change_compare},
        {"compare-baseline", on_compare_baseline},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

static void update_actions(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    gboolean has_plan = tokenplan_window_has_plan(self);
    gboolean may_edit = content != NULL && !(content->locks & TOKENPLAN_LOCK_PRESENTING);
    guint shown = content != NULL ? shown_index(self) : TPN_NONE;
    guint compared = content != NULL
                         ? tokenplan_document_find_schedule(tokenplan_window_document(self),
                                                            tokenplan_shown_plans_get_compared(
                                                                tokenplan_window_shown_plans(self)))
                         : TPN_NONE;
    tokenplan_window_enable(self, "show-schedule", content != NULL && !content->is_solving);
    tokenplan_window_enable(self, "open-schedule", may_edit && !content->is_solving);
    tokenplan_window_enable(self, "keep-schedule", may_edit && has_plan);
    tokenplan_window_enable(self, "ask-schedule-name rename-schedule delete-schedule",
                            may_edit && shown != TPN_NONE);
    tokenplan_window_enable(self, "compare", has_plan);
    tokenplan_window_enable(self, "compare-baseline",
                            has_plan &&
                                g_object_get_data(G_OBJECT(tokenplan_window_get_workspace(self)),
                                                  BASELINE_KEY) == NULL);
    g_simple_action_set_state(tokenplan_window_action(self, "show-schedule"),
                              g_variant_new_int32((int)shown));
    g_simple_action_set_state(tokenplan_window_action(self, "compare"),
                              g_variant_new_int32((int)compared));
}

const TokenplanActionArea tokenplan_plan_actions = {add_actions, NULL, update_actions};
