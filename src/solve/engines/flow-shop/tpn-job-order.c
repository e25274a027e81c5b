#include "tpn-job-order.h"

#include "tpn-cooling.h"
#include "tpn-leg-reading.h"

#include <math.h>

/* The shares of moves that go uphill; see tpn-cooling.h. */
#define HOT_FOR_MAKESPAN 0.32
#define COLD_FOR_MAKESPAN 0.02
#define HOT 0.25
#define MILD 0.03
#define COLD 0.01
#define GENTLE 0.06
#define FIRST_CYCLE_PER_TASK 20000
/* For sums, per square of the tasks' count. Longer cycles end in the same few valleys. */
#define LONGEST_CYCLE 300.0
#define N_NOISES 1024
#define SWAP_ONE_IN 3
/* Most moves stay within NEAR_REACH positions, where they are cheap and often succeed. */
#define FAR_ONE_IN 4
#define NEAR_REACH 8
/* The share of moves that take only the beginning or the end of a job. */
#define CUTTING_SHARE 0.5
/* In temperatures. Without it, cuts that gain nothing would pile up and slow every move. */
#define PRICE_OF_LEG 0.3F

struct TpnJobOrder {
    TpnArena *arena;
    TpnJobs *jobs;
    TpnLegs *legs;
    TpnCooling cooling;
    float cost;
    TpnLeg *best;
    guint n_best;
    float best_cost;
    gboolean has_news;
    gint64 known_score;
    guint cursor;
    float noises[N_NOISES + TPN_SLOTS + 1];

    guint *order; /* of whole jobs */
    TpnFront front;
    TpnTiming timing;
    TpnSequencing *graph;
    TpnKeyed *keyed;
};

static int choose_centre(TpnRandom *random, int position, int count)
{
    int reach = tpn_random_one_in(random, FAR_ONE_IN) ? (int)(count * tpn_random_share(random))
                                                      : NEAR_REACH;
    int low = MAX(position - reach, 0);
    int high = MIN(position + reach, count - 1);
    return low + (int)tpn_random_below(random, high - low + 1);
}

/* The cursor sweeps the order, so that few fronts are out of date when it needs them. */
static void try_changes(TpnJobOrder *self, TpnWorker *worker, TpnCandidates *trial)
{
    TpnLegs *legs = self->legs;
    TpnRandom *random = &worker->random;
    guint at = self->cursor = (self->cursor + 1 + tpn_random_below(random, 2)) % legs->count;
    TpnLeg leg = legs->all[at];
    if (legs->count < legs->capacity && tpn_random_share(random) < CUTTING_SHARE) {
        tpn_legs_try_moves(legs, worker, at, tpn_cut_job(self->jobs, leg.job, random), (int)at,
                           trial);
        return;
    }
    int centre = choose_centre(random, (int)at, (int)legs->count);
    if (tpn_leg_is_whole(self->jobs, leg) && tpn_random_one_in(random, SWAP_ONE_IN))
        tpn_legs_try_swaps(legs, worker, at, centre, trial);
    else
        tpn_legs_try_moves(legs, worker, at, tpn_whole_job(self->jobs, leg.job), centre, trial);
}

static void note_best(TpnJobOrder *self)
{
    if (self->cost >= self->best_cost)
        return;
    self->best_cost = self->cost;
    self->has_news = TRUE;
    self->n_best = self->legs->count;
    tpn_copy_items(self->best, self->legs->all, self->n_best);
}

/* Adding Gumbel noise and taking the least draws by Boltzmann's weights. */
static gboolean step(TpnJobOrder *self, TpnWorker *worker)
{
    TpnCandidates trial;
    try_changes(self, worker, &trial);
    const float *noises = self->noises + tpn_random_below(&worker->random, N_NOISES);
    float temperature = (float)self->cooling.temperature;
    float least = temperature * noises[TPN_SLOTS];
    guint chosen = TPN_NONE;
    for (guint l = 0; l < TPN_SLOTS; l++) {
        if (!(trial.open >> l & 1))
            continue;
        float noisy = trial.costs[l] - self->cost +
                      temperature * (noises[l] + PRICE_OF_LEG * (float)trial.growth[l]);
        if (noisy < least) {
            least = noisy;
            chosen = l;
        }
    }
    if (chosen == TPN_NONE)
        return FALSE;
    gboolean goes_uphill = trial.costs[chosen] > self->cost;
    tpn_legs_take(self->legs, chosen);
    self->cost = trial.costs[chosen];
    note_best(self);
    return goes_uphill;
}

static float restart(TpnJobOrder *self, TpnWorker *worker)
{
    self->cost = tpn_legs_restart(self->legs, worker);
    note_best(self);
    return self->cost;
}

float tpn_job_order_try(TpnJobOrder *self, TpnWorker *worker, const guint *order)
{
    self->legs->count = self->jobs->count;
    for (guint j = 0; j < self->jobs->count; j++)
        self->legs->all[j] = tpn_whole_job(self->jobs, order[j]);
    return restart(self, worker);
}

