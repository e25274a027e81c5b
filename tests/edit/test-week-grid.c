/* Working hours and the other keys of format 2, edited with real pointer and key events. */
#include "hands.h"
#include "tokenplan-hours-window.h"
#include "tokenplan-week-grid.h"
#include "tokenplan-week-sheet.h"
#include "tpn-calendars.h"

static TokenplanWindow *window;
static GtkWidget *grid;

/* In hours from a Monday at midnight, so that a step is also a position in the grid. */
static void open_plant(void)
{
    TpnNet *net = test_net(
        "entity J; place M tokens=1; place a tokens=1; place z target=1; fire t 2 J a M > z M");
    net->time = (TpnTimeScale){TPN_UNIT_HOUR, 1, g_strdup("2027-03-01T00:00")};
    g_autofree char *path = save_scratch("plant.tpn.json", net);
    window = open_window(path);
    take_window(window);
}

static void open_new_calendar(void)
{
    open_plant();
    activate(window, "select::M");
    activate(window, "new-calendar");
    GtkWindow *hours = find_dialog(TOKENPLAN_TYPE_HOURS_WINDOW);
    take_dialog(hours);
    grid = gtk_window_get_focus(hours);
    g_assert_true(TOKENPLAN_IS_WEEK_GRID(grid));
    wait_until(gtk_widget_get_width(grid) > 0);
    g_assert_cmpstr(node_named("M")->calendar, ==, "Calendar 1");
}

static const TpnCalendar *calendar(void)
{
    return tpn_net_calendar(content_of(window)->net, 0);
}

static TpnPoint at_hour(int day, double hour)
{
    TpnWeek week = tpn_week_of(&content_of(window)->net->time, calendar()->period);
    TpnBox box = tokenplan_week_sheet(&week, gtk_widget_get_width(grid)).grid;
    return to_screen(grid, (TpnPoint){tpn_mix(box.left, box.right, hour / 24),
                                      tpn_mix(box.top, box.bottom, (day + 0.5) / 7)});
}

static void assert_shift(guint index, gint64 from, gint64 to)
{
    g_assert_cmpuint(index, <, calendar()->shifts->len);
    const TpnShift *shift = tpn_element_at(calendar()->shifts, index);
    g_assert_cmpint(shift->from, ==, from);
    g_assert_cmpint(shift->to, ==, to);
}

static void test_pointer(void)
{
    open_new_calendar();
    drag(at_hour(5, 22.1), at_hour(6, 5.9));
    assert_shift(5, 5 * 24 + 22, 6 * 24 + 6);
    drag(at_hour(6, 3), at_hour(6, 24.4));
    assert_shift(5, 6 * 24 + 19, 7 * 24 + 3);
    drag(at_hour(0, 2.9), at_hour(0, 5));
    assert_shift(5, 6 * 24 + 19, 7 * 24 + 5);
    drag(at_hour(1, 8.1), at_hour(1, 6));
    assert_shift(1, 24 + 6, 24 + 16);

    start_drag(at_hour(2, 12), at_hour(2, 18));
    press_keys("Escape");
    send_events("mouseup 1");
    click_at(at_hour(3, 20));
    press_keys("ctrl+z ctrl+z ctrl+z");
    assert_shift(1, 24 + 8, 24 + 16);
    assert_shift(5, 5 * 24 + 22, 6 * 24 + 6);
    press_keys("ctrl+z");
    g_assert_cmpstr(content_of(window)->undo_label, ==, "New Calendar");
    press_keys("ctrl+z");
    g_assert_true(shows_text(gtk_widget_get_root(grid), "No Calendars"));
    destroy(window);
}

static void test_keys(void)
{
    open_new_calendar();
    press_keys("Page_Up n Right shift+Right ctrl+Left Down");
    assert_shift(5, 6 * 24 + 8, 6 * 24 + 18);
    press_keys("ctrl+z");
    assert_shift(5, 5 * 24 + 8, 5 * 24 + 16);
    press_keys("Delete");
    g_assert_cmpuint(calendar()->shifts->len, ==, 5);

    /* Past the two buttons that add rows, to the first shift's end and its tokens that are away. */
    press_keys("Tab Tab Tab Tab 2 colon 0 0 Tab x Return");
    assert_shift(0, 8, 24 + 2);
    g_assert_true(shows_text(gtk_widget_get_root(grid), "Enter a number"));
    press_keys("BackSpace 1 Return");
    g_assert_cmpint(g_array_index(calendar()->shifts, TpnShift, 0).away, ==, 1);
    g_assert_true(shows_text(gtk_widget_get_root(grid), "Open for 50 h"));

    gtk_widget_grab_focus(grid);
    press_keys("Tab Return Tab Tab Tab E a s t e r Escape L e n t Return Escape");
    g_assert_cmpstr(g_array_index(calendar()->exceptions, TpnException, 0).name, ==, "Lent");
    g_assert_null(find_dialog(TOKENPLAN_TYPE_HOURS_WINDOW));
    destroy(window);
}

static void test_arcs_and_transitions(void)
{
    open_plant();
    const TpnNet *net = content_of(window)->net;
    click_at(at_node("M"));
    press_keys("w k");
    g_assert_cmpuint(net->arcs->len, ==, 3);
    g_assert_cmpint(tpn_net_arc(net, 1)->kind, ==, TPN_ARC_READ);
    press_keys("k 3 Return");
    g_assert_cmpint(tpn_net_arc(net, 1)->kind, ==, TPN_ARC_INHIBITOR);
    g_assert_cmpint(tpn_net_arc(net, 1)->weight, ==, 3);
    click_at(at_node("t"));
    click_at(at_text("May pause"));
    g_assert_true(transition_named("t")->pauses);
    press_keys("Tab Tab Return Tab Tab 5 Return");
    g_assert_cmpint(g_array_index(transition_named("t")->fixed, TpnFixed, 0).start, ==, 5);
    destroy(window);
}

int main(int argc, char **argv)
{
    start_application(&argc, &argv);
    g_test_add_func("/week-grid/pointer", test_pointer);
    g_test_add_func("/week-grid/keys", test_keys);
    g_test_add_func("/week-grid/arcs-and-transitions", test_arcs_and_transitions);
    return run_tests_and_quit();
}
