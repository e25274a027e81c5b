/* Places one activity after all that have been placed: it puts in the changeovers, and starts it as
 * early as tokens, working hours and absences allow. This is the general engine's inner loop. */
#pragma once

#include "tpn-goal.h"

/* When each supply is free, after some activities. */
typedef struct {
    TpnCosts costs;
    gint64 slots[];
} TpnFrontier;

/* Flags on a choice of alternative. */
#define TPN_CHOOSE_SOONEST (1U << 31) /* whichever of its siblings ends first */
#define TPN_CHOOSE_OTHER_TOKEN (1U << 30) /* not the token of a fleet that is nearest */
#define TPN_CHOICE_MASK (TPN_CHOOSE_OTHER_TOKEN - 1)

typedef struct {
    TpnStamp start; /* with what it waited for */
    TpnStamp end;   /* with itself */
    guint choice;
    guint position;
} TpnPlaced;

typedef struct {
    const TpnActivities *activities;
    const TpnGoal *goal;
    TpnFrontier *frontier;
    TpnPlaced *placed; /* by activity, and one more that ends at 0 */
    gint64 *releases;  /* by activity */
    TpnBatch *batches;
    GArray *plan;  /* gets the firings, unless it is NULL */
    guint blocker; /* after a failure: the supply that lacked tokens, or TPN_NONE */
    TpnStamp must_wait; /* after a failure: a time before which its cause must not start; or 0 */
} TpnPlacing;

gsize tpn_frontier_size(const TpnActivities *activities);
/* To where nothing has been placed. */
void tpn_frontier_reset(TpnFrontier *frontier, const TpnActivities *activities);

/* When its job is ready for it. */
TpnStamp tpn_placing_ready(const TpnPlacing *self, guint activity);

/* About when it would start and end with that alternative, without placing it. The end is
 * TPN_NEVER if it is blocked. */
TpnStretch tpn_placing_probe(TpnPlacing *self, guint activity, guint alternative);
/* The sibling that would end first, and its times. */
guint tpn_placing_choose(TpnPlacing *self, guint activity, guint alternative, TpnStretch *times);

typedef enum {
    TPN_PLACED,
    TPN_BLOCKED, /* nothing has changed, and it may go later */
    TPN_FAILED,  /* the frontier is of no more use */
} TpnOutcome;

/* Places the activities in their order, and returns how many it did. */
guint tpn_placing_run(TpnPlacing *self, const guint *order, guint count, TpnOutcome *outcome);

/* After the last: takes tokens to where they must end. FALSE if a target is missed. */
gboolean tpn_placing_finish(TpnPlacing *self);
