/* Editing calendars, exceptions, pins, records and the kinds of arcs, without a window. */
#include "test-support.h"
#include "tpn-calendars.h"
#include "tpn-drawing.h"
#include "tpn-fields.h"
#include "tpn-fragment.h"
#include "tpn-incidence.h"
#include "tpn-rows.h"
#include "tpn-week.h"

static const TpnRows calendars = {TPN_ROWS_CALENDARS};
static const TpnRows shifts = {TPN_ROWS_SHIFTS};

/* In hours from a Wednesday at 06:00. M is held from `load` to `unload`. */
static TpnNet *new_plant(void)
{
    TpnNet *net = test_net("entity J; entity K; place M tokens=1; place a tokens=1; place z "
                           "target=1; place k tokens=1; place y target=1;"
                           "fire load 1 J a M > b; fire work 2 J b > c; fire unload 1 J c > z M; "
                           "fire other 1 K k M > y M");
    net->time = (TpnTimeScale){TPN_UNIT_HOUR, 1, g_strdup("2027-03-03T06:00")};
    g_autoptr(TpnSelection) machine = tpn_selection_new_node(net, 0);
    tpn_give_calendar(net, machine, tpn_add_calendar(net));
    return net;
}

static void assert_row(const TpnNet *net, TpnRows rows, guint row, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint c = 0; c < tpn_rows_form(rows.kind)->n_columns; c++) {
        g_autofree char *cell = tpn_rows_get(net, rows, row, c);
        g_string_append_printf(text, "%s%s", c > 0 ? "|" : "", cell != NULL ? cell : "-");
    }
    g_assert_cmpstr(text->str, ==, expected);
}

/* Into the first row. */
static void type(TpnNet *net, TpnRows rows, guint column, const char *text, const char *row_after)
{
    g_autoptr(GError) error = NULL;
    tpn_rows_set(net, rows, 0, column, text, &error);
    g_assert_no_error(error);
    assert_row(net, rows, 0, row_after);
}

static void mistype(TpnNet *net, TpnRows rows, guint column, const char *text,
                    const char *complaint)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(tpn_rows_set(net, rows, 0, column, text, &error));
    assert_contains(error->message, complaint);
}

static const TpnShift *first_shift(const TpnNet *net)
{
    return tpn_element_at(tpn_net_calendar(net, 0)->shifts, 0);
}

static void test_shifts(void)
{
    g_autoptr(TpnNet) net = new_plant();
    assert_row(net, shifts, 0, "Mon 08:00|Mon 16:00|0");
    g_assert_cmpint(first_shift(net)->from, ==, 5 * 24 + 2);
    type(net, shifts, 0, "7:00", "Mon 07:00|Mon 16:00|0");
    type(net, shifts, 0, "sun 22:00", "Sun 22:00|Mon 16:00|0");
    type(net, shifts, 1, "06:00", "Sun 22:00|Mon 06:00|0");
    type(net, shifts, 0, "Wed 05:00", "Wed 05:00|Wed 13:00|0");
    g_assert_cmpint(first_shift(net)->to, ==, 167 + 8);
    type(net, shifts, 1, "Wed 05:00", "Wed 05:00|Wed 05:00|0");
    g_assert_cmpint(first_shift(net)->to, ==, 167 + 168);
    mistype(net, shifts, 1, "Noday 05:00", "a time such as Wed 05:00");
    mistype(net, shifts, 1, "25:00", "a time such as");
    type(net, calendars, 1, "14 d", "Calendar 1|14 d");
    assert_row(net, shifts, 6, "Tue 1 08:00|Tue 1 16:00|0");
    type(net, calendars, 1, "", "Calendar 1|");
    g_assert_false(tpn_rows_exist(net, shifts));
}

static void test_plain_periods(void)
{
    g_autoptr(TpnNet) net = test_net("fire t 1 - a > b");
    tpn_add_calendar(net);
    assert_row(net, calendars, 0, "Calendar 1|24");
    g_assert_false(tpn_apply_preset(net, 0, TPN_PRESET_WEEKDAYS, NULL));
    type(net, shifts, 0, "20", "20|28|0");
    mistype(net, shifts, 1, "45", "no longer than its period. The most is 44");
    type(net, shifts, 0, "1", "1|4|0");
    type(net, calendars, 1, "2", "Calendar 1|2");
    assert_row(net, shifts, 0, "1|3|0");
    net->time.unit = TPN_UNIT_HOUR;
    g_assert_true(tpn_apply_preset(net, 0, TPN_PRESET_THREE_SHIFTS, NULL));
    assert_row(net, shifts, 14, "Day 5 22:00|Day 6 06:00|0");
}

