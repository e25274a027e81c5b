/* The general engine on its own, since in a team the exact search would hide its faults. */
#include "brute-force.h"
#include "engine-bench.h"
#include "mixed-plants.h"
#include "random-features.h"
#include "tpn-general.h"
#include "tpn-net-file.h"

typedef struct {
    int n_feasible;
    int n_planned;
    int n_optimal;
} Count;

/* The bench asserts that every plan which the engine offers is legal. */
static void try_net(const TpnNet *net, gint64 optimum, Count *count)
{
    if (g_test_verbose()) {
        g_autoptr(GString) text = tpn_net_file_write(net);
        g_test_message("%s", text->str);
    }
    Bench bench;
    if (bench_prepare(&bench, net, NULL)) {
        bench_run(&bench, &tpn_general_engine, 2);
        gboolean has_plan = bench.worker.score < TPN_OVERRUN;
        gint64 value = has_plan ? tpn_model_value(bench.model, bench.worker.score) : TPN_UNSET;
        g_assert_true(!has_plan || (optimum != TPN_UNSET && value >= optimum));
        count->n_planned += has_plan;
        count->n_optimal += has_plan && value == optimum;
    }
    count->n_feasible += optimum != TPN_UNSET;
    bench_tear_down(&bench);
}

static void assert_mostly_optimal(Count count, int percent)
{
    g_test_message("%d feasible, %d planned, %d optimal", count.n_feasible, count.n_planned,
                   count.n_optimal);
    g_assert_cmpint(count.n_feasible, >=, 20);
    g_assert_cmpint(100 * count.n_optimal, >=, percent * count.n_feasible);
}

static void test_any_net(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(41);
    Count count = {0};
    for (int trial = 0; trial < (g_test_thorough() ? 20000 : 200); trial++) {
        g_autoptr(TpnNet) net =
            trial % 3 == 0 ? test_random_net(random, 3, 9)
                           : random_format_2_net(random, 2, g_rand_int_range(random, 7, 12));
        gint64 optimum = 0;
        if (brute_force_optimum(net, &optimum))
            try_net(net, optimum, &count);
    }
    assert_mostly_optimal(count, 60);
}

static void test_mixed_plants(gconstpointer has_features)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(42);
    Count count = {0};
    for (int trial = 0; trial < (g_test_thorough() ? 4000 : 70); trial++) {
        g_autoptr(TpnNet) net = random_mixed_plant(random, g_rand_int(random), 3, 2);
        if (has_features != NULL)
            add_random_features(random, net, 24);
        net->horizon = 200;
        g_autoptr(TpnSchedule) exact = solve_with(net, options_for(TPN_METHOD_EXACT, 12));
        if (exact->status == TPN_STATUS_OPTIMAL || exact->status == TPN_STATUS_INFEASIBLE)
            try_net(net, exact->value, &count);
    }
    assert_mostly_optimal(count, has_features != NULL ? 70 : 85);
}

static void test_small_net(const TpnNet *net, const char *name, gint64 optimum)
{
    Count count = {0};
    try_net(net, optimum, &count);
    g_assert_cmpint(count.n_optimal, ==, count.n_feasible);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_small_nets("/general/small/", "small-2", test_small_net);
    g_test_add_func("/general/any-net", test_any_net);
    g_test_add_data_func("/general/mixed-plants", NULL, test_mixed_plants);
    g_test_add_data_func("/general/mixed-plants-with-features", "with features", test_mixed_plants);
    return g_test_run();
}
