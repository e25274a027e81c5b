#include "tpn-price-bound.h"

#include "tpn-histories.h"
#include "tpn-volume.h"

/* Costs are scaled up to about this, so that whole numbers are fine enough for prices. */
#define SCALED_SCORE (G_GINT64_CONSTANT(1) << 36)
#define MAX_SCORE (G_GINT64_CONSTANT(1) << 50)
/* It has stalled if so many rounds gain less than this share of the value. */
#define ROUNDS_PER_CHECK 60
#define LEAST_GAIN 0.003
/* Coarse grids find rough prices quickly, and are left sooner. */
#define LEAST_GAIN_IF_COARSE 0.03
#define FIRST_CELLS 160
#define MOST_CELLS 2560
#define REFINEMENT 4
/* With more, not counting changeovers, a cell would be about as long as a step. */
#define MAX_STEPS 5000
#define HOPE_PER_GAIN 0.1
#define HOPE_PER_DELAY 0.05
#define ROUNDS_PER_DEADLINE 4

enum {
    ROUNDS,
    GRIDS,
    DEADLINES
};

typedef struct {
    const TpnModel *model;
    TpnRoutes *routes;
    TpnJobTrees *trees;
    TpnTimePrices *table;
    TpnVolume *volume;
    gint64 seen_score; /* of the plan that the grid is known to suit */
    gint64 until;
    guint n_cells;
    gint64 ceiling; /* no job's cost counts for more */
    gint64 scale;
    gint64 unborne; /* the least cost of the entities that no job bears */
    gint64 deadline;
    gint64 first_bound;
    double delay_cost; /* if each job waited for one average step; it sets the scale of prices */

    guint next_node;
    guint next_job;
    gint64 paid;    /* by the jobs so far in this round */
    guint n_rounds; /* since the last check, or the last deadline */
    double checked_value;
} PriceBound;

static gboolean has_deadline(const PriceBound *self)
{
    return self->model->objective == TPN_OBJECTIVE_MAKESPAN;
}

static gint64 find_end(const TpnWorker *worker)
{
    gint64 end = 0;
    TPN_EACH_IN (TpnStart, start, worker->best)
        end = MAX(end, tpn_step_end(worker->model, start->transition, start->time));
    return end;
}

static void drop_grid(PriceBound *self)
{
    g_clear_pointer(&self->volume, tpn_volume_free);
    g_clear_pointer(&self->table, tpn_time_prices_free);
}

static gboolean lay_grid(PriceBound *self, TpnWorker *worker)
{
    gint64 span = find_end(worker) - self->model->initial->time;
    self->until = self->model->initial->time + span + span / 8;
    TpnTimePrices *table = tpn_time_prices_new(self->trees, self->until, self->n_cells);
    if (table == NULL)
        return FALSE;
    TpnVolume *volume = self->volume != NULL ? tpn_volume_new_from(self->volume, self->table, table)
                                             : tpn_volume_new(table);
    drop_grid(self);
    self->table = table;
    self->volume = volume;
    tpn_time_prices_set(table, volume->prices);
    self->next_node = self->next_job = self->n_rounds = 0;
    self->paid = 0;
    self->checked_value = -G_MAXDOUBLE;
    worker->counts[GRIDS]++;
    return TRUE;
}

/* A much shorter plan allows a finer grid. */
static gboolean follow_best_plan(PriceBound *self, TpnWorker *worker)
{
    gint64 now = self->model->initial->time;
    self->seen_score = worker->score;
    worker->work += 10 * (gint64)worker->best->len;
    return (self->table != NULL && 2 * (find_end(worker) - now) > self->until - now) ||
           lay_grid(self, worker);
}

static gboolean is_coarse(const PriceBound *self)
{
    return !self->table->is_finest && self->n_cells < MOST_CELLS;
}

static gboolean refine(PriceBound *self, TpnWorker *worker)
{
    if (!is_coarse(self))
        return FALSE;
    self->n_cells *= REFINEMENT;
    return lay_grid(self, worker);
}