static void test_dragging(void)
{
    static const struct {
        TpnGrip grip;
        double from;
        double to;
        TpnShift result; /* of the shift from 2 to 10, which lies at 8 to 16 */
    } cases[] = {
        {TPN_GRIP_NEW, 29.8, 22.1, {16, 24}},  {TPN_GRIP_NEW, 1, 1.1, {163, 164}},
        {TPN_GRIP_MIDDLE, 9, 2.2, {163, 171}}, {TPN_GRIP_START, 8, 30, {9, 10}},
        {TPN_GRIP_END, 16, 0, {2, 3}},         {TPN_GRIP_END, 16, 900, {2, 170}},
    };
    TpnWeek week = tpn_week_of(&(TpnTimeScale){TPN_UNIT_HOUR, 1, (char *)"2027-03-01T06:00"}, 168);
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        TpnShift shift =
            tpn_week_drag(&week, (TpnShift){2, 10}, cases[c].grip, cases[c].from, cases[c].to, 1);
        g_assert_cmpint(shift.from, ==, cases[c].result.from);
        g_assert_cmpint(shift.to, ==, cases[c].result.to);
    }
}

static void test_a_machine_passes_its_hours_on(void)
{
    g_autoptr(TpnNet) net = new_plant();
    const TpnRows of_machine = {TPN_ROWS_NODE_EXCEPTIONS, 0};
    const TpnRows of_step = {TPN_ROWS_NODE_EXCEPTIONS, tpn_net_find_node(net, "work")};
    g_assert_cmpstr(tpn_net_node(net, of_step.owner)->calendar, ==, "Calendar 1");
    tpn_rows_add(net, of_machine);
    assert_row(net, of_step, 0, "Closed|2027-03-04 00:00|2027-03-05 00:00|-|");
    type(net, of_machine, 1, "2027-03-08 12:30", "Closed|2027-03-08 12:30|2027-03-09 12:30|-|");
    g_assert_cmpuint(tpn_rows_count(net, of_step), ==, 1);
    assert_row(net, of_step, 0, "Closed|2027-03-08 12:30|2027-03-09 12:30|-|");
    mistype(net, of_machine, 2, "2027-03-08", "cannot end before it begins");
    type(net, of_machine, 0, "Some away", "Some away|2027-03-08 12:30|2027-03-09 12:30|1|");
    g_assert_cmpuint(tpn_rows_count(net, of_step), ==, 0);
    tpn_delete_calendar(net, 0);
    g_assert_null(tpn_net_node(net, of_step.owner)->calendar);
}

static void test_records_stay_before_now(void)
{
    g_autoptr(TpnNet) net = test_net("fire t 3 - a > b");
    const TpnRows fixed = {TPN_ROWS_FIXED};
    tpn_rows_add(net, fixed);
    mistype(net, fixed, 0, "Done", "Set “Now”");
    g_assert_true(tpn_field_set(TPN_FIELD_NOW, net, (TpnSubject){0}, "9", NULL));
    mistype(net, fixed, 1, "8", "A pin cannot start before now. The least is 9");
    type(net, fixed, 0, "Running", "Running|0|-|3");
    type(net, fixed, 0, "Done", "Done|0|9|-");
    mistype(net, fixed, 2, "10", "The most is 9");
    type(net, fixed, 2, "5", "Done|0|5|-");
    g_assert_false(tpn_field_set(TPN_FIELD_NOW, net, (TpnSubject){0}, "4", NULL));
    g_assert_false(tpn_field_set(TPN_FIELD_NOW, net, (TpnSubject){0}, "", NULL));
    g_assert_true(tpn_field_set(TPN_FIELD_NOW, net, (TpnSubject){0}, "5", NULL));
}

static void test_a_shorter_step_keeps_all_times(void)
{
    g_autoptr(TpnNet) net = new_plant();
    const TpnRows fixed = {TPN_ROWS_FIXED};
    const TpnRows exceptions = {TPN_ROWS_CALENDAR_EXCEPTIONS};
    net->now = 4;
    tpn_rows_add(net, fixed);
    tpn_rows_add(net, exceptions);
    type(net, fixed, 0, "Running", "Running|2027-03-03 09:00|-|1");
    type(net, shifts, 1, "16:15", "Mon 08:00|Mon 16:15|0");
    g_assert_cmpfloat(net->time.step, ==, 0.25);
    g_assert_cmpint(net->now, ==, 16);
    assert_row(net, calendars, 0, "Calendar 1|7 d");
    assert_row(net, shifts, 4, "Fri 08:00|Fri 16:00|0");
    assert_row(net, fixed, 0, "Running|2027-03-03 09:00|-|1");
    assert_row(net, exceptions, 0, "Closed|2027-03-04 00:00|2027-03-05 00:00|-|");
}

