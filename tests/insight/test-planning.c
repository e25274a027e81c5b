/* The planner's side of the real window. */
#include "plans.h"
#include "tokenplan-document-schedules.h"
#include "tokenplan-plan-menu.h"
#include "tokenplan-printing.h"
#include "window-driver.h"

/*   Säge  [=1+1 0-3][<b>& 3-5]          <b>& is due at 8
 *   旋盤            [=1+1 3-8][<b>& 8-12]  */
static TokenplanWindow *open_shop(void)
{
    TpnNet *net = test_net("entity A; entity B due=8; place Säge tokens=1; place 旋盤 tokens=1;"
                           "place a0 tokens=1; place b0 tokens=1; place a2 target=1;"
                           "place b2 target=1; fire A.cut 3 A a0 Säge > a1 Säge;"
                           "fire A.turn 5 A a1 旋盤 > a2 旋盤; fire B.cut 2 B b0 Säge > b1 Säge;"
                           "fire B.turn 4 B b1 旋盤 > b2 旋盤");
    tpn_net_entity(net, 0)->name = g_strdup("=1+1");
    tpn_net_entity(net, 1)->name = g_strdup("<b>&");
    g_ptr_array_add(net->schedules, test_schedule("A.cut@0 A.turn@3 B.cut@3 B.turn@8"));
    g_autofree char *path = save_scratch("shop.tpn.json", net);
    return open_window(path);
}

static TokenplanWorkspace *workspace_of(TokenplanWindow *window)
{
    return tokenplan_window_get_workspace(window);
}

static TokenplanDocument *doc_of(TokenplanWindow *window)
{
    return tokenplan_workspace_get_document(workspace_of(window));
}

static TokenplanGanttView *chart_of(TokenplanWindow *window)
{
    return tokenplan_schedule_pane_get_chart(
        tokenplan_workspace_get_schedule_pane(workspace_of(window)));
}

static const TokenplanFocus *focus_of(TokenplanWindow *window)
{
    return tokenplan_shown_plans_get_focus(
        tokenplan_workspace_get_shown_plans(workspace_of(window)));
}

static gboolean is_enabled(TokenplanWindow *window, const char *action)
{
    return g_action_group_get_action_enabled(G_ACTION_GROUP(window), action);
}

/* The first shown widget of the type that shows the text. */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as the widget tree */
static gpointer find_shown(gpointer widget, GType type, const char *text)
{
    if (G_TYPE_CHECK_INSTANCE_TYPE(widget, type) && (text == NULL || shows_text(widget, text)))
        return widget;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        gpointer found = gtk_widget_get_mapped(child) ? find_shown(child, type, text) : NULL;
        if (found != NULL)
            return found;
    }
    return NULL;
}

static void follow_link(TokenplanWindow *window, const char *text)
{
    let_it_draw(window);
    g_signal_emit_by_name(find_shown(window, GTK_TYPE_BUTTON, text), "clicked");
}

static graphene_point_t find_middle(GtkWidget *widget, gpointer ancestor)
{
    graphene_rect_t bounds;
    graphene_point_t middle;
    g_assert_true(gtk_widget_compute_bounds(widget, ancestor, &bounds));
    graphene_rect_get_center(&bounds, &middle);
    return middle;
}

/* Without a window manager, the window is at the screen's origin. */
static void click_with_mouse(TokenplanWindow *window, GtkWidget *widget)
{
    TpnPoint border;
    gtk_native_get_surface_transform(GTK_NATIVE(window), &border.x, &border.y);
    graphene_point_t middle = find_middle(widget, window);
    g_autofree char *command = g_strdup_printf(
        "xdotool mousemove %d %d click 1", (int)(middle.x + border.x), (int)(middle.y + border.y));
    g_assert_true(g_spawn_command_line_sync(command, NULL, NULL, NULL, NULL));
}

