/* Each rule of the tables, as a small plant whose optimum can be worked out by hand. */
#include "test-plants.h"
#include "test-support.h"
#include "tpn-daylight.h"
#include "tpn-hours.h"
#include "tpn-plant-file.h"
#include "tpn-solver.h"

static gint64 optimum_of(const TpnNet *net)
{
    TpnSolveOptions options = TPN_SOLVE_OPTIONS_INIT;
    options.method = TPN_METHOD_EXACT;
    options.threads = 1;
    options.time_limit = 0;
    g_autoptr(TpnSchedule) schedule = tpn_solve(net, &options, NULL, NULL, NULL);
    g_assert_cmpint(schedule->status, ==, TPN_STATUS_OPTIMAL);
    return schedule->value;
}

static void test_folders(void)
{
    g_autofree char *path = test_project_path("tests/data/plants/expected.tsv");
    g_autofree char *text = test_file_text(path);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), ==, 13);
    for (guint l = 1; lines[l] != NULL; l++) {
        g_auto(GStrv) cells = g_strsplit(lines[l], "\t", -1);
        g_auto(GStrv) flags = g_strsplit(cells[1], " ", -1);
        TpnReadOptions options = TPN_READ_OPTIONS_INIT;
        options.origin = flags[1];
        options.now = flags[2] != NULL ? flags[3] : NULL;
        g_autofree char *folder =
            g_test_build_filename(G_TEST_DIST, "data", "plants", cells[0], NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(TpnSource) source = tpn_source_load_with(folder, &options, &error);
        g_autoptr(TpnNet) net = tpn_read_net(source, &options, NULL, &error);
        g_assert_no_error(error);
        g_assert_cmpuint(source->warnings->len, ==, 0);
        g_autofree char *found = g_strdup_printf(
            "%s=%" PRId64 "min", tpn_objective_names[net->objective], optimum_of(net));
        g_assert_cmpstr(found, ==, cells[2]);
    }
}

#define ROUTINGS "\fRoutings\nproduct,step,resource,setup,run,"
#define BOOTH "\fResources\nresource,family\nBooth,white\fChangeovers\nresource,from,to,time\n"

static const struct {
    const char *name;
    const char *sheets;
    const char *now;
    gint64 optimum;
} cases[] = {
    {"no-detour",
     "Orders\norder\nA\nB" ROUTINGS "family\nA,1,Booth,0,10,black\nB,1,Saw,0,1\nB,2,Saw,0,1"
     "\fResources\nresource,family\nBooth,white\nSaw\fChangeovers\nresource,from,to,time\n"
     "Booth,white,black,50\nBooth,white,grey,1\nBooth,grey,black,1",
     NULL, 60},
    {"no-family-keeps-the-setup",
     "Orders\norder\nA\nB" ROUTINGS "family\nA,1,Booth,0,10,black\nB,1,Booth,0,5," BOOTH
     "Booth,white,black,50",
     NULL, 65},
    {"changeover-before-the-part",
     "Orders\norder,release\nA,2027-03-01 06:40" ROUTINGS "family\nA,1,Booth,0,10,black" BOOTH
     "Booth,*,*,50",
     NULL, 60},
    {"first-changeover-is-free",
     "Orders\norder\nA\nB" ROUTINGS "family\nA,1,M,0,10,a\nB,1,M,0,10,b"
     "\fChangeovers\nresource,from,to,time\nM,a,b,7\nM,b,a,9",
     NULL, 27},
    {"changeover-needs-a-person",
     "Orders\norder\nA\nB" ROUTINGS "family\nA,1,M,0,10,b\nB,1,N,0,10,b"
     "\fResources\nresource,family\nM,a\nN,a\nKim\fChangeovers\nresource,from,to,time,needs\n*,a,b,"
     "20,Kim",
     NULL, 50},
    {"one-of-two-is-down",
     "Orders\norder,product\nA,P\nB,P" ROUTINGS "family\nP,1,M,0,60,a"
     "\fResources\nresource,count\nM,2\fChangeovers\nresource,from,to,time\nM,*,*,5"
     "\fDowntime\nresource,from,to,count\nM,2027-03-01 06:00,2027-03-01 06:30,1",
     NULL, 90},
    {"two-people",
     "Orders\norder,product\nA,P\nB,P" ROUTINGS "needs\nP,1,M|N,0,10,\"Crew, Crew\""
     "\fResources\nresource,groups\nM\nN\nX,Crew\nY,Crew\nZ,Crew",
     NULL, 20},
    {"rows-are-alternatives",
     "Orders\norder,product\nA,P\nB,P" ROUTINGS "wait\nP,1,M,0,10,\nP,01,N,0,12,3", NULL, 15},
    {"one-name", "Orders\norder\nA" ROUTINGS "\nA,1,M,0,1\na.,2,M,0,2\nＡ,3,M,0,4", NULL, 7},
    {"steps-by-number", "Orders\norder\nA\nB" ROUTINGS "\nA,100,M,0,1\nA,20,N,0,10\nB,1,M,0,10",
     NULL, 11},
    {"parent", "Orders\norder,Parent Order\nA,B\nB," ROUTINGS "wait\nA,1,M,0,10,5\nB,1,N,0,10",
     NULL, 25},
    {"fractions-of-material",
     "Orders\norder,product,quantity\nA,P,3\nB,P,3" ROUTINGS "material,amount\nP,1,M,0,1,Bar,0.25"
     "\fMaterials\nmaterial,quantity,date\nBar,1.4\nBar,0.1,2027-03-01 07:00\nBar,9,2027-04-01",
     NULL, 63},
    {"thirds-of-a-minute", "Orders\norder,quantity\nA,90" ROUTINGS "\nA,1,M,0,0.666666667", NULL,
     60},
    {"running-counts-open-hours",
     "Orders\norder\nA" ROUTINGS "\nA,1,M,0,120\fResources\nresource,calendar\nM,D"
     "\fCalendars\ncalendar,days,from,to\nD,Mon,06:00,07:00\nD,Mon,08:00,12:00"
     "\fProgress\norder,step,start\nA,1,2027-02-26 06:00",
     "2027-03-01T08:30", 180},
    {"running-setup",
     "Orders\norder\nA\nB" ROUTINGS "setup needs\nA,1,M,40,10,Kim\nB,1,N,5,30,Kim"
     "\fProgress\norder,step,start\nA,1,2027-03-01 06:00",
     "2027-03-01T06:30", 75},
    {"wait-from-the-end",
     "Orders\norder\nA" ROUTINGS "wait,material\nA,1,M,0,5,9,Bar\nA,2,M,0,10,100,Bar\nA,3,M,0,1"
     "\fMaterials\nmaterial,quantity\nBar,0\fProgress\norder,step,start,end\nA,2,2027-03-01 "
     "06:10,2027-03-01 06:50",
     "2027-03-01T07:00", 151},
    {"records-set-the-family",
     "Orders\norder\nA\nB" ROUTINGS "family\nA,1,Booth,0,10,black\nB,1,Booth,0,10,white" BOOTH
     "Booth,*,*,50\fProgress\norder,step,start,end\nA,1,2027-03-01 06:00,2027-03-01 06:10",
     "2027-03-01T06:20", 80},
    {"record-on-another-machine",
     "Orders\norder\nA\nB" ROUTINGS "\nA,1,M,0,60\nB,1,N,0,10"
     "\fProgress\norder,step,start,resource\nA,1,2027-03-01 06:00,N",
     "2027-03-01T06:20", 70},
};

