/* Each engine on its own, since in a team one that fails would be hidden by the others. */
#include "random-plants.h"
#include "solving.h"
#include "tpn-agents.h"
#include "tpn-beam-search.h"
#include "tpn-beam.h"
#include "tpn-checker.h"
#include "tpn-first-plan.h"
#include "tpn-job-order.h"
#include "tpn-jobs.h"
#include "tpn-list-search.h"
#include "tpn-order-proof.h"
#include "tpn-portfolio.h"
#include "tpn-reorder.h"
#include "tpn-replanning.h"
#include "tpn-rerouting.h"
#include "tpn-shop-annealing.h"
#include "tpn-shop-search.h"

#define N_SLICES 4

typedef struct {
    TpnSearch search;
    TpnModel *model;
    TpnRelaxation *relaxation;
    TpnAgents *agents;
    TpnTasks *tasks;
    TpnWorker worker;
} Bench;

static void set_up(Bench *self, const TpnNet *net, TpnSchedule *start)
{
    TpnSolveOptions options = options_for(TPN_METHOD_AUTO, N_SLICES);
    options.start = start;
    tpn_search_init(&self->search, net, &options, NULL);
    self->model = tpn_model_new(&self->search);
    self->relaxation = tpn_relaxation_new(self->model);
    g_assert_true(tpn_relax(self->relaxation));
    self->agents = tpn_agents_new(self->model, &self->search);
    self->worker = (TpnWorker){&self->search, self->model, self->relaxation, self->agents,
                               .score = TPN_TOO_LARGE};
    tpn_find_first_plan(&self->worker);
    g_assert_nonnull(self->worker.best);
    self->worker.tasks = self->tasks = tpn_tasks_new(self->model, self->worker.best);
}

static void tear_down(Bench *self)
{
    g_array_unref(self->worker.best);
    tpn_tasks_free(self->tasks);
    g_clear_pointer(&self->agents, tpn_agents_free);
    tpn_relaxation_free(self->relaxation);
    tpn_model_free(self->model);
    tpn_search_clear(&self->search);
}

static void assert_legal(const TpnWorker *worker)
{
    const TpnNet *net = worker->model->net;
    g_autoptr(TpnSchedule) schedule = tpn_schedule_new(TPN_STATUS_FEASIBLE, net->objective);
    g_autoptr(GError) error = NULL;
    schedule->value = worker->score;
    for (guint f = 0; f < worker->best->len; f++) {
        const TpnStart *start = tpn_plan_start(worker->best, f);
        tpn_schedule_add_firing(schedule, tpn_net_transition(net, start->transition)->node.id,
                                start->time);
    }
    tpn_check_schedule(net, schedule, NULL, &error);
    g_assert_no_error(error);
}

static void run_engine(TpnWorker *worker, const TpnEngine *engine, int n_slices)
{
    worker->budget = n_slices * TPN_SLICE_WORK;
    gpointer state = engine->create(worker);
    for (gboolean goes_on = state != NULL; goes_on && n_slices-- > 0;) {
        worker->pause = worker->work + TPN_SLICE_WORK;
        worker->budget = n_slices * TPN_SLICE_WORK;
        goes_on = engine->run(state, worker);
        assert_legal(worker);
    }
    if (state != NULL)
        engine->destroy(state);
}

typedef struct {
    const char *name;
    const TpnEngine *engine;
    PlantKind kind;
    gboolean needs_makespan;
    gboolean proves;
} Case;

