/* How long the solver takes to return once it is cancelled: the worst of cancellations at moments
 * from 1 ms to 2 s into the search. Usage: stop-latency NET… */
#include "tpn-formats.h"
#include "tpn-solver.h"

#include <stdlib.h>

typedef struct {
    GCancellable *cancellable;
    gulong delay;
    gint64 cancelled_at;
} Stopper;

static gpointer cancel_later(gpointer data)
{
    Stopper *stopper = data;
    g_usleep(stopper->delay);
    stopper->cancelled_at = g_get_monotonic_time();
    g_cancellable_cancel(stopper->cancellable);
    return NULL;
}

static gint64 measure_worst(const TpnNet *net)
{
    gint64 worst = 0;
    for (gulong delay = 1000; delay < 2100000; delay *= 2) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        Stopper stopper = {cancellable, delay};
        GThread *thread = g_thread_new("stopper", cancel_later, &stopper);
        TpnSchedule *schedule =
            tpn_solve(net, &(TpnSolveOptions)TPN_SOLVE_OPTIONS_INIT, cancellable, NULL, NULL);
        gint64 returned_at = g_get_monotonic_time();
        g_thread_join(thread);
        tpn_schedule_unref(schedule);
        worst = MAX(worst, returned_at - stopper.cancelled_at);
    }
    return worst;
}

int main(int argc, char **argv)
{
    for (int a = 1; a < argc; a++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(TpnSource) source = tpn_source_load(argv[a], &error);
        g_autoptr(TpnNet) net =
            source != NULL
                ? tpn_read_net(source, &(TpnReadOptions)TPN_READ_OPTIONS_INIT, NULL, &error)
                : NULL;
        if (net == NULL) {
            g_printerr("%s\n", error->message);
            return EXIT_FAILURE;
        }
        g_print("%6.1f ms  %s\n", (double)measure_worst(net) / 1000, argv[a]);
    }
    return EXIT_SUCCESS;
}