static void test_why(void)
{
    TokenplanWindow *window = open_shop();
    TpnBox bar = tokenplan_gantt_view_locate(chart_of(window), 3);
    tokenplan_gantt_view_click(chart_of(window), (TpnPoint){bar.left + 5, bar.top + 5});
    g_assert_cmpuint(content_of(window)->selected_subnet, ==, 1);
    g_assert_cmpmem(focus_of(window)->emphasis->lit, 4, "\0\0\1\1", 4);
    follow_link(window, "Waited 3 for 旋盤, held by =1+1");
    g_assert_cmpuint(focus_of(window)->task, ==, 1);
    g_assert_cmpuint(content_of(window)->selected_subnet, ==, 0);

    activate(window, "view::schedule");
    activate(window, "select-operation(2)");
    follow_link(window, "Why is the job 4 late?");
    g_assert_true(focus_of(window)->emphasis->is_chain);
    g_assert_cmpuint(focus_of(window)->emphasis->links->len, ==, 2);
    g_assert_true(shows_text(window, "beginning with =1+1 · cut"));

    activate(window, "critical-path");
    g_assert_cmpmem(focus_of(window)->emphasis->lit, 4, "\1\1\0\1", 4);
    g_assert_true(shows_text(window, "The plan ends at 12, with <b>& · turn"));
    gtk_editable_set_text(find_shown(window, GTK_TYPE_SEARCH_ENTRY, NULL), "sage");
    wait_until(shows_text(window, "2 operations match"));
    g_assert_cmpmem(focus_of(window)->emphasis->lit, 4, "\1\0\1\0", 4);
    destroy(window);
}

static void test_tables(void)
{
    TokenplanWindow *window = open_shop();
    activate(window, "view::schedule");
    let_it_draw(window);
    g_assert_true(shows_text(window, "75% utilised"));
    GtkColumnView *jobs = find_shown(window, GTK_TYPE_COLUMN_VIEW, "<b>&");
    g_autoptr(GtkColumnViewColumn) end =
        g_list_model_get_item(gtk_column_view_get_columns(jobs), 2);
    g_assert_cmpstr(gtk_column_view_column_get_title(end), ==, "End");
    gtk_column_view_sort_by_column(jobs, end, GTK_SORT_DESCENDING);
    gtk_selection_model_select_item(gtk_column_view_get_model(jobs), 0, TRUE);
    g_assert_cmpuint(content_of(window)->selected_subnet, ==, 1);

    /* The tab takes a real click, also where the Net view has its divider. */
    GtkPaned *paned = find_shown(workspace_of(window), GTK_TYPE_PANED, NULL);
    GtkWidget *tab = find_shown(window, GTK_TYPE_TOGGLE_BUTTON, "Work Lists");
    int divider = (int)find_middle(tab, paned).y;
    activate(window, "view::net");
    gtk_paned_set_position(paned, divider);
    let_it_draw(window);
    activate(window, "view::schedule");
    let_it_draw(window);
    click_with_mouse(window, tab);
    wait_until(find_shown(window, GTK_TYPE_DROP_DOWN, "Säge") != NULL);
    activate(window, "select-operation(3)");
    let_it_draw(window);
    g_assert_nonnull(find_shown(window, GTK_TYPE_DROP_DOWN, "旋盤"));
    g_assert_nonnull(find_shown(window, GTK_TYPE_COLUMN_VIEW, "turn"));
    destroy(window);
}

static void test_playback(void)
{
    TokenplanWindow *window = open_shop();
    TokenplanPlayer *player = player_of(window);
    const struct {
        const char *action;
        double time;
    } steps[] = {{"step-forward", 3}, {"step-forward", 5},  {"seek(7.5)", 7.5},
                 {"step-back", 5},    {"select-job(0)", 5}, {"follow", 5},
                 {"step-back", 3},    {"step-forward", 8},  {"seek(11.9)", 11.9}};
    for (gsize s = 0; s < G_N_ELEMENTS(steps); s++) {
        activate(window, steps[s].action);
        g_assert_cmpfloat(tokenplan_player_get_time(player), ==, steps[s].time);
    }
    activate(window, "loop");
    activate(window, "play");
    wait_until(tokenplan_player_get_time(player) < 11);
    g_assert_true(tokenplan_player_is_playing(player));
    activate(window, "play");

    /* With reduced motion, only events are shown. */
    activate(window, "loop");
    activate(window, "rewind");
    activate(window, "speed(8.0)");
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
    activate(window, "play");
    while (tokenplan_player_is_playing(player)) {
        double time = tokenplan_player_get_time(player);
        g_assert_true(time == 0 || time == 3 || time == 5 || time == 8);
        g_main_context_iteration(NULL, TRUE);
    }
    gtk_settings_reset_property(gtk_settings_get_default(), "gtk-enable-animations");
    destroy(window);
}

