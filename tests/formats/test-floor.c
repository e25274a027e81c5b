#include "import-cases.h"
#include "tpn-floor-edit.h"
#include "tpn-floor-file.h"
#include "tpn-net-file.h"
#include "tpn-pnml.h"

#define FAR 1000000
#define N_STATIONS 5

static TpnNet *net_with_floor(const char *floor, char **warnings)
{
    g_autofree char *text = g_strconcat("{'format': 'tokenplan-net', 'version': 1, 'places': [], "
                                        "'transitions': [], 'arcs': [],\n'floor': ",
                                        floor, "}", NULL);
    return test_read(g_strdelimit(text, "'", '"'), NULL, warnings, NULL);
}

#define A_AND_B "{'stations': [{'id': 'a', 'x': 0, 'y': 0}, {'id': 'b', 'x': 1, 'y': 0}], "

static TpnFloor *read_floor(const char *json)
{
    g_autoptr(TpnNet) net = net_with_floor(json, NULL);
    return tpn_floor_of_net(net, NULL);
}

static void test_stops_make_legs(void)
{
    static const char *const cases[][2] = {
        {A_AND_B "'lanes': [{'from': 'a', 'to': 'b', 'duration': 3}], 'vehicles': [{'id': 'V', "
                 "'start': 'a', 'stops': [{'station': 'b'}], 'goal': 'a'}]}",
         "free.a:0 free.b:1 V.1@a:1 V.2@a:0>1 V.2@b:0 | V.1@a free.b -V.1:a>b=3> V.2@b free.a; "
         "V.2@a free.b -V.2:a>b=3> V.2@b free.a; V.2@b free.a -V.2:b>a=3> V.2@a free.b"},
        {A_AND_B "'lanes': [{'from': 'a', 'to': 'b', 'one_way': true}], 'vehicles': [{'id': 'V', "
                 "'start': 'a', 'stops': [{'station': 'a', 'wait': 4}], 'goal': 'b'}]}",
         "free.a:0 free.b:1 V.1@a:1 V.1@b:0 V.2@a:0 V.2@b:0>1 | V.1@a free.b -V.1:a>b=1> V.1@b "
         "free.a; V.1@a -V.1:stop a=4> V.2@a; V.2@a free.b -V.2:a>b=1> V.2@b free.a"},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(TpnFloor) floor = read_floor(cases[c][0]);
        g_autoptr(TpnNet) net = tpn_floor_build_net(floor, NULL, NULL, NULL);
        g_autofree char *summary = summarise_graph(net);
        g_assert_cmpstr(summary, ==, cases[c][1]);
    }
}

/* A station's x is its index. The names would make ids collide. */
static TpnFloor *random_floor(GRand *random)
{
    static const char *const names[N_STATIONS] = {"a", "b>c", "a>b", "c", "\"ä@"};
    TpnFloor *floor = tpn_floor_new();
    for (int s = 0; s < N_STATIONS; s++)
        tpn_floor_add_station(floor, names[s], (TpnPoint){s, 0.5});
    for (int lanes = 7; lanes > 0; lanes--) {
        TpnFloorLane lane = {.from = g_rand_int_range(random, 0, N_STATIONS)};
        lane.to = (lane.from + g_rand_int_range(random, 1, N_STATIONS)) % N_STATIONS;
        lane.duration = g_rand_int_range(random, 1, 9);
        lane.is_two_way = g_rand_int_range(random, 0, 3) == 0;
        g_array_append_val(floor->lanes, lane);
    }
    TpnVehicle *vehicle = tpn_floor_vehicle(
        floor, tpn_floor_add_vehicle(floor, "V", 0, g_rand_int_range(random, 0, N_STATIONS)));
    for (int stops = g_rand_int_range(random, 0, 4); stops > 0; stops--) {
        TpnStop stop = {.station = g_rand_int_range(random, 0, N_STATIONS)};
        stop.wait = g_rand_int_range(random, 0, 3);
        g_array_append_val(vehicle->stops, stop);
    }
    return floor;
}

