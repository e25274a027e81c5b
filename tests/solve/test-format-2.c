/* Every method on nets with working hours, instant steps, tests, pins and records. */
#include "brute-force.h"
#include "random-features.h"
#include "random-plants.h"
#include "solving.h"
#include "tpn-features.h"
#include "tpn-net-file.h"

#define PLENTY 5000

static void test_small_net(const TpnNet *net, const char *name, gint64 optimum)
{
    g_autoptr(TpnSchedule) automatic = solve_with(net, options_for(TPN_METHOD_AUTO, 100));
    g_autoptr(TpnSchedule) exact = solve_with(net, options_for(TPN_METHOD_EXACT, 100));
    g_autoptr(TpnSchedule) queued = solve_with(net, options_for(TPN_METHOD_FCFS, 3));
    assert_proven(automatic, optimum);
    assert_proven(exact, optimum);
    assert_truthful(queued, optimum);
    g_assert_cmpint(tpn_schedule_has_plan(queued), ==, optimum != TPN_UNSET);
    TPN_EACH_IN (TpnFiring, firing, automatic->firings)
        g_assert_cmpint(firing->end, >=, firing->start);

    for (TpnMethod method = TPN_METHOD_DPN; method <= TPN_METHOD_ANNEAL && optimum != TPN_UNSET;
         method++) {
        g_autoptr(TpnSchedule) refused = solve_with(net, options_for(method, 3));
        g_autofree char *features = tpn_features_describe(tpn_net_features(net, net->objective));
        g_assert_cmpint(refused->status, ==, TPN_STATUS_UNKNOWN);
        assert_contains(refused->reason, features);
    }
}

/* Returns whether the net has a plan. */
static gboolean compare_methods(const TpnNet *net, gint64 optimum)
{
    if (g_test_verbose()) {
        g_autoptr(GString) text = tpn_net_file_write(net);
        g_test_message("%s", text->str);
    }
    g_autoptr(TpnSchedule) automatic = solve_with(net, options_for(TPN_METHOD_AUTO, PLENTY));
    g_autoptr(TpnSchedule) exact = solve_with(net, options_for(TPN_METHOD_EXACT, PLENTY));
    /* It does not search, so its bound is the one that the others start from. */
    g_autoptr(TpnSchedule) queued = solve_with(net, options_for(TPN_METHOD_FCFS, 1));
    assert_proven(exact, optimum);
    assert_proven(automatic, optimum);
    assert_truthful(queued, optimum);
    return optimum != TPN_UNSET;
}

static void test_random_nets(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(31);
    int n_trials = g_test_thorough() ? 30000 : 400;
    int n_feasible = 0;
    TpnFeatures seen = 0;
    for (int trial = 0; trial < n_trials; trial++) {
        g_autoptr(TpnNet) net = random_format_2_net(random, 2, g_rand_int_range(random, 6, 11));
        gint64 optimum = 0;
        if (brute_force_optimum(net, &optimum) && compare_methods(net, optimum)) {
            seen |= tpn_net_features(net, net->objective);
            n_feasible++;
        }
    }
    g_assert_cmpint(n_feasible, >, n_trials / 8);
    g_assert_cmpuint(seen, ==, TPN_FEATURES_OF_FORMAT_2);
}

/* Shops have plans more often than nets of any shape, and their machines bring the bounds in. */
static void test_random_shops(gconstpointer has_features)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(32);
    int n_trials = g_test_thorough() ? 5000 : 60;
    int n_feasible = 0;
    for (int trial = 0; trial < n_trials; trial++) {
        PlantKind kind = trial % PLANT_VEHICLES;
        g_autoptr(TpnNet) net = random_plant(random, kind, 3, 2);
        net->horizon = 11;
        TPN_EACH_IN (TpnTransition, transition, net->transitions)
            transition->duration = (transition->duration + 2) / 3;
        TPN_EACH_IN (TpnEntity, entity, net->entities)
            entity->due -= 8;
        if (has_features != NULL)
            add_random_features(random, net, 10);
        else
            net->objective = TPN_OBJECTIVE_TOTAL_TARDINESS;
        gint64 optimum = 0;
        n_feasible += brute_force_optimum(net, &optimum) && compare_methods(net, optimum);
    }
    g_assert_cmpint(n_feasible, >, n_trials / 6);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_small_nets("/format-2/small/", "small-2", test_small_net);
    g_test_add_func("/format-2/random-nets", test_random_nets);
    g_test_add_data_func("/format-2/random-shops", "with features", test_random_shops);
    g_test_add_data_func("/format-2/overdue-shops", NULL, test_random_shops);
    return g_test_run();
}
