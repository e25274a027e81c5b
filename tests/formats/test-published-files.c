/* Benchmarks and other tools' nets, in the forms in which they are published. */
#include "import-cases.h"
#include "tpn-pnml.h"

static void assert_seed_read(const char *seed, const TpnReadOptions *options, Summarise summarise,
                             const char *expected, const char *warning)
{
    g_autofree char *name = g_strconcat("tests/fuzz/seeds/", seed, NULL);
    g_autofree char *path = test_project_path(name);
    g_autofree char *text = test_file_text(path);
    assert_all_read((const Case[]){{text, expected, warning}, {NULL}}, options, summarise);
}

static void test_shops(void)
{
    TpnReadOptions second = TPN_READ_OPTIONS_INIT;
    second.instance = 2;
    assert_seed_read("jobshop/or-library", &second, summarise_shop,
                     "1: J1.op1.M2=8 J1.op2.M0=3 J1.op3.M1=5 J2.op1.M0=9 J2.op2.M2=4 J2.op3.M1=6",
                     NULL);
    const Case cases[] = {
        {"+++\nA shop (1988), 1x1\n1 2\n0 3 1 4\n+++\nnext\n1 1\n0 1\n+++ EOF",
         "1: J1.op1.M0=3 J1.op2.M1=4", "only the first instance"},
        {"Jobs\n1 2 7 7 9 9\nTimes\n5 6\nMachines\n2 1\n", "1: J1.op1.M2=5 J1.op2.M1=6"},
        {"1 2\n5 6\n", "1: J1.op1.M1=5 J1.op2.M2=6", "a row for each job"},
        {"1 2\n5\n6\n", "1: J1.op1.M1=5 J1.op2.M2=6", "a row for each machine"},
        {"job\tA\n2\t2\n5\t3\n7\t4", "1: 2.op1.A=2 5.op1.A=3 7.op1.A=4"},
        {NULL},
    };
    assert_all_read(cases, NULL, summarise_shop);
    const Case errors[] = {
        {"2 4\n0 3 1 2\n1 5 0 4", "a job needs 8 numbers"},
        {"2 3\n5 6 7\n", "do not fill a matrix"},
        {"3 1\n2\n0 0 1 2\n4 1 1 9\n", "a successor must be"},
        {"3 1\n2\n0 0 1 2\n4 1", "cut short"},
        {"|0|\n|\nf 0 2", "GreatSPN"},
        {"{\"nets\": []}", "not a Tokenplan file"},
        {NULL},
    };
    assert_all_refused(errors, NULL);
}

#define PROJECT(a, b, c)                                                                           \
    "R1:2 A2.todo:1 A2.done:0>1 A3.todo:1 A3.done:0>1 A4.todo:1 A4.done:0>1 2>4:0 | A2.todo R1 "   \
    "-A2.do=" #a "> A2.done R1 2>4; A3.todo R1 -A3.do=" #b "> A3.done R1; A4.todo R1*2 2>4 "       \
    "-A4.do=" #c "> A4.done R1*2"

static void test_projects(void)
{
    assert_seed_read("psplib/project", NULL, summarise_graph, PROJECT(3, 5, 4), NULL);
    assert_seed_read("patterson/project", NULL, summarise_graph, PROJECT(4, 6, 3), NULL);
}

static void test_place_timed(void)
{
    g_free(test_scratch_file("a_matrix.txt", "-1 1 0\n0 -1 1\n"));
    g_autofree char *path = test_scratch_file("a_init.txt", "2 0 0\n\n0 3 0\t\n0 0 2");
    g_autoptr(TpnSource) source = tpn_source_load(path, NULL);
    g_autoptr(TpnNet) net =
        tpn_read_net(source, &(TpnReadOptions)TPN_READ_OPTIONS_INIT, NULL, NULL);
    g_autofree char *summary = summarise_graph(net);
    g_assert_cmpstr(
        summary, ==,
        "p1:2 p2:0 p3:0>2 p2.in:0 | p2.in -p2.work=3> p2; p1 -t1=0> p2.in; p2 -t2=0> p3");
    g_assert_cmpint(tpn_net_transition(net, 0)->parallel, ==, 0);
}

static void test_nets(void)
{
    assert_seed_read("tina/wrapped", NULL, summarise_graph,
                     "p:1000 q:0 r:0 | p -go=1> q r; p -u=1> q", "priorities");
    assert_seed_read("pnml/guard-arc", NULL, summarise_graph,
                     "todo:1 done:0 alarm:1 | todo alarm! -run=1> done", "no targets");
    assert_seed_read("pnml/multiset", NULL, summarise_graph, "todo:5 done:0 | todo -run=1> done",
                     "no targets");
    assert_seed_read("pnml/fixed-delay", NULL, summarise_graph,
                     "p0:1 p1:0 p2:0>1 | p0 -t0=6> p1; p1 -t1=4> p2", "fixed delays");
#define MARKED(marking)                                                                            \
    "<pnml><net><place id='p'><initialMarking>" marking "</initialMarking></place></net></pnml>"
    assert_all_read((const Case[]){{MARKED("<text>+3</text>"), "p:3", "no targets"}, {NULL}}, NULL,
                    summarise_graph);
    assert_all_refused(
        (const Case[]){
            {MARKED("<multiset><item><value><object/></value></item></multiset>"), "coloured"},
            {NULL}},
        NULL);
}

static void test_strict_pnml(void)
{
    g_autoptr(TpnNet) net = test_read("job,A\nJ,3", NULL, NULL, NULL);
    g_autoptr(GString) strict = tpn_pnml_write_strictly(net);
    g_assert_null(strstr(strict->str, "finalmarkings"));
    assert_all_read(
        (const Case[]){{strict->str, "A:1 J.p0:1 J.p1:0>1 | J.p0 A -J.op1.A=3> J.p1 A"}, {NULL}},
        NULL, summarise_graph);
}

static void test_trip_on_water(void)
{
    g_free(test_scratch_file("w.map", "type octile\nheight 1\nwidth 3\nmap\nWW.\n"));
    g_autofree char *path = test_scratch_file("w.scen", "version 1\n0 w.map 3 1 0 0 1 0 1\n");
    g_autoptr(TpnSource) source = tpn_source_load(path, NULL);
    g_autoptr(TpnNet) net =
        tpn_read_net(source, &(TpnReadOptions)TPN_READ_OPTIONS_INIT, NULL, NULL);
    g_assert_cmpuint(net->transitions->len, ==, 2);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/published/shops", test_shops);
    g_test_add_func("/published/projects", test_projects);
    g_test_add_func("/published/place-timed", test_place_timed);
    g_test_add_func("/published/nets", test_nets);
    g_test_add_func("/published/strict-pnml", test_strict_pnml);
    g_test_add_func("/published/trip-on-water", test_trip_on_water);
    return g_test_run();
}
