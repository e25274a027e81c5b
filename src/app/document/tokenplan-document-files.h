/* Loading and saving a document. */
#pragma once

#include "tokenplan-document.h"

typedef enum {
    TOKENPLAN_DISK_SAME, /* also for a document that has no file */
    TOKENPLAN_DISK_CHANGED,
    TOKENPLAN_DISK_MISSING,
} TokenplanDiskState;

/* Reads the input and lays it out. This and the next block, and may be called from any thread. */
TokenplanDocument *tokenplan_document_load(const TokenplanInput *input, GError **error);
/* Takes the net that was read from the input's source. `stamp` is from before the reading. */
TokenplanDocument *tokenplan_document_new_for_source(TpnNet *net, const TokenplanInput *input,
                                                     const TpnSource *source, const char *stamp);
/* Takes a named net that comes from no file. */
TokenplanDocument *tokenplan_document_new_unfiled(TpnNet *net);

/* Both refuse to overwrite the file that the net was imported from. Only saving adopts the file. */
gboolean tokenplan_document_export(TokenplanDocument *self, GFile *file, GError **error);
gboolean tokenplan_document_save(TokenplanDocument *self, GFile *file, GError **error);

/* Text that changes whenever the file does; NULL if it is missing or not on this computer. */
char *tokenplan_file_stamp(GFile *file);
/* That of the document's file when it was last read or written, or NULL. */
const char *tokenplan_document_get_stamp(TokenplanDocument *self);
TokenplanDiskState tokenplan_document_check_disk(TokenplanDocument *self);

/* For a recovered draft: where its work came from. `file` and `stamp` may be NULL. */
void tokenplan_document_set_origin(TokenplanDocument *self, GFile *source, gboolean is_imported,
                                   GFile *file, const char *stamp);

/* A chooser selects the ".tpn" of a suggested name, so typing loses it, and with it the file's
 * type. This puts it back, unless either name is taken or the portal grants only the chosen one. */
GFile *tokenplan_complete_net_name(GFile *chosen);
