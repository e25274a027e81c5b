#include "tpn-elite.h"

#define BLEND_STEPS 16

void tpn_elite_init(TpnElite *self, const TpnTasks *tasks, guint capacity, double spacing,
                    TpnArena *arena)
{
    *self = (TpnElite){tasks, tpn_arena_array(arena, TpnTiming, capacity), 0, capacity, spacing};
    for (guint m = 0; m < capacity; m++)
        self->members[m] = tpn_timing_new(tasks, arena);
}

static double distance(const TpnTasks *tasks, const TpnTiming *a, const TpnTiming *b)
{
    guint64 shift = 0;
    guint n_switched = 0;
    for (guint t = 0; t < tasks->count; t++) {
        shift += ABS(a->starts[t] - b->starts[t]);
        n_switched += a->modes[t] != b->modes[t];
    }
    return (double)shift + n_switched * tasks->mean_duration;
}

static void measure_pool(TpnElite *self, const TpnWorker *worker)
{
    self->first_distance = 0;
    for (guint m = 1; m < self->count; m++)
        self->first_distance +=
            distance(self->tasks, &self->members[m - 1], &self->members[m]) / (self->count - 1);
    self->first_budget = (double)worker->budget + 1;
}

void tpn_elite_add(TpnElite *self, TpnWorker *worker, const TpnTiming *timing)
{
    if (self->count < self->capacity) {
        tpn_timing_copy(self->tasks, &self->members[self->count++], timing);
        if (self->count == self->capacity)
            measure_pool(self, worker);
        return;
    }
    TpnTiming *worst = self->members;
    for (guint m = 1; m < self->count; m++)
        if (self->members[m].score > worst->score)
            worst = &self->members[m];
    if (timing->score > worst->score)
        return;
    double least =
        self->spacing * self->first_distance * MIN(1, (double)worker->budget / self->first_budget);
    TpnTiming *replaced = NULL;
    for (TpnTiming *member = self->members; member < self->members + self->count; member++) {
        worker->work += self->tasks->count;
        if (distance(self->tasks, member, timing) > least)
            continue;
        if (member->score < timing->score)
            return;
        /* Of several that are too near, one gives way now and the others are next. */
        if (replaced != NULL && member->score == timing->score && replaced->score == timing->score)
            return;
        if (replaced != NULL)
            member->score = TPN_TOO_LARGE;
        else
            replaced = member;
    }
    tpn_timing_copy(self->tasks, replaced != NULL ? replaced : worst, timing);
}

void tpn_elite_pick(const TpnElite *self, TpnRandom *random, const TpnTiming **parents)
{
    guint first = tpn_random_below(random, self->count);
    parents[0] = &self->members[first];
    parents[1] =
        &self->members[(first + 1 + tpn_random_below(random, self->count - 1)) % self->count];
}

void tpn_timing_blend(const TpnTasks *tasks, TpnTiming *child, const TpnTiming *const *parents,
                      TpnRandom *random)
{
    guint share = BLEND_STEPS / 4 + tpn_random_below(random, BLEND_STEPS / 2 + 1);
    for (guint t = 0; t < tasks->count; t++) {
        child->starts[t] =
            (parents[0]->starts[t] * share + parents[1]->starts[t] * (BLEND_STEPS - share)) /
            BLEND_STEPS;
        child->modes[t] = parents[tpn_random_below(random, BLEND_STEPS) >= share]->modes[t];
    }
}

void tpn_timing_shake(const TpnTasks *tasks, TpnTiming *timing, double by_entity, double by_task,
                      TpnRandom *random)
{
    guint64 salt = tpn_random_bits(random);
    for (guint t = 0; t < tasks->count; t++) {
        TpnRandom of_entity = {salt << 32 | tasks->all[t].entity};
        timing->starts[t] +=
            (gint64)(by_entity * tpn_random_share(&of_entity) + by_task * tpn_random_share(random));
    }
    tpn_timing_mend(tasks, timing);
}
