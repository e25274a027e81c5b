#include "tokenplan-document-files.h"
#include "tokenplan-import-dialog.h"
#include "tpn-table-header.h"
#include "window-driver.h"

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
                           "Uppdrag\tSåg\tKlart\nHjul\t2\t2/3/2027 12:00\n");
    activate(window, "paste-table");
    GtkWidget *dialog = wait_for_preview("the column that names the jobs");
    g_assert_false(gtk_widget_get_sensitive(part_of(dialog, "accept_button")));
    choose_role(dialog, 0, TPN_COLUMN_JOB);
    choose_role(dialog, 2, TPN_COLUMN_DUE);
    wait_for_preview("could be swapped");
    g_assert_false(shows_text(dialog, "--"));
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
static void test_no_buffers(void)
{
    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    gdk_clipboard_set_text(
        gtk_widget_get_clipboard(GTK_WIDGET(window)),
        "job,machine,duration\nJ1,M1,2\nJ1,M2,3\nJ2,M2,2\nJ2,M1,1\nJ3,M1,1\nJ3,M2,1\n");
    activate(window, "paste-table");
    GtkWidget *dialog = wait_for_preview("");
    gtk_switch_set_active(part_of(dialog, "no_buffers"), TRUE);
    accept_preview(window, dialog);
    activate(window, "objective::total-completion");
    solve(window);
    g_assert_cmpint(content_of(window)->schedule->value, ==, 33);
    destroy(window);
}

static void test_code_page_and_headerless_column(void)
{
    g_autofree char *bytes =
        g_convert("job,Пила,\nВал,2,x\n", -1, "WINDOWS-1251", "UTF-8", NULL, NULL, NULL);
    g_autofree char *path = test_scratch_file("shop.csv", bytes);
    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    start_opening(window, path);
    GtkWidget *dialog = wait_for_preview("name its encoding");
    AdwComboRow *encoding = part_of(dialog, "encoding");
    while (strstr(gtk_string_object_get_string(adw_combo_row_get_selected_item(encoding)),
                  "1251") == NULL)
        adw_combo_row_set_selected(encoding, adw_combo_row_get_selected(encoding) + 1);
    wait_for_preview("column 3, which has no header");
    choose_role(dialog, 2, TPN_COLUMN_REMARK);
    accept_preview(window, wait_for_preview("machines: 1 (Пила)"));
    g_assert_cmpstr(tpn_net_transition(content_of(window)->net, 0)->node.id, ==, "Вал.op1.Пила");
    destroy(window);
}

static void test_detecting_entities_is_offered(void)
{
    g_autofree char *path = test_scratch_file(
        "shop.net", "tr s a M -> b M\ntr t c M -> d M\npl a (1)\npl c (1)\npl M (1)\n");
    TokenplanWindow *window = open_window(path);
    g_assert_true(shows_text(window, "does not say which job"));
    activate(window, "assign-entities");
    g_assert_cmpuint(content_of(window)->net->entities->len, ==, 2);
    g_assert_false(shows_text(window, "does not say which job"));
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
    start_application(&argc, &argv);
    g_test_add_func("/importing/pasted-table-is-corrected-in-the-preview",
                    test_pasted_table_is_corrected_in_the_preview);
    g_test_add_func("/importing/no-buffers", test_no_buffers);
    g_test_add_func("/importing/code-page-and-headerless-column",
                    test_code_page_and_headerless_column);
    g_test_add_func("/importing/detecting-entities-is-offered", test_detecting_entities_is_offered);
    g_test_add_func("/importing/opening-can-be-cancelled", test_opening_can_be_cancelled);
    return run_tests_and_quit();
}
