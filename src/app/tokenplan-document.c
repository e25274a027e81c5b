#include "tokenplan-document.h"

#include "tpn-formats.h"
#include "tpn-layout.h"
#include "tpn-problems.h"
#include "tpn-save.h"

#include <glib/gi18n.h>

struct _TokenplanDocument {
    GObject parent_instance;
    TokenplanContent content;
    GCancellable *solving;
};

G_DEFINE_FINAL_TYPE(TokenplanDocument, tokenplan_document, G_TYPE_OBJECT)

enum {
    CHANGED,
    SCHEDULE_CHANGED,
    PROGRESS,
    SELECTED,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

const TokenplanContent *tokenplan_document_content(TokenplanDocument *self)
{
    return &self->content;
}

static void show(TokenplanDocument *self, TpnSchedule *schedule)
{
    TokenplanContent *content = &self->content;
    if (schedule == content->schedule)
        return;
    g_clear_pointer(&content->schedule, tpn_schedule_unref);
    g_clear_pointer(&content->timeline, tpn_timeline_free);
    g_clear_pointer(&content->misfit, g_free);
    content->schedule = tpn_schedule_ref(schedule);
    g_autoptr(GError) error = NULL;
    if (tpn_schedule_has_plan(schedule))
        content->timeline = tpn_timeline_new(content->net, content->incidence, schedule, &error);
    if (error != NULL)
        content->misfit = g_strdup(error->message);
    g_signal_emit(self, signals[SCHEDULE_CHANGED], 0);
}

void tokenplan_document_show_schedule(TokenplanDocument *self, guint index)
{
    g_return_if_fail(index < self->content.net->schedules->len);
    show(self, self->content.net->schedules->pdata[index]);
}

TokenplanDocument *tokenplan_document_load(const TokenplanInput *input, GError **error)
{
    g_autoptr(TokenplanDocument) self = g_object_new(TOKENPLAN_TYPE_DOCUMENT, NULL);
    TokenplanContent *content = &self->content;
    g_autoptr(TpnSource) source = tokenplan_input_load(input, error);
    if (source != NULL)
        content->net = tpn_read_net(source, &input->options, &content->is_imported, error);
    if (source == NULL || content->net == NULL)
        return NULL;
    content->warnings = g_ptr_array_ref(source->warnings);
    content->input = tokenplan_input_copy(input, NULL);
    content->format = source->format;
    /* Typed or pasted text is in no file yet. */
    content->is_modified = input->text != NULL;
    if (!content->is_imported && source->path != NULL)
        content->file = g_object_ref(input->file);
    content->incidence = tpn_incidence_new(content->net);
    content->decomposition = tpn_decomposition_new(content->net, content->incidence);
    content->problems = tpn_find_problems(content->net, content->incidence);
    tpn_lay_out(content->net, content->incidence, content->decomposition);
    content->scene = tpn_scene_new(content->net, content->incidence, content->decomposition);
    if (content->net->schedules->len > 0)
        tokenplan_document_show_schedule(self, content->net->schedules->len - 1);
    return g_steal_pointer(&self);
}

static void load_in_thread(GTask *task, gpointer source, gpointer input, GCancellable *cancellable)
{
    GError *error = NULL;
    TokenplanDocument *document = tokenplan_document_load(input, &error);
    if (document != NULL)
        g_task_return_pointer(task, document, g_object_unref);
    else
        g_task_return_error(task, error);
}

void tokenplan_document_load_async(const TokenplanInput *input, GCancellable *cancellable,
                                   GAsyncReadyCallback on_done, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, on_done, data);
    g_task_set_task_data(task, tokenplan_input_copy(input, NULL),
                         (GDestroyNotify)tokenplan_input_free);
    g_task_run_in_thread(task, load_in_thread);
}

TokenplanDocument *tokenplan_document_load_finish(GAsyncResult *result, GError **error)
{
    return g_task_propagate_pointer(G_TASK(result), error);
}

