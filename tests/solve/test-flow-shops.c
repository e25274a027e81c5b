/* The parts of the engines for flow shops, against plain code. */
#include "engine-bench.h"
#include "random-plants.h"
#include "tpn-beam.h"
#include "tpn-job-order.h"
#include "tpn-leg-reading.h"

static void assert_slots_match(TpnJobs *jobs, const TpnLeg *turns, guint n_turns)
{
    g_autofree gint32 *zeros = g_new0(gint32, jobs->n_machines);
    g_autofree gint32 *free = g_new0(gint32, jobs->n_machines);
    float costs[TPN_SLOTS];
    tpn_jobs_run_slots(jobs, &(TpnRun){&(TpnFront){zeros}, turns, n_turns}, costs);
    for (guint slot = 0; slot < TPN_SLOTS; slot++) {
        TpnFront front = {memset(free, 0, jobs->n_machines * sizeof(gint32))};
        for (guint t = 0; t < n_turns; t++)
            if (turns[t].slots >> slot & 1)
                tpn_jobs_advance(jobs, &front, turns[t], &front, NULL);
        g_assert_cmpfloat(costs[slot], ==, tpn_jobs_cost(jobs, &front));
    }
}

static void test_slots_match_plain_code(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(23);
    for (int trial = 0; trial < 20; trial++) {
        g_autoptr(TpnNet) net = random_plant(random, PLANT_FLOW_SHOP, 20, 4);
        Bench bench;
        bench_set_up(&bench, net, NULL);
        TpnJobs *jobs = tpn_jobs_new(bench.tasks, net->objective == TPN_OBJECTIVE_MAKESPAN);
        TpnLeg turns[20];
        for (guint t = 0; t < G_N_ELEMENTS(turns); t++) {
            turns[t] = tpn_whole_job(jobs, t);
            if (g_rand_boolean(random))
                turns[t].slots &= g_rand_int(random);
        }
        for (jobs->instructions = 0; jobs->instructions <= tpn_best_instructions();
             jobs->instructions++)
            assert_slots_match(jobs, turns, G_N_ELEMENTS(turns));
        tpn_jobs_free(jobs);
        bench_tear_down(&bench);
    }
}

/* Also asserts that the legs take each job's tasks once and in order. */
static float cost_of_legs(const TpnJobs *jobs, const TpnLegs *legs, TpnTiming *timing)
{
    g_autofree gint32 *free = g_new0(gint32, jobs->n_machines);
    g_autofree guint *n_done = g_new0(guint, jobs->count);
    TpnFront front = {free};
    for (const TpnLeg *leg = legs->all; leg < legs->all + legs->count; leg++) {
        g_assert_cmpuint(leg->first, ==, jobs->all[leg->job].first_option + n_done[leg->job]);
        g_assert_cmpuint(leg->first, <, leg->end);
        n_done[leg->job] += leg->end - leg->first;
        tpn_jobs_advance(jobs, &front, *leg, &front, timing);
    }
    for (guint j = 0; j < jobs->count; j++)
        g_assert_cmpuint(jobs->all[j].first_option + n_done[j], ==, jobs->all[j + 1].first_option);
    return tpn_jobs_cost(jobs, &front);
}

static TpnLegs *new_whole_legs(const TpnJobs *jobs, TpnWorker *worker)
{
    TpnLegs *legs = tpn_legs_new(jobs);
    for (legs->count = 0; legs->count < jobs->count; legs->count++)
        legs->all[legs->count] = tpn_whole_job(jobs, legs->count);
    tpn_legs_restart(legs, worker);
    return legs;
}

static void try_any_change(TpnLegs *legs, TpnWorker *worker, TpnCandidates *trial)
{
    TpnRandom *random = &worker->random;
    guint at = tpn_random_below(random, legs->count);
    int centre = (int)tpn_random_below(random, legs->count);
    guint job = legs->all[at].job;
    if (legs->count < legs->capacity && tpn_random_one_in(random, 2))
        tpn_legs_try_moves(legs, worker, at, tpn_cut_job(legs->jobs, job, random), centre, trial);
    else if (tpn_leg_is_whole(legs->jobs, legs->all[at]) && tpn_random_one_in(random, 2))
        tpn_legs_try_swaps(legs, worker, at, centre, trial);
    else
        tpn_legs_try_moves(legs, worker, at, tpn_whole_job(legs->jobs, job), centre, trial);
}

