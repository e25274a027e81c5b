#include "tokenplan-document-files.h"
#include "tokenplan-draft.h"
#include "tokenplan-recent.h"
#include "tpn-save.h"
#include "window-driver.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>

#define NET "place a tokens=1; place b target=1; fire t 3 J a > b"

static void set_duration(TokenplanWindow *window, gint64 duration)
{
    TokenplanDocument *document = tokenplan_window_document(window);
    tpn_net_transition(tokenplan_document_begin_edit(document), 0)->duration = duration;
    g_assert_true(tokenplan_document_commit(document, "Set Duration", NULL));
}

static gint64 shown_duration(TokenplanWindow *window)
{
    return tpn_net_transition(content_of(window)->net, 0)->duration;
}

static gint64 saved_duration(const char *path)
{
    g_autoptr(TpnNet) net = test_load(path);
    return tpn_net_transition(net, 0)->duration;
}

static void change_on_disk(const char *path, gint64 duration)
{
    g_autoptr(TpnNet) net = test_load(path);
    tpn_net_transition(net, 0)->duration = duration;
    g_assert_true(tpn_save_net(path, net, NULL));
}

/* The duration in the one draft that there is, or 0. */
static gint64 drafted_duration(void)
{
    g_autofree char *drafts = g_build_filename(g_get_user_state_dir(), "tokenplan", "drafts", NULL);
    g_autoptr(GDir) listing = g_dir_open(drafts, 0, NULL);
    const char *name = listing != NULL ? g_dir_read_name(listing) : NULL;
    g_autofree char *path = g_build_filename(drafts, name, "draft.tpn.json", NULL);
    return g_file_test(path, G_FILE_TEST_IS_REGULAR) ? saved_duration(path) : 0;
}

static void test_draft_lasts_while_work_is_unsaved(void)
{
    g_autofree char *path = save_scratch("net", test_net(NET));
    TokenplanWindow *window = open_window(path);
    set_duration(window, 4);
    g_assert_nonnull(find_by_tooltip(window, "Undo Set Duration"));
    wait_until(drafted_duration() == 4);
    g_assert_null(tokenplan_draft_claim());
    activate(window, "save");
    g_assert_cmpint(drafted_duration(), ==, 0);

    set_duration(window, 5);
    wait_until(drafted_duration() == 5);
    activate(window, "new");
    answer("not saved", "cancel");
    g_assert_cmpint(shown_duration(window) + drafted_duration(), ==, 10);
    activate(window, "new");
    answer("not saved", "discard");
    g_assert_cmpuint(content_of(window)->net->transitions->len, ==, 0);
    g_assert_cmpint(drafted_duration(), ==, 0);
    g_assert_cmpint(saved_duration(path), ==, 4);
    destroy(window);
}

static void test_change_on_disk(void)
{
    g_autofree char *path = save_scratch("net", test_net(NET));
    TokenplanWindow *window = open_window(path);
    change_on_disk(path, 20);
    wait_until(shows_text(window, "changed by another program"));
    activate(window, "reload");
    wait_until(shown_duration(window) == 20);
    g_assert_false(shows_text(window, "changed by another program"));

    set_duration(window, 5);
    change_on_disk(path, 300);
    activate(window, "save");
    answer("Another program has changed", "cancel");
    g_assert_cmpint(saved_duration(path), ==, 300);
    activate(window, "reload");
    answer("not saved", "cancel");
    activate(window, "save");
    answer("Another program has changed", "discard");
    g_assert_cmpint(saved_duration(path), ==, 5);

    g_assert_cmpint(g_unlink(path), ==, 0);
    wait_until(shows_text(window, "deleted or moved"));
    g_assert_true(content_of(window)->is_modified);
    activate(window, "save");
    g_assert_cmpint(saved_duration(path), ==, 5);
    destroy(window);
}