gboolean tokenplan_document_export(TokenplanDocument *self, GFile *file, GError **error)
{
    TokenplanContent *content = &self->content;
    const char *path = g_file_peek_path(file);
    if (path == NULL) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                    _("Choose a folder on this computer."));
        return FALSE;
    }
    const char *source = g_file_peek_path(content->input->file);
    if (content->is_imported && source != NULL && tpn_is_same_file(path, source)) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                    _("This is the file that the net was imported from. Choose another name."));
        return FALSE;
    }
    return tpn_save_net(path, content->net, error);
}

gboolean tokenplan_document_save(TokenplanDocument *self, GFile *file, GError **error)
{
    TokenplanContent *content = &self->content;
    if (!tokenplan_document_export(self, file, error))
        return FALSE;
    g_set_object(&content->file, file);
    content->is_modified = FALSE;
    g_signal_emit(self, signals[CHANGED], 0);
    return TRUE;
}

static void on_progress(const TpnProgress *progress, gpointer data)
{
    TokenplanDocument *self = data;
    self->content.progress = *progress;
    self->content.progress.best = NULL;
    if (progress->best != NULL)
        show(self, progress->best);
    g_signal_emit(self, signals[PROGRESS], 0);
}

static void on_solved(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(TokenplanDocument) self = data;
    TokenplanContent *content = &self->content;
    g_autoptr(TpnSchedule) schedule = tpn_solve_finish(result);
    if (schedule->status != TPN_STATUS_UNKNOWN) {
        schedule->name = g_strdup_printf(_("Plan %u"), content->net->schedules->len + 1);
        g_ptr_array_add(content->net->schedules, tpn_schedule_ref(schedule));
        content->is_modified = TRUE;
    }
    g_clear_object(&self->solving);
    content->is_solving = FALSE;
    show(self, schedule);
    g_signal_emit(self, signals[PROGRESS], 0);
    g_signal_emit(self, signals[CHANGED], 0);
}

void tokenplan_document_solve(TokenplanDocument *self, const TpnSolveOptions *options)
{
    g_return_if_fail(!self->content.is_solving);
    self->solving = g_cancellable_new();
    self->content.is_solving = TRUE;
    self->content.progress = (TpnProgress){0};
    self->content.time_limit = options->time_limit;
    tpn_solve_async(self->content.net, options, self->solving, on_progress, on_solved,
                    g_object_ref(self));
    g_signal_emit(self, signals[PROGRESS], 0);
    g_signal_emit(self, signals[CHANGED], 0);
}

void tokenplan_document_stop(TokenplanDocument *self)
{
    g_cancellable_cancel(self->solving);
}

void tokenplan_document_select(TokenplanDocument *self, guint subnet, guint glyph)
{
    if (self->content.selected_subnet == subnet && self->content.selected_glyph == glyph)
        return;
    self->content.selected_subnet = subnet;
    self->content.selected_glyph = glyph;
    g_signal_emit(self, signals[SELECTED], 0);
}

static void tokenplan_document_finalize(GObject *object)
{
    TokenplanContent *content = &TOKENPLAN_DOCUMENT(object)->content;
    g_clear_pointer(&content->misfit, g_free);
    g_clear_pointer(&content->timeline, tpn_timeline_free);
    g_clear_pointer(&content->schedule, tpn_schedule_unref);
    g_clear_pointer(&content->warnings, g_ptr_array_unref);
    g_clear_pointer(&content->problems, g_array_unref);
    g_clear_pointer(&content->scene, tpn_scene_free);
    g_clear_pointer(&content->decomposition, tpn_decomposition_free);
    g_clear_pointer(&content->incidence, tpn_incidence_free);
    g_clear_pointer(&content->net, tpn_net_free);
    g_clear_pointer(&content->input, tokenplan_input_free);
    g_clear_object(&content->file);
    G_OBJECT_CLASS(tokenplan_document_parent_class)->finalize(object);
}

static void tokenplan_document_class_init(TokenplanDocumentClass *class)
{
    static const char *const names[N_SIGNALS] = {"changed", "schedule-changed", "progress",
                                                 "selected"};
    G_OBJECT_CLASS(class)->finalize = tokenplan_document_finalize;
    for (int s = 0; s < N_SIGNALS; s++)
        signals[s] = g_signal_new(names[s], TOKENPLAN_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void tokenplan_document_init(TokenplanDocument *self)
{
    self->content.selected_subnet = self->content.selected_glyph = TPN_NONE;
}
