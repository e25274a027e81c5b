/* Unlimited undo and redo. Change the net in any way, then commit: the history finds the difference
 * from its own copy and keeps only that. So no edit needs an inverse, a step's time depends on the
 * net alone, and its memory on what it changed. */
#pragma once

#include "tpn-selecting.h"

typedef struct TpnHistory TpnHistory;

/* Borrows the net. */
TpnHistory *tpn_history_new(TpnNet *net);
void tpn_history_free(TpnHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnHistory, tpn_history_free)

/* The net as of the last commit, without its schedules. */
const TpnNet *tpn_history_committed(const TpnHistory *history);

/* Makes one step of all changes since the last commit, and forgets what could be redone; or returns
 * FALSE if nothing has changed. With `merge`, it extends a last step of the same label that left
 * the same selection. */
gboolean tpn_history_commit(TpnHistory *history, const char *label, const TpnSelection *before,
                            const TpnSelection *after, gboolean merge);
/* Replaces the net's kept schedules as a step, and takes the array. Undoing it leaves alone any
 * that were kept since without a step. */
void tpn_history_replace_schedules(TpnHistory *history, const char *label, GPtrArray *schedules,
                                   const TpnSelection *selection);
/* Renames the net without a step, as if it had always had the name in place of its present one. */
void tpn_history_rename(TpnHistory *history, const char *name);
/* Takes back all changes since the last commit. */
void tpn_history_roll_back(TpnHistory *history);

/* NULL if there is no such step. */
const char *tpn_history_undo_label(const TpnHistory *history);
const char *tpn_history_redo_label(const TpnHistory *history);

/* Each returns what was selected in the state that it restores. */
const TpnSelection *tpn_history_undo(TpnHistory *history);
const TpnSelection *tpn_history_redo(TpnHistory *history);

void tpn_history_forget_redo(TpnHistory *history);

/* Names the present state: 0 at first, higher after each step, and the same again whenever undo or
 * redo returns to it. */
guint64 tpn_history_state(const TpnHistory *history);
