/* Lists the net's problems, entities and resources. Its selection is the document's. */
#pragma once

#include "tokenplan-document.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_SIDEBAR (tokenplan_sidebar_get_type())
G_DECLARE_FINAL_TYPE(TokenplanSidebar, tokenplan_sidebar, TOKENPLAN, SIDEBAR, AdwBin)

/* Once. */
void tokenplan_sidebar_bind(TokenplanSidebar *self, TokenplanDocument *document);
