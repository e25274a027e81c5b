#include "tpn-solver.h"

#include <pthread.h>

/* All that passes between a search's thread and its caller does so under this. ThreadSanitizer
 * cannot see GLib's own locks, those inside GTask included. */
static pthread_mutex_t handover = PTHREAD_MUTEX_INITIALIZER;

typedef struct {
    TpnNet *net;
    TpnSolveOptions options;
    TpnProgressFunc on_progress;
    gpointer data;

    /* However fast reports come, only the latest waits for the main context. */
    TpnProgress latest;
    gboolean is_pending;
} Job;

static void hand_over(void)
{
    pthread_mutex_lock(&handover);
    pthread_mutex_unlock(&handover);
}

static void clear_progress(TpnProgress *progress)
{
    g_clear_pointer(&progress->best, tpn_schedule_unref);
    g_clear_pointer(&progress->tentative, tpn_schedule_unref);
}

static void free_job(gpointer data)
{
    Job *job = data;
    hand_over();
    tpn_net_free(job->net);
    clear_progress(&job->latest);
    g_clear_pointer(&job->options.start, tpn_schedule_unref);
    g_free(job);
}

static gboolean deliver_progress(gpointer task)
{
    Job *job = g_task_get_task_data(task);
    pthread_mutex_lock(&handover);
    TpnProgress progress = job->latest;
    job->latest.best = job->latest.tentative = NULL;
    job->is_pending = FALSE;
    pthread_mutex_unlock(&handover);
    if (!g_task_get_completed(task))
        job->on_progress(&progress, job->data);
    clear_progress(&progress);
    return G_SOURCE_REMOVE;
}

static void post_progress(const TpnProgress *progress, gpointer task)
{
    Job *job = g_task_get_task_data(task);
    pthread_mutex_lock(&handover);
    clear_progress(&job->latest);
    job->latest = *progress;
    if (progress->best != NULL)
        tpn_schedule_ref(progress->best);
    if (progress->tentative != NULL)
        tpn_schedule_ref(progress->tentative);
    if (!job->is_pending) {
        job->is_pending = TRUE;
        g_autoptr(GSource) source = g_idle_source_new();
        g_task_attach_source(task, source, deliver_progress);
    }
    pthread_mutex_unlock(&handover);
}

static void solve_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    hand_over();
    TpnSchedule *schedule = tpn_solve(job->net, &job->options, cancellable,
                                      job->on_progress != NULL ? post_progress : NULL, task);
    hand_over();
    g_task_return_pointer(task, schedule, (GDestroyNotify)tpn_schedule_unref);
}

void tpn_solve_async(const TpnNet *net, const TpnSolveOptions *options, GCancellable *cancellable,
                     TpnProgressFunc on_progress, GAsyncReadyCallback on_done, gpointer data)
{
    Job *job = g_new(Job, 1);
    *job = (Job){tpn_net_copy(net), *options, on_progress, data};
    if (options->start != NULL)
        tpn_schedule_ref(options->start);
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, on_done, data);
    g_task_set_task_data(task, job, free_job);
    /* A stopped search still has a result. */
    g_task_set_check_cancellable(task, FALSE);
    hand_over();
    g_task_run_in_thread(task, solve_in_thread);
}

TpnSchedule *tpn_solve_finish(GAsyncResult *result)
{
    g_return_val_if_fail(g_task_is_valid(result, NULL), NULL);
    hand_over();
    return g_task_propagate_pointer(G_TASK(result), NULL);
}
