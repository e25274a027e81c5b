/* What has keys of its own in place of a gesture, by real key events. */
#include "hands.h"

static TokenplanWindow *open_shop(void)
{
    g_autofree char *path = test_project_path("tests/data/small/flow-shop-3x2.tpn.json");
    TokenplanWindow *window = open_window(path);
    take_window(window);
    return window;
}

static const GArray *bends_of_selection(const TokenplanContent *content)
{
    const TpnJoint *joint = tpn_element_at(content->selection->joints, 0);
    for (guint a = 0; a < content->net->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(content->net, a);
        if (arc->place == joint->place && arc->transition == joint->transition)
            return arc->bends;
    }
    g_assert_not_reached();
}

static void test_bends(void)
{
    TokenplanWindow *window = open_shop();
    const TokenplanContent *content = content_of(window);
    activate(window, "select::J1.p0");
    double level = node_named("J1.p0")->position.y;
    press_keys("w Up Up");
    g_assert_cmpuint(bends_of_selection(content)->len, ==, 1);
    g_assert_cmpfloat(g_array_index(bends_of_selection(content), TpnPoint, 0).y, ==, level - 20);
    press_keys("Down Down");
    g_assert_null(bends_of_selection(content));

    press_keys("shift+Up b shift+Down shift+b Up");
    const GArray *bends = bends_of_selection(content);
    g_assert_cmpuint(bends->len, ==, 2);
    g_assert_cmpfloat(g_array_index(bends, TpnPoint, 0).y, ==, level - 60);
    g_assert_cmpfloat(g_array_index(bends, TpnPoint, 1).y, ==, level + 25);
    press_keys("ctrl+z");
    g_assert_null(bends_of_selection(content));
    destroy(window);
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the widget tree */
static GtkWidget *find_menu_button(GtkWidget *widget)
{
    GtkWidget *found = GTK_IS_MENU_BUTTON(widget) && gtk_widget_get_mapped(widget) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && found == NULL;
         child = gtk_widget_get_next_sibling(child))
        found = find_menu_button(child);
    return found;
}

static void test_solving_leaves_a_menu_button(void)
{
    TokenplanWindow *window = open_shop();
    GtkWidget *button = find_menu_button(gtk_window_get_child(GTK_WINDOW(window)));
    g_assert_true(gtk_widget_grab_focus(button));
    solve(window);
    g_assert_false(gtk_widget_is_ancestor(gtk_window_get_focus(GTK_WINDOW(window)), button));
    destroy(window);
}

/* Two jobs of 3 and 2 on one machine, the second taking both of its tokens. */
static void test_drawing_from_the_list(void)
{
    g_autofree char *path = save_scratch("empty.tpn.json", tpn_net_new());
    TokenplanWindow *window = open_window(path);
    const TokenplanContent *content = content_of(window);
    take_window(window);
    press_keys("s n shift+F9 n 3 Return n Up u Return 2 Return");
    press_keys("Escape n n 2 Return n Up u End Return");
    press_keys("Tab End 2 Tab 2 Return");
    g_assert_true(
        GTK_IS_LIST_VIEW(gtk_widget_get_parent(gtk_window_get_focus(GTK_WINDOW(window)))));
    g_assert_cmpuint(content->net->entities->len, ==, 2);
    g_assert_cmpuint(content->net->arcs->len, ==, 8);
    g_assert_cmpuint(content->problems->len, ==, 0);
    press_keys("F5");
    wait_until(content->schedule != NULL && !content->is_solving);
    /* They cannot share the machine, so the shorter goes first: 2 + 5. */
    g_assert_cmpint(content->schedule->value, ==, 7);
    destroy(window);
}

static void test_lists_share_the_selection(void)
{
    TokenplanWindow *window = open_shop();
    const TokenplanContent *content = content_of(window);
    activate(window, "select::J2.op1.M1");
    press_keys("shift+F9 shift+Down");
    g_assert_cmpuint(tpn_selection_count_nodes(content->selection), ==, 2);
    g_assert_true(tpn_selection_has_node(content->selection, content->net,
                                         tpn_net_find_node(content->net, "J2.p1")));
    press_keys("ctrl+a Delete");
    g_assert_cmpuint(content->net->places->len, ==, 0);
    press_keys("ctrl+z shift+F9");

    solve(window);
    press_keys("ctrl+shift+a ctrl+2 F6 1 1 End Up");
    g_assert_cmpuint(content->selected_subnet, ==, 1);
    press_keys("End");
    g_assert_cmpuint(content->selected_subnet, ==, 0);
    press_keys("shift+Tab shift+F6 Left Return");
    g_assert_cmpuint(content->selected_glyph, ==, tpn_net_find_node(content->net, "J1.op2.M2"));
    g_assert_cmpfloat(tokenplan_player_get_time(player_of(window)), ==, 5);
    destroy(window);
}

static void test_deleting_an_entity_keeps_colors(void)
{
    TokenplanWindow *window = open_shop();
    const TpnNet *net = content_of(window)->net;
    TpnColor before = tpn_subnet_color(net, 2);
    activate(window, "select::J1");
    press_keys("Delete");
    g_assert_cmpuint(net->entities->len, ==, 2);
    TpnColor after = tpn_subnet_color(net, 1);
    g_assert_cmpfloat_with_epsilon(after.red, before.red, 1e-6);
    g_assert_cmpfloat_with_epsilon(after.blue, before.blue, 1e-6);
    press_keys("ctrl+z");
    g_assert_null(tpn_net_entity(net, 2)->color);
    destroy(window);
}

static void test_space_plays_after_a_click_on_solve(void)
{
    TokenplanWindow *window = open_shop();
    activate(window, "select::J1.op1.M1");
    click_at(at_text("Solve"));
    wait_until(content_of(window)->schedule != NULL && !content_of(window)->is_solving);
    g_assert_cmpuint(content_of(window)->selected_subnet, ==, TPN_NONE);
    press_keys("ctrl+l space");
    g_assert_true(tokenplan_player_is_playing(player_of(window)));
    destroy(window);
}

int main(int argc, char **argv)
{
    start_application(&argc, &argv);
    g_test_add_func("/keys/bends", test_bends);
    g_test_add_func("/keys/deleting-an-entity-keeps-colors", test_deleting_an_entity_keeps_colors);
    g_test_add_func("/keys/space-plays-after-a-click-on-solve",
                    test_space_plays_after_a_click_on_solve);
    g_test_add_func("/keys/lists-share-the-selection", test_lists_share_the_selection);
    g_test_add_func("/keys/drawing-from-the-list", test_drawing_from_the_list);
    g_test_add_func("/keys/solving-leaves-a-menu-button", test_solving_leaves_a_menu_button);
    return run_tests_and_quit();
}
