#include "hands.h"
#include "tpn-net-file.h"

static TokenplanWindow *open_shop(const char *name)
{
    g_autofree char *source = test_project_path("tests/data/small/flow-shop-3x2.tpn.json");
    g_autofree char *path = save_scratch(name, test_load(source));
    TokenplanWindow *window = open_window(path);
    take_window(window);
    return window;
}

static char *file_of(TokenplanWindow *window)
{
    return g_string_free(tpn_net_file_write(content_of(window)->net), FALSE);
}

/* The last gesture is the only step, and undoing it gives the file as it was opened. */
static void undo_only_step(TokenplanWindow *window, const char *label, const char *first)
{
    g_assert_cmpstr(content_of(window)->undo_label, ==, label);
    g_assert_true(content_of(window)->is_modified);
    press_keys("ctrl+z");
    g_assert_null(content_of(window)->undo_label);
    g_assert_false(content_of(window)->is_modified);
    g_autofree char *file = file_of(window);
    g_assert_cmpstr(file, ==, first);
}

static void test_one_step_each(void)
{
    TokenplanWindow *window = open_shop("shop.tpn.json");
    const TokenplanContent *content = content_of(window);
    g_autofree char *first = file_of(window);
    TpnPoint before = node_named("J3.p2")->position;
    start_drag(at_node("J3.p2"), beside_node("J3.p2", 43, 22));
    press_keys("Escape");
    send_events("mousemove_relative 9 9 mouseup 1");
    g_assert_null(content->undo_label);

    drag(at_node("J3.p2"), beside_node("J3.p2", 43, 22));
    TpnPoint after = node_named("J3.p2")->position;
    g_assert_cmpfloat_with_epsilon(after.x, before.x + 43, 7);
    g_assert_cmpfloat(fmod(after.x, TPN_GRID), ==, 0);
    undo_only_step(window, "Move", first);

    press_keys("Right Right shift+Down");
    g_assert_cmpfloat(node_named("J3.p2")->position.x, ==, before.x + 20);
    undo_only_step(window, "Nudge", first);

    TpnPoint wire = tpn_point_mix(at_node("J3.p0"), at_node("J3.op1.M1"), 0.6);
    drag(wire, (TpnPoint){wire.x, wire.y + 40});
    g_assert_nonnull(tpn_net_arc(content->net, 16)->bends);
    undo_only_step(window, "Bend Arc", first);

    drag(at_node("J1.op2.M2"), at_text("J3"));
    g_assert_cmpuint(transition_named("J1.op2.M2")->entity, ==, 2);
    undo_only_step(window, "Assign to Entity", first);

    press_keys("F2 S a w Return");
    g_assert_cmpstr(node_named("J1.op2.M2")->name, ==, "Saw");
    undo_only_step(window, "Rename", first);

    press_keys("7 period 5");
    g_assert_cmpint(transition_named("J1.op2.M2")->duration, ==, 15);
    press_keys("x");
    g_assert_true(shows_text(window, "Enter a number"));
    g_assert_cmpint(transition_named("J1.op2.M2")->duration, ==, 2);
    press_keys("BackSpace BackSpace");
    g_assert_cmpint(transition_named("J1.op2.M2")->duration, ==, 7);
    press_keys("Escape");
    g_assert_null(content->undo_label);

    press_keys("ctrl+a Delete");
    g_assert_cmpuint(content->net->places->len + content->net->arcs->len, ==, 0);
    undo_only_step(window, "Delete", first);
    destroy(window);
}

static void test_subnets(void)
{
    TokenplanWindow *window = open_shop("shop.tpn.json");
    g_autofree char *first = file_of(window);
    press_keys("ctrl+e");
    TpnPoint resource = node_named("M1")->position;
    TpnPoint wanted = beside_node("M1", -40, 0);
    drag(at_node("M1"), wanted);
    g_assert_cmpfloat(tpn_distance(at_node("M1"), wanted), <, 16);
    g_assert_cmpfloat(node_named("M1")->position.x, ==, resource.x);
    undo_only_step(window, "Move", first);

    press_keys("2 Return");
    g_assert_cmpint(tpn_net_place(content_of(window)->net, 0)->tokens, ==, 2);
    undo_only_step(window, "Set Tokens", first);

    drag(at_node("J1.op2.M2"), beside_node("J2.p2", 0, -45));
    g_assert_cmpuint(transition_named("J1.op2.M2")->entity, ==, 1);
    undo_only_step(window, "Assign to Entity", first);
    destroy(window);
}

static void test_between_windows(void)
{
    TokenplanWindow *source = open_shop("source.tpn.json");
    click_at(at_node("J2.p1"));
    press_keys("l ctrl+c");
    TokenplanWindow *window = open_shop("other.tpn.json");
    g_autofree char *first = file_of(window);
    press_keys("ctrl+v");
    wait_until(content_of(window)->undo_label != NULL);
    g_assert_cmpint(transition_named("J4.op2.M2")->duration, ==, 4);
    g_assert_cmpuint(content_of(window)->decomposition->place_users[0], ==, 4);
    undo_only_step(window, "Paste", first);
    destroy(window);
    destroy(source);
}

static gboolean can(TokenplanWindow *window, const char *action)
{
    return g_action_group_get_action_enabled(G_ACTION_GROUP(window), action);
}

