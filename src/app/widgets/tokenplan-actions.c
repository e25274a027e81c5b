#include "tokenplan-actions.h"

void tokenplan_enable_actions(GActionMap *map, const char *names, gboolean enabled)
{
    g_auto(GStrv) list = g_strsplit(names, " ", 0);
    for (char **name = list; *name != NULL; name++)
        g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(map, *name)),
                                    enabled);
}

int tokenplan_find_choice(GVariant *value, const char *const *names)
{
    for (int index = 0; names[index] != NULL; index++)
        if (g_str_equal(g_variant_get_string(value, NULL), names[index]))
            return index;
    return -1;
}