/* `plain` is a second copy of the jobs, so that checking leaves the legs' own times alone. */
static void change_at_random(TpnLegs *legs, const TpnJobs *plain, TpnWorker *worker, int n_trials)
{
    while (n_trials-- > 0) {
        TpnCandidates trial;
        try_any_change(legs, worker, &trial);
        guint slot = tpn_random_below(&worker->random, TPN_SLOTS);
        if (!(trial.open >> slot & 1))
            continue;
        int most = (int)legs->count + trial.growth[slot];
        tpn_legs_take(legs, slot);
        g_assert_cmpint((int)legs->count, <=, most);
        g_assert_cmpfloat(trial.costs[slot], ==, cost_of_legs(plain, legs, NULL));
    }
}

static void test_trials_match_plain_code(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(25);
    int n_cut = 0;
    int n_choosing = 0;
    for (int trial = 0; trial < 40; trial++) {
        g_autoptr(TpnNet) net =
            random_plant(random, trial % 2 ? PLANT_FLOW_SHOP : PLANT_FLEXIBLE_SHOP, 2 + trial, 4);
        gboolean seeks_makespan = net->objective == TPN_OBJECTIVE_MAKESPAN;
        Bench bench;
        bench_set_up(&bench, net, NULL);
        if (bench.tasks->options == NULL) {
            bench_tear_down(&bench);
            continue;
        }
        TpnJobs *jobs = tpn_jobs_new(bench.tasks, seeks_makespan);
        TpnJobs *plain = tpn_jobs_new(bench.tasks, seeks_makespan);
        TpnLegs *legs = new_whole_legs(jobs, &bench.worker);
        for (jobs->instructions = 0; jobs->instructions <= tpn_best_instructions();
             jobs->instructions++)
            change_at_random(legs, plain, &bench.worker, 200);
        n_cut += legs->count > jobs->count;
        n_choosing += legs->count > jobs->count && jobs->has_choices;
        tpn_legs_free(legs);
        tpn_jobs_free(plain);
        tpn_jobs_free(jobs);
        bench_tear_down(&bench);
    }
    g_assert_cmpint(n_choosing, >, 5);
    g_assert_cmpint(n_cut, >, n_choosing);
}

static void test_plans_read_as_legs(void)
{
    for (guint seed = 0; seed < 20; seed++) {
        g_autoptr(TpnNet) net = test_flow_shop(seed, 12, 5, 1);
        Bench bench;
        bench_set_up(&bench, net, NULL);
        TpnJobs *jobs = tpn_jobs_new(bench.tasks, FALSE);
        TpnJobs *plain = tpn_jobs_new(bench.tasks, FALSE);
        TpnLegs *legs = new_whole_legs(jobs, &bench.worker);
        TpnTiming timing = tpn_timing_new(bench.tasks, jobs->arena);
        TpnSequencing *graph = tpn_sequencing_new(bench.tasks);
        change_at_random(legs, plain, &bench.worker, 10 * (int)seed);
        float cost = cost_of_legs(plain, legs, &timing);
        tpn_sequencing_load(graph, &timing);
        g_assert_true(tpn_legs_read(legs, graph));
        g_assert_cmpfloat(cost_of_legs(plain, legs, NULL), ==, cost);
        if (seed == 0)
            g_assert_cmpuint(legs->count, ==, jobs->count);
        tpn_sequencing_free(graph);
        tpn_legs_free(legs);
        tpn_jobs_free(plain);
        tpn_jobs_free(jobs);
        bench_tear_down(&bench);
    }
}

/* In either order of whole jobs the second ends at 14. If B goes first on two machines and A on the
 * other two, both end by 12. */
static void test_jobs_overtake(void)
{
    g_autoptr(TpnNet) net =
        test_net("entity A due=12; entity B due=12; place a0 tokens=1; place b0 tokens=1;"
                 "place a4 target=1; place b4 target=1;"
                 "place M tokens=1; place N tokens=1; place O tokens=1; place P tokens=1;"
                 "fire am 4 A a0 M > a1 M; fire an 1 A a1 N > a2 N;"
                 "fire ao 1 A a2 O > a3 O; fire ap 4 A a3 P > a4 P;"
                 "fire bm 1 B b0 M > b1 M; fire bn 4 B b1 N > b2 N;"
                 "fire bo 4 B b2 O > b3 O; fire bp 1 B b3 P > b4 P");
    net->objective = TPN_OBJECTIVE_TOTAL_TARDINESS;
    Bench bench;
    bench_set_up(&bench, net, NULL);
    g_assert_cmpint(bench.worker.score, >, 0);
    bench_run(&bench, &tpn_job_order_engine, 1);
    g_assert_cmpint(bench.worker.score, ==, 0);
    bench_tear_down(&bench);
}