static const Case cases[] = {
    {"job-order", &tpn_job_order_engine, PLANT_FLOW_SHOP},
    {"beams", &tpn_beam_engine, PLANT_FLOW_SHOP},
    {"tabu/job-shop", &tpn_shop_engine, PLANT_JOB_SHOP, TRUE},
    {"tabu/flexible", &tpn_shop_engine, PLANT_FLEXIBLE_SHOP, TRUE},
    {"delays/job-shop", &tpn_delay_engine, PLANT_JOB_SHOP},
    {"delays/flexible", &tpn_delay_engine, PLANT_FLEXIBLE_SHOP},
    {"baseline", &tpn_baseline_engine, PLANT_JOB_SHOP},
    {"lists/project", &tpn_list_engine, PLANT_PROJECT},
    {"lists/flexible", &tpn_list_engine, PLANT_FLEXIBLE_SHOP},
    {"rerouting", &tpn_rerouting_engine, PLANT_ROUTED_SHOP},
    {"reordering/blocking", &tpn_reorder_engine, PLANT_BLOCKING_SHOP},
    {"reordering/project", &tpn_reorder_engine, PLANT_PROJECT},
    {"proof/job-shop", &tpn_order_proof_engine, PLANT_JOB_SHOP, .proves = TRUE},
    {"proof/blocking", &tpn_order_proof_engine, PLANT_BLOCKING_SHOP, .proves = TRUE},
    {"replanning/vehicles", &tpn_replanning_engine, PLANT_VEHICLES},
    {"replanning/routes", &tpn_replanning_engine, PLANT_ROUTED_SHOP},
};

/* An engine is legal and truthful on every plant, and mends most first plans that are not optimal.
 */
static void test_against_exact(gconstpointer data)
{
    const Case *self = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(21);
    int n_flawed = 0;
    int n_mended = 0;
    int n_proven = 0;
    for (int trial = 0; trial < (g_test_thorough() ? 300 : 12); trial++) {
        g_autoptr(TpnNet) net =
            random_plant(random, self->kind, self->kind == PLANT_PROJECT ? 6 : 3, 3);
        if (self->needs_makespan)
            net->objective = TPN_OBJECTIVE_MAKESPAN;
        g_autoptr(TpnSchedule) exact = solve_with(net, options_for(TPN_METHOD_EXACT, 100000));
        g_assert_cmpint(exact->status, ==, TPN_STATUS_OPTIMAL);
        Bench bench;
        set_up(&bench, net, NULL);
        gboolean is_flawed = bench.worker.score > exact->value;
        if (bench.tasks->options != NULL || self->kind == PLANT_PROJECT ||
            self->engine == &tpn_list_engine)
            run_engine(&bench.worker, self->engine,
                       self->engine == &tpn_rerouting_engine ? 8 * N_SLICES : N_SLICES);
        g_assert_cmpint(bench.worker.score, >=, exact->value);
        g_assert_cmpint(bench.worker.bound, <=, exact->value);
        n_flawed += is_flawed;
        n_mended += is_flawed && bench.worker.score == exact->value;
        n_proven += is_flawed && bench.worker.bound == exact->value;
        tear_down(&bench);
    }
    g_test_message("%d flawed, %d mended, %d proven", n_flawed, n_mended, n_proven);
    g_assert_cmpint(2 * (self->proves ? n_proven : n_mended), >=, MAX(2, n_flawed) - self->proves);
}

/* Any net can be reordered, and most can be seen as tasks or agents. */
static void test_legal_on_any_net(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(22);
    int n_tried = 0;
    for (int trial = 0; trial < (g_test_thorough() ? 20000 : 150); trial++) {
        g_autoptr(TpnNet) net = test_random_net(random, 3, 12);
        g_autoptr(TpnSchedule) exact = solve_with(net, options_for(TPN_METHOD_EXACT, 20));
        if (exact->status != TPN_STATUS_OPTIMAL || exact->firings->len == 0)
            continue;
        net->horizon = TPN_UNSET;
        const TpnEngine *engines[] = {&tpn_list_engine, &tpn_reorder_engine,
                                      &tpn_order_proof_engine, &tpn_replanning_engine,
                                      &tpn_rerouting_engine};
        const TpnEngine *engine = engines[n_tried++ % G_N_ELEMENTS(engines)];
        Bench bench;
        set_up(&bench, net, exact);
        if (engine != &tpn_replanning_engine || bench.agents != NULL)
            run_engine(&bench.worker, engine, 1);
        g_assert_cmpint(bench.worker.bound, <=, exact->value);
        tear_down(&bench);
    }
    g_assert_cmpint(n_tried, >, 15);
}

