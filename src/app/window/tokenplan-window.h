/* A window with at most one document, which is its property "document". It owns the parts that
 * open, create, save, watch and recover documents, and joins them in tokenplan-window.ui.
 * docs/window.md lists its actions. */
#pragma once

#include "tokenplan-dialogs.h"
#include "tokenplan-workspace.h"

#define TOKENPLAN_TYPE_WINDOW (tokenplan_window_get_type())
G_DECLARE_FINAL_TYPE(TokenplanWindow, tokenplan_window, TOKENPLAN, WINDOW, AdwApplicationWindow)

/* The actions of one area of the app, such as the editor. */
typedef struct {
    void (*add)(TokenplanWindow *self);
    void (*reset)(TokenplanWindow *self);  /* for a new document */
    void (*update)(TokenplanWindow *self); /* after any change; there may be no document */
} TokenplanActionArea;

TokenplanWindow *tokenplan_window_new(GtkApplication *application);

/* Once, before there is a document. The list ends in NULL, and must outlive the window. */
void tokenplan_window_set_areas(TokenplanWindow *self, const TokenplanActionArea *const *areas);
void tokenplan_window_update_actions(TokenplanWindow *self);

/* Reads in the background. The open document stays until the new one has loaded and the user has
 * answered for any unsaved work. */
void tokenplan_window_open(TokenplanWindow *self, GFile *file);
/* Shows the document at once. Unsaved work in the present one is lost. */
void tokenplan_window_set_document(TokenplanWindow *self, TokenplanDocument *document);

/* Presents the window that has the file, or opens it in one that has no document. */
TokenplanWindow *tokenplan_window_open_aside(GtkApplication *application, GFile *file);
/* The window whose document is saved in the file, or that is reading it as its first; or NULL. */
TokenplanWindow *tokenplan_window_find(GtkApplication *application, GFile *file);

/* Offers the newest draft that a crash left, if there is one. */
void tokenplan_window_offer_draft(TokenplanWindow *self);

/* These three are NULL while the welcome page shows. */
TokenplanWorkspace *tokenplan_window_get_workspace(TokenplanWindow *self);
TokenplanDocument *tokenplan_window_document(TokenplanWindow *self);
const TokenplanContent *tokenplan_window_content(TokenplanWindow *self);

/* Plain text. The button and its detailed action may both be NULL. It goes with the document. */
void tokenplan_window_toast(TokenplanWindow *self, const char *text, const char *button,
                            const char *action);

/* Asks where to write, suggesting the document's folder, and its name with `suffix`. */
void tokenplan_window_choose_export(TokenplanWindow *self, const char *title, const char *suffix,
                                    TokenplanFileFunc on_chosen, gpointer data);
