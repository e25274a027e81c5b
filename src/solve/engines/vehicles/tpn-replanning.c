#include "tpn-replanning.h"

#include "tpn-cooling.h"
#include "tpn-fleet.h"
#include "tpn-sorting.h"

#include <math.h>

/* The shares of moves that go uphill; see tpn-cooling.h. */
#define HOT 0.05
#define COLD 0.002
#define FIRST_CYCLE_PER_AGENT 2000000
#define MAX_GROUP 8
/* It gives up its own plan once that is behind the best by one part in so many. */
#define ADOPT_AT_ONE_IN 50

typedef struct {
    TpnArena *arena;
    const TpnAgents *agents;
    TpnFleet *fleet;
    TpnCooling cooling;
    GQueue waiting;     /* the agents without a path */
    guint *n_evictions; /* by agent: how often it has evicted others */
    gint64 score;
    gint64 known_score;
    gint64 step; /* a typical duration */

    guint *blockers;
    guint group[MAX_GROUP];
    guint group_size;
    TpnTrip saved[MAX_GROUP];
} Replanner;

static void offer_if_best(Replanner *self, TpnWorker *worker)
{
    if (self->score >= worker->score)
        return;
    tpn_worker_offer(worker, tpn_fleet_to_plan(self->fleet));
    self->known_score = worker->score;
}

/* Two agents could evict each other for ever, so each sets off later the more often it has. */
static void place_next(Replanner *self, TpnWorker *worker)
{
    TpnFleet *fleet = self->fleet;
    guint agent = GPOINTER_TO_UINT(g_queue_pop_head(&self->waiting));
    gint64 delay = 0;
    if (!tpn_fleet_route(fleet, worker, agent, delay, TPN_MAX_START)) {
        self->n_evictions[agent] += self->n_evictions[agent] < self->agents->most_nodes;
        delay = self->step * tpn_random_below(&worker->random, self->n_evictions[agent]);
        guint count = tpn_fleet_find_blockers(fleet, worker, agent, delay, self->blockers);
        tpn_random_shuffle(&worker->random, self->blockers, count);
        for (guint b = 0; b < count && !fleet->is_booked[agent]; b++) {
            tpn_fleet_book(fleet, worker, self->blockers[b], FALSE);
            g_queue_push_tail(&self->waiting, GUINT_TO_POINTER(self->blockers[b]));
            tpn_fleet_route(fleet, worker, agent, delay, TPN_MAX_START);
        }
    }
    worker->work += 200;
    if (!fleet->is_booked[agent])
        g_queue_push_tail(&self->waiting, GUINT_TO_POINTER(agent));
    if (g_queue_is_empty(&self->waiting)) {
        self->score = tpn_fleet_score(fleet);
        offer_if_best(self, worker);
    }
}

static gboolean is_makespan(const Replanner *self)
{
    return self->agents->model->objective == TPN_OBJECTIVE_MAKESPAN || self->score >= TPN_OVERRUN;
}

/* Mostly one whose delay costs something. */
static guint choose_seed(const Replanner *self, TpnRandom *random)
{
    const TpnFleet *fleet = self->fleet;
    guint chosen = tpn_random_below(random, self->agents->count);
    gboolean must_cost = !tpn_random_one_in(random, is_makespan(self) ? 2 : 8);
    for (guint tries = 0; tries < self->agents->count; tries++) {
        gint64 end = fleet->trips[chosen].end;
        const TpnTerms *terms = &self->agents->model->terms[self->agents->all[chosen].entity];
        gboolean costs =
            is_makespan(self) ? end == self->score % TPN_OVERRUN : tpn_terms_cost(terms, end) > 0;
        if (end > fleet->ends_alone[chosen] && (costs || !must_cost))
            break;
        chosen = tpn_random_below(random, self->agents->count);
    }
    return chosen;
}

static void take_out(Replanner *self, TpnWorker *worker, guint agent)
{
    if (!self->fleet->is_booked[agent])
        return;
    tpn_fleet_book(self->fleet, worker, agent, FALSE);
    self->group[self->group_size++] = agent;
}

static void take_out_group(Replanner *self, TpnWorker *worker)
{
    TpnRandom *random = &worker->random;
    TpnFleet *fleet = self->fleet;
    guint size = 2 + tpn_random_below(random, MAX_GROUP - 1);
    self->group_size = 0;
    take_out(self, worker, choose_seed(self, random));
    for (guint tries = 0; tries < size && self->group_size < size; tries++) {
        guint agent = self->group[tpn_random_below(random, self->group_size)];
        gint64 lost = fleet->trips[agent].end - fleet->ends_alone[agent];
        gint64 delay = tpn_random_one_in(random, 2)
                           ? 0
                           : (gint64)(tpn_random_share(random) * (double)(lost + self->step));
        guint count = tpn_fleet_find_blockers(fleet, worker, agent, delay, self->blockers);
        tpn_random_shuffle(random, self->blockers, count);
        for (guint b = 0; b < count && self->group_size < size; b++)
            take_out(self, worker, self->blockers[b]);
    }
    gboolean seed_goes_first = tpn_random_one_in(random, 2);
    tpn_random_shuffle(random, self->group + seed_goes_first, self->group_size - seed_goes_first);
}

