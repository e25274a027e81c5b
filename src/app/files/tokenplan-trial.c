#include "tokenplan-trial.h"

#include <glib/gi18n.h>

#define MAX_WARNINGS 4

gboolean tokenplan_format_has_options(const char *format)
{
    return format != NULL &&
           g_strv_contains((const char *const[]){"table", "xlsx", "scenario", "taillard", NULL},
                           format);
}

static char *describe(const TpnNet *net, const GPtrArray *warnings)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Entities: %u · Transitions: %u · Objective: %s"), net->entities->len,
                    net->transitions->len, tpn_objective_label(net->objective));
    for (guint w = 0; w < MIN(warnings->len, MAX_WARNINGS); w++)
        g_string_append_printf(text, "\n%s", (const char *)warnings->pdata[w]);
    if (warnings->len > MAX_WARNINGS)
        g_string_append(text, "\n…");
    return g_string_free(text, FALSE);
}

static void try_in_thread(GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
    const TokenplanInput *input = data;
    TokenplanTrial *trial = g_new0(TokenplanTrial, 1);
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnSource) source = tokenplan_input_load(input, &error);
    g_autoptr(TpnNet) net = NULL;
    if (source != NULL) {
        /* The dialog's title says where the file is. */
        g_free(source->name);
        source->name = tokenplan_input_name(input);
        net = tpn_read_net(source, &input->options, NULL, &error);
        trial->format = source->format;
        if (source->format == NULL || source->archive != NULL ||
            g_str_equal(source->format, "table"))
            trial->preview = tpn_preview_take(source, &input->options);
        if (source->format == NULL && trial->preview != NULL) {
            trial->format = "table";
            g_clear_error(&error);
            tpn_source_fail(source, &error, TPN_ERROR_INVALID, 0,
                            _("the format is unknown; if this is a table, choose the column that "
                              "names the jobs"));
        }
    }
    trial->succeeded = net != NULL;
    trial->report = net != NULL ? describe(net, source->warnings) : g_strdup(error->message);
    g_task_return_pointer(task, trial, (GDestroyNotify)tokenplan_trial_free);
}

void tokenplan_trial_async(const TokenplanInput *input, GCancellable *cancellable,
                           GAsyncReadyCallback on_done, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, on_done, data);
    g_task_set_task_data(task, tokenplan_input_copy(input, NULL),
                         (GDestroyNotify)tokenplan_input_free);
    g_task_run_in_thread(task, try_in_thread);
}

TokenplanTrial *tokenplan_trial_finish(GAsyncResult *result)
{
    return g_task_propagate_pointer(G_TASK(result), NULL);
}

void tokenplan_trial_free(TokenplanTrial *trial)
{
    g_clear_pointer(&trial->preview, tpn_preview_free);
    g_free(trial->report);
    g_free(trial);
}

void tokenplan_trial_show(gboolean succeeded, const char *report, GtkLabel *label,
                          GtkWidget *accept_button)
{
    gtk_label_set_label(label, report);
    gtk_widget_set_css_classes(GTK_WIDGET(label),
                               (const char *[]){succeeded ? NULL : "error", NULL});
    gtk_widget_set_sensitive(accept_button, succeeded);
}
