#include "tpn-job-order.h"

#include "tpn-cooling.h"
#include "tpn-sequencing.h"

#include <math.h>

/* The shares of moves that go uphill; see tpn-cooling.h. */
#define HOT 0.32
#define COLD 0.02
#define GENTLE 0.06
#define FIRST_CYCLE_PER_TASK 20000
#define N_NOISES 1024
#define SWAP_ONE_IN 3
/* Most moves stay within NEAR_REACH positions, where they are cheap and often succeed. */
#define FAR_ONE_IN 4
#define NEAR_REACH 8

/* The job at `from` goes to, or swaps with, position `window` plus the lane. */
typedef struct {
    guint from;
    guint window;
    guint width;
    gboolean swaps;
} Batch;

struct TpnJobOrder {
    TpnArena *arena;
    TpnJobs *jobs;
    TpnCooling cooling;
    guint *order;
    float cost;
    guint *best_order;
    float best_cost;
    gboolean has_news;
    gint64 known_score;
    guint cursor;

    TpnFront *fronts; /* before each position; those up to `n_fronts` are up to date */
    guint n_fronts;
    TpnFront *rests; /* from each position on, those from `first_rest`; NULL unless they serve */
    guint first_rest;
    TpnTurn *turns;
    guint n_turns;
    gint64 job_work;
    float noises[N_NOISES + TPN_LANES + 1];

    TpnTiming timing;
    TpnSequencing *graph;
    TpnKeyed *keyed;
};

static const TpnFront *front_at(TpnJobOrder *self, TpnWorker *worker, guint position)
{
    for (; self->n_fronts < position; self->n_fronts++) {
        TpnFront *front = &self->fronts[self->n_fronts];
        tpn_jobs_advance(self->jobs, front, self->order[self->n_fronts], front + 1, NULL);
        worker->work += 2 * self->job_work;
    }
    return &self->fronts[position];
}

static const TpnFront *rest_at(TpnJobOrder *self, TpnWorker *worker, guint position)
{
    for (; self->first_rest > position; self->first_rest--) {
        TpnFront *rest = &self->rests[self->first_rest];
        tpn_jobs_retreat(self->jobs, rest, self->order[self->first_rest - 1], rest - 1);
        worker->work += 2 * self->job_work;
    }
    return &self->rests[position];
}

static void add_turn(TpnJobOrder *self, guint position, guint lanes)
{
    self->turns[self->n_turns++] = (TpnTurn){self->order[position], lanes & TPN_ALL_LANES};
}

static void add_turns_at(TpnJobOrder *self, Batch batch, guint position)
{
    guint lane = position - batch.window;
    if (position == batch.from) {
        for (guint l = 0; batch.swaps && l < batch.width; l++)
            add_turn(self, batch.window + l, 1U << l);
    } else if (lane >= batch.width) {
        add_turn(self, position, TPN_ALL_LANES);
    } else if (batch.swaps) {
        add_turn(self, batch.from, 1U << lane);
        add_turn(self, position, ~(1U << lane));
    } else if (position < batch.from) {
        add_turn(self, batch.from, 1U << lane);
        add_turn(self, position, TPN_ALL_LANES);
    } else {
        add_turn(self, position, TPN_ALL_LANES);
        add_turn(self, batch.from, 1U << lane);
    }
}

static void evaluate(TpnJobOrder *self, TpnWorker *worker, Batch batch, float *costs)
{
    guint first = MIN(batch.from, batch.window);
    guint end = MAX(batch.from + 1, batch.window + batch.width);
    self->n_turns = 0;
    for (guint position = first; position < end; position++)
        add_turns_at(self, batch, position);
    for (guint position = end; self->rests == NULL && position < self->jobs->count; position++)
        add_turn(self, position, TPN_ALL_LANES);
    tpn_jobs_run_lanes(self->jobs, front_at(self, worker, first), self->turns, self->n_turns,
                       self->rests != NULL ? rest_at(self, worker, end) : NULL, costs);
    worker->work += 100 + self->n_turns * self->job_work;
}

static void apply(TpnJobOrder *self, Batch batch, guint to)
{
    guint *order = self->order;
    guint job = order[batch.from];
    if (batch.swaps)
        order[batch.from] = order[to];
    else if (to < batch.from)
        memmove(order + to + 1, order + to, (batch.from - to) * sizeof(guint));
    else
        memmove(order + batch.from, order + batch.from + 1, (to - batch.from) * sizeof(guint));
    order[to] = job;
    self->n_fronts = MIN(self->n_fronts, MIN(batch.from, to));
    self->first_rest = MAX(self->first_rest, MAX(batch.from, to) + 1);
}

