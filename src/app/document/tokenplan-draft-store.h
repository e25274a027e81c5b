/* A draft on disk: a folder in the user's state folder, with a net file and a note of where the
 * work came from. Its holder keeps it locked, so one that is not locked was left by a crash. */
#pragma once

#include "tpn-net.h"

#include <gio/gio.h>

typedef struct TokenplanDraftStore TokenplanDraftStore;

/* Nothing is on disk until the first write. */
TokenplanDraftStore *tokenplan_draft_store_new(void);
/* Locks the newest that a crash left; NULL if there is none. */
TokenplanDraftStore *tokenplan_draft_store_claim(void);
/* Unlocks it, and leaves what it holds. */
void tokenplan_draft_store_free(TokenplanDraftStore *self);

GFile *tokenplan_draft_store_net_file(TokenplanDraftStore *self);
/* Empty if the note is unreadable. */
GKeyFile *tokenplan_draft_store_read_note(TokenplanDraftStore *self);
/* When it was last written, as Unix time; 0 if it holds no net. */
gint64 tokenplan_draft_store_time(TokenplanDraftStore *self);

/* Blocks, and may be called from any thread. It writes nothing once `cancellable` is cancelled, so
 * cancelling and then erasing leaves nothing behind. */
gboolean tokenplan_draft_store_write(TokenplanDraftStore *self, const TpnNet *net, GKeyFile *note,
                                     GCancellable *cancellable, GError **error);
void tokenplan_draft_store_erase(TokenplanDraftStore *self);
