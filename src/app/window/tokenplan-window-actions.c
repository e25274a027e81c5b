#include "tokenplan-import-task.h"
#include "tokenplan-window-private.h"

static const TokenplanActionArea *const areas[] = {
    &tokenplan_editor_actions, &tokenplan_schedule_actions, &tokenplan_solving_actions};

GSimpleAction *tokenplan_window_action(TokenplanWindow *self, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name));
}

void tokenplan_window_enable(TokenplanWindow *self, const char *names, gboolean enabled)
{
    g_auto(GStrv) list = g_strsplit(names, " ", 0);
    for (char **name = list; *name != NULL; name++)
        g_simple_action_set_enabled(tokenplan_window_action(self, *name), enabled);
}

int tokenplan_find_choice(GVariant *value, const char *const *names)
{
    for (int index = 0; names[index] != NULL; index++)
        if (g_str_equal(g_variant_get_string(value, NULL), names[index]))
            return index;
    return -1;
}

void tokenplan_window_add_actions(TokenplanWindow *self)
{
    for (gsize a = 0; a < G_N_ELEMENTS(areas); a++)
        areas[a]->add(self);
}

void tokenplan_window_reset_actions(TokenplanWindow *self)
{
    for (gsize a = 0; a < G_N_ELEMENTS(areas); a++)
        areas[a]->reset(self);
}

void tokenplan_window_update_actions(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    gboolean is_open = content != NULL;
    tokenplan_window_enable(self, "save save-as export-pnml", is_open);
    tokenplan_window_enable(self, "import-options",
                            is_open && (tokenplan_format_has_options(content->format) ||
                                        content->input->options.encoding != NULL));
    tokenplan_window_enable(self, "edit-floor",
                            is_open && content->net->floor != NULL && content->locks == 0);
    tokenplan_window_enable(self, "show-warnings", is_open && content->warnings->len > 0);
    for (gsize a = 0; a < G_N_ELEMENTS(areas); a++)
        areas[a]->update(self);
}
