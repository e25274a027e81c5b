/* The engines that only raise the bound, and the exact search, each on its own. */
#include "brute-force.h"
#include "engine-alone.h"
#include "random-cells.h"
#include "random-features.h"
#include "random-plants.h"
#include "solving.h"
#include "tpn-assignment.h"
#include "tpn-exact.h"
#include "tpn-load-bound.h"
#include "tpn-net-file.h"
#include "tpn-price-bound.h"

#define PLENTY 100000

typedef enum {
    CELL,
    SETUP_SHOP,
    ASSEMBLY,
    SHOP,
    ANY_NET,
} Family;

static TpnNet *draw_net(GRand *random, Family family, int n_jobs)
{
    if (family == ANY_NET)
        return random_format_2_net(random, n_jobs, g_rand_int_range(random, 6, 11));
    PlantKind kind = g_rand_int_range(random, 0, PLANT_VEHICLES);
    TpnNet *net = family == CELL         ? random_cell(random, 2, n_jobs, 3, 2)
                  : family == SETUP_SHOP ? random_setup_shop(random, n_jobs, 3)
                  : family == ASSEMBLY   ? random_assembly(random)
                                         : random_plant(random, kind, n_jobs, 2);
    net->horizon = n_jobs == 2 ? 8 : 24;
    TPN_EACH_IN (TpnTransition, transition, net->transitions)
        if (family == SHOP)
            transition->duration = (transition->duration + 2) / 3;
    TPN_EACH_IN (TpnEntity, entity, net->entities)
        entity->due -= family == SHOP ? 8 : 0;
    if (g_rand_boolean(random))
        add_random_features(random, net, 10);
    net->objective = g_rand_int_range(random, 0, 3) == 0
                         ? TPN_OBJECTIVE_MAKESPAN
                         : g_rand_int_range(random, 0, TPN_OBJECTIVE_MAX_TARDINESS + 1);
    return net;
}

static void describe(const TpnNet *net)
{
    if (!g_test_verbose())
        return;
    g_autoptr(GString) text = tpn_net_file_write(net);
    g_test_message("%s", text->str);
}

/* A grid may end before the plan does, or be too coarse to hold any duration whole. */
static gint64 draw_plan_end(GRand *random)
{
    return g_rand_int_range(random, 0, 4) > 0 ? g_rand_int_range(random, 1, 20)
                                              : g_rand_int_range(random, 150, 500);
}

typedef struct {
    int n_feasible;
    int n_met_by_loads;
    int n_met_by_prices;
    TpnFeatures seen;
} Score;

static void compare(GRand *random, const TpnNet *net, gint64 optimum, Score *score)
{
    describe(net);
    Outcome exact = run_alone(net, &tpn_exact_engine, 0, PLENTY);
    g_assert_cmpint(exact.value, ==, optimum);
    if (optimum == TPN_UNSET)
        return;
    g_assert_cmpint(exact.bound, ==, optimum);
    gint64 by_loads = run_alone(net, &tpn_load_bound_engine, 0, PLENTY).bound;
    gint64 by_prices = run_alone(net, &tpn_price_bound_engine, draw_plan_end(random), 3).bound;
    g_assert_cmpint(by_loads, <=, optimum);
    g_assert_cmpint(by_prices, <=, optimum);
    score->n_feasible++;
    score->n_met_by_loads += by_loads == optimum && optimum > 0;
    score->n_met_by_prices += by_prices == optimum && optimum > 0;
    score->seen |= tpn_net_features(net, net->objective);
}

/* A bound that is never met could be too high by a little without showing it. */
static void assert_telling(const Score *score, Family family, int n_trials)
{
    g_test_message("%d had plans; the loads met %d, and the prices %d; features %x",
                   score->n_feasible, score->n_met_by_loads, score->n_met_by_prices, score->seen);
    g_assert_cmpint(score->n_feasible, >, n_trials / 10);
    g_assert_cmpint(score->n_met_by_prices, >, score->n_feasible / 10);
    if (family != ASSEMBLY)
        g_assert_cmpint(score->n_met_by_loads, >, score->n_feasible / 50);
}

static void test_against_brute_force(gconstpointer data)
{
    Family family = GPOINTER_TO_INT(data);
    g_autoptr(GRand) random = g_rand_new_with_seed(41 + family);
    int n_trials = g_test_thorough() ? 300 : 36;
    Score score = {0};
    for (int trial = 0; trial < n_trials; trial++) {
        g_autoptr(TpnNet) net = draw_net(random, family, 2);
        gint64 optimum = 0;
        if (brute_force_optimum(net, &optimum))
            compare(random, net, optimum, &score);
    }
    assert_telling(&score, family, n_trials);
}

/* A transition that never fires, but would take from every place, leaves the net no routes and no
 * resources. The exact search is then a plain one, which can judge nets that brute force cannot. */
