/* What is known part of the way down a list of activities. */
#pragma once

#include "tpn-goal.h"

/* When each supply is free, after some activities. */
typedef struct {
    TpnCosts costs;
    gint64 slots[];
} TpnFrontier;

/* Flags on a choice of alternative. */
#define TPN_CHOOSE_SOONEST (1U << 31)     /* whichever of its siblings ends first */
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
    GArray *plan;       /* gets the firings, unless it is NULL */
    guint blocker;      /* after a failure: the supply that lacked tokens, or TPN_NONE */
    TpnStamp must_wait; /* after a failure: a time before which its cause must not start; or 0 */
    gint64 *effort;     /* gets the work of finding carriers' ways, which cannot be foreseen */
} TpnPlacing;
