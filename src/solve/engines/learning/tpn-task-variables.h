/* The learner's variables for each task: its start, its end, its mode, and what that uses. */
#pragma once

#include "tpn-learner.h"
#include "tpn-question.h"

typedef struct {
    guint mode;
    gint32 duration; /* in units, like all times here */
    TpnLiteral is_chosen;
} TpnChoice;

/* An amount of a resource that some of a task's choices need. */
typedef struct {
    guint task;
    TpnDemand demand;
    TpnLiteral is_used;
    gint32 shortest;
} TpnUse;

typedef struct {
    TpnMoment start;
    TpnMoment end;
    guint choice;       /* a view: the position among its choices */
    TpnChoice *choices; /* the shortest first */
    guint n_choices;
    gint32 head; /* the least time before its start, and after its end */
    gint32 tail;
    gboolean has_rivals; /* if not, its earliest start will do */
} TpnTaskVariables;

/* Lists the choices, which need no variables yet. */
void tpn_task_variables_init(TpnTaskVariables *self, const TpnQuestion *question, guint task,
                             gint32 span, TpnArena *arena);
/* Its head, tail and shortest choice must fit in the span. Appends to `uses`. */
void tpn_task_variables_add(TpnTaskVariables *self, const TpnTasks *tasks, guint task, gint32 span,
                            TpnConstraints *constraints, GArray *uses);

gboolean tpn_mode_has_demand(const TpnTasks *tasks, guint mode, TpnDemand wanted);

static inline TpnLiteral tpn_constraints_add_boolean(TpnConstraints *constraints)
{
    return (TpnLiteral){tpn_trail_add_variable(&constraints->trail, 0, 1), 1};
}

static inline void tpn_constraints_imply(TpnConstraints *constraints, TpnLiteral cause,
                                         TpnLiteral effect)
{
    tpn_clauses_add(&constraints->clauses, (TpnLiteral[]){tpn_literal_not(cause), effect}, 2);
}
