#include "test-support.h"
#include "tpn-gantt-painter.h"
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

#define HELD_MACHINE                                                                               \
    "place M tokens=1; place in tokens=1; fire load 1 A in M > on;"                                \
    "fire unload 2 A on > out M; fire b 1 B M > M"

static void test_blocked_time(void)
{
    assert_chart(HELD_MACHINE, "load@1 unload@5 b@7", TPN_GANTT_BY_RESOURCE,
                 "M: A 1-7/0~2-5 B 7-8/0");
}

static void note_text(cairo_t *cr, const char *text, TpnBox box, TpnTextStyle style, gpointer all)
{
    g_string_append_printf(all, "|%s|", text);
}

static void assert_shown(const TpnGantt *gantt, double pixels_per_step, const char *expected)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 1, 1);
    cairo_t *cr = cairo_create(surface);
    g_autoptr(GString) all = g_string_new(NULL);
    tpn_canvas_divert_text(cr, note_text, all);
    g_auto(TpnCanvas) canvas = tpn_canvas_new(cr, tpn_theme_get(FALSE), NULL);
    tpn_paint_gantt(&canvas, gantt,
                    &(TpnGanttSight){.width = 400,
                                     .height = 200,
                                     .names_width = 50,
                                     .track_height = 30,
                                     .pixels_per_step = pixels_per_step});
    assert_contains(all->str, expected);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

static void test_operation_names(void)
{
    g_autoptr(TpnNet) net = test_net("place M tokens=1; fire a 1 A M > M; fire b 1 B M > M");
    tpn_net_transition(net, 0)->node.name = g_strdup("Rough turning");
    g_autoptr(TpnSchedule) schedule = test_schedule("a@0 b@1");
    g_autoptr(TpnPlan) plan = tpn_plan_new(net, schedule, NULL);
    g_autoptr(TpnGantt) gantt = tpn_gantt_new(plan, NULL, TPN_GANTT_BY_RESOURCE);
    assert_shown(gantt, 160, "|A · Rough turning||B|");
    assert_shown(gantt, 40, "|A||B|");
    g_autofree char *tooltip = tpn_gantt_describe_bar(gantt, tpn_gantt_bar(gantt, 0));
    assert_contains(tooltip, "A · Rough turning");
}

static void test_no_resources(void)
{
    assert_chart("fire a 2 A > x", "a@1", TPN_GANTT_BY_RESOURCE, "A: a 1-3/0");
}

static void test_subcontracted_wait(void)
{
    g_autoptr(TpnNet) net = test_net("place Ext tokens=9; place in tokens=1;"
                                     "fire send 0 A in Ext > away Ext; fire wait 5 A away > out;"
                                     "place M tokens=1; fire b 1 B M > M");
    tpn_net_transition(net, 0)->node.name = g_strdup("Harden");
    tpn_net_transition(net, 1)->node.name = g_strdup("Harden (wait)");
    g_autoptr(TpnSchedule) schedule = test_schedule("send@1 wait@1 b@2");
    g_autoptr(TpnPlan) plan = tpn_plan_new(net, schedule, NULL);
    g_autoptr(TpnGantt) gantt = tpn_gantt_new(plan, NULL, TPN_GANTT_BY_RESOURCE);
    g_assert_cmpuint(gantt->rows->len, ==, 2);
    const TpnGanttRow *row = tpn_gantt_row(gantt, 0);
    g_assert_cmpstr(row->label, ==, "Ext");
    g_assert_null(row->note);
    g_assert_cmpuint(row->n_bars, ==, 1);
    g_assert_cmpint(tpn_gantt_bar(gantt, 0)->end, ==, 6);
    g_assert_true(gantt->task_bars[0] == 0 && gantt->task_bars[1] == 0);
}

static void test_capacity_and_stock(void)
{
    assert_chart("place M tokens=3; fire a 1 A M > M; fire b 1 B > x", "a@0 b@0",
                 TPN_GANTT_BY_RESOURCE, "M: A 0-1/0; No resource: B 0-1/3");
    assert_chart("place M tokens=3; fire a 2 A M*2 > M*2 parts; fire b 1 B M parts > M", "a@0 b@2",
                 TPN_GANTT_BY_RESOURCE, "M: A 0-2/0 B 2-3/0; M in use:; parts:");
}

static void test_blocked_time_by_job(void)
{
    assert_chart(HELD_MACHINE, "load@1 unload@5 b@7", TPN_GANTT_BY_ENTITY,
                 "A: load 1-2/0  2-5/0 M 5-7/0; B: M 7-8/1");
}

#define THREE_JOBS "place M tokens=1; fire a 4 A M > M; fire b 4 B M > M; fire c 2 C M > M"

