/* Draws the shop of three jobs on two machines from nothing, and solves it. */
#include "hands.h"

static gint64 read_optimum(void)
{
    g_autofree char *path = test_project_path("tests/data/small/optimum.tsv");
    g_autofree char *table = test_file_text(path);
    const char *key = "flow-shop-3x2\ttotal-tardiness\t";
    assert_contains(table, key);
    return g_ascii_strtoll(strstr(table, key) + strlen(key), NULL, 10);
}

static TokenplanWindow *open_empty_net(TpnObjective objective, char **path)
{
    TpnNet *net = tpn_net_new();
    net->objective = objective;
    *path = save_scratch("shop.tpn.json", net);
    TokenplanWindow *window = open_window(*path);
    take_window(window);
    return window;
}

/* The list is a window of its own, which takes a moment to open. */
static void choose_tardiness(TokenplanWindow *window)
{
    click_at(at_text("Total completion time"));
    wait_until(shows_text(window, "Total tardiness"));
    let_it_draw(window);
    press_keys("End Up Up");
    press_keys("Return");
    wait_until(content_of(window)->net->objective == TPN_OBJECTIVE_TOTAL_TARDINESS);
}

static void solve_save_and_reopen(TokenplanWindow *window, const char *path)
{
    const TokenplanContent *content = content_of(window);
    g_assert_cmpuint(content->problems->len, ==, 0);
    g_assert_cmpuint(content->net->entities->len, ==, 3);
    g_assert_cmpuint(content->decomposition->resources->len, ==, 2);
    g_assert_cmpuint(content->net->arcs->len, ==, 24);
    press_keys("ctrl+Return");
    wait_until(content->net->schedules->len == 1 && !content->is_solving);
    press_keys("ctrl+s");
    wait_until(!content->is_modified);
    destroy(window);

    window = open_window(path);
    g_assert_nonnull(content_of(window)->timeline);
    g_assert_false(content_of(window)->schedule->is_out_of_date);
    g_assert_cmpint(content_of(window)->schedule->value, ==, read_optimum());
    destroy(window);
}

/* Each job in another way: with the handle, with drags to empty space, and from place to place. */
static void draw_jobs(void)
{
    click_at(on_canvas(120, 220));
    click_at(beside_node("p1", 29, 0));
    press_keys("3 Return");
    click_at(beside_node("t1", 26, 0));
    click_at(beside_node("p2", 29, 0));
    press_keys("2 Return");
    click_at(beside_node("t2", 26, 0));

    click_at(beside_node("p1", 0, 110));
    click_at(at_text("Arc"));
    const char *const chain[] = {"p4", "t3", "p5", "t4"};
    for (gsize n = 0; n < G_N_ELEMENTS(chain); n++)
        drag(at_node(chain[n]), beside_node(chain[n], 100, 0));
    press_keys("s");
    double_click_at(at_node("t4"));
    press_keys("4 Return p");

    for (int n = 0; n < 3; n++)
        click_at(beside_node("p4", 240 * n, 110));
    press_keys("a");
    drag(at_node("p7"), at_node("p8"));
    drag(at_node("p8"), at_node("p9"));
    press_keys("s");
    drag(beside_node("t5", -30, 50), beside_node("t6", 30, -25));
    press_keys("2 Return");
}

static void test_with_the_pointer(void)
{
    g_autofree char *path = NULL;
    TokenplanWindow *window = open_empty_net(TPN_OBJECTIVE_TOTAL_COMPLETION, &path);
    draw_jobs();
    g_assert_cmpuint(transition_named("t4")->entity, ==, 1);
    g_assert_cmpuint(transition_named("t6")->entity, ==, TPN_NONE);
    g_assert_true(shows_text(window, "belongs to no entity"));
    press_keys("e");
    g_assert_cmpuint(transition_named("t6")->entity, ==, 2);
    activate(window, "mend(0)");
    activate(window, "mend(0)");

    press_keys("r");
    click_at(at_node("t1"));
    click_at(at_node("t3"));
    click_at(at_node("t5"));
    click_at(beside_node("t2", 120, -100));
    drag(at_node("M2"), at_node("t2"));
    drag(at_node("t4"), at_node("M2"));
    click_at(at_node("t6"));

    const char *const dues[][2] = {{"J1", "6 Return"}, {"J2", "5 Return"}, {"J3", "7 Return"}};
    for (gsize d = 0; d < G_N_ELEMENTS(dues); d++) {
        click_at(at_text(dues[d][0]));
        TpnPoint label = at_text("Due");
        click_at((TpnPoint){label.x + 100, label.y});
        press_keys(dues[d][1]);
    }
    press_keys("Escape Escape");
    choose_tardiness(window);
    solve_save_and_reopen(window, path);
}

static void find_and_type(const char *name, const char *keys)
{
    press_keys("ctrl+f");
    send_events("type %s", name);
    press_keys("Return");
    press_keys(keys);
}

static void test_with_keys_alone(void)
{
    g_autofree char *path = NULL;
    TokenplanWindow *window = open_empty_net(TPN_OBJECTIVE_TOTAL_TARDINESS, &path);
    press_keys("n n 3 Return u Return ctrl+Down n n 2 Return u Return ctrl+Down n");
    find_and_type("J1", "6 Return ctrl+d");
    press_keys("5 Return");
    find_and_type("t3", "1 Return ctrl+Right ctrl+Right 4 Return");

    press_keys("ctrl+shift+a n n 2 Return u");
    find_and_type("M1", "Return");
    find_and_type("t5", "n n 2 Return n ctrl+Left u");
    find_and_type("M2", "Return");
    find_and_type("J3", "7 Return");
    solve_save_and_reopen(window, path);
}

int main(int argc, char **argv)
{
    start_application(&argc, &argv);
    g_test_add_func("/drawing/with-the-pointer", test_with_the_pointer);
    g_test_add_func("/drawing/with-keys-alone", test_with_keys_alone);
    return run_tests_and_quit();
}
