/* A planner's way through the window, with the figures of docs/planning.md. */
#include "tokenplan-moment-entry.h"
#include "tokenplan-plant-dialog.h"
#include "tokenplan-sheet-mapper.h"
#include "window-driver.h"

#define START "2027-03-01 06:00"

static gpointer part_of(gpointer widget, const char *id)
{
    return gtk_widget_get_template_child(widget, G_OBJECT_TYPE(widget), id);
}

static TokenplanPlantPage *page_of(TokenplanWindow *window)
{
    return tokenplan_workspace_get_plant_page(tokenplan_window_get_workspace(window));
}

static TokenplanGrid *grid_of(TokenplanWindow *window)
{
    return tokenplan_table_page_get_grid(part_of(page_of(window), "table_page"));
}

static const char *cell(TokenplanWindow *window, TpnPlantTableKind table, guint row, guint column)
{
    const TpnPlant *plant =
        tokenplan_plant_get_tables(tokenplan_plant_page_get_plant(page_of(window)));
    return tpn_plant_cell(plant->tables[table], row, column);
}

static void paste(TokenplanGrid *grid, guint row, guint column, const char *text)
{
    tokenplan_grid_go_to(grid, row, column);
    tokenplan_grid_paste(grid, text);
}

static void type_moment(gpointer entry, const char *text)
{
    gtk_editable_set_text(part_of(entry, "entry"), text);
    g_assert_true(tokenplan_moment_entry_finish(entry));
}

static GtkWidget *preview(TokenplanWindow **window, const char *path)
{
    *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(*window));
    start_opening(*window, path);
    wait_until(find_dialog(TOKENPLAN_TYPE_PLANT_DIALOG) != NULL);
    GtkWidget *dialog = find_dialog(TOKENPLAN_TYPE_PLANT_DIALOG);
    type_moment(part_of(dialog, "origin"), START);
    wait_until(!gtk_spinner_get_spinning(part_of(dialog, "spinner")));
    return dialog;
}

static void import(TokenplanWindow *window, GtkWidget *dialog)
{
    wait_until(!gtk_spinner_get_spinning(part_of(dialog, "spinner")));
    g_assert_true(gtk_widget_get_sensitive(part_of(dialog, "accept_button")));
    g_signal_emit_by_name(part_of(dialog, "accept_button"), "clicked");
    wait_until(tokenplan_window_get_workspace(window) != NULL);
    let_it_draw(window);
}

static void assert_planners_words(gpointer widget)
{
    static const char *const words[] = {"ransition", "place", "Place", "token",
                                        "firing",    "Entit", "--"};
    for (gsize w = 0; w < G_N_ELEMENTS(words); w++)
        if (shows_text(widget, words[w]))
            g_error("A planner is shown “%s”", words[w]);
}

static void assert_lateness(TokenplanWindow *window, gint64 minutes)
{
    solve(window);
    g_assert_cmpint(content_of(window)->schedule->value, ==, minutes);
    g_autofree char *path = test_project_path("docs/planning.md");
    g_autofree char *tutorial = test_file_text(path);
    g_autofree char *figure = g_strdup_printf("%" PRId64 " minutes", minutes);
    if (minutes > 0)
        assert_contains(tutorial, figure);
}

static void test_tutorial(void)
{
    g_autofree char *folder = test_project_path("data/examples/pump-works");
    TokenplanWindow *window = NULL;
    GtkWidget *dialog = preview(&window, folder);
    assert_contains(gtk_label_get_text(part_of(dialog, "summary")), "Routings\u00a08");
    assert_planners_words(dialog);
    import(window, dialog);
    g_assert_true(gtk_widget_get_mapped(GTK_WIDGET(page_of(window))));
    assert_planners_words(window);
    assert_lateness(window, 485);
    g_assert_cmpint(tokenplan_workspace_get_view(tokenplan_window_get_workspace(window)), ==,
                    TOKENPLAN_VIEW_SCHEDULE);
    assert_planners_words(window);

    activate(window, "show-table::Calendars");
    g_signal_emit_by_name(part_of(part_of(page_of(window), "shifts_page"), "week"), "shift-set", 0,
                          &(TpnShift){360, 1080}, FALSE);
    g_assert_cmpstr(cell(window, TPN_CALENDARS, 0, TPN_CALENDARS_DAYS), ==, "Tue-Fri");
    assert_lateness(window, 0);
    g_autofree char *report = test_scratch_file("plan.pdf", NULL);
    g_action_group_activate_action(G_ACTION_GROUP(window), "export-to",
                                   g_variant_new("(ss)", "plan", report));
    wait_until(shows_text(window, "Exported"));
    g_autofree char *printed = test_file_text(report);
    assert_contains(printed, "%PDF");
    destroy(window);
}