static void test_pasting(void)
{
    g_autoptr(TpnNet) net = new_plant();
    const TpnFixed records[] = {{0, 1, TPN_UNSET}, {2, 5, TPN_UNSET}, {6, TPN_UNSET, 1}};
    net->now = 7;
    for (gsize r = 0; r < G_N_ELEMENTS(records); r++)
        tpn_list_add_copy(&tpn_fixed_schema, &tpn_net_transition(net, 1)->fixed, &records[r]);
    tpn_duplicate_calendar(net, 0);
    g_autoptr(TpnSelection) step = tpn_selection_new_node(net, tpn_net_find_node(net, "work"));
    g_autoptr(TpnNet) fragment = tpn_fragment_new(net, step);
    g_assert_cmpuint(fragment->calendars->len, ==, 1);
    tpn_selection_free(tpn_paste(net, fragment, (TpnPoint){0}));
    g_assert_cmpuint(net->calendars->len, ==, 2);
    g_assert_true(tpn_list_equal(&tpn_fixed_schema, tpn_net_transition(net, 4)->fixed,
                                 tpn_net_transition(net, 1)->fixed));

    g_autoptr(TpnNet) other = tpn_net_new();
    other->now = 4;
    tpn_add_calendar(other);
    for (guint copy = 0; copy < 2; copy++) {
        tpn_selection_free(tpn_paste(other, fragment, (TpnPoint){0}));
        g_assert_cmpuint(other->calendars->len, ==, 2);
        g_assert_cmpstr(tpn_net_transition(other, copy)->node.calendar, ==, "Calendar 2");
    }
    assert_row(other, (TpnRows){TPN_ROWS_FIXED}, 0, "Done|0|1|-");
    assert_row(other, (TpnRows){TPN_ROWS_FIXED}, 1, "Running|2|-|1");
    assert_row(other, (TpnRows){TPN_ROWS_FIXED}, 2, "Pinned|6|-|-");
}

static void assert_weights(const TpnNet *net, const char *expected)
{
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    const TpnLink *link = incidence->by_transition;
    g_autofree char *text = g_strdup_printf("%" PRId64 " %" PRId64 " %" PRId64 " %" PRId64,
                                            link->takes, link->gives, link->reads, link->inhibits);
    g_assert_cmpstr(text, ==, expected);
}

static void test_kinds_of_arc(void)
{
    g_autoptr(TpnNet) net = test_net("fire t 1 - a*2 > a*3");
    g_autoptr(TpnSelection) joint = tpn_selection_new();
    tpn_selection_toggle_joint(joint, (TpnJoint){0, 0});
    tpn_set_arc_kind(net, joint, TPN_ARC_READ);
    tpn_reverse_arcs(net, joint);
    assert_weights(net, "0 0 2 0");
    g_assert_false(tpn_field_set(TPN_FIELD_READS, net, (TpnSubject){joint}, "0", NULL));
    g_assert_true(tpn_field_set(TPN_FIELD_INHIBITS, net, (TpnSubject){joint}, "5", NULL));
    tpn_draw_stroke(net, &(TpnStroke){0, 1, .entity = TPN_NONE});
    assert_weights(net, "1 0 2 5");
    tpn_reverse_arcs(net, joint);
    assert_weights(net, "0 1 2 5");
    g_assert_cmpint(tpn_selection_arc_kind(joint, net), ==, -1);
    tpn_set_arc_kind(net, joint, TPN_ARC_INHIBITOR);
    assert_weights(net, "0 0 0 5");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/hours/shifts", test_shifts);
    g_test_add_func("/hours/plain-periods", test_plain_periods);
    g_test_add_func("/hours/dragging", test_dragging);
    g_test_add_func("/hours/a-machine-passes-its-hours-on", test_a_machine_passes_its_hours_on);
    g_test_add_func("/hours/records-stay-before-now", test_records_stay_before_now);
    g_test_add_func("/hours/a-shorter-step-keeps-all-times", test_a_shorter_step_keeps_all_times);
    g_test_add_func("/hours/pasting", test_pasting);
    g_test_add_func("/hours/kinds-of-arc", test_kinds_of_arc);
    return g_test_run();
}
