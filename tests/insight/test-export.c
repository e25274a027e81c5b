#include "test-support.h"
#include "tpn-canvas.h"
#include "tpn-export.h"
#include "tpn-report.h"

#include <archive.h>
#include <archive_entry.h>
#include <json-glib/json-glib.h>
#include <libxml/HTMLparser.h>
#include <libxml/xpath.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlXPathContext, xmlXPathFreeContext)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlXPathObject, xmlXPathFreeObject)

/* Two jobs and two machines. */
static const char *const names[] = {"=1+1", "<b>&", "Säge", "旋盤"};
#define OPERATION "say \"</script>\", _x0041_"

typedef struct {
    TpnNet *net;
    TpnPlan *plan;
} Shop;

static void set_up(Shop *shop, gconstpointer data)
{
    shop->net = test_net("entity A due=9; entity B due=3; place S tokens=1; place L tokens=1;"
                         "fire a1 3 A S > a S; fire a2 5 A a L > L; fire b1 2 B S > S");
    for (guint i = 0; i < 2; i++) {
        tpn_net_entity(shop->net, i)->name = g_strdup(names[i]);
        tpn_net_place(shop->net, i)->node.name = g_strdup(names[2 + i]);
    }
    tpn_net_transition(shop->net, 2)->node.name = g_strdup(OPERATION);
    shop->net->time = (TpnTimeScale){TPN_UNIT_HOUR, 0.5, g_strdup("2027-03-01T06:00")};
    g_autoptr(TpnSchedule) schedule = test_schedule("a1@0 a2@3 b1@3");
    shop->plan = tpn_plan_new(shop->net, schedule, NULL);
}

static void tear_down(Shop *shop, gconstpointer data)
{
    tpn_plan_free(shop->plan);
    tpn_net_free(shop->net);
}

static GString *write_out(const TpnPlan *plan, TpnExportKind kind, TpnGanttGrouping grouping)
{
    g_autoptr(GError) error = NULL;
    GString *bytes = tpn_export_plan(&(TpnHandout){plan, NULL, grouping}, kind, &error);
    g_assert_no_error(error);
    return bytes;
}

/* The value of an XPath expression, as a string. Takes the document. */
static char *evaluate(xmlDoc *document, const char *expression)
{
    g_assert_nonnull(document);
    g_autoptr(xmlXPathContext) context = xmlXPathNewContext(document);
    g_autofree char *as_string = g_strdup_printf("string(%s)", expression);
    g_autoptr(xmlXPathObject) result = xmlXPathEval((const xmlChar *)as_string, context);
    char *value = g_strdup((const char *)result->stringval);
    xmlFreeDoc(document);
    return value;
}

static xmlDoc *parse(const GString *text)
{
    return g_str_has_prefix(text->str, "<!DOCTYPE html")
               ? htmlReadMemory(text->str, (int)text->len, NULL, "UTF-8",
                                HTML_PARSE_NOERROR | HTML_PARSE_NONET)
               : xmlReadMemory(text->str, (int)text->len, NULL, NULL, XML_PARSE_NONET);
}

static void assert_value(const GString *text, const char *expression, const char *expected)
{
    g_autofree char *value = evaluate(parse(text), expression);
    g_assert_cmpstr(value, ==, expected);
}

/* Each name is the whole text of some such element. */
static void assert_names(const GString *text, const char *element)
{
    for (gsize n = 0; n < G_N_ELEMENTS(names); n++) {
        g_autofree char *expression =
            g_strdup_printf("//*[local-name()='%s' and .='%s']", element, names[n]);
        assert_value(text, expression, names[n]);
    }
    assert_value(text, "count(//*[local-name()='b' or local-name()='f'])", "0");
}

static void test_svg(Shop *shop, gconstpointer data)
{
    for (int grouping = 0; grouping < 2; grouping++) {
        g_autoptr(GString) chart = write_out(shop->plan, TPN_EXPORT_SVG, grouping);
        assert_names(chart, "text");
    }
    g_autoptr(GString) net = tpn_export_net(shop->net, TPN_VIEW_WHOLE, TPN_EXPORT_SVG, NULL);
    assert_names(net, "text");
    /* A long label goes on in the next line. */
    assert_value(net,
                 "concat(//*[starts-with(., 'say')], //*[starts-with(., 'say')]/following::*[1])",
                 OPERATION);
}

