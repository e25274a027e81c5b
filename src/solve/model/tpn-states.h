/* The states of a local net that a search has met, each kept once and numbered from 0. A state is
 * its non-zero slots, in order: the stores first, then whatever the search adds. */
#pragma once

#include "tpn-local-net.h"

typedef struct {
    guint slot;
    gint32 value;
} TpnEntry;

typedef struct {
    const TpnEntry *begin;
    const TpnEntry *end;
} TpnState;

typedef struct {
    const TpnLocalNet *local;
    guint count;
    gboolean has_overflowed; /* some state was dropped, as a count outgrew 31 bits */

    GArray *entries; /* private from here on */
    GArray *starts;
    guint *table;
    guint table_size;
    GArray *draft;
    gboolean draft_is_void;
} TpnStates;

/* State 0 is the initial marking. */
void tpn_states_init(TpnStates *states, const TpnLocalNet *local);
void tpn_states_clear(TpnStates *states);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnStates, tpn_states_clear)

/* Holds until the next state is added. */
TpnState tpn_states_get(const TpnStates *states, guint state);
gint64 tpn_state_value(TpnState state, guint slot);

/* Whether they have outgrown what one search may keep. */
gboolean tpn_states_are_full(const TpnStates *states, guint max_states);

/* Whether the state has the tokens for a move (equations 16 and 27). */
gboolean tpn_states_can_fire(const TpnStates *states, guint state, guint move);
/* Replaces the contents of `moves` by all such moves. */
void tpn_states_find_moves(const TpnStates *states, guint state, GArray *moves);
/* How many tokens are missing from the targets, or are too many. */
gint64 tpn_states_distance(const TpnStates *states, guint state);

/* A successor is drafted from a state, changed, and then kept. */
void tpn_states_draft(TpnStates *states, guint state);
void tpn_states_change(TpnStates *states, guint slot, gint64 amount);
void tpn_states_take(TpnStates *states, guint move);
void tpn_states_give(TpnStates *states, guint move);
/* Its number, which is the last if it is new; TPN_NONE if it has lost a target for good. */
guint tpn_states_keep(TpnStates *states);
