#include "tokenplan-recent.h"

#include "tokenplan-portal.h"

#include <glib/gi18n.h>

#define MAX_FILES 10

static GListStore *files;
static GMenu *menu;

static char *list_path(void)
{
    return g_build_filename(g_get_user_state_dir(), "tokenplan", "recent-files", NULL);
}

static gboolean may_remember(void)
{
    gboolean enabled = TRUE;
    g_object_get(gtk_settings_get_default(), "gtk-recent-files-enabled", &enabled, NULL);
    return enabled;
}

static void add_menu_item(GFile *file)
{
    g_autofree char *name = g_filename_display_basename(g_file_peek_path(file));
    g_autofree char *folder = tokenplan_describe_folder(file);
    g_autofree char *uri = g_file_get_uri(file);
    g_autoptr(GString) label = g_string_new(name);
    if (*folder != '\0')
        g_string_append_printf(label, " (%s)", folder);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "win.open-file", "s", uri);
    g_menu_append_item(menu, item);
}

static void fill_menu(void)
{
    guint count = g_list_model_get_n_items(G_LIST_MODEL(files));
    g_menu_remove_all(menu);
    for (guint f = 0; f < count; f++) {
        g_autoptr(GFile) file = g_list_model_get_item(G_LIST_MODEL(files), f);
        add_menu_item(file);
    }
    if (count > 0)
        g_menu_append(menu, _("_Clear Recent Files"), "app.clear-recent");
}

/* Lists `newest`, if not NULL, and then the stored files that still exist; returns their URIs. */
static GString *load(GFile *newest)
{
    g_autofree char *path = list_path();
    g_autofree char *stored = NULL;
    g_autofree char *first = newest != NULL ? g_file_get_uri(newest) : g_strdup("");
    if (may_remember())
        g_file_get_contents(path, &stored, NULL, NULL);
    g_autofree char *all = g_strconcat(first, "\n", stored, NULL);
    g_auto(GStrv) uris = g_strsplit(all, "\n", -1);
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func(g_object_unref);
    GString *kept = g_string_new(NULL);
    for (char **uri = uris; *uri != NULL && found->len < MAX_FILES; uri++) {
        g_autofree char *name = g_filename_from_uri(*uri, NULL, NULL);
        if (name == NULL || (uri > uris && g_str_equal(*uri, first)) ||
            !g_file_test(name, G_FILE_TEST_IS_REGULAR))
            continue;
        g_ptr_array_add(found, g_file_new_for_path(name));
        g_string_append_printf(kept, "%s\n", *uri);
    }
    g_list_store_splice(files, 0, g_list_model_get_n_items(G_LIST_MODEL(files)), found->pdata,
                        found->len);
    fill_menu();
    return kept;
}

GListModel *tokenplan_recent_files(void)
{
    if (files == NULL) {
        files = g_list_store_new(G_TYPE_FILE);
        menu = g_menu_new();
        g_string_free(load(NULL), TRUE);
    }
    return G_LIST_MODEL(files);
}

GMenuModel *tokenplan_recent_menu(void)
{
    tokenplan_recent_files();
    return G_MENU_MODEL(menu);
}

/* The list is a convenience, so a failure to write it is not worth a message. */
static void store(const char *text)
{
    g_autofree char *path = list_path();
    g_autofree char *folder = g_path_get_dirname(path);
    if (g_mkdir_with_parents(folder, 0700) == 0)
        g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL);
}

void tokenplan_recent_add(GFile *file)
{
    tokenplan_recent_files();
    if (!may_remember() || g_file_peek_path(file) == NULL)
        return;
    g_autoptr(GString) uris = load(file);
    store(uris->str);
}

void tokenplan_recent_clear(void)
{
    store("");
    g_list_store_remove_all(G_LIST_STORE(tokenplan_recent_files()));
    fill_menu();
}

char *tokenplan_describe_folder(GFile *file)
{
    g_autoptr(GFile) home = g_file_new_for_path(g_get_home_dir());
    g_autoptr(GFile) folder = tokenplan_folder_for_user(file);
    if (folder == NULL)
        return g_strdup("");
    g_autofree char *relative = g_file_get_relative_path(home, folder);
    g_autofree char *path =
        relative != NULL ? g_build_filename("~", relative, NULL) : g_file_get_path(folder);
    return g_filename_display_name(g_file_equal(home, folder) ? "~" : path);
}
