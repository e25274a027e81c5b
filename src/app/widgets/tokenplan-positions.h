/* A list model that holds only a count and a selection, so its size costs nothing. Its items are
 * blank objects. It emits "picked" when a view changes the selection. */
#pragma once

#include <gtk/gtk.h>

#define TOKENPLAN_TYPE_POSITIONS (tokenplan_positions_get_type())
G_DECLARE_FINAL_TYPE(TokenplanPositions, tokenplan_positions, TOKENPLAN, POSITIONS, GObject)

/* Changes only the end, so that a view keeps its rows and its place. */
void tokenplan_positions_set_count(TokenplanPositions *self, guint count);

const GtkBitset *tokenplan_positions_get_selected(TokenplanPositions *self);
/* Takes the set. */
void tokenplan_positions_set_selected(TokenplanPositions *self, GtkBitset *selected);
