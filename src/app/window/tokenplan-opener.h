/* Reads a file, an example or pasted cells for a window, in the background and one at a time, and
 * asks the user for what the reading needs. Signals:
 *   "file-chosen" (GFile)           the user wants it opened; another window may have it already
 *   "opened" (TokenplanDocument)
 * The properties "shows-progress", "progress-text" and "progress" say how a slow reading goes. The
 * last is 1 while the net is being laid out, for which there is no measure. */
#pragma once

#include "tokenplan-draft.h"
#include "tokenplan-window-part.h"

#define TOKENPLAN_TYPE_OPENER (tokenplan_opener_get_type())
G_DECLARE_FINAL_TYPE(TokenplanOpener, tokenplan_opener, TOKENPLAN, OPENER, TokenplanWindowPart)

/* Each of these three ends any reading that is under way. */
void tokenplan_opener_open(TokenplanOpener *self, const TokenplanInput *input);
/* The document that is opened gets the draft's origin, and carries the draft. */
void tokenplan_opener_recover(TokenplanOpener *self, TokenplanDraft *draft);
void tokenplan_opener_stop(TokenplanOpener *self);

gboolean tokenplan_opener_is_busy(TokenplanOpener *self);
/* The file that is being read, or NULL. */
GFile *tokenplan_opener_get_file(TokenplanOpener *self);
