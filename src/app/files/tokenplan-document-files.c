#include "tokenplan-document-files.h"

#include "tokenplan-document-private.h"
#include "tokenplan-document-schedules.h"
#include "tpn-formats.h"
#include "tpn-layout.h"
#include "tpn-problems.h"
#include "tpn-save.h"

#include <glib/gi18n.h>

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
    g_signal_emit_by_name(self, "changed");
    return TRUE;
}
