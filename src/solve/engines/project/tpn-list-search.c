#include "tpn-list-search.h"

#include "tpn-elite.h"
#include "tpn-packer.h"

#include <math.h>

#define MAX_POOL 200
#define SPACING 0.55
/* Priorities are finer than time, so that noise can break ties. */
#define FINENESS 16
#define ONE_PARENT_ONE_IN 4
#define NEXT_MUTATION_ONE_IN 2
/* About what a pool needs to converge, which sets its size. */
#define CHILDREN_PER_MEMBER_AND_TASK 10

typedef struct {
    TpnArena *arena;
    const TpnTasks *tasks;
    TpnPacker *packer;
    TpnElite elite;
    TpnTiming child;
    gint64 known_score;
} ListSearch;

static gint64 last_start(const TpnTasks *tasks, const TpnTiming *timing)
{
    gint64 last = 0;
    for (guint t = 0; t < tasks->count; t++)
        last = MAX(last, timing->starts[t]);
    return last;
}

/* The first parent, with a stretch of time in the order of the second. Returns the span of the
 * priorities. */
static gint64 splice(ListSearch *self, const TpnTiming *const *parents, TpnRandom *random)
{
    const TpnTasks *tasks = self->tasks;
    gint64 a = parents[0]->starts[tpn_random_below(random, tasks->count)];
    gint64 b = parents[0]->starts[tpn_random_below(random, tasks->count)];
    gboolean is_inverse = tpn_random_one_in(random, 2);
    gint64 span = MAX(last_start(tasks, parents[0]), last_start(tasks, parents[1])) + 1;
    for (guint t = 0; t < tasks->count; t++) {
        int part = (parents[0]->starts[t] >= MIN(a, b)) + (parents[0]->starts[t] > MAX(a, b));
        const TpnTiming *parent = parents[(part == 1) != is_inverse];
        self->child.starts[t] = FINENESS * (part * span + parent->starts[t]);
        self->child.modes[t] = parent->modes[t];
    }
    return FINENESS * span;
}

/* Moves one task or its whole entity, taking along what it waits for or what waits for it. */
static void mutate(ListSearch *self, gint64 span, TpnRandom *random)
{
    const TpnTasks *tasks = self->tasks;
    gint64 *starts = self->child.starts;
    guint task = tpn_random_below(random, tasks->count);
    gboolean is_whole = tpn_random_one_in(random, 2);
    double share = tpn_random_share(random);
    gint64 shift = (gint64)((tpn_random_share(random) - 0.5) * share * (double)span);
    for (guint t = 0; t < tasks->count; t++) {
        if (t == task || (is_whole && tasks->all[t].entity == tasks->all[task].entity)) {
            starts[t] += shift;
            self->child.modes[t] = TPN_NONE;
        }
    }
    const TpnTask *other = &tasks->all[task = tpn_random_below(random, tasks->count)];
    self->child.modes[task] = other->first_mode + tpn_random_below(random, other->n_modes);
    for (guint t = tasks->count; shift < 0 && t-- > 0;)
        TPN_EACH_LISTED (later, tasks->after, t)
            starts[t] = MIN(starts[t], starts[*later] - 1);
    tpn_timing_mend(tasks, &self->child);
}

static void breed(ListSearch *self, TpnRandom *random)
{
    const TpnTasks *tasks = self->tasks;
    const TpnTiming *parents[2];
    tpn_elite_pick(&self->elite, random, parents);
    if (self->elite.count < self->elite.capacity) {
        tpn_timing_copy(tasks, &self->child, parents[0]);
        double span = (double)last_start(tasks, parents[0]);
        tpn_timing_shake(tasks, &self->child, span, tasks->mean_duration, random);
        memset(self->child.modes, 0xff, tasks->count * sizeof(guint));
        return;
    }
    if (tpn_random_one_in(random, ONE_PARENT_ONE_IN))
        parents[1] = parents[0];
    gint64 span = splice(self, parents, random);
    do
        mutate(self, span, random);
    while (tpn_random_one_in(random, NEXT_MUTATION_ONE_IN));
}

static void raise_child(ListSearch *self, TpnWorker *worker)
{
    tpn_packer_pack(self->packer, worker, &self->child);
    tpn_packer_justify(self->packer, worker, &self->child);
    if (self->child.score < worker->score)
        tpn_worker_offer(worker, tpn_timing_to_plan(self->tasks, &self->child));
    self->known_score = worker->score;
    tpn_elite_add(&self->elite, worker, &self->child);
}

static gpointer create(TpnWorker *worker)
{
    const TpnTasks *tasks = worker->tasks;
    ListSearch *self = tpn_arena_new_owner(ListSearch);
    self->tasks = tasks;
    self->packer = tpn_packer_new(tasks);
    self->child = tpn_timing_new(tasks, self->arena);
    double n_children = (double)worker->budget / (400.0 * tasks->count);
    tpn_elite_init(
        &self->elite, tasks,
        (guint)CLAMP(n_children / tasks->count / CHILDREN_PER_MEMBER_AND_TASK, 2, MAX_POOL),
        SPACING, self->arena);
    tpn_timing_read(tasks, &self->child, worker->best);
    raise_child(self, worker);
    return self;
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    ListSearch *self = engine;
    while (tpn_worker_goes_on(worker)) {
        if (worker->score == self->known_score ||
            !tpn_timing_read(self->tasks, &self->child, worker->best))
            breed(self, &worker->random);
        raise_child(self, worker);
    }
    return TRUE;
}

static void destroy(gpointer engine)
{
    ListSearch *self = engine;
    tpn_packer_free(self->packer);
    tpn_arena_free(self->arena);
}

const TpnEngine tpn_list_engine = {"priority-lists", create, run, destroy};
