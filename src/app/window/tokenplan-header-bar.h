/* A window's header bar and its menus, whose items name the window's actions. Its properties are
 * the "document", which may be NULL, the "title", and "has-floor", which shows the Floor button. */
#pragma once

#include <adwaita.h>

#define TOKENPLAN_TYPE_HEADER_BAR (tokenplan_header_bar_get_type())
G_DECLARE_FINAL_TYPE(TokenplanHeaderBar, tokenplan_header_bar, TOKENPLAN, HEADER_BAR, AdwBin)
