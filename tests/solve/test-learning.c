/* The clause-learning engines. A bound above the optimum is the worst that they could do. */
#include "brute-force.h"
#include "engine-bench.h"
#include "random-plants.h"
#include "tpn-inquiry.h"
#include "tpn-learning-proof.h"
#include "tpn-learning-search.h"
#include "tpn-list-search.h"
#include "tpn-order-proof.h"

#define AMPLE_SLICES 5000

static int count_trials(int quick)
{
    return g_test_thorough() ? 20 * quick : quick;
}

/* The prover alone, from the first plan. Returns whether it applied. */
static gboolean assert_proves(const TpnNet *net, TpnSchedule *start, gint64 optimum)
{
    Bench bench;
    bench_set_up(&bench, net, start);
    gboolean applies = tpn_learning_proof_applies(&bench.worker);
    bench_run(&bench, &tpn_learning_proof_engine, AMPLE_SLICES);
    if (!applies) {
        g_assert_cmpint(bench.worker.bound, ==, 0);
    } else if (optimum == TPN_UNSET) {
        g_assert_cmpint(bench.worker.bound, >=, TPN_OVERRUN);
    } else {
        g_assert_cmpint(bench.worker.score, ==, optimum);
        g_assert_cmpint(bench.worker.bound, ==, optimum);
    }
    bench_tear_down(&bench);
    return applies;
}

static gint64 exact_optimum(const TpnNet *net)
{
    g_autoptr(TpnSchedule) exact = solve_with(net, options_for(TPN_METHOD_EXACT, 100000));
    g_assert_true(exact->status == TPN_STATUS_OPTIMAL || exact->status == TPN_STATUS_INFEASIBLE);
    return exact->value;
}

/* Each step needs a machine and some of a crew, in one of several ways that take different times.
 */
static TpnNet *random_crewed_shop(GRand *random, int n_jobs, int n_steps)
{
    g_autoptr(GString) sketch = g_string_new("place M0 tokens=1; place M1 tokens=1; "
                                             "place M2 tokens=1; place crew tokens=4");
    for (int j = 0; j < n_jobs; j++) {
        g_string_append_printf(
            sketch, "; entity E%d release=%d due=%d; place p%d.0 tokens=1; place p%d.%d target=1",
            j, g_rand_int_range(random, 0, 3), g_rand_int_range(random, 3, 15), j, j, n_steps);
        for (int step = 0; step < n_steps; step++) {
            for (int way = g_rand_int_range(random, 0, 4); way >= 0; way--) {
                int machine = g_rand_int_range(random, 0, 3);
                int hands = g_rand_int_range(random, 1, 4);
                g_string_append_printf(sketch,
                                       "; fire t%zu %d E%d p%d.%d M%d crew*%d > p%d.%d M%d crew*%d",
                                       sketch->len, g_rand_int_range(random, 1, 8), j, j, step,
                                       machine, hands, j, step + 1, machine, hands);
            }
        }
    }
    TpnNet *net = test_net(sketch->str);
    net->objective = g_rand_int_range(random, 0, 3);
    return net;
}

/* N_PLANTS stands for a crewed shop. */
static TpnNet *small_plant(GRand *random, PlantKind kind)
{
    return kind == N_PLANTS ? random_crewed_shop(random, 3, 2)
                            : random_plant(random, kind, kind == PLANT_PROJECT ? 7 : 3, 3);
}

static void test_against_exact(gconstpointer data)
{
    PlantKind kind = GPOINTER_TO_INT(data);
    g_autoptr(GRand) random = g_rand_new_with_seed(31);
    int n_proven = 0;
    for (int trial = 0; trial < count_trials(25); trial++) {
        g_autoptr(TpnNet) net = small_plant(random, kind);
        gint64 optimum = exact_optimum(net);
        n_proven += assert_proves(net, NULL, optimum);
        g_autoptr(TpnNet) slow = disguise_net(random, net, 1000);
        assert_proves(slow, NULL, 1000 * optimum);
        /* Now the times have no common divisor. */
        tpn_net_transition(slow, 0)->duration++;
        assert_proves(slow, NULL, exact_optimum(slow));
    }
    g_assert_cmpint(n_proven, >=, kind == PLANT_FLEXIBLE_SHOP ? 8 : 25);
}

/* The horizon is just enough, or one step short. */
static void test_tight_horizons(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(32);
    for (int trial = 0; trial < count_trials(30); trial++) {
        g_autoptr(TpnNet) net = small_plant(random, trial % 3 == 0 ? PLANT_PROJECT : N_PLANTS);
        TpnObjective objective = net->objective;
        net->objective = TPN_OBJECTIVE_MAKESPAN;
        net->horizon = exact_optimum(net) - trial % 2;
        net->objective = objective;
        g_assert_true(assert_proves(net, NULL, exact_optimum(net)));
    }
}