static void assert_offered_for_comparing(TokenplanWindow *window, int index)
{
    g_autoptr(GMenuModel) menu = tokenplan_new_compare_menu(doc_of(window));
    g_autoptr(GMenuModel) plans = g_menu_model_get_item_link(menu, 1, G_MENU_LINK_SECTION);
    int target = -1;
    g_assert_cmpint(g_menu_model_get_n_items(plans), ==, 1);
    g_menu_model_get_item_attribute(plans, 0, G_MENU_ATTRIBUTE_TARGET, "i", &target);
    g_assert_cmpint(target, ==, index);
}

static void test_keep_and_compare(void)
{
    TokenplanWindow *window = open_shop();
    activate(window, "rename-schedule(' <b>&_ ')");
    g_assert_cmpstr(content_of(window)->schedule->name, ==, "<b>&_");
    g_assert_true(content_of(window)->is_modified);
    activate(window, "compare-baseline");
    wait_until(shows_text(window, "in “First come, first served”"));
    g_assert_nonnull(tokenplan_gantt_view_get_gantt(chart_of(window))->plans[1]);
    activate(window, "compare-baseline");
    g_assert_cmpuint(content_of(window)->net->schedules->len, ==, 2);
    assert_offered_for_comparing(window, 1);
    activate(window, "show-schedule(1)");
    assert_offered_for_comparing(window, 0);
    g_assert_true(shows_text(window, "in “<b>&_”"));

    activate(window, "delete-schedule");
    g_assert_cmpstr(content_of(window)->schedule->name, ==, "<b>&_");
    g_assert_null(tokenplan_gantt_view_get_gantt(chart_of(window))->plans[1]);
    activate(window, "delete-schedule");
    g_assert_null(content_of(window)->schedule);
    g_assert_false(is_enabled(window, "play") || is_enabled(window, "export-plan"));
    let_it_draw(window);
    activate(window, "undo");
    g_assert_cmpstr(content_of(window)->schedule->name, ==, "<b>&_");
    activate(window, "undo");
    g_assert_cmpuint(content_of(window)->net->schedules->len, ==, 2);
    /* Undoing the name does not lose the plan that came after it. */
    activate(window, "undo");
    g_assert_null(content_of(window)->schedule->name);
    g_assert_cmpuint(content_of(window)->net->schedules->len, ==, 2);
    activate(window, "keep-schedule");
    g_assert_cmpuint(content_of(window)->net->schedules->len, ==, 3);
    destroy(window);
}

static void test_unfit_plans_never_play(void)
{
    TokenplanWindow *window = open_shop();
    activate(window, "view::schedule");
    activate(window, "select-operation(3)");
    activate(window, "play");
    g_autoptr(TpnSchedule) tentative = test_schedule("A.cut@0 B.cut@1");
    tokenplan_document_show_tentative(doc_of(window), tentative);
    let_it_draw(window);
    g_assert_false(tokenplan_player_is_playing(player_of(window)) || is_enabled(window, "play"));
    g_assert_cmpuint(
        tpn_gantt_row(tokenplan_gantt_view_get_gantt(chart_of(window)), 0)->shortages->len, ==, 1);
    tokenplan_document_show_tentative(doc_of(window), NULL);
    g_assert_true(is_enabled(window, "play"));

    tpn_net_transition(tokenplan_document_begin_edit(doc_of(window)), 0)->duration = 4;
    g_assert_true(tokenplan_document_commit(doc_of(window), "Edit", NULL));
    let_it_draw(window);
    g_assert_true(shows_text(window, "Out of Date"));
    g_assert_false(is_enabled(window, "play") || is_enabled(window, "print"));
    activate(window, "undo");
    let_it_draw(window);
    g_assert_true(is_enabled(window, "play") && !shows_text(window, "Out of"));
    destroy(window);
}

