/* Small helps for working with GActions. */
#pragma once

#include <gio/gio.h>

/* `names` are those of the map's GSimpleActions, separated by spaces. */
void tokenplan_enable_actions(GActionMap *map, const char *names, gboolean enabled);

/* The string value's index in `names`, or -1. */
int tokenplan_find_choice(GVariant *value, const char *const *names);