/* The latest end with which the agent keeps the score within the limit. */
static gint64 find_deadline(Replanner *self, TpnWorker *worker, guint agent, gint64 limit)
{
    const TpnModel *model = self->agents->model;
    if (is_makespan(self))
        return limit >= TPN_OVERRUN ? limit - TPN_OVERRUN : MIN(limit, model->horizon);
    guint entity = self->agents->all[agent].entity;
    const TpnTerms *terms = &model->terms[entity];
    gint64 spare = limit - tpn_fleet_score(self->fleet);
    worker->work += 5 * (gint64)self->agents->count;
    if (terms->weight == 0)
        return model->horizon;
    return MIN(model->horizon,
               MAX(terms->grace, self->fleet->completions[entity]) + spare / terms->weight);
}

static void swap_saved(Replanner *self)
{
    for (guint g = 0; g < self->group_size; g++) {
        TpnTrip trip = self->fleet->trips[self->group[g]];
        self->fleet->trips[self->group[g]] = self->saved[g];
        self->saved[g] = trip;
    }
}

/* Returns whether the plan got worse. */
static gboolean replan_group(Replanner *self, TpnWorker *worker)
{
    TpnFleet *fleet = self->fleet;
    double tolerance = -self->cooling.temperature * log(tpn_random_share(&worker->random));
    gint64 limit =
        self->score + (is_makespan(self) ? 0 : (gint64)MIN(tolerance, (double)self->score));
    take_out_group(self, worker);
    swap_saved(self);
    gboolean is_good = TRUE;
    gint64 later = 0;
    for (guint g = 0; g < self->group_size && is_good; g++) {
        is_good = tpn_fleet_route(fleet, worker, self->group[g], 0,
                                  find_deadline(self, worker, self->group[g], limit));
        later += fleet->trips[self->group[g]].end - self->saved[g].end;
    }
    gint64 score = is_good ? tpn_fleet_score(fleet) : TPN_TOO_LARGE;
    /* Few moves change a makespan, so among those that do not, the sum of the ends decides. */
    gboolean is_tied = is_makespan(self) && score == self->score;
    if (score <= limit && !(is_tied && (double)later > tolerance)) {
        gboolean is_worse = is_tied ? later > 0 : score > self->score;
        self->score = score;
        offer_if_best(self, worker);
        return is_worse;
    }
    for (guint g = 0; g < self->group_size; g++)
        tpn_fleet_book(fleet, worker, self->group[g], FALSE);
    swap_saved(self);
    for (guint g = 0; g < self->group_size; g++)
        tpn_fleet_book(fleet, worker, self->group[g], TRUE);
    return FALSE;
}

static void load_best(Replanner *self, TpnWorker *worker)
{
    g_queue_clear(&self->waiting);
    tpn_fleet_load(self->fleet, worker, worker->best);
    self->score = self->known_score = worker->score;
}

static gpointer create(TpnWorker *worker)
{
    const TpnAgents *agents = worker->agents;
    Replanner *self = tpn_arena_new_owner(Replanner);
    self->agents = agents;
    self->fleet = tpn_fleet_new(agents);
    self->blockers = tpn_arena_array(self->arena, guint, agents->count);
    self->n_evictions = tpn_arena_array(self->arena, guint, agents->count);
    self->score = self->known_score = TPN_TOO_LARGE;
    for (guint g = 0; g < MAX_GROUP; g++)
        self->saved[g] = tpn_trip_new();
    double duration = 0;
    for (guint t = 0; t < worker->model->n_steps; t++)
        duration += (double)worker->model->steps[t].duration / worker->model->n_steps;
    self->step = (gint64)(duration + 0.5);
    self->cooling =
        (TpnCooling){HOT, COLD, (double)FIRST_CYCLE_PER_AGENT * agents->count, duration / 2};
    g_autofree TpnKeyed *keyed = g_new(TpnKeyed, 2 * (gsize)agents->count);
    for (guint a = 0; a < agents->count; a++)
        keyed[a] = (TpnKeyed){worker->model->terms[agents->all[a].entity].release, a};
    tpn_sort_keyed(keyed, keyed + agents->count, agents->count);
    for (guint a = 0; a < agents->count; a++)
        g_queue_push_tail(&self->waiting, GUINT_TO_POINTER(keyed[a].index));
    return self;
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    Replanner *self = engine;
    if (worker->score < self->known_score &&
        self->score - worker->score > worker->score / ADOPT_AT_ONE_IN)
        load_best(self, worker);
    tpn_cooling_resume(&self->cooling, worker);
    while (tpn_worker_goes_on(worker)) {
        if (!g_queue_is_empty(&self->waiting)) {
            place_next(self, worker);
            /* The first plan is wanted at once, and as it is. */
            if (g_queue_is_empty(&self->waiting))
                break;
        } else if (tpn_cooling_step(&self->cooling, worker, replan_group(self, worker))) {
            load_best(self, worker);
        }
    }
    return TRUE;
}

static void destroy(gpointer engine)
{
    Replanner *self = engine;
    for (guint g = 0; g < MAX_GROUP; g++)
        tpn_trip_clear(&self->saved[g]);
    g_queue_clear(&self->waiting);
    tpn_fleet_free(self->fleet);
    tpn_arena_free(self->arena);
}

const TpnEngine tpn_replanning_engine = {"vehicles", create, run, destroy};