static void test_tentative(void)
{
    g_autoptr(TpnNet) net = test_net(THREE_JOBS);
    g_autoptr(TpnSchedule) schedule = test_schedule("a@0 b@2 c@3 gone@1 a@8");
    g_assert_null(tpn_plan_new(net, schedule, NULL));
    g_autoptr(TpnPlan) plan = tpn_plan_new_tentative(net, schedule);
    g_autoptr(TpnGantt) gantt = tpn_gantt_new(plan, NULL, TPN_GANTT_BY_RESOURCE);
    const TpnGanttRow *row = tpn_gantt_row(gantt, 0);
    const TpnStretch overused = {2, 5};
    g_assert_cmpmem(row->shortages->data, row->shortages->len * sizeof overused, &overused,
                    sizeof overused);
    g_assert_cmpuint(row->n_tracks, ==, 2);
    g_autofree char *tooltip = tpn_gantt_describe_row(gantt, row, 4.5);
    assert_contains(tooltip, "Conflict");
    g_assert_null(tpn_gantt_describe_row(gantt, row, 7));
}

static void test_two_plans(void)
{
    g_autoptr(TpnNet) net = test_net(THREE_JOBS);
    g_autoptr(TpnSchedule) first = test_schedule("a@0 b@4");
    g_autoptr(TpnSchedule) second = test_schedule("b@1 a@6");
    second->name = g_strdup("Old");
    g_autoptr(TpnPlan) plan = tpn_plan_new(net, first, NULL);
    g_autoptr(TpnPlan) other = tpn_plan_new(net, second, NULL);
    g_autoptr(TpnGantt) gantt = tpn_gantt_new(plan, other, TPN_GANTT_BY_RESOURCE);
    g_assert_cmpint(gantt->end, ==, 10);
    g_assert_cmpstr(tpn_gantt_pick(gantt, 1.5, 2, 0)->label, ==, "A");
    g_autofree char *tooltip = tpn_gantt_describe_bar(gantt, tpn_gantt_pick(gantt, 3.5, 7, 0));
    assert_contains(tooltip, "Old\nA · a\nOn M\nFrom 6 to 10 (4)\nWaited 5 for M, held by B");
}

static void test_search(void)
{
    g_autoptr(TpnNet) net =
        test_net("place Säge tokens=1; fire a 1 J1 Säge > Säge; fire b 1 J12 > x");
    g_autoptr(TpnSchedule) schedule = test_schedule("a@0 b@1");
    g_autoptr(TpnPlan) plan = tpn_plan_new(net, schedule, NULL);
    const struct {
        const char *text;
        guint count;
    } cases[] = {{"j", 2}, {"J1", 1}, {" SAGE ", 1}, {"12", 1}, {"lathe", 0}, {"", 0}};
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(GArray) found = tpn_search_tasks(plan, cases[c].text);
        g_assert_cmpuint(found->len, ==, cases[c].count);
    }
}

/* Bars are written straight into an image, so they must keep to the clip and the scale as Cairo
 * would. The names are 50 wide and a step 10, from time 2; all is doubled. */
static void test_pixels(void)
{
    g_autoptr(TpnNet) net = test_net(THREE_JOBS);
    tpn_net_entity(net, 0)->color = g_strdup("#ff0000");
    tpn_net_entity(net, 1)->color = g_strdup("#0000ff");
    g_autoptr(TpnSchedule) schedule = test_schedule("a@0 b@6");
    g_autoptr(TpnPlan) plan = tpn_plan_new(net, schedule, NULL);
    g_autoptr(TpnGantt) gantt = tpn_gantt_new(plan, NULL, TPN_GANTT_BY_RESOURCE);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 300, 200);
    cairo_surface_set_device_scale(image, 2, 2);
    cairo_t *cr = cairo_create(image);
    g_auto(TpnCanvas) canvas = tpn_canvas_new(cr, tpn_theme_get(FALSE), NULL);
    tpn_paint_gantt(&canvas, gantt, &(TpnGanttSight){120, 100, 50, 40, 2, 10});
    cairo_surface_flush(image);
    const guint32 *line =
        (const guint32 *)(void *)cairo_image_surface_get_data(image) + 2 * 33 * 300;
    const guint32 probes[][2] = {{47, 0}, {52, 0xffff0000}, {80, 0}, {93, 0xff0000ff}, {123, 0}};
    for (gsize p = 0; p < G_N_ELEMENTS(probes); p++)
        g_assert_cmphex(line[2 * probes[p][0]], ==, probes[p][1]);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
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
                 "4=Mon 1 Mar 23:00|16=Tue 2 Mar|28=01:00|");
    assert_ticks((TpnTimeScale){TPN_UNIT_DAY, 1, "2027-03-03"}, 14, 4,
                 "5=Mon 8 Mar|12=Mon 15 Mar|");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/gantt/pooled-resource", test_pooled_resource);
    g_test_add_func("/gantt/blocked-time", test_blocked_time);
    g_test_add_func("/gantt/operation-names", test_operation_names);
    g_test_add_func("/gantt/no-resources", test_no_resources);
    g_test_add_func("/gantt/subcontracted-wait", test_subcontracted_wait);
    g_test_add_func("/gantt/capacity-and-stock", test_capacity_and_stock);
    g_test_add_func("/gantt/blocked-time-by-job", test_blocked_time_by_job);
    g_test_add_func("/gantt/tentative", test_tentative);
    g_test_add_func("/gantt/two-plans", test_two_plans);
    g_test_add_func("/gantt/search", test_search);
    g_test_add_func("/gantt/pixels", test_pixels);
    g_test_add_func("/gantt/axis", test_axis);
    return g_test_run();
}
