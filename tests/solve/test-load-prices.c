#include "engine-bench.h"
#include "random-plants.h"
#include "tpn-list-search.h"

#define LOT_OF_8 "place raw tokens=8; place done target=8;"
#define FAST_OR_SLOW                                                                               \
    "place fast tokens=1; place slow tokens=1;"                                                    \
    "fire quickly 2 J raw fast > done fast; fire slowly 6 J raw slow > done slow;"

/* TPN_UNSET if the net has no prices. */
static gint64 priced_bound(const TpnNet *net)
{
    Bench bench;
    bench_set_up(&bench, net, NULL);
    gint64 bound = bench.load_prices != NULL ? bench.load_prices->makespan : TPN_UNSET;
    bench_tear_down(&bench);
    return bound;
}

static void assert_priced_bound(const char *sketch, gint64 expected)
{
    g_autoptr(TpnNet) net = test_net(sketch);
    g_assert_cmpint(priced_bound(net), ==, expected);
}

/* Six parts go to the fast machine and two to the slow one. Shortest times alone would say 8. */
static void test_unequal_machines(void)
{
    assert_priced_bound(LOT_OF_8 FAST_OR_SLOW, 12);
}

static void test_release_and_later_step(void)
{
    assert_priced_bound(
        "entity J release=5; place raw tokens=8; place packed target=8;" FAST_OR_SLOW
        "fire pack 1 J done > packed",
        5 + 12 + 1);
}

static void test_pool(void)
{
    assert_priced_bound(LOT_OF_8 "place one tokens=1; place three tokens=3;"
                                 "fire a 3 J raw one > done one; fire b 3 J raw three > done three",
                        6);
}

static void test_no_choice(void)
{
    assert_priced_bound(LOT_OF_8 "place m tokens=1; fire t 2 J raw m > done m", TPN_UNSET);
}

/* Each machine is worth the share of the parts that it can make. */
static void test_costs(void)
{
    g_autoptr(TpnNet) net = test_net(LOT_OF_8 FAST_OR_SLOW);
    Bench bench;
    bench_set_up(&bench, net, NULL);
    g_assert_cmpfloat_with_epsilon(bench.load_prices->costs[0], 2 * 0.75, 0.05);
    g_assert_cmpfloat_with_epsilon(bench.load_prices->costs[1], 6 * 0.25, 0.05);
    bench_tear_down(&bench);
}

/* A lone engine makes the plans, as a whole search would stop at a bound that is too high. */
static void test_never_above_a_plan(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(41);
    int n_met = 0;
    for (int trial = 0; trial < (g_test_thorough() ? 3000 : 60); trial++) {
        g_autoptr(TpnNet) net = random_plant(random, PLANT_FLEXIBLE_SHOP, 5, 2);
        gint64 for_own_objective = priced_bound(net);
        net->objective = TPN_OBJECTIVE_MAKESPAN;
        gint64 bound = MAX(for_own_objective, priced_bound(net));
        Bench bench;
        bench_set_up(&bench, net, NULL);
        bench_run(&bench, &tpn_list_engine, 1);
        g_assert_cmpint(bound, <=, bench.worker.score);
        n_met += bound == bench.worker.score;
        bench_tear_down(&bench);
    }
    g_assert_cmpint(n_met, >, 10);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/load-prices/unequal-machines", test_unequal_machines);
    g_test_add_func("/load-prices/release-and-later-step", test_release_and_later_step);
    g_test_add_func("/load-prices/pool", test_pool);
    g_test_add_func("/load-prices/no-choice", test_no_choice);
    g_test_add_func("/load-prices/costs", test_costs);
    g_test_add_func("/load-prices/never-above-a-plan", test_never_above_a_plan);
    return g_test_run();
}
