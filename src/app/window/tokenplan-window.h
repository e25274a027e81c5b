/* A window with at most one document. docs/window.md lists its actions. */
#pragma once

#include "tokenplan-workspace.h"

#define TOKENPLAN_TYPE_WINDOW (tokenplan_window_get_type())
G_DECLARE_FINAL_TYPE(TokenplanWindow, tokenplan_window, TOKENPLAN, WINDOW, AdwApplicationWindow)

TokenplanWindow *tokenplan_window_new(GtkApplication *application);

/* Reads in the background. The open document stays until the new one has loaded and the user has
 * answered for any unsaved work. */
void tokenplan_window_open(TokenplanWindow *self, GFile *file);

/* Presents the window that has the file, or opens it in one that has no document. */
TokenplanWindow *tokenplan_window_open_aside(GtkApplication *application, GFile *file);

/* The window whose document is saved in the file, or that is reading it as its first; or NULL. */
TokenplanWindow *tokenplan_window_find(GtkApplication *application, GFile *file);

/* Offers the newest draft that a crash left, if there is one. */
void tokenplan_window_offer_draft(TokenplanWindow *self);

/* NULL while the welcome page shows. */
TokenplanWorkspace *tokenplan_window_get_workspace(TokenplanWindow *self);

/* Whether it neither has a document nor is loading one. */
gboolean tokenplan_window_is_vacant(TokenplanWindow *self);
