#include "import-cases.h"
#include "test-workbook.h"
#include "tpn-net-file.h"

static const TpnReadOptions with_clock = {NULL, TPN_UNIT_HOUR, "2027-03-01T06:00",
                                          TPN_DATE_ORDER_UNKNOWN};

static void test_table_gives_the_papers_net(void)
{
    g_autoptr(TpnNet) net =
        test_read("job,M1,M2,due\nJ1,3,2,6\nJ2,1,4,5\nJ3,2,2,7\n", NULL, NULL, NULL);
    g_autofree char *path = test_project_path("tests/data/small/flow-shop-3x2.tpn.json");
    g_autofree char *expected = test_file_text(path);
    g_autoptr(GString) text = tpn_net_file_write(net);
    g_assert_cmpstr(strstr(text->str, "\"objective\""), ==, strstr(expected, "\"objective\""));
}

static void test_table_job_fields(void)
{
    g_autoptr(TpnNet) net =
        test_read("Qty,Order,A,Release,Weight\n3,J,2,4,0\n,J.p0,1,,\n", NULL, NULL, NULL);
    g_assert_cmpint(net->objective, ==, TPN_OBJECTIVE_MAKESPAN);
    g_assert_cmpint(tpn_net_entity(net, 0)->release, ==, 4);
    g_assert_cmpint(tpn_net_entity(net, 0)->weight, ==, 0);
    g_assert_cmpint(tpn_net_entity(net, 1)->weight, ==, 1);
    g_assert_cmpint(tpn_net_place(net, tpn_net_find_place(net, "J.p0"))->tokens, ==, 3);
    g_assert_cmpint(tpn_net_place(net, tpn_net_find_place(net, "J.p1"))->target, ==, 3);
}

static void test_table_shapes(void)
{
    const char *clean = "1: J.op1.A=3 J.op2.C=2 J<9";
    const Case cases[] = {
        {"job,A,B,C,due\nJ,3,,2,9", clean},
        {"JOB;A;B;C;Due Date\r\nJ;3;0;2;9\r\n", clean},
        {"\n\tPart\tA\t\tC\tdue_date\t\n\n\t J \t3.0\t\t2\t9\t\n\t\t\n", clean},
        {"\"job\", \"A\",\"C\",\"due\"\n\"J\",\"3\u00a0\",\"2\",\"9\"\n", clean},
        {"Order,4711\nWeek 9, plan\njob,A,C,due\nJ,3,2,9", clean,
         "in:3: the rows above this header"},
        {"job,Customer,A,C,Total,due\nJ,4711,3,2,5,9", clean, "“Total” is of no use"},
        {"job,Colour,A,C,due\nJ,red,3,2,9", clean, "“Colour” is of no use"},
        {",job,A,C,due\n0,J,3,2,9\n,Total,3,2,", clean, "the row “Total” is not a job"},
        {"job,A,B,A\n\"x, \"\"y\"\"\",1,2,3",
         "1: x, \"y\".op1.A=1 x, \"y\".op2.B=2 x, \"y\".op3.A=3", "several times"},
        {"job,J.p0\nJ,1", "1: J.op1.J.p0=1"},
        {NULL},
    };
    assert_all_read(cases, NULL, summarise_shop);
}

static void test_table_languages(void)
{
    const char *clean = "1h: J.op1.A=3 J.op2.C=2 J<42";
    const Case cases[] = {
        {"Auftrags-Nr.;A (Std.);C (Std.);Liefertermin\nJ;3;2;3. März 2027 00:00", clean},
        {"AUFTRÄGE;A;C;FÄLLIG\nJ;3 Std;2 Stunden;03. Mrz 27 0:00", clean},
        {"Auftrag;Arbeitsgang;Maschine;Dauer;Termin\nJ;2;C;2;\nJ;1;A;3;42", clean},
        {"job,A,C,due\nJ,3,2,1. Dez 2027 6:00", "1h: J.op1.A=3 J.op2.C=2 J<6600"},
        {"ジョブ,A（時間）,C（時間）,納期\nJ,3,2,２０２７年３月３日 0:00", clean},
        {"品番,工程,設備,加工時間,納期\nJ,1,A,3時間,2027年3月3日\nJ,2,C,2時間,", clean, "00:00"},
        {"品番,A,C,合計,納期\nJ,3,2,5,42", clean, "“合計” is of no use"},
        {NULL},
    };
    assert_all_read(cases, &with_clock, summarise_shop);
    g_autofree char *shift_jis =
        g_convert("ジョブ,旋盤\nJ,3", -1, "CP932", "UTF-8", NULL, NULL, NULL);
    assert_all_refused((const Case[]){{shift_jis, "name its encoding"}, {NULL}}, NULL);
}