static void test_floor_and_present(void)
{
    TpnNet *net = test_net("place a tokens=1; place b target=1; fire go 4 V a > b");
    tpn_net_place(net, 0)->has_floor = tpn_net_place(net, 1)->has_floor = TRUE;
    tpn_net_place(net, 1)->floor = (TpnPoint){1, 0};
    g_ptr_array_add(net->schedules, test_schedule("go@0"));
    g_autofree char *path = save_scratch("floor.tpn.json", net);
    TokenplanWindow *window = open_window(path);
    activate(window, "present");
    let_it_draw(window);
    g_assert_cmpint(tokenplan_workspace_get_view(workspace_of(window)), ==, TOKENPLAN_VIEW_FLOOR);
    g_assert_null(tokenplan_document_begin_edit(doc_of(window)));
    g_assert_false(is_enabled(window, "delete-schedule"));
    TokenplanFloorView *floor = tokenplan_workspace_get_floor_view(workspace_of(window));
    TpnPoint at[3];
    for (int i = 0; i < 3; i++) {
        tokenplan_player_seek(player_of(window), 2 * i);
        g_assert_true(tokenplan_floor_view_locate(floor, 0, &at[i]));
    }
    g_assert_true(at[0].x > 0 && at[2].x > at[0].x + 50 &&
                  at[2].x < gtk_widget_get_width(GTK_WIDGET(floor)));
    g_assert_cmpfloat_with_epsilon(at[1].x, (at[0].x + at[2].x) / 2, 1e-6);
    activate(window, "present");
    g_assert_true(is_enabled(window, "delete-schedule"));
    destroy(window);
}

static void export_to(TokenplanWindow *window, const char *what, const char *path)
{
    g_action_group_activate_action(G_ACTION_GROUP(window), "export-to",
                                   g_variant_new("(ss)", what, path));
}

static void test_export_and_print(void)
{
    TokenplanWindow *window = open_shop();
    const char *const files[][3] = {{"plan", "a.csv", "<b>&,turn,旋盤,8,12"},
                                    {"plan", "a.pdf", "%PDF"},
                                    {"chart", "a.svg", "Säge"},
                                    {"net", "a.png", "PNG"}};
    for (gsize f = 0; f < G_N_ELEMENTS(files); f++) {
        g_autofree char *path = test_scratch_file(files[f][1], NULL);
        export_to(window, files[f][0], path);
        wait_until(g_file_test(path, G_FILE_TEST_EXISTS));
        g_autofree char *text = test_file_text(path);
        assert_contains(text, files[f][2]);
    }
    g_autofree char *nowhere = test_scratch_file("no/a.csv", NULL);
    export_to(window, "plan", nowhere);
    answer("cannot save", "close");

    g_autofree char *printed = test_scratch_file("printed.pdf", NULL);
    TpnHandout handout = {
        tokenplan_shown_plans_get_plan(tokenplan_workspace_get_shown_plans(workspace_of(window)))};
    g_autoptr(GtkPrintOperation) printing = tokenplan_new_printing(&handout);
    gtk_print_operation_set_export_filename(printing, printed);
    g_assert_cmpint(
        gtk_print_operation_run(printing, GTK_PRINT_OPERATION_ACTION_EXPORT, NULL, NULL), ==,
        GTK_PRINT_OPERATION_RESULT_APPLY);
    g_assert_cmpint(gtk_print_operation_get_n_pages_to_print(printing), >=, 2);
    g_autofree char *pdf = test_file_text(printed);
    assert_contains(pdf, "%PDF");
    destroy(window);
}

static void test_selection_is_revealed(void)
{
    TokenplanWindow *window = open_shop();
    activate(window, "view::schedule");
    let_it_draw(window);
    activate(window, "zoom-plan(8.0)");
    TokenplanViewport *chart = TOKENPLAN_VIEWPORT(chart_of(window));
    tokenplan_shown_plans_select_task(tokenplan_workspace_get_shown_plans(workspace_of(window)), 3);
    let_it_draw(window);
    tokenplan_viewport_scroll_to(chart, (TpnPoint){0});
    let_it_draw(window);
    tokenplan_gantt_view_set_grouping(chart_of(window), TPN_GANTT_BY_ENTITY);
    let_it_draw(window);
    TpnPoint size = tokenplan_viewport_get_size(chart);
    g_assert_true(tpn_boxes_meet(tokenplan_gantt_view_locate(chart_of(window), 3),
                                 (TpnBox){0, 0, size.x, size.y}));
    destroy(window);
}

