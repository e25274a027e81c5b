/* What would change the plan is honoured or refused, and a guess needs evidence. */
#include "import-cases.h"

#define LONG "job,step,machine,duration\n"

static void test_headers(void)
{
    const char *one = "1: J.op1.A=3";
    const Case cases[] = {
        {"job,A,Routing_ID\nJ,3,7", one, "“Routing_ID” is of no use"},
        {"job,A,Customer No,Unit price\nJ,3,7,2.5", one, "“Unit price” is of no use"},
        {"job_code,A\nJ,3", one},
        {",A\nJ,3", one, "column 1 is taken to hold the jobs"},
        {"job,End Mill,Press No. 2,Finish\nJ,1,2,3",
         "1: J.op1.End Mill=1 J.op2.Press No. 2=2 J.op3.Finish=3"},
        {"job,A,due_date_hours\nJ,3,6", "1h: J.op1.A=3 J<6"},
        {"job,p,d\nJ,3,6", "1: J.op1.p=3 J<6"},
        {"job,A,B\n,h,min\nJ,1,5", "1min: J.op1.A=60 J.op2.B=5"},
        {"product,workcenter,run_hours_per_unit\nJ,A,3", "1h: J.op1.A=3"},
        {"job_id,operation_id,machine_id,time\nJ,1,A,3\nJ,1,B,5", "1: J.op1.A=3 J.op1.B=5"},
        {"job,order,machine,time\nJ,2,A,3\nJ,1,B,5", "1: J.op1.B=5 J.op2.A=3"},
        {"job,Halle,time\nJ,A,3\nJ,B,5", "1: J.op1.A=3 J.op2.B=5",
         "column 2 is taken to hold the machines"},
        {"job,A (h)\nJ,0.333333333333333", "20min: J.op1.A=1"},
        {"job,A,B\nJ,1 02:00:00,PT1H", "1s: J.op1.A=93600 J.op2.B=3600"},
        {NULL},
    };
    assert_all_read(cases, NULL, summarise_shop);
}

static void test_doubts(void)
{
    const char *counting = "job,A,Zeile\nJ,3,1\nK,1,2\nL,1,3\nM,2,4";
    const Case cases[] = {
        {counting, "“Zeile” is unclear: its values number the rows"},
        {"job,O1,O2,O3\nJ,1,2,3\nK,2,1,3\nL,3,1,2", "the numbers of machines"},
        {"job,duration,Crew\nJ,3,2", "“Crew” is unclear"},
        {"job,A,B,setup\nJ,3,2,1", "“setup” is unclear"},
        {"job,A,capacity\nJ,3,2", "“capacity” is unclear"},
        {"job,A,successors\nJ,3,K\nK,1,", "“successors” is unclear"},
        {"job,machine,time,transport time\nJ,A,3,2", "“transport time” is unclear"},
        {"order,part,machine,time\n1,Lid,A,3\n1,Cup,A,2", "“part” is unclear"},
        {"job,machine,time\nJ,#N/A,3", "in:2: “#N/A” in the column “machine”"},
        {"job,machine,time\nJ,NaN,3", "“NaN” in the column “machine”"},
        {"job,operation,A\nJ,1,3", "“operation” is unclear"},
        {"id,routing_id,step_number,minutes\n1,7,1,20\n2,7,2,5", "“step_number” is unclear"},
        {"job,Words\nJ,some", "such as “Words”"},
        {"city,people\nRome,3", "the format is unknown"},
        {NULL},
    };
    assert_all_refused(cases, NULL);
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    options.columns = (char *[]){"zeile=due", NULL};
    assert_all_read(
        (const Case[]){{counting, "1: J.op1.A=3 K.op1.A=1 L.op1.A=1 M.op1.A=2 J<1 K<2 L<3 M<4"},
                       {NULL}},
        &options, summarise_shop);
    assert_all_refused((const Case[]){{"job,A\nJ,1", "no column for “zeile=due”"}, {NULL}},
                       &options);
    options.columns = (char *[]){"1=job", "Price=time", NULL};
    assert_all_read((const Case[]){{"city,Price\nRome,3", "1: Rome.op1.Price=3"}, {NULL}}, &options,
                    summarise_shop);
}

