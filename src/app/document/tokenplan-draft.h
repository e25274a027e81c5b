/* Keeps a copy of a document's unsaved work on disk, written in the background, so that it outlives
 * a crash. Only ending a draft deletes the copy. */
#pragma once

#include "tokenplan-document.h"

#define TOKENPLAN_TYPE_DRAFT (tokenplan_draft_get_type())
G_DECLARE_FINAL_TYPE(TokenplanDraft, tokenplan_draft, TOKENPLAN, DRAFT, GObject)

/* From now on a draft holds the document's work while that is unsaved. A document that was restored
 * from a draft goes on with that one. */
TokenplanDraft *tokenplan_draft_begin(TokenplanDocument *document);
/* Deletes the copy, lets go of the document, and drops the caller's reference. */
void tokenplan_draft_end(TokenplanDraft *self);

/* The newest that a crash left and that nobody else holds, or NULL. The rest are for such a one. */
TokenplanDraft *tokenplan_draft_claim(void);
/* A sentence with its name and time. */
char *tokenplan_draft_describe(TokenplanDraft *self);
/* Whether its work was read from the file, or belongs in it. */
gboolean tokenplan_draft_is_of(TokenplanDraft *self, GFile *file);
GFile *tokenplan_draft_get_file(TokenplanDraft *self);
/* Gives the document that was read from that file the origin of the one that was lost. */
void tokenplan_draft_restore(TokenplanDraft *self, TokenplanDocument *document);
