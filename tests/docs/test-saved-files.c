/* Files that a release has saved must always open, whole. They are never edited. */
#include "test-support.h"
#include "tpn-checker.h"
#include "tpn-features.h"
#include "tpn-floor-file.h"
#include "tpn-net-file.h"
#include "tpn-schedule-file.h"

static TpnNet *open_whole(const char *relative, gboolean has_unknown_keys)
{
    g_autofree char *path = test_project_path(relative);
    g_autofree char *text = test_file_text(path);
    g_autofree char *warnings = NULL;
    g_autoptr(GError) error = NULL;
    TpnNet *net = test_read(text, NULL, &warnings, &error);
    g_assert_no_error(error);
    g_assert_cmpint(*warnings != '\0', ==, has_unknown_keys);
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
    g_autoptr(TpnNet) net = open_whole("tests/docs/files/workshop.tpn.json", FALSE);
    assert_plan(net, 0, 10, TRUE);
    assert_plan(net, 1, 70, TRUE);
    assert_plan(net, 2, 0, FALSE);
}

static void test_floor(void)
{
    g_autoptr(TpnNet) net = open_whole("tests/data/saved-floor.tpn.json", FALSE);
    assert_plan(net, 0, 21, FALSE);
    assert_plan(net, 1, 21, FALSE);
    g_autoptr(TpnFloor) floor = tpn_floor_of_net(net, NULL);
    g_assert_nonnull(floor);
    g_assert_cmpuint(floor->stations->len, ==, 4);
    g_assert_false(tpn_floor_lane(floor, 3)->is_two_way);
    g_assert_cmpint(tpn_vehicle_stop(tpn_floor_vehicle(floor, 1), 0)->wait, ==, 5);
}

static void test_shop_and_schedule(void)
{
    g_autoptr(TpnNet) net = open_whole("tests/data/release-1/shop.tpn.json", FALSE);
    g_autofree char *path = test_project_path("tests/data/release-1/shop-plan.json");
    g_autoptr(TpnSource) source = tpn_source_load(path, NULL);
    g_autoptr(TpnSchedule) plan = tpn_schedule_file_read(source, net, NULL);
    assert_plan(net, 0, plan->value, FALSE);
    g_autoptr(GString) saved = tpn_schedule_file_write(plan);
    g_assert_cmpstr(saved->str, ==, source->text);
}

/* Its unknown keys have the names that version 2 took. */
static void test_sleeping_keys(void)
{
    g_autoptr(TpnNet) net = open_whole("tests/data/release-1/sleeping-keys.tpn.json", TRUE);
    assert_plan(net, 0, 3, FALSE);
    assert_plan(net, 1, 4, FALSE);
    g_autofree char *path = test_project_path("tests/data/release-1/sleeping-keys.pnml");
    g_autoptr(TpnNet) exported = test_load(path);
    g_autoptr(GString) expected = tpn_net_file_write(net);
    g_autoptr(GString) found = tpn_net_file_write(exported);
    g_assert_cmpstr(found->str, ==, expected->str);
}

static void test_every_key_of_version_2(void)
{
    g_autoptr(TpnNet) net = open_whole("tests/data/every-key-2.tpn.json", TRUE);
    g_assert_cmpuint(tpn_net_features(net, TPN_OBJECTIVE_MAX_TARDINESS) | TPN_FEATURE_LATE_JOBS, ==,
                     2 * TPN_FEATURE_MAX_TARDINESS - 1);
    assert_plan(net, 0, 33, FALSE);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/saved-files/tutorial", test_tutorial);
    g_test_add_func("/saved-files/floor", test_floor);
    g_test_add_func("/saved-files/shop-and-schedule", test_shop_and_schedule);
    g_test_add_func("/saved-files/sleeping-keys", test_sleeping_keys);
    g_test_add_func("/saved-files/every-key-of-version-2", test_every_key_of_version_2);
    return g_test_run();
}