static TokenplanWindow *open_example(void)
{
    g_autofree char *path = test_project_path("data/examples/pump-works.tpn.json");
    return open_window(path);
}

static void test_cells(void)
{
    TokenplanWindow *window = open_example();
    TokenplanGrid *grid = grid_of(window);
    tokenplan_grid_go_to(grid, 0, TPN_ORDERS_QUANTITY);
    gtk_widget_activate_action(GTK_WIDGET(grid), "grid.sort", NULL);
    g_assert_cmpuint(tokenplan_grid_get_row(grid), ==, 2);
    tokenplan_grid_paste(grid, "7\r\n8\r\n");
    g_assert_cmpstr(cell(window, TPN_ORDERS, 4, TPN_ORDERS_QUANTITY), ==, "8");
    g_autofree char *copied = tokenplan_grid_copy(grid);
    g_assert_cmpstr(copied, ==, "7\n8\n");
    activate(window, "undo");
    g_assert_cmpstr(cell(window, TPN_ORDERS, 4, TPN_ORDERS_QUANTITY), ==, "20");

    paste(grid, TPN_NONE, 0, "Order\tProduct\tQuantity\n\"WO \"\"9\"\"\"\tRotor\t3\n");
    g_assert_cmpstr(cell(window, TPN_ORDERS, 5, TPN_ORDERS_ORDER), ==, "WO \"9\"");
    activate(window, "show-table::Resources");
    g_assert_true(gtk_widget_get_visible(part_of(page_of(window), "slips")));
    const GPtrArray *slips =
        tokenplan_plant_get_slips(tokenplan_plant_page_get_plant(page_of(window)));
    g_signal_emit_by_name(part_of(page_of(window), "slips"), "picked", slips->pdata[0]);
    g_assert_cmpuint(tokenplan_grid_get_row(grid), ==, 5);
    tokenplan_grid_paste(grid, "Shaft");
    g_assert_false(gtk_widget_get_visible(part_of(page_of(window), "slips")));
    g_assert_cmpuint(tpn_net_find_entity(content_of(window)->net, "WO \"9\""), !=, TPN_NONE);

    paste(grid, 0, TPN_ORDERS_BEFORE, "a\tb\tc\n");
    g_assert_cmpstr(cell(window, TPN_ORDERS, 0, TPN_ORDERS_BEFORE), ==, "");
    g_object_set(grid, "search", "calder", NULL);
    gtk_widget_activate_action(GTK_WIDGET(grid), "grid.select-all", NULL);
    gtk_widget_activate_action(GTK_WIDGET(grid), "grid.remove-rows", NULL);
    g_assert_cmpstr(cell(window, TPN_ORDERS, 3, TPN_ORDERS_ORDER), ==, "WO \"9\"");

    activate(window, "show-table::Changeovers");
    paste(part_of(part_of(page_of(window), "matrix_page"), "grid"), 0, 1, "55");
    g_assert_cmpstr(cell(window, TPN_CHANGEOVERS, 1, TPN_CHANGEOVERS_TIME), ==, "55");
    let_it_draw(window);
    destroy(window);
}

