#include "tokenplan-window-state.h"

#include "tokenplan-paths.h"
#include "tpn-locale.h"

/* As in the schema. */
#define MAX_LENGTH 16384

/* Each is both a key and a window action. */
static const char *const panes[] = {"show-sidebar", "show-properties"};

static GSettingsSchema *find_schema_in(const char *folder)
{
    g_autoptr(GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL);
    return source != NULL ? g_settings_schema_source_lookup(source, TOKENPLAN_APP_ID, FALSE) : NULL;
}

/* GLib searches neither a build folder nor a prefix of the user's choice. */
static GSettingsSchema *find_schema(void)
{
    g_autofree char *beside_program = tpn_program_folder();
    GSettingsSchemaSource *desktop = g_settings_schema_source_get_default();
    GSettingsSchema *schema = find_schema_in(beside_program);
    if (schema == NULL)
        schema = find_schema_in(TOKENPLAN_SCHEMADIR);
    if (schema == NULL && desktop != NULL)
        schema = g_settings_schema_source_lookup(desktop, TOKENPLAN_APP_ID, TRUE);
    return schema;
}

/* NULL without the schema: forgetting a window's size is no reason not to start. */
static GSettings *open_settings(void)
{
    g_autoptr(GSettingsSchema) schema = find_schema();
    return schema != NULL ? g_settings_new_full(schema, NULL, NULL) : NULL;
}

void tokenplan_window_state_restore(GtkApplicationWindow *window)
{
    g_autoptr(GSettings) settings = open_settings();
    if (settings == NULL)
        return;
    gtk_window_set_default_size(GTK_WINDOW(window), g_settings_get_int(settings, "window-width"),
                                g_settings_get_int(settings, "window-height"));
    if (g_settings_get_boolean(settings, "window-maximized"))
        gtk_window_maximize(GTK_WINDOW(window));
    for (gsize p = 0; p < G_N_ELEMENTS(panes); p++) {
        g_autoptr(GVariant) is_shown = g_settings_get_value(settings, panes[p]);
        g_action_group_change_action_state(G_ACTION_GROUP(window), panes[p], is_shown);
    }
}

void tokenplan_window_state_remember(GtkApplicationWindow *window)
{
    g_autoptr(GSettings) settings = open_settings();
    if (settings == NULL)
        return;
    int width;
    int height;
    gtk_window_get_default_size(GTK_WINDOW(window), &width, &height);
    g_settings_delay(settings);
    g_settings_set_int(settings, "window-width", CLAMP(width, 1, MAX_LENGTH));
    g_settings_set_int(settings, "window-height", CLAMP(height, 1, MAX_LENGTH));
    g_settings_set_boolean(settings, "window-maximized",
                           gtk_window_is_maximized(GTK_WINDOW(window)));
    for (gsize p = 0; p < G_N_ELEMENTS(panes); p++) {
        g_autoptr(GVariant) is_shown =
            g_action_group_get_action_state(G_ACTION_GROUP(window), panes[p]);
        g_settings_set_value(settings, panes[p], is_shown);
    }
    g_settings_apply(settings);
}