static void test_case(gconstpointer data)
{
    gsize c = GPOINTER_TO_SIZE(data);
    g_autoptr(GPtrArray) slips = tpn_slips_new();
    g_autoptr(TpnPlant) plant = test_plant(cases[c].sheets, cases[c].now, slips);
    g_autoptr(TpnNet) net = tpn_plant_build_net(plant, slips);
    g_assert_cmpuint(tpn_slips_count_errors(slips), ==, 0);
    g_assert_cmpint(optimum_of(net), ==, cases[c].optimum);
}

/* Hours count from Monday 00:00, which is six before the origin. */
static gboolean is_plainly_open(int hour, const int shifts[7][2], int date, const int own[2])
{
    for (int day = hour / 24 - 1; day <= hour / 24; day++) {
        const int *shift = day == date ? own : shifts[(day + 7) % 7];
        int end = shift[1] + (shift[1] <= shift[0] ? 24 : 0);
        if (shift[0] >= 0 && hour >= 24 * day + shift[0] && hour < 24 * day + end)
            return TRUE;
    }
    return FALSE;
}

static void add_random_shift(GString *csv, GRand *random, const char *days, int shift[2])
{
    shift[0] = g_rand_int_range(random, -6, 24);
    shift[1] = g_rand_int_range(random, 1, 25);
    if (shift[0] < 0)
        g_string_append_printf(csv, "C,%s,closed\n", days);
    else
        g_string_append_printf(csv, "C,%s,%d:00,%d:00\n", days, shift[0], shift[1]);
}

static void test_calendars(void)
{
    static const char *const names[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 100; trial++) {
        g_autoptr(GString) csv = g_string_new("Calendars\ncalendar,days,from,to\n");
        int shifts[7][2];
        int own[2];
        for (int day = 0; day < 7; day++)
            add_random_shift(csv, random, names[day], shifts[day]);
        int date = g_rand_int_range(random, 0, 9);
        g_autofree char *text = g_strdup_printf("2027-03-0%d", date + 1);
        add_random_shift(csv, random, text, own);
        g_autoptr(GPtrArray) slips = tpn_slips_new();
        g_autoptr(TpnPlant) plant = test_plant(csv->str, NULL, slips);
        g_autoptr(TpnNet) net = tpn_plant_build_net(plant, NULL);
        g_autoptr(TpnHours) hours = tpn_hours_new(net, &(TpnNode){.calendar = (char *)"C"});
        for (int hour = 6; hour < 24 * 16; hour++)
            g_assert_cmpint(tpn_hours_are_open(hours, 60 * (gint64)(hour - 6)), ==,
                            is_plainly_open(hour, shifts, date, own));
    }
}

static void test_daylight(void)
{
    g_autoptr(GTimeZone) zone = g_time_zone_new_identifier("CET-1CEST,M3.5.0,M10.5.0/3");
    TpnTimeScale scale = {TPN_UNIT_HOUR, 1, (char *)"2027-03-27T00:00"};
    g_assert_null(tpn_daylight_warning(&scale, 0, 26, zone));
    g_assert_null(tpn_daylight_warning(&scale, 27, 1000, zone));
    g_autofree char *spring = tpn_daylight_warning(&scale, 0, 27, zone);
    assert_contains(spring, "forward at 2027-03-28 02:00");
    g_autofree char *autumn = tpn_daylight_warning(&scale, 27, 9000, zone);
    assert_contains(autumn, "back at 2027-10-31 03:00");
    assert_contains(autumn, "60 min more");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/plant/folders", test_folders);
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autofree char *name = g_strconcat("/plant/rule/", cases[c].name, NULL);
        g_test_add_data_func(name, GSIZE_TO_POINTER(c), test_case);
    }
    g_test_add_func("/plant/calendars", test_calendars);
    g_test_add_func("/plant/daylight", test_daylight);
    return g_test_run();
}
