#include "import-cases.h"

static void test_job_shop(void)
{
    const Case cases[] = {
        {"# job, machine\n 2  2\n0 3\t1 2 # first\n\n1 5 0 4",
         "1: J1.op1.M0=3 J1.op2.M1=2 J2.op1.M1=5 J2.op2.M0=4"},
        {"1 2\n0 0 1 2\n", "1: J1.op1.M1=2", "in:2: operations of duration 0"},
        {NULL},
    };
    assert_all_read(cases, NULL, summarise_shop);
    const Case errors[] = {
        {"2 2\n0 3 1 2\n", "cut short: it has 1 of its 2 jobs"},
        {"1 2\n0 3 1", "in:2: a job needs 4 numbers"},
        {"1 1\n0 3\n0 3", "in:3: there are more jobs"},
        {"1 2\n1 3 2 3", "there is no machine 2"},
        {"1 1\n0 2.5", "expected a whole number, 0 or more, not “2.5”"},
        {"1 1\n0 99999999999999999999", "past the limit"},
        {"1000000000 5\n", "in:1: the shop’s net would be past the limit of 1000000 nodes"},
        {NULL},
    };
    assert_all_refused(errors, NULL);
}

static void test_flexible_shop(void)
{
    const char *shop = "1: J1.op1.M1=3 J1.op1.M2=4 J1.op2.M3=2 J2.op1.M2=5";
    const Case cases[] = {
        {"2 3 1.33\n2 2 1 3 2 4 1 3 2\n1 1 2 5\n", shop},
        {"2\t3\n2 2 1 3 2 4 1 3 2\n1 1 2 5\n", shop},
        {"2 3 1\n1 1 2 4\n1 1 0 5\n", "1: J1.op1.M2=4 J2.op1.M0=5"},
        {"1 2\n1 2 0 4 1 6\n", "1: J1.op1.M0=4 J1.op1.M1=6"},
        /* Both a flexible shop and a job shop, until its second line. */
        {"2 2\n1 1 1 1\n0 2 1 3\n", "1: J1.op1.M1=1 J1.op2.M1=1 J2.op1.M0=2 J2.op2.M1=3"},
        {NULL},
    };
    assert_all_read(cases, NULL, summarise_shop);
    const Case errors[] = {
        {"1 2 1\n2 1 1 3 2 1", "in:2: the line is cut short in operation 2"},
        {"2 2 1\n1 1 2 3\n1 1 0 3", "there is no machine 0; they are numbered from 1 to 2"},
        {"2 2 1\n1 1 0 3\n1 1 2 3", "there is no machine 2; they are numbered from 0 to 1"},
        {"1000000000 5 1.5\n", "past the limit of 1000000 nodes"},
        {"1 2 1\n1 0", "operation 1 has no machine"},
        {"1 2 1\n1 1 1 3 7", "goes on after its last operation"},
        {"1 2 1\n1000000000 1000000000 1 3", "cut short"},
        {NULL},
    };
    assert_all_refused(errors, NULL);
}

#define TAILLARD(times)                                                                            \
    "number of jobs, machines, seed, bounds :\n 2 2 1873654221 9 8\nprocessing times :\n" times

static void test_taillard(void)
{
    const char *two = TAILLARD(" 1 2\n 3 4\n") TAILLARD(" 5 6\n 7 8\n");
    assert_all_read((const Case[]){{two, "1: J1.op1.M1=1 J1.op2.M2=3 J2.op1.M1=2 J2.op2.M2=4",
                                    "only the first instance"},
                                   {NULL}},
                    NULL, summarise_shop);
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    options.instance = 2;
    assert_all_read(
        (const Case[]){{two, "1: J1.op1.M1=5 J1.op2.M2=7 J2.op1.M1=6 J2.op2.M2=8"}, {NULL}},
        &options, summarise_shop);
    const Case errors[] = {
        {TAILLARD(" 1 2\n 3 4\n"), "there is no instance 2"},
        {TAILLARD(" 1 2\n"), "cut short before the times of machine 2"},
        {TAILLARD(" 1 2\n 3\n"), "in:5: machine 2 needs a time for each of the 2 jobs"},
        {"jobs\n99999999999999999999 99999999999999999999 1 1 1\n", "past the limit"},
        {NULL},
    };
    assert_all_refused(errors, &options);
}