static void assert_lanes_match(TpnJobs *jobs, const TpnTurn *turns, guint n_turns)
{
    g_autofree gint32 *zeros = g_new0(gint32, jobs->n_machines);
    g_autofree gint32 *free = g_new0(gint32, jobs->n_machines);
    float costs[TPN_LANES];
    tpn_jobs_run_lanes(jobs, &(TpnFront){zeros}, turns, n_turns, NULL, costs);
    for (guint lane = 0; lane < TPN_LANES; lane++) {
        TpnFront front = {memset(free, 0, jobs->n_machines * sizeof(gint32))};
        for (guint t = 0; t < n_turns; t++)
            if (turns[t].lanes >> lane & 1)
                tpn_jobs_advance(jobs, &front, turns[t].job, &front, NULL);
        g_assert_cmpfloat(costs[lane], ==, tpn_jobs_cost(jobs, &front));
    }
}

static void test_lanes_match_plain_code(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(23);
    for (int trial = 0; trial < 20; trial++) {
        g_autoptr(TpnNet) net = random_plant(random, PLANT_FLOW_SHOP, 20, 4);
        Bench bench;
        set_up(&bench, net, NULL);
        TpnJobs *jobs = tpn_jobs_new(bench.tasks, net->objective == TPN_OBJECTIVE_MAKESPAN);
        TpnTurn turns[20];
        for (guint t = 0; t < G_N_ELEMENTS(turns); t++)
            turns[t] = (TpnTurn){t, g_rand_boolean(random) ? TPN_ALL_LANES
                                                           : g_rand_int(random) & TPN_ALL_LANES};
        for (jobs->instructions = 0; jobs->instructions <= tpn_best_instructions();
             jobs->instructions++)
            assert_lanes_match(jobs, turns, G_N_ELEMENTS(turns));
        tpn_jobs_free(jobs);
        tear_down(&bench);
    }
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
        tpn_jobs_advance(jobs, &front, order[position], &front, NULL);
    }
    return front.cost;
}

/* With room for all 120 orders of five jobs, it must end with the best. */
static void test_full_beam_is_exact(void)
{
    for (guint seed = 0; seed < 10; seed++) {
        g_autoptr(TpnNet) net = test_flow_shop(seed, 5, 3, 1);
        Bench bench;
        set_up(&bench, net, NULL);
        TpnJobs *jobs = tpn_jobs_new(bench.tasks, FALSE);
        g_autofree guint *order = build_by_beam(&bench, jobs, 120);
        float least = G_MAXFLOAT;
        for (guint code = 0; code < 5 * 5 * 5 * 5 * 5; code++) {
            guint other[5] = {code % 5, code / 5 % 5, code / 25 % 5, code / 125 % 5, code / 625};
            least = MIN(least, cost_of_order(jobs, other));
        }
        g_assert_cmpfloat(cost_of_order(jobs, order), ==, least);
        tpn_jobs_free(jobs);
        tear_down(&bench);
    }
}

static void test_beams_match_plain_code(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(24);
    for (int trial = 0; trial < 10; trial++) {
        g_autoptr(TpnNet) net = random_plant(random, PLANT_FLOW_SHOP, 30 + trial, 4);
        Bench bench;
        set_up(&bench, net, NULL);
        TpnJobs *jobs = tpn_jobs_new(bench.tasks, FALSE);
        g_autofree guint *best = build_by_beam(&bench, jobs, 7);
        g_assert_cmpfloat(cost_of_order(jobs, best), <, G_MAXFLOAT);
        for (jobs->instructions = 0; jobs->instructions < tpn_best_instructions();
             jobs->instructions++) {
            g_autofree guint *order = build_by_beam(&bench, jobs, 7);
            g_assert_cmpmem(order, jobs->count * sizeof(guint), best, jobs->count * sizeof(guint));
        }
        tpn_jobs_free(jobs);
        tear_down(&bench);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autofree char *path = g_strconcat("/engines/", cases[c].name, NULL);
        g_test_add_data_func(path, &cases[c], test_against_exact);
    }
    g_test_add_func("/engines/legal-on-any-net", test_legal_on_any_net);
    g_test_add_func("/engines/lanes-match-plain-code", test_lanes_match_plain_code);
    g_test_add_func("/engines/full-beam-is-exact", test_full_beam_is_exact);
    g_test_add_func("/engines/beams-match-plain-code", test_beams_match_plain_code);
    return g_test_run();
}
