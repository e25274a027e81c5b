/* Loading and saving a document. */
#pragma once

#include "tokenplan-document.h"

/* Reads the input and lays it out. It blocks, and may be called from any thread. */
TokenplanDocument *tokenplan_document_load(const TokenplanInput *input, GError **error);
void tokenplan_document_load_async(const TokenplanInput *input, GCancellable *cancellable,
                                   GAsyncReadyCallback on_done, gpointer data);
TokenplanDocument *tokenplan_document_load_finish(GAsyncResult *result, GError **error);

/* Both refuse to overwrite the file that the net was imported from. Only saving adopts the file. */
gboolean tokenplan_document_export(TokenplanDocument *self, GFile *file, GError **error);
gboolean tokenplan_document_save(TokenplanDocument *self, GFile *file, GError **error);
