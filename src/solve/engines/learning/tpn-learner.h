/* The search: decides, propagates, learns from each conflict, and restarts. */
#pragma once

#include "tpn-conflict.h"

typedef enum {
    TPN_LEARNER_PAUSED,
    TPN_LEARNER_SOLVED,    /* the trail holds a solution */
    TPN_LEARNER_EXHAUSTED, /* there is none */
    TPN_LEARNER_OVERFLOWED,
} TpnLearnerResult;

/* Offers an open literal when no conflict suggests one. FALSE if the bounds are a solution. */
typedef gboolean (*TpnNextStep)(gpointer data, TpnLiteral *literal);

typedef struct {
    TpnConstraints constraints;
    TpnNextStep next_step;
    gpointer data;
    gint32 *guide; /* by variable, once started: the value that decisions lean to */
    gint64 n_conflicts;
    gint64 n_decisions;
    gboolean is_exhausted;

    TpnActivity *activity; /* private from here on */
    TpnConflict conflict;
    gint64 next_restart;
    guint n_restarts;
    guint max_learned;
} TpnLearner;

void tpn_learner_init(TpnLearner *self, TpnArena *arena, TpnNextStep next_step, gpointer data);
void tpn_learner_clear(TpnLearner *self);

/* Once all variables and constraints are there. */
void tpn_learner_start(TpnLearner *self);
/* From now on the literal holds. */
void tpn_learner_require(TpnLearner *self, TpnLiteral literal);
/* Pauses once the trail's work gets to `pause`. */
TpnLearnerResult tpn_learner_search(TpnLearner *self, gint64 pause);
