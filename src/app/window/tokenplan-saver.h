/* Saves a window's document, and asks about unsaved work before the document goes. Signals:
 *   "saved"
 *   "replace" (TokenplanDocument)  the answer to tokenplan_saver_ask_to_replace(), if it is yes */
#pragma once

#include "tokenplan-window-part.h"

#define TOKENPLAN_TYPE_SAVER (tokenplan_saver_get_type())
G_DECLARE_FINAL_TYPE(TokenplanSaver, tokenplan_saver, TOKENPLAN, SAVER, TokenplanWindowPart)

/* If there is no unsaved work, "replace" is emitted at once. */
void tokenplan_saver_ask_to_replace(TokenplanSaver *self, TokenplanDocument *document);
/* TRUE if closing must wait for the user. If the user then agrees, the window is destroyed. */
gboolean tokenplan_saver_hold_close(TokenplanSaver *self);
