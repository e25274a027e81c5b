/* The chart and the exports of plants with working hours, instant steps and now. */
#include "plans.h"
#include "tpn-export.h"
#include "tpn-gantt-legend.h"
#include "tpn-gantt-painter.h"
#include "tpn-shades.h"

/* Takes the text. */
static void assert_text(char *taken, const char *expected)
{
    g_autofree char *text = taken;
    assert_contains(text, expected);
}

static void test_rows_and_tooltips(void)
{
    g_autoptr(TpnNet) net = busy_plant(1);
    g_autoptr(TpnPlan) plan = busy_plan(net, 1);
    g_autoptr(TpnGantt) gantt = tpn_gantt_new(plan, NULL, TPN_GANTT_BY_RESOURCE);
    g_assert_cmpuint(gantt->rows->len, ==, 2);
    g_assert_cmpuint(gantt->n_tracks, ==, 3);
    assert_text(tpn_gantt_describe_bar(gantt, tpn_gantt_pick(gantt, 0.5, 9, 0)),
                "A · turn\ncustomer: Acme\ntool: T7\nOn Lathe\nFrom 4 to 12 (8)\nPaused for 2");
    assert_text(tpn_gantt_describe_bar(gantt, tpn_gantt_pick(gantt, 0.5, 13, 0)),
                "Changeover of Lathe");
    assert_text(tpn_gantt_describe_bar(gantt, tpn_gantt_pick(gantt, 1.2, 4.1, 0.2)),
                "On Crew\nAt 4, in no time");
    assert_text(tpn_gantt_describe_row(gantt, tpn_gantt_row(gantt, 0), 8.5),
                "Closed until 10 (Repair)");
    assert_text(tpn_gantt_describe_row(gantt, tpn_gantt_row(gantt, 1), 5), "1 away (Ill)");
    for (TpnSample s = TPN_SAMPLE_PAUSED; s <= TPN_SAMPLE_AWAY; s++)
        g_assert_cmpuint(tpn_gantt_samples(gantt) & 1U << s, !=, 0);
    g_autoptr(GArray) by_customer = tpn_search_tasks(plan, "acme");
    g_autoptr(GArray) by_tool = tpn_search_tasks(plan, "t7");
    g_assert_cmpuint(by_customer->len, ==, 3);
    g_assert_cmpuint(by_tool->len, ==, 1);
}

static void test_instants_share_a_spot(void)
{
    g_autoptr(TpnNet) net = test_net("fire a 0 A > x; fire b 0 A x > y; fire c 4 A y > z");
    g_autoptr(TpnPlan) plan = plan_of(net, "a@1 b@1 c@1");
    g_autoptr(TpnGantt) gantt = tpn_gantt_new(plan, NULL, TPN_GANTT_BY_ENTITY);
    g_assert_cmpuint(gantt->n_tracks, ==, 1);
    const TpnBar *first = tpn_gantt_pick(gantt, 0.2, 1.05, 0.1);
    g_assert_cmpuint(first->task, ==, 0);
    g_assert_cmpuint(tpn_gantt_next_in_spot(gantt, first)->task, ==, 1);
    g_assert_true(tpn_gantt_next_in_spot(gantt, tpn_gantt_next_in_spot(gantt, first)) == first);
    g_assert_cmpuint(tpn_gantt_pick(gantt, 0.8, 1.05, 0.1)->task, ==, 2);
}

static void test_shades(void)
{
    g_autoptr(TpnNet) net = test_net("place M");
    give_shifts(net, "M", 1, 4);
    g_autoptr(TpnHours) hours = tpn_hours_new(net, tpn_net_node(net, 0));
    g_autoptr(GArray) exact = tpn_list_shades(hours, 0, (TpnStretch){2, 10}, 0.1);
    const TpnShade each[] = {{2, 4, 1}, {5, 8, 1}, {9, 10, 1}};
    g_assert_cmpmem(exact->data, exact->len * sizeof(TpnShade), each, sizeof each);
    g_autoptr(GArray) far = tpn_list_shades(hours, 0, (TpnStretch){0, TPN_MAX_START}, 1e12);
    const TpnShade mean = {0, TPN_MAX_START, 0.75};
    g_assert_cmpmem(far->data, far->len * sizeof(TpnShade), &mean, sizeof mean);
}

/* Ten pixels stand for one of the plant's times, and a track is 40 high. */
static cairo_surface_t *paint_busy_plant(gint64 factor)
{
    g_autoptr(TpnNet) net = busy_plant(factor);
    tpn_net_entity(net, 0)->color = g_strdup("#ff0000");
    g_autoptr(TpnPlan) plan = busy_plan(net, factor);
    g_autoptr(TpnGantt) gantt = tpn_gantt_new(plan, NULL, TPN_GANTT_BY_RESOURCE);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 300, 170);
    cairo_t *cr = cairo_create(image);
    g_auto(TpnCanvas) canvas = tpn_canvas_new(cr, tpn_theme_get(FALSE), NULL);
    tpn_paint_gantt(&canvas, gantt, &(TpnGanttSight){300, 170, 100, 40, 0, 10.0 / (double)factor});
    cairo_destroy(cr);
    cairo_surface_flush(image);
    return image;
}

