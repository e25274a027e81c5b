/* Figures and explanations, against small plans that are worked out in the comments. */
#include "plans.h"
#include "sayings.h"
#include "tpn-figures.h"
#include "tpn-listings.h"
#include "tpn-playback.h"
#include "tpn-traffic.h"
#include "tpn-why.h"

/*          0    2    4    6    8    10   12
 *   Saw    [A.cut ][B.cut]     [C.cut]          A: due 9, weight 2    B: due 8    C: release 7
 *   Lathe          [A.turn     ][B.turn ]  */
#define SHOP                                                                                       \
    "entity A due=9 weight=2; entity B due=8; entity C release=7; place Saw tokens=1;"             \
    "place Lathe tokens=1; place a0 tokens=1; place b0 tokens=1; place c0 tokens=1;"               \
    "fire A.cut 3 A a0 Saw > a1 Saw; fire A.turn 5 A a1 Lathe > a2 Lathe;"                         \
    "fire B.cut 2 B b0 Saw > b1 Saw; fire B.turn 4 B b1 Lathe > b2 Lathe;"                         \
    "fire C.cut 2 C c0 Saw > c1 Saw"
#define SHOP_PLAN "A.cut@0 A.turn@3 B.cut@3 B.turn@8 C.cut@8"
/*   Saw    [B][A.cut ]    [C]     Lathe  [B.turn 2-6][A.turn 6-11]  */
#define OTHER_PLAN "B.cut@0 A.cut@2 B.turn@2 A.turn@6 C.cut@7"

static void test_figures(void)
{
    g_autoptr(TpnNet) net = test_net(SHOP);
    g_autoptr(TpnPlan) plan = plan_of(net, SHOP_PLAN);
    TpnFigures figures = tpn_figures_of(plan);
    g_assert_cmpint(figures.makespan, ==, 12);
    g_assert_cmpint(figures.value, ==, 2 * 8 + 12 + 10);
    g_assert_cmpuint(figures.n_due, ==, 2);
    g_assert_cmpuint(figures.n_late, ==, 1);
    g_assert_cmpint(figures.total_tardiness, ==, 4);
    g_assert_cmpint(figures.worst_tardiness, ==, 4);
    g_assert_cmpfloat_with_epsilon(figures.mean_flow, (8 + 12 + 3) / 3.0, 1e-9);
    g_assert_cmpfloat_with_epsilon(figures.mean_waiting, (0 + 6 + 1) / 3.0, 1e-9);
    g_assert_cmpstr(tpn_plan_resource(plan, figures.bottleneck)->label, ==, "Lathe");
    assert_listing(tpn_list_jobs(plan),
                   "Job,Release,Start,End,Due,Late by,Flow time,Waiting,Weight;"
                   "A,0,0,8,9,,8,0,2;B,0,3,12,8,4,12,6,1;C,7,8,10,,,3,1,1;");
    /* 7 and 9 of 12 steps; B waits 3 for each. */
    assert_listing(tpn_list_resources(plan),
                   "Resource,Units,Operations,Utilisation,Jobs wait for it;"
                   "Saw,1,3,58%,3;Lathe,1,2,75%,3;");
    assert_listing(tpn_list_work(plan, 1),
                   "Start,End,Job,Operation,Due,Job late by;3,8,A,turn,9,;8,12,B,turn,8,4;");
    g_autofree char *headline = tpn_plan_headline(plan);
    g_assert_cmpstr(headline, ==, "Weighted completion time: 38");
}

static void test_quality(void)
{
    g_autoptr(TpnNet) net = test_net(SHOP);
    g_autoptr(TpnPlan) plan = plan_of(net, SHOP_PLAN);
    const struct {
        gint64 bound;
        gboolean is_out_of_date;
        const char *expected;
    } cases[] = {
        {TPN_UNSET, FALSE, "Not proven to be the best"},
        {37, FALSE, "At most 3% above the best possible"},
        {10, FALSE, "No plan can go below 10"},
        {37, TRUE, "Out of date: the net has changed"},
    };
    plan->schedule->value = 38;
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        plan->schedule->bound = cases[c].bound;
        plan->schedule->is_out_of_date = cases[c].is_out_of_date;
        g_autofree char *quality = tpn_plan_quality(plan);
        g_assert_cmpstr(quality, ==, cases[c].expected);
    }
}

