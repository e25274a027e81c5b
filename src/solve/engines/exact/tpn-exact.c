#include "tpn-exact.h"

#include "tpn-bound.h"
#include "tpn-forcing.h"
#include "tpn-frontier.h"
#include "tpn-route-loads.h"
#include "tpn-timed-states.h"

#define MEBIBYTE ((gsize)1 << 20)
#define MEMORY_ALONE (128 * MEBIBYTE)
#define MEMORY_IN_TEAM (48 * MEBIBYTE)
/* The beam takes one state in so many. */
#define BEAM_TURN 2

enum {
    EXPANDED,
    DOMINATED,
    CUT_BY_BOUND,
    FORCED,
    DEADLOCKED,
    TOO_LATE,
    IN_BEAM
};

typedef struct {
    TpnArena *arena;
    const TpnModel *model;
    TpnRelaxation *relaxation;
    TpnBounder *bounder;
    TpnWaiting *waiting; /* or NULL */
    TpnTimedStates *states;
    TpnRoutes *routes;
    TpnRouteLoads *loads;
    TpnFrontier open;
    gboolean has_beam; /* without it, all states count as of depth 0 */
    gint64 n_taken;
    gsize memory;
    guint8 *has_no_rival; /* by transition */

    /* The state that is being expanded, which may take several slices. Its actions are the
     * transitions, then the pins, then waiting. */
    TpnTimedState parent;
    TpnOpenState taken;
    guint forced;       /* the transition that will be forced soonest, or TPN_NONE */
    gint64 forced_time; /* no other need start then or later */
    guint next_action;
    guint n_actions;
    TpnTimedState child;
} Exact;

/* Returns how many tokens and pins the state is from a plan, once its firings have ended. */
static gint64 load_relaxation(Exact *self, const TpnTimedState *state)
{
    const TpnModel *model = self->model;
    TpnRelaxation *relaxation = self->relaxation;
    tpn_relaxation_start_at(relaxation, state->now, state->marking);
    tpn_copy_items(relaxation->completions, state->completions, model->n_entities);
    for (const TpnRunning *r = state->running; r < state->running + state->n_running; r++)
        tpn_relaxation_add_running(relaxation, r->transition, r->end);
    relaxation->has_fired = state->has_fired;
    gint64 distance = 0;
    for (guint p = 0; p < model->n_places; p++) {
        gint64 target = tpn_net_place(model->net, p)->target;
        gint64 tokens = state->expected[p];
        distance += target != TPN_UNSET ? ABS(tokens - target) : MAX(0, -tokens);
    }
    for (guint pin = 0; pin < model->n_pins; pin++)
        distance += !state->has_fired[pin];
    return distance;
}

/* Forgets what no longer tells two states apart, so that more of them are dropped. An entity
 * without a completion costs nothing, as the model keeps what is owed in any case out of scores. */
static void settle_costs(Exact *self, TpnTimedState *state)
{
    const TpnModel *model = self->model;
    for (guint e = 0; e < model->n_entities; e++) {
        if (state->completions[e] == 0)
            continue;
        gint64 cost = tpn_terms_cost(&model->terms[e], state->completions[e]);
        gboolean is_running = FALSE;
        for (guint r = 0; r < state->n_running; r++)
            is_running |= model->steps[state->running[r].transition].entity == e;
        gboolean is_over = model->is_maximum || (!self->relaxation->can_fire[e] && !is_running);
        if (is_over)
            state->settled = MIN(TPN_NEVER, tpn_model_add_cost(model, state->settled, cost));
        if (is_over || cost == 0 || self->relaxation->must_fire[e])
            state->completions[e] = 0;
    }
}

/* Whether no absent token is in use while the running firings end. It uses the state up. */
static gboolean ends_well(const TpnModel *model, TpnTimedState *state)
{
    return state->n_running == 0 ||
           tpn_timed_state_advance(state, model, state->running[state->n_running - 1].end);
}