/* All tokens of a lot take the same history, and their entity's cost counts once. */
static void finish_job(PriceBound *self, const TpnJobTree *job, const gint64 *costs)
{
    TpnTerms terms = {.grace = self->deadline, .weight = has_deadline(self)};
    gint64 soonest = 0;
    if (!has_deadline(self) && job->entity != TPN_NONE) {
        terms = self->model->terms[job->entity];
        soonest = self->trees->relaxation->completions[job->entity];
    }
    gint64 least = TPN_NEVER;
    guint best = 0;
    for (guint k = 0; k <= self->table->last; k++) {
        if (k > 0 && costs[k] == costs[k - 1])
            continue;
        gint64 end = MAX(soonest, self->model->initial->time + k * self->table->step);
        gint64 own = MIN(tpn_terms_cost(&terms, end), self->ceiling) * self->scale;
        gint64 cost = tpn_capped_add(own, tpn_capped_multiply(costs[k], job->count));
        best = cost < least ? k : best;
        least = MIN(least, cost);
    }
    self->table->work += 2 * (gint64)self->table->last;
    self->paid = MIN(TPN_NEVER, self->paid + least);
    tpn_histories_trace(self->table, job, best);
}

static gint64 divide_up(gint64 a, gint64 b)
{
    g_assert(b > 0);
    return a > 0 ? (a - 1) / b + 1 : 0;
}

/* If the jobs are so late in all, then one of them is at least their mean. */
static gboolean follow_deadline(PriceBound *self, TpnWorker *worker, gint64 lateness)
{
    gint64 mean = divide_up(lateness, self->trees->n_jobs);
    if (mean > 0) {
        gint64 makespan = self->deadline + mean;
        worker->bound = MAX(worker->bound, tpn_score_of_makespan(self->model, makespan));
    }
    if (self->n_rounds < ROUNDS_PER_DEADLINE || mean == 0)
        return self->n_rounds < (is_coarse(self) ? 1 : 2) * ROUNDS_PER_CHECK;
    self->deadline += divide_up(mean, self->table->step) * self->table->step;
    self->n_rounds = 0;
    tpn_volume_forget_value(self->volume);
    worker->counts[DEADLINES]++;
    return TRUE;
}

/* FALSE once it has stalled. */
static gboolean finish_round(PriceBound *self, TpnWorker *worker)
{
    gint64 scaled = self->paid - self->table->charge;
    gint64 value = divide_up(scaled, self->scale);
    double gained = has_deadline(self) ? 0 : (double)(worker->bound - self->first_bound);
    double hope =
        MAX(HOPE_PER_GAIN * gained, HOPE_PER_DELAY * self->delay_cost) * (double)self->scale;
    tpn_volume_step(self->volume, self->table, (double)scaled, hope);
    tpn_time_prices_set(self->table, self->volume->prices);
    self->next_node = self->next_job = 0;
    self->paid = 0;
    self->n_rounds++;
    worker->counts[ROUNDS]++;
    if (has_deadline(self))
        return follow_deadline(self, worker, value);
    worker->bound = MAX(worker->bound, MIN(tpn_capped_add(self->unborne, value), TPN_OVERRUN - 1));
    if (self->n_rounds < ROUNDS_PER_CHECK)
        return TRUE;
    double gain = self->volume->best - self->checked_value;
    self->checked_value = self->volume->best;
    self->n_rounds = 0;
    double size =
        MAX(ABS(self->volume->best), HOPE_PER_DELAY * self->delay_cost * (double)self->scale);
    return gain > (is_coarse(self) ? LEAST_GAIN_IF_COARSE : LEAST_GAIN) * size;
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    PriceBound *self = engine;
    gboolean goes_on = worker->score == self->seen_score || follow_best_plan(self, worker);
    while (goes_on && tpn_worker_goes_on(worker)) {
        if (self->next_job == self->trees->n_jobs) {
            goes_on = (finish_round(self, worker) || refine(self, worker)) &&
                      worker->bound < worker->score;
        } else if (!tpn_time_prices_prepare(self->table, self->routes)) {
            const gint64 *costs = tpn_histories_solve(self->table, self->next_node);
            if (self->next_node++ == self->trees->jobs[self->next_job].root)
                finish_job(self, &self->trees->jobs[self->next_job++], costs);
        }
        worker->work += self->table->work;
        self->table->work = 0;
    }
    return goes_on;
}

