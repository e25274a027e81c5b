#include "tpn-inquiry.h"

#include "tpn-resource-constraints.h"

struct TpnInquiry {
    TpnArena *arena;
    const TpnQuestion *question;
    TpnLearner learner;
    TpnTaskConstraints all;
    TpnKeyed *by_start; /* in the guide */
    gint64 limit;
    gboolean is_built;
    gboolean is_too_large;
};

/* Places the tasks in the guide's order, each in its guide's mode or the quickest, and early. */
static gboolean next_step(gpointer data, TpnLiteral *literal)
{
    TpnInquiry *self = data;
    TpnTrail *trail = &self->learner.constraints.trail;
    for (guint i = 0; i < self->question->tasks->count; i++) {
        const TpnTaskVariables *task = &self->all.tasks[self->by_start[i].index];
        guint view = task->choice;
        trail->work += 3;
        if (trail->lower[view] < tpn_trail_upper(trail, view)) {
            *literal = task->choices[self->learner.guide[view / 2]].is_chosen;
            if (!tpn_trail_denies(trail, *literal))
                return TRUE;
        } else if (task->has_rivals) {
            view = task->start.view;
        }
        *literal = tpn_literal_at_most(view, trail->lower[view]);
        if (!tpn_trail_holds(trail, *literal))
            return TRUE;
    }
    return FALSE;
}

static GArray *list_precedences(const TpnQuestion *question)
{
    GArray *pairs =
        question->orders != NULL ? g_array_copy((GArray *)question->orders) : tpn_pairs_new();
    for (guint t = 0; t < question->tasks->count; t++)
        TPN_EACH_LISTED (later, question->tasks->after, t)
            tpn_pairs_add(pairs, t, *later);
    return pairs;
}

/* Should the guide's order break a precedence, heads and tails only come out weaker. */
static void follow_precedences(TpnInquiry *self, TpnLists after)
{
    guint count = self->question->tasks->count;
    TpnTaskVariables *tasks = self->all.tasks;
    self->all.is_ordered = tpn_arena_array(self->arena, guint8, count * count);
    for (guint i = 0; i < count; i++) {
        guint t = self->by_start[i].index;
        TPN_EACH_LISTED (later, after, t)
            tasks[*later].head =
                MAX(tasks[*later].head, tasks[t].head + tasks[t].choices[0].duration);
    }
    for (guint i = count; i-- > 0;) {
        guint t = self->by_start[i].index;
        guint8 *row = self->all.is_ordered + t * count;
        TPN_EACH_LISTED (later, after, t) {
            const guint8 *later_row = self->all.is_ordered + *later * count;
            tasks[t].tail =
                MAX(tasks[t].tail, tasks[*later].tail + tasks[*later].choices[0].duration);
            row[*later] = TRUE;
            for (guint other = 0; other < count; other++)
                row[other] |= later_row[other];
        }
        self->all.longest_path = MAX(self->all.longest_path,
                                     tasks[t].head + tasks[t].choices[0].duration + tasks[t].tail);
    }
}

/* Each entity that counts has a variable for the time after its grace. */
static void add_sum(TpnInquiry *self)
{
    const TpnQuestion *question = self->question;
    const TpnModel *model = question->tasks->model;
    TpnConstraints *constraints = &self->learner.constraints;
    g_autofree guint *views = g_new0(guint, model->n_entities);
    g_autoptr(GArray) summands = g_array_new(FALSE, FALSE, sizeof(TpnSummand));
    for (guint t = 0; t < question->tasks->count; t++) {
        guint entity = question->tasks->all[t].entity;
        const TpnTerms *terms = &model->terms[entity];
        gint64 grace = terms->grace / question->unit;
        if (terms->weight == 0 || grace >= self->all.span)
            continue;
        if (views[entity] == 0) {
            gint64 most = MIN(self->all.span - grace, self->limit / terms->weight);
            views[entity] = tpn_trail_add_variable(&constraints->trail, 0, (gint32)most);
            g_array_append_vals(summands, &(TpnSummand){views[entity], terms->weight}, 1);
        }
        tpn_lags_add(&constraints->lags, self->all.tasks[t].end,
                     (TpnMoment){views[entity], (gint32)grace}, TPN_TRUTH);
    }
    g_array_append_vals(summands, &(TpnSummand){self->all.objective ^ 1, 1}, 1);
    tpn_constraints_add_sum(constraints, summands, 0);
}