static void test_shapes(void)
{
    const char *shop = "1: J1.op1.M1=3 J1.op2.M2=4 J2.op1.M2=5 J2.op2.M1=6";
    const char *flow = "1: J1.op1.M1=3 J1.op2.M2=4 J2.op1.M1=5 J2.op2.M2=6";
    const Case cases[] = {
        {"job,machine1,time1,machine2,time2\nJ1,M1,3,M2,4\nJ2,M2,5,M1,6", shop, "in pairs"},
        {"job,time2,machine2,machine1,time1\nJ1,4,M2,M1,3\nJ2,6,M1,M2,5", shop, "in pairs"},
        {"job,op,Machine 1,Time 1,Machine 2,Time 2\nJ,1,1,5,2,6\nJ,2,1.0,4,,",
         "1: J.op1.1=5 J.op1.2=6 J.op2.1=4", "in pairs"},
        {"job,Machine,Time,Machine,Time\nJ1,M1,3,M2,4\nJ2,M2,5,M1,6", shop, "in pairs"},
        {"job,O1,O2\nJ1,M1,M2\nJ2,M2,M1\n\nTimes,O1,O2\nJ1,3,4\nJ2,5,6", shop, "a matrix"},
        {"job,route\nJ1,M1[3] -> M2[4]\nJ2,\"M2: 5, M1: 6\"", shop, "one cell"},
        {"Machine,J1,J2\nM1,3,5\nM2,4,6", flow, "across the top"},
        {",J1,J2\nM1,3,5\nM2,4,6", flow, "across the top"},
        {",M1,M2\nJ1,3,4\nJ2,5,6", flow, "column 1"},
        {"job,step,A,B\nJ,1,3,4\nJ,2,,5", "1: J.op1.A=3 J.op1.B=4 J.op2.B=5", "any machine"},
        {"job,M1,P1,M2,P2\nJ,5,6,7,8", "1: J.op1.M1=5 J.op2.P1=6 J.op3.M2=7 J.op4.P2=8"},
        {LONG "J,1,A,3\n,2,B,4", "1: J.op1.A=3 J.op2.B=4"},
        {NULL},
    };
    assert_all_read(cases, NULL, summarise_shop);
}

static void test_work(void)
{
    const Case cases[] = {
        {LONG "J,Coat,A,1\nJ,Dry,B,2\nJ,Coat,A,3\nJ,Coat,A,4",
         "1: J.op1.A=1 J.op2.B=2 J.op3.A=3 J.op4.A=4"},
        {LONG "J,1,A|B,1", "1: J.op1.A=1 J.op1.B=1", "a choice"},
        {LONG "J,1,\"['A', 'B']\",1\nJ,2,[A],2", "1: J.op1.A=1 J.op1.B=1 J.op2.A=2", "a choice"},
        {LONG "J,1,Cut & Sew,1", "1: J.op1.Cut & Sew=1"},
        {"job,machine,setup time,run time\nJ,A,10,3", "1: J.op1.A=13"},
        {"job,machine,setup,time,qty\nJ,A,10,3,4", "1: J.op1.A=22", "moves as one"},
        {"job,machine,time,prerequisite\nJ,A,1,B\nJ,B,2,", "1: J.op1.B=2 J.op2.A=1"},
        {NULL},
    };
    assert_all_read(cases, NULL, summarise_shop);
    const Case graphs[] = {
        {LONG "J,Cut,M1+M2,3", "M1:1 M2:1 J.p0:1 J.p1:0>1 | J.p0 M1 M2 -Cut=3> J.p1 M1 M2",
         "together"},
        {"task,duration,predecessors\nJ,3,\nK,0,J",
         "duration:2 J.p0:1 J.p1:0>1 K.p0:1 K.p1:0>1 J>K:0 | J.p0 duration -J.op1.duration=3> J.p1 "
         "duration J>K; K.p0 duration J>K -K.op1.duration=0> K.p1 duration",
         "names no machine"},
        {NULL},
    };
    assert_all_read(graphs, NULL, summarise_graph);
    const Case errors[] = {
        {"job,A,after\nJ,1,X", "“X” in the column “after”"},
        {"job,machine,time,after\nJ,A,1,\nJ,B,1,A\nJ,C,1,A", "in one line"},
        {"job,machine,time,after\nJ,A,1,B\nJ,B,1,A", "in one line"},
        {NULL},
    };
    assert_all_refused(errors, NULL);
    g_autoptr(TpnNet) pool =
        test_read("job,machine,time,capacity,qty\nJ,A,1,3,3", NULL, NULL, NULL);
    g_assert_cmpint(tpn_net_transition(pool, 0)->parallel, ==, 0);
}

static void test_summary(void)
{
    const char *text = LONG "J,1,A,1\nJ,1,B,2\nK,1,B,2";
    g_autoptr(TpnSource) source = tpn_source_new("in", text, strlen(text), NULL);
    tpn_net_free(tpn_read_net(source, &(TpnReadOptions)TPN_READ_OPTIONS_INIT, NULL, NULL));
    g_assert_cmpstr(source->summary, ==, "in: jobs: 2, operations: 2, machines: 2 (A, B)");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/table-meanings/headers", test_headers);
    g_test_add_func("/table-meanings/doubts", test_doubts);
    g_test_add_func("/table-meanings/shapes", test_shapes);
    g_test_add_func("/table-meanings/work", test_work);
    g_test_add_func("/table-meanings/summary", test_summary);
    return g_test_run();
}
