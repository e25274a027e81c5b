/* Where the playing of a plan begins and ends, where it can stop, and how fast it goes. */
#pragma once

#include "tpn-timeline.h"

/* At a whole time, its instant firings are still to come. So much later they have happened. */
#define TPN_AFTER_INSTANTS 0x1p-8

typedef struct {
    double begin; /* now, unless all work is over by then */
    double end;
    double steps_per_second;
    GArray *stops; /* double, in order from 0 to the end: now, and every start and end */
} TpnPlayback;

/* With a subnet that is not TPN_NONE, only its firings make stops. */
TpnPlayback *tpn_playback_new(const TpnNet *net, const TpnTimeline *timeline, guint subnet);
void tpn_playback_free(TpnPlayback *playback);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnPlayback, tpn_playback_free)

/* The last stop that is not after the time. */
double tpn_playback_stop_by(const TpnPlayback *playback, double time);
/* The first stop after the time, or the last before it; at either end, that end. */
double tpn_playback_step(const TpnPlayback *playback, double time, gboolean forward);
