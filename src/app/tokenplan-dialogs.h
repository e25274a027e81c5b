/* Stock dialogs, in one file because newer GTK and libadwaita replace all the types that they use.
 * An answer is not given if the window has gone by then. */
#pragma once

#include <gtk/gtk.h>

typedef enum {
    TOKENPLAN_UNSAVED_CANCEL,
    TOKENPLAN_UNSAVED_DISCARD,
    TOKENPLAN_UNSAVED_SAVE,
} TokenplanUnsavedAnswer;

/* `file` is borrowed, and NULL if the user cancelled. */
typedef void (*TokenplanFileFunc)(GtkWindow *window, GFile *file);
typedef void (*TokenplanUnsavedFunc)(GtkWindow *window, TokenplanUnsavedAnswer answer);

void tokenplan_choose_file_to_open(GtkWindow *window, TokenplanFileFunc on_chosen);
/* `folder` may be NULL. */
void tokenplan_choose_file_to_save(GtkWindow *window, GFile *folder, const char *name,
                                   TokenplanFileFunc on_chosen);
void tokenplan_ask_about_unsaved(GtkWindow *window, const char *title,
                                 TokenplanUnsavedFunc on_answer);
void tokenplan_show_message(GtkWindow *window, const char *heading, const char *body);
void tokenplan_show_about(GtkWindow *window);