static void test_comparison(void)
{
    g_autoptr(TpnNet) net = test_net(SHOP);
    net->objective = TPN_OBJECTIVE_MAKESPAN;
    g_autoptr(TpnPlan) plan = plan_of(net, OTHER_PLAN);
    g_autoptr(TpnPlan) baseline = plan_of(net, SHOP_PLAN);
    baseline->schedule->name = g_strdup("Old");
    /* A is now 2 late; flow times are 11, 6 and 2, of which only A waits, 3. */
    assert_listing(tpn_list_differences(plan, baseline),
                   "Figure,A · Plan,B · Old,A against B;Makespan,11,12,−1 (−8%);"
                   "Late jobs,1,1,the same;Total tardiness,2,4,−2 (−50%);"
                   "Worst tardiness,2,4,−2 (−50%);Mean flow time,6.3,7.7,−1.3 (−17%);"
                   "Mean waiting,1,2.3,−1.3 (−57%);");
    g_autofree char *gain = tpn_describe_gain(plan, baseline);
    g_assert_cmpstr(gain, ==, "Makespan is 8% lower than in “Old”");
}

static void test_why(void)
{
    g_autoptr(TpnNet) net = test_net(SHOP);
    net->time = (TpnTimeScale){TPN_UNIT_MINUTE, 4};
    g_autoptr(TpnPlan) plan = plan_of(net, SHOP_PLAN);
    assert_reasons(tpn_why_task(plan, 0), "Started as soon as the plan began");
    assert_reasons(tpn_why_task(plan, 1), "Started as soon as cut had ended>0");
    assert_reasons(tpn_why_task(plan, 3),
                   "Waited 12 min for Lathe, held by A>1|Ready at 20 min, after cut>2");
    assert_reasons(tpn_why_task(plan, 4),
                   "Could start 4 min earlier: all that it needs is free by then|"
                   "Ready at 28 min, when the job was released");
    assert_reasons(tpn_why_job(plan, 0),
                   "Ends at 32 min, 4 min early>1|Works for 32 min and never waits");
    assert_reasons(tpn_why_job(plan, 1),
                   "Ends at 48 min, 16 min late>3|Works for 24 min and waits for 24 min|"
                   "Its longest wait was 12 min, for Saw>2|"
                   "A chain of 3 operations leads to this end, beginning with A · cut>0|"
                   "It spends 36 min on Lathe, its longest on any resource");
    g_autoptr(GArray) path = tpn_find_critical_path(plan);
    const guint expected[] = {0, 1, 3};
    g_assert_cmpmem(path->data, path->len * sizeof(guint), expected, sizeof expected);
}

static void test_why_with_gaps_and_pools(void)
{
    /* M: [a 0-2] free [b 3-5] [c 5-9] */
    g_autoptr(TpnNet) net =
        test_net("entity A; entity B; entity C due=1; place M tokens=1; fire a 2 A M > M;"
                 "fire b 2 B M > M; fire c 4 C M > M");
    g_autoptr(TpnPlan) plan = plan_of(net, "a@0 b@3 c@5");
    assert_reasons(tpn_why_task(plan, 2),
                   "Waited 5 for M, held by B and 1 other job>1|"
                   "M was available for 1 of that wait, but kept for other work|"
                   "Ready at 0, when the plan begins");
    g_autoptr(GArray) late = tpn_why_job(plan, 2);
    g_assert_cmpstr(g_array_index(late, TpnReason, 3).text, ==,
                    "On this route it would be 3 late even without waiting");
    g_assert_cmpstr(g_array_index(late, TpnReason, late->len - 1).text, ==,
                    "It has 1 of delay that nothing forces");

    /* c needs both units, so the later of the two decides. */
    g_autoptr(TpnNet) pool = test_net("place M tokens=2; fire a 4 A M > M; fire b 2 B M > M;"
                                      "fire c 1 C M*2 > M*2");
    g_autoptr(TpnPlan) pooled = plan_of(pool, "a@0 b@0 c@4");
    g_assert_cmpuint(tpn_plan_task(pooled, 2)->supplier, ==, 0);
    g_assert_cmpfloat_with_epsilon(tpn_plan_resource(pooled, 0)->utilisation, (4 + 2 + 2) / 10.0,
                                   1e-9);
}

static void test_blocking(void)
{
    /* A is done on M1 at 3, but B has M2 until 6; A moves over from 6 to 7. */
    g_autoptr(TpnNet) net = test_net(
        "place M1 tokens=1; place M2 tokens=1; place in tokens=1; fire load 1 A in M1 > on;"
        "fire work 2 A on > done; fire move 1 A done M2 > there M1; fire out 1 A there > gone M2;"
        "fire b 6 B M2 > M2; fire c 1 C M1 > M1");
    g_autoptr(TpnPlan) plan = plan_of(net, "load@0 b@0 work@1 move@6 out@7 c@7");
    assert_reasons(tpn_why_task(plan, 2), "Started as soon as load had ended>0|"
                                          "Then blocks M1 for 3, waiting for M2 from B>1");
    assert_listing(tpn_list_resources(plan),
                   "Resource,Units,Operations,Utilisation,Blocked,Jobs wait for it;"
                   "M1,1,2,62%,38%,7;M2,1,2,100%,0%,3;");
    assert_listing(tpn_list_work(plan, 0),
                   "Start,End,Job,Operation,Blocked;0,7,A,work,3;7,8,C,c,;");
}

