#include "tpn-playback.h"

/* At normal speed a firing is slow enough to follow, unless the whole would then drag or flash by.
 */
#define SECONDS_PER_FIRING 1.6
#define SHORTEST_SHOW 4.0
#define LONGEST_SHOW 120.0

static void add_stop(TpnPlayback *self, double time)
{
    if (time >= 0 &&
        (self->stops->len == 0 || time > g_array_index(self->stops, double, self->stops->len - 1)))
        g_array_append_val(self->stops, time);
}

static double time_of_end(const TpnOccurrence *firing)
{
    return (double)firing->end + (firing->end == firing->start ? TPN_AFTER_INSTANTS : 0);
}

TpnPlayback *tpn_playback_new(const TpnNet *net, const TpnTimeline *timeline, guint subnet)
{
    TpnPlayback *self = g_new0(TpnPlayback, 1);
    self->stops = g_array_new(FALSE, FALSE, sizeof(double));
    double work = 0;
    guint n_timed = 0;
    TPN_EACH_IN (TpnOccurrence, firing, timeline->occurrences) {
        gint64 duration = tpn_net_transition(net, firing->transition)->duration;
        work += (double)duration;
        n_timed += duration > 0;
        self->end = MAX(self->end, time_of_end(firing));
    }
    self->begin = (double)net->now < self->end ? (double)net->now : 0;
    double length = self->end - self->begin;
    double seconds = n_timed > 0 ? SECONDS_PER_FIRING * length * n_timed / work : 0;
    self->steps_per_second = length / CLAMP(seconds, SHORTEST_SHOW, LONGEST_SHOW);

    add_stop(self, 0);
    g_autoptr(GArray) events = tpn_occurrence_events(timeline->occurrences);
    TPN_EACH_IN (TpnEvent, event, events) {
        const TpnOccurrence *firing = tpn_timeline_occurrence(timeline, event->occurrence);
        if ((double)event->time >= self->begin)
            add_stop(self, self->begin);
        if (subnet == TPN_NONE || subnet == tpn_subnet_of_transition(net, firing->transition))
            add_stop(self, event->is_end ? time_of_end(firing) : (double)event->time);
    }
    add_stop(self, self->end);
    return self;
}

void tpn_playback_free(TpnPlayback *playback)
{
    g_array_unref(playback->stops);
    g_free(playback);
}

static guint find_stop_by(const TpnPlayback *self, double time)
{
    guint low = 0;
    for (guint high = self->stops->len; high - low > 1;) {
        guint middle = (low + high) / 2;
        if (g_array_index(self->stops, double, middle) <= time)
            low = middle;
        else
            high = middle;
    }
    return low;
}

double tpn_playback_stop_by(const TpnPlayback *playback, double time)
{
    return g_array_index(playback->stops, double, find_stop_by(playback, time));
}

double tpn_playback_step(const TpnPlayback *playback, double time, gboolean forward)
{
    const double *stops = (const double *)playback->stops->data;
    guint at = find_stop_by(playback, time);
    return forward ? stops[MIN(at + 1, playback->stops->len - 1)]
                   : stops[at - (at > 0 && stops[at] == time)];
}
