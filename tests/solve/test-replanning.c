/* Plans that make sense: starting from an earlier plan, retiming it, and tidying among equals. */
#include "mixed-plants.h"
#include "random-features.h"
#include "solving.h"
#include "tpn-checker.h"
#include "tpn-features.h"

#define WHOLE_PLANT (MIX_ALTERNATIVES | MIX_LOADING | MIX_CHANGEOVERS | MIX_SETTER | MIX_STOCK)

static TpnSchedule *solve_from(const TpnNet *net, TpnMethod method, TpnSchedule *start)
{
    TpnSolveOptions options = options_for(method, 30);
    options.start = start;
    return solve_with(net, options);
}

static gint64 start_of(const TpnSchedule *schedule, const char *transition)
{
    TPN_EACH_IN (TpnFiring, firing, schedule->firings)
        if (g_str_equal(firing->transition, transition))
            return firing->start;
    return TPN_UNSET;
}

static void close_place(TpnNet *net, const char *id, gint64 from, gint64 to)
{
    TpnException *exception = tpn_list_add(
        &tpn_exception_schema, &tpn_net_place(net, tpn_net_find_place(net, id))->node.exceptions);
    exception->from = from;
    exception->to = to;
}

static void pin(TpnNet *net, const char *id, gint64 start)
{
    ((TpnFixed *)tpn_list_add(&tpn_fixed_schema,
                              &tpn_net_transition(net, tpn_net_find_transition(net, id))->fixed))
        ->start = start;
}

/* The transitions that take from the place, in the order in which they start. */
static char *order_on(const TpnNet *net, const TpnSchedule *schedule, const char *place)
{
    GString *text = g_string_new(NULL);
    TPN_EACH_IN (TpnFiring, firing, schedule->firings)
        TPN_EACH_IN (TpnArc, arc, net->arcs)
            if (arc->direction == TPN_ARC_TAKES && arc->place == tpn_net_find_place(net, place) &&
                arc->transition == tpn_net_find_transition(net, firing->transition))
                g_string_append_printf(text, "%s ", firing->transition);
    return g_string_free(text, FALSE);
}

static TpnNet *three_jobs(void)
{
    TpnNet *net = test_net(
        "entity A due=100; entity B due=100; entity C due=100; place M tokens=1; place N tokens=1;"
        "place a tokens=1; place b tokens=1; place c tokens=1; place x target=1; place y target=1; "
        "place z target=1;"
        "fire long 9 A a M > x M; fire mid 5 B b M > y M; fire slow 20 B b N > y N; fire short 1 C "
        "c M > z M");
    net->objective = TPN_OBJECTIVE_TOTAL_TARDINESS;
    return net;
}

static void test_retiming_keeps_orders_and_choices(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(61);
    for (int trial = 0; trial < 6; trial++) {
        g_autoptr(TpnNet) net = random_mixed_plant(random, WHOLE_PLANT, 10, 3);
        g_autoptr(TpnSchedule) old = solve_with(net, options_for(TPN_METHOD_AUTO, 5));
        close_place(net, "M1.0", 5, 30);
        g_autoptr(TpnSchedule) retimed = solve_from(net, TPN_METHOD_RETIME, old);
        g_assert_true(tpn_schedule_has_plan(retimed));
        static const char *const places[] = {"M1.0", "M1.1", "M0.0.set1", "M2.1.set2", "Loader"};
        for (gsize p = 0; p < G_N_ELEMENTS(places); p++) {
            g_autofree char *before = order_on(net, old, places[p]);
            g_autofree char *after = order_on(net, retimed, places[p]);
            g_assert_cmpstr(after, ==, before);
        }
    }
}

static void test_retiming_around_a_pin(void)
{
    g_autoptr(TpnNet) net = three_jobs();
    g_autoptr(TpnSchedule) old = test_schedule("long@0 slow@0 short@9");
    pin(net, "short", 4);
    g_autoptr(TpnSchedule) retimed = solve_from(net, TPN_METHOD_RETIME, old);
    g_assert_cmpint(start_of(retimed, "short"), ==, 4);
    g_assert_cmpint(start_of(retimed, "long"), ==, 5);
    g_assert_cmpint(start_of(retimed, "slow"), ==, 0);
}

static void test_retiming_adds_and_drops(void)
{
    g_autoptr(TpnNet) net = three_jobs();
    g_autoptr(TpnSchedule) old = test_schedule("gone@0 long@3 mid@12");
    g_autoptr(TpnSchedule) retimed = solve_from(net, TPN_METHOD_RETIME, old);
    g_autofree char *order = order_on(net, retimed, "M");
    g_assert_cmpstr(order, ==, "long mid short ");
    g_assert_cmpint(start_of(retimed, "long"), ==, 0);
    g_autoptr(TpnSchedule) refused = solve_from(net, TPN_METHOD_RETIME, NULL);
    assert_contains(refused->reason, "needs a plan");
}

