/* The actions that export and print. Exports are made in a thread, from a copy of the net. */
#include "tokenplan-printing.h"
#include "tokenplan-schedule-actions.h"
#include "tpn-report.h"
#include "tpn-save.h"

#include <glib/gi18n.h>

#define PRINT_SETTINGS_KEY "tokenplan-print-settings"

typedef struct {
    gboolean is_of_net;
    TpnExportKind kind;
    const char *action;
} Offer;

static const Offer offers[] = {
    {FALSE, TPN_EXPORT_REPORT, "plan"}, {FALSE, TPN_EXPORT_HTML, "plan"},
    {FALSE, TPN_EXPORT_XLSX, "plan"},   {FALSE, TPN_EXPORT_CSV, "plan"},
    {FALSE, TPN_EXPORT_SVG, "chart"},   {FALSE, TPN_EXPORT_PDF, "chart"},
    {FALSE, TPN_EXPORT_PNG, "chart"},   {TRUE, TPN_EXPORT_SVG, "net"},
    {TRUE, TPN_EXPORT_PDF, "net"},      {TRUE, TPN_EXPORT_PNG, "net"},
};

typedef struct {
    const Offer *offer;
    char *path;
    TpnNet *net;
    TpnNetView view;
    TpnSchedule *schedules[2]; /* the plan's and the baseline's, or NULL */
    TpnGanttGrouping grouping;
    TpnGanttLook look;
} Job;

static const Offer *find_offer(const char *action, const char *suffix)
{
    for (gsize o = 0; o < G_N_ELEMENTS(offers); o++)
        if (g_str_equal(action, offers[o].action) &&
            g_str_equal(suffix, tpn_export_suffixes[offers[o].kind]))
            return &offers[o];
    return NULL;
}

static TpnHandout make_handout(TokenplanWindow *self)
{
    TokenplanShownPlans *shown_plans = tokenplan_window_shown_plans(self);
    return (TpnHandout){tokenplan_shown_plans_get_plan(shown_plans),
                        tokenplan_shown_plans_get_baseline(shown_plans),
                        tokenplan_window_has_state(self, "chart-rows", "'entities'")
                            ? TPN_GANTT_BY_ENTITY
                            : TPN_GANTT_BY_RESOURCE,
                        tokenplan_gantt_view_get_look(tokenplan_schedule_pane_get_chart(
                            tokenplan_window_schedule_pane(self)))};
}

static void free_job(gpointer data)
{
    Job *job = data;
    g_clear_pointer(&job->schedules[0], tpn_schedule_unref);
    g_clear_pointer(&job->schedules[1], tpn_schedule_unref);
    tpn_net_free(job->net);
    g_free(job->path);
    g_free(job);
}

static GString *make_bytes(const Job *job, GError **error)
{
    if (job->offer->is_of_net)
        return tpn_export_net(job->net, (int)job->view, job->offer->kind, error);
    g_autoptr(TpnPlan) plan = tpn_plan_new(job->net, job->schedules[0], error);
    g_autoptr(TpnPlan) baseline =
        job->schedules[1] != NULL ? tpn_plan_new(job->net, job->schedules[1], NULL) : NULL;
    TpnHandout handout = {plan, baseline, job->grouping, job->look};
    return plan != NULL ? tpn_export_plan(&handout, job->offer->kind, error) : NULL;
}