static void test_schedules_go_out_of_date(void)
{
    TokenplanWindow *window = open_shop("shop.tpn.json");
    const TokenplanContent *content = content_of(window);
    solve(window);
    activate(window, "select('M1')");
    press_keys("Left");
    g_assert_false(content->schedule->is_out_of_date);
    press_keys("2 Return");
    g_assert_true(content->schedule->is_out_of_date);
    g_assert_true(can(window, "play"));
    press_keys("Delete");
    activate(window, "select('J1.op1.M1')");
    press_keys("Delete");
    g_assert_null(content->timeline);
    g_assert_false(can(window, "play"));
    press_keys("ctrl+z ctrl+z ctrl+z");
    g_assert_false(content->schedule->is_out_of_date);

    guint64 changes = content->change_count;
    tokenplan_player_set_speed(player_of(window), 1e-3);
    activate(window, "play");
    press_keys("Delete ctrl+z Right 5");
    drag(at_node("M1"), beside_node("M1", 40, 0));
    g_assert_cmpuint(content->change_count, ==, changes);
    activate(window, "play");
    g_assert_true(can(window, "delete"));
    destroy(window);
}

static void test_detect_and_tidy(void)
{
    g_autofree char *path = save_scratch(
        "plain.tpn.json",
        test_net("place M tokens=1; place a tokens=1; place b tokens=1; place x target=1;"
                 "place y target=1; fire t 1 - a M > x M; fire u 1 - b M > y M"));
    TokenplanWindow *window = open_window(path);
    take_window(window);
    g_autofree char *first = file_of(window);
    click_at(at_text("Detect Entities"));
    g_assert_cmpuint(content_of(window)->net->entities->len, ==, 2);
    g_assert_true(shows_text(window, "Decomposes"));
    activate(window, "select('t')");
    activate(window, "nudge((30, 0))");
    activate(window, "tidy-up");
    g_assert_cmpfloat(node_named("t")->position.x, ==, node_named("u")->position.x);
    g_assert_cmpstr(content_of(window)->undo_label, ==, "Tidy Up");
    activate(window, "undo");
    activate(window, "undo");
    undo_only_step(window, "Detect Entities", first);
    destroy(window);
}

static void test_token_game(void)
{
    TokenplanWindow *window = open_shop("shop.tpn.json");
    click_at(at_text("Token Game"));
    click_at(at_node("J2.op1.M1"));
    click_at(at_node("J1.op1.M1"));
    g_assert_true(shows_text(window, "waits for tokens in “M1”"));
    g_assert_false(can(window, "add-next"));
    press_keys("Right Left");
    g_assert_true(shows_text(window, "Time 0"));
    /* From here on, whatever is enabled fires in the order of the net. */
    press_keys("Right Down Return Down Return Right Down Return Right Down Return Right Right");
    press_keys("Down Return Right");
    g_assert_true(shows_text(window, "Finished. Total tardiness: 3"));
    click_at(at_text("Keep as Schedule"));
    g_assert_cmpuint(content_of(window)->net->schedules->len, ==, 1);
    g_assert_cmpint(content_of(window)->schedule->value, ==, 3);
    g_assert_true(can(window, "play") && can(window, "add-next"));
    destroy(window);
}

/* Closing must let go of the document whatever is open or under way. */
static void test_closing_midway(void)
{
    const char *const keys[] = {"ctrl+Right 4", "ctrl+t Down Return Right", "ctrl+Right c ctrl+f",
                                "ctrl+Right Menu"};
    for (gsize k = 0; k < G_N_ELEMENTS(keys); k++) {
        TokenplanWindow *window = open_shop("shop.tpn.json");
        press_keys(keys[k]);
        g_assert_false(tpn_selection_is_empty(content_of(window)->selection));
        destroy(window);
    }
}

static gboolean shows_tooltip(TokenplanWindow *window)
{
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(window)); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        if (g_str_equal(G_OBJECT_TYPE_NAME(child), "GtkTooltipWindow"))
            return gtk_widget_get_mapped(child);
    return FALSE;
}

static void test_tooltip_goes_with_its_node(void)
{
    TokenplanWindow *window = open_shop("shop.tpn.json");
    TpnPoint node = at_node("J3.p2");
    send_events("mousemove %.0f %.0f", node.x, node.y);
    wait_until(shows_tooltip(window));
    for (int step = 0; step < 6; step++)
        activate(window, "zoom-out");
    wait_until(!shows_tooltip(window));
    destroy(window);
}

int main(int argc, char **argv)
{
    start_application(&argc, &argv);
    g_test_add_func("/gestures/one-step-each", test_one_step_each);
    g_test_add_func("/gestures/subnets", test_subnets);
    g_test_add_func("/gestures/between-windows", test_between_windows);
    g_test_add_func("/gestures/schedules-go-out-of-date", test_schedules_go_out_of_date);
    g_test_add_func("/gestures/detect-and-tidy", test_detect_and_tidy);
    g_test_add_func("/gestures/token-game", test_token_game);
    g_test_add_func("/gestures/tooltip-goes-with-its-node", test_tooltip_goes_with_its_node);
    g_test_add_func("/gestures/closing-midway", test_closing_midway);
    return run_tests_and_quit();
}