static gboolean search_plainly(const TpnNet *net, gint64 *optimum)
{
    g_autoptr(TpnNet) copy = tpn_net_copy(net);
    guint never = tpn_net_add_transition(copy, "never", 1, TPN_NONE);
    tpn_net_add_place(copy, "empty");
    for (guint p = 0; p < copy->places->len; p++)
        tpn_net_add_arc(copy, p, never, TPN_ARC_TAKES, 2);
    Outcome outcome = run_alone(copy, &tpn_exact_engine, 0, 10);
    *optimum = outcome.value;
    return outcome.bound == (outcome.value != TPN_UNSET ? outcome.value : TPN_OVERRUN);
}

static void test_against_plain_search(gconstpointer data)
{
    Family family = GPOINTER_TO_INT(data);
    g_autoptr(GRand) random = g_rand_new_with_seed(61 + family);
    int n_trials = g_test_thorough() ? 4000 : 150;
    Score score = {0};
    for (int trial = 0; trial < n_trials; trial++) {
        g_autoptr(TpnNet) net = draw_net(random, family, 3);
        gint64 optimum = 0;
        if (search_plainly(net, &optimum))
            compare(random, net, optimum, &score);
    }
    assert_telling(&score, family, n_trials);
    if (g_test_thorough())
        g_assert_cmpuint(score.seen, ==, TPN_FEATURES_OF_FORMAT_2);
}

/* Long times with no common divisor are past brute force, so the exact search is the judge. */
static void test_rounded_times(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(47);
    double sums[2] = {0};
    for (int trial = 0; trial < (g_test_thorough() ? 400 : 15); trial++) {
        g_autoptr(TpnNet) net = trial % 3 == 0   ? random_cell(random, 2, 2, 3, 2)
                                : trial % 3 == 1 ? random_setup_shop(random, 4, 3)
                                                 : random_plant(random, PLANT_JOB_SHOP, 3, 3);
        net->objective = g_rand_int_range(random, 0, TPN_OBJECTIVE_LATE_JOBS);
        TPN_EACH_IN (TpnTransition, transition, net->transitions)
            transition->duration *= g_rand_int_range(random, 900, 1100);
        TPN_EACH_IN (TpnEntity, entity, net->entities)
            if (entity->due != TPN_UNSET)
                entity->due *= 500;
        Outcome exact = run_alone(net, &tpn_exact_engine, 0, 100);
        if (exact.bound != exact.value)
            continue;
        describe(net);
        gint64 bound = run_alone(net, &tpn_price_bound_engine, 25000, 15).bound;
        g_assert_cmpint(bound, <=, exact.value);
        g_assert_cmpint(run_alone(net, &tpn_load_bound_engine, 0, PLENTY).bound, <=, exact.value);
        sums[0] += (double)bound;
        sums[1] += (double)exact.value;
    }
    g_assert_cmpfloat(sums[0], >, 0.8 * sums[1]);
}

