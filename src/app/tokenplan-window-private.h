/* Shared by the window's files: the widget, opening, saving, and its other actions. */
#pragma once

#include "tokenplan-document-files.h"
#include "tokenplan-window-actions.h"

/* What waits for the user's answer about unsaved work. */
typedef enum {
    TOKENPLAN_PENDING_NOTHING,
    TOKENPLAN_PENDING_CLOSE,
    TOKENPLAN_PENDING_REPLACE, /* by `incoming` */
} TokenplanPending;

struct _TokenplanWindow {
    AdwApplicationWindow parent_instance;
    TokenplanWorkspace *workspace;
    GCancellable *loading;
    TokenplanInput *opening; /* what is being loaded */
    TokenplanDocument *incoming;
    TokenplanPending pending;

    AdwWindowTitle *title;
    GtkWidget *start_tools;
    GtkWidget *end_tools;
    GtkStack *solve_stack;
    GtkWidget *loading_tools;
    AdwToastOverlay *toasts;
    GMenu *examples_menu;
};

void tokenplan_window_set_document(TokenplanWindow *self, TokenplanDocument *document);

void tokenplan_window_add_open_actions(TokenplanWindow *self);
void tokenplan_window_announce_warnings(TokenplanWindow *self);

void tokenplan_window_add_save_actions(TokenplanWindow *self);
/* Asks about unsaved work first. */
void tokenplan_window_replace_document(TokenplanWindow *self, TokenplanDocument *document);
/* TRUE if closing must wait for the user. */
gboolean tokenplan_window_hold_close(TokenplanWindow *self);

void tokenplan_window_add_actions(TokenplanWindow *self);
/* For a new document. */
void tokenplan_window_reset_actions(TokenplanWindow *self);
