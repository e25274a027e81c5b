/* Shared by the window's files, each of which is named after its part below. */
#pragma once

#include "tokenplan-banner.h"
#include "tokenplan-document-files.h"
#include "tokenplan-draft.h"
#include "tokenplan-window-actions.h"

/* A recovered document carries its draft under this key until a window shows it. */
#define TOKENPLAN_DRAFT_KEY "tokenplan-draft"

/* What waits for the user's answer about unsaved work. */
typedef enum {
    TOKENPLAN_PENDING_NOTHING,
    TOKENPLAN_PENDING_CLOSE,
    TOKENPLAN_PENDING_REPLACE, /* by `incoming` */
} TokenplanPending;

struct _TokenplanWindow {
    AdwApplicationWindow parent_instance;
    TokenplanWorkspace *workspace;
    TokenplanDraft *draft; /* of the workspace's document */
    TokenplanDocument *incoming;
    TokenplanPending pending;
    GtkWindow *builder; /* this and the next are weak */
    TokenplanDocument *floor_owner;

    GCancellable *loading;
    TokenplanInput *opening;  /* what is being loaded */
    TokenplanInput *scenario; /* that waits for the user to choose its map */
    GAsyncResult *import;
    guint progress_timer;
    TokenplanDraft *offered;
    TokenplanDraft *recovering; /* the one being loaded */

    GFileMonitor *monitor;
    guint disk_timer;
    char *announced_stamp; /* of the change on disk that the user knows of */

    GtkWidget *top_bars;
    AdwWindowTitle *title;
    GtkWidget *start_tools;
    GtkWidget *undo_button;
    GtkWidget *redo_button;
    GtkWidget *end_tools;
    GtkWidget *floor_button;
    AdwBin *solve_holder;
    GMenu *open_menu;
    GMenu *examples_menu;
    TokenplanBanner *draft_banner;
    TokenplanBanner *disk_banner;
    TokenplanBanner *entities_banner;
    GtkWidget *progress_card;
    GtkProgressBar *progress;
    AdwToastOverlay *toasts;
};

void tokenplan_window_set_document(TokenplanWindow *self, TokenplanDocument *document);

/* actions */
void tokenplan_window_add_actions(TokenplanWindow *self);
/* For a new document. */
void tokenplan_window_reset_actions(TokenplanWindow *self);

/* header */
void tokenplan_window_set_up_header(TokenplanWindow *self);
void tokenplan_window_update_header(TokenplanWindow *self);

/* creating */
void tokenplan_window_set_up_creating(TokenplanWindow *self);
/* `earlier` is as for tokenplan_shop_dialog_show(). */
void tokenplan_window_edit_shop(TokenplanWindow *self, const TokenplanInput *earlier);
/* FALSE if a dialog stays open to ask about the work in it. */
gboolean tokenplan_window_close_builder(TokenplanWindow *self);

/* opening */
void tokenplan_window_set_up_opening(TokenplanWindow *self);
void tokenplan_window_open_input(GtkWindow *window, const TokenplanInput *input);
void tokenplan_window_stop_loading(TokenplanWindow *self);
/* Tells the user what there is to know about a document that has just been shown. */
void tokenplan_window_greet_document(TokenplanWindow *self);

/* saving */
void tokenplan_window_set_up_saving(TokenplanWindow *self);
/* Asks about unsaved work first. */
void tokenplan_window_replace_document(TokenplanWindow *self, TokenplanDocument *document);
/* TRUE if closing must wait for the user. */
gboolean tokenplan_window_hold_close(TokenplanWindow *self);
/* Where a file chooser starts, or NULL. */
GFile *tokenplan_window_likely_folder(TokenplanWindow *self);

/* disk */
void tokenplan_window_set_up_disk_watch(TokenplanWindow *self);
/* Whenever the document's file has been read or written. */
void tokenplan_window_watch_file(TokenplanWindow *self);
void tokenplan_window_stop_watching_file(TokenplanWindow *self);

/* recovery */
void tokenplan_window_set_up_recovery(TokenplanWindow *self);