static gint64 time_on_floor(const TpnFloor *floor)
{
    TpnVehicle *vehicle = tpn_floor_vehicle(floor, 0);
    gint64 total = 0;
    for (guint call = 0; call <= vehicle->stops->len; call++) {
        gint64 time[N_STATIONS] = {FAR, FAR, FAR, FAR, FAR};
        time[*tpn_vehicle_call(vehicle, call)] = 0;
        for (guint visit = 0; visit < N_STATIONS * floor->lanes->len; visit++) {
            const TpnFloorLane *lane = tpn_floor_lane(floor, visit % floor->lanes->len);
            time[lane->to] = MIN(time[lane->to], time[lane->from] + lane->duration);
            if (lane->is_two_way)
                time[lane->from] = MIN(time[lane->from], time[lane->to] + lane->duration);
        }
        total += time[*tpn_vehicle_call(vehicle, call + 1)] +
                 (call > 0 ? tpn_vehicle_stop(vehicle, call - 1)->wait : 0);
    }
    return MIN(total, FAR);
}

/* Also checks that the transition hands over exactly the free tokens of where the vehicle stands.
 */
static void find_own_places(const TpnNet *net, guint transition, guint own[2])
{
    gint64 held[N_STATIONS] = {0};
    for (guint a = 0; a < net->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(net, a);
        const TpnPlace *place = tpn_net_place(net, arc->place);
        if (arc->transition != transition)
            continue;
        held[place->has_floor ? (guint)place->floor.x : arc->place] +=
            arc->direction == TPN_ARC_GIVES ? 1 : -1;
        if (place->has_floor)
            own[arc->direction] = arc->place;
    }
    for (int s = 0; s < N_STATIONS; s++)
        g_assert_cmpint(held[s], ==, 0);
}

static gint64 time_in_net(const TpnNet *net)
{
    g_autofree gint64 *time = g_new0(gint64, net->places->len);
    for (guint p = 0; p < net->places->len; p++)
        time[p] = tpn_net_place(net, p)->tokens > 0 ? 0 : FAR;
    for (guint visit = 0; visit < net->places->len * net->transitions->len; visit++) {
        guint own[2] = {0};
        guint t = visit % net->transitions->len;
        find_own_places(net, t, own);
        time[own[TPN_ARC_GIVES]] =
            MIN(time[own[TPN_ARC_GIVES]],
                time[own[TPN_ARC_TAKES]] + tpn_net_transition(net, t)->duration);
    }
    for (guint p = 0; p < net->places->len; p++)
        if (tpn_net_place(net, p)->target == 1)
            return time[p];
    g_assert_not_reached();
}

static void assert_floor_survives(const TpnNet *net, GString *(*write)(const TpnNet *))
{
    g_autoptr(GString) saved = write(net);
    g_autofree char *warnings = NULL;
    g_autoptr(TpnNet) again = test_read(saved->str, NULL, &warnings, NULL);
    g_assert_cmpstr(warnings, ==, "");
    g_autoptr(TpnFloor) floor = tpn_floor_of_net(again, NULL);
    g_autoptr(TpnNet) rebuilt = tpn_floor_build_net(floor, net, NULL, NULL);
    g_autoptr(GString) saved_again = write(rebuilt);
    g_assert_cmpstr(saved_again->str, ==, saved->str);
}

static void test_random_trips(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    int outcomes[2] = {0};
    for (int trial = 0; trial < 200; trial++) {
        g_autoptr(TpnFloor) floor = random_floor(random);
        g_autoptr(TpnNet) net = tpn_floor_build_net(floor, NULL, NULL, NULL);
        g_autofree char *problem = tpn_floor_find_problem(floor);
        g_assert_cmpint(time_in_net(net), ==, time_on_floor(floor));
        g_assert_cmpint(problem != NULL, ==, time_on_floor(floor) == FAR);
        outcomes[problem != NULL]++;
        assert_floor_survives(net, tpn_net_file_write);
        assert_floor_survives(net, tpn_pnml_write);
    }
    g_assert_cmpint(MIN(outcomes[FALSE], outcomes[TRUE]), >, 20);
}