/* Of the child, whose state is loaded. `rank` is changed if the loads can tell more than it. */
static gint64 bound_child(Exact *self, TpnWorker *worker, gint64 *rank)
{
    const TpnModel *model = self->model;
    const TpnTimedState *child = &self->child;
    worker->work += 22 * (gint64)(model->n_places + model->n_steps) + 100;
    TpnLoadBound loads = {TPN_NEVER};
    if (tpn_relax(self->relaxation)) {
        for (const TpnRunning *r = child->running; r < child->running + child->n_running; r++)
            tpn_route_loads_add_running(self->loads, r->transition, r->end);
        loads = tpn_route_loads_bound(self->loads);
    }
    worker->work += loads.work;
    worker->counts[DEADLOCKED] += loads.makespan >= TPN_NEVER;
    *rank = self->has_beam ? loads.sum : *rank + self->relaxation->n_firings;
    gint64 score = model->objective == TPN_OBJECTIVE_MAKESPAN ? loads.makespan : 0;
    if (loads.makespan > model->horizon || score >= worker->score)
        return TPN_OVERRUN;
    worker->work += 10 * (gint64)(model->n_places + model->n_steps);
    score = MAX(score, tpn_bounder_score(self->bounder));
    if (score >= TPN_OVERRUN)
        return score;
    return MAX(self->taken.score,
               MIN(tpn_model_add_cost(model, score, child->settled), TPN_OVERRUN - 1));
}

static gboolean admits_child(Exact *self, TpnWorker *worker)
{
    settle_costs(self, &self->child);
    gboolean is_admitted = tpn_timed_states_admit(self->states, &self->child, &worker->work);
    worker->counts[DOMINATED] += !is_admitted;
    return is_admitted;
}

/* Dominance is the cheaper test, but the costs of a sum can be settled only after relaxing. */
static void consider_child(Exact *self, TpnWorker *worker, guint transition)
{
    const TpnModel *model = self->model;
    TpnTimedState *child = &self->child;
    if (model->is_maximum && !admits_child(self, worker))
        return;
    gint64 distance = load_relaxation(self, child);
    gint64 rank = distance;
    gint64 score = bound_child(self, worker, &rank);
    if (score >= MIN(worker->score, TPN_OVERRUN)) {
        worker->counts[CUT_BY_BOUND]++;
        return;
    }
    if (!model->is_maximum && !admits_child(self, worker))
        return;
    guint index = tpn_timed_states_keep(self->states, self->taken.index, transition);
    if (distance == 0 && ends_well(model, child))
        tpn_worker_offer(worker, tpn_timed_states_trace(self->states, index));
    else
        tpn_frontier_add(&self->open,
                         (TpnOpenState){score, index, self->taken.depth + self->has_beam}, rank);
}

static gboolean has_tokens(const TpnModel *model, const gint64 *marking, guint transition)
{
    TPN_EACH_LINK_OF_STEP (link, model, transition)
        if (tpn_link_needs(link) > 0 && marking[link->place] < tpn_link_needs(link))
            return FALSE;
    return TRUE;
}

static void try_action(Exact *self, TpnWorker *worker, guint action)
{
    const TpnModel *model = self->model;
    TpnTimedState *child = &self->child;
    guint pin = action - model->n_steps;
    worker->work += 5;
    if (action < model->n_steps && !has_tokens(model, self->parent.expected, action))
        return;
    tpn_timed_state_copy(child, &self->parent, model);
    worker->work += model->n_places;
    if (action < model->n_steps) {
        if (!tpn_timed_state_fire(child, model, action))
            return;
        if (child->now < self->forced_time || action == self->forced)
            consider_child(self, worker, action);
        else
            worker->counts[TOO_LATE]++;
    } else if (pin < model->n_pins) {
        if (tpn_timed_state_fire_pin(child, model, pin))
            consider_child(self, worker, model->pins[pin].transition);
    } else if (tpn_timed_state_advance(child, model, tpn_waiting_next_time(self->waiting, child)) &&
               child->now <= model->horizon) {
        consider_child(self, worker, TPN_NONE);
    }
}

/* A token on a route must go on. Of other transitions, the relaxation has to tell. */
static void find_forced(Exact *self, TpnWorker *worker)
{
    const TpnModel *model = self->model;
    const TpnTimedState *state = &self->parent;
    gboolean is_relaxed = FALSE;
    self->forced = TPN_NONE;
    self->forced_time = TPN_NEVER;
    for (guint t = 0; t < model->n_steps && self->forced_time > state->now; t++) {
        gboolean is_on_route = self->routes->from[t] != TPN_NONE;
        if (!self->has_no_rival[t] ||
            !has_tokens(model, is_on_route ? state->expected : state->marking, t))
            continue;
        tpn_timed_state_copy(&self->child, state, model);
        worker->work += 50 + model->n_places;
        if (!tpn_timed_state_fire(&self->child, model, t) || self->child.now >= self->forced_time)
            continue;
        if (!is_on_route && !is_relaxed) {
            load_relaxation(self, state);
            is_relaxed = tpn_relax(self->relaxation);
            worker->work += 15 * (gint64)(model->n_places + model->n_steps);
        }
        if (is_on_route || (is_relaxed && self->relaxation->outlooks[t].count > 0)) {
            self->forced = t;
            self->forced_time = self->child.now;
        }
    }
}

