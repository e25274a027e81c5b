/* Says in a banner when another program changes or deletes the file of a window's document. It
 * emits "reload" (GFile) if the user wants the file read again. */
#pragma once

#include "tokenplan-window-part.h"

#define TOKENPLAN_TYPE_FILE_WATCHER (tokenplan_file_watcher_get_type())
G_DECLARE_FINAL_TYPE(TokenplanFileWatcher, tokenplan_file_watcher, TOKENPLAN, FILE_WATCHER,
                     TokenplanWindowPart)

/* Starts afresh, for when the document has been saved. */
void tokenplan_file_watcher_restart(TokenplanFileWatcher *self);
