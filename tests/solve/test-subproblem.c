#include "paper-state.h"
#include "test-support.h"
#include "tpn-explorer.h"
#include "tpn-planners.h"

#include <math.h>

#define DEADLINE 7
#define HORIZON 9

/* Entity 0 of a net, with a price for each resource place, level and step. */
typedef struct {
    const TpnNet *net;
    const TpnPlanner *planner;
    guint salt;
    GHashTable *known; /* costs by Moment */
} Trial;

typedef struct {
    PaperState state;
    gint64 k;
    gint64 completion;
} Moment;

/* A duplicate starts with this many tokens, less those that equation 27 denies it. */
#define PLENTY 1000

static double price(const Trial *self, guint duplicate, gint64 level, gint64 k)
{
    guint hash =
        (self->salt + duplicate * 7919 + (guint)level * 104729 + (guint)k * 1299709) * 2654435761U;
    return level == 0 || k < self->planner->release ? 0 : ((int)(hash >> 28) - 2) * 500.0;
}

/* INFINITY if a duplicate is too low. */
static double price_state(const Trial *self, const PaperState *state, gint64 k)
{
    double sum = 0;
    const TpnLocalNet *local = self->planner->local;
    for (guint d = 0; d < self->planner->subnet->duplicates->len; d++) {
        gint64 level = state->marking[tpn_planner_duplicate(self->planner, d)->place] - PLENTY;
        sum +=
            level < local->stores[local->n_places + d].least ? INFINITY : price(self, d, level, k);
    }
    return sum;
}

static Moment first_moment(const Trial *self)
{
    Moment moment = {paper_initial(self->net)};
    for (guint d = 0; d < self->planner->subnet->duplicates->len; d++)
        moment.state.marking[tpn_planner_duplicate(self->planner, d)->place] = PLENTY;
    return moment;
}

/* Moves on by one step, and returns what that costs. */
static double step(const Trial *self, Moment *moment, guint r)
{
    for (guint t = 0; r >> t != 0; t++)
        if (r >> t & 1)
            moment->completion =
                MAX(moment->completion, moment->k + tpn_net_transition(self->net, t)->duration);
    if (moment->completion > DEADLINE || (r != 0 && moment->k < self->planner->release) ||
        !paper_fire(self->net, &moment->state, r))
        return INFINITY;
    double cost = __builtin_popcount(r) + price_state(self, &moment->state, moment->k++);
    paper_tick(self->net, &moment->state);
    return cost;
}

static double final_cost(const Trial *self, const Moment *moment)
{
    return paper_is_final(self->net, &moment->state)
               ? tpn_lateness_cost(self->planner->lateness, moment->completion)
               : INFINITY;
}

/* NOLINTNEXTLINE(misc-no-recursion): one level for each step */
static double brute_force(const Trial *self, const Moment *moment)
{
    if (moment->k > HORIZON)
        return final_cost(self, moment);
    g_autoptr(GBytes) key = g_bytes_new(moment, sizeof *moment);
    const double *known = g_hash_table_lookup(self->known, key);
    if (known != NULL)
        return *known;
    double best = INFINITY;
    for (guint r = 0; r < 1U << self->planner->subnet->transitions->len; r++) {
        Moment next = *moment;
        double cost = step(self, &next, r);
        if (!isinf(cost))
            best = fmin(best, cost + brute_force(self, &next));
    }
    g_hash_table_insert(self->known, g_steal_pointer(&key), g_memdup2(&best, sizeof best));
    return best;
}

static double replay(const Trial *self, const GArray *plan)
{
    Moment moment = first_moment(self);
    double cost = 0;
    while (moment.k <= HORIZON && !isinf(cost)) {
        guint r = 0;
        for (guint f = 0; f < plan->len; f++)
            r |= (guint)(tpn_plan_start(plan, f)->time == moment.k)
                 << tpn_plan_start(plan, f)->transition;
        cost += step(self, &moment, r);
    }
    return cost + final_cost(self, &moment);
}

static void compare_with_brute_force(const Trial *self, TpnSearch *search)
{
    const TpnStateGraph *graph = self->planner->graph;
    g_auto(TpnSubproblem) problem = {0};
    g_assert_true(tpn_subproblem_begin(&problem, graph, self->planner->release, DEADLINE));
    for (guint h = 0; h < graph->holds->len; h++) {
        const TpnHold *hold = &g_array_index(graph->holds, TpnHold, h);
        for (gint64 k = 0; k <= HORIZON; k++)
            tpn_subproblem_charge(&problem, h, k, k + 1,
                                  price(self, hold->duplicate, hold->level, k));
    }
    double cost = 0;
    g_autoptr(GArray) plan = tpn_subproblem_solve(&problem, self->planner->lateness, search, &cost);
    Moment start = first_moment(self);
    g_assert_cmpfloat(cost, ==, brute_force(self, &start));
    g_assert_cmpfloat(plan != NULL ? replay(self, plan) : INFINITY, ==, cost);
}

static void test_matches_brute_force(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(11);
    int compared[2] = {0};
    for (int trial = 0; trial < 600; trial++) {
        g_autoptr(TpnNet) net = test_random_net(random, 2, DEADLINE);
        for (guint p = 0; p < net->places->len; p++)
            if (g_str_has_prefix(tpn_net_place(net, p)->node.id, "E1"))
                tpn_net_place(net, p)->target = TPN_UNSET;
        g_auto(TpnSearch) search;
        tpn_search_init(&search, net, &(TpnSolveOptions){.horizon = TPN_UNSET}, NULL);
        g_autoptr(TpnDecomposition) parts = tpn_decomposition_new(net, search.incidence);
        TpnPlanner planner = {.subnet = tpn_decomposition_subnet(parts, 0),
                              .release = tpn_net_entity(net, 0)->release};
        planner.lateness =
            (TpnLateness){g_rand_int_range(random, 0, 3) * 1000.0, g_rand_int_range(random, 0, 5)};
        g_autoptr(TpnLocalNet) local = tpn_local_net_new(
            net, search.incidence, planner.subnet, parts->place_makers, &(TpnGrid){.step = 1});
        gboolean is_impossible = FALSE;
        g_autoptr(TpnExploration) found = tpn_explore(local, NULL, &search);
        if (!found->is_complete)
            continue;
        g_autoptr(TpnStateGraph) graph = tpn_state_graph_new(local, &search, &is_impossible);
        planner.local = local;
        planner.graph = graph;

        g_autoptr(GHashTable) known = g_hash_table_new_full(g_bytes_hash, g_bytes_equal,
                                                            (GDestroyNotify)g_bytes_unref, g_free);
        Trial priced = {net, &planner, g_rand_int(random), known};
        Moment start = first_moment(&priced);
        if (graph == NULL) {
            g_assert_true(is_impossible && isinf(brute_force(&priced, &start)));
            continue;
        }
        compare_with_brute_force(&priced, &search);
        compared[graph->is_acyclic]++;
    }
    /* Graphs with and without cycles are swept by different code. */
    g_assert_cmpint(MIN(compared[FALSE], compared[TRUE]), >, 40);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/subproblem/matches-brute-force", test_matches_brute_force);
    return g_test_run();
}
