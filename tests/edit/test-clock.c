#include "test-support.h"
#include "tpn-clock.h"

/* Minutes from Monday 06:00. The order is released at 08:00, and due at 15:30. */
static TpnNet *new_net(void)
{
    TpnNet *net = tpn_net_new();
    net->time = (TpnTimeScale){TPN_UNIT_MINUTE, 1, g_strdup("2027-03-01T06:00")};
    tpn_net_add_entity(net, "order");
    tpn_net_add_entity(net, "any time");
    tpn_net_entity(net, 0)->release = 120;
    tpn_net_entity(net, 0)->due = 570;
    tpn_net_add_transition(net, "cut", 7, 0);
    TpnCalendar *days = tpn_list_add(&tpn_calendar_schema, &net->calendars);
    days->id = g_strdup("days");
    days->period = 1440;
    *(TpnShift *)tpn_list_add(&tpn_shift_schema, &days->shifts) = (TpnShift){0, 480};
    return net;
}

static void test_dates_stay(void)
{
    static const struct {
        TpnTimeScale wanted;
        gboolean moves_dates;
        double step;
        gint64 release, due, duration, period, from, to;
    } cases[] = {
        {{TPN_UNIT_MINUTE, 1, "2027-03-01T05:00"}, FALSE, 1, 180, 630, 7, 1440, 60, 540},
        {{TPN_UNIT_MINUTE, 1, "2027-03-02T07:00"}, FALSE, 1, 0, -930, 7, 1440, 1380, 1860},
        {{TPN_UNIT_HOUR, 1, "2027-03-01T06:00"}, FALSE, 0.5, 4, 19, 14, 48, 0, 16},
        {{TPN_UNIT_MINUTE, 10, "2027-03-01T06:00"}, FALSE, 10, 12, 57, 7, 144, 0, 48},
        {{TPN_UNIT_HOUR, 1, "2027-03-02T07:00"}, TRUE, 1, 120, 570, 7, 1440, 0, 480},
        {{TPN_UNIT_MINUTE, 1, NULL}, FALSE, 1, 120, 570, 7, 1440, 0, 480},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(TpnNet) net = new_net();
        g_assert_true(tpn_clock_set(net, cases[c].wanted, cases[c].moves_dates, NULL));
        const TpnCalendar *days = tpn_net_find_calendar(net, "days");
        const TpnShift *shift = tpn_element_at(days->shifts, 0);
        g_assert_cmpstr(net->time.origin, ==, cases[c].wanted.origin);
        g_assert_cmpfloat(net->time.step, ==, cases[c].step);
        g_assert_cmpint(tpn_net_entity(net, 0)->release, ==, cases[c].release);
        g_assert_cmpint(tpn_net_entity(net, 0)->due, ==, cases[c].due);
        g_assert_cmpint(tpn_net_entity(net, 1)->release, ==, 0);
        g_assert_cmpint(tpn_net_entity(net, 1)->due, ==, TPN_UNSET);
        g_assert_cmpint(tpn_net_transition(net, 0)->duration, ==, cases[c].duration);
        g_assert_cmpint(days->period, ==, cases[c].period);
        g_assert_cmpint(shift->from, ==, cases[c].from);
        g_assert_cmpint(shift->to, ==, cases[c].to);
    }
}

static void test_pin_before_the_start(void)
{
    g_autoptr(TpnNet) net = new_net();
    TpnFixed *pin = tpn_list_add(&tpn_fixed_schema, &tpn_net_transition(net, 0)->fixed);
    pin->start = 130;
    g_autoptr(GError) error = NULL;
    g_assert_false(
        tpn_clock_set(net, (TpnTimeScale){TPN_UNIT_MINUTE, 1, "2027-03-01T09:00"}, FALSE, &error));
    g_assert_nonnull(strstr(error->message, "before the start"));
    g_assert_cmpint(tpn_net_entity(net, 0)->due, ==, 570);
    g_assert_cmpstr(net->time.origin, ==, "2027-03-01T06:00");
}

static void test_summer_time(void)
{
    g_autoptr(GTimeZone) zone = g_time_zone_new_identifier("CET-1CEST,M3.5.0,M10.5.0/3");
    TpnTimeScale scale = {TPN_UNIT_DAY, 1, "2027-03-22T06:00"};
    g_assert_null(tpn_clock_find_change(&scale, 5, zone));
    g_autoptr(GDateTime) change = tpn_clock_find_change(&scale, 9, zone);
    g_assert_cmpint(g_date_time_get_day_of_month(change), ==, 28);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/clock/dates-stay", test_dates_stay);
    g_test_add_func("/clock/pin-before-the-start", test_pin_before_the_start);
    g_test_add_func("/clock/summer-time", test_summer_time);
    return g_test_run();
}
