/* The timed states that an exact search has reached, packed small. A state is dropped if another
 * will have the same tokens, has each of them no later, and has cost no more. Where sooner can be
 * worse, the two must also be alike in all that is running, and in their phase. */
#pragma once

#include "tpn-waiting.h"

typedef struct TpnTimedStates TpnTimedStates;

/* It borrows `waiting`, which may be NULL. */
TpnTimedStates *tpn_timed_states_new(const TpnModel *model, const TpnWaiting *waiting);
void tpn_timed_states_free(TpnTimedStates *states);
gsize tpn_timed_states_bytes(const TpnTimedStates *self);

/* FALSE if the state is to be dropped. Otherwise it replaces those that it outdoes, so it must be
 * kept unless it leads to no better plan. Adds the comparisons made to `effort`. */
gboolean tpn_timed_states_admit(TpnTimedStates *self, const TpnTimedState *state, gint64 *effort);
/* Stores the state that was just admitted, and returns its number. The first has TPN_NONE as its
 * parent, and one that is reached by waiting has it as its transition. */
guint tpn_timed_states_keep(TpnTimedStates *self, guint parent, guint transition);
/* FALSE if a better state has replaced it. */
gboolean tpn_timed_states_get(const TpnTimedStates *self, guint index, TpnTimedState *state);
/* A new plan of the firings that lead to it. */
GArray *tpn_timed_states_trace(const TpnTimedStates *self, guint index);
