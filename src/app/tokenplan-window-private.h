/* Shared by the window's three files: the widget, its file actions, and its other actions. */
#pragma once

#include "tokenplan-window.h"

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
    TokenplanDocument *incoming;
    TokenplanPending pending;

    AdwWindowTitle *title;
    GtkWidget *start_tools;
    GtkWidget *end_tools;
    GtkStack *solve_stack;
    GtkSpinner *spinner;
    AdwToastOverlay *toasts;
    GMenu *examples_menu;
};

/* This and the next are NULL without a document. */
TokenplanDocument *tokenplan_window_document(TokenplanWindow *self);
const TokenplanContent *tokenplan_window_content(TokenplanWindow *self);
void tokenplan_window_set_document(TokenplanWindow *self, TokenplanDocument *document);

void tokenplan_window_add_file_actions(TokenplanWindow *self);
/* TRUE if closing must wait for the user. */
gboolean tokenplan_window_hold_close(TokenplanWindow *self);

void tokenplan_window_add_actions(TokenplanWindow *self);
/* For a new document. */
void tokenplan_window_reset_actions(TokenplanWindow *self);
void tokenplan_window_update_actions(TokenplanWindow *self);
