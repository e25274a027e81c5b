#include "paper-state.h"
#include "random-plants.h"
#include "solving.h"

#define PLENTY 100000

static TpnSchedule *solve_by(const TpnNet *net, TpnMethod method, gint64 iterations)
{
    return solve_with(net, options_for(method, iterations));
}

static void test_small_net(const TpnNet *net, const char *name, gint64 optimum)
{
    g_autoptr(TpnSchedule) automatic = solve_by(net, TPN_METHOD_AUTO, 100);
    g_autoptr(TpnSchedule) exact = solve_by(net, TPN_METHOD_EXACT, 100);
    g_autoptr(TpnSchedule) annealed = solve_by(net, TPN_METHOD_ANNEAL, 3);
    g_autoptr(TpnSchedule) queued = solve_by(net, TPN_METHOD_FCFS, 3);
    assert_proven(automatic, optimum);
    assert_proven(exact, optimum);
    assert_truthful(annealed, optimum);
    assert_truthful(queued, optimum);
    if (net->horizon == TPN_UNSET)
        g_assert_true(tpn_schedule_has_plan(annealed) + tpn_schedule_has_plan(queued) ==
                      2 * (optimum != TPN_UNSET));
}

static void test_random_nets_against_brute_force(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(11);
    int n_feasible = 0;
    int n_trials = g_test_thorough() ? 20000 : 150;
    for (int trial = 0; trial < n_trials; trial++) {
        g_autoptr(TpnNet) net = test_random_net(random, 2, g_rand_int_range(random, 5, 9));
        if (trial % 5 == 0)
            tpn_net_place(net, 0)->target = g_rand_int_range(random, 0, 3);
        gint64 optimum = paper_optimum(net);
        g_autoptr(TpnSchedule) automatic = solve_by(net, TPN_METHOD_AUTO, PLENTY);
        g_autoptr(TpnSchedule) exact = solve_by(net, TPN_METHOD_EXACT, PLENTY);
        /* It does not search, so its bound is the one that the others start from. */
        g_autoptr(TpnSchedule) queued = solve_by(net, TPN_METHOD_FCFS, 1);
        assert_proven(automatic, optimum);
        assert_proven(exact, optimum);
        assert_truthful(queued, optimum);
        n_feasible += optimum != TPN_UNSET;
    }
    g_assert_cmpint(MIN(n_feasible, n_trials - n_feasible), >, n_trials / 8);
}

static void test_disguises_change_nothing(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(13);
    for (PlantKind kind = 0; kind < N_PLANTS; kind++) {
        g_autoptr(TpnNet) net = random_plant(random, kind, kind == PLANT_PROJECT ? 7 : 3, 3);
        g_autoptr(TpnNet) disguised = disguise_net(random, net, 1000003);
        g_autoptr(TpnSchedule) plain = solve_by(net, TPN_METHOD_AUTO, PLENTY);
        g_autoptr(TpnSchedule) hidden = solve_by(disguised, TPN_METHOD_AUTO, PLENTY);
        assert_proven(hidden, plain->value * 1000003);
    }
}

static void test_going_on_from_a_plan(void)
{
    g_autoptr(TpnNet) net = test_flow_shop(3, 30, 5, 1);
    g_autoptr(TpnSchedule) good = solve_by(net, TPN_METHOD_AUTO, 20);
    TpnSolveOptions options = options_for(TPN_METHOD_AUTO, 1);
    options.start = good;
    options.good_enough = TPN_MAX_START;
    g_autoptr(TpnSchedule) continued = solve_with(net, options);
    assert_same_firings(good, continued);

    /* A plan that no longer fits is passed over. */
    tpn_net_transition(net, 0)->duration += 50;
    g_autoptr(TpnSchedule) afresh = solve_with(net, options);
    g_assert_cmpint(afresh->value, >, good->value);
}

