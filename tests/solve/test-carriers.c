/* The general engine on floors where vehicles block each other and may take any order. */
#include "engine-bench.h"
#include "random-features.h"
#include "random-floors.h"
#include "tpn-general.h"
#include "tpn-net-file.h"

typedef struct {
    guint n_carriers;
    gint64 value;     /* or TPN_UNSET */
    guint n_loads[2]; /* by other vehicles, and by the first */
} Result;

/* The bench asserts that every plan is legal. */
static Result search_floor(const TpnNet *net, int n_slices)
{
    Result result = {0, TPN_UNSET};
    Bench bench;
    if (g_test_verbose()) {
        g_autoptr(GString) text = tpn_net_file_write(net);
        g_test_message("%s", text->str);
    }
    if (bench_prepare(&bench, net, NULL) && bench.activities != NULL) {
        bench_run(&bench, &tpn_general_engine, n_slices);
        result.n_carriers = bench.activities->n_carriers;
        if (bench.worker.score < TPN_OVERRUN)
            result.value = tpn_model_value(bench.model, bench.worker.score);
        TPN_EACH_IN (TpnStart, start, bench.worker.best) {
            const char *id = tpn_net_transition(net, start->transition)->node.id;
            result.n_loads[g_str_has_prefix(id, "V0:")] += strstr(id, "load") != NULL;
        }
    }
    bench_tear_down(&bench);
    return result;
}

static TpnNet *draw_floor(GRand *random, int n_rows, int n_vehicles, int n_orders)
{
    guint patterns = g_rand_int(random) & FLOOR_ANY;
    /* Vehicles cannot pass each other on a mere line. */
    patterns |= patterns & FLOOR_SPARSE || n_rows == 1 ? FLOOR_BAYS : 0;
    TpnNet *net = random_floor(random, (FloorShape){n_rows, 3, n_vehicles, n_orders, patterns});
    net->objective =
        g_rand_boolean(random) ? TPN_OBJECTIVE_MAKESPAN : TPN_OBJECTIVE_TOTAL_COMPLETION;
    return net;
}

static void test_every_floor_gets_a_plan(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(51);
    for (int trial = 0; trial < (g_test_thorough() ? 400 : 24); trial++) {
        int n_vehicles = 1 + trial % 4;
        g_autoptr(TpnNet) net = draw_floor(random, 3, n_vehicles, 1 + trial % 7);
        Result result = search_floor(net, 1);
        g_assert_cmpint(result.n_carriers, ==, n_vehicles);
        g_assert_cmpint(result.value, >, 0);
    }
}

static void test_features(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(52);
    int n_walked = 0;
    for (int trial = 0; trial < (g_test_thorough() ? 600 : 40); trial++) {
        g_autoptr(TpnNet) net = draw_floor(random, 2 + trial % 2, 2 + trial % 2, 2 + trial % 5);
        add_random_features(random, net, 24);
        Result result = search_floor(net, 1);
        n_walked += result.n_carriers > 0 && result.value != TPN_UNSET;
    }
    g_assert_cmpint(n_walked, >=, 5);
}

/* One is on its way to the middle, where it will stand in the other's way. */
static void test_running_drive(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(53);
    for (int trial = 0; trial < 8; trial++) {
        g_autoptr(TpnNet) net = draw_floor(random, 3, 2, 3);
        net->now = 1;
        TPN_EACH_IN (TpnTransition, transition, net->transitions) {
            if (!g_str_equal(transition->node.id, "V1:1>2"))
                continue;
            TpnFixed *record = tpn_list_add(&tpn_fixed_schema, &transition->fixed);
            record->start = 0;
            record->left = 5;
        }
        Result result = search_floor(net, 1);
        g_assert_cmpint(result.n_carriers, ==, 2);
        g_assert_cmpint(result.value, >=, 6);
    }
}

static void test_mostly_optimal(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(54);
    int n_proven = 0;
    int n_optimal = 0;
    for (int trial = 0; trial < (g_test_thorough() ? 100 : 16); trial++) {
        g_autoptr(TpnNet) net = draw_floor(random, 1 + trial % 2, 2, 2);
        g_autoptr(TpnSchedule) exact = solve_with(net, options_for(TPN_METHOD_EXACT, 30));
        if (exact->status != TPN_STATUS_OPTIMAL)
            continue;
        gint64 value = search_floor(net, 1).value;
        g_assert_cmpint(value, >=, exact->value);
        n_proven++;
        n_optimal += value == exact->value;
    }
    g_test_message("%d proven, %d optimal", n_proven, n_optimal);
    g_assert_cmpint(n_proven, >=, 8);
    g_assert_cmpint(100 * n_optimal, >=, 75 * n_proven);
}

/* The first plan shares the orders out, but it is best to leave all to the vehicle that is free of
 * cost. */
static void test_orders_change_hands(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(56);
    g_autoptr(TpnNet) net = random_floor(random, (FloorShape){5, 5, 3, 6});
    net->objective = TPN_OBJECTIVE_TOTAL_COMPLETION;
    g_array_index(net->entities, TpnEntity, 0).weight = 0;
    g_assert_cmpint(search_floor(net, 0).n_loads[0], >=, 2);
    g_assert_cmpint(search_floor(net, 8).n_loads[1], ==, 6);
}

/* What the search takes a list to cost is what its plan costs, with every drive and push. */
static void test_lists_cost_what_their_plans_do(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(57);
    for (int trial = 0; trial < 40; trial++) {
        g_autoptr(TpnNet) net = draw_floor(random, 3, 3, 5);
        Bench bench;
        g_assert_true(bench_prepare(&bench, net, NULL));
        TpnBuilder *builder = tpn_builder_new(bench.activities);
        g_assert_true(tpn_builder_settle(builder, INFINITY));
        g_clear_pointer(&bench.worker.best, g_array_unref);
        bench.worker.score = TPN_TOO_LARGE;
        tpn_general_offer(&bench.worker, builder);
        g_assert_cmpfloat(tpn_goal_objective(&builder->goal, &builder->costs), ==,
                          (double)bench.worker.score);
        tpn_builder_free(builder);
        bench_tear_down(&bench);
    }
}

static void test_large_floor(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(55);
    g_autoptr(TpnNet) net =
        random_floor(random, (FloorShape){9, 20, 10, 60, FLOOR_HOMES | FLOOR_BAYS});
    Result result = search_floor(net, 1);
    g_assert_cmpint(result.n_carriers, ==, 10);
    g_assert_cmpint(result.value, >, 0);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/carriers/every-floor-gets-a-plan", test_every_floor_gets_a_plan);
    g_test_add_func("/carriers/features", test_features);
    g_test_add_func("/carriers/running-drive", test_running_drive);
    g_test_add_func("/carriers/mostly-optimal", test_mostly_optimal);
    g_test_add_func("/carriers/orders-change-hands", test_orders_change_hands);
    g_test_add_func("/carriers/lists-cost-what-their-plans-do",
                    test_lists_cost_what_their_plans_do);
    g_test_add_func("/carriers/large-floor", test_large_floor);
    return g_test_run();
}
