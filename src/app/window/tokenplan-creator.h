/* Makes new nets for a window: an empty one, an empty plant, or a vehicle floor. Signals:
 *   "blank-made" (TokenplanDocument)
 *   "floor-made" (TokenplanDocument) */
#pragma once

#include "tokenplan-window-part.h"

#define TOKENPLAN_TYPE_CREATOR (tokenplan_creator_get_type())
G_DECLARE_FINAL_TYPE(TokenplanCreator, tokenplan_creator, TOKENPLAN, CREATOR, TokenplanWindowPart)

/* FALSE if a dialog stays open to ask about the work in it. */
gboolean tokenplan_creator_close_dialog(TokenplanCreator *self);