static void test_against_brute_force(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(37);
    int n_proven = 0;
    for (int trial = 0; trial < count_trials(20); trial++) {
        g_autoptr(TpnNet) net = random_crewed_shop(random, 2, 2);
        net->horizon = g_rand_int_range(random, 8, 16);
        gint64 optimum;
        if (brute_force_optimum(net, &optimum))
            n_proven += assert_proves(net, NULL, optimum);
    }
    g_assert_cmpint(n_proven, >=, 10);
}

/* With cycles, stock, weights and producers, the prover is either right or silent. */
static void test_any_net(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(33);
    int n_tried[2] = {0, 0};
    for (int trial = 0; trial < count_trials(120); trial++) {
        g_autoptr(TpnNet) net = test_random_net(random, 2 + trial % 2, 12);
        g_autoptr(TpnSchedule) exact = solve_with(net, options_for(TPN_METHOD_EXACT, 5));
        if (exact->status != TPN_STATUS_OPTIMAL)
            continue;
        g_autoptr(TpnSchedule) first = solve_with(net, options_for(TPN_METHOD_FCFS, 5));
        if (tpn_schedule_has_plan(first))
            n_tried[assert_proves(net, first, exact->value)]++;
    }
    g_test_message("%d declined, %d proven", n_tried[FALSE], n_tried[TRUE]);
    g_assert_cmpint(MIN(n_tried[FALSE], n_tried[TRUE]), >=, 10);
}

static void test_tasks_that_are_not_forced(void)
{
    static const struct {
        const char *net;
        const char *plan;
    } cases[] = {
        /* Another route is quicker. */
        {"place a tokens=1; place z target=1; fire slow 9 - a > z; fire u 1 - a > b;"
         "fire v 1 - b > z",
         "slow@0"},
        /* The plan has a firing that nothing needs. */
        {"place a tokens=1; place b tokens=1; place z target=1; fire t 1 - a > z;"
         "fire idle 9 - b > c",
         "t@0 idle@0"},
        /* One more firing would bring the key sooner. */
        {"place a tokens=1; place b tokens=1; place c tokens=1; place y target=1;"
         "place z target=1; fire slow 9 - a > y key; fire extra 1 - b > key;"
         "fire t 5 - c key > z",
         "slow@0 t@9"},
        /* The token could pass the other way round. */
        {"place a tokens=1; place b tokens=1; place key tokens=1; place y target=1;"
         "place z target=1; fire t 1 - a key > c; fire u 1 - c > y key; fire v 1 - b key > d;"
         "fire w 1 - d > e key; fire x 9 - e > z",
         "t@0 u@1 v@2 w@3 x@4"},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(TpnNet) net = test_net(cases[c].net);
        g_autoptr(TpnSchedule) schedule = test_schedule(cases[c].plan);
        Bench bench;
        bench_set_up(&bench, net, NULL);
        g_autoptr(GArray) plan = tpn_plan_new();
        for (guint f = 0; f < schedule->firings->len; f++) {
            const TpnFiring *firing = tpn_schedule_firing(schedule, f);
            guint t = 0;
            while (!g_str_equal(tpn_net_transition(net, t)->node.id, firing->transition))
                t++;
            g_array_append_vals(plan, &(TpnStart){t, firing->start}, 1);
        }
        g_autoptr(TpnTasks) tasks = tpn_tasks_new(bench.model, plan);
        bench.worker.tasks = tasks;
        g_assert_cmpint(tpn_model_score_plan(bench.model, plan), >, exact_optimum(net));
        g_assert_false(tpn_learning_proof_applies(&bench.worker));
        bench_tear_down(&bench);
    }
}

static gint64 run_alone(const TpnNet *net, const TpnEngine *engine, int n_slices, TpnWorker *after)
{
    Bench bench;
    bench_set_up(&bench, net, NULL);
    bench_run(&bench, engine, n_slices);
    *after = bench.worker;
    bench_tear_down(&bench);
    return after->score;
}

/* Plants too large for the exact search, where proofs rest on many learned clauses. Other engines
 * must not get below the bound, and another order of the elements must give the same. */
