#include "tokenplan-document-files.h"
#include "tokenplan-recent.h"
#include "window-driver.h"

static gboolean is_on(TokenplanWindow *window, const char *action)
{
    g_autoptr(GVariant) state = g_action_group_get_action_state(G_ACTION_GROUP(window), action);
    return g_variant_get_boolean(state);
}

static void test_window_state_is_remembered(void)
{
    g_autofree char *path = test_project_path("data/examples/flow-shop.tpn.json");
    TokenplanWindow *first = open_window(path);
    g_assert_true(is_on(first, "show-sidebar"));
    activate(first, "show-sidebar");
    gtk_window_set_default_size(GTK_WINDOW(first), 1111, 666);
    gtk_window_close(GTK_WINDOW(first));

    TokenplanWindow *second = open_window(path);
    int width;
    int height;
    gtk_window_get_default_size(GTK_WINDOW(second), &width, &height);
    g_assert_cmpint(width, ==, 1111);
    g_assert_cmpint(height, ==, 666);
    g_assert_false(is_on(second, "show-sidebar"));
    g_assert_true(is_on(second, "show-properties"));
    destroy(second);
}

static void test_about_credits_the_paper(void)
{
    g_action_group_activate_action(G_ACTION_GROUP(application), "about", NULL);
    wait_until(find_dialog(ADW_TYPE_ABOUT_WINDOW) != NULL);
    AdwAboutWindow *about = find_dialog(ADW_TYPE_ABOUT_WINDOW);
    assert_contains(adw_about_window_get_comments(about), "Maeno, Konishi and Imai");
    GtkIconTheme *theme = gtk_icon_theme_get_for_display(gdk_display_get_default());
    g_assert_true(gtk_icon_theme_has_icon(theme, adw_about_window_get_application_icon(about)));
    gtk_window_destroy(GTK_WINDOW(about));
}

static void test_portal_folders_are_not_shown(void)
{
    g_autoptr(GFile) hidden =
        g_file_new_build_filename(g_get_user_runtime_dir(), "doc", "1f2e", "a.tpn.json", NULL);
    g_autoptr(GFile) plain = g_file_new_for_path("/srv/doc/a.tpn.json");
    g_autofree char *hidden_folder = tokenplan_describe_folder(hidden);
    g_autofree char *plain_folder = tokenplan_describe_folder(plain);
    g_assert_cmpstr(hidden_folder, ==, "");
    g_assert_cmpstr(plain_folder, ==, "/srv/doc");
}

static void test_typed_names_get_the_suffix(void)
{
    static const char *const cases[][2] = {
        {"new", "new.tpn.json"},  {"new.json", "new.tpn.json"}, {"new.tpn.json", "new.tpn.json"},
        {"new.pnml", "new.pnml"}, {"taken.json", "taken.json"}, {"old.json", "old.json"},
    };
    g_free(test_scratch_file("taken.tpn.json", ""));
    g_free(test_scratch_file("old.json", ""));
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(GFile) typed =
            g_file_new_build_filename(test_scratch_folder(), cases[c][0], NULL);
        g_autoptr(GFile) completed = tokenplan_complete_net_name(typed);
        g_autofree char *name = g_file_get_basename(completed);
        g_assert_cmpstr(name, ==, cases[c][1]);
    }
}

/* GTK shows a dialog of its own in place of the native one. */
static void choose_file(TokenplanWindow *window, const char *path)
{
    GtkFileChooser *chooser = g_object_get_data(G_OBJECT(window), "tokenplan-chooser");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFile) folder = NULL;
    g_autoptr(GFile) chosen = NULL;
    G_GNUC_BEGIN_IGNORE_DEPRECATIONS
    wait_until(find_dialog(GTK_TYPE_FILE_CHOOSER_DIALOG) != NULL);
    wait_until((folder = gtk_file_chooser_get_current_folder(chooser)) != NULL);
    gtk_file_chooser_set_file(chooser, file, NULL);
    wait_until((chosen = gtk_file_chooser_get_file(chooser)) != NULL);
    gtk_dialog_response(find_dialog(GTK_TYPE_FILE_CHOOSER_DIALOG), GTK_RESPONSE_ACCEPT);
    G_GNUC_END_IGNORE_DEPRECATIONS
}

static void test_hidden_map_is_asked_for(void)
{
    g_autofree char *map =
        test_scratch_file("elsewhere.map", "type octile\nheight 1\nwidth 3\nmap\n...\n");
    g_autofree char *scenario =
        test_scratch_file("trips.scen", "version 1\n0\thall.map\t3\t1\t0\t0\t2\t0\t2\n");
    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    start_opening(window, scenario);
    answer("“hall.map”", "save");
    choose_file(window, map);
    wait_until(tokenplan_window_get_workspace(window) != NULL);
    g_assert_cmpuint(content_of(window)->net->entities->len, ==, 1);
    destroy(window);
}

int main(int argc, char **argv)
{
    g_autofree char *schemas = g_build_filename(g_getenv("G_TEST_BUILDDIR"), "../src/app", NULL);
    g_setenv("GSETTINGS_SCHEMA_DIR", schemas, TRUE);
    start_application(&argc, &argv);
    g_test_add_func("/desktop/window-state", test_window_state_is_remembered);
    g_test_add_func("/desktop/about", test_about_credits_the_paper);
    g_test_add_func("/desktop/portal-folders", test_portal_folders_are_not_shown);
    g_test_add_func("/desktop/hidden-map", test_hidden_map_is_asked_for);
    g_test_add_func("/desktop/typed-names", test_typed_names_get_the_suffix);
    return run_tests_and_quit();
}