/* A limit on the size of files stands in for a full disk. */
static void test_failed_save_keeps_the_window(void)
{
    g_autofree char *path = save_scratch("net", test_net(NET));
    TokenplanWindow *window = open_window(path);
    struct rlimit usual;
    g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &usual), ==, 0);
    (void)signal(SIGXFSZ, SIG_IGN);
    set_duration(window, 5);
    activate(window, "close");
    wait_until(find_dialog(ADW_TYPE_MESSAGE_DIALOG) != NULL);
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &(struct rlimit){64, usual.rlim_max}), ==, 0);
    answer("not saved", "save");
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &usual), ==, 0);
    answer("File too large", "cancel");
    g_assert_true(content_of(window)->is_modified);
    g_assert_cmpint(saved_duration(path), ==, 3);
    destroy(window);
}

static void drop(TokenplanWindow *window, GFile **files, gsize count)
{
    GObject *area =
        gtk_widget_get_template_child(GTK_WIDGET(window), TOKENPLAN_TYPE_WINDOW, "toasts");
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(area));
    g_autoptr(GObject) target = g_list_model_get_item(controllers, 0);
    g_auto(GValue) value = G_VALUE_INIT;
    gboolean is_taken = FALSE;
    g_value_take_boxed(g_value_init(&value, GDK_TYPE_FILE_LIST),
                       gdk_file_list_new_from_array(files, count));
    g_signal_emit_by_name(target, "drop", &value, 0.0, 0.0, &is_taken);
    g_assert_true(is_taken);
}

static void test_windows_and_recent_files(void)
{
    g_autofree char *first_path = save_scratch("first", test_net(NET));
    g_autofree char *second_path = save_scratch("second_one", test_net(NET));
    g_autoptr(GFile) first = g_file_new_for_path(first_path);
    g_autoptr(GFile) second = g_file_new_for_path(second_path);

    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    drop(window, (GFile *[]){first, second, first}, 3);
    TokenplanWindow *other = tokenplan_window_find(application, second);
    wait_until(!!tokenplan_window_get_workspace(window) && !!tokenplan_window_get_workspace(other));
    g_assert_true(g_file_equal(content_of(window)->file, first));
    drop(window, &second, 1);
    g_assert_cmpuint(g_list_length(gtk_application_get_windows(application)), ==, 2);
    destroy(other);
    activate(window, "save");
    destroy(window);

    g_autoptr(GFile) newest = g_list_model_get_item(tokenplan_recent_files(), 0);
    g_assert_true(g_file_equal(newest, first));
    g_assert_cmpuint(g_list_model_get_n_items(tokenplan_recent_files()), ==, 2);
    window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    wait_until(shows_text(window, "second_one"));
    g_action_group_activate_action(G_ACTION_GROUP(application), "clear-recent", NULL);
    g_assert_false(shows_text(window, "Recent Files"));
    activate(window, "show-help-overlay");
    wait_until(shows_text(gtk_application_window_get_help_overlay(GTK_APPLICATION_WINDOW(window)),
                          "Save as"));
    gtk_window_destroy(GTK_WINDOW(window));
}

static void test_new_net_takes_its_files_name(void)
{
    g_autofree char *path = test_scratch_file("Paint line.tpn.json", NULL);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    TokenplanWindow *window = tokenplan_window_new(application);
    activate(window, "new");
    g_assert_false(content_of(window)->is_modified);
    g_assert_true(tokenplan_document_save(tokenplan_window_document(window), file, NULL));
    g_autoptr(TpnNet) saved = test_load(path);
    g_assert_cmpstr(saved->name, ==, "Paint line");
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "Paint line");
    destroy(window);
}

int main(int argc, char **argv)
{
    start_application(&argc, &argv);
    g_test_add_func("/keeping-work/draft-lasts-while-work-is-unsaved",
                    test_draft_lasts_while_work_is_unsaved);
    g_test_add_func("/keeping-work/change-on-disk", test_change_on_disk);
    g_test_add_func("/keeping-work/failed-save-keeps-the-window",
                    test_failed_save_keeps_the_window);
    g_test_add_func("/keeping-work/windows-and-recent-files", test_windows_and_recent_files);
    g_test_add_func("/keeping-work/new-net-takes-its-files-name",
                    test_new_net_takes_its_files_name);
    return run_tests_and_quit();
}
