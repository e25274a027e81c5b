#include "tokenplan-player.h"

#include <adwaita.h>

/* A loop rests so long on the final state. */
#define SECONDS_AT_THE_END 0.8

struct _TokenplanPlayer {
    GObject parent_instance;
    GtkWidget *widget;
    guint tick;
    gint64 last_frame; /* 0 before the first */
    double time;
    double begin; /* of the last schedule */
    double end;
    double speed;
    double progress;       /* the time, without the jumps of reduced motion */
    TpnPlayback *playback; /* or NULL */
    gboolean is_looping;
    gboolean is_following;
};

G_DEFINE_FINAL_TYPE(TokenplanPlayer, tokenplan_player, G_TYPE_OBJECT)

static guint changed_signal;

TokenplanPlayer *tokenplan_player_new(GtkWidget *widget)
{
    TokenplanPlayer *self = g_object_new(TOKENPLAN_TYPE_PLAYER, NULL);
    self->widget = widget;
    return self;
}

void tokenplan_player_load(TokenplanPlayer *self, const TpnNet *net, const TpnTimeline *timeline)
{
    g_clear_pointer(&self->playback, tpn_playback_free);
    self->end = 0;
    if (timeline != NULL) {
        self->playback = tpn_playback_new(net, timeline, TPN_NONE);
        self->end = self->playback->end;
        if (self->time == 0 || self->begin != self->playback->begin)
            self->time = self->progress = self->playback->begin;
        self->begin = self->playback->begin;
    }
    self->time = MIN(self->time, self->end);
    self->progress = MIN(self->progress, self->end);
    if (self->end == 0)
        tokenplan_player_set_playing(self, FALSE);
    g_signal_emit(self, changed_signal, 0);
}

void tokenplan_player_rewind(TokenplanPlayer *self)
{
    tokenplan_player_seek(self, self->time > self->begin ? self->begin : 0);
}

double tokenplan_player_get_time(TokenplanPlayer *self)
{
    return self->time;
}

double tokenplan_player_get_end(TokenplanPlayer *self)
{
    return self->end;
}

gboolean tokenplan_player_is_playing(TokenplanPlayer *self)
{
    return self->tick != 0;
}

void tokenplan_player_seek(TokenplanPlayer *self, double time)
{
    time = CLAMP(time, 0, self->end);
    if (time == self->time)
        return;
    self->time = self->progress = time;
    g_signal_emit(self, changed_signal, 0);
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    TokenplanPlayer *self = data;
    gint64 now = gdk_frame_clock_get_frame_time(clock);
    double seconds = self->last_frame != 0 ? (double)(now - self->last_frame) / G_USEC_PER_SEC : 0;
    double pace = self->playback->steps_per_second * self->speed;
    self->last_frame = now;
    self->progress += seconds * pace;
    if (self->is_looping && self->progress > self->end + SECONDS_AT_THE_END * pace)
        self->progress = self->begin;
    double before = self->time;
    self->time = adw_get_enable_animations(widget)
                     ? MIN(self->progress, self->end)
                     : tpn_playback_stop_by(self->playback, self->progress);
    gboolean goes_on = self->is_looping || self->time < self->end;
    if (!goes_on)
        self->tick = 0;
    if (self->time != before || !goes_on)
        g_signal_emit(self, changed_signal, 0);
    return goes_on;
}

void tokenplan_player_set_playing(TokenplanPlayer *self, gboolean playing)
{
    if ((playing && self->end > 0) == tokenplan_player_is_playing(self))
        return;
    if (self->tick != 0) {
        gtk_widget_remove_tick_callback(self->widget, self->tick);
        self->tick = 0;
    } else {
        self->time = self->progress = self->time < self->end ? self->time : self->begin;
        self->last_frame = 0;
        self->tick = gtk_widget_add_tick_callback(self->widget, on_tick, self, NULL);
    }
    g_signal_emit(self, changed_signal, 0);
}

void tokenplan_player_set_speed(TokenplanPlayer *self, double speed)
{
    self->speed = speed;
    g_signal_emit(self, changed_signal, 0);
}

double tokenplan_player_get_speed(TokenplanPlayer *self)
{
    return self->speed;
}

void tokenplan_player_set_looping(TokenplanPlayer *self, gboolean looping)
{
    self->is_looping = looping;
}

void tokenplan_player_set_following(TokenplanPlayer *self, gboolean following)
{
    self->is_following = following;
    g_signal_emit(self, changed_signal, 0);
}

gboolean tokenplan_player_is_following(TokenplanPlayer *self)
{
    return self->is_following;
}

static void tokenplan_player_finalize(GObject *object)
{
    g_clear_pointer(&TOKENPLAN_PLAYER(object)->playback, tpn_playback_free);
    G_OBJECT_CLASS(tokenplan_player_parent_class)->finalize(object);
}

static void tokenplan_player_class_init(TokenplanPlayerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_player_finalize;
    changed_signal = g_signal_new("changed", TOKENPLAN_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void tokenplan_player_init(TokenplanPlayer *self)
{
    self->speed = 1;
}
