/* One state of an exact search, and the ways to go on from it. */
#pragma once

#include "tpn-model.h"

typedef struct {
    guint transition;
    gboolean is_record;
    gint64 end;
} TpnRunning;

typedef struct {
    gint64 now;
    gint64 *marking;     /* by place: the tokens that are there */
    gint64 *expected;    /* by place: those that are there once all running firings have ended */
    TpnRunning *running; /* soonest end first */
    guint n_running;
    guint room;
    guint8 *has_fired;   /* by pin */
    gint64 *completions; /* by entity, where they may still count; else 0 */
    gint64 settled;      /* the cost of the entities whose completions are not kept */
} TpnTimedState;

/* As the net's initial state. */
void tpn_timed_state_init(TpnTimedState *state, const TpnModel *model);
void tpn_timed_state_clear(TpnTimedState *state);
void tpn_timed_state_copy(TpnTimedState *to, const TpnTimedState *from, const TpnModel *model);
void tpn_timed_state_make_room(TpnTimedState *state, guint n_running);

/* The time of the first pin that has not fired, or TPN_NEVER. */
gint64 tpn_timed_state_next_pin(const TpnTimedState *state, const TpnModel *model);

/* Each of these three is FALSE, and leaves the state of no use, if that breaks a rule. */

/* Lets time pass. It may not pass a pin, nor a step at which absent tokens are in use. */
gboolean tpn_timed_state_advance(TpnTimedState *state, const TpnModel *model, gint64 time);
/* Waits until the transition can start, and starts it. */
gboolean tpn_timed_state_fire(TpnTimedState *state, const TpnModel *model, guint transition);
gboolean tpn_timed_state_fire_pin(TpnTimedState *state, const TpnModel *model, guint pin);
