/* A plan as one list of activities, each with its choice: the paper's firing sequence, less the
 * changeovers. The builder goes down the list and places each activity after those before it, which
 * is serial schedule generation. A trial changes the list in place and is built from its first
 * change on; then it is kept or undone. */
#pragma once

#include "tpn-placing.h"

#include <math.h>

/* What is known of the kept plan, by which a trial can be given up early. */
typedef struct {
    float pressure; /* what a step's delay of its end would cost */
    guint cause;    /* the activity that it waits for, or the number of activities */
    guint reach;    /* the last position of one that waits for it and is under pressure */
    gint64 lag;     /* from that one's end to its own */
    gint64 rest;    /* the plan lasts at least so long after its end */
} TpnInsight;

typedef struct {
    TpnArena *arena;
    const TpnActivities *activities;
    guint count;
    TpnGoal goal;
    TpnPlacing placing;
    guint *order; /* this and the next are the trial's */
    TpnPlaced *placed;
    guint *kept_order;
    TpnPlaced *kept;
    TpnCosts costs; /* of the kept plan */
    double total;   /* likewise; INFINITY if there is none */
    guint low;      /* the positions that the trial has changed */
    guint high;
    guint reach;          /* as in TpnInsight, of all that it has changed */
    TpnInsight *insights; /* by activity */
    gboolean has_insights;
    gint64 effort; /* activities placed or shifted, in units of work */

    guint built; /* private from here on: the positions that the trial has timed */
    guint stride;
    TpnFrontier **frontiers; /* the kept plan's, before every stride */
    TpnFrontier **trial_frontiers;
    TpnBatch *kept_batches;
    guint *spare;
    guint8 *marks;
    TpnKeyed *keyed;
    gint64 cost_of_placing;
} TpnBuilder;

/* It has no plan yet, and its trial is the order and choices that the activities were read from. */
TpnBuilder *tpn_builder_new(const TpnActivities *activities);
void tpn_builder_free(TpnBuilder *builder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnBuilder, tpn_builder_free)

/* Times the trial, and returns its total; INFINITY if that would pass the limit or it ends in a
 * deadlock. An activity that is blocked lets later ones pass, which changes the trial's order. */
double tpn_builder_try(TpnBuilder *self, double limit);
/* After a trial with a finite total. */
void tpn_builder_keep(TpnBuilder *self);
void tpn_builder_undo(TpnBuilder *self);

/* Says that the caller has rewritten the trial's whole order or its choices. */
void tpn_builder_rewrite(TpnBuilder *self);
/* Builds the whole trial, letting activities wait for absences that a hold would run into, and
 * keeps it unless it passes the limit. */
gboolean tpn_builder_settle(TpnBuilder *self, double limit);

/* A new plan of the kept list. */
GArray *tpn_builder_plan(TpnBuilder *self);

static inline void tpn_builder_touch(TpnBuilder *self, guint activity, guint from, guint to)
{
    self->low = MIN(self->low, MIN(from, to));
    self->high = MAX(self->high, MAX(from, to));
    self->reach = MAX(self->reach, self->insights[activity].reach);
}

static inline const TpnAlternative *tpn_builder_alternative(const TpnBuilder *self, guint activity)
{
    return &self->activities->alternatives[self->placed[activity].choice & TPN_CHOICE_MASK];
}

static inline gint64 tpn_builder_start(const TpnBuilder *self, guint activity)
{
    return tpn_stamp_time(self->kept[activity].start);
}

static inline gint64 tpn_builder_end(const TpnBuilder *self, guint activity)
{
    return tpn_stamp_time(self->kept[activity].end);
}

static inline gboolean tpn_builder_is_legal(const TpnBuilder *self)
{
    return self->total < INFINITY && tpn_goal_breach(&self->goal, &self->costs) == 0;
}
