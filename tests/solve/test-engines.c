/* Each engine on its own, since in a team one that fails would be hidden by the others. */
#include "engine-bench.h"
#include "random-plants.h"
#include "tpn-beam-search.h"
#include "tpn-general.h"
#include "tpn-job-order.h"
#include "tpn-list-search.h"
#include "tpn-order-proof.h"
#include "tpn-reorder.h"
#include "tpn-replanning.h"
#include "tpn-shop-annealing.h"
#include "tpn-shop-search.h"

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
    {"general/routes", &tpn_general_engine, PLANT_ROUTED_SHOP},
    {"reordering/blocking", &tpn_reorder_engine, PLANT_BLOCKING_SHOP},
    {"reordering/project", &tpn_reorder_engine, PLANT_PROJECT},
    {"proof/job-shop", &tpn_order_proof_engine, PLANT_JOB_SHOP, .proves = TRUE},
    {"proof/blocking", &tpn_order_proof_engine, PLANT_BLOCKING_SHOP, .proves = TRUE},
    {"replanning/vehicles", &tpn_replanning_engine, PLANT_VEHICLES},
    {"replanning/routes", &tpn_replanning_engine, PLANT_ROUTED_SHOP},
};

static gboolean has_pools(const TpnNet *net)
{
    for (guint p = 0; p < net->places->len; p++)
        if (tpn_net_place(net, p)->tokens > 1)
            return TRUE;
    return FALSE;
}

/* An engine is legal and truthful on every plant, and mends most first plans that are not optimal.
 * One that proves must do so wherever each machine is single. */
static void test_against_exact(gconstpointer data)
{
    const Case *self = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(21);
    int n_flawed = 0;
    int n_mended = 0;
    for (int trial = 0; trial < (g_test_thorough() ? 300 : 12); trial++) {
        g_autoptr(TpnNet) net =
            random_plant(random, self->kind, self->kind == PLANT_PROJECT ? 6 : 3, 3);
        if (self->needs_makespan)
            net->objective = TPN_OBJECTIVE_MAKESPAN;
        g_autoptr(TpnSchedule) exact = solve_with(net, options_for(TPN_METHOD_EXACT, 100000));
        g_assert_cmpint(exact->status, ==, TPN_STATUS_OPTIMAL);
        Bench bench;
        bench_set_up(&bench, net, NULL);
        gboolean is_flawed = bench.worker.score > exact->value;
        if (bench.tasks->options != NULL || self->kind == PLANT_PROJECT ||
            self->engine == &tpn_list_engine)
            bench_run(&bench, self->engine, N_SLICES);
        g_assert_cmpint(bench.worker.score, >=, exact->value);
        g_assert_cmpint(bench.worker.bound, <=, exact->value);
        if (self->proves && has_pools(net))
            is_flawed = FALSE;
        else if (self->proves)
            g_assert_cmpint(bench.worker.bound, ==, exact->value);
        n_flawed += is_flawed;
        n_mended += is_flawed && bench.worker.score == exact->value;
        bench_tear_down(&bench);
    }
    g_test_message("%d flawed, %d mended", n_flawed, n_mended);
    g_assert_cmpint(2 * n_mended, >=, MAX(2, n_flawed));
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
                                      &tpn_general_engine};
        const TpnEngine *engine = engines[n_tried++ % G_N_ELEMENTS(engines)];
        Bench bench;
        bench_set_up(&bench, net, exact);
        if (engine != &tpn_replanning_engine || bench.agents != NULL)
            bench_run(&bench, engine, 1);
        g_assert_cmpint(bench.worker.bound, <=, exact->value);
        bench_tear_down(&bench);
    }
    g_assert_cmpint(n_tried, >, 15);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autofree char *path = g_strconcat("/engines/", cases[c].name, NULL);
        g_test_add_data_func(path, &cases[c], test_against_exact);
    }
    g_test_add_func("/engines/legal-on-any-net", test_legal_on_any_net);
    return g_test_run();
}