/* FALSE if no state is left that could lead to a better plan. */
static gboolean take_next_parent(Exact *self, TpnWorker *worker)
{
    gboolean is_for_beam = self->has_beam && self->n_taken++ % BEAM_TURN == 0;
    do {
        worker->work += 100 + self->open.n_depths + 2 * self->model->n_places;
        if (!(is_for_beam ? tpn_frontier_take_for_beam
                          : tpn_frontier_take_best)(&self->open, worker->score, &self->taken))
            return FALSE;
    } while (!tpn_timed_states_get(self->states, self->taken.index, &self->parent));
    worker->counts[IN_BEAM] += is_for_beam;
    find_forced(self, worker);
    gboolean is_forced = self->forced_time == self->parent.now;
    worker->counts[is_forced ? FORCED : EXPANDED]++;
    if (is_forced)
        try_action(self, worker, self->forced);
    else
        self->next_action = 0;
    return TRUE;
}

/* Only then does every firing bring a plan nearer, so that states of one depth are comparable. */
static gboolean is_all_routes(const Exact *self)
{
    for (guint t = 0; t < self->model->n_steps; t++)
        if (self->routes->from[t] == TPN_NONE)
            return FALSE;
    return self->waiting == NULL;
}

static gpointer create(TpnWorker *worker)
{
    const TpnModel *model = worker->model;
    Exact *self = tpn_arena_new_owner(Exact);
    self->model = model;
    self->relaxation = tpn_relaxation_new(model);
    self->bounder = tpn_bounder_new(self->relaxation);
    self->waiting = tpn_waiting_new(model);
    self->states = tpn_timed_states_new(model, self->waiting);
    const TpnSolveOptions *options = &worker->search->options;
    self->memory = options->state_memory > 0             ? options->state_memory
                   : options->method == TPN_METHOD_EXACT ? MEMORY_ALONE
                                                         : MEMORY_IN_TEAM;
    self->routes = tpn_routes_new(model);
    self->loads = tpn_route_loads_new(self->relaxation, self->routes);
    self->has_beam = is_all_routes(self);
    self->has_no_rival = tpn_arena_keep(self->arena, tpn_find_unrivalled(model, self->waiting));
    tpn_timed_state_init(&self->parent, model);
    tpn_timed_state_init(&self->child, model);
    self->taken.index = TPN_NONE;
    self->next_action = self->n_actions = model->n_steps + model->n_pins + (self->waiting != NULL);
    consider_child(self, worker, TPN_NONE);
    return self;
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    Exact *self = engine;
    while (tpn_worker_goes_on(worker)) {
        if (self->next_action < self->n_actions) {
            try_action(self, worker, self->next_action++);
        } else if (!take_next_parent(self, worker)) {
            worker->bound = MAX(worker->bound, MIN(worker->score, TPN_OVERRUN));
            return FALSE;
        }
    }
    /* The state at hand may have children that are not in the frontier yet. */
    gint64 least = MIN(self->taken.score, tpn_frontier_least_score(&self->open));
    worker->bound = MAX(worker->bound, MIN(worker->score, least));
    return tpn_timed_states_bytes(self->states) + tpn_frontier_bytes(&self->open) < self->memory;
}

static void destroy(gpointer engine)
{
    Exact *self = engine;
    tpn_frontier_clear(&self->open);
    tpn_route_loads_free(self->loads);
    tpn_routes_free(self->routes);
    tpn_timed_state_clear(&self->parent);
    tpn_timed_state_clear(&self->child);
    tpn_timed_states_free(self->states);
    g_clear_pointer(&self->waiting, tpn_waiting_free);
    tpn_bounder_free(self->bounder);
    tpn_relaxation_free(self->relaxation);
    tpn_arena_free(self->arena);
}

const TpnEngine tpn_exact_engine = {
    "exact",
    create,
    run,
    destroy,
    TPN_FEATURES_OF_FORMAT_2,
    {"states expanded", "states dominated", "states cut by the bound", "forced firings",
     "deadlocks", "starts after a forced firing", "states taken by the beam"},
};