static void test_larger_plants(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(34);
    for (int trial = 0; trial < count_trials(9); trial++) {
        g_autoptr(TpnNet) net = trial % 3 == 0   ? random_plant(random, PLANT_JOB_SHOP, 7, 6)
                                : trial % 3 == 1 ? random_plant(random, PLANT_PROJECT, 12, 3)
                                                 : random_crewed_shop(random, 5, 3);
        net->objective = TPN_OBJECTIVE_MAKESPAN;
        TpnWorker after;
        gint64 optimum = run_alone(net, &tpn_learning_proof_engine, AMPLE_SLICES, &after);
        g_assert_cmpint(after.bound, ==, optimum);
        g_autoptr(TpnNet) slow = disguise_net(random, net, 1000);
        g_assert_true(assert_proves(slow, NULL, 1000 * optimum));
        const TpnEngine *other = trial % 3 == 0 ? &tpn_order_proof_engine : &tpn_list_engine;
        g_assert_cmpint(run_alone(net, other, 20, &after), >=, optimum);
        g_assert_cmpint(after.bound, <=, optimum);
    }
}

/* Counted in conflicts, with about three times the room that it needs. */
static void test_learning_pays(void)
{
    static const struct {
        PlantKind kind;
        int n_entities;
        int n_machines;
        gint64 most_conflicts;
    } cases[] = {{PLANT_JOB_SHOP, 12, 12, 1800}, {PLANT_PROJECT, 18, 4, 18000}};
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(35);
        g_autoptr(TpnNet) net =
            random_plant(random, cases[c].kind, cases[c].n_entities, cases[c].n_machines);
        net->objective = TPN_OBJECTIVE_MAKESPAN;
        TpnWorker after;
        run_alone(net, &tpn_learning_proof_engine, AMPLE_SLICES, &after);
        g_test_message("%" PRId64 " conflicts", after.counts[TPN_COUNT_CONFLICTS]);
        g_assert_cmpint(after.bound, ==, after.score);
        g_assert_cmpint(after.counts[TPN_COUNT_CONFLICTS], <=, cases[c].most_conflicts);
    }
}

static void test_search_finds_optima(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(36);
    int n_flawed = 0;
    int n_mended = 0;
    for (int trial = 0; trial < count_trials(8); trial++) {
        g_autoptr(TpnNet) net = random_crewed_shop(random, 4, trial % 2 == 0 ? 5 : 2);
        if (trial % 2 == 0)
            net->objective = TPN_OBJECTIVE_MAKESPAN;
        TpnWorker after;
        gint64 first = run_alone(net, &tpn_learning_proof_engine, 0, &after);
        gint64 optimum = run_alone(net, &tpn_learning_proof_engine, AMPLE_SLICES, &after);
        g_assert_cmpint(after.bound, ==, optimum);
        gint64 found = run_alone(net, &tpn_learning_search_engine, 20, &after);
        g_assert_cmpint(found, >=, optimum);
        g_assert_cmpint(after.bound, ==, 0);
        n_flawed += first > optimum;
        n_mended += first > optimum && found == optimum;
    }
    g_assert_cmpint(4 * n_mended, >=, 3 * MAX(4, n_flawed));
}

static void test_auto_proves_a_project(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(35);
    g_autoptr(TpnNet) net = random_plant(random, PLANT_PROJECT, 18, 4);
    net->objective = TPN_OBJECTIVE_MAKESPAN;
    g_autoptr(TpnSchedule) schedule = solve_with(net, options_for(TPN_METHOD_AUTO, AMPLE_SLICES));
    g_assert_cmpint(schedule->status, ==, TPN_STATUS_OPTIMAL);
    g_assert_nonnull(strstr(schedule->trace, tpn_learning_proof_engine.name));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_data_func("/learning/exact/job-shop", GINT_TO_POINTER(PLANT_JOB_SHOP),
                         test_against_exact);
    g_test_add_data_func("/learning/exact/flexible", GINT_TO_POINTER(PLANT_FLEXIBLE_SHOP),
                         test_against_exact);
    g_test_add_data_func("/learning/exact/project", GINT_TO_POINTER(PLANT_PROJECT),
                         test_against_exact);
    g_test_add_data_func("/learning/exact/crewed", GINT_TO_POINTER(N_PLANTS), test_against_exact);
    g_test_add_func("/learning/tight-horizons", test_tight_horizons);
    g_test_add_func("/learning/brute-force", test_against_brute_force);
    g_test_add_func("/learning/any-net", test_any_net);
    g_test_add_func("/learning/not-forced", test_tasks_that_are_not_forced);
    g_test_add_func("/learning/larger-plants", test_larger_plants);
    g_test_add_func("/learning/pays", test_learning_pays);
    g_test_add_func("/learning/search", test_search_finds_optima);
    g_test_add_func("/learning/auto", test_auto_proves_a_project);
    return g_test_run();
}
