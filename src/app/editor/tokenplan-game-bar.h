/* Runs the token game on a net view, and shows its time and controls while it lasts. */
#pragma once

#include "tokenplan-net-view.h"

#define TOKENPLAN_TYPE_GAME_BAR (tokenplan_game_bar_get_type())
G_DECLARE_FINAL_TYPE(TokenplanGameBar, tokenplan_game_bar, TOKENPLAN, GAME_BAR, AdwBin)

/* Once, after the view has its document. Every move makes the document emit "changed". */
void tokenplan_game_bar_bind(TokenplanGameBar *self, TokenplanNetView *view);

/* A game that was left goes on where it was, unless the net has been edited since. */
void tokenplan_game_bar_set_active(TokenplanGameBar *self, gboolean active);
/* NULL unless it is active. */
const TpnGame *tokenplan_game_bar_get_game(TokenplanGameBar *self);

/* These need an active game. */
void tokenplan_game_bar_fire_selected(TokenplanGameBar *self);
/* Selects the next enabled transition, or for -1 the one before. */
void tokenplan_game_bar_choose(TokenplanGameBar *self, int direction);
void tokenplan_game_bar_advance(TokenplanGameBar *self, gint64 time);
void tokenplan_game_bar_take_back(TokenplanGameBar *self, guint n_kept);
void tokenplan_game_bar_keep(TokenplanGameBar *self);
