/* The player's controls: play, step, position, loop, follow and speed. */
#pragma once

#include "tokenplan-document.h"
#include "tokenplan-player.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_TIME_BAR (tokenplan_time_bar_get_type())
G_DECLARE_FINAL_TYPE(TokenplanTimeBar, tokenplan_time_bar, TOKENPLAN, TIME_BAR, AdwBin)

/* Once. Both are borrowed, and must outlive the bar's place in the window. */
void tokenplan_time_bar_bind(TokenplanTimeBar *self, TokenplanDocument *document,
                             TokenplanPlayer *player);
