#include "paper-state.h"
#include "solving.h"
#include "tpn-checker.h"

static TpnSchedule *solve_sketch(const char *sketch)
{
    g_autoptr(TpnNet) net = test_net(sketch);
    return solve_with(net, options_for(TPN_METHOD_DPN, 200));
}

static void test_small_net(const TpnNet *net, const char *name, gint64 optimum)
{
    gboolean is_solvable = optimum != TPN_UNSET && !g_str_equal(name, "shared-target");
    for (TpnMethod method = TPN_METHOD_DPN; method <= TPN_METHOD_DPN_BASIC; method++) {
        TpnSolveOptions options = options_for(method, 2000);
        for (options.repair = FALSE; options.repair <= TRUE; options.repair++) {
            for (options.objective = 0; options.objective < 3; options.objective++) {
                g_autoptr(TpnSchedule) schedule = solve_with(net, options);
                g_assert_cmpint(tpn_schedule_has_plan(schedule), ==, is_solvable);
                g_assert_true(options.repair || !schedule->repaired);
                if (options.objective == net->objective)
                    assert_truthful(schedule, optimum);
            }
        }
    }
}

static void test_random_nets_against_brute_force(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    int feasible = 0;
    int solved = 0;
    int proven_infeasible = 0;
    for (int trial = 0; trial < 150; trial++) {
        g_autoptr(TpnNet) net = test_random_net(random, 2, g_rand_int_range(random, 5, 9));
        gint64 optimum = paper_optimum(net);
        g_autoptr(TpnSchedule) schedule =
            solve_with(net, options_for(TPN_METHOD_DPN + trial % 2, 30));
        assert_truthful(schedule, optimum);
        feasible += optimum != TPN_UNSET;
        solved += tpn_schedule_has_plan(schedule);
        proven_infeasible += schedule->status == TPN_STATUS_INFEASIBLE;
    }
    g_test_message("%d feasible, %d solved, %d proven infeasible", feasible, solved,
                   proven_infeasible);
    g_assert_cmpint(MIN(feasible, proven_infeasible), >, 20);
    g_assert_cmpint(solved, >=, feasible * 9 / 10);
}

static void test_reasons(void)
{
    static const struct {
        const char *sketch;
        TpnStatus status;
        const char *reason;
    } cases[] = {
        {"place a tokens=1; place b tokens=1; place done target=2; fire s 1 A a > done; fire t 1 B "
         "b > done",
         TPN_STATUS_UNKNOWN, "does not decompose: the place “done”"},
        {"place a tokens=1; fire t 1 A a > b", TPN_STATUS_UNKNOWN, "No place has a target"},
        {"place a tokens=1; place b target=2; fire t 1 A a > b", TPN_STATUS_INFEASIBLE,
         "“A” cannot meet its targets"},
        {"net horizon=4; entity A release=2; place a tokens=1; place b target=1; fire t 3 A a > b",
         TPN_STATUS_INFEASIBLE, "cannot finish before 5"},
        {"place kit tokens=1; place a target=1; place b target=1; fire s 1 A kit > a; fire t 1 B "
         "kit > b",
         TPN_STATUS_INFEASIBLE, "a shared stock runs out"},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(TpnSchedule) schedule = solve_sketch(cases[c].sketch);
        g_assert_cmpint(schedule->status, ==, cases[c].status);
        assert_contains(schedule->reason, cases[c].reason);
    }
}

static void test_awkward_sizes(void)
{
    static const struct {
        const char *sketch;
        gint64 value;
    } cases[] = {
        /* A lot with far too many states: 300 × 3 on the slowest step, and 1 + 2 around it. */
        {"place a tokens=300; place d target=300; fire s 1 A a > b; fire t 3 A b > c; fire u 2 A c "
         "> d",
         903},
        /* A producer that never has to stop. */
        {"place b target=2; fire make 3 A > part; fire use 1 B part > b", 6 + 7},
        /* Times that differ by nine orders of magnitude. */
        {"entity B release=999999999; place M tokens=1; place a tokens=1; place b tokens=1; place "
         "x target=1;"
         "place y target=1; fire s 1 A a M > x M; fire t 1000000000 B b M > y M",
         1 + 1999999999},
        /* Nothing to do. */
        {"entity A release=5; place a tokens=1 target=1; fire t 1 A a > a", 0},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(TpnSchedule) schedule = solve_sketch(cases[c].sketch);
        g_assert_cmpint(schedule->value, ==, cases[c].value);
    }
}

