#include "tokenplan-player.h"

/* At normal speed a firing is slow enough to follow, unless the whole would then drag or flash by.
 */
#define SECONDS_PER_FIRING 1.6
#define SHORTEST_SHOW 4.0
#define LONGEST_SHOW 120.0

struct _TokenplanPlayer {
    GObject parent_instance;
    GtkWidget *widget;
    guint tick;
    gint64 last_frame; /* 0 before the first */
    double time;
    double end;
    double steps_per_second;
    double speed;
};

G_DEFINE_FINAL_TYPE(TokenplanPlayer, tokenplan_player, G_TYPE_OBJECT)

static guint changed_signal;

TokenplanPlayer *tokenplan_player_new(GtkWidget *widget)
{
    TokenplanPlayer *self = g_object_new(TOKENPLAN_TYPE_PLAYER, NULL);
    self->widget = widget;
    return self;
}

void tokenplan_player_load(TokenplanPlayer *self, const TpnTimeline *timeline)
{
    self->end = timeline != NULL ? (double)timeline->end : 0;
    self->time = MIN(self->time, self->end);
    if (timeline != NULL && timeline->end > 0) {
        double mean_duration = 0;
        for (guint i = 0; i < timeline->occurrences->len; i++) {
            const TpnOccurrence *firing = tpn_timeline_occurrence(timeline, i);
            mean_duration += (double)(firing->end - firing->start) / timeline->occurrences->len;
        }
        double seconds = SECONDS_PER_FIRING * self->end / mean_duration;
        self->steps_per_second = self->end / CLAMP(seconds, SHORTEST_SHOW, LONGEST_SHOW);
    } else {
        tokenplan_player_set_playing(self, FALSE);
    }
    g_signal_emit(self, changed_signal, 0);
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
    self->time = time;
    g_signal_emit(self, changed_signal, 0);
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    TokenplanPlayer *self = data;
    gint64 now = gdk_frame_clock_get_frame_time(clock);
    double seconds = self->last_frame != 0 ? (double)(now - self->last_frame) / G_USEC_PER_SEC : 0;
    self->last_frame = now;
    self->time = MIN(self->time + seconds * self->steps_per_second * self->speed, self->end);
    gboolean goes_on = self->time < self->end;
    if (!goes_on)
        self->tick = 0;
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
        self->time = self->time < self->end ? self->time : 0;
        self->last_frame = 0;
        self->tick = gtk_widget_add_tick_callback(self->widget, on_tick, self, NULL);
    }
    g_signal_emit(self, changed_signal, 0);
}

void tokenplan_player_set_speed(TokenplanPlayer *self, double speed)
{
    self->speed = speed;
}

static void tokenplan_player_class_init(TokenplanPlayerClass *class)
{
    changed_signal = g_signal_new("changed", TOKENPLAN_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void tokenplan_player_init(TokenplanPlayer *self)
{
    self->speed = 1;
}