static void test_table_numbers(void)
{
    const Case cases[] = {
        {"job,A,B\nJ,1.5,0.25", "0.25: J.op1.A=6 J.op2.B=1"},
        {"job;A;B\nJ;1,500;0,25", "0.25: J.op1.A=6 J.op2.B=1"},
        {"job;A;B\nJ;1.500;0,5", "0.5: J.op1.A=3000 J.op2.B=1"},
        {"job,A,B\nJ,\"1,500\",1 000", "1: J.op1.A=1500 J.op2.B=1000"},
        {"job,A,B\nJ,0.30000000000000004,1E+01", "0.1: J.op1.A=3 J.op2.B=100"},
        {"job,Ｍ（ｈ）\nJ,５．５", "0.5h: J.op1.Ｍ=11"},
        {"job,A,B\nJ,1:30,00:45:00", "1min: J.op1.A=90 J.op2.B=45"},
        {"job,A (h),B\nJ,1:20,2", "20min: J.op1.A=4 J.op2.B=6"},
        {"job,A (h),B [min],due (d)\nJ,1.5,10,1", "1min: J.op1.A=90 J.op2.B=10 J<1440"},
        {"job,A,B,due\nJ,2 h,30 min,-1 h", "1min: J.op1.A=120 J.op2.B=30 J<-60"},
        {NULL},
    };
    assert_all_read(cases, NULL, summarise_shop);
}

static void test_table_dates(void)
{
    const char *next_noon = "1h: J.op1.A=1 J<30";
    const Case cases[] = {
        {"job,A,due\nJ,1,2027-03-02T12:00", next_noon},
        {"job,A,due\nJ,1,02.03.2027 12:00:00", next_noon},
        {"job,A,due\nJ,1,2-Mar-27 12:00 PM", next_noon},
        {"job,A,due\nJ,1,\"March 2, 2027 12:00\"", next_noon},
        {"job,A,due\nJ,1,3/2/2027 12:00\nK,1,3/13/2027 6:30",
         "0.5h: J.op1.A=2 K.op1.A=2 J<60 K<577"},
        {"job,A,due\nJ,1,2027-03-02", "1h: J.op1.A=1 J<18", "read as 00:00"},
        {NULL},
    };
    assert_all_read(cases, &with_clock, summarise_shop);
    const Case unclear[] = {
        {"job,A,due\nJ,1,3/2/2027",
         "in:2: “3/2/2027” in the column “due”: day and month could be swapped"},
        {"job,A,due\nJ,1,13/2/2027\nK,1,2/13/2027", "in:3: “2/13/2027”"},
        {"job,A,due\nJ,1,46448", "a spreadsheet’s number for a date"},
        {"job,A\nJ,2027-03-02", "a duration is needed"},
        {NULL},
    };
    assert_all_refused(unclear, &with_clock);
}

