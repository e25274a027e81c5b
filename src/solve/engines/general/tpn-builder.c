#include "tpn-builder.h"

/* Delays spread to other chains too, so a trial mostly costs more than is foreseen. */
#define SPREAD 1.5
#define LEAST_STRIDE 8
#define SLOTS_PER_STRIDE 6
/* How far down the list it looks for an activity to go in place of one that is blocked. */
#define LOOK_AHEAD 96
#define MAX_WAITS 1000

static void close_trial(TpnBuilder *self)
{
    self->low = self->count;
    self->high = self->reach = self->built = 0;
}

static gint64 estimate_cost(const TpnActivities *activities)
{
    double sum = 0;
    for (guint a = 0; a < activities->count; a++) {
        const TpnAlternative *own = &activities->alternatives[activities->all[a].known_choice];
        sum += 7 + 3 * own->n_parts + 14 * (own->parts->shifts != NULL) + 60 * own->sees_away;
        TPN_EACH_USE (use, own)
            sum += 3 + use->size + 10 * (use->hops != NULL);
    }
    return (gint64)(sum / MAX(1, activities->count)) + 1;
}

TpnBuilder *tpn_builder_new(const TpnActivities *activities)
{
    TpnBuilder *self = tpn_arena_new_owner(TpnBuilder);
    TpnArena *arena = self->arena;
    guint count = self->count = activities->count;
    self->activities = activities;
    self->goal = tpn_goal_new(activities, arena);
    self->total = INFINITY;
    self->order = tpn_arena_array(arena, guint, count);
    self->kept_order = tpn_arena_array(arena, guint, count);
    self->spare = tpn_arena_array(arena, guint, count);
    self->marks = tpn_arena_array(arena, guint8, count);
    self->keyed = tpn_arena_array(arena, TpnKeyed, 2 * count);
    self->placed = tpn_arena_array(arena, TpnPlaced, count);
    self->kept = tpn_arena_array(arena, TpnPlaced, count);
    self->insights = tpn_arena_array(arena, TpnInsight, count);
    self->kept_batches = tpn_arena_array(arena, TpnBatch, activities->n_batches);
    self->cost_of_placing = estimate_cost(activities);
    self->stride = MAX(LEAST_STRIDE, activities->n_slots / SLOTS_PER_STRIDE);
    guint n_frontiers = count / self->stride + 1;
    gsize size = tpn_frontier_size(activities);
    char *memory = tpn_arena_array(arena, char, (2 * n_frontiers + 1) * size);
    self->frontiers = tpn_arena_array(arena, TpnFrontier *, 2 * n_frontiers);
    self->trial_frontiers = self->frontiers + n_frontiers;
    for (guint f = 0; f <= 2 * n_frontiers; f++)
        self->frontiers[f] = (TpnFrontier *)(memory + f * size);
    tpn_frontier_reset(self->frontiers[0], activities);
    self->placing = (TpnPlacing){activities,
                                 &self->goal,
                                 self->frontiers[2 * n_frontiers],
                                 self->placed,
                                 tpn_arena_array(arena, gint64, count),
                                 tpn_arena_array(arena, TpnBatch, activities->n_batches)};
    self->placing.effort = &self->effort;
    tpn_copy_items(self->placing.batches, activities->first_batches, activities->n_batches);
    tpn_copy_items(self->kept_batches, activities->first_batches, activities->n_batches);
    tpn_copy_items(self->order, activities->known_order, count);
    for (guint a = 0; a < count; a++) {
        self->placed[a].choice = activities->all[a].known_choice;
        self->placing.releases[a] = MAX(activities->all[a].release, activities->all[a].pin);
    }
    tpn_builder_rewrite(self);
    tpn_copy_items(self->kept_order, self->order, count);
    tpn_copy_items(self->kept, self->placed, count);
    return self;
}

