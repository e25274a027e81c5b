#include "tokenplan-document-solving.h"

#include "tokenplan-document-private.h"
#include "tokenplan-document-schedules.h"

#include <glib/gi18n.h>

static void on_progress(const TpnProgress *progress, gpointer data)
{
    TokenplanDocument *self = data;
    self->content.progress = *progress;
    self->content.progress.best = NULL;
    if (progress->best != NULL)
        tokenplan_document_show(self, progress->best);
    g_signal_emit_by_name(self, "progress");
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
    tokenplan_document_show(self, schedule);
    g_signal_emit_by_name(self, "progress");
    g_signal_emit_by_name(self, "changed");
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
    g_signal_emit_by_name(self, "progress");
    g_signal_emit_by_name(self, "changed");
}

void tokenplan_document_stop(TokenplanDocument *self)
{
    g_cancellable_cancel(self->solving);
}
