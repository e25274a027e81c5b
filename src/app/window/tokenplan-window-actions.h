/* How each area of the app adds its actions to the window. */
#pragma once

#include "tokenplan-dialogs.h"
#include "tokenplan-window.h"

typedef struct {
    void (*add)(TokenplanWindow *self);
    void (*reset)(TokenplanWindow *self);  /* for a new document */
    void (*update)(TokenplanWindow *self); /* after any change; there may be no document */
} TokenplanActionArea;

extern const TokenplanActionArea tokenplan_editor_actions;
extern const TokenplanActionArea tokenplan_schedule_actions;
extern const TokenplanActionArea tokenplan_solving_actions;

/* This and the next are NULL without a document. */
TokenplanDocument *tokenplan_window_document(TokenplanWindow *self);
const TokenplanContent *tokenplan_window_content(TokenplanWindow *self);

GSimpleAction *tokenplan_window_action(TokenplanWindow *self, const char *name);
/* `names` are separated by spaces. */
void tokenplan_window_enable(TokenplanWindow *self, const char *names, gboolean enabled);
void tokenplan_window_update_actions(TokenplanWindow *self);

/* Plain text. The button and its detailed action may both be NULL. It goes with the document. */
void tokenplan_window_toast(TokenplanWindow *self, const char *text, const char *button,
                            const char *action);

/* Asks where to write, suggesting the document's folder, and its name with `suffix`. */
void tokenplan_window_choose_export(TokenplanWindow *self, const char *title, const char *suffix,
                                    TokenplanFileFunc on_chosen, gpointer data);

/* The string value's index in `names`, or -1. */
int tokenplan_find_choice(GVariant *value, const char *const *names);
