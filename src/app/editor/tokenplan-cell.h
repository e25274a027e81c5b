/* One cell of a TpnRows: an entry, or a drop-down if its column has choices. What is typed applies
 * on Enter or when the focus leaves, as one undo step, because half a date is often another date.
 * Escape takes it back. The cell is insensitive while its row has no use for it. */
#pragma once

#include "tokenplan-document.h"
#include "tpn-rows.h"

#include <gtk/gtk.h>

#define TOKENPLAN_TYPE_CELL (tokenplan_cell_get_type())
G_DECLARE_FINAL_TYPE(TokenplanCell, tokenplan_cell, TOKENPLAN, CELL, GtkBox)

/* Its read-only property "complaint" says why the text is no value, and is NULL if it is one. */
GtkWidget *tokenplan_cell_new(TokenplanDocument *document, TpnRowsKind kind, guint column);

/* Call it again after every edit. */
void tokenplan_cell_show(TokenplanCell *self, guint owner, guint row);
