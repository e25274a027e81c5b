/* A net's marking as time passes and transitions fire. It gives the result of the paper's equations
 * 7 to 13, but jumps from event to event. It reads the net's arcs by itself, so that it can catch a
 * search that misreads them. A run borrows its net. */
#pragma once

#include "tpn-occurrences.h"

typedef enum {
    TPN_OBSTACLE_NONE,
    TPN_OBSTACLE_NOT_RELEASED,
    TPN_OBSTACLE_PAST_HORIZON,
    TPN_OBSTACLE_STILL_FIRING, /* as often as `parallel` allows; equation 8 */
    TPN_OBSTACLE_LACKS_TOKENS, /* to take or to read; equation 7 */
    TPN_OBSTACLE_INHIBITED,
    TPN_OBSTACLE_CLOSED,
    TPN_OBSTACLE_WOULD_PAUSE,
    TPN_OBSTACLE_NEVER_ENDS, /* it would pause, and never go on */
} TpnObstacle;

typedef struct TpnRun TpnRun;

/* In the net's initial state: at `now`, after its records. */
TpnRun *tpn_run_new(const TpnNet *net);
void tpn_run_free(TpnRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnRun, tpn_run_free)

const TpnFiringRule *tpn_run_rule(const TpnRun *run);
gint64 tpn_run_time(const TpnRun *run);

/* Starts the transition now (equations 9 and 10), or changes nothing and says what is in the way.
 * `place`, if not NULL, gets the one that lacks tokens or inhibits. Pins and tokens that are away
 * concern a whole plan, and are left to the checker. */
TpnObstacle tpn_run_fire(TpnRun *run, guint transition, guint *place);

/* What tpn_run_fire() would say. */
TpnObstacle tpn_run_check(const TpnRun *run, guint transition, guint *place);

/* The same for its arcs alone, whatever the time. */
TpnObstacle tpn_run_check_tokens(const TpnRun *run, guint transition, guint *place);

/* Moves on to a time that is not in the past, ending the firings due (equations 11 to 13). */
void tpn_run_advance(TpnRun *run, gint64 time);

gint64 tpn_run_tokens(const TpnRun *run, guint place);

/* The paper's c(t): how long until the transition's last firing ends, or 0. */
gint64 tpn_run_residual(const TpnRun *run, guint transition);

/* When the next running firing ends, or TPN_NEVER. */
gint64 tpn_run_next_end(const TpnRun *run);

/* TpnOccurrence: the records and then every firing so far, in the order in which they started. */
const GArray *tpn_run_occurrences(const TpnRun *run);

/* The first step from now until `until` at which those firings use a token that is away, or
 * TPN_NEVER. `place` gets its place. */
gint64 tpn_run_find_absence(const TpnRun *run, gint64 until, guint *place);
