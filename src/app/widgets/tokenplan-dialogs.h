/* Stock dialogs, in one file because newer GTK and libadwaita replace all the types that they use.
 * An answer is not given if the window has gone by then. */
#pragma once

#include <gtk/gtk.h>

typedef enum {
    TOKENPLAN_ANSWER_CANCEL,
    TOKENPLAN_ANSWER_DISCARD,
    TOKENPLAN_ANSWER_SAVE,
} TokenplanAnswer;

/* Cancel is always offered, and so is each of the last two that has a label. */
typedef struct {
    const char *heading;
    const char *body;
    const char *discard; /* loses something */
    const char *save;    /* loses nothing, and is the default */
} TokenplanQuestion;

/* `file` is borrowed, and NULL if the user cancelled. */
typedef void (*TokenplanFileFunc)(GtkWindow *window, GFile *file, gpointer data);
typedef void (*TokenplanAnswerFunc)(GtkWindow *window, TokenplanAnswer answer);

/* `folder` may be NULL. */
void tokenplan_choose_file_to_open(GtkWindow *window, const char *title, GFile *folder,
                                   TokenplanFileFunc on_chosen);
void tokenplan_choose_folder(GtkWindow *window, const char *title, GFile *folder,
                             TokenplanFileFunc on_chosen);
void tokenplan_choose_file_to_save(GtkWindow *window, const char *title, GFile *folder,
                                   const char *name, TokenplanFileFunc on_chosen, gpointer data);
void tokenplan_ask(GtkWindow *window, const TokenplanQuestion *question,
                   TokenplanAnswerFunc on_answer);
/* Destroys the window if the user agrees. */
void tokenplan_ask_to_abandon(GtkWindow *window, const char *heading, const char *body);
void tokenplan_show_message(GtkWindow *window, const char *heading, const char *body);
void tokenplan_show_about(GtkWindow *window);
