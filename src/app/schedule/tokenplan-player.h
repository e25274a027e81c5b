/* The one clock that drives every view of a schedule. It emits "changed". */
#pragma once

#include "tpn-playback.h"

#include <gtk/gtk.h>

#define TOKENPLAN_TYPE_PLAYER (tokenplan_player_get_type())
G_DECLARE_FINAL_TYPE(TokenplanPlayer, tokenplan_player, TOKENPLAN, PLAYER, GObject)

/* It runs by the widget's frame clock, and must be paused before that widget goes. */
TokenplanPlayer *tokenplan_player_new(GtkWidget *widget);

/* Takes the length and the pace of a schedule, which may be NULL, and keeps its position. At first,
 * and when now has changed, it goes to now. */
void tokenplan_player_load(TokenplanPlayer *self, const TpnNet *net, const TpnTimeline *timeline);

/* With reduced motion, it moves from one start or end of a firing to the next while playing. */
double tokenplan_player_get_time(TokenplanPlayer *self);
double tokenplan_player_get_end(TokenplanPlayer *self);
gboolean tokenplan_player_is_playing(TokenplanPlayer *self);

void tokenplan_player_seek(TokenplanPlayer *self, double time);
/* To now, and from there to 0. */
void tokenplan_player_rewind(TokenplanPlayer *self);
/* At the end, playing starts again from now. */
void tokenplan_player_set_playing(TokenplanPlayer *self, gboolean playing);
void tokenplan_player_set_speed(TokenplanPlayer *self, double speed);
double tokenplan_player_get_speed(TokenplanPlayer *self);
void tokenplan_player_set_looping(TokenplanPlayer *self, gboolean looping);

/* Whether the views keep the selected job in sight. */
void tokenplan_player_set_following(TokenplanPlayer *self, gboolean following);
gboolean tokenplan_player_is_following(TokenplanPlayer *self);
