#include "tokenplan-import-task.h"

#include "tokenplan-document-files.h"
#include "tpn-plant-import.h"
#include "tpn-sheet.h"
#include "tpn-workbook.h"

#include <glib/gi18n.h>

#define PROGRESS_STEPS 1000

typedef struct {
    TokenplanInput *input;
    TokenplanImportTaskGoal goal;
    GCancellable *cancellable; /* the task's */
    TpnWatch watch;
    int progress; /* atomic */
} Job;

gboolean tokenplan_format_has_options(const char *format)
{
    return format != NULL && g_strv_contains((const char *const[]){"table", "xlsx", "scenario",
                                                                   "taillard", "matrix", NULL},
                                             format);
}

char *tokenplan_without_flags(const char *message)
{
    g_autoptr(GRegex) flags = g_regex_new(
        " ?[(（]--[a-z-]+[^()（）]*[)）]|[,、(（][^,、(（\n]*--column \".*", 0, 0, NULL);
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    return g_regex_replace_literal(flags, valid, -1, 0, "", 0, NULL);
}

static char *describe(const TpnNet *net, const TpnSource *source)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Entities: %u · Transitions: %u · Objective: %s"), net->entities->len,
                    net->transitions->len, tpn_objective_label(net->objective));
    if (source->summary != NULL)
        g_string_append_printf(text, "\n%s", source->summary);
    for (guint w = 0; w < source->warnings->len; w++)
        g_string_append_printf(text, "\n%s", (const char *)source->warnings->pdata[w]);
    return g_string_free(text, FALSE);
}

static void free_job(gpointer data)
{
    tokenplan_input_free(((Job *)data)->input);
    g_free(data);
}

static gboolean on_progress(double share, gpointer data)
{
    Job *job = data;
    int progress = (int)(share * PROGRESS_STEPS);
    if (progress != g_atomic_int_get(&job->progress))
        g_atomic_int_set(&job->progress, progress);
    return !g_cancellable_is_cancelled(job->cancellable);
}

/* Text of no known format may be a table whose headers the user can explain. */
static void take_preview(TokenplanImportTask *import, TpnSource *source, const Job *job,
                         GError **error)
{
    import->format = source->format;
    import->is_code_page = source->is_code_page;
    import->has_instances = source->has_instances;
    import->missing_map = g_steal_pointer(&source->missing_map);
    if (g_error_matches(*error, TPN_ERROR, TPN_ERROR_INVALID) &&
        (source->format == NULL || g_str_equal(source->format, "table")))
        import->preview = tpn_sheet_take_preview(source, &job->input->options);
    else
        import->preview = g_steal_pointer(&source->preview);
    if (source->format == NULL && import->preview != NULL)
        import->format = "table";
    /* A message that asks for the encoding is the more useful one. */
    if (source->format == NULL && import->preview != NULL && source->misreading == NULL) {
        g_clear_error(error);
        tpn_source_fail(source, error, TPN_ERROR_INVALID, 0,
                        _("the format is unknown; if this is a table, choose the column that "
                          "names the jobs"));
    }
    import->can_be_mended = g_error_matches(*error, TPN_ERROR, TPN_ERROR_INVALID) &&
                            (tokenplan_format_has_options(import->format) ||
                             (import->format != NULL && source->misreading != NULL));
    /* Another number of vehicles may fit. */
    import->can_be_mended |= g_error_matches(*error, TPN_ERROR, TPN_ERROR_LIMIT) &&
                             g_strcmp0(import->format, "scenario") == 0;
}

/* Text that cannot be decoded is loaded byte by byte, so that the user can name its encoding. */
static TpnSource *load(const Job *job, GError **error)
{
    TpnSource *source = tokenplan_input_load(job->input, error);
    if (!g_error_matches(*error, TPN_ERROR, TPN_ERROR_INVALID))
        return source;
    TokenplanInput lenient = *job->input;
    lenient.options.encoding = "ISO-8859-1";
    source = tokenplan_input_load(&lenient, NULL);
    if (source != NULL) {
        source->misreading = g_strdup((*error)->message);
        g_clear_error(error);
    }
    return source;
}

