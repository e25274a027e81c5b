/* Lets the user correct how an input is read, and shows the outcome after every change. */
#pragma once

#include "tokenplan-import-task.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_IMPORT_DIALOG (tokenplan_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(TokenplanImportDialog, tokenplan_import_dialog, TOKENPLAN, IMPORT_DIALOG,
                     AdwWindow)

typedef void (*TokenplanImportFunc)(GtkWindow *window, const TokenplanInput *input);

/* `import` is the outcome of reading the input as it is. `on_accept` gets the input with the user's
 * options. */
void tokenplan_import_dialog_show(GtkWindow *window, const TokenplanInput *input,
                                  const TokenplanImportTask *import, TokenplanImportFunc on_accept);
