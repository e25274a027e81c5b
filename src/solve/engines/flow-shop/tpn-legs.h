/* One order for all machines of a flow shop, of legs: whole jobs, or stretches of them, so that a
 * job can overtake another on the way. A trial finds the costs of sixteen changes at once. */
#pragma once

#include "tpn-jobs.h"

/* In each slot that `open` names, the cost after the change and how many legs it adds. */
typedef struct {
    float costs[TPN_SLOTS];
    int growth[TPN_SLOTS];
    guint open;
} TpnCandidates;

typedef struct {
    TpnArena *arena;
    const TpnJobs *jobs;
    TpnLeg *all;
    guint count;
    guint capacity; /* the jobs' count where they must stay whole */

    TpnFront *fronts; /* private from here on: before each position, up to date to `n_fronts` */
    guint n_fronts;
    TpnFront *rests; /* from each position on, those from `first_rest`; NULL unless they serve */
    guint first_rest;
    TpnLeg *kept;  /* what stays where a job's moving tasks were */
    TpnLeg *turns; /* the last trial's, in place of the legs from `first` to `end` */
    guint n_turns;
    guint first;
    guint end;
} TpnLegs;

TpnLegs *tpn_legs_new(const TpnJobs *jobs);
void tpn_legs_free(TpnLegs *legs);

/* Call it after writing `all` and `count`. Returns the cost. */
float tpn_legs_restart(TpnLegs *self, TpnWorker *worker);

/* The window is the sixteen positions nearest to `centre`. Only whole jobs are swapped. */
void tpn_legs_try_swaps(TpnLegs *self, TpnWorker *worker, guint position, int centre,
                        TpnCandidates *trial);
/* `moving` is the whole of the job at `position`, or its beginning or end, for which there must be
 * room for one more leg. */
void tpn_legs_try_moves(TpnLegs *self, TpnWorker *worker, guint position, TpnLeg moving, int centre,
                        TpnCandidates *trial);
/* Makes the last trial's change in that slot. */
void tpn_legs_take(TpnLegs *self, guint slot);
