#include "tokenplan-document-files.h"
#include "tokenplan-examples.h"
#include "tokenplan-search-plot.h"
#include "tpn-checker.h"
#include "tpn-net-file.h"
#include "window-driver.h"

static void test_examples_solve_and_play(void)
{
    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    let_it_draw(window);
    for (const TokenplanExample *example = tokenplan_examples; example->name != NULL; example++)
        g_assert_true(shows_text(window, example->title) && shows_text(window, example->lesson));
    for (const TokenplanExample *example = tokenplan_examples; example->name != NULL; example++) {
        g_autofree char *open = g_strconcat("open-example::", example->name, NULL);
        TokenplanWorkspace *before = tokenplan_window_get_workspace(window);
        activate(window, open);
        if (before != NULL)
            answer("not saved", "discard");
        wait_until(tokenplan_window_get_workspace(window) != before);
        g_assert_cmpuint(content_of(window)->problems->len + content_of(window)->warnings->len, ==,
                         0);
        g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "play"));

        activate(window, "time-limit(9999.0)");
        activate(window, "solve");
        wait_until(content_of(window)->timeline != NULL);
        if (content_of(window)->is_solving)
            activate(window, "stop");
        wait_until(!content_of(window)->is_solving);
        let_it_draw(window);
        g_assert_true(shows_text(window, "Ends at"));
        g_assert_true(
            tpn_check_schedule(content_of(window)->net, content_of(window)->schedule, NULL, NULL));
        g_assert_cmpint(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "edit-floor"), ==,
                        g_str_equal(example->name, "warehouse"));
        activate(window, "play");
        wait_until(tokenplan_player_get_time(player_of(window)) > 0);
        const char *const views[] = {"show-subnets", "chart-rows::entities", "zoom-in", "zoom-fit",
                                     "show-sidebar"};
        for (gsize v = 0; v < G_N_ELEMENTS(views); v++) {
            activate(window, views[v]);
            let_it_draw(window);
        }
    }
    destroy(window);
}

static void test_player(void)
{
    g_autofree char *path =
        save_scratch("net", test_net("place a tokens=1; place b target=1; fire t 9 A a > b"));
    TokenplanWindow *window = open_window(path);
    solve(window);
    TokenplanPlayer *player = player_of(window);
    activate(window, "seek(8.9)");
    let_it_draw(window);
    g_assert_cmpfloat(tokenplan_player_get_time(player), ==, 8.9);
    activate(window, "play");
    wait_until(!tokenplan_player_is_playing(player));
    g_assert_cmpfloat(tokenplan_player_get_time(player), ==, 9);

    activate(window, "play");
    g_assert_cmpfloat(tokenplan_player_get_time(player), ==, 0);
    activate(window, "play");
    let_it_draw(window);
    g_assert_cmpfloat(tokenplan_player_get_time(player), ==, 0);
    destroy(window);
}

static void test_stop_keeps_the_best_and_save_keeps_it(void)
{
    g_autofree char *path = save_scratch("shop.tpn.json", test_flow_shop(1, 150, 5, 1));
    TokenplanWindow *window = open_window(path);
    activate(window, "time-limit(9999.0)");
    activate(window, "method::dpn");
    activate(window, "solve");
    wait_until(content_of(window)->timeline != NULL && shows_text(window, "Tentative Plan"));
    g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "play"));
    activate(window, "stop");
    wait_until(!content_of(window)->is_solving);
    g_assert_true(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "play"));
    g_assert_true(content_of(window)->is_modified);
    gint64 value = content_of(window)->schedule->value;
    activate(window, "save");
    g_assert_false(content_of(window)->is_modified);
    destroy(window);

    window = open_window(path);
    g_assert_cmpuint(content_of(window)->net->schedules->len, ==, 1);
    g_assert_cmpint(content_of(window)->schedule->value, ==, value);
    g_assert_true(shows_text(window, "Total tardiness"));
    /* Closing in the middle of a search ends it. */
    activate(window, "time-limit(9999.0)");
    activate(window, "solve");
    destroy(window);
}

static void test_broken_file_leaves_the_document(void)
{
    g_autofree char *path = test_scratch_file("shop.csv", "job,A,Notes\nJ,2,x\n");
    g_autofree char *broken = test_scratch_file("broken", "{\"format\": \"tokenplan-net\", \"vers");
    TokenplanWindow *window = open_window(path);
    solve(window);
    activate(window, "show-warnings");
    answer("“Notes” is of no use", "close");
    g_autoptr(GString) before = tpn_net_file_write(content_of(window)->net);
    start_opening(window, broken);
    answer("broken:1: the file is cut short", "close");
    g_autoptr(GString) after = tpn_net_file_write(content_of(window)->net);
    g_assert_cmpstr(after->str, ==, before->str);
    g_assert_true(content_of(window)->is_modified);

    g_autoptr(GFile) source = g_file_new_for_path(path);
    g_autoptr(GError) error = NULL;
    g_assert_null(content_of(window)->file);
    g_assert_false(tokenplan_document_save(
        tokenplan_workspace_get_document(tokenplan_window_get_workspace(window)), source, &error));
    assert_contains(error->message, "imported from");
    destroy(window);
}

