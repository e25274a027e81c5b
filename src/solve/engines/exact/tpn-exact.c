#include "tpn-exact.h"

#include "tpn-bound.h"
#include "tpn-timed-states.h"

#define MEBIBYTE ((gsize)1 << 20)
#define MEMORY_ALONE (128 * MEBIBYTE)
#define MEMORY_IN_TEAM (48 * MEBIBYTE)

typedef struct {
    TpnArena *arena;
    const TpnModel *model;
    TpnRelaxation *relaxation;
    TpnBounder *bounder;
    TpnTimedStates *states;
    TpnHeap open; /* by least score; then nearest to the targets, then oldest */
    gsize memory;

    /* The state that is being expanded, which may take several slices. */
    TpnTimedState parent;
    guint parent_index;
    gint64 parent_score;
    guint next_step;
    gint64 *expected; /* by place: its tokens once all its firings have ended */
    TpnTimedState child;
} Exact;

/* Returns how many tokens the state is from the targets, once its firings have ended. */
static gint64 load_relaxation(Exact *self, const TpnTimedState *state)
{
    const TpnModel *model = self->model;
    TpnRelaxation *relaxation = self->relaxation;
    relaxation->now = state->now;
    tpn_copy_items(relaxation->tokens, state->marking, model->n_places);
    tpn_copy_items(relaxation->completions, state->completions, model->n_entities);
    tpn_zero_items(relaxation->ready, model->n_places);
    tpn_zero_items(relaxation->busy_until, model->n_steps);
    for (const TpnStart *firing = state->running; firing < state->running + state->n_running;
         firing++) {
        relaxation->busy_until[firing->transition] = firing->time;
        relaxation->completions[model->steps[firing->transition].entity] = firing->time;
        TPN_EACH_LINK_OF_STEP (link, model, firing->transition) {
            if (relaxation->tokens[link->place] == 0)
                relaxation->ready[link->place] = firing->time;
            relaxation->tokens[link->place] += link->gives;
        }
    }
    gint64 distance = 0;
    for (guint p = 0; p < model->n_places; p++) {
        gint64 target = tpn_net_place(model->net, p)->target;
        distance += target != TPN_UNSET ? ABS(relaxation->tokens[p] - target) : 0;
    }
    return distance;
}

/* Forgets what no longer tells two states apart, so that more of them are dropped. */
static void settle_costs(Exact *self, TpnTimedState *state)
{
    for (guint e = 0; e < self->model->n_entities; e++) {
        gint64 cost = tpn_terms_cost(&self->model->terms[e], state->completions[e]);
        gboolean is_running = FALSE;
        for (guint r = 0; r < state->n_running; r++)
            is_running |= self->model->steps[state->running[r].transition].entity == e;
        gboolean is_over = !self->relaxation->can_fire[e] && !is_running;
        if (is_over)
            state->settled = MIN(TPN_NEVER, tpn_capped_add(state->settled, cost));
        if (is_over || cost == 0 || self->relaxation->must_fire[e])
            state->completions[e] = 0;
    }
}

static void consider_child(Exact *self, TpnWorker *worker, guint transition)
{
    const TpnModel *model = self->model;
    TpnTimedState *child = &self->child;
    gint64 distance = load_relaxation(self, child);
    worker->work += 40 * (gint64)(model->n_places + model->n_steps) + 200;
    if (model->objective != TPN_OBJECTIVE_MAKESPAN)
        tpn_copy_items(child->completions, self->relaxation->completions, model->n_entities);
    if (!tpn_relax(self->relaxation))
        return;
    gint64 score = tpn_bounder_score(self->bounder);
    if (score >= TPN_OVERRUN)
        return;
    score = MAX(self->parent_score, MIN(score + child->settled, TPN_OVERRUN - 1));
    if (score >= worker->score)
        return;
    if (model->objective != TPN_OBJECTIVE_MAKESPAN)
        settle_costs(self, child);
    guint index = tpn_timed_states_add(self->states, child, self->parent_index, transition);
    if (index == TPN_NONE)
        return;
    if (distance == 0) {
        tpn_worker_offer(worker, tpn_timed_states_trace(self->states, index));
        return;
    }
    distance += self->relaxation->n_firings;
    tpn_heap_push(&self->open, score, MIN(distance, G_MAXINT32) << 32 | index);
}

static void try_step(Exact *self, TpnWorker *worker, guint transition)
{
    worker->work += 5;
    TPN_EACH_LINK_OF_STEP (link, self->model, transition)
        if (self->expected[link->place] < link->takes)
            return;
    tpn_timed_state_copy(&self->child, &self->parent, self->model);
    if (tpn_timed_state_fire(&self->child, self->model, transition))
        consider_child(self, worker, transition);
}

/* FALSE if no state is left that could lead to a better plan. */
static gboolean take_next_parent(Exact *self, TpnWorker *worker)
{
    while (self->open.length > 0 && self->open.items[0].key < worker->score) {
        TpnHeapItem item = tpn_heap_pop(&self->open);
        self->parent_index = (guint)item.value;
        self->parent_score = item.key;
        if (tpn_timed_states_get(self->states, self->parent_index, &self->parent)) {
            load_relaxation(self, &self->parent);
            tpn_copy_items(self->expected, self->relaxation->tokens, self->model->n_places);
            self->next_step = 0;
            return TRUE;
        }
    }
    return FALSE;
}

static gpointer create(TpnWorker *worker)
{
    const TpnModel *model = worker->model;
    Exact *self = tpn_arena_new_owner(Exact);
    self->model = model;
    self->relaxation = tpn_relaxation_new(model);
    self->bounder = tpn_bounder_new(self->relaxation);
    self->states = tpn_timed_states_new(model);
    const TpnSolveOptions *options = &worker->search->options;
    self->memory = options->state_memory > 0             ? options->state_memory
                   : options->method == TPN_METHOD_EXACT ? MEMORY_ALONE
                                                         : MEMORY_IN_TEAM;
    self->expected = tpn_arena_array(self->arena, gint64, model->n_places);
    tpn_timed_state_init(&self->parent, model, self->arena);
    tpn_timed_state_init(&self->child, model, self->arena);
    self->parent_index = TPN_NONE;
    self->next_step = model->n_steps;
    consider_child(self, worker, TPN_NONE);
    return self;
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    Exact *self = engine;
    while (tpn_worker_goes_on(worker)) {
        if (self->next_step < self->model->n_steps) {
            try_step(self, worker, self->next_step++);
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
    tpn_timed_states_free(self->states);
    tpn_bounder_free(self->bounder);
    tpn_relaxation_free(self->relaxation);
    tpn_arena_free(self->arena);
}

const TpnEngine tpn_exact_engine = {create, run, destroy};
