/* A plant on a clock, as its planner sees it: lengths, squeezed nights, colours, notes and load. */
#include "plans.h"
#include "sayings.h"
#include "tpn-gantt-colors.h"
#include "tpn-load.h"
#include "tpn-report.h"
#include "tpn-time-axis.h"

/* A step is an hour, from Monday 06:00. The mill works for 8 of every 24, and the oven always.
 *   Mill  [A 0-8 ···· 24-26][B 26-30]        B is due at 28
 *   Oven        [C 12-14] */
static TpnNet *new_plant(void)
{
    TpnNet *net = test_net("entity A due=50; entity B due=28; entity C; place Mill tokens=1;"
                           "place Oven tokens=2; fire A.mill 10 A Mill > Mill;"
                           "fire B.mill 4 B Mill > Mill; fire C.bake 2 C Oven > Oven");
    net->time.unit = TPN_UNIT_HOUR;
    net->time.origin = g_strdup("2027-03-22T06:00");
    give_shifts(net, "Mill", 8, 24);
    transition_of(net, "A.mill")->pauses = TRUE;
    add_note(&transition_of(net, "A.mill")->notes, "family", "steel");
    add_note(&transition_of(net, "B.mill")->notes, "family", "stainless");
    add_note(&tpn_net_entity(net, 0)->notes, "quantity", "40");
    add_note(&tpn_net_entity(net, 1)->notes, "Due", "soon");
    return net;
}

#define FIRINGS "A.mill@0 C.bake@12 B.mill@26"

static void test_lengths(void)
{
    const TpnTimeScale clock = {TPN_UNIT_MINUTE, 1, "2027-03-22T06:00"};
    const struct {
        TpnDatum datum;
        const char *text;
    } cases[] = {
        {{TPN_DATUM_SPAN, 3120}, "2 d 4 h"},
        {{TPN_DATUM_SPAN, 1441}, "1 d 1 min"},
        {{TPN_DATUM_SPAN, -90}, "-1 h 30 min"},
        {{TPN_DATUM_SPAN, 0}, "0 min"},
        {{TPN_DATUM_SPAN, 0.5}, "30 s"},
        {{TPN_DATUM_MEAN, 3133.3}, "2 d 4 h"},
        {tpn_due_datum(1080), "Mon 22 Mar 24:00"},
        {{TPN_DATUM_MEAN, 119.9}, "2 h"},
        {{TPN_DATUM_MOMENT, 1500}, "Tue 23 Mar 07:00"},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autofree char *text = tpn_datum_format(&cases[c].datum, &clock);
        g_assert_cmpstr(text, ==, cases[c].text);
    }
    g_autofree char *plain =
        tpn_time_scale_describe_span(&(TpnTimeScale){TPN_UNIT_MINUTE, 1}, 3120);
    g_assert_cmpstr(plain, ==, "3120 min");
}

static void test_squeeze(void)
{
    g_autoptr(TpnNet) net = new_plant();
    g_autoptr(TpnPlan) plan = plan_of(net, FIRINGS);
    g_autoptr(TpnGantt) gantt = tpn_gantt_new(plan, NULL, TPN_GANTT_BY_RESOURCE);
    tpn_gantt_set_look(gantt, (TpnGanttLook){.squeezes = TRUE});
    const TpnSqueeze *squeeze = gantt->squeeze;
    /* The night shrinks on both sides of the baking, which keeps its width. */
    g_assert_cmpuint(squeeze->gaps->len, ==, 2);
    g_assert_cmpfloat_with_epsilon(tpn_gantt_length(gantt), 16.32, 1e-9);
    g_assert_cmpfloat_with_epsilon(
        tpn_squeeze_position(squeeze, 14) - tpn_squeeze_position(squeeze, 12), 2, 1e-9);
    for (int quarter = -4; quarter < 130; quarter++)
        g_assert_cmpfloat_with_epsilon(
            tpn_squeeze_time(squeeze, tpn_squeeze_position(squeeze, quarter / 4.0)), quarter / 4.0,
            1e-9);
    g_autoptr(GArray) ticks = tpn_time_axis_squeezed_ticks(&net->time, squeeze, 0, 30, 2.5);
    g_autoptr(GString) text = g_string_new(NULL);
    TPN_EACH_IN (TpnTick, tick, ticks)
        g_string_append_printf(text, "%s|", tick->label);
    g_assert_cmpstr(text->str, ==, "Mon 22 Mar 06:00|09:00|12:00|Tue 23 Mar 06:00|09:00|12:00|");
}