static GStrv list_sheets(TpnSource *source)
{
    guint n_warnings = source->warnings->len;
    g_autoptr(TpnWorkbook) workbook =
        tpn_workbook_recognise(source) ? tpn_workbook_open(source, NULL) : NULL;
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (guint s = 0; workbook != NULL && s < tpn_workbook_n_sheets(workbook); s++)
        g_strv_builder_add(names, tpn_workbook_sheet_name(workbook, s));
    g_ptr_array_set_size(source->warnings, (int)n_warnings);
    return g_strv_builder_end(names);
}

static void read_in_thread(GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    TokenplanImportTask *import = g_new0(TokenplanImportTask, 1);
    g_autoptr(GError) error = NULL;
    g_autofree char *stamp = tokenplan_file_stamp(job->input->file);
    g_autoptr(TpnSource) source = load(job, &error);
    g_autoptr(TpnNet) net = NULL;
    const char *format = job->input->options.format;
    import->is_plant = source != NULL && (format != NULL ? g_str_equal(format, "plant")
                                                         : tpn_plant_recognise(source));
    if (import->is_plant) {
        g_task_return_pointer(task, import, (GDestroyNotify)tokenplan_import_task_free);
        return;
    }
    if (source != NULL) {
        /* The window's title says where the file is. */
        g_free(source->name);
        source->name = tokenplan_input_name(job->input);
        net = tpn_read_net(source, &job->input->options, NULL, &error);
        take_preview(import, source, job, &error);
        import->sheets = list_sheets(source);
        g_clear_pointer(&source->text, g_free);
    }
    import->succeeded = net != NULL;
    g_autofree char *report = net != NULL ? describe(net, source) : g_strdup(error->message);
    import->report = tokenplan_without_flags(report);
    if (net != NULL && job->goal == TOKENPLAN_IMPORT_TASK_OPEN && on_progress(1, job))
        import->document =
            tokenplan_document_new_for_source(g_steal_pointer(&net), job->input, source, stamp);
    g_task_return_pointer(task, import, (GDestroyNotify)tokenplan_import_task_free);
}

GAsyncResult *tokenplan_import_task_async(const TokenplanInput *input, TokenplanImportTaskGoal goal,
                                          GCancellable *cancellable, GAsyncReadyCallback on_done,
                                          gpointer data)
{
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, on_done, data);
    Job *job = g_new(Job, 1);
    *job = (Job){tokenplan_input_copy(input, NULL), goal, cancellable, {on_progress, job}};
    job->input->options.watch = &job->watch;
    g_task_set_task_data(task, job, free_job);
    g_task_run_in_thread(task, read_in_thread);
    return G_ASYNC_RESULT(task);
}

double tokenplan_import_task_get_progress(GAsyncResult *running)
{
    Job *job = g_task_get_task_data(G_TASK(running));
    return g_atomic_int_get(&job->progress) / (double)PROGRESS_STEPS;
}

TokenplanImportTask *tokenplan_import_task_finish(GAsyncResult *result)
{
    return g_task_propagate_pointer(G_TASK(result), NULL);
}

void tokenplan_import_task_free(TokenplanImportTask *import)
{
    g_clear_pointer(&import->preview, tpn_preview_free);
    g_clear_object(&import->document);
    g_strfreev(import->sheets);
    g_free(import->missing_map);
    g_free(import->report);
    g_free(import);
}

void tokenplan_import_task_show(gboolean succeeded, const char *report, GtkLabel *label,
                                GtkWidget *accept_button)
{
    gtk_label_set_label(label, report);
    gtk_widget_set_css_classes(GTK_WIDGET(label),
                               (const char *[]){succeeded ? NULL : "error", NULL});
    gtk_widget_set_sensitive(accept_button, succeeded);
}