static TpnNet *read_scenario(const char *rows, const char *map, guint vehicles, GError **error)
{
    g_autofree char *text = g_strconcat("version 1\n", rows, NULL);
    g_autofree char *path = test_scratch_file("a.scen", text);
    g_free(test_scratch_file("my.map", map));
    g_autoptr(TpnSource) source = tpn_source_load(path, NULL);
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    options.vehicles = vehicles;
    return tpn_read_net(source, &options, NULL, error);
}

#define MAP "type octile\nheight 2\nwidth 2\nmap\n"
#define ROW(trip) "0 maps/my.map 2 2 " trip " 1.4\n"

static void test_scenario(void)
{
    g_autoptr(TpnNet) net = read_scenario(ROW("1 0 1 1") ROW("1 1 1 0"), MAP "@.\nT.\n", 1, NULL);
    g_autofree char *summary = summarise_graph(net);
    g_assert_cmpstr(summary, ==,
                    "free.1,0:0 free.1,1:1 AGV1@1,0:1 AGV1@1,1:0>1 |"
                    " AGV1@1,0 free.1,1 -AGV1:1,0>1,1=1> AGV1@1,1 free.1,0;"
                    " AGV1@1,1 free.1,0 -AGV1:1,1>1,0=1> AGV1@1,0 free.1,1");
    g_assert_true(tpn_net_place(net, 2)->has_floor && tpn_net_place(net, 2)->floor.x == 1 &&
                  tpn_net_place(net, 2)->floor.y == 0);

    static const char *const errors[][3] = {
        {ROW("0 0 1 1") ROW("1 0 0 0"), MAP "@.\n..\n",
         "a.scen:2: the start or the goal is not a free cell"},
        {ROW("0 0 1 1") ROW("0 0 1 0"), MAP "..\n..\n",
         "a.scen:3: an earlier vehicle has the same start"},
        {ROW("0 0 1 1"), MAP "..\n..\n", "ends after 1 of 2 vehicles"},
        {ROW("0 0 1 1"), MAP "..\n", "my.map:6: the map is cut short"},
        {ROW("0 0 1 1"), "height 1\nwidth 1000000000\nmap\n..\n",
         "my.map:4: a row needs 1000000000 cells"},
        {ROW("0 0 1 1"), "height 1\nwidth 2\nmap\n..\n", "not those of the map"},
        {"0 other.map 2 2 0 0 1 1 1\n", MAP, "the map “other.map” is missing"},
    };
    for (gsize e = 0; e < G_N_ELEMENTS(errors); e++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(read_scenario(errors[e][0], errors[e][1], 2, &error));
        assert_contains(error->message, errors[e][2]);
    }
}

static void test_map_elsewhere(void)
{
    g_autofree char *path = test_scratch_file("a.scen", "version 1\n" ROW("0 0 1 1"));
    g_autofree char *map = test_scratch_file("chosen.map", MAP "..\n..\n");
    g_autoptr(TpnSource) source = tpn_source_load(path, NULL);
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    g_autoptr(GError) error = NULL;
    g_assert_null(tpn_read_net(source, &options, NULL, &error));
    g_assert_error(error, TPN_ERROR, TPN_ERROR_NO_MAP);
    g_assert_cmpstr(source->missing_map, ==, "my.map");

    /* The named map wins over one beside the scenario, and serves pasted text too. */
    g_free(test_scratch_file("my.map", MAP "@@\n@@\n"));
    options.map = map;
    g_autoptr(TpnNet) net = tpn_read_net(source, &options, NULL, NULL);
    g_assert_cmpuint(net->places->len, ==, 8);
    g_autoptr(TpnNet) pasted = test_read(source->text, &options, NULL, NULL);
    g_assert_cmpuint(pasted->places->len, ==, 8);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/benchmark-files/job-shop", test_job_shop);
    g_test_add_func("/benchmark-files/flexible-shop", test_flexible_shop);
    g_test_add_func("/benchmark-files/taillard", test_taillard);
    g_test_add_func("/benchmark-files/scenario", test_scenario);
    g_test_add_func("/benchmark-files/map-elsewhere", test_map_elsewhere);
    return g_test_run();
}
