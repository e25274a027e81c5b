/* The timed states that an exact search has reached, packed small. A state is dropped if one with
 * the same tokens and running firings is no later and has cost no more. */
#pragma once

#include "tpn-model.h"

typedef struct {
    gint64 now;
    gint64 *marking;   /* by place: the tokens that are there */
    TpnStart *running; /* with the times of their ends, soonest first */
    guint n_running;
    gint64 *completions; /* by entity, where they may still count; else 0 */
    gint64 settled;      /* the cost of the entities that can fire no more */
} TpnTimedState;

typedef struct TpnTimedStates TpnTimedStates;

void tpn_timed_state_init(TpnTimedState *state, const TpnModel *model, TpnArena *arena);
void tpn_timed_state_copy(TpnTimedState *to, const TpnTimedState *from, const TpnModel *model);
/* Waits until the transition can start, and starts it. FALSE if it never can. */
gboolean tpn_timed_state_fire(TpnTimedState *state, const TpnModel *model, guint transition);

TpnTimedStates *tpn_timed_states_new(const TpnModel *model);
void tpn_timed_states_free(TpnTimedStates *states);
gsize tpn_timed_states_bytes(const TpnTimedStates *self);

/* Its number, or TPN_NONE if it is dropped. The first state has TPN_NONE as its parent. */
guint tpn_timed_states_add(TpnTimedStates *self, const TpnTimedState *state, guint parent,
                           guint transition);
/* FALSE if a better state has replaced it. */
gboolean tpn_timed_states_get(const TpnTimedStates *self, guint index, TpnTimedState *state);
/* A new plan of the firings that lead to it. */
GArray *tpn_timed_states_trace(const TpnTimedStates *self, guint index);
