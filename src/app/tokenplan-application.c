#include "tokenplan-application.h"

#include "tokenplan-dialogs.h"
#include "tokenplan-recent.h"
#include "tokenplan-window-actions.h"
#include "tokenplan-window-state.h"

#include <glib/gi18n.h>

struct _TokenplanApplication {
    AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE(TokenplanApplication, tokenplan_application, ADW_TYPE_APPLICATION)

TokenplanApplication *tokenplan_application_new(void)
{
    return g_object_new(TOKENPLAN_TYPE_APPLICATION, "application-id", TOKENPLAN_APP_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN, NULL);
}

static void on_new_window(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    TokenplanWindow *window = tokenplan_window_new(self);
    tokenplan_window_offer_draft(window);
    gtk_window_present(GTK_WINDOW(window));
}

static void on_clear_recent(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_recent_clear();
}

static void on_about(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_show_about(gtk_application_get_active_window(self));
}

/* Each window asks about its own unsaved work; the application ends with the last. */
static void on_quit(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autolist(GtkWindow) windows = g_list_copy(gtk_application_get_windows(self));
    for (GList *item = windows; item != NULL; item = item->next)
        g_object_ref(item->data);
    for (GList *item = windows; item != NULL; item = item->next)
        gtk_window_close(item->data);
}

static void tokenplan_application_startup(GApplication *application)
{
    static const GActionEntry entries[] = {{"new-window", on_new_window},
                                           {"clear-recent", on_clear_recent},
                                           {"about", on_about},
                                           {"quit", on_quit}};
    static const char *const shortcuts[][5] = {
        {"app.new-window", "<Control><Shift>n"},
        {"win.new", "<Control>n"},
        {"app.quit", "<Control>q"},
        {"win.open", "<Control>o"},
        {"win.save", "<Control>s"},
        {"win.save-as", "<Control><Shift>s"},
        {"win.close", "<Control>w"},
        {"win.solve", "<Control>Return", "F5"},
        {"win.show-subnets", "<Control>e"},
        {"win.show-sidebar", "F9"},
        {"win.zoom-in", "<Control>plus", "<Control>equal", "<Control>KP_Add"},
        {"win.zoom-out", "<Control>minus", "<Control>KP_Subtract"},
        {"win.zoom-fit", "<Control>0"},
    };
    G_APPLICATION_CLASS(tokenplan_application_parent_class)->startup(application);
    gtk_window_set_default_icon_name(TOKENPLAN_APP_ID);
    g_action_map_add_action_entries(G_ACTION_MAP(application), entries, G_N_ELEMENTS(entries),
                                    application);
    for (gsize s = 0; s < G_N_ELEMENTS(shortcuts); s++)
        gtk_application_set_accels_for_action(GTK_APPLICATION(application), shortcuts[s][0],
                                              shortcuts[s] + 1);
}

static void tokenplan_application_activate(GApplication *application)
{
    GtkWindow *window = gtk_application_get_active_window(GTK_APPLICATION(application));
    if (window != NULL)
        gtk_window_present(window);
    else
        on_new_window(NULL, NULL, application);
}

static void tokenplan_application_open(GApplication *application, GFile **files, int n_files,
                                       const char *hint)
{
    GtkApplication *self = GTK_APPLICATION(application);
    gboolean is_starting = gtk_application_get_windows(self) == NULL;
    for (int f = 0; f < n_files; f++) {
        TokenplanWindow *window = tokenplan_window_open_aside(self, files[f]);
        if (is_starting && f == n_files - 1)
            tokenplan_window_offer_draft(window);
    }
}

/* The areas build on the window, so the window itself does not know them. */
static void tokenplan_application_window_added(GtkApplication *application, GtkWindow *window)
{
    static const TokenplanActionArea *const areas[] = {
        &tokenplan_editor_actions, &tokenplan_schedule_actions, &tokenplan_solving_actions,
        &tokenplan_plant_actions, NULL};
    if (TOKENPLAN_IS_WINDOW(window)) {
        tokenplan_window_set_areas(TOKENPLAN_WINDOW(window), areas);
        tokenplan_window_state_restore(GTK_APPLICATION_WINDOW(window));
    }
    GTK_APPLICATION_CLASS(tokenplan_application_parent_class)->window_added(application, window);
}

static int tokenplan_application_handle_local_options(GApplication *application,
                                                      GVariantDict *options)
{
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    g_print("tokenplan %s\n", TOKENPLAN_VERSION);
    return EXIT_SUCCESS;
}

static void tokenplan_application_class_init(TokenplanApplicationClass *class)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(class);
    application_class->startup = tokenplan_application_startup;
    application_class->activate = tokenplan_application_activate;
    application_class->open = tokenplan_application_open;
    application_class->handle_local_options = tokenplan_application_handle_local_options;
    GTK_APPLICATION_CLASS(class)->window_added = tokenplan_application_window_added;
}

static void tokenplan_application_init(TokenplanApplication *self)
{
    g_application_set_option_context_parameter_string(G_APPLICATION(self), _("[FILE…]"));
    g_application_add_main_option(G_APPLICATION(self), "version", 0, 0, G_OPTION_ARG_NONE,
                                  _("Print the version"), NULL);
}
