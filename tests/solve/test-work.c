/* Each engine must be chosen for its kind of plant, and must get well below the first plan with a
 * fixed amount of work. Small nets cannot show that, as there almost any search finds the optimum.
 */
#include "engine-bench.h"
#include "mixed-plants.h"
#include "random-plants.h"
#include "tpn-beam-search.h"
#include "tpn-dive.h"
#include "tpn-general.h"
#include "tpn-job-order.h"
#include "tpn-list-search.h"
#include "tpn-reorder.h"
#include "tpn-replanning.h"
#include "tpn-shop-annealing.h"
#include "tpn-shop-search.h"

#define N_NETS 3
#define N_SLICES_ALONE 15
#define MIXED N_PLANTS
#define WHOLE_PLANT (MIX_ALTERNATIVES | MIX_LOADING | MIX_CHANGEOVERS | MIX_SETTER | MIX_STOCK)

typedef struct {
    const TpnEngine *engine;
    PlantKind kind;
    int n_entities;
    int n_machines;
    TpnObjective objective;
    /* Of the first plans' sum. It lies between what the engine reaches, and what it would without
     * its main idea, such as the tabu list. */
    int permille;
} Case;

static const Case cases[] = {
    {&tpn_shop_engine, PLANT_JOB_SHOP, 15, 15, TPN_OBJECTIVE_MAKESPAN, 840},
    {&tpn_delay_engine, PLANT_FLOW_SHOP, 30, 8, TPN_OBJECTIVE_TOTAL_TARDINESS, 975},
    {&tpn_job_order_engine, PLANT_FLOW_SHOP, 20, 8, TPN_OBJECTIVE_MAKESPAN, 850},
    {&tpn_beam_engine, PLANT_FLOW_SHOP, 60, 8, TPN_OBJECTIVE_TOTAL_TARDINESS, 300},
    {&tpn_list_engine, PLANT_PROJECT, 60, 3, TPN_OBJECTIVE_MAKESPAN, 675},
    {&tpn_reorder_engine, PLANT_BLOCKING_SHOP, 10, 5, TPN_OBJECTIVE_MAKESPAN, 640},
    {&tpn_replanning_engine, PLANT_VEHICLES, 14, 5, TPN_OBJECTIVE_TOTAL_COMPLETION, 620},
    {&tpn_general_engine, MIXED, 15, 3, TPN_OBJECTIVE_TOTAL_TARDINESS, 240},
};

static TpnNet *make_net(const Case *self, GRand *random)
{
    TpnNet *net = self->kind == MIXED
                      ? random_mixed_plant(random, WHOLE_PLANT, self->n_entities, self->n_machines)
                      : random_plant(random, self->kind, self->n_entities, self->n_machines);
    net->objective = self->objective;
    return net;
}

static void test_alone(gconstpointer data)
{
    const Case *self = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(51);
    gint64 first = 0;
    gint64 last = 0;
    for (int n = 0; n < N_NETS; n++) {
        g_autoptr(TpnNet) net = make_net(self, random);
        Bench bench;
        bench_set_up(&bench, net, NULL);
        first += bench.worker.score;
        bench_run(&bench, self->engine, N_SLICES_ALONE);
        last += bench.worker.score;
        bench_tear_down(&bench);
    }
    g_test_message("%s: %" PRId64 " permille", self->engine->name, 1000 * last / first);
    g_assert_cmpint(1000 * last, <=, self->permille * first);
}

/* A pool of machines would hand these engines' plants to the general engine. */
static void make_machines_single(TpnNet *net)
{
    for (guint p = 0; p < net->places->len; p++)
        if (g_str_has_prefix(tpn_net_place(net, p)->node.id, "M"))
            tpn_net_place(net, p)->tokens = 1;
}

static void test_in_team(gconstpointer data)
{
    const Case *self = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(51);
    g_autoptr(TpnNet) net = make_net(self, random);
    if (self->engine == &tpn_beam_engine || self->engine == &tpn_reorder_engine)
        make_machines_single(net);
    g_autoptr(TpnSchedule) schedule = solve_with(net, options_for(TPN_METHOD_AUTO, 20));
    g_autofree char *pattern =
        g_strdup_printf("^%s: .* gain [1-9][0-9]*, bound", self->engine->name);
    g_test_message("%s", schedule->trace);
    g_assert_true(g_regex_match_simple(pattern, schedule->trace, G_REGEX_MULTILINE, 0));
}

/* Each machine's time is cut into pieces without a gap, and each job goes on to one of the first
 * pieces that begin after its last has ended. So the optimum is known, and nothing has much slack.
 */
static TpnNet *make_jigsaw(GRand *random, int n_machines, int length)
{
    g_autoptr(GString) sketch = g_string_new("net");
    g_autofree int *machine_ends = g_new0(int, n_machines);
    g_autofree int *job_ends = g_new0(int, 2 * (gsize)n_machines);
    g_autofree int *n_steps = g_new0(int, 2 * (gsize)n_machines);
    for (int time = 0; time < length; time++) {
        for (int m = 0; m < n_machines; m++) {
            if (machine_ends[m] != time)
                continue;
            int job = 0;
            for (int other = 1; other <= n_machines; other++)
                job = job_ends[other] < job_ends[job] ? other : job;
            int duration = g_rand_int_range(random, 1, 200);
            job_ends[job] = machine_ends[m] = MIN(length, time + duration);
            g_string_append_printf(sketch,
                                   "; place M%1$d tokens=1; fire t%2$d.%3$d %5$d J%2$d p%2$d.%3$d "
                                   "M%1$d > p%2$d.%4$d M%1$d",
                                   m, job, n_steps[job], n_steps[job] + 1, job_ends[job] - time);
            n_steps[job]++;
        }
    }
    for (int job = 0; job <= n_machines; job++)
        g_string_append_printf(sketch, "; place p%1$d.0 tokens=1; place p%1$d.%2$d target=1", job,
                               n_steps[job]);
    TpnNet *net = test_net(sketch->str);
    net->objective = TPN_OBJECTIVE_MAKESPAN;
    return net;
}

static void test_dive(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(52);
    const int length = 3000;
    g_autoptr(TpnNet) net = make_jigsaw(random, 20, length);
    Bench bench;
    bench_set_up(&bench, net, NULL);
    g_assert_cmpint(bench.worker.score, >, length);
    bench.worker.bound = length;
    bench_run(&bench, &tpn_dive_engine, N_SLICES);
    g_assert_cmpint(bench.worker.score, ==, length);
    bench_tear_down(&bench);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autofree char *alone = g_strconcat("/work/alone/", cases[c].engine->name, NULL);
        g_autofree char *in_team = g_strconcat("/work/in-team/", cases[c].engine->name, NULL);
        g_test_add_data_func(alone, &cases[c], test_alone);
        /* It only finishes what other engines have begun, and may find nothing left to gain. */
        if (cases[c].engine != &tpn_delay_engine)
            g_test_add_data_func(in_team, &cases[c], test_in_team);
    }
    g_test_add_func("/work/alone/dive", test_dive);
    return g_test_run();
}