static gint64 find_unborne(const PriceBound *self)
{
    const TpnModel *model = self->model;
    g_autofree guint8 *is_borne = g_new0(guint8, model->n_entities);
    for (guint j = 0; j < self->trees->n_jobs; j++)
        if (self->trees->jobs[j].entity != TPN_NONE)
            is_borne[self->trees->jobs[j].entity] = TRUE;
    gint64 sum = 0;
    for (guint e = 0; e < model->n_entities; e++)
        if (!is_borne[e])
            sum = tpn_capped_add(
                sum, tpn_terms_cost(&model->terms[e], self->trees->relaxation->completions[e]));
    return sum;
}

static double find_delay_cost(const PriceBound *self)
{
    const TpnModel *model = self->model;
    double time = 0;
    double count = 0;
    for (guint t = 0; t < model->n_steps; t++) {
        if (tpn_resources_moved_by(model->resources, t) != TPN_NONE)
            continue;
        time += (double)model->steps[t].duration;
        count += model->steps[t].duration > 0;
    }
    double cost = 0;
    for (guint j = 0; j < self->trees->n_jobs; j++) {
        guint e = self->trees->jobs[j].entity;
        if (has_deadline(self))
            cost += time / MAX(1, count);
        else if (e != TPN_NONE)
            cost += (double)model->terms[e].weight *
                    (model->terms[e].is_flat ? 1 : time / MAX(1, count));
    }
    return cost;
}

static gpointer create(TpnWorker *worker)
{
    const TpnModel *model = worker->model;
    if (worker->score >= TPN_OVERRUN)
        return NULL;
    PriceBound *self = g_new(PriceBound, 1);
    *self = (PriceBound){model, tpn_routes_new(model), tpn_job_trees_new(worker->relaxation),
                         .seen_score = -1, .n_cells = FIRST_CELLS};
    self->ceiling = CLAMP(worker->score, 1, MAX_SCORE);
    self->scale = MAX(1, SCALED_SCORE / self->ceiling);
    self->deadline = worker->bound - (worker->bound - model->initial->time) / 8;
    self->first_bound = worker->bound;
    self->delay_cost = find_delay_cost(self);
    self->unborne = has_deadline(self) ? 0 : find_unborne(self);
    worker->work += 200 * (gint64)(model->n_places + model->n_steps);
    return self;
}

static void destroy(gpointer engine)
{
    PriceBound *self = engine;
    drop_grid(self);
    tpn_job_trees_free(self->trees);
    tpn_routes_free(self->routes);
    g_free(self);
}

const TpnEngine tpn_price_bound_engine = {
    "price bound",
    create,
    run,
    destroy,
    TPN_TIME_PRICES_SUPPORT & ~TPN_FEATURE_MAX_TARDINESS,
    {"rounds", "grids", "deadlines"},
};

/* For the makespan of a plain shop, the loads and the proofs do as well. */
gboolean tpn_price_bound_suits(const TpnWorker *worker)
{
    const TpnModel *model = worker->model;
    gboolean suits =
        model->objective != TPN_OBJECTIVE_MAKESPAN || (model->features & TPN_FEATURE_HOURS) != 0;
    for (guint r = 0; r < tpn_resources_count(model->resources); r++) {
        TpnIndices states = tpn_resources_get(model->resources, r)->states;
        suits |= states.end - states.begin > 1;
    }
    guint n_steps = 0;
    for (guint t = 0; t < model->n_steps; t++)
        n_steps += tpn_resources_moved_by(model->resources, t) == TPN_NONE;
    return suits && n_steps <= MAX_STEPS && worker->score < TPN_OVERRUN;
}
