/* Makes new nets for a window: an empty one, a shop from a typed table, or a vehicle floor.
 * Signals: "blank-made" (TokenplanDocument) "floor-made" (TokenplanDocument) "shop-made"
 * (TokenplanInput *)    a table that is still to be read "shop-edited" (TokenplanInput *)  the
 * same, to take the place of the window's document */
#pragma once

#include "tokenplan-window-part.h"

#define TOKENPLAN_TYPE_CREATOR (tokenplan_creator_get_type())
G_DECLARE_FINAL_TYPE(TokenplanCreator, tokenplan_creator, TOKENPLAN, CREATOR, TokenplanWindowPart)

/* `earlier` is as for tokenplan_shop_dialog_show(). */
void tokenplan_creator_edit_shop(TokenplanCreator *self, const TokenplanInput *earlier);
/* FALSE if a dialog stays open to ask about the work in it. */
gboolean tokenplan_creator_close_dialog(TokenplanCreator *self);