static void test_least_change(void)
{
    g_autoptr(TpnNet) net = three_jobs();
    g_autoptr(TpnSchedule) old = test_schedule("slow@2 long@10 short@50");
    g_autoptr(TpnSchedule) same = solve_from(net, TPN_METHOD_AUTO, old);
    assert_same_firings(same, old);

    close_place(net, "M", 48, 53);
    g_autoptr(TpnSchedule) moved = solve_from(net, TPN_METHOD_AUTO, old);
    g_assert_cmpint(moved->status, ==, TPN_STATUS_OPTIMAL);
    g_assert_cmpint(start_of(moved, "slow"), ==, 2);
    g_assert_cmpint(start_of(moved, "long"), ==, 10);
    g_assert_cmpint(start_of(moved, "short"), ==, 53);
}

static gint64 total_completion(const TpnNet *net, const TpnSchedule *schedule)
{
    g_autoptr(TpnSchedule) judged = tpn_schedule_copy(schedule);
    judged->objective = TPN_OBJECTIVE_TOTAL_COMPLETION;
    judged->value = judged->bound = TPN_UNSET;
    gint64 value = 0;
    g_assert_true(tpn_check_schedule(net, judged, &value, NULL));
    return value;
}

static void test_early_ends_once_nobody_is_late(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(62);
    g_autoptr(TpnNet) net = random_mixed_plant(random, WHOLE_PLANT, 10, 3);
    TPN_EACH_IN (TpnEntity, entity, net->entities)
        entity->due = 10000;
    net->objective = TPN_OBJECTIVE_TOTAL_TARDINESS;
    g_autoptr(TpnSchedule) on_time = solve_with(net, options_for(TPN_METHOD_AUTO, 60));
    TpnSolveOptions options = options_for(TPN_METHOD_AUTO, 60);
    options.good_enough = 0;
    g_autoptr(TpnSchedule) untidy = solve_with(net, options);
    net->objective = TPN_OBJECTIVE_TOTAL_COMPLETION;
    g_autoptr(TpnSchedule) soonest = solve_with(net, options_for(TPN_METHOD_AUTO, 60));
    assert_proven(on_time, 0);
    g_assert_cmpint(100 * total_completion(net, on_time), <=, 105 * soonest->value);
    g_assert_cmpint(100 * total_completion(net, untidy), >, 105 * soonest->value);
}

/* Tried at the end of each earlier step's firings. */
static gboolean can_start_sooner(const TpnNet *net, const TpnSchedule *schedule, guint index)
{
    g_autoptr(TpnSchedule) moved = tpn_schedule_new(TPN_STATUS_FEASIBLE, TPN_OBJECTIVE_OF_NET);
    for (guint f = 0; f < schedule->firings->len; f++)
        if (f != index)
            tpn_schedule_add_firing(moved, tpn_schedule_firing(schedule, f)->transition,
                                    tpn_schedule_firing(schedule, f)->start);
    const TpnFiring *own = tpn_schedule_firing(schedule, index);
    for (TpnFiring *last = tpn_schedule_add_firing(moved, own->transition, 0);
         last->start < own->start; last->start++)
        if (tpn_check_schedule(net, moved, NULL, NULL))
            return TRUE;
    return FALSE;
}

static void test_nothing_can_start_sooner(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(63);
    int n_plans = 0;
    for (int trial = 0; trial < (g_test_thorough() ? 1000 : 25); trial++) {
        g_autoptr(TpnNet) net = random_mixed_plant(random, g_rand_int(random), 4, 2);
        if (trial % 2 == 0)
            add_random_features(random, net, 24);
        g_autoptr(TpnSchedule) schedule = solve_with(net, options_for(TPN_METHOD_AUTO, 2));
        if ((tpn_net_features(net, net->objective) &
             (TPN_FEATURE_AWAY | TPN_FEATURE_READ_ARCS | TPN_FEATURE_INHIBITOR_ARCS)) != 0)
            continue;
        n_plans += tpn_schedule_has_plan(schedule);
        for (guint f = 0; f < schedule->firings->len; f++)
            g_assert_false(can_start_sooner(net, schedule, f));
    }
    g_assert_cmpint(n_plans, >=, 10);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/replanning/retiming-keeps-orders-and-choices",
                    test_retiming_keeps_orders_and_choices);
    g_test_add_func("/replanning/retiming-around-a-pin", test_retiming_around_a_pin);
    g_test_add_func("/replanning/retiming-adds-and-drops", test_retiming_adds_and_drops);
    g_test_add_func("/replanning/least-change", test_least_change);
    g_test_add_func("/replanning/early-ends-once-nobody-is-late",
                    test_early_ends_once_nobody_is_late);
    g_test_add_func("/replanning/nothing-can-start-sooner", test_nothing_can_start_sooner);
    return g_test_run();
}