/* The cursor sweeps the order, so that few fronts are out of date when it needs them. */
static Batch choose_batch(TpnJobOrder *self, TpnRandom *random)
{
    guint count = self->jobs->count;
    self->cursor = (self->cursor + 1 + tpn_random_below(random, 2)) % count;
    Batch batch = {self->cursor, 0, MIN(TPN_LANES, count), tpn_random_one_in(random, SWAP_ONE_IN)};
    int reach = tpn_random_one_in(random, FAR_ONE_IN) ? (int)(count * tpn_random_share(random))
                                                      : NEAR_REACH;
    int low = MAX((int)batch.from - reach, 0);
    int high = MIN((int)batch.from + reach, (int)count - 1);
    int window = low + (int)tpn_random_below(random, high - low + 1) - TPN_LANES / 2;
    batch.window = CLAMP(window, 0, (int)(count - batch.width));
    return batch;
}

static void note_best(TpnJobOrder *self)
{
    if (self->cost >= self->best_cost)
        return;
    self->best_cost = self->cost;
    self->has_news = TRUE;
    tpn_copy_items(self->best_order, self->order, self->jobs->count);
}

/* Adding Gumbel noise and taking the least draws by Boltzmann's weights. */
static gboolean step(TpnJobOrder *self, TpnWorker *worker)
{
    Batch batch = choose_batch(self, &worker->random);
    float costs[TPN_LANES];
    evaluate(self, worker, batch, costs);
    const float *noises = self->noises + tpn_random_below(&worker->random, N_NOISES);
    float temperature = (float)self->cooling.temperature;
    float least = temperature * noises[TPN_LANES];
    guint chosen = TPN_NONE;
    for (guint l = 0; l < batch.width; l++) {
        float noisy = costs[l] - self->cost + temperature * noises[l];
        if (noisy < least && batch.window + l != batch.from) {
            least = noisy;
            chosen = l;
        }
    }
    if (chosen == TPN_NONE)
        return FALSE;
    gboolean goes_uphill = costs[chosen] > self->cost;
    apply(self, batch, batch.window + chosen);
    self->cost = costs[chosen];
    note_best(self);
    return goes_uphill;
}

static void restart(TpnJobOrder *self, TpnWorker *worker)
{
    self->n_fronts = 0;
    self->first_rest = self->jobs->count;
    self->cost = tpn_jobs_cost(self->jobs, front_at(self, worker, self->jobs->count));
    note_best(self);
}

static void try_keyed_order(TpnJobOrder *self, TpnWorker *worker)
{
    tpn_sort_keyed(self->keyed, self->keyed + self->jobs->count, self->jobs->count);
    for (guint j = 0; j < self->jobs->count; j++)
        self->order[j] = self->keyed[j].index;
    restart(self, worker);
}

/* Goes on from its own best order, or from that of the worker's plan if it is better. */
static void return_to_best(TpnJobOrder *self, TpnWorker *worker)
{
    const TpnJobs *jobs = self->jobs;
    if (worker->score < self->known_score &&
        tpn_timing_read(jobs->tasks, &self->timing, worker->best)) {
        for (guint j = 0; j < jobs->count; j++)
            self->keyed[j] = (TpnKeyed){self->timing.starts[jobs->all[j].first_task], j};
        try_keyed_order(self, worker);
    }
    self->known_score = worker->score;
    tpn_copy_items(self->order, self->best_order, jobs->count);
    restart(self, worker);
}

static void share_best(TpnJobOrder *self, TpnWorker *worker)
{
    const TpnJobs *jobs = self->jobs;
    if (!self->has_news)
        return;
    self->has_news = FALSE;
    TpnFront *front = &self->fronts[jobs->count + 1];
    for (guint j = 0; j < jobs->count; j++)
        tpn_jobs_advance(jobs, j == 0 ? self->fronts : front, self->best_order[j], front,
                         &self->timing);
    if (jobs->tick > 1) {
        tpn_sequencing_load(self->graph, &self->timing);
        tpn_sequencing_store(self->graph, &self->timing);
    }
    gint64 score = worker->score;
    tpn_worker_offer(worker, tpn_timing_to_plan(jobs->tasks, &self->timing));
    if (worker->score < score)
        self->known_score = worker->score;
}

