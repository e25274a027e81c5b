#include "tokenplan-document-solving.h"

#include "tokenplan-document-private.h"
#include "tokenplan-document-schedules.h"

typedef struct {
    TokenplanDocument *document;
    guint64 revision; /* of the net that the search has a copy of */
} Run;

static TpnSchedule *stamp(const Run *run, TpnSchedule *schedule)
{
    schedule->revision = run->revision;
    schedule->is_out_of_date = run->revision != run->document->content.revision;
    return schedule;
}

static void on_progress(const TpnProgress *progress, gpointer data)
{
    const Run *run = data;
    TokenplanDocument *self = run->document;
    self->content.progress = *progress;
    self->content.progress.best = self->content.progress.tentative = NULL;
    if (progress->best != NULL)
        tokenplan_document_show(self, stamp(run, progress->best));
    tokenplan_document_show_tentative(
        self, run->revision == self->content.revision ? progress->tentative : NULL);
    g_signal_emit_by_name(self, "progress");
}

static void on_solved(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autofree Run *run = data;
    g_autoptr(TokenplanDocument) self = run->document;
    g_autoptr(TpnSchedule) schedule = stamp(run, tpn_solve_finish(result));
    g_clear_object(&self->solving);
    self->content.is_solving = FALSE;
    self->content.progress.value = schedule->value;
    self->content.progress.bound = schedule->bound;
    self->content.progress.seconds = schedule->seconds;
    tokenplan_document_show_tentative(self, NULL);
    if (schedule->status != TPN_STATUS_UNKNOWN)
        tokenplan_document_keep(self, schedule);
    else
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
    self->content.objective = options->objective != TPN_OBJECTIVE_OF_NET
                                  ? options->objective
                                  : self->content.net->objective;
    Run *run = g_new(Run, 1);
    *run = (Run){g_object_ref(self), self->content.revision};
    tpn_solve_async(self->content.net, options, self->solving, on_progress, on_solved, run);
    g_signal_emit_by_name(self, "progress");
    g_signal_emit_by_name(self, "changed");
}

void tokenplan_document_stop(TokenplanDocument *self)
{
    g_cancellable_cancel(self->solving);
}
