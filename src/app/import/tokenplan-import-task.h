/* Reads an input in the background, to open it or to show the user what importing would give. */
#pragma once

#include "tokenplan-document.h"
#include "tpn-preview.h"

#include <gtk/gtk.h>

typedef enum {
    TOKENPLAN_IMPORT_TASK_PREVIEW,
    TOKENPLAN_IMPORT_TASK_OPEN, /* also makes the document */
} TokenplanImportTaskGoal;

typedef struct {
    const char *format;  /* as for --from; NULL if the input could not even be loaded */
    TpnPreview *preview; /* NULL unless it is a table, or could be taken as one */
    GStrv sheets;        /* of a workbook; NULL if the input was not read */
    gboolean is_plant;   /* it has not been read, as a plant has a preview of its own */
    gboolean is_code_page;
    gboolean has_instances; /* the file holds several shops */
    gboolean succeeded;
    gboolean can_be_mended; /* it failed, but might not with other options */
    char *missing_map;      /* the name of a scenario's map that could not be read */
    char *report;           /* counts and warnings, or the error */
    TokenplanDocument *document;
} TokenplanImportTask;

/* Cancelling ends the thread too. The result is borrowed until `on_done`, for the next function. */
GAsyncResult *tokenplan_import_task_async(const TokenplanInput *input, TokenplanImportTaskGoal goal,
                                          GCancellable *cancellable, GAsyncReadyCallback on_done,
                                          gpointer data);
/* The share that has been read; 1 while the net is being laid out. */
double tokenplan_import_task_get_progress(GAsyncResult *running);
/* NULL if it was cancelled. */
TokenplanImportTask *tokenplan_import_task_finish(GAsyncResult *result);
void tokenplan_import_task_free(TokenplanImportTask *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TokenplanImportTask, tokenplan_import_task_free)

/* Shows a report, and lets the user go on only after a success. */
void tokenplan_import_task_show(gboolean succeeded, const char *report, GtkLabel *label,
                                GtkWidget *accept_button);

/* A reader's message without the flags that it names for the command line. */
char *tokenplan_without_flags(const char *message);

/* Whether the import dialog has anything to offer for the format. */
gboolean tokenplan_format_has_options(const char *format);