static void test_user_horizon_proves_nothing(void)
{
    g_autoptr(TpnNet) net = test_net("place a tokens=1; place b target=1; fire t 3 A a > b");
    TpnSolveOptions options = options_for(TPN_METHOD_DPN, 10);
    options.horizon = 2;
    g_autoptr(TpnSchedule) schedule = solve_with(net, options);
    g_assert_cmpint(schedule->status, ==, TPN_STATUS_UNKNOWN);
    assert_contains(schedule->reason, "the horizon is 2");
}

static void test_same_plan_in_any_unit(void)
{
    g_autoptr(TpnNet) net = test_flow_shop(1, 8, 3, 1);
    g_autoptr(TpnNet) scaled = test_flow_shop(1, 8, 3, 1000);
    for (TpnMethod method = TPN_METHOD_DPN; method <= TPN_METHOD_DPN_BASIC; method++) {
        g_autoptr(TpnSchedule) first = solve_with(net, options_for(method, 300));
        g_autoptr(TpnSchedule) second = solve_with(scaled, options_for(method, 300));
        g_assert_cmpuint(first->firings->len, ==, 24);
        for (guint f = 0; f < first->firings->len; f++) {
            g_assert_cmpstr(tpn_schedule_firing(first, f)->transition, ==,
                            tpn_schedule_firing(second, f)->transition);
            g_assert_cmpint(1000 * tpn_schedule_firing(first, f)->start, ==,
                            tpn_schedule_firing(second, f)->start);
        }
    }
}

/* The paper's own finding, with nothing of ours added. */
static void test_pairwise_weights_beat_basic(void)
{
    gint64 sums[3] = {0};
    for (guint seed = 1; seed <= 4; seed++) {
        g_autoptr(TpnNet) net = test_flow_shop(seed, 12, 3, 1);
        for (TpnMethod method = TPN_METHOD_DPN; method <= TPN_METHOD_DPN_BASIC; method++) {
            TpnSolveOptions options = options_for(method, 100000);
            options.repair = FALSE;
            g_autoptr(TpnSchedule) schedule = solve_with(net, options);
            assert_contains(schedule->note, "The method converged");
            sums[method] += schedule->value;
        }
    }
    g_assert_cmpint(sums[TPN_METHOD_DPN], <, sums[TPN_METHOD_DPN_BASIC]);
}

typedef struct {
    GCancellable *cancellable;
    gint64 reported_value;
    TpnSchedule *result;
} Watch;

static void stop_at_first_plan(const TpnProgress *progress, gpointer data)
{
    Watch *watch = data;
    g_assert_true(g_main_context_is_owner(g_main_context_default()) && watch->result == NULL);
    if (progress->best != NULL) {
        watch->reported_value = progress->best->value;
        g_cancellable_cancel(watch->cancellable);
    }
}

static void on_solved(GObject *source, GAsyncResult *result, gpointer data)
{
    ((Watch *)data)->result = tpn_solve_finish(result);
}

static void test_cancelling_returns_the_best(void)
{
    g_autoptr(TpnNet) net = test_flow_shop(1, 150, 5, 1);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    TpnSolveOptions endless = options_for(TPN_METHOD_DPN, 0);
    Watch watch = {cancellable};
    tpn_solve_async(net, &endless, cancellable, stop_at_first_plan, on_solved, &watch);
    while (watch.result == NULL)
        g_main_context_iteration(NULL, TRUE);
    g_autoptr(TpnSchedule) schedule = watch.result;
    g_assert_true(tpn_check_schedule(net, schedule, NULL, NULL));
    g_assert_cmpint(schedule->value, <=, watch.reported_value);
    g_assert_true(schedule->repaired);
    assert_contains(schedule->note, "before it converged");

    g_autoptr(TpnSchedule) too_soon = tpn_solve(net, &endless, cancellable, NULL, NULL);
    g_assert_cmpint(too_soon->status, ==, TPN_STATUS_UNKNOWN);
    assert_contains(too_soon->reason, "stopped before");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_small_nets("/dpn/small/", "small", test_small_net);
    g_test_add_func("/dpn/random-nets-against-brute-force", test_random_nets_against_brute_force);
    g_test_add_func("/dpn/reasons", test_reasons);
    g_test_add_func("/dpn/awkward-sizes", test_awkward_sizes);
    g_test_add_func("/dpn/user-horizon-proves-nothing", test_user_horizon_proves_nothing);
    g_test_add_func("/dpn/same-plan-in-any-unit", test_same_plan_in_any_unit);
    g_test_add_func("/dpn/pairwise-weights-beat-basic", test_pairwise_weights_beat_basic);
    g_test_add_func("/dpn/cancelling-returns-the-best", test_cancelling_returns_the_best);
    return g_test_run();
}