static void test_faulty_floor_does_not_stop_the_net(void)
{
    static const char *const cases[][2] = {
        {"3", "in:2: floor: expected an object"},
        {"{'level': 2}", "the key “stations” is missing"},
        {A_AND_B "'lanes': [{'from': 'a', 'to': 'z'}]}", "there is no station “z”"},
        {A_AND_B "'lanes': [{'from': 'a', 'to': 'a'}]}", "it ends where it starts"},
        {"{'stations': [{'id': 'a', 'x': 0, 'y': 0}, {'id': 'a'}]}", "empty or repeated"},
        {A_AND_B "'vehicles': [{'id': 'V', 'start': 'a', 'goal': 'a'}, {'id': 'W', 'start': 'a', "
                 "'goal': 'b'}]}",
         "vehicle “W”: an earlier vehicle has the same start"},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autofree char *warnings = NULL;
        g_autofree char *given = g_strdelimit(g_strdup(cases[c][0]), "'", '"');
        g_autoptr(TpnNet) net = net_with_floor(cases[c][0], &warnings);
        assert_contains(warnings, cases[c][1]);
        g_assert_null(tpn_floor_of_net(net, NULL));
        g_autoptr(GString) saved = tpn_net_file_write(net);
        g_autoptr(TpnNet) again = test_read(saved->str, NULL, NULL, NULL);
        g_assert_cmpstr(again->floor, ==, given);
    }
}

static void test_rebuilding_keeps_settings(void)
{
    g_autoptr(TpnFloor) floor =
        read_floor(A_AND_B "'vehicles': [{'id': 'V', 'start': 'a', 'goal': 'b'}, {'id': 'W', "
                           "'start': 'b', 'goal': 'b'}]}");
    g_autoptr(TpnNet) earlier = test_net("net horizon=9; entity V due=3; entity W due=7;");
    g_array_remove_index(floor->vehicles, 0);
    *tpn_floor_vehicle(floor, 0)->name = 'V';
    g_autoptr(TpnNet) net = tpn_floor_build_net(floor, earlier, NULL, NULL);
    g_assert_cmpint(net->horizon, ==, 9);
    g_assert_cmpuint(net->entities->len, ==, 1);
    g_assert_cmpint(tpn_net_entity(net, tpn_net_find_entity(net, "V"))->due, ==, 7);
}

static void test_rebuilding_keeps_version_2(void)
{
    g_autoptr(TpnFloor) drawn =
        read_floor(A_AND_B "'lanes': [{'from': 'a', 'to': 'b'}], 'vehicles': [{'id': 'V', 'start': "
                           "'a', 'goal': 'b'}]}");
    g_autoptr(TpnNet) earlier = tpn_floor_build_net(drawn, NULL, NULL, NULL);
    earlier->now = 2;
    ((TpnCalendar *)tpn_list_add(&tpn_calendar_schema, &earlier->calendars))->id = g_strdup("days");
    tpn_net_place(earlier, tpn_net_find_place(earlier, "free.a"))->node.calendar = g_strdup("days");
    tpn_list_add(&tpn_fixed_schema,
                 &tpn_net_transition(earlier, tpn_net_find_transition(earlier, "V:a>b"))->fixed);

    /* A new station takes over the old one's name, but not its hours. */
    g_autoptr(TpnFloor) floor = tpn_floor_of_net(earlier, NULL);
    *tpn_floor_station(floor, 0)->name = 'c';
    *tpn_floor_vehicle(floor, 0)->name = 'W';
    tpn_floor_add_station(floor, "a", (TpnPoint){5, 5});
    g_autoptr(TpnNet) net = tpn_floor_build_net(floor, earlier, NULL, NULL);
    g_assert_cmpint(net->now, ==, 2);
    g_assert_nonnull(tpn_net_find_calendar(net, "days"));
    g_assert_cmpstr(tpn_net_place(net, tpn_net_find_place(net, "free.c"))->node.calendar, ==,
                    "days");
    g_assert_null(tpn_net_place(net, tpn_net_find_place(net, "free.a"))->node.calendar);
    g_assert_nonnull(tpn_net_transition(net, tpn_net_find_transition(net, "W:c>b"))->fixed);
    g_assert_null(tpn_net_transition(net, tpn_net_find_transition(net, "W:b>c"))->fixed);
}

