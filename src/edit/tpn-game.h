/* The token game by hand: the player fires transitions and lets time pass, and can take back every
 * move. A game borrows its net, which must not change meanwhile. */
#pragma once

#include "tpn-run.h"

typedef enum {
    TPN_GAME_CAN_FIRE,
    TPN_GAME_MUST_WAIT,
    TPN_GAME_FINISHED, /* no firing runs, and every target is met */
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
/* The next time at which a firing ends or an entity is released; or TPN_UNSET. */
gint64 tpn_game_next_event(const TpnGame *game);

/* New arrays: the tokens by place, and the TpnOccurrence that run now. */
gint64 *tpn_game_marking(const TpnGame *game);
GArray *tpn_game_running(const TpnGame *game);

/* Each of these two is one move. The error says why the transition cannot start now. */
gboolean tpn_game_fire(TpnGame *game, guint transition, GError **error);
void tpn_game_advance(TpnGame *game, gint64 time);
/* Leaves only the first so many moves. */
void tpn_game_take_back(TpnGame *game, guint n_kept);

/* The firings of a finished game, checked and with their value; else NULL with the checker's error.
 */
TpnSchedule *tpn_game_to_schedule(const TpnGame *game, GError **error);
