#include "tpn-goal.h"

/* How much the mean tardiness counts beside an objective that is flat almost everywhere. */
#define GUIDE 0.5
/* A broken rule costs as if every entity were this many times as late. */
#define PENALTY 64

static double total_weight(const TpnModel *model)
{
    double sum = 1;
    for (guint e = 0; e < model->n_entities; e++)
        sum +=
            (double)MAX(model->terms[e].weight, tpn_net_entity_or_unnamed(model->net, e)->weight);
    return sum;
}

TpnGoal tpn_goal_new(const TpnActivities *activities, TpnArena *arena)
{
    const TpnModel *model = activities->model;
    TpnGoal self = {
        .charges = tpn_arena_array(arena, TpnCharge, model->n_entities),
        .is_makespan = model->objective == TPN_OBJECTIVE_MAKESPAN,
        .is_maximum = model->is_maximum,
        .is_flat = model->objective == TPN_OBJECTIVE_LATE_JOBS,
        .weight = 1,
        .penalty = PENALTY * total_weight(model),
        .horizon = model->horizon,
    };
    /* Late jobs are counted in the time that a job takes, so that temperatures are times too. */
    double job_length = activities->mean_duration * activities->count / MAX(1, activities->n_jobs);
    if (self.is_flat)
        self.weight = job_length;
    for (guint e = 0; e < model->n_entities; e++) {
        const TpnTerms *terms = &model->terms[e];
        TpnCharge *charge = &self.charges[e];
        *charge = (TpnCharge){terms->grace, (double)terms->weight};
        if (self.is_maximum && !self.is_makespan)
            charge->guide = GUIDE * charge->weight / MAX(1, activities->n_jobs);
        else if (self.is_flat)
            charge->guide = GUIDE / MAX(1, activities->n_jobs) * MIN(1, charge->weight);
    }
    return self;
}

void tpn_goal_tidy(TpnGoal *self, const TpnActivities *activities, gint64 score,
                   const TpnWish *wishes)
{
    const TpnModel *model = activities->model;
    double weights = total_weight(model);
    self->allowance = (double)score + 0.5;
    self->weight = self->penalty * (self->is_flat ? activities->mean_duration : 1);
    self->wishes = wishes;
    self->change_cost = activities->mean_duration;
    for (guint e = 0; e < model->n_entities; e++) {
        double weight = (double)tpn_net_entity_or_unnamed(model->net, e)->weight;
        self->charges[e].guide = 0;
        self->charges[e].haste = wishes != NULL ? weight / weights / 4 : weight;
    }
}
