/* What a plan is worth: the objectives, their names, and what one entity adds to each. */
#pragma once

#include "tpn-elements.h"
#include "tpn-time-scale.h"

typedef enum {
    TPN_OBJECTIVE_OF_NET = -1, /* in a schedule or the solver's options: whichever the net has */
    TPN_OBJECTIVE_MAKESPAN,
    TPN_OBJECTIVE_TOTAL_COMPLETION,
    TPN_OBJECTIVE_TOTAL_TARDINESS,
    TPN_OBJECTIVE_LATE_JOBS,
    TPN_OBJECTIVE_MAX_TARDINESS,
} TpnObjective;

/* As files spell them, by value and ending in NULL. */
extern const char *const tpn_objective_names[];

/* Translated, for people. */
const char *tpn_objective_label(TpnObjective objective);

/* Whether it is the largest of the entities' costs, and not their sum. */
static inline gboolean tpn_objective_is_maximum(TpnObjective objective)
{
    return objective == TPN_OBJECTIVE_MAKESPAN || objective == TPN_OBJECTIVE_MAX_TARDINESS;
}

static inline gboolean tpn_objective_uses_due_dates(TpnObjective objective)
{
    return objective >= TPN_OBJECTIVE_TOTAL_TARDINESS;
}

/* Whether its values are lengths of time, and not counts. */
static inline gboolean tpn_objective_is_time(TpnObjective objective)
{
    return objective != TPN_OBJECTIVE_LATE_JOBS;
}

/* A value for people: a length of time, or a count. */
char *tpn_objective_format(TpnObjective objective, const TpnTimeScale *scale, gint64 value);

/* An entity without firings completes at 0, and so is late if it was due before that. */
static inline gint64 tpn_entity_tardiness(const TpnEntity *entity, gint64 completion)
{
    return entity->due == TPN_UNSET || completion <= entity->due ? 0 : completion - entity->due;
}

/* This and the next stop at TPN_TOO_LARGE. */
gint64 tpn_entity_cost(const TpnEntity *entity, TpnObjective objective, gint64 completion);

/* `entities` are a net's, and `completions` has one more for the unnamed entity. */
gint64 tpn_objective_value(TpnObjective objective, const GArray *entities,
                           const gint64 *completions);