static void test_closing_asks(void)
{
    g_autofree char *path = save_scratch("net", test_flow_shop(1, 2, 2, 1));
    TokenplanWindow *window = open_window(path);
    solve(window);
    activate(window, "close");
    answer("not saved", "cancel");
    g_assert_nonnull(gtk_application_get_windows(application));
    g_action_group_activate_action(G_ACTION_GROUP(application), "quit", NULL);
    answer("not saved", "save");
    g_assert_null(gtk_application_get_windows(application));
    g_autoptr(TpnNet) saved = test_load(path);
    g_assert_true(tpn_check_schedule(saved, saved->schedules->pdata[0], NULL, NULL));
}

static void test_stale_and_failed_plans(void)
{
    TpnNet *net =
        test_net("place a tokens=1; place b target=1; fire s 1 A a > b; fire t 1 B a > b");
    g_ptr_array_add(net->schedules, test_schedule("s@0"));
    g_ptr_array_add(net->schedules, test_schedule("gone@0"));
    g_autofree char *path = save_scratch("net", net);
    TokenplanWindow *window = open_window(path);
    g_assert_true(shows_text(window, "no longer fits the net: the net has no transition “gone”"));
    g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "play"));
    activate(window, "show-schedule(0)");
    activate(window, "play");
    destroy(window);

    g_autofree char *stuck =
        save_scratch("stuck", test_net("place a tokens=1; place b target=2; fire s 1 A a > b"));
    window = open_window(stuck);
    solve(window);
    g_assert_true(shows_text(window, "No Plan Is Possible"));
    g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "play"));
    destroy(window);
}

static void assert_plot_says(TpnObjective objective, const char *part)
{
    g_autoptr(TokenplanSearchPlot) plot =
        g_object_ref_sink(g_object_new(TOKENPLAN_TYPE_SEARCH_PLOT, NULL));
    tokenplan_search_plot_begin(plot, 1, objective, &(TpnTimeScale){TPN_UNIT_MINUTE, 1});
    tokenplan_search_plot_add(plot, 0.1, 7, 1);
    tokenplan_search_plot_add(plot, 0.2, 4, 2);
    assert_contains(gtk_widget_get_tooltip_text(GTK_WIDGET(plot)), part);
}

static void test_late_jobs_are_counted(void)
{
    TpnNet *net = test_net("place a tokens=1; place b target=1; fire s 5 A a > b");
    tpn_net_entity(net, 0)->due = 2;
    g_autofree char *path = save_scratch("late", net);
    TokenplanWindow *window = open_window(path);
    activate(window, "objective::late-jobs");
    solve(window);
    g_assert_cmpint(content_of(window)->objective, ==, TPN_OBJECTIVE_LATE_JOBS);
    g_assert_cmpint(content_of(window)->schedule->value, ==, 1);
    activate(window, "objective::max-tardiness");
    solve(window);
    g_assert_cmpint(content_of(window)->schedule->value, ==, 3);
    destroy(window);
    assert_plot_says(TPN_OBJECTIVE_LATE_JOBS, "from 7 to 4. No plan can be below 2 (");
    assert_plot_says(TPN_OBJECTIVE_MAX_TARDINESS, "from 7 min to 4 min.");
}

static void test_method_that_cannot_run(void)
{
    TpnNet *net = test_net("place a tokens=1; place b target=1; fire s 5 A a > b");
    net->now = 3;
    g_autofree char *path = save_scratch("later", net);
    TokenplanWindow *window = open_window(path);
    activate(window, "method::dpn");
    solve(window);
    g_assert_cmpint(content_of(window)->schedule->status, ==, TPN_STATUS_UNKNOWN);
    g_assert_false(content_of(window)->is_modified);
    g_assert_true(shows_text(window, content_of(window)->schedule->reason));
    wait_until(shows_text(window, "Use the Automatic Method"));
    activate(window, "solve-with::auto");
    wait_until(!content_of(window)->is_solving);
    g_assert_cmpint(content_of(window)->schedule->value, ==, 8);
    destroy(window);
}

int main(int argc, char **argv)
{
    start_application(&argc, &argv);
    g_test_add_func("/window/examples-solve-and-play", test_examples_solve_and_play);
    g_test_add_func("/window/player", test_player);
    g_test_add_func("/window/stop-keeps-the-best-and-save-keeps-it",
                    test_stop_keeps_the_best_and_save_keeps_it);
    g_test_add_func("/window/broken-file-leaves-the-document",
                    test_broken_file_leaves_the_document);
    g_test_add_func("/window/closing-asks", test_closing_asks);
    g_test_add_func("/window/stale-and-failed-plans", test_stale_and_failed_plans);
    g_test_add_func("/window/late-jobs-are-counted", test_late_jobs_are_counted);
    g_test_add_func("/window/method-that-cannot-run", test_method_that_cannot_run);
    return run_tests_and_quit();
}
