/* The folder and the name that a file chooser suggests for a document. */
#pragma once

#include "tokenplan-dialogs.h"
#include "tokenplan-document.h"

/* The document's folder, or else that of the most recent file; or NULL. `content` may be NULL. */
GFile *tokenplan_suggest_folder(const TokenplanContent *content);

/* Asks where to write, suggesting that folder, and the document's name with `suffix`. */
void tokenplan_choose_file_for(GtkWindow *window, const TokenplanContent *content,
                               const char *title, const char *suffix, TokenplanFileFunc on_chosen,
                               gpointer data);