static void assert_groups(const TpnPlan *plan, TpnColoring coloring, const char *expected)
{
    g_autoptr(TpnGantt) gantt = tpn_gantt_new(plan, NULL, TPN_GANTT_BY_RESOURCE);
    tpn_gantt_set_look(gantt, (TpnGanttLook){coloring});
    g_autoptr(GString) text = g_string_new(NULL);
    TPN_EACH_IN (TpnBar, bar, gantt->bars)
        g_string_append_printf(text, "%s=%s|", bar->label,
                               bar->group != NULL ? bar->group->label : "");
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_colors(void)
{
    g_autoptr(TpnNet) net = new_plant();
    g_autoptr(TpnPlan) plan = plan_of(net, FIRINGS);
    assert_groups(plan, TPN_COLOR_BY_FAMILY, "A · s2=steel|B · st=stainless|C · –=No family|");
    assert_groups(plan, TPN_COLOR_BY_LATENESS, "A · ✓=On time|B · !=Late|C · –=No due date|");
    assert_groups(plan, TPN_COLOR_BY_CUSTOMER, "A=|B=|C=|");
    add_note(&tpn_net_entity(net, 1)->notes, "Kunde", "Öl AG");
    assert_groups(plan, TPN_COLOR_BY_CUSTOMER, "A · –=No customer|B · Öl=Öl AG|C · –=No customer|");
}

static void test_load_by_day(void)
{
    g_autoptr(TpnNet) net = new_plant();
    add_exception(net, "Oven", (TpnStretch){20, 23}, NULL)->away = 1;
    g_autoptr(TpnPlan) plan = plan_of(net, FIRINGS);
    assert_listing(
        tpn_list_load(plan, 0, G_MAXUINT),
        "Resource,Mon 22 Mar,Tue 23 Mar;Mill,8 of 8 h,6 of 8 h;Oven,2 of 36 h,0 of 45 h;");
    g_autoptr(TpnPlan) long_plan = plan_of(net, "A.mill@0 C.bake@12 B.mill@1200");
    g_assert_cmpuint(tpn_count_load_periods(long_plan), ==, 8);
    assert_listing(tpn_list_load(long_plan, 7, 3),
                   "Resource,From Mon 10 May;Mill,4 of 56 h;Oven,0 of 336 h;");
}

static void test_work_lists(void)
{
    g_autoptr(TpnNet) net = new_plant();
    g_autoptr(TpnPlan) plan = plan_of(net, FIRINGS);
    assert_listing(
        tpn_list_work(plan, 0),
        "Start,End,Job,Operation,Quantity,Due (note),Family,Due,Job late by,Paused;"
        "Mon 22 Mar 06:00,Tue 23 Mar 08:00,A,mill,40,,steel,Wed 24 Mar 08:00,,16 h;"
        "Tue 23 Mar 08:00,Tue 23 Mar 12:00,B,mill,,soon,stainless,Tue 23 Mar 10:00,2 h,;");
    /* On paper so tall that all else takes one page, each machine adds its own. */
    g_autoptr(TpnReport) report = tpn_report_new(&(TpnHandout){plan}, (TpnPoint){842, 5000});
    g_assert_cmpuint(tpn_report_n_pages(report), ==, 3);
}

static void test_waiting_for_material(void)
{
    g_autoptr(TpnNet) net = test_net("entity A; entity Lorry weight=0 release=5; place bars;"
                                     "place road tokens=1; fire come 0 Lorry road > bars;"
                                     "fire saw 2 A bars > done");
    g_autoptr(TpnPlan) plan = plan_of(net, "come@5 saw@5");
    assert_reasons(tpn_why_task(plan, 1),
                   "Spent 5 waiting for bars, delivered at 5>0|Ready at 0, when the plan begins");
    assert_listing(tpn_list_jobs(plan), "Job,Start,End,Flow time,Waiting;A,5,7,7,5;");
}

static void test_no_clutter(void)
{
    g_autoptr(TpnNet) net = test_net(
        "entity A; entity B; entity Setups weight=0; place M.a tokens=1; place M.b;"
        "place a0 tokens=1; fire A.cut 2 A a0 M.a > M.a link; fire swap 0 Setups M.a > M.b;"
        "place b0 tokens=1; fire B.cut 2 B b0 link M.b > M.b");
    TpnNode *link = tpn_net_node(net, tpn_net_find_node(net, "link"));
    link->name = g_strdup("A>B");
    g_autoptr(TpnPlan) plan = plan_of(net, "A.cut@0 swap@2 B.cut@2");
    g_autoptr(TpnGantt) gantt = tpn_gantt_new(plan, NULL, TPN_GANTT_BY_RESOURCE);
    /* Neither the link between the orders nor the changeover without time is drawn. */
    g_assert_cmpuint(gantt->rows->len, ==, 1);
    g_assert_cmpuint(gantt->bars->len, ==, 2);
    g_assert_cmpuint(gantt->task_bars[1], ==, 1);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/planner/lengths", test_lengths);
    g_test_add_func("/planner/squeeze", test_squeeze);
    g_test_add_func("/planner/colors", test_colors);
    g_test_add_func("/planner/load", test_load_by_day);
    g_test_add_func("/planner/work-lists", test_work_lists);
    g_test_add_func("/planner/waiting-for-material", test_waiting_for_material);
    g_test_add_func("/planner/no-clutter", test_no_clutter);
    return g_test_run();
}