static void assert_lanes(const TpnFloor *floor, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint l = 0; l < floor->lanes->len; l++) {
        const TpnFloorLane *lane = tpn_floor_lane(floor, l);
        g_string_append_printf(
            text, "%s%c%s=%" PRId64 " ", tpn_floor_station(floor, lane->from)->name,
            lane->is_two_way ? '-' : '>', tpn_floor_station(floor, lane->to)->name, lane->duration);
    }
    g_assert_cmpstr(g_strchomp(text->str), ==, expected);
}

static void test_drawing(void)
{
    g_autoptr(TpnFloor) floor = tpn_floor_new();
    guint a = tpn_floor_ensure_station(floor, (TpnPoint){-0.2, 0.3});
    guint b = tpn_floor_ensure_station(floor, (TpnPoint){4, 0});
    tpn_floor_connect(floor, (TpnFloorLane){a, b, 8});
    guint c = tpn_floor_ensure_station(floor, (TpnPoint){1, 0});
    assert_lanes(floor, "A>C=2 C>B=6");
    tpn_floor_connect(floor, (TpnFloorLane){b, a, 3});
    assert_lanes(floor, "C-A=3 B-C=3");
    tpn_floor_paint(floor, (TpnCells){{1, 1}, {0, 0}}, 2);
    assert_lanes(floor, "C-A=3 B-C=3 A-0,1=2 0,1-1,1=2 C-1,1=2");

    tpn_floor_ensure_vehicle(floor, a);
    TpnVehicle *vehicle = tpn_floor_vehicle(floor, tpn_floor_ensure_vehicle(floor, b));
    g_array_append_vals(vehicle->stops, (TpnStop[]){{c}, {a}}, 2);
    vehicle->goal = a;
    g_autofree char *problem = tpn_floor_find_problem(floor);
    assert_contains(problem, "AGV1 and AGV2 would both end at A");
    tpn_floor_erase(floor, (TpnCells){{0, 0}, {0, 1}});
    assert_lanes(floor, "B-C=3 C-1,1=2");
    g_autofree char *json = tpn_floor_to_json(floor);
    assert_contains(json, "\"vehicles\": [{\"id\": \"AGV2\", \"start\": \"B\", \"goal\": \"C\"}]");
}

static void test_too_large(void)
{
    g_autoptr(TpnFloor) floor = tpn_floor_new();
    tpn_floor_paint(floor, (TpnCells){{1, 1}, {50, 50}}, 1);
    TpnVehicle *vehicle = tpn_floor_vehicle(floor, tpn_floor_ensure_vehicle(floor, 0));
    while (vehicle->stops->len < 80)
        g_array_append_vals(vehicle->stops, &(TpnStop){1, 1}, 1);
    g_assert_true(tpn_floor_check_size(floor, NULL));
    g_array_append_vals(vehicle->stops, &(TpnStop){1, 1}, 1);
    g_autoptr(GError) error = NULL;
    g_assert_null(tpn_floor_build_net(floor, NULL, NULL, &error));
    assert_contains(error->message, "1011181 nodes, past the limit");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/floor/stops-make-legs", test_stops_make_legs);
    g_test_add_func("/floor/random-trips", test_random_trips);
    g_test_add_func("/floor/faulty-floor-does-not-stop-the-net",
                    test_faulty_floor_does_not_stop_the_net);
    g_test_add_func("/floor/rebuilding-keeps-settings", test_rebuilding_keeps_settings);
    g_test_add_func("/floor/rebuilding-keeps-version-2", test_rebuilding_keeps_version_2);
    g_test_add_func("/floor/drawing", test_drawing);
    g_test_add_func("/floor/too-large", test_too_large);
    return g_test_run();
}
