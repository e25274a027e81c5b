#include "test-support.h"
#include "tokenplan-application.h"
#include "tokenplan-examples.h"
#include "tokenplan-shop-dialog.h"
#include "tokenplan-window.h"
#include "tpn-checker.h"
#include "tpn-net-file.h"
#include "tpn-save.h"
#include "tpn-table-header.h"

/* The test's time limit ends a wait that is never answered. */
#define wait_until(condition)                                                                      \
    while (!(condition))                                                                           \
    g_main_context_iteration(NULL, TRUE)

static GtkApplication *application;

static const TokenplanContent *content_of(TokenplanWindow *window)
{
    return tokenplan_document_content(
        tokenplan_workspace_get_document(tokenplan_window_get_workspace(window)));
}

static TokenplanPlayer *player_of(TokenplanWindow *window)
{
    return tokenplan_workspace_get_player(tokenplan_window_get_workspace(window));
}

static void activate(TokenplanWindow *window, const char *detailed_name)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    g_assert_true(g_action_parse_detailed_name(detailed_name, &name, &target, NULL));
    g_assert_true(g_action_group_get_action_enabled(G_ACTION_GROUP(window), name));
    g_action_group_activate_action(G_ACTION_GROUP(window), name, target);
}

static void let_it_draw(TokenplanWindow *window)
{
    wait_until(gtk_widget_get_mapped(GTK_WIDGET(window)));
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    gint64 frame = gdk_frame_clock_get_frame_counter(clock);
    gdk_frame_clock_begin_updating(clock);
    wait_until(gdk_frame_clock_get_frame_counter(clock) > frame + 2);
    gdk_frame_clock_end_updating(clock);
}

static void start_opening(TokenplanWindow *window, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    tokenplan_window_open(window, file);
}

static TokenplanWindow *open_window(const char *path)
{
    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    start_opening(window, path);
    wait_until(tokenplan_window_get_workspace(window) != NULL);
    let_it_draw(window);
    return window;
}

static char *save_scratch(const char *name, TpnNet *net)
{
    char *path = test_scratch_file(name, NULL);
    g_assert_true(tpn_save_net(path, net, NULL));
    tpn_net_free(net);
    return path;
}

static void solve(TokenplanWindow *window)
{
    activate(window, "solve");
    wait_until(!content_of(window)->is_solving);
    let_it_draw(window);
}

static gpointer find_dialog(GType type)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (GList *item = windows; item != NULL; item = item->next)
        if (G_TYPE_CHECK_INSTANCE_TYPE(item->data, type) && gtk_widget_get_visible(item->data))
            return item->data;
    return NULL;
}

static void answer(const char *body_part, const char *response)
{
    wait_until(find_dialog(ADW_TYPE_MESSAGE_DIALOG) != NULL);
    g_autoptr(AdwMessageDialog) dialog = g_object_ref(find_dialog(ADW_TYPE_MESSAGE_DIALOG));
    assert_contains(adw_message_dialog_get_body(dialog), body_part);
    adw_message_dialog_response(dialog, response);
    gtk_window_destroy(GTK_WINDOW(dialog));
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the widget tree */
static gboolean shows_text(gpointer widget, const char *part)
{
    gboolean found = GTK_IS_LABEL(widget) && strstr(gtk_label_get_text(widget), part) != NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        found |= gtk_widget_get_mapped(child) && shows_text(child, part);
    return found;
}

/* Also checks that the window lets go of its document. */
static void destroy(TokenplanWindow *window)
{
    gpointer document = tokenplan_workspace_get_document(tokenplan_window_get_workspace(window));
    g_object_add_weak_pointer(document, &document);
    gtk_window_destroy(GTK_WINDOW(window));
    wait_until(document == NULL);
}

static void test_examples_solve_and_play(void)
{
    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    let_it_draw(window);
    g_assert_true(shows_text(window, "Machine Shop"));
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

        solve(window);
        g_assert_true(shows_text(window, "Ends at"));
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
    activate(window, "solve");
    wait_until(content_of(window)->timeline != NULL);
    let_it_draw(window);
    g_assert_true(content_of(window)->is_solving && shows_text(window, "conflicts left"));
    activate(window, "stop");
    wait_until(!content_of(window)->is_solving);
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
    solve(window);
    g_assert_true(shows_text(window, "No Plan Was Found"));
    g_assert_false(content_of(window)->is_modified);
    activate(window, "show-schedule(0)");
    activate(window, "play");
    destroy(window);
}

static gpointer part_of(GtkWidget *dialog, const char *id)
{
    return gtk_widget_get_template_child(dialog, G_OBJECT_TYPE(dialog), id);
}

static GtkWidget *wait_for_preview(const char *report)
{
    wait_until(find_dialog(TOKENPLAN_TYPE_IMPORT_DIALOG) != NULL);
    GtkWidget *dialog = find_dialog(TOKENPLAN_TYPE_IMPORT_DIALOG);
    wait_until(strstr(gtk_label_get_text(part_of(dialog, "report")), report) != NULL);
    return dialog;
}

static void choose_role(GtkWidget *dialog, int column, TpnColumnRole role)
{
    GtkWidget *grid = gtk_viewport_get_child(part_of(dialog, "grid_holder"));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(gtk_grid_get_child_at(GTK_GRID(grid), column, 0)),
                               role);
}