static TokenplanWindow *open_busy_plant(void)
{
    TpnNet *net = busy_plant(1);
    g_ptr_array_add(net->schedules,
                    test_schedule("A.old@0 A.check@4 A.turn@4 Lathe.a>b@12 B.turn@16"));
    g_autofree char *path = save_scratch("busy.tpn.json", net);
    return open_window(path);
}

static void test_now_and_instants(void)
{
    TokenplanWindow *window = open_busy_plant();
    const struct {
        const char *action;
        double time;
    } steps[] = {{"view::schedule", 4}, {"step-forward", 4 + TPN_AFTER_INSTANTS},
                 {"step-forward", 12},  {"rewind", 4},
                 {"rewind", 0},         {"step-forward", 3}};
    for (gsize s = 0; s < G_N_ELEMENTS(steps); s++) {
        activate(window, steps[s].action);
        g_assert_cmpfloat(tokenplan_player_get_time(player_of(window)), ==, steps[s].time);
    }
    let_it_draw(window);
    TpnBox instant = tokenplan_gantt_view_locate(chart_of(window), 1);
    tokenplan_gantt_view_click(chart_of(window), (TpnPoint){instant.left + 2, instant.top + 7});
    g_assert_cmpstr(focus_of(window)->title, ==, "A · check");
    assert_contains(focus_of(window)->subtitle, "customer: Acme");

    GtkMenuButton *legend = find_by_tooltip(window, "Legend");
    gtk_menu_button_popup(legend);
    let_it_draw(window);
    g_assert_true(shows_text(gtk_menu_button_get_popover(legend), "Instant step"));
    gtk_menu_button_popdown(legend);
    let_it_draw(window);
    destroy(window);
}

static void test_look_and_load(void)
{
    TokenplanWindow *window = open_busy_plant();
    activate(window, "view::schedule");
    activate(window, "squeeze-hours");
    activate(window, "chart-colors::customer");
    activate(window, "chart-colors::family");
    let_it_draw(window);
    g_assert_true(shows_text(window, "No operation has a family"));
    g_assert_cmpuint(tokenplan_gantt_view_get_gantt(chart_of(window))->groups->len, ==, 2);
    /* Two closed steps lie between the changeover and the last bar, which is two steps long. */
    TpnBox change = tokenplan_gantt_view_locate(chart_of(window), 3);
    TpnBox last = tokenplan_gantt_view_locate(chart_of(window), 4);
    g_assert_cmpfloat(last.left - change.right, <, (last.right - last.left) / 5);
    tokenplan_gantt_view_click(chart_of(window), (TpnPoint){last.left + 5, last.top + 9});
    g_assert_cmpstr(focus_of(window)->title, ==, "B · turn");
    tokenplan_tables_show_page(tokenplan_schedule_pane_get_tables(
                                   tokenplan_workspace_get_schedule_pane(workspace_of(window))),
                               "load");
    let_it_draw(window);
    g_assert_true(shows_text(window, "3 of 3"));
    destroy(window);
}

int main(int argc, char **argv)
{
    start_application(&argc, &argv);
    g_test_add_func("/planning/why", test_why);
    g_test_add_func("/planning/tables", test_tables);
    g_test_add_func("/planning/playback", test_playback);
    g_test_add_func("/planning/now-and-instants", test_now_and_instants);
    g_test_add_func("/planning/look-and-load", test_look_and_load);
    g_test_add_func("/planning/keep-and-compare", test_keep_and_compare);
    g_test_add_func("/planning/unfit-plans-never-play", test_unfit_plans_never_play);
    g_test_add_func("/planning/floor-and-present", test_floor_and_present);
    g_test_add_func("/planning/export-and-print", test_export_and_print);
    g_test_add_func("/planning/selection-is-revealed", test_selection_is_revealed);
    return run_tests_and_quit();
}
