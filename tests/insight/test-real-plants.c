/* Figures and explanations with working hours, instant steps, now, and the other arcs. */
#include "plans.h"
#include "sayings.h"
#include "tpn-checker.h"
#include "tpn-delays.h"
#include "tpn-figures.h"
#include "tpn-playback.h"
#include "tpn-traffic.h"

#define TWO_JOBS "place M tokens=1; fire a 3 A M > M; fire b 3 B M > M"

static void test_busy_plant(void)
{
    g_autoptr(TpnNet) net = busy_plant(1);
    g_autoptr(TpnPlan) plan = busy_plan(net, 1);
    /* The lathe works 13 of its 14 open steps, 2 of them changing over; the crew 2 of 36 − 4. */
    assert_listing(tpn_list_resources(plan),
                   "Resource,Units,Operations,Utilisation,Jobs wait for it,Changeovers;"
                   "Lathe,1,4,93%,8,14%;Crew,2,1,6%,0,;");
    assert_listing(tpn_list_jobs(plan), "Job,Start,End,Flow time,Waiting,Paused,customer;"
                                        "A,0,12,12,1,2,Acme;B,16,18,18,16,,;");
    assert_listing(tpn_list_work(plan, 0),
                   "Start,End,Job,Operation,customer,tool,Paused,Status;0,3,A,old,Acme,,,Done;"
                   "4,12,A,turn,Acme,T7,2,;12,14,Setups,a → b,,,,Changeover;"
                   "16,18,B,turn,,,,Pinned;");
    g_assert_false(tpn_figures_of(plan).is_weighted);
    g_assert_cmpfloat(tpn_figures_of(plan).mean_flow, ==, 15);

    assert_reasons(tpn_why_task(plan, 0), "Is a record of work that is done");
    assert_reasons(tpn_why_task(plan, 1), "Could not start before now, which is 4");
    assert_reasons(tpn_why_task(plan, 2), "Started as soon as check had ended>1|"
                                          "Pauses for 2 when Lathe closes at 8 (Repair)");
    assert_reasons(tpn_why_task(plan, 3), "Started as soon as A · turn had ended>2");
    assert_reasons(tpn_why_task(plan, 4),
                   "Is pinned to start at 16|"
                   "Waited 10 for Lathe, held by 1 other job and then changing from a to b>3|"
                   "Lathe was closed for 2 of that wait|Waited 2 because Lathe was closed|"
                   "Could not start before now, which is 4");
    assert_reasons(tpn_why_end(plan),
                   "The plan ends at 18, with B · turn>4|"
                   "A chain of 4 operations leads to this end, beginning with A · check>1|"
                   "A · check could not start before now>1|"
                   "It spends 10 on Lathe, its longest on any resource|"
                   "It loses 4 to closed hours|It spends 2 on changeovers");
}

static void test_closed_and_too_short(void)
{
    g_autoptr(TpnNet) net = test_net(TWO_JOBS);
    give_shifts(net, "M", 4, 10);
    tpn_net_entity(net, 1)->release = 15;
    g_autoptr(TpnPlan) closed = plan_of(net, "b@21");
    assert_reasons(tpn_why_task(closed, 0),
                   "Waited 5 because M was closed|"
                   "Could start 1 earlier: all that it needs is free by then|"
                   "Ready at 15, when the job was released");
    tpn_net_entity(net, 1)->release = 0;
    g_autoptr(TpnPlan) plan = plan_of(net, "a@0 b@10");
    assert_reasons(tpn_why_task(plan, 1),
                   "Waited 7 for a long enough shift: it may not pause, and M closed at 4|"
                   "Waited 3 for M, held by A>0|Ready at 0, when the plan begins");
    g_assert_cmpfloat_with_epsilon(tpn_plan_resource(plan, 0)->utilisation, 6 / 7.0, 1e-9);
}

static void test_away(void)
{
    g_autoptr(TpnNet) net = test_net(TWO_JOBS "; place M tokens=2");
    add_exception(net, "M", (TpnStretch){1, 20}, "Ill")->away = 1;
    g_autoptr(TpnPlan) plan = plan_of(net, "a@0 b@4");
    assert_reasons(tpn_why_task(plan, 1),
                   "Waited 3 because too many of M were away (Ill)|"
                   "Could start 1 earlier: all that it needs is free by then|"
                   "Ready at 0, when the plan begins");
    /* Of 14 steps of a token, 6 are away. */
    g_assert_cmpfloat_with_epsilon(tpn_plan_resource(plan, 0)->utilisation, 6 / 8.0, 1e-9);
}

static gboolean is_legal(const TpnNet *net, int a, int b)
{
    g_autofree char *firings = g_strdup_printf("a@%d b@%d", a, b);
    g_autoptr(TpnSchedule) schedule = test_schedule(firings);
    return tpn_check_schedule(net, schedule, NULL, NULL);
}

