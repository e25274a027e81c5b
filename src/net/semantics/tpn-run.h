/* The firing rule: a net's marking as time passes and transitions fire. It gives the result of the
 * paper's equations 7 to 13, but jumps from event to event. A run borrows its net. */
#pragma once

#include "tpn-net.h"

typedef enum {
    TPN_OBSTACLE_NONE,
    TPN_OBSTACLE_NOT_RELEASED,
    TPN_OBSTACLE_PAST_HORIZON,
    TPN_OBSTACLE_STILL_FIRING, /* equation 8 */
    TPN_OBSTACLE_LACKS_TOKENS, /* equation 7 */
} TpnObstacle;

typedef struct TpnRun TpnRun;

/* At time 0, with the initial marking. */
TpnRun *tpn_run_new(const TpnNet *net);
void tpn_run_free(TpnRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnRun, tpn_run_free)

/* Starts the transition now (equations 9 and 10), or changes nothing and says what is in the way.
 * `lacking`, if not NULL, gets the place for TPN_OBSTACLE_LACKS_TOKENS. */
TpnObstacle tpn_run_fire(TpnRun *run, guint transition, guint *lacking);

/* What tpn_run_fire() would say. */
TpnObstacle tpn_run_check(const TpnRun *run, guint transition, guint *lacking);

/* Moves on to a time that is not in the past, ending the firings due (equations 11 to 13). */
void tpn_run_advance(TpnRun *run, gint64 time);

gint64 tpn_run_tokens(const TpnRun *run, guint place);

/* The paper's c(t): how long the transition still fires, or 0. */
gint64 tpn_run_residual(const TpnRun *run, guint transition);
