#include "tpn-exact.h"

#include "tpn-bound.h"
#include "tpn-timed-states.h"

#define MEBIBYTE ((gsize)1 << 20)
#define MEMORY_ALONE (128 * MEBIBYTE)
#define MEMORY_IN_TEAM (48 * MEBIBYTE)

enum {
    EXPANDED,
    DOMINATED,
    CUT_BY_BOUND,
    FORCED
};

typedef struct {
    TpnArena *arena;
    const TpnModel *model;
    TpnRelaxation *relaxation;
    TpnBounder *bounder;
    TpnWaiting *waiting; /* or NULL */
    TpnTimedStates *states;
    TpnHeap open; /* by least score; then nearest to the targets, then oldest */
    gsize memory;
    guint8 *has_no_rival; /* by transition */

    /* The state that is being expanded, which may take several slices. Its actions are the
     * transitions, then the pins, then waiting. */
    TpnTimedState parent;
    guint parent_index;
    gint64 parent_score;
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

static void consider_child(Exact *self, TpnWorker *worker, guint transition)
{
    const TpnModel *model = self->model;
    TpnTimedState *child = &self->child;
    gint64 distance = load_relaxation(self, child);
    worker->work += 20 * (gint64)(model->n_places + model->n_steps) + 200;
    gint64 score = tpn_relax(self->relaxation) ? tpn_bounder_score(self->bounder) : TPN_OVERRUN;
    if (score < TPN_OVERRUN)
        score = MAX(self->parent_score,
                    MIN(tpn_model_add_cost(model, score, child->settled), TPN_OVERRUN - 1));
    if (score >= MIN(worker->score, TPN_OVERRUN)) {
        worker->counts[CUT_BY_BOUND]++;
        return;
    }
    settle_costs(self, child);
    guint index =
        tpn_timed_states_add(self->states, child, self->parent_index, transition, &worker->work);
    worker->counts[DOMINATED] += index == TPN_NONE;
    if (index == TPN_NONE)
        return;
    if (distance == 0 && ends_well(model, child)) {
        tpn_worker_offer(worker, tpn_timed_states_trace(self->states, index));
        return;
    }
    distance += self->relaxation->n_firings;
    tpn_heap_push(&self->open, score, MIN(distance, G_MAXINT32) << 32 | index);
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
        if (tpn_timed_state_fire(child, model, action))
            consider_child(self, worker, action);
    } else if (pin < model->n_pins) {
        if (tpn_timed_state_fire_pin(child, model, pin))
            consider_child(self, worker, model->pins[pin].transition);
    } else if (tpn_timed_state_advance(child, model, tpn_waiting_next_time(self->waiting, child)) &&
               child->now <= model->horizon) {
        consider_child(self, worker, TPN_NONE);
    }
}

/* A transition that can start now, keeps nothing from any other, and must fire to empty its input.
 * Some best plan starts it at once, so nothing else need be tried. */
static guint find_forced(Exact *self, TpnWorker *worker)
{
    const TpnModel *model = self->model;
    const TpnTimedState *state = &self->parent;
    gboolean is_relaxed = FALSE;
    for (guint t = 0; t < model->n_steps; t++) {
        if (!self->has_no_rival[t] || !has_tokens(model, state->marking, t) ||
            model->terms[model->steps[t].entity].release > state->now ||
            tpn_step_next_start(model, t, state->now) != state->now)
            continue;
        gint64 overlaps = 0;
        for (guint r = 0; r < state->n_running; r++)
            overlaps += state->running[r].transition == t;
        if (!is_relaxed) {
            load_relaxation(self, state);
            is_relaxed = tpn_relax(self->relaxation);
            worker->work += 15 * (gint64)(model->n_places + model->n_steps);
        }
        if (is_relaxed && overlaps < model->steps[t].parallel &&
            self->relaxation->outlooks[t].count > 0)
            return t;
    }
    return TPN_NONE;
}

/* FALSE if no state is left that could lead to a better plan. */
static gboolean take_next_parent(Exact *self, TpnWorker *worker)
{
    while (self->open.length > 0 && self->open.items[0].key < worker->score) {
        TpnHeapItem item = tpn_heap_pop(&self->open);
        self->parent_index = (guint)item.value;
        self->parent_score = item.key;
        if (!tpn_timed_states_get(self->states, self->parent_index, &self->parent))
            continue;
        guint forced = find_forced(self, worker);
        worker->counts[forced != TPN_NONE ? FORCED : EXPANDED]++;
        if (forced != TPN_NONE)
            try_action(self, worker, forced);
        else
            self->next_action = 0;
        return TRUE;
    }
    return FALSE;
}

static void find_rivals(Exact *self)
{
    const TpnModel *model = self->model;
    for (guint t = 0; t < model->n_steps; t++)
        self->has_no_rival[t] = self->waiting == NULL && model->steps[t].kind == t &&
                                model->steps[t].next_twin == TPN_NONE;
    for (guint pin = 0; pin < model->n_pins; pin++)
        self->has_no_rival[model->pins[pin].transition] = FALSE;
    for (guint p = 0; p < model->n_places; p++) {
        guint n_users = 0;
        gboolean inhibits = FALSE;
        TPN_EACH_LINK_OF_PLACE (link, model, p) {
            n_users += tpn_link_needs(link) > 0;
            inhibits |= link->inhibits > 0;
        }
        TPN_EACH_LINK_OF_PLACE (link, model, p)
            if (inhibits || (n_users > 1 && link->takes > 0))
                self->has_no_rival[link->transition] = FALSE;
    }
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
    self->has_no_rival = tpn_arena_array(self->arena, guint8, model->n_steps);
    find_rivals(self);
    tpn_timed_state_init(&self->parent, model);
    tpn_timed_state_init(&self->child, model);
    self->parent_index = TPN_NONE;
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
    worker->bound = MAX(worker->bound, MIN(worker->score, self->parent_score));
    return tpn_timed_states_bytes(self->states) + self->open.capacity * sizeof(TpnHeapItem) <
           self->memory;
}

static void destroy(gpointer engine)
{
    Exact *self = engine;
    tpn_heap_clear(&self->open);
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
    {"states expanded", "states dominated", "states cut by the bound", "forced firings"},
};