static void test_first_come_first_served(void)
{
    g_autoptr(TpnNet) net =
        test_net("entity Long; entity Short release=1; place M tokens=1; place a tokens=1; place b "
                 "tokens=1; place x target=1; place y target=1; fire s 10 Long a M > x M; fire t 1 "
                 "Short b M > y M");
    g_autoptr(TpnSchedule) queued = solve_by(net, TPN_METHOD_FCFS, 1);
    g_autoptr(TpnSchedule) best = solve_by(net, TPN_METHOD_AUTO, PLENTY);
    g_assert_cmpint(queued->value, ==, 10 + 11);
    assert_proven(best, 2 + 12);
}

static void test_annealing_starts_from_due_dates(void)
{
    /* The net lists the urgent jobs last, and only the exact reverse is on time. */
    const int n_jobs = 40;
    g_autoptr(GString) sketch = g_string_new("place M tokens=1; place N tokens=1");
    for (int j = 0; j < n_jobs; j++)
        g_string_append_printf(sketch,
                               "; entity J%1$d due=%2$d; place a%1$d tokens=1; place c%1$d target=1"
                               "; fire s%1$d 5 J%1$d a%1$d M > b%1$d M"
                               "; fire t%1$d 5 J%1$d b%1$d N > c%1$d N",
                               j, 5 * (n_jobs - j + 1));
    g_autoptr(TpnNet) net = test_net(sketch->str);
    net->objective = TPN_OBJECTIVE_TOTAL_TARDINESS;
    g_autoptr(TpnSchedule) queued = solve_by(net, TPN_METHOD_FCFS, 1);
    g_autoptr(TpnSchedule) annealed = solve_by(net, TPN_METHOD_ANNEAL, 1);
    g_assert_cmpint(queued->value, >, 0);
    g_assert_cmpint(annealed->value, ==, 0);
}

/* Each job gets a way back from after its first step, which no good plan takes. */
static void test_rework_loops_do_not_weaken_the_search(void)
{
    const int n_machines = 5;
    g_autoptr(TpnNet) net = test_flow_shop(5, 30, n_machines, 1);
    g_autoptr(TpnSchedule) plain = solve_by(net, TPN_METHOD_AUTO, 10);
    for (guint p = n_machines, job = 0; p < net->places->len; p += n_machines + 1, job++) {
        g_autofree char *id = g_strdup_printf("rework%u", job);
        guint rework = tpn_net_add_transition(net, id, 1, job);
        tpn_net_add_arc(net, p + 1, rework, TPN_ARC_TAKES, 1);
        tpn_net_add_arc(net, p, rework, TPN_ARC_GIVES, 1);
    }
    g_autoptr(TpnSchedule) looped = solve_by(net, TPN_METHOD_AUTO, 20);
    g_assert_cmpint(looped->value, <=, plain->value + plain->value / 10);
}