static guint32 pixel_at(cairo_surface_t *image, double time, int y)
{
    const guint32 *pixels = (const guint32 *)(void *)cairo_image_surface_get_data(image);
    return pixels[((int)TPN_GANTT_AXIS_HEIGHT + y) * 300 + 100 + (int)(10 * time)];
}

static void test_pixels(void)
{
    const guint32 red = 0xffff0000;
    for (gint64 factor = 1; factor <= 1000000; factor *= 1000) {
        cairo_surface_t *image = paint_busy_plant(factor);
        guint32 closed = pixel_at(image, 15, 8);
        g_assert_cmphex(closed, !=, 0);
        g_assert_cmphex(pixel_at(image, 7, 8), ==, red);
        g_assert_cmphex(pixel_at(image, 9, 8), ==, closed);
        g_assert_cmphex(pixel_at(image, 9, 20), ==, red);
        g_assert_cmphex(pixel_at(image, 1, 8), !=, red);
        g_assert_cmphex(pixel_at(image, 13, 8), ==, 0xffffffff);
        /* The head of the pin, and the line at now. */
        g_assert_cmphex(pixel_at(image, 16.4, 7), !=, pixel_at(image, 17.4, 7));
        g_assert_cmphex(pixel_at(image, 4, 70) >> 24, ==, 0xff);
        /* Stripes, on the lower of the crew's two tracks. */
        g_assert_cmphex(pixel_at(image, 6.5, 115), !=, 0);
        g_assert_cmphex(pixel_at(image, 6.5, 114), ==, 0);
        g_assert_cmphex(pixel_at(image, 6.5, 75), ==, 0);
        cairo_surface_destroy(image);
    }
}

static GString *write_out(const TpnPlan *plan, TpnExportKind kind)
{
    g_autoptr(GError) error = NULL;
    GString *bytes = tpn_export_plan(&(TpnHandout){plan}, kind, &error);
    g_assert_no_error(error);
    return bytes;
}

static void test_exports(void)
{
    g_autoptr(TpnNet) net = busy_plant(1);
    g_autoptr(TpnPlan) plan = busy_plan(net, 1);
    g_autoptr(GString) csv = write_out(plan, TPN_EXPORT_CSV);
    assert_contains(csv->str, "Job,Operation,Resource,Start,End,Duration,Waiting,Waited for,Due,"
                              "Job late by,Transition,Paused,Status,customer,tool\r\n");
    assert_contains(csv->str, "A,turn,Lathe,4,12,6,0,,,,A.turn,2,,Acme,T7\r\n");
    g_autoptr(GString) svg = write_out(plan, TPN_EXPORT_SVG);
    const char *const words[] = {">Now<", ">Closed<", ">Away<", ">Paused<", ">Pinned<"};
    for (gsize w = 0; w < G_N_ELEMENTS(words); w++)
        assert_contains(svg->str, words[w]);
    g_autoptr(GString) page = write_out(plan, TPN_EXPORT_HTML);
    assert_contains(page->str, "[[8, 10, 1], [14, 16, 1]]");
}

/* One step of work in every two, for a thousand steps or for a billion. */
static void test_size_does_not_grow(void)
{
    const TpnExportKind kinds[] = {TPN_EXPORT_HTML, TPN_EXPORT_SVG, TPN_EXPORT_REPORT};
    for (gsize k = 0; k < G_N_ELEMENTS(kinds); k++) {
        gsize sizes[2];
        for (int is_long = 0; is_long < 2; is_long++) {
            g_autoptr(TpnNet) net = test_net(is_long ? "place M tokens=1; fire a 1000000000 A M > M"
                                                     : "place M tokens=1; fire a 1000 A M > M");
            give_shifts(net, "M", 1, 2);
            transition_of(net, "a")->pauses = TRUE;
            g_autoptr(TpnPlan) plan = plan_of(net, "a@0");
            g_autoptr(GString) bytes = write_out(plan, kinds[k]);
            sizes[is_long] = bytes->len;
        }
        g_assert_cmpuint(sizes[1], <, sizes[0] + 5000);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/gantt-hours/rows-and-tooltips", test_rows_and_tooltips);
    g_test_add_func("/gantt-hours/instants-share-a-spot", test_instants_share_a_spot);
    g_test_add_func("/gantt-hours/shades", test_shades);
    g_test_add_func("/gantt-hours/pixels", test_pixels);
    g_test_add_func("/gantt-hours/exports", test_exports);
    g_test_add_func("/gantt-hours/size-does-not-grow", test_size_does_not_grow);
    return g_test_run();
}