static guint *build_by_beam(Bench *bench, const TpnJobs *jobs, guint width)
{
    g_autofree guint *listed = g_new(guint, jobs->count);
    for (guint j = 0; j < jobs->count; j++)
        listed[j] = j;
    TpnPrices *prices = tpn_prices_new(jobs);
    tpn_prices_set(prices, listed, &(TpnKnobs){{1, 2, 0.5, 1, 0.03}});
    TpnBeam *beam = tpn_beam_new(prices, width);
    const guint *order = NULL;
    while (order == NULL) {
        bench->worker.pause = bench->worker.work + 500;
        order = tpn_beam_run(beam, &bench->worker);
    }
    guint *copy = g_memdup2(order, jobs->count * sizeof(guint));
    tpn_beam_free(beam);
    tpn_prices_free(prices);
    return copy;
}

/* G_MAXFLOAT unless it has each job once. */
static float cost_of_order(const TpnJobs *jobs, const guint *order)
{
    g_autofree gint32 *free = g_new0(gint32, jobs->n_machines);
    g_autofree gboolean *is_placed = g_new0(gboolean, jobs->count);
    TpnFront front = {free};
    for (guint position = 0; position < jobs->count; position++) {
        if (is_placed[order[position]]++)
            return G_MAXFLOAT;
        tpn_jobs_advance(jobs, &front, tpn_whole_job(jobs, order[position]), &front, NULL);
    }
    return front.cost;
}

/* With room for all 120 orders of five jobs, it must end with the best. */
static void test_full_beam_is_exact(void)
{
    for (guint seed = 0; seed < 10; seed++) {
        g_autoptr(TpnNet) net = test_flow_shop(seed, 5, 3, 1);
        Bench bench;
        bench_set_up(&bench, net, NULL);
        TpnJobs *jobs = tpn_jobs_new(bench.tasks, FALSE);
        g_autofree guint *order = build_by_beam(&bench, jobs, 120);
        float least = G_MAXFLOAT;
        for (guint code = 0; code < 5 * 5 * 5 * 5 * 5; code++) {
            guint other[5] = {code % 5, code / 5 % 5, code / 25 % 5, code / 125 % 5, code / 625};
            least = MIN(least, cost_of_order(jobs, other));
        }
        g_assert_cmpfloat(cost_of_order(jobs, order), ==, least);
        tpn_jobs_free(jobs);
        bench_tear_down(&bench);
    }
}

static void test_beams_match_plain_code(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(24);
    for (int trial = 0; trial < 10; trial++) {
        g_autoptr(TpnNet) net = random_plant(random, PLANT_FLOW_SHOP, 30 + trial, 4);
        Bench bench;
        bench_set_up(&bench, net, NULL);
        TpnJobs *jobs = tpn_jobs_new(bench.tasks, FALSE);
        g_autofree guint *best = build_by_beam(&bench, jobs, 7);
        g_assert_cmpfloat(cost_of_order(jobs, best), <, G_MAXFLOAT);
        for (jobs->instructions = 0; jobs->instructions < tpn_best_instructions();
             jobs->instructions++) {
            g_autofree guint *order = build_by_beam(&bench, jobs, 7);
            g_assert_cmpmem(order, jobs->count * sizeof(guint), best, jobs->count * sizeof(guint));
        }
        tpn_jobs_free(jobs);
        bench_tear_down(&bench);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/flow-shops/slots-match-plain-code", test_slots_match_plain_code);
    g_test_add_func("/flow-shops/trials-match-plain-code", test_trials_match_plain_code);
    g_test_add_func("/flow-shops/plans-read-as-legs", test_plans_read_as_legs);
    g_test_add_func("/flow-shops/jobs-overtake", test_jobs_overtake);
    g_test_add_func("/flow-shops/full-beam-is-exact", test_full_beam_is_exact);
    g_test_add_func("/flow-shops/beams-match-plain-code", test_beams_match_plain_code);
    return g_test_run();
}
