#include "tokenplan-name-choice.h"

#define NAMES_KEY "tokenplan-names"

const char *tokenplan_name_choice_get(GtkDropDown *choice)
{
    GtkStringObject *item = gtk_drop_down_get_selected_item(choice);
    return item != NULL ? gtk_string_object_get_string(item) : NULL;
}

void tokenplan_name_choice_offer(GtkDropDown *choice, GStrv names)
{
    const char *const *old = g_object_get_data(G_OBJECT(choice), NAMES_KEY);
    gboolean is_same = old != NULL && g_strv_equal(old, (const char *const *)names);
    g_object_set_data_full(G_OBJECT(choice), NAMES_KEY, names, (GDestroyNotify)g_strfreev);
    if (is_same)
        return;
    g_autofree char *chosen = g_strdup(tokenplan_name_choice_get(choice));
    g_autoptr(GtkStringList) model = gtk_string_list_new((const char *const *)names);
    g_object_freeze_notify(G_OBJECT(choice));
    gtk_drop_down_set_model(choice, G_LIST_MODEL(model));
    for (guint n = 0; names[n] != NULL; n++)
        if (g_strcmp0(names[n], chosen) == 0)
            gtk_drop_down_set_selected(choice, n);
    g_object_thaw_notify(G_OBJECT(choice));
}
