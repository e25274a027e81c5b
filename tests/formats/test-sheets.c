/* A workbook's cell is its stored value, and its format only says of which kind that is. */
#include "import-cases.h"
#include "test-workbook.h"

static const TpnReadOptions with_origin = {NULL, TPN_UNIT_NONE, "2027-03-01T06:00",
                                           TPN_DATE_ORDER_UNKNOWN};

static void assert_read_as(TpnSource *source, const Case *expected)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnNet) net = tpn_read_net(source, &with_origin, NULL, &error);
    g_assert_no_error(error);
    g_autofree char *summary = summarise_shop(net);
    assert_contains(summary, expected->expected);
    if (expected->warning != NULL)
        assert_contains(source->warnings->pdata[0], expected->warning);
    else
        g_assert_cmpuint(source->warnings->len, ==, 0);
}

static void test_xlsx(void)
{
    const Case cases[] = {
        {"two-sheets", "J2.op1.2=17 J2.op2.1=40 J2.op3.3=25", "the machines and the times"},
        {"merged-due", "A<4 B<4 C<4"},
        {"hidden", "Cancelled.op1.Saw=20", "hidden rows"},
        {"due-shown-as-time", "A<2 B<3"},
        {"fraction-of-second", "0.1s: A.op1.Press=14 A.op2.Robot=4"},
        {"unit-in-format", "1min: A.op1.Saw=30 A.op2.Oven=120"},
        {"escape", "Bolt_x1000_M8.op1.Saw=3 Nut M8.op1.Saw=2"},
        {"seventeen", " 4.1.op1.Saw=3"},
        {"workbook-part-name", "A.op1.Saw=3"},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autofree char *name = g_strdup_printf("tests/data/workbooks/%s.xlsx", cases[c].text);
        g_autofree char *path = test_project_path(name);
        g_autoptr(TpnSource) source = tpn_source_load(path, NULL);
        assert_read_as(source, &cases[c]);
    }
}

static void test_ods(void)
{
    g_autofree char *path = test_project_path("tests/fuzz/seeds/ods/content");
    g_autofree char *content = test_file_text(path);
    g_autoptr(GBytes) zip = test_zip((const char *const[]){"content.xml", content, NULL});
    g_autoptr(TpnSource) source =
        tpn_source_new("in", g_bytes_get_data(zip, NULL), g_bytes_get_size(zip), NULL);
    assert_read_as(source,
                   &(Case){NULL, "1min: A.op1.Big Saw=90 A.op2.Oven=120 B.op1.Big Saw=90 A<1800",
                           "“Oven” of the sheet “Jobs” is hidden"});
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/sheets/xlsx", test_xlsx);
    g_test_add_func("/sheets/ods", test_ods);
    return g_test_run();
}
