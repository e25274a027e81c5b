#include "tpn-task-variables.h"

void tpn_task_variables_init(TpnTaskVariables *self, const TpnQuestion *question, guint task,
                             gint32 span, TpnArena *arena)
{
    const TpnTask *own = &question->tasks->all[task];
    gboolean is_free = tpn_question_frees(question, task);
    *self = (TpnTaskVariables){.n_choices = is_free ? own->n_modes : 1,
                               .head = (gint32)(own->release / question->unit)};
    if (question->stretches != NULL) {
        self->head =
            (gint32)MAX(self->head, MIN(span, question->stretches[task].start / question->unit));
        self->tail = (gint32)MAX(0, span - question->stretches[task].end / question->unit);
    }
    self->choices = tpn_arena_array(arena, TpnChoice, self->n_choices);
    for (guint c = 0; c < self->n_choices; c++) {
        guint mode = is_free ? own->first_mode + c : question->guide->modes[task];
        gint32 duration = (gint32)(question->tasks->modes[mode].duration / question->unit);
        guint position = c;
        for (; position > 0 && self->choices[position - 1].duration > duration; position--)
            self->choices[position] = self->choices[position - 1];
        self->choices[position] = (TpnChoice){mode, duration, TPN_TRUTH};
    }
}

gboolean tpn_mode_has_demand(const TpnTasks *tasks, guint mode, TpnDemand wanted)
{
    TPN_EACH_DEMAND (demand, tasks, mode)
        if (demand->resource == wanted.resource && demand->amount == wanted.amount)
            return TRUE;
    return FALSE;
}

/* Each choice has a Boolean that holds just when the position is its own. */
static void add_choices(TpnTaskVariables *self, TpnConstraints *constraints)
{
    self->choice = tpn_trail_add_variable(&constraints->trail, 0, (gint32)self->n_choices - 1);
    for (gint32 c = 0; c < (gint32)self->n_choices; c++) {
        TpnLiteral from = {self->choice, c};
        TpnLiteral up_to = tpn_literal_at_most(self->choice, c);
        if (self->n_choices == 2) {
            self->choices[c].is_chosen = c == 0 ? up_to : from;
            continue;
        }
        TpnLiteral is_chosen = self->choices[c].is_chosen =
            tpn_constraints_add_boolean(constraints);
        tpn_constraints_imply(constraints, is_chosen, from);
        tpn_constraints_imply(constraints, is_chosen, up_to);
        tpn_clauses_add(&constraints->clauses,
                        (TpnLiteral[]){tpn_literal_not(from), tpn_literal_not(up_to), is_chosen},
                        3);
    }
}

static void add_end(TpnTaskVariables *self, gint32 span, TpnConstraints *constraints)
{
    gint32 shortest = self->choices[0].duration;
    self->end = (TpnMoment){self->start.view, shortest};
    if (self->choices[self->n_choices - 1].duration == shortest)
        return;
    self->end = (TpnMoment){
        tpn_trail_add_variable(&constraints->trail, self->head + shortest, span - self->tail), 0};
    for (guint c = 0; c < self->n_choices; c++)
        if (c == 0 || self->choices[c].duration > self->choices[c - 1].duration)
            tpn_lags_add(&constraints->lags,
                         (TpnMoment){self->start.view, self->choices[c].duration}, self->end,
                         (TpnLiteral){self->choice, (gint32)c});
}

/* `first` is the first choice with the demand. */
static TpnLiteral add_use(const TpnTaskVariables *self, const TpnTasks *tasks, guint first,
                          TpnDemand demand, TpnConstraints *constraints)
{
    if (self->n_choices == 1)
        return TPN_TRUTH;
    g_autofree TpnLiteral *clause = g_new(TpnLiteral, self->n_choices + 1);
    guint count = 0;
    for (guint c = first; c < self->n_choices; c++)
        if (tpn_mode_has_demand(tasks, self->choices[c].mode, demand))
            clause[count++] = self->choices[c].is_chosen;
    if (count == self->n_choices)
        return TPN_TRUTH;
    if (count == 1)
        return self->choices[first].is_chosen;
    TpnLiteral is_used = tpn_constraints_add_boolean(constraints);
    for (guint i = 0; i < count; i++)
        tpn_constraints_imply(constraints, clause[i], is_used);
    tpn_constraints_imply(constraints, is_used, (TpnLiteral){self->choice, (gint32)first});
    clause[count] = tpn_literal_not(is_used);
    tpn_clauses_add(&constraints->clauses, clause, count + 1);
    return is_used;
}

static gboolean is_listed(const GArray *uses, guint first, TpnDemand demand)
{
    for (guint u = first; u < uses->len; u++) {
        const TpnDemand *listed = &g_array_index(uses, TpnUse, u).demand;
        if (listed->resource == demand.resource && listed->amount == demand.amount)
            return TRUE;
    }
    return FALSE;
}

void tpn_task_variables_add(TpnTaskVariables *self, const TpnTasks *tasks, guint task, gint32 span,
                            TpnConstraints *constraints, GArray *uses)
{
    gint32 room = span - self->head - self->tail;
    while (self->choices[self->n_choices - 1].duration > room)
        self->n_choices--;
    self->start.view = tpn_trail_add_variable(&constraints->trail, self->head,
                                              self->head + room - self->choices[0].duration);
    if (self->n_choices > 1)
        add_choices(self, constraints);
    add_end(self, span, constraints);
    guint first_use = uses->len;
    for (guint c = 0; c < self->n_choices; c++) {
        TPN_EACH_DEMAND (demand, tasks, self->choices[c].mode) {
            if (is_listed(uses, first_use, *demand))
                continue;
            TpnUse use = {task, *demand, add_use(self, tasks, c, *demand, constraints),
                          self->choices[c].duration};
            g_array_append_val(uses, use);
        }
    }
    constraints->trail.work += 300 * (gint64)(self->n_choices + uses->len - first_use);
}
