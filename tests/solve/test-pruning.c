#include "solving.h"
#include "tpn-checker.h"
#include "tpn-pruning.h"
#include "tpn-search.h"

#define BOOTH                                                                                      \
    "entity S weight=0; place a tokens=1; place b target=1; fire paint 1 J a blue > b blue;"       \
    "fire to-blue 1 S red > blue; fire to-red 1 S blue > red;"

static GArray *plan_of(const TpnNet *net, const TpnSchedule *schedule)
{
    GArray *plan = tpn_plan_new();
    for (guint f = 0; f < schedule->firings->len; f++) {
        const TpnFiring *firing = &g_array_index(schedule->firings, TpnFiring, f);
        TpnStart start = {0, firing->start};
        while (!g_str_equal(tpn_net_transition(net, start.transition)->node.id, firing->transition))
            start.transition++;
        g_array_append_val(plan, start);
    }
    return plan;
}

static TpnSchedule *prune(const TpnNet *net, const TpnSchedule *schedule)
{
    g_auto(TpnSearch) search;
    tpn_search_init(&search, net, &(TpnSolveOptions)TPN_SOLVE_OPTIONS_INIT, NULL);
    g_autoptr(GArray) plan = plan_of(net, schedule);
    g_autoptr(GArray) pruned =
        tpn_plan_pruned(net, search.incidence, search.rule, search.initial, plan);
    TpnSchedule *result = tpn_schedule_new(TPN_STATUS_FEASIBLE, net->objective);
    for (guint f = 0; f < pruned->len; f++) {
        const TpnStart *start = tpn_plan_start(pruned, f);
        tpn_schedule_add_firing(result, tpn_net_transition(net, start->transition)->node.id,
                                start->time);
    }
    return result;
}

static void assert_pruned(const char *sketch, const char *before, const char *after)
{
    g_autoptr(TpnNet) net = test_net(sketch);
    g_autoptr(TpnSchedule) full = test_schedule(before);
    g_autoptr(TpnSchedule) expected = test_schedule(after);
    g_autoptr(TpnSchedule) pruned = prune(net, full);
    assert_same_firings(pruned, expected);
}

static void test_setups(void)
{
    assert_pruned(BOOTH "place red tokens=1", "to-blue@0 paint@1 to-red@2 to-blue@3 to-red@4",
                  "to-blue@0 paint@1");
    assert_pruned(BOOTH "place red tokens=1 target=1",
                  "to-blue@0 paint@1 to-red@2 to-blue@3 to-red@4", "to-blue@0 paint@1 to-red@2");
    assert_pruned(BOOTH "place red tokens=1", "to-blue@0 to-red@1 to-blue@2 paint@3",
                  "to-blue@0 paint@3");
}

static void test_making_way_stays(void)
{
    const char *plan = "out@0 enter@1 leave@2 back@3";
    assert_pruned("place a tokens=1 target=1; place b0 tokens=1; place b2 target=1;"
                  "fire out 1 A a > aside free; fire back 1 A aside free > a;"
                  "fire enter 1 B b0 free > b1; fire leave 1 B b1 > b2 free",
                  plan, plan);
}

/* Fires at random. Some of the places then get their last count as a target. */
static TpnSchedule *play(GRand *random, TpnNet *net)
{
    TpnSchedule *schedule = tpn_schedule_new(TPN_STATUS_FEASIBLE, net->objective);
    net->horizon = TPN_UNSET;
    for (guint p = 0; p < net->places->len; p++)
        tpn_net_place(net, p)->target = TPN_UNSET;
    for (int trial = 0; trial < 60; trial++) {
        guint t = g_rand_int_range(random, 0, (gint32)net->transitions->len);
        g_autoptr(TpnSchedule) longer = tpn_schedule_copy(schedule);
        tpn_schedule_add_firing(longer, tpn_net_transition(net, t)->node.id, trial / 3);
        if (tpn_check_schedule(net, longer, NULL, NULL))
            tpn_schedule_add_firing(schedule, tpn_net_transition(net, t)->node.id, trial / 3);
    }
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autoptr(GArray) plan = plan_of(net, schedule);
    for (guint p = 0; p < net->places->len; p++) {
        TpnPlace *place = tpn_net_place(net, p);
        TpnLinks links = tpn_incidence_of_place(incidence, p);
        gint64 count = place->tokens;
        for (const TpnLink *link = links.begin; link < links.end; link++)
            for (guint f = 0; f < plan->len; f++)
                count += tpn_plan_start(plan, f)->transition == link->transition
                             ? link->gives - link->takes
                             : 0;
        place->target = g_rand_boolean(random) ? count : TPN_UNSET;
    }
    return schedule;
}

static void test_stays_legal(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(31);
    int n_shortened = 0;
    for (int trial = 0; trial < (g_test_thorough() ? 50000 : 300); trial++) {
        g_autoptr(TpnNet) net = test_random_net(random, 3, 12);
        g_autoptr(TpnSchedule) played = play(random, net);
        g_autoptr(TpnSchedule) pruned = prune(net, played);
        g_autoptr(GError) error = NULL;
        tpn_check_schedule(net, pruned, NULL, &error);
        g_assert_no_error(error);
        n_shortened += pruned->firings->len < played->firings->len;
    }
    g_assert_cmpint(n_shortened, >, 50);
}

static void test_solver_prunes(void)
{
    g_autoptr(TpnNet) net = test_net(BOOTH "place red tokens=1");
    g_autoptr(TpnSchedule) start = test_schedule("to-blue@0 paint@1 to-red@2");
    TpnSolveOptions options = options_for(TPN_METHOD_AUTO, 1);
    options.start = start;
    g_autoptr(TpnSchedule) solved = solve_with(net, options);
    g_assert_cmpuint(solved->firings->len, ==, 2);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/pruning/setups", test_setups);
    g_test_add_func("/pruning/making-way-stays", test_making_way_stays);
    g_test_add_func("/pruning/stays-legal", test_stays_legal);
    g_test_add_func("/pruning/solver-prunes", test_solver_prunes);
    return g_test_run();
}
