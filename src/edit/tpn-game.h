/* The token game by hand: the player fires transitions and lets time pass, and can take back every
 * move. It begins at the net's now, with its records made. A game borrows its net, which must not
 * change meanwhile. */
#pragma once

#include "tpn-run.h"

typedef enum {
    TPN_GAME_CAN_FIRE,
    TPN_GAME_MUST_WAIT,
    TPN_GAME_FINISHED, /* no firing runs, and every pin and target is met */
    TPN_GAME_STUCK,
} TpnGameState;

typedef struct TpnGame TpnGame;

TpnGame *tpn_game_new(const TpnNet *net);
void tpn_game_free(TpnGame *game);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnGame, tpn_game_free)

TpnGameState tpn_game_state(const TpnGame *game);
gint64 tpn_game_time(const TpnGame *game);
guint tpn_game_count_moves(const TpnGame *game);
gboolean tpn_game_is_enabled(const TpnGame *game, guint transition);
/* It holds until a move is taken back. */
const TpnFiringRule *tpn_game_rule(const TpnGame *game);
/* A transition that is pinned to start now or earlier, and has not; or TPN_NONE. */
guint tpn_game_due_pin(const TpnGame *game);
/* The next time at which a firing ends, an entity is released, a pin is due, or hours let a
 * transition start that has its tokens; or TPN_UNSET. */
gint64 tpn_game_next_event(const TpnGame *game);

/* New arrays: the tokens by place, and the TpnOccurrence that run now. */
gint64 *tpn_game_marking(const TpnGame *game);
GArray *tpn_game_running(const TpnGame *game);

/* Each of these two is one move. The error says why the transition cannot start now, or why
 * time cannot pass: it would miss a pin, or a token that is away would be in use. */
gboolean tpn_game_fire(TpnGame *game, guint transition, GError **error);
gboolean tpn_game_advance(TpnGame *game, gint64 time, GError **error);
/* Leaves only the first so many moves. */
void tpn_game_take_back(TpnGame *game, guint n_kept);

/* The firings of a finished game, checked and with their value; else NULL with the checker's error.
 */
TpnSchedule *tpn_game_to_schedule(const TpnGame *game, GError **error);