/* The delay that nothing forces must be just what the checker lets a task move by. */
static void test_delays_agree_with_checker(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(12);
    int n_away = 0;
    for (int trial = 0; trial < 400; trial++) {
        g_autoptr(TpnNet) net = test_net(TWO_JOBS "; place M tokens=2");
        give_shifts(net, "M", g_rand_int_range(random, 3, 8), 8);
        give_shifts(net, "a", g_rand_int_range(random, 1, 5), 4);
        transition_of(net, "a")->pauses = TRUE;
        transition_of(net, "b")->pauses = g_rand_boolean(random);
        int from = g_rand_int_range(random, 0, 8);
        add_exception(net, "M", (TpnStretch){from, from + g_rand_int_range(random, 1, 9)}, NULL)
            ->away = g_rand_int_range(random, 1, 3);
        int a = g_rand_int_range(random, 0, 3);
        int earliest = tpn_net_entity(net, 1)->release = g_rand_int_range(random, 0, 8);
        if (!is_legal(net, a, 32))
            continue;
        while (!is_legal(net, a, earliest))
            earliest++;
        g_autofree char *firings = g_strdup_printf("a@%d b@32", a);
        g_autoptr(TpnPlan) plan = plan_of(net, firings);
        TpnDelays delays = tpn_find_delays(plan, 1);
        g_assert_cmpint(delays.earliest, ==, earliest);
        n_away += delays.away_place != TPN_NONE;
    }
    g_assert_cmpint(n_away, >, 20);
}

static void test_pins_and_records(void)
{
    g_autoptr(TpnNet) net = test_net(TWO_JOBS "; fire c 1 C M > M");
    net->now = 2;
    add_exception(net, "M", (TpnStretch){0, 4}, NULL);
    add_fixed(net, "a", 0)->left = 1;
    add_fixed(net, "c", 9);
    g_autoptr(TpnPlan) plan = plan_of(net, "a@0 b@5 c@9");
    /* It worked before now, although M was closed. */
    assert_reasons(tpn_why_task(plan, 0), "Is a record of work that is running now, with 1 left|"
                                          "Pauses for 2 when M closes at 2");
    assert_reasons(tpn_why_end(plan), "The plan ends at 10, with C · c>2|C · c is pinned>2");
    g_assert_cmpuint(tpn_find_cause(plan, 1), ==, 0);
    g_assert_cmpfloat(tpn_plan_resource(plan, 0)->utilisation, <=, 1);
}

static void test_read_and_inhibitor_arcs(void)
{
    g_autoptr(TpnNet) net = test_net("place rush tokens=1; fire sign 2 A > permit;"
                                     "fire b 1 B permit; fire c 1 C rush; fire serve 4 D rush");
    tpn_net_arc(net, 1)->kind = TPN_ARC_READ;
    tpn_net_arc(net, 2)->kind = TPN_ARC_INHIBITOR;
    g_autoptr(TpnPlan) plan = plan_of(net, "sign@0 b@2 serve@3 c@3");
    assert_reasons(tpn_why_task(plan, 1),
                   "Waited 2 for permit, which must be there, until A · sign had "
                   "ended>0|Ready at 0, when the plan begins");
    assert_reasons(tpn_why_task(plan, 3), "Held back for 3 by rush, until D · serve "
                                          "cleared it>2|Ready at 0, when the plan begins");
}

static void test_overlapping_firings(void)
{
    g_autoptr(TpnNet) net = test_net("place in tokens=4; fire dry 5 A in > out");
    transition_of(net, "dry")->parallel = 2;
    g_autoptr(TpnPlan) plan = plan_of(net, "dry@0 dry@1 dry@5 dry@6");
    const guint previous[] = {TPN_NONE, TPN_NONE, 0, 1};
    for (guint t = 0; t < 4; t++)
        g_assert_cmpuint(tpn_plan_task(plan, t)->previous, ==, previous[t]);
}

static void test_held_machine(void)
{
    g_autoptr(TpnNet) net =
        test_net("place M tokens=1; place in tokens=1; place out target=1; fire load 0 A in M > on;"
                 "fire work 2 A on > done; fire unload 0 A done > out M");
    give_shifts(net, "M", 3, 10);
    g_autoptr(TpnPlan) plan = plan_of(net, "load@0 work@0 unload@11");
    for (guint t = 0; t < 3; t++)
        g_assert_cmpuint(tpn_plan_task(plan, t)->use, ==, 0);
    /* Only its open steps 2 and 10 count as blocked. */
    assert_listing(tpn_list_work(plan, 0), "Start,End,Job,Operation,Blocked;0,11,A,work,2;");

    g_autoptr(TpnPlayback) playback = tpn_playback_new(net, plan->timeline, TPN_NONE);
    const double stops[] = {0, TPN_AFTER_INSTANTS, 2, 11, 11 + TPN_AFTER_INSTANTS};
    g_assert_cmpmem(playback->stops->data, playback->stops->len * sizeof(double), stops,
                    sizeof stops);
    g_assert_cmpint(tpn_timeline_tokens(plan->timeline, 2, playback->end), ==, 1);
}

