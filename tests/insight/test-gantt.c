#include "test-support.h"
#include "tpn-gantt.h"
#include "tpn-time-axis.h"

/* "row: label start-end/track~idle…; …" */
static void assert_chart(const char *sketch, const char *firings, TpnGanttGrouping grouping,
                         const char *expected)
{
    g_autoptr(TpnNet) net = test_net(sketch);
    g_autoptr(TpnSchedule) schedule = test_schedule(firings);
    g_autoptr(TpnPlan) plan = tpn_plan_new(net, schedule, NULL);
    g_autoptr(TpnGantt) gantt = tpn_gantt_new(plan, NULL, grouping);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint r = 0; r < gantt->rows->len; r++) {
        const TpnGanttRow *row = tpn_gantt_row(gantt, r);
        g_string_append_printf(text, "%s%s:", r > 0 ? "; " : "", row->label);
        for (guint b = row->first_bar; b < row->first_bar + row->n_bars; b++) {
            const TpnBar *bar = tpn_gantt_bar(gantt, b);
            g_assert_true(tpn_gantt_pick(gantt, bar->track + 0.5, (double)bar->start, 0) == bar);
            g_string_append_printf(text, " %s %" PRId64 "-%" PRId64 "/%u", bar->label, bar->start,
                                   bar->end, bar->track);
            const TpnUse *use = bar->use != TPN_NONE ? tpn_plan_use(plan, bar->use) : NULL;
            for (guint i = 0; use != NULL && i < use->n_blockages; i++)
                g_string_append_printf(text, "~%" PRId64 "-%" PRId64,
                                       tpn_use_blockage(plan, use, i)->start,
                                       tpn_use_blockage(plan, use, i)->end);
        }
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_pooled_resource(void)
{
    const char *pool = "place M tokens=2; fire a 4 A M > M; fire b 2 B M > M; fire dry 3 B > x";
    assert_chart(pool, "a@0 b@1 b@3 dry@5", TPN_GANTT_BY_RESOURCE,
                 "M: A 0-4/0 B 1-3/1 B 3-5/1; No resource: B 5-8/2");
    assert_chart(pool, "a@0 b@1 dry@2", TPN_GANTT_BY_ENTITY, "A: M 0-4/0; B: M 1-3/1 dry 2-5/2");
}

static void test_blocked_time(void)
{
    assert_chart("place M tokens=1; fire load 1 A M > on; fire unload 2 A on > M; fire b 1 B M > M",
                 "load@1 unload@5 b@7", TPN_GANTT_BY_RESOURCE, "M: A 1-7/0~2-5 B 7-8/0");
}

static void test_no_resources(void)
{
    assert_chart("fire a 2 A > x", "a@1", TPN_GANTT_BY_RESOURCE, "A: a 1-3/0");
}

static void assert_ticks(TpnTimeScale scale, double last, double spacing, const char *expected)
{
    g_autoptr(GArray) ticks = tpn_time_axis_ticks(&scale, 0, last, spacing);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < ticks->len; i++)
        g_string_append_printf(text, "%g=%s|", g_array_index(ticks, TpnTick, i).time,
                               g_array_index(ticks, TpnTick, i).label);
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_axis(void)
{
    assert_ticks((TpnTimeScale){TPN_UNIT_NONE, 1}, 45, 13, "0=0|20=20|40=40|");
    assert_ticks((TpnTimeScale){TPN_UNIT_HOUR, 0.25}, 4, 1.5, "0=0 h|2=0.5 h|4=1 h|");
    assert_ticks((TpnTimeScale){TPN_UNIT_MINUTE, 5, "2027-03-01T22:40"}, 30, 10,
                 "4=1 Mar 23:00|16=2 Mar|28=01:00|");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/gantt/pooled-resource", test_pooled_resource);
    g_test_add_func("/gantt/blocked-time", test_blocked_time);
    g_test_add_func("/gantt/no-resources", test_no_resources);
    g_test_add_func("/gantt/axis", test_axis);
    return g_test_run();
}