/* FALSE if the answer is known already. */
static gboolean build(TpnInquiry *self)
{
    const TpnQuestion *question = self->question;
    TpnTaskConstraints *all = &self->all;
    TpnConstraints *constraints = all->constraints;
    guint count = question->tasks->count;
    g_autoptr(GArray) precedences = list_precedences(question);
    TpnLists after = tpn_lists_new(self->arena, precedences, count, FALSE);
    for (guint t = 0; t < count; t++)
        tpn_task_variables_init(&all->tasks[t], question, t, all->span, self->arena);
    follow_precedences(self, after);
    constraints->trail.work += 10000 + 100 * (gint64)(count + precedences->len);
    if (self->limit < 0 || all->longest_path > all->span)
        return FALSE;
    all->objective = tpn_trail_add_variable(&constraints->trail, 0, (gint32)self->limit);
    for (guint t = 0; t < count; t++)
        tpn_task_variables_add(&all->tasks[t], question->tasks, t, all->span, constraints,
                               all->uses);
    for (guint t = 0; t < count; t++) {
        TPN_EACH_LISTED (later, after, t)
            tpn_lags_add(&constraints->lags, all->tasks[t].end, all->tasks[*later].start,
                         TPN_TRUTH);
        if (!question->is_sum && tpn_lists_length(after, t) == 0)
            tpn_lags_add(&constraints->lags, all->tasks[t].end, (TpnMoment){all->objective, 0},
                         TPN_TRUTH);
    }
    if (question->is_sum)
        add_sum(self);
    self->is_too_large = !tpn_resource_constraints_add(all);
    return !self->is_too_large;
}

/* Where orders settle everything, they are better to branch on than times. */
static void prepare_branching(TpnInquiry *self)
{
    TpnActivity *activity = self->learner.activity;
    tpn_activity_ignore(activity, self->all.objective);
    if (self->learner.constraints.timetables->len > 0)
        return;
    for (guint t = 0; t < self->question->tasks->count; t++) {
        tpn_activity_ignore(activity, self->all.tasks[t].start.view);
        tpn_activity_ignore(activity, self->all.tasks[t].end.view);
    }
}

TpnInquiry *tpn_inquiry_new(const TpnQuestion *question, gint64 limit, TpnWorker *worker)
{
    TpnInquiry *self = tpn_arena_new_owner(TpnInquiry);
    guint count = question->tasks->count;
    self->question = question;
    self->limit = limit;
    self->by_start = tpn_arena_array(self->arena, TpnKeyed, 2 * count);
    tpn_timing_sort(question->tasks, question->guide, self->by_start);
    tpn_learner_init(&self->learner, self->arena, next_step, self);
    self->all = (TpnTaskConstraints){
        question,
        &self->learner.constraints,
        tpn_arena_array(self->arena, TpnTaskVariables, count),
        g_array_new(FALSE, FALSE, sizeof(TpnUse)),
        g_array_new(FALSE, FALSE, sizeof(TpnOrderChoice)),
        .span = (gint32)(question->is_sum ? question->span : MIN(question->span, limit))};
    self->is_built = build(self);
    if (self->is_built) {
        tpn_learner_start(&self->learner);
        prepare_branching(self);
        tpn_inquiry_follow_guide(self);
    }
    worker->work += self->learner.constraints.trail.work;
    worker->counts[TPN_COUNT_INQUIRIES]++;
    return self;
}

void tpn_inquiry_free(TpnInquiry *self)
{
    tpn_learner_clear(&self->learner);
    g_array_unref(self->all.uses);
    g_array_unref(self->all.orders);
    tpn_arena_free(self->arena);
}

gint64 tpn_inquiry_limit(const TpnInquiry *self)
{
    return self->limit;
}

void tpn_inquiry_tighten(TpnInquiry *self, gint64 limit)
{
    self->limit = MIN(self->limit, limit);
    if (self->is_built)
        tpn_learner_require(&self->learner,
                            tpn_literal_at_most(self->all.objective, (gint32)self->limit));
}