static void test_assignment(void)
{
    enum {
        N = 6
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(48);
    for (int trial = 0; trial < 200; trial++) {
        gint64 costs[N * N];
        for (int i = 0; i < N * N; i++)
            costs[i] = g_rand_int_range(random, 0, 4) == 0 ? TPN_MAX_ASSIGNMENT_COST
                                                           : g_rand_int_range(random, 0, 20);
        gint64 least[1 << N] = {0}; /* by the set of columns that the first rows have */
        for (guint set = 1; set < 1 << N; set++) {
            least[set] = G_MAXINT64;
            for (int c = 0; c < N; c++)
                if (set >> c & 1)
                    least[set] = MIN(least[set], least[set ^ 1U << c] +
                                                     costs[(__builtin_popcount(set) - 1) * N + c]);
        }
        g_assert_cmpint(tpn_least_assignment(costs, N, &(gint64){0}), ==, least[(1 << N) - 1]);
    }
}

typedef struct {
    const char *name;
    const TpnEngine *engine;
    TpnObjective objective;
    gint64 optimum;
    const char *sketch;
} Case;

#define THREE_JOBS                                                                                 \
    "place a tokens=1; place b tokens=1; place c tokens=1;"                                        \
    "place x target=1; place y target=1; place z target=1;"
#define THREE_SETTINGS                                                                             \
    "entity S weight=0; place M0 tokens=1;"                                                        \
    "fire s01 5 S M0 > M1; fire s12 7 S M1 > M2; fire s20 9 S M2 > M0;"

/* In each, the bound meets the optimum only if it counts what the name says. */
static const Case cases[] = {
    {"held", &tpn_load_bound_engine, TPN_OBJECTIVE_MAKESPAN, 2 + 4 * 7 + 1,
     "place a tokens=4; place z target=4; place M tokens=1; fire cut 2 J a > b;"
     "fire load 3 J b M > c; fire work 4 J c > d M; fire pack 1 J d > z"},
    {"group", &tpn_load_bound_engine, TPN_OBJECTIVE_MAKESPAN, 15,
     "place a tokens=6; place z target=6; place M tokens=1; place N tokens=1;"
     "fire m1 2 J a M > b; fire m2 3 J b > z M; fire n1 1 J a N > c; fire n2 4 J c > z N"},
    {"families", &tpn_load_bound_engine, TPN_OBJECTIVE_MAKESPAN, 2 + 5 + 3 + 3 + 7 + 4,
     THREE_JOBS THREE_SETTINGS "place d tokens=1; place w target=1; fire p 2 A a M0 > x M0;"
                               "fire q 3 B b M1 > y M1; fire r 3 C c M1 > z M1;"
                               "fire s 4 D d M2 > w M2"},
    {"changed-settings", &tpn_load_bound_engine, TPN_OBJECTIVE_MAKESPAN, 2 + 3 + 7 + 9 + 4,
     THREE_JOBS THREE_SETTINGS "fire p 2 A a M0 > x M1; fire q 3 B b M1 > y M1;"
                               "fire r 4 C c M0 > z M1"},
    {"weights", &tpn_price_bound_engine, TPN_OBJECTIVE_TOTAL_COMPLETION, 5 * 2 + 3 * 5 + 9,
     THREE_JOBS "entity A weight=5; entity B weight=3; place M tokens=1;"
                "fire p 2 A a M > x M; fire q 3 B b M > y M; fire r 4 C c M > z M"},
    {"priced-holds", &tpn_price_bound_engine, TPN_OBJECTIVE_TOTAL_TARDINESS, 4 + 8,
     THREE_JOBS "entity A due=4; entity B due=4; entity C due=4; place M tokens=1;"
                "fire p1 1 A a M > i; fire p2 3 A i > x M; fire q1 2 B b M > j;"
                "fire q2 2 B j > y M; fire r 4 C c M > z M"},
    {"priced-changeovers", &tpn_price_bound_engine, TPN_OBJECTIVE_TOTAL_COMPLETION, 2 + 10 + 21,
     THREE_JOBS THREE_SETTINGS "fire p 2 A a M0 > x M0; fire q 3 B b M1 > y M1;"
                               "fire r 4 C c M2 > z M2"},
    {"priced-parts", &tpn_price_bound_engine, TPN_OBJECTIVE_TOTAL_COMPLETION, 3,
     "entity A weight=0; entity B weight=0; place a tokens=1; place b tokens=1; place z target=1;"
     "place M tokens=1; fire p 1 A a M > i M; fire q 1 B b M > j M; fire join 1 C i j > z"},
    {"deadline", &tpn_price_bound_engine, TPN_OBJECTIVE_MAKESPAN, 9,
     THREE_JOBS "place M tokens=1; fire p 2 A a M > x M; fire q 3 B b M > y M;"
                "fire r 4 C c M > z M"},
};

static void test_case(gconstpointer data)
{
    const Case *self = data;
    g_autoptr(TpnNet) net = test_net(self->sketch);
    net->objective = self->objective;
    gboolean is_priced = self->engine == &tpn_price_bound_engine;
    g_assert_cmpint(run_alone(net, &tpn_exact_engine, 0, PLENTY).value, ==, self->optimum);
    Outcome outcome = run_alone(net, self->engine, is_priced ? 30 : 0, PLENTY);
    g_assert_cmpint(outcome.bound, ==, self->optimum);
    g_assert_cmpint(outcome.tally.slices, <, 10);
}

static void test_prices_of_a_job_shop(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(49);
    g_autoptr(TpnNet) net = random_plant(random, PLANT_JOB_SHOP, 12, 5);
    net->objective = TPN_OBJECTIVE_TOTAL_TARDINESS;
    g_autoptr(TpnNet) disguised = disguise_net(random, net, 1000);
    g_autoptr(TpnSchedule) plan = solve_with(net, options_for(TPN_METHOD_AUTO, 60));
    Outcome plain = run_alone(net, &tpn_price_bound_engine, 100, PLENTY);
    Outcome scaled = run_alone(disguised, &tpn_price_bound_engine, 100000, PLENTY);
    g_assert_cmpint(plain.bound, <=, plan->value);
    g_assert_cmpint(plain.bound, >, plan->value * 8 / 10);
    g_assert_cmpint(scaled.bound, >, plain.bound * 980);
    g_assert_cmpint(plan->bound, >, plain.bound * 9 / 10);
    g_assert_cmpint(plain.tally.slices, <, 50);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    const char *families[] = {"cells", "setup-shops", "assemblies", "shops", "any-nets"};
    for (guint f = 0; f < G_N_ELEMENTS(families); f++) {
        g_autofree char *path = g_strconcat("/bounds/brute-force/", families[f], NULL);
        g_test_add_data_func(path, GINT_TO_POINTER(f), test_against_brute_force);
        g_autofree char *other = g_strconcat("/bounds/plain-search/", families[f], NULL);
        g_test_add_data_func(other, GINT_TO_POINTER(f), test_against_plain_search);
    }
    for (guint c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autofree char *path = g_strconcat("/bounds/meets/", cases[c].name, NULL);
        g_test_add_data_func(path, &cases[c], test_case);
    }
    g_test_add_func("/bounds/rounded-times", test_rounded_times);
    g_test_add_func("/bounds/assignment", test_assignment);
    g_test_add_func("/bounds/job-shop", test_prices_of_a_job_shop);
    return g_test_run();
}