static void test_dates_and_hand_edits_stay(void)
{
    TokenplanWindow *window = open_example();
    TokenplanDocument *document = tokenplan_window_document(window);
    const TpnNet *net = content_of(window)->net;
    gint64 due = tpn_net_entity(net, 0)->due;
    type_moment(part_of(page_of(window), "origin"), "2027-03-01 07:00");
    g_assert_cmpint(tpn_net_entity(net, 0)->due, ==, due - 60);
    g_assert_false(shows_text(window, "cannot show"));
    tpn_net_add_transition(tokenplan_document_begin_edit(document), "own", 5, 0);
    tokenplan_document_commit(document, "Draw", NULL);
    paste(grid_of(window), 1, TPN_ORDERS_QUANTITY, "31");
    let_it_draw(window);
    g_assert_true(shows_text(window, "cannot show"));
    g_assert_cmpuint(tpn_net_find_transition(net, "own"), !=, TPN_NONE);
    destroy(window);
}

static void test_mapping_is_chosen_and_kept(void)
{
    g_free(test_scratch_file("Uppdrag.csv", "order,product,Antal,weight\nA,P,4,Brådskande\n"));
    g_free(test_scratch_file("Routings.csv", "product,step,resource,run\nP,1,Saw,2\n"));
    TokenplanWindow *window = NULL;
    GtkWidget *dialog = preview(&window, test_scratch_folder());
    gpointer mapper = part_of(dialog, "mapper");
    tokenplan_sheet_mapper_choose(mapper, "Uppdrag");
    gtk_drop_down_set_selected(part_of(mapper, "use"), TPN_ORDERS + 1);
    wait_until(!gtk_spinner_get_spinning(part_of(dialog, "spinner")));
    gtk_drop_down_set_selected(
        GTK_DROP_DOWN(gtk_grid_get_child_at(part_of(mapper, "columns"), 1, 2)),
        TPN_ORDERS_QUANTITY - TPN_ROLE_IGNORED);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(gtk_grid_get_child_at(part_of(mapper, "words"), 1, 0)),
                               4);
    import(window, dialog);
    g_assert_cmpint(tpn_net_entity(content_of(window)->net, 0)->weight, ==, 5);
    g_assert_cmpint(tpn_net_transition(content_of(window)->net, 0)->duration, ==, 8);

    activate(window, "import-options");
    dialog = find_dialog(TOKENPLAN_TYPE_PLANT_DIALOG);
    wait_until(!gtk_spinner_get_spinning(part_of(dialog, "spinner")));
    g_assert_cmpstr(gtk_button_get_label(part_of(dialog, "accept_button")), ==, "_Import");
    gtk_window_destroy(GTK_WINDOW(dialog));
    destroy(window);
}

static void test_new_plant(void)
{
    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    activate(window, "new-shop");
    let_it_draw(window);
    g_assert_true(shows_text(window, "Type or paste"));
    activate(window, "fill-in-template");
    g_assert_cmpuint(content_of(window)->net->entities->len, >, 0);
    g_autofree char *path = test_scratch_file("tables.xlsx", NULL);
    g_action_group_activate_action(G_ACTION_GROUP(window), "export-tables-to",
                                   g_variant_new_string(path));
    TokenplanWindow *other = NULL;
    GtkWidget *dialog = preview(&other, path);
    import(other, dialog);
    g_assert_cmpstr(cell(other, TPN_ORDERS, 0, TPN_ORDERS_DUE), ==,
                    cell(window, TPN_ORDERS, 0, TPN_ORDERS_DUE));
    destroy(other);
    destroy(window);
}

int main(int argc, char **argv)
{
    start_application(&argc, &argv);
    g_test_add_func("/plant-view/cells", test_cells);
    g_test_add_func("/plant-view/dates-and-hand-edits-stay", test_dates_and_hand_edits_stay);
    g_test_add_func("/plant-view/mapping-is-chosen-and-kept", test_mapping_is_chosen_and_kept);
    g_test_add_func("/plant-view/new-plant", test_new_plant);
    g_test_add_func("/plant-view/tutorial", test_tutorial);
    return run_tests_and_quit();
}