static void test_tooltips(Shop *shop, gconstpointer data)
{
    g_autoptr(TpnGantt) gantt = tpn_gantt_new(shop->plan, NULL, TPN_GANTT_BY_RESOURCE);
    g_autofree char *text = tpn_gantt_describe_bar(gantt, tpn_gantt_pick(gantt, 0, 4, 0));
    g_assert_cmpstr(text, ==,
                    "<b>& · " OPERATION "\nOn Säge\nFrom Mon 1 Mar 07:30 to Mon 1 Mar 08:30 (1 h)\n"
                    "Waited 1 h 30 min for Säge, held by =1+1\n"
                    "Job due at Mon 1 Mar 07:30: 1 h late");
}

static void test_csv(Shop *shop, gconstpointer data)
{
    g_autoptr(GString) csv = write_out(shop->plan, TPN_EXPORT_CSV, 0);
    g_assert_cmpstr(
        csv->str, ==,
        "\xef\xbb\xbfJob,Operation,Resource,Start,End,Duration (h),Waiting (h),Waited for,Due,"
        "Job late by (h),Transition\r\n"
        "\"'=1+1\",a1,Säge,2027-03-01 06:00:00,2027-03-01 07:30:00,1.5,0,,2027-03-01 "
        "10:30:00,,a1\r\n"
        "\"'=1+1\",a2,旋盤,2027-03-01 07:30:00,2027-03-01 10:00:00,2.5,0,,2027-03-01 "
        "10:30:00,,a2\r\n"
        "<b>&,\"say \"\"</script>\"\", _x0041_\",Säge,2027-03-01 07:30:00,2027-03-01 "
        "08:30:00,1,1.5,"
        "Säge,2027-03-01 07:30:00,1,b1\r\n");
}

static void test_workbook(Shop *shop, gconstpointer data)
{
    g_autoptr(GString) bytes = write_out(shop->plan, TPN_EXPORT_XLSX, 0);
    struct archive *zip = archive_read_new();
    archive_read_support_format_zip(zip);
    g_assert_cmpint(archive_read_open_memory(zip, bytes->str, bytes->len), ==, ARCHIVE_OK);
    struct archive_entry *entry = NULL;
    guint n_parts = 0;
    for (; archive_read_next_header(zip, &entry) == ARCHIVE_OK; n_parts++) {
        g_autoptr(GString) part = g_string_set_size(g_string_new(NULL), archive_entry_size(entry));
        g_assert_cmpint(archive_read_data(zip, part->str, part->len), ==, part->len);
        assert_value(part, "count(/*)", "1");
        if (n_parts != 5)
            continue;
        g_assert_cmpstr(archive_entry_pathname(entry), ==, "xl/worksheets/sheet1.xml");
        assert_names(part, "t");
        assert_value(part, "//*[@r='B4']", "say \"</script>\", _x005F_x0041_");
        /* 1 March 2027 is day 46447, and 06:00 a quarter of it. */
        assert_value(part, "//*[@r='D2']", "46447.25");
        assert_value(part, "//*[@r='F3']", "2.5");
    }
    g_assert_cmpuint(n_parts, ==, 5 + 5);
    archive_read_free(zip);
}

static void test_page(Shop *shop, gconstpointer data)
{
    g_autoptr(GString) html = write_out(shop->plan, TPN_EXPORT_HTML, 0);
    assert_names(html, "td");
    assert_value(html, "count(//script)", "2");
    assert_value(html, "count(//@src | //@href[not(starts-with(., 'data:'))])", "0");
    g_autofree char *text = evaluate(parse(html), "//script[@id='plan']");
    g_autoptr(JsonNode) root = json_from_string(text, NULL);
    JsonArray *tasks = json_object_get_array_member(json_node_get_object(root), "tasks");
    g_assert_cmpstr(json_array_get_string_element(json_array_get_array_element(tasks, 2), 0), ==,
                    "<b>& · " OPERATION);
}

static void collect_text(cairo_t *cr, const char *text, TpnBox box, TpnTextStyle style,
                         gpointer all)
{
    g_string_append_printf(all, "%s\n", text);
}

