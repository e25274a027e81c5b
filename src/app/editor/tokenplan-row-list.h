/* A TpnRows under its title, with buttons to add and remove rows. It follows the document, and
 * hides while its owner does not exist. Properties: "owner"     see TpnRows "selected"  the row
 * that is highlighted, which follows the focus; or TPN_NONE */
#pragma once

#include "tokenplan-cell.h"

#define TOKENPLAN_TYPE_ROW_LIST (tokenplan_row_list_get_type())
G_DECLARE_FINAL_TYPE(TokenplanRowList, tokenplan_row_list, TOKENPLAN, ROW_LIST, GtkBox)

/* A row's cells stand side by side, or for a narrow pane, one under another. */
GtkWidget *tokenplan_row_list_new(TokenplanDocument *document, TpnRowsKind kind,
                                  GtkOrientation cells);
