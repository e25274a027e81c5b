/* An open net with its undo history, all that is derived from it, the schedule that is shown, and
 * what is selected. Signals:
 *   "edited"            the net has changed, and everything derived from it has been replaced
 *   "schedule-changed"  also follows "edited" while a schedule is shown
 *   "selected"          also follows every "edited"
 *   "changed"           the title, unsaved state, undo labels, locks or kept schedules; comes last
 *   "progress"
 *   "finish-typing"     a view that holds typed text back must hand it in now
 *   "notice" (text)     something to tell the user, such as why an edit was refused
 * For templates, "file", "undo-label" and "redo-label" are properties, notified with "changed". */
#pragma once

#include "tokenplan-input.h"
#include "tpn-scene.h"
#include "tpn-selecting.h"
#include "tpn-solver.h"
#include "tpn-timeline.h"

#define TOKENPLAN_TYPE_DOCUMENT (tokenplan_document_get_type())
G_DECLARE_FINAL_TYPE(TokenplanDocument, tokenplan_document, TOKENPLAN, DOCUMENT, GObject)

/* While any of these holds, the net cannot be edited. */
typedef enum {
    TOKENPLAN_LOCK_PLAYING = 1 << 0,
    TOKENPLAN_LOCK_PRESENTING = 1 << 1,
    TOKENPLAN_LOCK_GAME = 1 << 2,
} TokenplanLock;

/* Read-only, and owned by the document. */
typedef struct {
    TpnNet *net;
    TpnIncidence *incidence;
    TpnDecomposition *decomposition;
    TpnScene *scene;
    GArray *problems;    /* TpnProblem */
    GPtrArray *warnings; /* from reading the file */
    char *summary;       /* what an import found, or NULL */
    TokenplanInput *input;
    const char *format; /* as for --from */
    GFile *file;        /* where Save writes; NULL for an example or an import */
    gboolean is_imported;
    gboolean is_modified;
    guint64 change_count;   /* rises with every change that a save would write */
    guint64 revision;       /* of the net's meaning; undo brings the earlier one back */
    const char *undo_label; /* this and the next are NULL if there is no such step */
    const char *redo_label;
    TokenplanLock locks;

    TpnSchedule *schedule; /* the one shown, which while solving is the best so far; or NULL */
    TpnTimeline *timeline; /* NULL unless that schedule has a plan which fits the net */
    char *misfit;          /* why its plan does not fit, or NULL */
    gboolean is_solving;
    TpnProgress progress; /* without `best` */
    double time_limit;    /* this and the next are those of the latest search */
    TpnObjective objective;

    TpnSelection *selection;
    guint selected_subnet; /* this and the next may be TPN_NONE */
    guint selected_glyph;  /* the selected node, if there is just one */
} TokenplanContent;

/* Takes the net, lays out what has no position, and derives the rest. Any thread may call it. */
TokenplanDocument *tokenplan_document_new(TpnNet *net);

const TokenplanContent *tokenplan_document_content(TokenplanDocument *self);

/* Selects a subnet and one node, numbered as for tpn_net_node(). Either may be TPN_NONE. */
void tokenplan_document_select(TokenplanDocument *self, guint subnet, guint glyph);
/* Takes the selection. The subnet to which all of it belongs, if any, is selected with it. */
void tokenplan_document_set_selection(TokenplanDocument *self, TpnSelection *selection);

/* Returns the net to change in any way, or NULL with a notice if it is locked. Commit before going
 * back to the main loop. */
TpnNet *tokenplan_document_begin_edit(TokenplanDocument *self);
/* Ends the edit as one undo step, such as "Move". It takes the selection to follow the edit; with
 * NULL, the same elements stay selected. FALSE if nothing changed or the net grew past a limit. */
gboolean tokenplan_document_commit(TokenplanDocument *self, const char *label,
                                   TpnSelection *selection);
/* The same, but repeats on one selection make a single step. */
gboolean tokenplan_document_commit_merging(TokenplanDocument *self, const char *label);
/* Takes the net, and makes it the document's in one step. The kept schedules stay. */
void tokenplan_document_replace_net(TokenplanDocument *self, TpnNet *net, const char *label);
/* Takes an array that unrefs its TpnSchedules, and makes them the kept ones. Without a label it is
 * no undo step, which suits a search that ends while the user edits: Undo then still takes back the
 * last edit, and Redo is not lost. */
void tokenplan_document_set_schedules(TokenplanDocument *self, const char *label,
                                      GPtrArray *schedules);
/* Renames the net without an undo step. */
void tokenplan_document_set_name(TokenplanDocument *self, const char *name);
void tokenplan_document_undo(TokenplanDocument *self);
void tokenplan_document_redo(TokenplanDocument *self);
/* See tpn_history_state(). */
guint64 tokenplan_document_get_state(TokenplanDocument *self);
/* Undoes the steps since that state, and leaves none to redo. */
void tokenplan_document_retract(TokenplanDocument *self, guint64 state);

/* Call it before the net is saved, solved or left. */
void tokenplan_document_finish_typing(TokenplanDocument *self);
void tokenplan_document_set_lock(TokenplanDocument *self, TokenplanLock lock, gboolean locked);
G_GNUC_PRINTF(2, 3)
void tokenplan_document_notice(TokenplanDocument *self, const char *format, ...);

/* The present state is what the file holds. */
void tokenplan_document_mark_saved(TokenplanDocument *self);
/* No state that undo can reach is what the file holds. */
void tokenplan_document_mark_unsaved(TokenplanDocument *self);
