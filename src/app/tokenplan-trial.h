/* An attempt to read an input, made in the background to show the user what importing would give.
 */
#pragma once

#include "tokenplan-input.h"
#include "tpn-preview.h"

typedef struct {
    const char *format;  /* as for --from; NULL if the input could not even be loaded */
    TpnPreview *preview; /* NULL unless it is a table, or could be taken as one */
    gboolean succeeded;
    char *report; /* counts and warnings, or the error */
} TokenplanTrial;

void tokenplan_trial_async(const TokenplanInput *input, GCancellable *cancellable,
                           GAsyncReadyCallback on_done, gpointer data);
/* NULL if it was cancelled. */
TokenplanTrial *tokenplan_trial_finish(GAsyncResult *result);
void tokenplan_trial_free(TokenplanTrial *trial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TokenplanTrial, tokenplan_trial_free)

/* Whether the import dialog has anything to offer for the format. */
gboolean tokenplan_format_has_options(const char *format);