void tpn_builder_free(TpnBuilder *builder)
{
    tpn_arena_free(builder->arena);
}

void tpn_builder_rewrite(TpnBuilder *self)
{
    for (guint i = 0; i < self->count; i++)
        self->placed[self->order[i]].position = i;
    self->low = 0;
    self->high = self->reach = MAX(1, self->count) - 1;
}

static gboolean is_free_to_go(const TpnBuilder *self, guint activity, guint position)
{
    TPN_EACH_LISTED (earlier, self->activities->before, activity)
        if (self->placed[*earlier].position >= position)
            return FALSE;
    return TRUE;
}

/* Places the first later activity that can go at the position, and moves it there. */
static gboolean let_one_pass(TpnBuilder *self, guint position, guint end)
{
    for (guint i = position + 1; i < end; i++) {
        guint a = self->order[i];
        TpnOutcome outcome = TPN_BLOCKED;
        self->effort += 4;
        if (is_free_to_go(self, a, position))
            tpn_placing_run(&self->placing, &a, 1, &outcome);
        if (outcome == TPN_BLOCKED)
            continue;
        tpn_builder_touch(self, self->order[position], position, i);
        for (; i > position; i--)
            self->placed[self->order[i] = self->order[i - 1]].position = i;
        self->placed[self->order[position] = a].position = position;
        return outcome == TPN_PLACED;
    }
    return FALSE;
}

static gboolean place_until(TpnBuilder *self, guint end, guint look_ahead)
{
    while (self->built < end) {
        TpnOutcome outcome = TPN_PLACED;
        guint done =
            tpn_placing_run(&self->placing, self->order + self->built, end - self->built, &outcome);
        self->built += done;
        self->effort += self->cost_of_placing * (done + (outcome != TPN_PLACED));
        if (outcome == TPN_PLACED)
            break;
        self->built++;
        if (outcome == TPN_FAILED ||
            !let_one_pass(self, self->built - 1, MIN(self->count, self->built + look_ahead)))
            return FALSE;
    }
    return TRUE;
}

/* What the delays so far will cost if they run on along the kept plan's chains of waiting. */
static double foresee_sum(const TpnBuilder *self, guint from, guint to)
{
    float sum = 0;
    for (guint i = from; i < to; i++) {
        guint a = self->order[i];
        const TpnInsight *insight = &self->insights[a];
        gint64 lag =
            tpn_stamp_time(self->placed[a].end) - tpn_stamp_time(self->placed[insight->cause].end);
        sum += insight->pressure * (float)(lag - insight->lag);
    }
    return sum;
}

static gint64 foresee_makespan(const TpnBuilder *self, guint from, guint to)
{
    gint64 makespan = 0;
    for (guint i = from; i < to; i++) {
        gint64 own =
            tpn_stamp_time(self->placed[self->order[i]].end) + self->insights[self->order[i]].rest;
        makespan = MAX(makespan, own);
    }
    return makespan;
}

double tpn_builder_try(TpnBuilder *self, double limit)
{
    TpnFrontier *frontier = self->placing.frontier;
    gsize size = tpn_frontier_size(self->activities);
    guint f = MIN(self->low, self->count) / self->stride;
    gboolean foresees = self->has_insights && limit < INFINITY;
    gboolean by_makespan = self->goal.is_makespan && self->goal.wishes == NULL;
    guint look_ahead = self->total < INFINITY ? LOOK_AHEAD : self->count;
    double foreseen = 0;
    guint seen = self->low = self->built = f * self->stride;
    memcpy(frontier, self->frontiers[f], size);
    self->placing.must_wait = 0;
    for (;;) {
        guint from = self->built;
        if (!place_until(self, MIN(self->count, from + self->stride), look_ahead))
            return INFINITY;
        TpnCosts costs = frontier->costs;
        if (foresees && by_makespan) {
            gint64 makespan = foresee_makespan(self, MAX(from, self->high + 1), self->built);
            costs.last_end = MAX(costs.last_end, makespan);
        } else if (foresees && self->built > MAX(self->high, self->reach)) {
            foreseen += foresee_sum(self, seen, self->built);
            seen = self->built;
            if (self->total + SPREAD * foreseen > limit && self->built < self->count)
                return INFINITY;
        }
        if (tpn_goal_total(&self->goal, &costs) > limit)
            return INFINITY;
        if (self->built == from + self->stride)
            memcpy(self->trial_frontiers[++f], frontier, size);
        self->effort += 2 * (gint64)self->stride + (gint64)size / 32;
        if (self->built == self->count)
            break;
    }
    double total = tpn_placing_finish(&self->placing)
                       ? tpn_goal_total(&self->goal, &frontier->costs)
                       : INFINITY;
    return total <= limit ? total : INFINITY;
}