static void test_report_pages(void)
{
    g_autoptr(TpnNet) net = test_flow_shop(1, 120, 1, 1);
    g_autoptr(TpnSchedule) schedule = test_schedule("");
    for (guint t = 0; t < net->transitions->len; t++)
        tpn_schedule_add_firing(schedule, tpn_net_transition(net, t)->node.id, 100 * t);
    g_autoptr(TpnPlan) plan = tpn_plan_new(net, schedule, NULL);
    g_autoptr(TpnReport) a4 = tpn_report_new(&(TpnHandout){plan}, (TpnPoint){842, 595});
    g_autoptr(TpnReport) a3 = tpn_report_new(&(TpnHandout){plan}, (TpnPoint){842, 1190});
    g_assert_cmpuint(tpn_report_n_pages(a4), >, tpn_report_n_pages(a3));

    /* Every page has ink, and none in its margins. */
    for (guint page = 0; page < tpn_report_n_pages(a4); page++) {
        cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_A8, 421, 298);
        cairo_t *cr = cairo_create(image);
        g_autoptr(GString) footer = g_string_new(NULL);
        tpn_canvas_divert_text(cr, collect_text, footer);
        cairo_scale(cr, 0.5, 0.5);
        tpn_report_paint_page(a4, cr, page);
        cairo_surface_flush(image);
        guint ink[2] = {0};
        for (int y = 0; y < 298; y++)
            for (int x = 0; x < 421; x++)
                ink[x < 14 || x > 407 || y < 14 || y > 280] +=
                    cairo_image_surface_get_data(
                        image)[y * cairo_image_surface_get_stride(image) + x] > 0;
        g_assert_cmpuint(ink[0], >, 100);
        g_assert_cmpuint(ink[1], ==, 0);
        g_autofree char *number =
            g_strdup_printf("Page %u of %u", page + 1, tpn_report_n_pages(a4));
        assert_contains(footer->str, number);
        cairo_destroy(cr);
        cairo_surface_destroy(image);
    }
}

static void export_in_every_way(TpnNet *net, const char *firings)
{
    static const char *const starts[] = {"<?xml",        "\x89PNG", "%PDF", "%PDF",
                                         "\xef\xbb\xbf", "PK",      "<!DOC"};
    g_autoptr(TpnSchedule) schedule = test_schedule(firings);
    g_autoptr(TpnPlan) plan = tpn_plan_new(net, schedule, NULL);
    for (int kind = 0; tpn_export_suffixes[kind] != NULL; kind++) {
        g_autoptr(GString) bytes = tpn_export_plan(&(TpnHandout){plan, plan}, kind, NULL);
        g_assert_true(g_str_has_prefix(bytes->str, starts[kind]));
        if (kind == TPN_EXPORT_SVG)
            assert_value(bytes, "local-name(/*)", "svg");
        g_autoptr(GString) picture =
            kind <= TPN_EXPORT_PDF ? tpn_export_net(net, -1, kind, NULL) : NULL;
        g_assert_true(picture == NULL || g_str_has_prefix(picture->str, starts[kind]));
    }
}

static void test_extremes(void)
{
    g_autoptr(TpnNet) empty = tpn_net_new();
    export_in_every_way(empty, "");

    g_autoptr(TpnNet) net =
        test_net("entity A due=5; place M tokens=1000000000; fire a 1000000000 A M*7 > M*7 x;"
                 "fire b 1 B M x > M; fire c 1 - > y");
    export_in_every_way(net, "");
    tpn_net_entity(net, 0)->name = g_strnfill(3000, 'W');
    tpn_net_entity(net, 1)->name = g_strdup("bell\a\nline");
    net->time = (TpnTimeScale){TPN_UNIT_DAY, 1, g_strdup("2027-03-01")};
    tpn_net_place(net, 2)->has_floor = TRUE;
    export_in_every_way(net, "a@0 c@0 b@999999999999");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add("/export/svg", Shop, NULL, set_up, test_svg, tear_down);
    g_test_add("/export/tooltips", Shop, NULL, set_up, test_tooltips, tear_down);
    g_test_add("/export/csv", Shop, NULL, set_up, test_csv, tear_down);
    g_test_add("/export/workbook", Shop, NULL, set_up, test_workbook, tear_down);
    g_test_add("/export/page", Shop, NULL, set_up, test_page, tear_down);
    g_test_add_func("/export/report-pages", test_report_pages);
    g_test_add_func("/export/extremes", test_extremes);
    return g_test_run();
}
