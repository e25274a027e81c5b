/* What the general engine minimises: the objective, then whatever guides or tidies, and far above
 * both, missed pins and time past the horizon. It only grows as activities are placed, so a list
 * can be given up as soon as it has cost too much. */
#pragma once

#include "tpn-activities.h"

typedef struct {
    gint64 grace;
    double weight;
    double guide; /* per step of tardiness, where the objective alone is too flat to follow */
    double haste; /* per step of completion */
} TpnCharge;

/* What an activity was in the plan that should change least. */
typedef struct {
    gint64 start; /* or TPN_UNSET */
    guint choice;
} TpnWish;

typedef struct {
    TpnCharge *charges; /* by entity */
    gboolean is_makespan;
    gboolean is_maximum;
    gboolean is_flat;
    double allowance; /* so much of the objective is free */
    double weight;    /* of the rest */
    double penalty;   /* for each step by which a rule is broken */
    gint64 horizon;
    const TpnWish *wishes; /* by activity, or NULL */
    double change_cost;    /* for an activity that moves at all, or takes another alternative */
} TpnGoal;

/* The costs so far. */
typedef struct {
    double objective; /* without the makespan */
    double extra;
    double broken;
    gint64 last_end;
} TpnCosts;

TpnGoal tpn_goal_new(const TpnActivities *activities, TpnArena *arena);

/* For tidying: no plan may score more, and among the others it seeks the least change from the
 * wishes if there are any, and then early ends. */
void tpn_goal_tidy(TpnGoal *self, const TpnActivities *activities, gint64 score,
                   const TpnWish *wishes);

static inline double tpn_goal_objective(const TpnGoal *self, const TpnCosts *costs)
{
    return self->is_makespan ? (double)costs->last_end : costs->objective;
}

static inline double tpn_goal_breach(const TpnGoal *self, const TpnCosts *costs)
{
    return costs->broken + (double)MAX(0, costs->last_end - self->horizon);
}

static inline double tpn_goal_total(const TpnGoal *self, const TpnCosts *costs)
{
    return self->weight * MAX(0, tpn_goal_objective(self, costs) - self->allowance) + costs->extra +
           self->penalty * tpn_goal_breach(self, costs);
}

/* An entity's completion has moved on. `before` is TPN_UNSET if it had none. */
static inline void tpn_goal_charge(const TpnGoal *self, TpnCosts *costs, guint entity,
                                   gint64 before, gint64 end)
{
    const TpnCharge *charge = &self->charges[entity];
    double late = (double)MAX(0, end - charge->grace);
    double was_late = before == TPN_UNSET ? 0 : (double)MAX(0, before - charge->grace);
    costs->extra +=
        charge->guide * (late - was_late) + charge->haste * (double)(end - MAX(0, before));
    if (self->is_maximum)
        costs->objective = MAX(costs->objective, charge->weight * late);
    else if (self->is_flat)
        costs->objective += late > 0 && was_late == 0 ? charge->weight : 0;
    else
        costs->objective += charge->weight * (late - was_late);
}

/* What one more step would cost an entity that ends then. */
static inline double tpn_goal_slope(const TpnGoal *self, guint entity, gint64 end)
{
    const TpnCharge *charge = &self->charges[entity];
    double own = self->is_maximum || self->is_flat || self->allowance > 0
                     ? 0
                     : self->weight * charge->weight;
    return charge->haste + (end > charge->grace ? own + charge->guide : 0);
}