void tpn_builder_keep(TpnBuilder *self)
{
    for (guint i = self->low; i < self->count; i++) {
        guint a = self->kept_order[i] = self->order[i];
        self->kept[a] = self->placed[a];
    }
    for (guint f = self->low / self->stride + 1; f <= self->count / self->stride; f++) {
        TpnFrontier *old = self->frontiers[f];
        self->frontiers[f] = self->trial_frontiers[f];
        self->trial_frontiers[f] = old;
    }
    tpn_copy_items(self->kept_batches, self->placing.batches, self->activities->n_batches);
    self->costs = self->placing.frontier->costs;
    self->total = tpn_goal_total(&self->goal, &self->costs);
    self->effort += 2 * (gint64)(self->count - self->low);
    self->has_insights = FALSE;
    close_trial(self);
}

void tpn_builder_undo(TpnBuilder *self)
{
    guint end = MIN(self->count, MAX(self->high + 1, self->built));
    for (guint i = self->low; i < end; i++) {
        guint a = self->order[i] = self->kept_order[i];
        self->placed[a] = self->kept[a];
    }
    tpn_copy_items(self->placing.batches, self->kept_batches, self->activities->n_batches);
    self->effort += (end > self->low ? end - self->low : 0) + self->activities->n_batches;
    close_trial(self);
}

gboolean tpn_builder_settle(TpnBuilder *self, double limit)
{
    const TpnActivities *activities = self->activities;
    gint64 *releases = self->placing.releases;
    gboolean can_wait = activities->model->n_away_places > 0;
    g_autofree gint64 *old =
        can_wait ? g_memdup2(releases, (self->count + 1) * sizeof(gint64)) : NULL;
    for (guint a = 0; a < self->count && can_wait; a++)
        releases[a] = MAX(activities->all[a].release, activities->all[a].pin);
    for (int waits = 0; waits < MAX_WAITS; waits++) {
        tpn_builder_rewrite(self);
        if (tpn_builder_try(self, limit) < INFINITY) {
            tpn_builder_keep(self);
            return TRUE;
        }
        guint waiter = tpn_stamp_cause(self->placing.must_wait);
        if (waiter == TPN_NONE || !can_wait)
            break;
        releases[waiter] = tpn_stamp_time(self->placing.must_wait);
    }
    if (old != NULL)
        tpn_copy_items(releases, old, self->count);
    tpn_builder_undo(self);
    return FALSE;
}

GArray *tpn_builder_plan(TpnBuilder *self)
{
    g_assert(self->total < INFINITY);
    TpnOutcome outcome = TPN_PLACED;
    self->placing.plan = tpn_plan_new();
    tpn_frontier_reset(self->placing.frontier, self->activities);
    tpn_placing_run(&self->placing, self->order, self->count, &outcome);
    gboolean is_whole = outcome == TPN_PLACED && tpn_placing_finish(&self->placing);
    g_assert(is_whole);
    self->effort += 3 * self->cost_of_placing * self->count;
    return g_steal_pointer(&self->placing.plan);
}