static void run_job(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Job *job = data;
    GError *error = NULL;
    g_autoptr(GString) bytes = make_bytes(job, &error);
    if (bytes != NULL && tpn_save_text(job->path, bytes, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_exported(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(GtkWindow) window = data;
    const Job *job = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(job->path);
    g_autofree char *text = g_strdup_printf(_("Exported “%s”"), name);
    gboolean is_open = gtk_window_get_application(window) != NULL;
    if (!g_task_propagate_boolean(G_TASK(result), &error))
        tokenplan_show_message(is_open ? window : NULL, _("Could Not Export"), error->message);
    else if (is_open)
        tokenplan_window_toast(TOKENPLAN_WINDOW(window), text, NULL, NULL);
    g_application_release(g_application_get_default());
}

static gboolean is_file_at(GFile *file, const char *path)
{
    const char *own = file != NULL ? g_file_peek_path(file) : NULL;
    return own != NULL && tpn_is_same_file(own, path);
}

static const char *find_obstacle(TokenplanWindow *self, const Offer *offer, const char *path)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    if (path == NULL)
        return _("Choose a folder on this computer.");
    if (is_file_at(content->file, path) ||
        (content->input != NULL && is_file_at(content->input->file, path)))
        return _("This is the file that the net came from. Choose another name.");
    return offer->is_of_net || tokenplan_window_has_plan(self)
               ? NULL
               : _("There is no plan that fits the net.");
}

static void export_to(TokenplanWindow *self, GFile *file, const Offer *offer)
{
    const char *obstacle = find_obstacle(self, offer, g_file_peek_path(file));
    if (obstacle != NULL) {
        tokenplan_show_message(GTK_WINDOW(self), _("Could Not Export"), obstacle);
        return;
    }
    Job *job = g_new(Job, 1);
    *job = (Job){offer, g_file_get_path(file), tpn_net_copy(tokenplan_window_content(self)->net),
                 tokenplan_window_has_state(self, "show-subnets", "true") ? TPN_VIEW_SUBNETS
                                                                          : TPN_VIEW_WHOLE};
    if (!offer->is_of_net) {
        TpnHandout handout = make_handout(self);
        job->grouping = handout.grouping;
        job->look = handout.look;
        job->schedules[0] = tpn_schedule_copy(handout.plan->schedule);
        if (handout.baseline != NULL)
            job->schedules[1] = tpn_schedule_copy(handout.baseline->schedule);
    }
    /* Quitting waits for the file. */
    g_application_hold(g_application_get_default());
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_exported, g_object_ref(self));
    g_task_set_task_data(task, job, free_job);
    g_task_run_in_thread(task, run_job);
}

/* NULL if that action writes no file with such a suffix. */
static const Offer *find_offer_for(const char *action, const char *path)
{
    int kind = path != NULL ? tpn_export_kind_of(path) : -1;
    return kind >= 0 ? find_offer(action, tpn_export_suffixes[kind]) : NULL;
}

/* A suffix that the user typed counts for more than the menu's. */
static void on_file_chosen(GtkWindow *window, GFile *file, gpointer data)
{
    const Offer *asked = data;
    if (file == NULL || tokenplan_window_content(TOKENPLAN_WINDOW(window)) == NULL)
        return;
    const Offer *typed = find_offer_for(asked->action, g_file_peek_path(file));
    export_to(TOKENPLAN_WINDOW(window), file, typed != NULL ? typed : asked);
}

static void on_export(GSimpleAction *action, GVariant *suffix, gpointer self)
{
    const Offer *offer = find_offer(g_action_get_name(G_ACTION(action)) + strlen("export-"),
                                    g_variant_get_string(suffix, NULL));
    if (offer == NULL)
        return;
    gboolean is_chart = g_str_equal(offer->action, "chart");
    /* So that the three kinds of PDF do not suggest one name. */
    const char *word = offer->is_of_net ? C_("file name", "net")
                       : is_chart       ? C_("file name", "chart")
                                        : C_("file name", "plan");
    g_autofree char *ending = g_strdup_printf("-%s.%s", word, tpn_export_suffixes[offer->kind]);
    tokenplan_window_choose_export(self,
                                   offer->is_of_net ? _("Export the Net")
                                   : is_chart       ? _("Export the Chart")
                                                    : _("Export the Plan"),
                                   ending, on_file_chosen, (gpointer)offer);
}

/* For scripts: ("plan", "chart" or "net", a path whose suffix is the format). */
static void on_export_to(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const char *what = NULL;
    const char *path = NULL;
    g_variant_get(parameter, "(&s&s)", &what, &path);
    const Offer *offer = find_offer_for(what, path);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    if (offer != NULL)
        export_to(self, file, offer);
    else
        tokenplan_show_message(self, _("Could Not Export"), _("There is no such kind of export."));
}

static void on_printed(GtkPrintOperation *printing, GtkPrintOperationResult result,
                       GtkWindow *window)
{
    g_autoptr(GError) error = NULL;
    if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
        gtk_print_operation_get_error(printing, &error);
    if (error != NULL)
        tokenplan_show_message(window, _("Could Not Print"), error->message);
    GtkPrintSettings *settings = gtk_print_operation_get_print_settings(printing);
    if (result == GTK_PRINT_OPERATION_RESULT_APPLY && settings != NULL)
        g_object_set_data_full(G_OBJECT(window), PRINT_SETTINGS_KEY, g_object_ref(settings),
                               g_object_unref);
}

static void on_print(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    TpnHandout handout = make_handout(self);
    g_autoptr(GError) error = NULL;
    if (!tpn_report_check_size(handout.plan, &error)) {
        tokenplan_show_message(self, _("Could Not Print"), error->message);
        return;
    }
    g_autoptr(GtkPrintOperation) printing = tokenplan_new_printing(&handout);
    gtk_print_operation_set_print_settings(printing, g_object_get_data(self, PRINT_SETTINGS_KEY));
    gtk_print_operation_set_allow_async(printing, TRUE);
    g_signal_connect_object(printing, "done", G_CALLBACK(on_printed), self, G_CONNECT_DEFAULT);
    gtk_print_operation_run(printing, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, self, NULL);
}

static void add_actions(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"export-plan", on_export, "s"},
        {"export-chart", on_export, "s"},
        {"export-net", on_export, "s"},
        {"export-to", on_export_to, "(ss)"},
        {"print", on_print},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

static void update_actions(TokenplanWindow *self)
{
    tokenplan_window_enable(self, "export-net export-to", tokenplan_window_content(self) != NULL);
    tokenplan_window_enable(self, "export-plan export-chart print",
                            tokenplan_window_has_plan(self));
}

const TokenplanActionArea tokenplan_export_actions = {add_actions, NULL, update_actions};
