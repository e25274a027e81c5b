/* Files that the window saved at version 1 must always open, whole. They are never edited. */
#include "test-support.h"
#include "tpn-checker.h"
#include "tpn-floor-file.h"
#include "tpn-net-file.h"

static TpnNet *open_whole(const char *relative)
{
    g_autofree char *path = test_project_path(relative);
    g_autofree char *text = test_file_text(path);
    g_autofree char *warnings = NULL;
    g_autoptr(GError) error = NULL;
    TpnNet *net = test_read(text, NULL, &warnings, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(warnings, ==, "");
    g_autoptr(GString) saved = tpn_net_file_write(net);
    g_assert_cmpstr(saved->str, ==, text);
    return net;
}

static void assert_plan(const TpnNet *net, guint index, gint64 value, gboolean is_out_of_date)
{
    g_assert_cmpuint(index, <, net->schedules->len);
    const TpnSchedule *plan = net->schedules->pdata[index];
    gint64 replayed = TPN_UNSET;
    g_assert_true(tpn_check_schedule(net, plan, &replayed, NULL));
    g_assert_cmpint(replayed, ==, value);
    g_assert_cmpint(plan->is_out_of_date, ==, is_out_of_date);
}

/* What the tutorial leaves: two plans from before the second lathe, and one from after. */
static void test_tutorial(void)
{
    g_autoptr(TpnNet) net = open_whole("tests/docs/files/workshop.tpn.json");
    assert_plan(net, 0, 10, TRUE);
    assert_plan(net, 1, 70, TRUE);
    assert_plan(net, 2, 0, FALSE);
}

static void test_floor(void)
{
    g_autoptr(TpnNet) net = open_whole("tests/data/saved-floor.tpn.json");
    assert_plan(net, 0, 21, FALSE);
    assert_plan(net, 1, 21, FALSE);
    g_autoptr(TpnFloor) floor = tpn_floor_of_net(net, NULL);
    g_assert_nonnull(floor);
    g_assert_cmpuint(floor->stations->len, ==, 4);
    g_assert_false(tpn_floor_lane(floor, 3)->is_two_way);
    g_assert_cmpint(tpn_vehicle_stop(tpn_floor_vehicle(floor, 1), 0)->wait, ==, 5);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/saved-files/tutorial", test_tutorial);
    g_test_add_func("/saved-files/floor", test_floor);
    return g_test_run();
}