static void test_stock_and_lots(void)
{
    g_autoptr(TpnNet) net = test_net("place blanks tokens=2; fire turn 3 Wheels blanks > wheels;"
                                     "fire join 4 Bike wheels*2 > bike");
    g_autoptr(TpnPlan) plan = plan_of(net, "turn@0 turn@3 join@6");
    assert_reasons(tpn_why_task(plan, 1), "Started as soon as turn had ended>0");
    assert_reasons(tpn_why_task(plan, 2),
                   "Spent 6 waiting for wheels, made by Wheels>1|Ready at 0, when the plan begins");
    g_autoptr(GArray) levels = tpn_plan_levels(plan, g_array_index(plan->stocks, guint, 0));
    const TpnLevel expected[] = {{0, 0}, {3, 1}, {6, 0}};
    g_assert_cmpmem(levels->data, levels->len * sizeof(TpnLevel), expected, sizeof expected);
}

static void test_events(void)
{
    g_autoptr(TpnNet) net = test_net(SHOP);
    g_autoptr(TpnPlan) plan = plan_of(net, SHOP_PLAN);
    g_autoptr(TpnPlayback) all = tpn_playback_new(net, plan->timeline, TPN_NONE);
    g_autoptr(TpnPlayback) of_c = tpn_playback_new(net, plan->timeline, 2);
    const double events[] = {0, 3, 5, 8, 10, 12};
    for (gsize e = 1; e < G_N_ELEMENTS(events); e++) {
        g_assert_cmpfloat(tpn_playback_step(all, events[e - 1], TRUE), ==, events[e]);
        g_assert_cmpfloat(tpn_playback_step(all, events[e], FALSE), ==, events[e - 1]);
    }
    g_assert_cmpfloat(tpn_playback_step(of_c, 0.5, TRUE), ==, 8);
    g_assert_cmpuint(tpn_plan_current_task(plan, 1, 7.5), ==, 2);
    g_assert_cmpuint(tpn_plan_current_task(plan, 1, 8), ==, 3);
}

static void test_traffic(void)
{
    g_autoptr(TpnNet) net = test_net("place V@a tokens=1; place V@b; place V@c target=1; place W@b;"
                                     "fire V:a>b 2 V V@a > V@b; fire V:b>a 2 V V@b > V@a;"
                                     "fire V:b>c 4 V V@b > V@c");
    const TpnPoint positions[] = {{0, 0}, {10, 0}, {10, 8}, {10, 0}};
    for (guint p = 0; p < 4; p++) {
        tpn_net_place(net, p)->has_floor = TRUE;
        tpn_net_place(net, p)->floor = positions[p];
    }
    g_autoptr(TpnPlan) plan = plan_of(net, "V:a>b@1 V:b>c@5");
    g_autoptr(TpnTraffic) traffic =
        tpn_traffic_new(net, plan->incidence, plan->decomposition, plan);
    g_assert_cmpstr(tpn_plan_task(plan, 0)->label, ==, "a → b");
    g_assert_cmpuint(traffic->spots->len, ==, 3);
    g_assert_cmpuint(traffic->ways->len, ==, 2);
    g_assert_true(g_array_index(traffic->ways, TpnWay, 0).is_two_way);
    g_assert_false(g_array_index(traffic->ways, TpnWay, 1).is_two_way);
    g_assert_cmpuint(traffic->travellers->len, ==, 1);
    const TpnTraveller *vehicle = tpn_traffic_traveller(traffic, 0);
    g_assert_cmpstr(tpn_traffic_spot(traffic, vehicle->goal)->label, ==, "c");
    const double stops[][3] = {{0.5, 0, 0}, {2, 5, 0}, {4, 10, 0}, {6, 10, 2}, {99, 10, 8}};
    for (gsize s = 0; s < G_N_ELEMENTS(stops); s++) {
        TpnPoint at;
        const TpnTripLeg *leg = NULL;
        g_assert_true(tpn_traffic_locate(traffic, vehicle, stops[s][0], &at, &leg));
        g_assert_true(at.x == stops[s][1] && at.y == stops[s][2]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/plan/figures", test_figures);
    g_test_add_func("/plan/quality", test_quality);
    g_test_add_func("/plan/comparison", test_comparison);
    g_test_add_func("/plan/why", test_why);
    g_test_add_func("/plan/why-with-gaps-and-pools", test_why_with_gaps_and_pools);
    g_test_add_func("/plan/blocking", test_blocking);
    g_test_add_func("/plan/stock-and-lots", test_stock_and_lots);
    g_test_add_func("/plan/events", test_events);
    g_test_add_func("/plan/traffic", test_traffic);
    return g_test_run();
}
