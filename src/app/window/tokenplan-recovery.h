/* Keeps a draft of a window's document, and offers in a banner the drafts that a crash left. It
 * emits "recover" (TokenplanDraft) when the user wants one opened. */
#pragma once

#include "tokenplan-draft.h"
#include "tokenplan-window-part.h"

#define TOKENPLAN_TYPE_RECOVERY (tokenplan_recovery_get_type())
G_DECLARE_FINAL_TYPE(TokenplanRecovery, tokenplan_recovery, TOKENPLAN, RECOVERY,
                     TokenplanWindowPart)

/* Offers the newest draft that a crash left, if there is one. */
void tokenplan_recovery_offer(TokenplanRecovery *self);