static void test_playback_begins_now(void)
{
    g_autoptr(TpnNet) net = test_net(TWO_JOBS);
    net->now = 1000;
    g_autoptr(TpnPlan) plan = plan_of(net, "a@1001 b@1004");
    g_autoptr(TpnPlayback) playback = tpn_playback_new(net, plan->timeline, TPN_NONE);
    g_assert_cmpfloat(playback->begin, ==, 1000);
    g_assert_cmpfloat(tpn_playback_step(playback, 1001, FALSE), ==, 1000);
    g_assert_cmpfloat_with_epsilon(tpn_plan_resource(plan, 0)->utilisation, 6 / 7.0, 1e-9);
}

static void assert_cards(const TpnPlan *plan, const char *expected)
{
    g_autoptr(GArray) cards = tpn_plan_cards(plan);
    g_autoptr(GString) text = g_string_new(NULL);
    TPN_EACH_IN (TpnCard, card, cards)
        g_string_append_printf(text, "%s=%s;", card->label, card->value);
    assert_contains(text->str, expected);
}

static void test_objectives(void)
{
    g_autoptr(TpnNet) net = test_net("entity A due=2; entity B due=1; entity C due=-2;" TWO_JOBS);
    net->time = (TpnTimeScale){TPN_UNIT_MINUTE, 10};
    net->objective = TPN_OBJECTIVE_LATE_JOBS;
    g_autoptr(TpnPlan) plan = plan_of(net, "a@0 b@3");
    /* C has nothing to do, but was due before the plan began. */
    assert_cards(plan, "Late jobs=3 of 3;Makespan=60 min;Total tardiness=80 min;");
    tpn_net_entity(net, 0)->weight = 7;
    assert_cards(plan, "Weighted late jobs=9;Makespan=60 min;Late jobs=3 of 3;");
    plan->schedule->value = 9;
    plan->schedule->bound = 1;
    g_autofree char *quality = tpn_plan_quality(plan);
    g_assert_cmpstr(quality, ==, "No plan can go below 1");
    net->objective = TPN_OBJECTIVE_MAX_TARDINESS;
    assert_cards(plan, "Worst weighted tardiness=70 min;");
    assert_cards(plan, "Worst tardiness=50 min;");
}

static void test_paused_vehicle(void)
{
    g_autoptr(TpnNet) net =
        test_net("place V@a tokens=1; place V@b target=1; fire go 4 V V@a > V@b");
    tpn_net_place(net, 0)->has_floor = tpn_net_place(net, 1)->has_floor = TRUE;
    tpn_net_place(net, 1)->floor = (TpnPoint){8, 0};
    add_exception(net, "V@b", (TpnStretch){1, 101}, NULL);
    transition_of(net, "go")->pauses = TRUE;
    g_autoptr(TpnPlan) plan = plan_of(net, "go@0");
    g_autoptr(TpnTraffic) traffic =
        tpn_traffic_new(net, plan->incidence, plan->decomposition, plan);
    g_assert_false(tpn_hours_are_open(tpn_traffic_spot(traffic, 1)->hours, 50));
    const double stops[][3] = {{0.5, 1, FALSE}, {50.5, 2, TRUE}, {102, 4, FALSE}, {104, 8, FALSE}};
    for (gsize s = 0; s < G_N_ELEMENTS(stops); s++) {
        TpnPoint at;
        const TpnTripLeg *leg = NULL;
        tpn_traffic_locate(traffic, tpn_traffic_traveller(traffic, 0), stops[s][0], &at, &leg);
        g_assert_cmpfloat(at.x, ==, stops[s][1]);
        g_assert_cmpint(tpn_trip_leg_is_paused(leg, stops[s][0]), ==, (int)stops[s][2]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/real-plants/busy-plant", test_busy_plant);
    g_test_add_func("/real-plants/closed-and-too-short", test_closed_and_too_short);
    g_test_add_func("/real-plants/away", test_away);
    g_test_add_func("/real-plants/delays-agree-with-checker", test_delays_agree_with_checker);
    g_test_add_func("/real-plants/pins-and-records", test_pins_and_records);
    g_test_add_func("/real-plants/read-and-inhibitor-arcs", test_read_and_inhibitor_arcs);
    g_test_add_func("/real-plants/overlapping-firings", test_overlapping_firings);
    g_test_add_func("/real-plants/held-machine", test_held_machine);
    g_test_add_func("/real-plants/playback-begins-now", test_playback_begins_now);
    g_test_add_func("/real-plants/objectives", test_objectives);
    g_test_add_func("/real-plants/paused-vehicle", test_paused_vehicle);
    return g_test_run();
}