static void try_keyed_order(TpnJobOrder *self, TpnWorker *worker)
{
    tpn_sort_keyed(self->keyed, self->keyed + self->jobs->count, self->jobs->count);
    for (guint j = 0; j < self->jobs->count; j++)
        self->order[j] = self->keyed[j].index;
    tpn_job_order_try(self, worker, self->order);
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
        tpn_sequencing_load(self->graph, &self->timing);
        if (tpn_legs_read(self->legs, self->graph))
            restart(self, worker);
    }
    self->known_score = worker->score;
    self->legs->count = self->n_best;
    tpn_copy_items(self->legs->all, self->best, self->n_best);
    restart(self, worker);
}

static TpnFront *empty_front(TpnJobOrder *self)
{
    tpn_zero_items(self->front.free, self->jobs->n_machines);
    self->front = (TpnFront){self->front.free};
    return &self->front;
}

static void share_best(TpnJobOrder *self, TpnWorker *worker)
{
    const TpnJobs *jobs = self->jobs;
    if (!self->has_news)
        return;
    self->has_news = FALSE;
    TpnFront *front = empty_front(self);
    for (guint i = 0; i < self->n_best; i++)
        tpn_jobs_advance(jobs, front, self->best[i], front, &self->timing);
    /* That has overwritten when the present legs end. */
    tpn_legs_restart(self->legs, worker);
    if (jobs->tick > 1) {
        tpn_sequencing_load(self->graph, &self->timing);
        tpn_sequencing_store(self->graph, &self->timing);
    }
    gint64 score = worker->score;
    tpn_worker_offer(worker, tpn_timing_to_plan(jobs->tasks, &self->timing));
    if (worker->score < score)
        self->known_score = worker->score;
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
        TpnFront *alone = empty_front(self);
        tpn_jobs_advance(jobs, alone, tpn_whole_job(jobs, j), alone, NULL);
        self->keyed[j] =
            (TpnKeyed){(gint64)(1e3 * alone->latest / (jobs->all[j].weight + 1e-3)), j};
    }
    try_keyed_order(self, worker);
}

static TpnCooling new_cooling(const TpnJobs *jobs)
{
    const TpnTasks *tasks = jobs->tasks;
    double first_cycle = (double)FIRST_CYCLE_PER_TASK * tasks->count;
    double temperature = tasks->mean_duration / jobs->tick / 4;
    if (jobs->seeks_makespan)
        return (TpnCooling){HOT_FOR_MAKESPAN, COLD_FOR_MAKESPAN, first_cycle, temperature};
    return (TpnCooling){HOT, COLD, first_cycle, temperature,
                        LONGEST_CYCLE * tasks->count * tasks->count};
}

static gpointer create(TpnWorker *worker)
{
    const TpnTasks *tasks = worker->tasks;
    TpnJobOrder *self = tpn_arena_new_owner(TpnJobOrder);
    TpnJobs *jobs = self->jobs = tpn_jobs_new(tasks, tpn_worker_seeks_makespan(worker));
    self->legs = tpn_legs_new(jobs);
    self->best = tpn_arena_array(self->arena, TpnLeg, self->legs->capacity);
    self->order = tpn_arena_array(self->arena, guint, jobs->count);
    self->front.free = tpn_arena_array(self->arena, gint32, jobs->n_machines);
    self->keyed = tpn_arena_array(self->arena, TpnKeyed, 2 * jobs->count);
    self->timing = tpn_timing_new(tasks, self->arena);
    self->graph = tpn_sequencing_new(tasks);
    self->best_cost = INFINITY;
    self->known_score = TPN_TOO_LARGE;
    for (guint n = 0; n < G_N_ELEMENTS(self->noises); n++)
        self->noises[n] = (float)log(-log(tpn_random_share(&worker->random)));
    self->cooling = new_cooling(jobs);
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
    guint count = 0;
    for (const TpnLeg *leg = self->best; leg < self->best + self->n_best; leg++)
        if (leg->first == self->jobs->all[leg->job].first_option)
            self->order[count++] = leg->job;
    return self->order;
}

/* A hot cycle finds another valley, and a mild one finishes the cuts in this one. */
static void begin_cycle(TpnJobOrder *self, TpnWorker *worker)
{
    if (!self->jobs->seeks_makespan)
        self->cooling.hot = HOT * pow(MILD / HOT, tpn_random_share(&worker->random));
    return_to_best(self, worker);
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    TpnJobOrder *self = engine;
    tpn_cooling_resume(&self->cooling, worker);
    while (tpn_worker_goes_on(worker))
        if (tpn_cooling_step(&self->cooling, worker, step(self, worker)))
            begin_cycle(self, worker);
    share_best(self, worker);
    return TRUE;
}

static void destroy(gpointer engine)
{
    TpnJobOrder *self = engine;
    tpn_sequencing_free(self->graph);
    tpn_legs_free(self->legs);
    tpn_jobs_free(self->jobs);
    tpn_arena_free(self->arena);
}

const TpnEngine tpn_job_order_engine = {"job-order", create, run, destroy};
