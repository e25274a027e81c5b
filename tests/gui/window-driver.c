#include "window-driver.h"

#include "tokenplan-application.h"
#include "tpn-save.h"

GtkApplication *application;

/* Warnings are fatal, but on GTK 4.18 libadwaita's own message dialog causes one in any program. */
static GLogWriterOutput write_log(GLogLevelFlags level, const GLogField *fields, gsize n_fields,
                                  gpointer data)
{
    for (gsize f = 0; f < n_fields && gtk_get_minor_version() >= 18; f++)
        if (g_str_equal(fields[f].key, "MESSAGE") &&
            g_str_has_prefix(fields[f].value, "Trying to measure GtkLabel"))
            return G_LOG_WRITER_HANDLED;
    return g_log_writer_default(level, fields, n_fields, data);
}

void start_application(int *argc, char ***argv)
{
    test_init(argc, argv);
    g_log_set_writer_func(write_log, NULL, NULL);
    application = GTK_APPLICATION(tokenplan_application_new());
    g_application_set_flags(G_APPLICATION(application), G_APPLICATION_NON_UNIQUE);
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
}

int run_tests_and_quit(void)
{
    int status = g_test_run();
    g_clear_object(&application);
    return status;
}

const TokenplanContent *content_of(TokenplanWindow *window)
{
    return tokenplan_document_content(
        tokenplan_workspace_get_document(tokenplan_window_get_workspace(window)));
}

TokenplanPlayer *player_of(TokenplanWindow *window)
{
    return tokenplan_workspace_get_player(tokenplan_window_get_workspace(window));
}

void activate(TokenplanWindow *window, const char *detailed_name)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    g_assert_true(g_action_parse_detailed_name(detailed_name, &name, &target, NULL));
    g_assert_true(g_action_group_get_action_enabled(G_ACTION_GROUP(window), name));
    g_action_group_activate_action(G_ACTION_GROUP(window), name, target);
}

void let_it_draw(TokenplanWindow *window)
{
    wait_until(gtk_widget_get_mapped(GTK_WIDGET(window)));
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    gint64 frame = gdk_frame_clock_get_frame_counter(clock);
    gdk_frame_clock_begin_updating(clock);
    wait_until(gdk_frame_clock_get_frame_counter(clock) > frame + 2);
    gdk_frame_clock_end_updating(clock);
}

void start_opening(TokenplanWindow *window, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    tokenplan_window_open(window, file);
}

TokenplanWindow *open_window(const char *path)
{
    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    start_opening(window, path);
    wait_until(tokenplan_window_get_workspace(window) != NULL);
    let_it_draw(window);
    return window;
}

char *save_scratch(const char *name, TpnNet *net)
{
    char *path = test_scratch_file(name, NULL);
    g_assert_true(tpn_save_net(path, net, NULL));
    tpn_net_free(net);
    return path;
}

void solve(TokenplanWindow *window)
{
    activate(window, "solve");
    wait_until(!content_of(window)->is_solving);
    let_it_draw(window);
}

gpointer find_dialog(GType type)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (GList *item = windows; item != NULL; item = item->next)
        if (G_TYPE_CHECK_INSTANCE_TYPE(item->data, type) && gtk_widget_get_visible(item->data))
            return item->data;
    return NULL;
}

void answer(const char *body_part, const char *response)
{
    wait_until(find_dialog(ADW_TYPE_MESSAGE_DIALOG) != NULL);
    g_autoptr(AdwMessageDialog) dialog = g_object_ref(find_dialog(ADW_TYPE_MESSAGE_DIALOG));
    assert_contains(adw_message_dialog_get_body(dialog), body_part);
    adw_message_dialog_response(dialog, response);
    gtk_window_destroy(GTK_WINDOW(dialog));
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the widget tree */
gboolean shows_text(gpointer widget, const char *part)
{
    gboolean found = GTK_IS_LABEL(widget) && strstr(gtk_label_get_text(widget), part) != NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        found |= gtk_widget_get_mapped(child) && shows_text(child, part);
    return found;
}

gpointer find_by_tooltip(gpointer widget, const char *tooltip)
{
    g_auto(GQueue) waiting = G_QUEUE_INIT;
    for (; widget != NULL; widget = g_queue_pop_head(&waiting)) {
        if (g_strcmp0(gtk_widget_get_tooltip_text(widget), tooltip) == 0)
            return widget;
        for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
             child = gtk_widget_get_next_sibling(child))
            g_queue_push_tail(&waiting, child);
    }
    return NULL;
}

/* Also checks that the window lets go of its document. */
void destroy(TokenplanWindow *window)
{
    gpointer document = tokenplan_workspace_get_document(tokenplan_window_get_workspace(window));
    g_object_add_weak_pointer(document, &document);
    gtk_window_destroy(GTK_WINDOW(window));
    wait_until(document == NULL);
}