static void lean(TpnInquiry *self, TpnLiteral boolean, gboolean holds)
{
    self->learner.guide[boolean.view / 2] = holds == (boolean.view % 2 == 0);
}

void tpn_inquiry_follow_guide(TpnInquiry *self)
{
    const TpnQuestion *question = self->question;
    const TpnTiming *guide = question->guide;
    gint32 *values = self->learner.guide;
    if (!self->is_built)
        return;
    tpn_timing_sort(question->tasks, guide, self->by_start);
    TPN_EACH_IN (TpnUse, use, self->all.uses)
        lean(self, use->is_used,
             tpn_mode_has_demand(question->tasks, guide->modes[use->task], use->demand));
    for (guint t = 0; t < question->tasks->count; t++) {
        const TpnTaskVariables *task = &self->all.tasks[t];
        values[task->end.view / 2] =
            MIN(tpn_timing_end(question->tasks, guide, t) / question->unit, TPN_MAX_VALUE);
        values[task->start.view / 2] = MIN(guide->starts[t] / question->unit, TPN_MAX_VALUE);
        gint32 position = 0;
        for (guint c = 0; c < task->n_choices; c++) {
            lean(self, task->choices[c].is_chosen, task->choices[c].mode == guide->modes[t]);
            position = task->choices[c].mode == guide->modes[t] ? (gint32)c : position;
        }
        values[task->choice / 2] = position;
    }
    TPN_EACH_IN (TpnOrderChoice, order, self->all.orders)
        values[order->view / 2] =
            guide->starts[order->later] >=
            (order->is_either_way ? guide->starts[order->earlier]
                                  : tpn_timing_end(question->tasks, guide, order->earlier));
}

static void read_timing(TpnInquiry *self, TpnWorker *worker, TpnTiming *found)
{
    const TpnQuestion *question = self->question;
    const gint32 *lower = self->learner.constraints.trail.lower;
    gint64 makespan = 0;
    for (guint t = 0; t < question->tasks->count; t++) {
        const TpnTaskVariables *task = &self->all.tasks[t];
        found->starts[t] = lower[task->start.view] * question->unit;
        found->modes[t] = task->choices[lower[task->choice]].mode;
        makespan = MAX(makespan, tpn_timing_end(question->tasks, found, t));
    }
    GArray *plan = tpn_timing_to_plan(question->tasks, found);
    found->score = tpn_model_score_plan(worker->model, plan);
    tpn_worker_offer(worker, plan);
    tpn_inquiry_tighten(self, (question->is_sum ? found->score : makespan) / question->unit - 1);
}

TpnAnswer tpn_inquiry_pursue(TpnInquiry *self, TpnWorker *worker, gint64 pause, TpnTiming *found)
{
    TpnLearner *learner = &self->learner;
    TpnLearnerResult result = self->is_too_large ? TPN_LEARNER_OVERFLOWED : TPN_LEARNER_EXHAUSTED;
    if (self->is_built) {
        worker->counts[TPN_COUNT_CONFLICTS] -= learner->n_conflicts;
        worker->counts[TPN_COUNT_DECISIONS] -= learner->n_decisions;
        learner->constraints.trail.work = worker->work;
        result = tpn_learner_search(learner, pause);
        worker->work = learner->constraints.trail.work;
        worker->counts[TPN_COUNT_CONFLICTS] += learner->n_conflicts;
        worker->counts[TPN_COUNT_DECISIONS] += learner->n_decisions;
    }
    worker->counts[TPN_COUNT_REFUTED] += result == TPN_LEARNER_EXHAUSTED;
    if (result == TPN_LEARNER_SOLVED)
        read_timing(self, worker, found);
    return result == TPN_LEARNER_SOLVED      ? TPN_ANSWER_YES
           : result == TPN_LEARNER_EXHAUSTED ? TPN_ANSWER_NO
           : result == TPN_LEARNER_PAUSED    ? TPN_ANSWER_NOT_YET
                                             : TPN_ANSWER_TOO_LARGE;
}