static void test_table_errors(void)
{
    const Case cases[] = {
        {"job,A,B\nJ,1,2\nK,1o,2", "in:3: “1o” in the column “A”: it is not a number"},
        {"job,A,B\nJ,1,about 5", "“about 5” in the column “B”"},
        {"job,A\nJ,-1", "must not be negative"},
        {"job,A\nJ,1000000001", "past the limit of 1000000000"},
        {"job,A\nJ,1e300", "past the limit of 1000000000"},
        {"job,A\nJ,0.3333333333", "more than six decimals"},
        {"job;A\nJ;1,500", "decimals or thousands"},
        {"job,A,B\nJ,1:30,2", "it has no unit"},
        {"job,A,due\nJ,1,2027-03-02", "dates need the unit"},
        {"job,A (h),due\nJ,1,2027-03-02", "dates need an origin"},
        {"job,A,weight\nJ,1,0.5", "must be a whole number"},
        {"job,A\nJ,1\nK,1\nJ,2", "in:4: the job “J” is repeated; it first stands on line 2"},
        {"job,A\n,1", "the job has no name"},
        {"job,A,B\nJ,1,2\nK,1", "in:3: the row is cut short"},
        {"job,A\nJ,1\n\"K,1\n", "in:3: a quote is never closed"},
        {"job,A\nJ,1,5", "column 3, which has no header"},
        {"job,A,due,deadline\nJ,1,2,3", "mean the same"},
        {"job,due\nJ,1", "no column of durations"},
        {"job,A\n", "no jobs"},
        {"job,step,machine\nJ,1,2", "needs a column “duration”"},
        {NULL},
    };
    assert_all_refused(cases, NULL);
}

static void test_long_table(void)
{
    const char *routed = "1: J.op1.A=3 J.op2.B=2 J.op2.C=4 K.op1.A=1 J<9";
    const Case cases[] = {
        {"job,step,machine,duration,due\nJ,1,A,3,9\nJ,2,B,2,9\nJ,2,C,4,\nK,1,A,1,", routed},
        {"Order;Sequence;Work Center;Processing Time;Due "
         "Date\nJ;100;B;2;\nK;10;A;1;\nJ;20;A;3;\nJ;100;C;4;9",
         routed},
        {"job,operation,station,time,due\nJ,cut,A,3,9\nJ,turn,B,2,\nK,cut,A,1,\nJ,turn,C,4,",
         routed},
        {"id,job,operation,step,machine,time,due\n1,J,x,1,A,3,9\n2,J,y,2,B,2,\n3,J,z,2,C,4,\n4,K,x,"
         "1,A,1,",
         routed, "“id” is of no use"},
        {"job,machine,time\nJ,Säge,1\nj,SA\u0308GE.,2", "1: J.op1.Säge=1 J.op2.Säge=2",
         "in:3: “j” is read as “J”"},
        {"job,machine,Duration (min)\nJ,A,1.5\nJ,A,0\nJ,B,1", "0.5min: J.op1.A=3 J.op2.B=2",
         "duration 0"},
        {NULL},
    };
    assert_all_read(cases, NULL, summarise_shop);
    const Case pooled[] = {
        {"job,step,machine,duration,quantity,capacity\nJ,1,A,3,,2\nJ,1,B,4,5,",
         "A:2 B:1 J.p0:5 J.p1:0>5 | J.p0 A -J.op1.A=3> J.p1 A; J.p0 B -J.op1.B=4> J.p1 B"},
        {NULL},
    };
    assert_all_read(pooled, NULL, summarise_graph);
    const Case errors[] = {
        {"job,machine,duration,due\nJ,A,1,9\nK,A,1,7\nJ,B,1,8",
         "in:4: “8” in the column “due” contradicts “9” on line 2"},
        {"job,machine,duration,capacity\nJ,A,1,2\nK,A,1,3",
         "in:3: “3” in the column “capacity” contradicts “2” on line 2"},
        {"job,machine,duration\nJ,A,", "in:2: an operation needs both"},
        {"job,step,machine,duration\nJ,1,A,1\nJ,,B,1", "in:3: the step is empty"},
        {NULL},
    };
    assert_all_refused(errors, NULL);
}

