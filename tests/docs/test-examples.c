/* Each example must teach what the welcome page and docs/patterns.md say that it does. */
#include "../solve/solving.h"
#include "tpn-floor-file.h"
#include "tpn-net-file.h"
#include "tpn-problems.h"

#define SLICES 150

static TpnNet *load(const char *name)
{
    g_autofree char *relative = g_build_filename("data", "examples", name, NULL);
    g_autofree char *path = test_project_path(relative);
    return test_load(path);
}

static gint64 value_of(const TpnNet *net, TpnMethod method, gint64 good_enough)
{
    TpnSolveOptions options = options_for(method, SLICES);
    options.good_enough = good_enough;
    g_autoptr(TpnSchedule) plan = solve_with(net, options);
    g_assert_cmpint(plan->value, !=, TPN_UNSET);
    return plan->value;
}

typedef struct {
    const char *file;
    int percent; /* of the first-come-first-served value, which a short search must reach */
} Lesson;

static void test_search_pays(gconstpointer data)
{
    const Lesson *lesson = data;
    g_autoptr(TpnNet) net = load(lesson->file);
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autoptr(GArray) problems = tpn_find_problems(net, incidence);
    g_assert_cmpuint(problems->len, ==, 0);
    gint64 aim = value_of(net, TPN_METHOD_FCFS, TPN_UNSET) * lesson->percent / 100;
    g_assert_cmpint(value_of(net, TPN_METHOD_AUTO, aim), <=, aim);
}

static void test_slower_machine_is_used(void)
{
    g_autoptr(TpnNet) net = load("alternatives.tpn.json");
    gint64 with_choice = value_of(net, TPN_METHOD_AUTO, TPN_UNSET);
    const char *const slower[] = {"Cabinet.Punch", "Cabinet.Fold", "Door.Punch", "Door.Fold",
                                  "Grille.Punch",  "Grille.Fold",  "Duct.Punch", "Duct.Fold"};
    for (gsize i = 0; i < G_N_ELEMENTS(slower); i++)
        tpn_net_transition(net, tpn_net_find_transition(net, slower[i]))->duration = 1000;
    g_assert_cmpint(value_of(net, TPN_METHOD_AUTO, TPN_UNSET), >, with_choice);
}

static void test_booth_hours_cost_time(void)
{
    g_autoptr(TpnNet) net = load("paint-shop.tpn.json");
    gint64 in_shifts = value_of(net, TPN_METHOD_AUTO, TPN_UNSET);
    tpn_net_find_calendar(net, "Day shift")->period = TPN_UNSET;
    g_assert_cmpint(value_of(net, TPN_METHOD_AUTO, in_shifts - 1), <, in_shifts);
}

static void move_token(TpnNet *net, const char *from, const char *to, const char *machine)
{
    tpn_net_place(net, tpn_net_find_place(net, from))->tokens--;
    tpn_net_place(net, tpn_net_find_place(net, machine))->tokens--;
    tpn_net_place(net, tpn_net_find_place(net, to))->tokens++;
}

static void test_cell_can_deadlock(void)
{
    g_autoptr(TpnNet) net = load("robot-cell.tpn.json");
    move_token(net, "Valve.raw", "Valve.in mill", "Mill");
    move_token(net, "Piston.raw", "Piston.in lathe", "Lathe");
    g_autoptr(TpnSchedule) plan = solve_with(net, options_for(TPN_METHOD_EXACT, 10000));
    assert_proven(plan, TPN_UNSET);
}

/* Otherwise Edit the Floor would warn of edits that nobody made. */
static void test_warehouse_is_its_floor(void)
{
    g_autoptr(TpnNet) net = load("warehouse.tpn.json");
    g_autoptr(TpnFloor) floor = tpn_floor_of_net(net, NULL);
    g_assert_nonnull(floor);
    g_assert_null(tpn_floor_find_problem(floor));
    g_autoptr(TpnNet) rebuilt = tpn_floor_build_net(floor, net, NULL, NULL);
    g_autoptr(GString) shipped = tpn_net_file_write(net);
    g_autoptr(GString) built = tpn_net_file_write(rebuilt);
    g_assert_cmpstr(shipped->str, ==, built->str);
}

int main(int argc, char **argv)
{
    static const Lesson lessons[] = {
        {"vehicles-crossing.tpn.json", 100},
        {"flow-shop.tpn.json", 50},
        {"machine-shop.tpn.json", 25},
        {"alternatives.tpn.json", 90},
        {"robot-cell.tpn.json", 90},
        {"assembly.tpn.json", 25},
        {"lots.tpn.json", 25},
        {"paint-shop.tpn.json", 100},
        {"warehouse.tpn.json", 95},
        {"flow-shop-80.csv", 25},
    };
    test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(lessons); i++) {
        g_autofree char *path = g_strconcat("/examples/search-pays/", lessons[i].file, NULL);
        g_test_add_data_func(path, &lessons[i], test_search_pays);
    }
    g_test_add_func("/examples/slower-machine-is-used", test_slower_machine_is_used);
    g_test_add_func("/examples/booth-hours-cost-time", test_booth_hours_cost_time);
    g_test_add_func("/examples/cell-can-deadlock", test_cell_can_deadlock);
    g_test_add_func("/examples/warehouse-is-its-floor", test_warehouse_is_its_floor);
    return g_test_run();
}
