/* Lists the net's entities and resources, above its problems and the conditions for decomposing it.
 * Its selection is the document's. */
#pragma once

#include "tokenplan-document.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_SIDEBAR (tokenplan_sidebar_get_type())
G_DECLARE_FINAL_TYPE(TokenplanSidebar, tokenplan_sidebar, TOKENPLAN, SIDEBAR, AdwBin)

/* Once. It adopts the list of nodes, to show in place of its own. */
void tokenplan_sidebar_bind(TokenplanSidebar *self, TokenplanDocument *document, GtkWidget *nodes);
void tokenplan_sidebar_show_nodes(TokenplanSidebar *self, gboolean shown);

/* Shows as a drop target the entity under a point of another widget, and returns its subnet; or
 * TPN_NONE, as always for a NULL widget. */
guint tokenplan_sidebar_aim(TokenplanSidebar *self, GtkWidget *from, TpnPoint point);
