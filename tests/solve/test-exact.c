/* That the exact search's rules do their job. test-bounds checks that they are sound. */
#include "engine-alone.h"
#include "random-cells.h"
#include "solving.h"
#include "tpn-exact.h"

#define PLENTY 100000

static gint64 count_of(const Outcome *outcome, const char *counter)
{
    for (guint c = 0; c < TPN_MAX_COUNTERS; c++)
        if (g_strcmp0(outcome->tally.engine->counters[c], counter) == 0)
            return outcome->tally.counts[c];
    g_assert_not_reached();
}

/* A's last firing to start is not its last to end. If that end is forgotten, a worse plan looks
 * as good as the best, and takes its place. */
static void test_overtaken_firing(void)
{
    g_autoptr(TpnNet) net = test_net(
        "entity A due=6; entity B due=4 weight=2; place S0 tokens=1; place S1 tokens=1;"
        "place S2 tokens=1; place a tokens=2; place x target=2; place b tokens=1; place y target=1;"
        "fire a0 0 A a S2 > c; fire a1 1 A c > d; fire a2 0 A d S1 > e S2; fire a3 3 A e > f;"
        "fire a4 0 A f S0 > g S1; fire a5 3 A g > h; fire a6 0 A h > x S0;"
        "fire other 2 A a S2 > x S2; fire b0 0 B b S0 > i; fire b1 3 B i > j;"
        "fire b2 0 B j S2 > k S0; fire b3 3 B k > l; fire b4 0 B l S1 > m S2; fire b5 2 B m > n;"
        "fire b6 0 B n > y S1");
    net->objective = TPN_OBJECTIVE_TOTAL_TARDINESS;
    g_assert_cmpint(run_alone(net, &tpn_exact_engine, 0, PLENTY).value, ==, 9);
}

/* The limits are about a third above what it takes. */
static void test_search_of_a_cell(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(51);
    g_autoptr(TpnNet) net = random_cell(random, 3, 4, 4, 5);
    Outcome proof = run_alone(net, &tpn_exact_engine, 0, 1000);
    g_assert_cmpint(proof.bound, ==, proof.value);
    g_assert_cmpint(proof.tally.slices, <, 75);
    g_assert_cmpint(count_of(&proof, "states expanded"), <, 8000);
    const char *rules[] = {"states dominated", "states cut by the bound", "forced firings",
                           "deadlocks", "starts after a forced firing"};
    for (guint r = 0; r < G_N_ELEMENTS(rules); r++)
        g_assert_cmpint(count_of(&proof, rules[r]), >, 100);
    Outcome first = run_alone(net, &tpn_exact_engine, 0, 2);
    g_assert_cmpint(first.value, >=, proof.value);
    g_assert_cmpint(first.value, <=, proof.value * 11 / 10);
    g_assert_cmpint(first.bound, <, proof.value);
}

/* The beam takes states out of order, which must not show in the bound, wherever the search ends.
 */
static void test_full_memory(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(51);
    g_autoptr(TpnNet) net = random_cell(random, 3, 4, 4, 5);
    TpnSolveOptions options = options_for(TPN_METHOD_EXACT, PLENTY);
    g_autoptr(TpnSchedule) proof = solve_with(net, options);
    g_assert_cmpint(proof->status, ==, TPN_STATUS_OPTIMAL);
    for (options.state_memory = 1000; options.state_memory < 200000; options.state_memory *= 2) {
        g_autoptr(TpnSchedule) schedule = solve_with(net, options);
        g_assert_cmpint(schedule->status, !=, TPN_STATUS_OPTIMAL);
        assert_truthful(schedule, proof->value);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/exact/overtaken-firing", test_overtaken_firing);
    g_test_add_func("/exact/cell", test_search_of_a_cell);
    g_test_add_func("/exact/full-memory", test_full_memory);
    return g_test_run();
}
