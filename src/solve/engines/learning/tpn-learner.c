#include "tpn-learner.h"

#define CONFLICTS_PER_RESTART 100
#define FIRST_MAX_LEARNED 3000
#define MORE_LEARNED 100
/* 16 MiB. Their watches take less, and the store may be twice as large as what it holds. */
#define MAX_LITERALS (1 << 21)

void tpn_learner_init(TpnLearner *self, TpnArena *arena, TpnNextStep next_step, gpointer data)
{
    *self = (TpnLearner){.next_step = next_step, .data = data, .max_learned = FIRST_MAX_LEARNED};
    tpn_constraints_init(&self->constraints, arena);
}

void tpn_learner_clear(TpnLearner *self)
{
    tpn_constraints_clear(&self->constraints);
    tpn_conflict_clear(&self->conflict);
    g_clear_pointer(&self->activity, tpn_activity_free);
}

void tpn_learner_start(TpnLearner *self)
{
    TpnTrail *trail = &self->constraints.trail;
    self->guide = tpn_arena_array(self->constraints.arena, gint32, trail->n_views / 2);
    self->is_exhausted = self->is_exhausted || !tpn_constraints_start(&self->constraints);
    self->activity = tpn_activity_new(trail);
    trail->work += 50 * (gint64)trail->n_views;
}

static void undo_to(TpnLearner *self, guint level)
{
    tpn_trail_undo_to(&self->constraints.trail, level);
    tpn_activity_undo_to(self->activity, level);
}

void tpn_learner_require(TpnLearner *self, TpnLiteral literal)
{
    TpnTrail *trail = &self->constraints.trail;
    if (trail->root[literal.view] >= literal.value)
        return;
    undo_to(self, 0);
    self->is_exhausted |= !tpn_trail_set(trail, literal, (TpnReason){TPN_CAUSE_DECISION});
}

/* Luby's sequence 1, 1, 2, 1, 1, 2, 4, …, counted from 1. */
static gint64 luby(guint index)
{
    while ((index & (index + 1)) != 0)
        index -= (1U << (g_bit_storage(index) - 1)) - 1;
    return (index + 1) / 2;
}

static gboolean has_too_many_clauses(const TpnLearner *self)
{
    const TpnClauses *clauses = &self->constraints.clauses;
    return clauses->n_learned > self->max_learned ||
           (clauses->n_learned > 0 && clauses->store.length > MAX_LITERALS);
}

static void restart(TpnLearner *self)
{
    undo_to(self, 0);
    self->next_restart = self->n_conflicts + CONFLICTS_PER_RESTART * luby(++self->n_restarts);
    if (has_too_many_clauses(self)) {
        self->max_learned += MORE_LEARNED;
        self->is_exhausted =
            !tpn_clauses_forget(&self->constraints.clauses, &self->constraints.trail);
    }
}

static void learn(TpnLearner *self)
{
    TpnConflict *conflict = &self->conflict;
    self->n_conflicts++;
    if (!tpn_conflict_analyse(conflict, &self->constraints, self->activity)) {
        self->is_exhausted = TRUE;
        return;
    }
    undo_to(self, conflict->level);
    tpn_clauses_learn(&self->constraints.clauses, &self->constraints.trail, &conflict->clause,
                      conflict->glue);
    tpn_activity_decay(self->activity);
}

/* FALSE if nothing is left to decide. */
static gboolean decide(TpnLearner *self)
{
    TpnTrail *trail = &self->constraints.trail;
    TpnLiteral literal;
    if (tpn_activity_choose(self->activity, trail, &literal)) {
        if (self->guide[literal.view / 2] < literal.value)
            literal = tpn_literal_not(literal);
    } else if (!self->next_step(self->data, &literal)) {
        return FALSE;
    }
    self->n_decisions++;
    trail->level++;
    tpn_trail_set(trail, literal, (TpnReason){TPN_CAUSE_DECISION});
    return TRUE;
}

TpnLearnerResult tpn_learner_search(TpnLearner *self, gint64 pause)
{
    TpnTrail *trail = &self->constraints.trail;
    while (!self->is_exhausted) {
        if (!tpn_constraints_propagate(&self->constraints)) {
            learn(self);
            continue;
        }
        if (trail->length > TPN_MAX_EVENTS)
            return TPN_LEARNER_OVERFLOWED;
        if (trail->level == 0)
            tpn_trail_settle(trail);
        if (trail->work >= pause)
            return TPN_LEARNER_PAUSED;
        if (self->n_conflicts >= self->next_restart || has_too_many_clauses(self))
            restart(self);
        else if (!decide(self))
            return TPN_LEARNER_SOLVED;
    }
    return TPN_LEARNER_EXHAUSTED;
}
