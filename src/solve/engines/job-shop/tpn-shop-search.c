#include "tpn-shop-search.h"

#include "tpn-elite.h"
#include "tpn-tabu.h"

#include <math.h>

/* A run ends after so many steps without a record. */
#define PATIENCE 5000
#define MAX_POOL 24
#define SPACING 0.3
/* While the pool fills, entities are shifted by up to this share of the makespan. */
#define FOUNDERS_SHAKE 0.3
#define POOL_FACTOR 0.7

typedef struct {
    TpnArena *arena;
    const TpnTasks *tasks;
    TpnSequencing *graph;
    TpnTabu *tabu;
    TpnElite elite;
    TpnTiming record; /* of this run, scored by its makespan */
    TpnTiming child;
    gint64 makespan;
    gint64 idle_steps;
    gint64 known_score; /* the best that it has found or been shown */
    gboolean has_news;
} ShopSearch;

static void note_record(ShopSearch *self, TpnWorker *worker)
{
    tpn_sequencing_store(self->graph, &self->record);
    self->record.score = self->makespan;
    self->idle_steps = 0;
    self->has_news = TRUE;
    worker->work += 2 * (gint64)self->tasks->count;
}

static void share_record(ShopSearch *self, TpnWorker *worker)
{
    if (self->has_news && tpn_score_of_makespan(worker->model, self->record.score) < worker->score)
        tpn_worker_offer(worker, tpn_timing_to_plan(self->tasks, &self->record));
    self->known_score = worker->score;
    self->has_news = FALSE;
}

static void begin_run(ShopSearch *self, TpnWorker *worker)
{
    tpn_sequencing_load(self->graph, &self->child);
    tpn_tabu_begin(self->tabu, worker);
    self->makespan = tpn_sequencing_makespan(self->graph);
    note_record(self, worker);
    worker->work += 60 * (gint64)self->tasks->count + 2000;
}

static void end_run(ShopSearch *self, TpnWorker *worker)
{
    const TpnTasks *tasks = self->tasks;
    const TpnTiming *parents[2];
    share_record(self, worker);
    tpn_elite_add(&self->elite, worker, &self->record);
    tpn_elite_pick(&self->elite, &worker->random, parents);
    if (self->elite.count < self->elite.capacity) {
        tpn_timing_copy(tasks, &self->child, parents[0]);
        tpn_timing_shake(tasks, &self->child, FOUNDERS_SHAKE * (double)self->record.score,
                         tasks->mean_duration, &worker->random);
    } else {
        tpn_timing_blend(tasks, &self->child, parents, &worker->random);
        tpn_timing_shake(tasks, &self->child, 0, tasks->mean_duration, &worker->random);
    }
    begin_run(self, worker);
}

static gpointer create(TpnWorker *worker)
{
    const TpnTasks *tasks = worker->tasks;
    ShopSearch *self = tpn_arena_new_owner(ShopSearch);
    self->tasks = tasks;
    self->graph = tpn_sequencing_new(tasks);
    self->tabu = tpn_tabu_new(self->graph);
    self->record = tpn_timing_new(tasks, self->arena);
    self->child = tpn_timing_new(tasks, self->arena);
    /* As many members as the budget has generations for. */
    double n_runs = (double)worker->budget / (2.0 * PATIENCE * (10.0 * tasks->count + 500));
    tpn_elite_init(&self->elite, tasks, (guint)CLAMP(sqrt(n_runs) * POOL_FACTOR, 2, MAX_POOL),
                   SPACING, self->arena);
    tpn_timing_read(tasks, &self->child, worker->best);
    self->known_score = worker->score;
    begin_run(self, worker);
    return self;
}

/* Another's plan joins the pool. It takes over the run only if this one is far behind. */
static void adopt_best(ShopSearch *self, TpnWorker *worker)
{
    self->known_score = worker->score;
    if (!tpn_timing_read(self->tasks, &self->child, worker->best))
        return;
    self->child.score = worker->score % TPN_OVERRUN;
    if (self->elite.count == self->elite.capacity)
        tpn_elite_add(&self->elite, worker, &self->child);
    else if (self->elite.count == 0 &&
             self->record.score - self->child.score > self->child.score / 50)
        begin_run(self, worker);
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    ShopSearch *self = engine;
    if (worker->score < self->known_score)
        adopt_best(self, worker);
    while (tpn_worker_goes_on(worker)) {
        if (++self->idle_steps > PATIENCE ||
            !tpn_tabu_step(self->tabu, worker, self->makespan, self->record.score)) {
            end_run(self, worker);
            continue;
        }
        self->makespan = tpn_sequencing_makespan(self->graph);
        if (self->makespan < self->record.score)
            note_record(self, worker);
    }
    share_record(self, worker);
    return TRUE;
}

static void destroy(gpointer engine)
{
    ShopSearch *self = engine;
    tpn_tabu_free(self->tabu);
    tpn_sequencing_free(self->graph);
    tpn_arena_free(self->arena);
}

const TpnEngine tpn_shop_engine = {"tabu", create, run, destroy};
