#include "test-support.h"
#include "tpn-net-file.h"

typedef struct {
    const char *text;
    const char *expected; /* a summary, or a part of the error */
    const char *warning;  /* a part of one, or NULL for none */
} Case;

static const TpnReadOptions with_clock = {NULL, TPN_UNIT_HOUR, "2027-03-01T06:00",
                                          TPN_DATE_ORDER_UNKNOWN};

/* "step unit: transition=duration… entity<due…" */
static char *summarise(const TpnNet *net)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%g%s:", net->time.step,
                    net->time.unit != TPN_UNIT_NONE ? tpn_unit_names[net->time.unit] : "");
    for (guint t = 0; t < net->transitions->len; t++)
        g_string_append_printf(text, " %s=%" PRId64, tpn_net_transition(net, t)->node.id,
                               tpn_net_transition(net, t)->duration);
    for (guint e = 0; e < net->entities->len; e++)
        if (tpn_net_entity(net, e)->due != TPN_UNSET)
            g_string_append_printf(text, " %s<%" PRId64, tpn_net_entity(net, e)->id,
                                   tpn_net_entity(net, e)->due);
    return g_string_free(text, FALSE);
}

static void assert_all_read(const Case *cases, const TpnReadOptions *options)
{
    for (; cases->text != NULL; cases++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *warnings = NULL;
        g_autoptr(TpnNet) net = test_read(cases->text, options, &warnings, &error);
        g_assert_no_error(error);
        g_autofree char *summary = summarise(net);
        g_assert_cmpstr(summary, ==, cases->expected);
        if (cases->warning != NULL)
            assert_contains(warnings, cases->warning);
        else
            g_assert_cmpstr(warnings, ==, "");
    }
}

static void assert_all_refused(const Case *cases, const TpnReadOptions *options)
{
    for (; cases->text != NULL; cases++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(test_read(cases->text, options, NULL, &error));
        assert_contains(error->message, cases->expected);
    }
}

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
        {"job,Customer,A,C,Total,due\nJ,4711,3,2,5,9", clean, "“Total” is not a machine"},
        {"job,Colour,A,C,due\nJ,red,3,2,9", clean, "“Colour” is not a machine"},
        {",job,A,C,due\n0,J,3,2,9\n,Total,3,2,", clean, "the row “Total” is not a job"},
        {"job,A,B,A\n\"x, \"\"y\"\"\",1,2,3",
         "1: x, \"y\".op1.A=1 x, \"y\".op2.B=2 x, \"y\".op3.A=3", "several times"},
        {"job,J.p0\nJ,1", "1: J.op1.J.p0=1"},
        {NULL},
    };
    assert_all_read(cases, NULL);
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
    assert_all_read(cases, NULL);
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
    assert_all_read(cases, &with_clock);
    const Case unclear[] = {
        {"job,A,due\nJ,1,3/2/2027",
         "in:2: “3/2/2027” in the column “due”: day and month could be swapped"},
        {"job,A,due\nJ,1,13/2/2027\nK,1,2/13/2027", "in:3: “2/13/2027”"},
        {"job,A\nJ,2027-03-02", "a duration is needed"},
        {NULL},
    };
    assert_all_refused(unclear, &with_clock);
}

static void test_table_errors(void)
{
    const Case cases[] = {
        {"job,A,B\nJ,1,2\nK,1o,2", "in:3: “1o” in the column “A”: it is not a number"},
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
        {"job,step,machine,duration\nJ,1,2,3", "one row per operation"},
        {NULL},
    };
    assert_all_refused(cases, NULL);
}

static void test_job_shop(void)
{
    const Case cases[] = {
        {"# job, machine\n 2  2\n0 3\t1 2 # first\n\n1 5 0 4",
         "1: J1.op1.M0=3 J1.op2.M1=2 J2.op1.M1=5 J2.op2.M0=4"},
        {"1 2\n0 0 1 2\n", "1: J1.op1.M1=2", "in:2: operations of duration 0"},
        {NULL},
    };
    assert_all_read(cases, NULL);
    const Case errors[] = {
        {"2 2\n0 3 1 2\n", "cut short: it has 1 of its 2 jobs"},
        {"1 2\n0 3 1", "in:2: a job needs 4 numbers"},
        {"1 1\n0 3\n0 3", "in:3: there are more jobs"},
        {"1 2\n1 3 2 3", "there is no machine 2"},
        {"1 1\n0 2.5", "expected a whole number, 0 or more, not “2.5”"},
        {"1 1\n0 99999999999999999999", "past the limit"},
        {"1000000000 5\n", "in:1: the shop’s net would be past the limit of 1000000 nodes"},
        {"1 2 1.5\n1 1 1 3", "flexible and Taillard files cannot be read"},
        {NULL},
    };
    assert_all_refused(errors, NULL);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/imports/table/gives-the-papers-net", test_table_gives_the_papers_net);
    g_test_add_func("/imports/table/job-fields", test_table_job_fields);
    g_test_add_func("/imports/table/shapes", test_table_shapes);
    g_test_add_func("/imports/table/numbers", test_table_numbers);
    g_test_add_func("/imports/table/dates", test_table_dates);
    g_test_add_func("/imports/table/errors", test_table_errors);
    g_test_add_func("/imports/job-shop", test_job_shop);
    return g_test_run();
}