static void test_no_buffers(void)
{
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    options.has_no_buffers = TRUE;
    const Case cases[] = {
        {"job,step,machine,duration\nJ,1,A,3\nJ,2,A,4\nJ,2,B,5",
         "A:1 B:1 J.in:1 J.on1.A:0 J.done1.A:0 J.on2.A:0 J.done2.A:0 J.on2.B:0 J.done2.B:0 "
         "J.out:0>1 |"
         " J.in A -J.load1.A=1> J.on1.A; J.on1.A -J.op1.A=3> J.done1.A;"
         " J.done1.A -J.load2.A=1> J.on2.A; J.on2.A -J.op2.A=4> J.done2.A;"
         " J.done1.A B -J.load2.B=1> J.on2.B A; J.on2.B -J.op2.B=5> J.done2.B;"
         " J.done2.A -J.unload.A=1> J.out A; J.done2.B -J.unload.B=1> J.out B"},
        {NULL},
    };
    assert_all_read(cases, &options, summarise_graph);
}

static TpnNet *read_bytes(GBytes *bytes, const TpnReadOptions *options, GError **error)
{
    g_autoptr(TpnSource) source =
        tpn_source_new("in", g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), NULL);
    g_bytes_unref(bytes);
    return tpn_read_net(source, options, NULL, error);
}

static void assert_bytes_refused(GBytes *bytes, const TpnReadOptions *options, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(read_bytes(bytes, options, &error));
    assert_contains(error->message, cause);
}

static GBytes *workbook_with(const char *cell)
{
    g_autofree char *sheet =
        g_strconcat("<worksheet><sheetData><row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row>"
                    "<row r='7'><c><v>1</v></c>",
                    cell, "</row></sheetData></worksheet>", NULL);
    return test_workbook(sheet, "<sst><si><t>job</t></si><si><t>A</t></si></sst>", "<styleSheet/>");
}

static void test_workbooks(void)
{
    g_autofree char *path = test_project_path("tests/fuzz/seeds/xlsx/parts");
    g_autofree char *text = test_file_text(path);
    g_auto(GStrv) parts = g_strsplit(text, "\f", -1);
    g_autoptr(TpnNet) net =
        read_bytes(test_workbook(parts[0], parts[1], parts[2]), &with_clock, NULL);
    g_autofree char *summary = summarise_shop(net);
    g_assert_cmpstr(summary, ==, "0.5h: J.op1.A=3 J<60");

    assert_bytes_refused(workbook_with("<c t='e'><v>#DIV/0!</v></c>"), &with_clock,
                         "in:7: “#DIV/0!” in the column “A”");
    assert_bytes_refused(workbook_with("<c><f>B1*2</f><v/></c>"), &with_clock, "in:7: “=B1*2”");
    assert_bytes_refused(workbook_with("<c><v>"), &with_clock, "xl/jobs.xml:1: not valid XML");
    assert_bytes_refused(test_zip((const char *const[]){"content.xml", "<a/>", NULL}), &with_clock,
                         "not a spreadsheet");
    TpnReadOptions options = with_clock;
    options.sheet = "Week 2";
    assert_bytes_refused(workbook_with(""), &options, "no sheet “Week 2”");
    g_autoptr(GBytes) whole = workbook_with("");
    assert_bytes_refused(g_bytes_new_from_bytes(whole, 0, g_bytes_get_size(whole) / 2), &with_clock,
                         "damaged or cut short");
}

static void test_archive_that_unpacks_too_far(void)
{
    g_autofree char *spaces = g_strnfill(90 << 20, ' ');
    assert_bytes_refused(
        test_zip((const char *const[]){"a.xml", spaces, "b.xml", spaces, "c.xml", spaces, NULL}),
        &with_clock, "past the limit of 256 MiB");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/tables/gives-the-papers-net", test_table_gives_the_papers_net);
    g_test_add_func("/tables/job-fields", test_table_job_fields);
    g_test_add_func("/tables/shapes", test_table_shapes);
    g_test_add_func("/tables/languages", test_table_languages);
    g_test_add_func("/tables/numbers", test_table_numbers);
    g_test_add_func("/tables/dates", test_table_dates);
    g_test_add_func("/tables/errors", test_table_errors);
    g_test_add_func("/tables/long", test_long_table);
    g_test_add_func("/tables/no-buffers", test_no_buffers);
    g_test_add_func("/tables/workbooks", test_workbooks);
    g_test_add_func("/tables/archive-that-unpacks-too-far", test_archive_that_unpacks_too_far);
    return g_test_run();
}
