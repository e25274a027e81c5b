/* New Shop from a Table: an editable grid of operations, which is read as a long table. */
#pragma once

#include "tokenplan-import-dialog.h"

#define TOKENPLAN_TYPE_SHOP_DIALOG (tokenplan_shop_dialog_get_type())
G_DECLARE_FINAL_TYPE(TokenplanShopDialog, tokenplan_shop_dialog, TOKENPLAN, SHOP_DIALOG, AdwWindow)

/* `earlier` is an input that the dialog gave before, to go on editing; or NULL. */
GtkWindow *tokenplan_shop_dialog_show(GtkWindow *window, const TokenplanInput *earlier,
                                      TokenplanImportFunc on_accept);

/* Whether the input came from this dialog. */
gboolean tokenplan_shop_dialog_made(const TokenplanInput *input);
