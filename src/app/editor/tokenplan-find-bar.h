/* Finds nodes and entities by name, and selects each match in turn. Emits "done" when it closes. */
#pragma once

#include "tokenplan-document.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_FIND_BAR (tokenplan_find_bar_get_type())
G_DECLARE_FINAL_TYPE(TokenplanFindBar, tokenplan_find_bar, TOKENPLAN, FIND_BAR, AdwBin)

/* Once. */
void tokenplan_find_bar_bind(TokenplanFindBar *self, TokenplanDocument *document);
void tokenplan_find_bar_open(TokenplanFindBar *self);