static void test_verdicts(void)
{
    static const struct {
        const char *sketch;
        TpnStatus status;
        gint64 value;
        const char *reason;
    } cases[] = {
        {"place a tokens=1; place b target=2; fire t 1 A a > b", TPN_STATUS_INFEASIBLE, TPN_UNSET,
         "the place “a”"},
        {"net horizon=4; entity A release=2; place a tokens=1; place b target=1; fire t 3 A a > b",
         TPN_STATUS_INFEASIBLE, TPN_UNSET, "No plan can end before 5"},
        /* Unbounded, and the target is odd while every count is even. */
        {"place b target=3; fire up 1 A > b*2; fire more 1 A > b*6; fire down 2 B b*4 >; fire less "
         "2 B b*8 >",
         TPN_STATUS_UNKNOWN, TPN_UNSET, "stopped before"},
        {"place a tokens=1000000000; place b target=1000000000; fire t 1 A a > b",
         TPN_STATUS_UNKNOWN, TPN_UNSET, "a batch of parts"},
        {"net horizon=9; place a tokens=1000000000; place b target=1000000000; fire t 1 A a > b",
         TPN_STATUS_INFEASIBLE, TPN_UNSET, "a batch of parts"},
        /* Each round of the loop uses more of R than it gives back. */
        {"place a tokens=1; place b target=0; place R tokens=1 target=2; fire t 1 A a > b R; fire "
         "back 1 A b R*2 > a; place idle; place spare",
         TPN_STATUS_UNKNOWN, TPN_UNSET, "any loop through it"},
        {"net horizon=7; place a tokens=1; place b target=0; place R tokens=1 target=2; fire t 1 A "
         "a > b R; fire back 1 A b R*2 > a; place idle; place spare",
         TPN_STATUS_INFEASIBLE, TPN_UNSET, "any loop through it"},
        {"place a tokens=3000; place d target=3000; fire s 1 A a > b; fire t 3 A b > c; fire u 2 A "
         "c > d",
         TPN_STATUS_OPTIMAL, 1 + 3000 * 3 + 2},
        {"place b target=2; fire make 3 A > part; fire use 1 B part > b", TPN_STATUS_OPTIMAL,
         6 + 7},
        {"entity B release=999999999; place M tokens=1; place a tokens=1; place b tokens=1; place "
         "x target=1; place y target=1; fire s 1 A a M > x M; fire t 1000000000 B b M > y M",
         TPN_STATUS_OPTIMAL, 1 + 1999999999},
        {"entity A release=5; place a tokens=1 target=1; fire t 1 A a > a", TPN_STATUS_OPTIMAL, 0},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(TpnNet) net = test_net(cases[c].sketch);
        g_autoptr(TpnSchedule) schedule = solve_by(net, TPN_METHOD_AUTO, 20);
        g_assert_cmpint(schedule->status, ==, cases[c].status);
        g_assert_cmpint(schedule->value, ==, cases[c].value);
        if (cases[c].reason != NULL)
            assert_contains(schedule->reason, cases[c].reason);
    }
}

static void test_user_horizon_proves_nothing(void)
{
    g_autofree char *path = test_project_path("tests/data/small/horizon-just-fits.tpn.json");
    g_autoptr(TpnNet) net = test_load(path);
    TpnSolveOptions options = options_for(TPN_METHOD_AUTO, PLENTY);
    options.horizon = net->horizon;
    net->horizon = TPN_UNSET;
    g_autoptr(TpnSchedule) hurried = solve_with(net, options);
    g_assert_cmpint(hurried->value, ==, 4);
    assert_truthful(hurried, 3);
    options.horizon--;
    g_autoptr(TpnSchedule) none = solve_with(net, options);
    g_assert_cmpint(none->status, ==, TPN_STATUS_UNKNOWN);
}

static void test_full_memory_proves_nothing(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(14);
    g_autoptr(TpnNet) net = random_plant(random, PLANT_JOB_SHOP, 10, 6);
    net->objective = TPN_OBJECTIVE_TOTAL_COMPLETION;
    TpnSolveOptions options = options_for(TPN_METHOD_EXACT, PLENTY);
    options.state_memory = 100000;
    g_autoptr(TpnSchedule) schedule = solve_with(net, options);
    g_assert_cmpint(schedule->status, ==, TPN_STATUS_FEASIBLE);
    assert_contains(schedule->note, "no room for more states");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_small_nets("/auto/small/", "small", test_small_net);
    g_test_add_func("/auto/random-nets-against-brute-force", test_random_nets_against_brute_force);
    g_test_add_func("/auto/disguises-change-nothing", test_disguises_change_nothing);
    g_test_add_func("/auto/going-on-from-a-plan", test_going_on_from_a_plan);
    g_test_add_func("/auto/first-come-first-served", test_first_come_first_served);
    g_test_add_func("/auto/annealing-starts-from-due-dates", test_annealing_starts_from_due_dates);
    g_test_add_func("/auto/rework-loops", test_rework_loops_do_not_weaken_the_search);
    g_test_add_func("/auto/verdicts", test_verdicts);
    g_test_add_func("/auto/user-horizon-proves-nothing", test_user_horizon_proves_nothing);
    g_test_add_func("/auto/full-memory-proves-nothing", test_full_memory_proves_nothing);
    return g_test_run();
}