static TpnFront *new_fronts(TpnJobOrder *self)
{
    guint count = self->jobs->count + 2;
    TpnFront *fronts = tpn_arena_array(self->arena, TpnFront, count);
    gint32 *cells = tpn_arena_array(self->arena, gint32, (gsize)count * self->jobs->n_machines);
    for (guint f = 0; f < count; f++)
        fronts[f].free = cells + (gsize)f * self->jobs->n_machines;
    return fronts;
}

/* By due date, and by length over weight. */
static void try_first_orders(TpnJobOrder *self, TpnWorker *worker)
{
    const TpnJobs *jobs = self->jobs;
    for (guint j = 0; j < jobs->count; j++)
        self->keyed[j] = (TpnKeyed){
            jobs->all[j].weight > 0 ? MAX(jobs->all[j].grace, jobs->all[j].release) : G_MAXINT32,
            j};
    try_keyed_order(self, worker);
    for (guint j = 0; j < jobs->count; j++) {
        TpnFront *alone = &self->fronts[jobs->count + 1];
        tpn_jobs_advance(jobs, self->fronts, j, alone, NULL);
        self->keyed[j] =
            (TpnKeyed){(gint64)(1e3 * alone->latest / (jobs->all[j].weight + 1e-3)), j};
    }
    try_keyed_order(self, worker);
}

static gpointer create(TpnWorker *worker)
{
    const TpnTasks *tasks = worker->tasks;
    TpnJobOrder *self = tpn_arena_new_owner(TpnJobOrder);
    TpnJobs *jobs = self->jobs = tpn_jobs_new(tasks, tpn_worker_seeks_makespan(worker));
    self->order = tpn_arena_array(self->arena, guint, jobs->count);
    self->best_order = tpn_arena_array(self->arena, guint, jobs->count);
    self->turns = tpn_arena_array(self->arena, TpnTurn, jobs->count + 2 * TPN_LANES);
    self->keyed = tpn_arena_array(self->arena, TpnKeyed, 2 * jobs->count);
    self->fronts = new_fronts(self);
    self->rests = jobs->seeks_makespan && !jobs->has_choices ? new_fronts(self) : NULL;
    self->timing = tpn_timing_new(tasks, self->arena);
    self->graph = tpn_sequencing_new(tasks);
    self->job_work =
        5 + jobs->all[jobs->count].first_option / jobs->count * (jobs->has_choices ? 2 : 1);
    self->best_cost = INFINITY;
    self->known_score = TPN_TOO_LARGE;
    for (guint n = 0; n < G_N_ELEMENTS(self->noises); n++)
        self->noises[n] = (float)log(-log(tpn_random_share(&worker->random)));
    self->cooling = (TpnCooling){HOT, COLD, (double)FIRST_CYCLE_PER_TASK * tasks->count,
                                 tasks->mean_duration / jobs->tick / 4};
    try_first_orders(self, worker);
    return_to_best(self, worker);
    return self;
}

TpnJobOrder *tpn_job_order_new_gentle(TpnWorker *worker)
{
    TpnJobOrder *self = create(worker);
    self->cooling.hot = GENTLE;
    self->cooling.cold = GENTLE * COLD / HOT;
    return self;
}

const TpnJobs *tpn_job_order_jobs(const TpnJobOrder *self)
{
    return self->jobs;
}

const guint *tpn_job_order_best(TpnJobOrder *self, TpnWorker *worker)
{
    return_to_best(self, worker);
    return self->best_order;
}

float tpn_job_order_try(TpnJobOrder *self, TpnWorker *worker, const guint *order)
{
    tpn_copy_items(self->order, order, self->jobs->count);
    restart(self, worker);
    return self->cost;
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    TpnJobOrder *self = engine;
    tpn_cooling_resume(&self->cooling, worker);
    while (tpn_worker_goes_on(worker))
        if (tpn_cooling_step(&self->cooling, worker, step(self, worker)))
            return_to_best(self, worker);
    share_best(self, worker);
    return TRUE;
}

static void destroy(gpointer engine)
{
    TpnJobOrder *self = engine;
    tpn_sequencing_free(self->graph);
    tpn_jobs_free(self->jobs);
    tpn_arena_free(self->arena);
}

const TpnEngine tpn_job_order_engine = {create, run, destroy};