static void accept_preview(TokenplanWindow *window, GtkWidget *dialog)
{
    TokenplanWorkspace *before = tokenplan_window_get_workspace(window);
    wait_until(gtk_widget_get_sensitive(part_of(dialog, "accept_button")));
    g_signal_emit_by_name(part_of(dialog, "accept_button"), "clicked");
    if (before != NULL)
        answer("not saved", "discard");
    wait_until(tokenplan_window_get_workspace(window) != before);
}

static void test_pasted_table_is_corrected_in_the_preview(void)
{
    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(window)),
                           "Auftrag\tSäge\tTermin\nRad\t2\t2/3/2027 12:00\n");
    activate(window, "paste-table");
    GtkWidget *dialog = wait_for_preview("the column that names the jobs");
    g_assert_false(gtk_widget_get_sensitive(part_of(dialog, "accept_button")));
    choose_role(dialog, 0, TPN_COLUMN_JOB);
    choose_role(dialog, 2, TPN_COLUMN_DUE);
    wait_for_preview("could be swapped");
    adw_combo_row_set_selected(part_of(dialog, "date_order"), 1 + TPN_DATE_ORDER_DAY_FIRST);
    adw_combo_row_set_selected(part_of(dialog, "unit"), 1 + TPN_UNIT_HOUR);
    wait_for_preview("need an origin");
    gtk_editable_set_text(part_of(dialog, "origin"), "2027-03-01 06:00");
    accept_preview(window, wait_for_preview("Entities: 1"));
    g_assert_cmpint(tpn_net_entity(content_of(window)->net, 0)->due, ==, 30);

    activate(window, "import-options");
    adw_combo_row_set_selected(part_of(wait_for_preview("Entities: 1"), "unit"),
                               1 + TPN_UNIT_MINUTE);
    accept_preview(window, wait_for_preview(""));
    g_assert_cmpint(tpn_net_entity(content_of(window)->net, 0)->due, ==, 30 * 60);

    g_autofree char *path = test_scratch_file("shop.pnml", NULL);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_assert_true(tokenplan_document_export(
        tokenplan_workspace_get_document(tokenplan_window_get_workspace(window)), file, NULL));
    g_autofree char *exported = test_file_text(path);
    assert_contains(exported, "<pnml");
    g_assert_null(content_of(window)->file);
    destroy(window);
}

/* The shop of blocking-deadlock.tpn.json, whose optimum is known. */
static void test_new_shop(void)
{
    static const char *const rows[][3] = {{"J \"1\"", "M1", "2"}, {"J \"1\"", "M2", "3"},
                                          {"J2", "M2", "2"},      {"J2", "M1", "1"},
                                          {"J3", "M1", "1"},      {"J3", "M2", "1"}};
    const int grid_columns[] = {1, 3, 4};
    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    activate(window, "new-shop");
    GtkWidget *dialog = find_dialog(TOKENPLAN_TYPE_SHOP_DIALOG);
    for (int row = 0; row < (int)G_N_ELEMENTS(rows); row++)
        for (int c = 0; c < 3; c++)
            gtk_editable_set_text(GTK_EDITABLE(gtk_grid_get_child_at(part_of(dialog, "grid"),
                                                                     grid_columns[c], row + 1)),
                                  rows[row][c]);
    accept_preview(window, dialog);
    g_assert_cmpuint(content_of(window)->net->transitions->len, ==, 6);

    activate(window, "import-options");
    dialog = find_dialog(TOKENPLAN_TYPE_SHOP_DIALOG);
    gtk_check_button_set_active(part_of(dialog, "no_buffers"), TRUE);
    accept_preview(window, dialog);
    g_assert_cmpstr(tpn_net_entity(content_of(window)->net, 0)->id, ==, "J \"1\"");
    activate(window, "objective::total-completion");
    solve(window);
    g_assert_cmpint(content_of(window)->schedule->value, ==, 33);
    destroy(window);
}

static void test_opening_can_be_cancelled(void)
{
    g_autofree char *first = test_scratch_file("first", "job,A\nJ,2\n");
    g_autofree char *second = test_scratch_file("second", "job,A\nK,2\n");
    TokenplanWindow *window = open_window(first);
    start_opening(window, second);
    activate(window, "cancel-open");
    solve(window);
    g_assert_cmpstr(content_of(window)->net->name, ==, "first");
    g_assert_null(find_dialog(ADW_TYPE_MESSAGE_DIALOG));
    destroy(window);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_autoptr(TokenplanApplication) own = tokenplan_application_new();
    application = GTK_APPLICATION(own);
    g_application_set_flags(G_APPLICATION(own), G_APPLICATION_NON_UNIQUE);
    g_assert_true(g_application_register(G_APPLICATION(own), NULL, NULL));
    g_test_add_func("/window/examples-solve-and-play", test_examples_solve_and_play);
    g_test_add_func("/window/player", test_player);
    g_test_add_func("/window/stop-keeps-the-best-and-save-keeps-it",
                    test_stop_keeps_the_best_and_save_keeps_it);
    g_test_add_func("/window/broken-file-leaves-the-document",
                    test_broken_file_leaves_the_document);
    g_test_add_func("/window/closing-asks", test_closing_asks);
    g_test_add_func("/window/stale-and-failed-plans", test_stale_and_failed_plans);
    g_test_add_func("/window/pasted-table-is-corrected-in-the-preview",
                    test_pasted_table_is_corrected_in_the_preview);
    g_test_add_func("/window/new-shop", test_new_shop);
    g_test_add_func("/window/opening-can-be-cancelled", test_opening_can_be_cancelled);
    return g_test_run();
}
