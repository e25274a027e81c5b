/* These also run under ThreadSanitizer. */
#include "random-plants.h"
#include "solving.h"
#include "tpn-checker.h"

static void test_iterations_repeat(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(12);
    for (PlantKind kind = 0; kind < N_PLANTS; kind++) {
        g_autoptr(TpnNet) net = random_plant(random, kind, kind == PLANT_PROJECT ? 30 : 8, 5);
        TpnSolveOptions options = options_for(TPN_METHOD_AUTO, 3);
        options.threads = 3;
        g_autoptr(TpnSchedule) first = solve_with(net, options);
        g_autoptr(TpnSchedule) second = solve_with(net, options);
        g_assert_true(tpn_schedule_has_plan(first));
        assert_same_firings(first, second);
    }
}

typedef struct {
    GCancellable *cancellable;
    int n_reports;
    gint64 reported_value;
    TpnSchedule *result;
} Watch;

static void stop_at_second_plan(const TpnProgress *progress, gpointer data)
{
    Watch *watch = data;
    if (progress->best == NULL)
        return;
    g_assert_cmpint(progress->value, ==, progress->best->value);
    g_assert_cmpint(progress->bound, <=, progress->value);
    watch->reported_value = progress->value;
    if (++watch->n_reports == 2)
        g_cancellable_cancel(watch->cancellable);
}

static void on_solved(GObject *source, GAsyncResult *result, gpointer data)
{
    ((Watch *)data)->result = tpn_solve_finish(result);
}

static void test_cancelling_free_threads(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(15);
    for (PlantKind kind = 0; kind < N_PLANTS; kind++) {
        g_autoptr(TpnNet) net = random_plant(random, kind, kind == PLANT_PROJECT ? 30 : 8, 5);
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        TpnSolveOptions endless = options_for(TPN_METHOD_AUTO, 0);
        Watch watch = {cancellable, .reported_value = TPN_TOO_LARGE};
        endless.threads = 4;
        tpn_solve_async(net, &endless, cancellable, stop_at_second_plan, on_solved, &watch);
        while (watch.result == NULL)
            g_main_context_iteration(NULL, TRUE);
        g_autoptr(TpnSchedule) schedule = watch.result;
        g_assert_true(tpn_schedule_has_plan(schedule) &&
                      tpn_check_schedule(net, schedule, NULL, NULL));
        g_assert_cmpint(schedule->value, <=, watch.reported_value);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/threads/iterations-repeat", test_iterations_repeat);
    g_test_add_func("/threads/cancelling", test_cancelling_free_threads);
    return g_test_run();
}
