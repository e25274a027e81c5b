#include "tpn-annealer.h"

/* A kind's work grows only by this power of its success, as the rare large moves matter most. */
#define GREED 0.25
#define LEAST_SHARE 0.1
#define TAKEN_PER_SORT 4
#define MOVES_PER_REVIEW 1024
#define FADING 0.97
#define COST_OF_MOVE 100

TpnSavedList tpn_saved_list_new(guint count, TpnArena *arena)
{
    return (TpnSavedList){tpn_arena_array(arena, guint, count),
                          tpn_arena_array(arena, guint, count), INFINITY, INFINITY};
}

void tpn_saved_list_take(TpnSavedList *self, const TpnBuilder *builder)
{
    tpn_copy_items(self->order, builder->kept_order, builder->count);
    for (guint a = 0; a < builder->count; a++)
        self->choices[a] = builder->kept[a].choice;
    self->total = builder->total;
    self->objective = tpn_goal_objective(&builder->goal, &builder->costs);
    self->is_legal = tpn_builder_is_legal(builder);
}

gboolean tpn_saved_list_is_better(const TpnSavedList *self, const TpnSavedList *other,
                                  double allowance)
{
    if (self->is_legal != other->is_legal)
        return self->is_legal;
    double own = MAX(allowance, self->objective);
    double known = MAX(allowance, other->objective);
    return self->is_legal && own != known ? own < known : self->total < other->total;
}

gboolean tpn_saved_list_restore(const TpnSavedList *self, TpnBuilder *builder)
{
    tpn_copy_items(builder->order, self->order, builder->count);
    for (guint a = 0; a < builder->count; a++)
        builder->placed[a].choice = self->choices[a];
    return tpn_builder_settle(builder, INFINITY);
}

static void add_kind(TpnAnnealer *self, TpnMoveFunc make, gboolean applies)
{
    if (applies)
        self->kinds[self->n_kinds++] = (TpnMoveKind){make, 0, 1, 1000, 1};
}

static void review_kinds(TpnAnnealer *self)
{
    double rates[TPN_MAX_MOVE_KINDS];
    double best = 0;
    for (guint k = 0; k < self->n_kinds; k++) {
        rates[k] = pow((self->kinds[k].taken + 0.1) / self->kinds[k].effort, GREED);
        best = MAX(best, rates[k]);
    }
    double sum = 0;
    for (guint k = 0; k < self->n_kinds; k++) {
        TpnMoveKind *kind = &self->kinds[k];
        sum +=
            MAX(rates[k], LEAST_SHARE * best) / MAX(kind->effort / kind->tried, 4 * COST_OF_MOVE);
        *kind = (TpnMoveKind){kind->make, sum, FADING * kind->taken, FADING * kind->effort,
                              FADING * kind->tried};
    }
    for (guint k = 0; k < self->n_kinds; k++)
        self->kinds[k].share /= sum;
}

TpnAnnealer tpn_annealer_new(TpnBuilder *builder, TpnArena *arena)
{
    const TpnActivities *activities = builder->activities;
    TpnAnnealer self = {builder, tpn_critical_new(activities, arena),
                        tpn_gap_filling_new(activities, arena),
                        .record = tpn_saved_list_new(builder->count, arena)};
    gboolean has_choices = FALSE;
    gboolean has_fleet = FALSE;
    gboolean has_jobs = activities->n_jobs < activities->count;
    for (guint a = 0; a < activities->count; a++)
        has_choices |= activities->all[a].n_alternatives > 1;
    for (guint s = 0; s < activities->n_supplies; s++)
        has_fleet |= activities->supplies[s].kind == TPN_SUPPLY_FLEET;
    /* With one supply each, a shift changes nothing unless it passes a neighbour on the machine. */
    gboolean has_helpers = FALSE;
    for (guint c = 0; c < activities->n_alternatives; c++)
        has_helpers |= activities->alternatives[c].n_uses != 1;
    add_kind(&self, tpn_move_jump_queue, TRUE);
    add_kind(&self, tpn_move_along_machine, TRUE);
    add_kind(&self, tpn_move_anywhere, has_helpers || has_choices || activities->has_moves);
    add_kind(&self, tpn_move_trade, TRUE);
    add_kind(&self, tpn_move_choose_other, has_choices);
    add_kind(&self, tpn_move_run, activities->has_moves);
    add_kind(&self, tpn_move_take_other_token, has_fleet);
    add_kind(&self, tpn_move_shift_job, has_jobs);
    add_kind(&self, tpn_move_thread_job, has_jobs);
    add_kind(&self, tpn_move_job_beside, has_jobs);
    add_kind(&self, tpn_move_trade_jobs, has_jobs);
    review_kinds(&self);
    return self;
}

static void note_record(TpnAnnealer *self)
{
    TpnBuilder *builder = self->builder;
    TpnSavedList own = {.total = builder->total,
                        .objective = tpn_goal_objective(&builder->goal, &builder->costs),
                        .is_legal = tpn_builder_is_legal(builder)};
    if (tpn_saved_list_is_better(&own, &self->record, builder->goal.allowance)) {
        tpn_saved_list_take(&self->record, builder);
        builder->effort += builder->count;
    }
}

void tpn_annealer_resume(TpnAnnealer *self)
{
    tpn_critical_find(&self->critical, self->builder);
    note_record(self);
}

static double draw_limit(const TpnBuilder *builder, double temperature, TpnRandom *random)
{
    /* The last term keeps rounding from refusing an equal cost. */
    return builder->total - temperature * logf((float)tpn_random_share(random)) +
           1e-9 * builder->total;
}

gboolean tpn_annealer_step(TpnAnnealer *self, double temperature, TpnRandom *random)
{
    TpnBuilder *builder = self->builder;
    TpnMoveKind *kind = self->kinds;
    for (double draw = tpn_random_share(random); kind->share < draw;)
        kind++;
    gint64 effort = builder->effort;
    double before = builder->total;
    builder->effort += COST_OF_MOVE;
    gboolean is_taken =
        kind->make(&(TpnMoving){builder, &self->critical, random}) &&
        builder->low < builder->count &&
        tpn_builder_try(builder, draw_limit(builder, temperature, random)) < INFINITY;
    if (is_taken)
        tpn_builder_keep(builder);
    else
        tpn_builder_undo(builder);
    double change = builder->total - before;
    if (is_taken)
        tpn_annealer_resume(self);
    kind->tried++;
    kind->taken += MIN(fabs(change) / temperature, 3);
    kind->effort += (double)(builder->effort - effort);
    self->n_taken += is_taken;
    self->n_uphill += change > 0;
    if (++self->n_tried % MOVES_PER_REVIEW == 0)
        review_kinds(self);

    /* Neighbours in time should be neighbours in the list. */
    if (is_taken && ++self->n_unsorted >= TAKEN_PER_SORT) {
        self->n_unsorted = 0;
        double limit = draw_limit(builder, temperature, random);
        gboolean has_filled = tpn_fill_gaps(&self->gaps, builder);
        if (!tpn_builder_settle(builder, limit) && has_filled) {
            tpn_list_sort(builder);
            tpn_builder_settle(builder, limit);
        }
        tpn_annealer_resume(self);
    }
    return change > 0;
}
