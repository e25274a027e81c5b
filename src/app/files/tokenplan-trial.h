/* An attempt to read an input, made in the background to show the user what importing would give.
 */
#pragma once

#include "tokenplan-input.h"
#include "tpn-preview.h"

#include <gtk/gtk.h>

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

/* Shows a report, and lets the user go on only after a success. */
void tokenplan_trial_show(gboolean succeeded, const char *report, GtkLabel *label,
                          GtkWidget *accept_button);

/* Whether the import dialog has anything to offer for the format. */
gboolean tokenplan_format_has_options(const char *format);
