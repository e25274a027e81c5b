#include "test-support.h"
#include "tpn-penalties.h"

#define HORIZON 50
#define STEP 0.5

/* Three jobs of one operation on M; C takes `M*2` where a test needs it. */
#define JOBS(tokens, c_needs)                                                                      \
    "place M tokens=" tokens "; place a0 tokens=1; place b0 tokens=1; place c0 tokens=1;"          \
    "place a1 target=1; place b1 target=1; place c1 target=1;"                                     \
    "fire a 4 A a0 M > a1 M; fire b 4 B b0 M > b1 M; fire c 4 C c0 " c_needs " > c1 " c_needs

enum {
    A,
    B,
    C
};

typedef struct {
    TpnNet *net;
    TpnSearch search;
    TpnPlanners *planners;
    TpnLedger *ledger;
    TpnPenalties *penalties;
} Fixture;

static void start_at(Fixture *self, guint entity, gint64 time)
{
    g_autoptr(GArray) plan = g_array_append_vals(tpn_plan_new(), &(TpnStart){0, time}, 1);
    tpn_ledger_enter(self->ledger, entity, plan);
}

static void set_up(Fixture *self, const char *sketch, TpnMethod method, const gint64 starts[3])
{
    TpnSolveOptions options = TPN_SOLVE_OPTIONS_INIT;
    options.method = method;
    options.time_limit = 0;
    options.penalty_step = STEP;
    self->net = test_net(sketch);
    /* A release of 1 somewhere keeps the grid at single steps. */
    tpn_net_entity(self->net, C)->release = 1;
    tpn_search_init(&self->search, self->net, &options, NULL);
    self->planners = tpn_planners_new(&self->search);
    self->ledger = tpn_ledger_new(self->planners);
    self->penalties = tpn_penalties_new(self->planners, self->ledger);
    for (guint entity = A; entity <= C; entity++)
        start_at(self, entity, starts[entity]);
}

static void tear_down(Fixture *self)
{
    tpn_penalties_free(self->penalties);
    tpn_ledger_free(self->ledger);
    tpn_planners_free(self->planners);
    tpn_search_clear(&self->search);
    tpn_net_free(self->net);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fixture, tear_down)

static void replan(Fixture *self, guint entity, gint64 time)
{
    tpn_penalties_assess(self->penalties, entity, HORIZON);
    start_at(self, entity, time);
    tpn_penalties_raise(self->penalties, entity, HORIZON);
}

static double weight(const Fixture *self, guint entity, guint rival)
{
    return tpn_penalties_weight(self->penalties, entity, 0, rival);
}

static double fine(const Fixture *self, guint entity)
{
    return tpn_penalties_assess(self->penalties, entity, HORIZON) / TPN_COST_UNIT;
}

/* Section 4.1: A and B overlap for 3 steps, and C has no part in it. */
static void test_basic_blames_bystanders(void)
{
    g_auto(Fixture) shop;
    set_up(&shop, JOBS("1", "M"), TPN_METHOD_DPN_BASIC, (const gint64[]){0, 1, 20});
    replan(&shop, C, 20);
    g_assert_cmpfloat(weight(&shop, C, 0), ==, 3 * STEP);
    g_assert_cmpfloat(weight(&shop, A, 0), ==, 0);
    g_assert_cmpfloat(fine(&shop, C), ==, 3 * 3 * STEP);
}

static void test_pairs_spare_bystanders(void)
{
    g_auto(Fixture) shop;
    set_up(&shop, JOBS("1", "M"), TPN_METHOD_DPN, (const gint64[]){0, 1, 20});
    replan(&shop, C, 20);
    replan(&shop, A, 0);
    g_assert_cmpfloat(weight(&shop, C, A) + weight(&shop, C, B) + weight(&shop, A, C), ==, 0);
    g_assert_cmpfloat(weight(&shop, A, B), ==, STEP);
    g_assert_cmpfloat(weight(&shop, B, A), ==, 0);
    g_assert_cmpfloat(fine(&shop, A), ==, 3 * STEP);
}

/* Equation 46. */
static void test_weight_rises_unless_the_conflict_shrinks(void)
{
    g_auto(Fixture) shop;
    set_up(&shop, JOBS("1", "M"), TPN_METHOD_DPN, (const gint64[]){0, 1, 20});
    const gint64 starts[] = {1, 2, 2, 1, 4};
    const int raises[] = {1, 1, 2, 3, 3};
    for (gsize i = 0; i < G_N_ELEMENTS(starts); i++) {
        replan(&shop, B, starts[i]);
        g_assert_cmpfloat(weight(&shop, B, A), ==, raises[i] * STEP);
    }
}

/* Equations 41 to 45 with ΔX = 1, 1, 2 on 2 tokens, for 4 steps: α = 2, and for A, η = 3 × 1 / 4.
 */
static void test_shares_follow_what_is_held(void)
{
    g_auto(Fixture) shop;
    set_up(&shop, JOBS("2", "M*2"), TPN_METHOD_DPN, (const gint64[]){20, 1, 20});
    replan(&shop, A, 20);
    start_at(&shop, B, 20);
    replan(&shop, A, 20);
    g_assert_cmpfloat(weight(&shop, A, B), ==, STEP);
    g_assert_cmpfloat(weight(&shop, A, C), ==, 2 * STEP);
    g_assert_cmpfloat_with_epsilon(fine(&shop, A), 4 * 2 * 0.75 * (STEP / 3 + 2 * STEP * 2 / 3),
                                   1e-5);
}

/* B makes what A and C use: it is blamed for lateness, but not for what it could never give. */
static void test_producers(void)
{
    g_auto(Fixture) shop;
    set_up(&shop,
           "place a0 tokens=1; place b0 tokens=1; place c0 tokens=1; place a1 target=1;"
           "fire a 1 A a0 part > a1; fire b 4 B b0 > part*2; fire c 1 C c0 part >",
           TPN_METHOD_DPN, (const gint64[]){4, 2, 30});
    replan(&shop, B, 2);
    g_assert_cmpfloat(weight(&shop, B, A), ==, STEP);
    g_assert_cmpfloat(fine(&shop, A), ==, 0);
    start_at(&shop, A, 3);
    g_assert_cmpfloat(fine(&shop, A), >, 1e5);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/penalties/basic-blames-bystanders", test_basic_blames_bystanders);
    g_test_add_func("/penalties/pairs-spare-bystanders", test_pairs_spare_bystanders);
    g_test_add_func("/penalties/weight-rises-unless-the-conflict-shrinks",
                    test_weight_rises_unless_the_conflict_shrinks);
    g_test_add_func("/penalties/shares-follow-what-is-held", test_shares_follow_what_is_held);
    g_test_add_func("/penalties/producers", test_producers);
    return g_test_run();
}
