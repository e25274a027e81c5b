#include "tpn-relaxation.h"

/* Counts that feed back on themselves could rise for ever. Stopping early only weakens them. */
#define VISITS_PER_PLACE 16
#define MOST_FIRINGS (G_GINT64_CONSTANT(1) << 40)
#define SEVERAL (TPN_NONE - 1)

/* The two things that can happen to a place, as bits of its mark. */
enum {
    HAS_OWN_TOKENS = 1,
    HAS_NEW_TOKENS = 2
};

TpnRelaxation *tpn_relaxation_new(const TpnModel *model)
{
    TpnRelaxation *self = tpn_arena_new_owner(TpnRelaxation);
    TpnArena *arena = self->arena;
    self->model = model;
    self->tokens = tpn_arena_array(arena, gint64, model->n_places);
    self->ready = tpn_arena_array(arena, gint64, model->n_places);
    self->produced = tpn_arena_array(arena, gint64, model->n_places);
    self->marks = tpn_arena_array(arena, guint8, model->n_places);
    self->queue = tpn_arena_array(arena, guint, model->n_places);
    self->sole_makers = tpn_arena_array(arena, guint, model->n_places);
    self->busy_until = tpn_arena_array(arena, gint64, model->n_steps);
    self->outlooks = tpn_arena_array(arena, TpnOutlook, model->n_steps);
    self->needed = tpn_arena_array(arena, guint, model->n_steps);
    self->keyed = tpn_arena_array(arena, TpnKeyed, 2 * model->n_steps);
    self->completions = tpn_arena_array(arena, gint64, model->n_entities);
    self->must_fire = tpn_arena_array(arena, guint8, model->n_entities);
    self->can_fire = tpn_arena_array(arena, guint8, model->n_entities);
    tpn_relaxation_start_at(self, model->initial->time, model->initial->marking);
    TPN_EACH_IN (TpnOccurrence, record, model->initial->records)
        if (record->end > self->now)
            tpn_heap_push(&self->heap, record->end, record->transition);
    while (self->heap.length > 0) {
        TpnHeapItem running = tpn_heap_pop(&self->heap);
        tpn_relaxation_add_running(self, (guint)running.value, running.key);
    }
    return self;
}

void tpn_relaxation_start_at(TpnRelaxation *self, gint64 now, const gint64 *marking)
{
    const TpnModel *model = self->model;
    self->now = now;
    tpn_copy_items(self->tokens, marking, model->n_places);
    tpn_zero_items(self->ready, model->n_places);
    tpn_zero_items(self->busy_until, model->n_steps);
    tpn_zero_items(self->completions, model->n_entities);
}

void tpn_relaxation_add_running(TpnRelaxation *self, guint transition, gint64 end)
{
    const TpnStep *step = &self->model->steps[transition];
    if (step->parallel == 1)
        self->busy_until[transition] = end;
    self->completions[step->entity] = MAX(self->completions[step->entity], end);
    TPN_EACH_LINK_OF_STEP (link, self->model, transition) {
        if (self->tokens[link->place] <= 0)
            self->ready[link->place] = end;
        self->tokens[link->place] += link->gives;
    }
}

void tpn_relaxation_free(TpnRelaxation *relaxation)
{
    tpn_heap_clear(&relaxation->heap);
    tpn_arena_free(relaxation->arena);
}

static void enable(TpnRelaxation *self, guint t, gint64 time)
{
    const TpnModel *model = self->model;
    const TpnStep *step = &model->steps[t];
    gint64 head = MAX(MAX(time, self->busy_until[t]), model->terms[step->entity].release);
    head = tpn_step_next_start(model, t, head);
    gint64 end = tpn_step_end(model, t, head);
    if (end >= TPN_NEVER)
        return;
    TpnOutlook *kind = &self->outlooks[step->kind];
    kind->soonest_end = MIN(kind->soonest_end, end);
    kind->at_once = MIN(TPN_NEVER, kind->at_once + step->parallel);
    self->outlooks[t].head = head;
    kind->soonest = MIN(kind->soonest, head);
    kind->shortest = MIN(kind->shortest, step->duration);
    kind->n_live++;
    self->can_fire[step->entity] = TRUE;
    TPN_EACH_LINK_OF_STEP (link, model, t) {
        if (link->gives > link->takes && end < self->produced[link->place]) {
            self->produced[link->place] = end;
            tpn_heap_push(&self->heap, end,
                          4 * (gint64)link->place + (HAS_OWN_TOKENS | HAS_NEW_TOKENS));
        }
    }
}

static void supply(TpnRelaxation *self, guint place, guint events, gint64 time)
{
    events &= ~self->marks[place];
    self->marks[place] |= events;
    if (events == 0)
        return;
    TPN_EACH_LINK_OF_PLACE (link, self->model, place) {
        guint awaited =
            tpn_link_needs(link) <= self->tokens[place] ? HAS_OWN_TOKENS : HAS_NEW_TOKENS;
        if (tpn_link_needs(link) > 0 && (events & awaited) &&
            --self->outlooks[link->transition].n_missing == 0)
            enable(self, link->transition, time);
    }
}

static void find_heads(TpnRelaxation *self)
{
    const TpnModel *model = self->model;
    for (guint p = 0; p < model->n_places; p++) {
        self->produced[p] = TPN_NEVER;
        self->marks[p] = 0;
    }
    for (guint t = 0; t < model->n_steps; t++) {
        self->outlooks[t] = (TpnOutlook){TPN_NEVER, TPN_NEVER, TPN_NEVER, TPN_NEVER,
                                         .n_missing = model->steps[t].kind == TPN_NONE};
        TPN_EACH_LINK_OF_STEP (link, model, t)
            self->outlooks[t].n_missing += tpn_link_needs(link) > 0;
    }
    for (guint t = 0; t < model->n_steps; t++)
        if (self->outlooks[t].n_missing == 0)
            enable(self, t, self->now);
    for (guint p = 0; p < model->n_places; p++) {
        if (self->tokens[p] > 0 && self->ready[p] <= self->now)
            supply(self, p, HAS_OWN_TOKENS, self->now);
        else if (self->tokens[p] > 0)
            tpn_heap_push(&self->heap, self->ready[p], 4 * (gint64)p + HAS_OWN_TOKENS);
    }
    while (self->heap.length > 0) {
        TpnHeapItem event = tpn_heap_pop(&self->heap);
        supply(self, (guint)(event.value / 4), (guint)(event.value % 4), event.key);
    }
}

/* The kinds that change a place in one direction, and by how much they must. */
typedef struct {
    gint64 total;
    guint kind;   /* the only one, else SEVERAL or TPN_NONE */
    guint entity; /* likewise */
    gint64 each;
    gint64 soonest_end;
} Side;

static void weigh_sides(const TpnRelaxation *self, guint place, Side *adding, Side *removing)
{
    *adding = *removing = (Side){0, TPN_NONE, TPN_NONE, 1, TPN_NEVER};
    TPN_EACH_LINK_OF_PLACE (link, self->model, place) {
        const TpnOutlook *kind = &self->outlooks[link->transition];
        if (kind->n_live == 0 || link->gives == link->takes)
            continue;
        Side *side = link->gives > link->takes ? adding : removing;
        guint entity = self->model->steps[link->transition].entity;
        side->each = ABS(link->gives - link->takes);
        side->total = MIN(
            TPN_NEVER, tpn_capped_add(side->total, tpn_capped_multiply(side->each, kind->count)));
        side->kind = side->kind == TPN_NONE ? link->transition : SEVERAL;
        side->entity = side->entity == TPN_NONE || side->entity == entity ? entity : SEVERAL;
        side->soonest_end = MIN(side->soonest_end, kind->soonest_end);
    }
}

static void require_end(TpnRelaxation *self, guint entity, gint64 end)
{
    self->makespan = MAX(self->makespan, end);
    if (entity != SEVERAL) {
        self->must_fire[entity] = TRUE;
        self->completions[entity] = MAX(self->completions[entity], end);
    }
}

static void raise_count(TpnRelaxation *self, guint kind, gint64 more, guint *n_queued)
{
    TpnOutlook *outlook = &self->outlooks[kind];
    if (outlook->count == 0)
        self->needed[self->n_needed++] = kind;
    outlook->count = MIN(MOST_FIRINGS, outlook->count + more);
    TPN_EACH_LINK_OF_STEP (link, self->model, kind) {
        if (self->model->roles[link->place] == TPN_ROLE_FLOW && !self->marks[link->place]) {
            self->marks[link->place] = TRUE;
            self->queue[(*n_queued)++] = link->place;
        }
    }
}

/* A place must end at its target, or at least at 0. */
static gboolean balance(TpnRelaxation *self, guint place, guint *n_queued)
{
    Side adding;
    Side removing;
    weigh_sides(self, place, &adding, &removing);
    self->sole_makers[place] = adding.kind;
    gint64 target = tpn_net_place(self->model->net, place)->target;
    gint64 excess = self->tokens[place] + adding.total - removing.total - MAX(target, 0);
    if (excess == 0 || (excess > 0 && target == TPN_UNSET) ||
        MAX(adding.total, removing.total) == TPN_NEVER)
        return TRUE;
    const Side *side = excess < 0 ? &adding : &removing;
    if (side->kind == TPN_NONE)
        return FALSE;
    if (side->kind != SEVERAL)
        raise_count(self, side->kind, (ABS(excess) + side->each - 1) / side->each, n_queued);
    else
        require_end(self, side->entity, excess < 0 ? self->produced[place] : side->soonest_end);
    return TRUE;
}

static gboolean count_pins(TpnRelaxation *self, guint *n_queued)
{
    const TpnModel *model = self->model;
    for (self->stuck_pin = 0; self->stuck_pin < model->n_pins; self->stuck_pin++) {
        const TpnStart *pin = &model->pins[self->stuck_pin];
        if (self->has_fired != NULL && self->has_fired[self->stuck_pin])
            continue;
        if (self->outlooks[pin->transition].head > pin->time)
            return FALSE;
        raise_count(self, model->steps[pin->transition].kind, 1, n_queued);
        require_end(self, model->steps[pin->transition].entity,
                    tpn_step_end(model, pin->transition, pin->time));
    }
    self->stuck_pin = TPN_NONE;
    return TRUE;
}

static gboolean find_counts(TpnRelaxation *self)
{
    const TpnModel *model = self->model;
    guint n_queued = 0;
    for (guint p = 0; p < model->n_places; p++) {
        self->sole_makers[p] = TPN_NONE;
        self->marks[p] = tpn_net_place(model->net, p)->target != TPN_UNSET || self->tokens[p] < 0;
        if (self->marks[p])
            self->queue[n_queued++] = p;
    }
    if (!count_pins(self, &n_queued))
        return FALSE;
    for (guint visits = VISITS_PER_PLACE * model->n_places; n_queued > 0 && visits > 0; visits--) {
        self->stuck_place = self->queue[--n_queued];
        self->marks[self->stuck_place] = FALSE;
        if (!balance(self, self->stuck_place, &n_queued))
            return FALSE;
    }
    self->counts_still_rise = n_queued > 0;
    return TRUE;
}

/* Whether the last needed firing at `taker` waits for the last needed firing of `maker`. */
static gboolean needs_all(const TpnRelaxation *self, const TpnLink *taker, guint maker)
{
    gint64 made = 0;
    TPN_EACH_LINK_OF_STEP (link, self->model, maker)
        if (link->place == taker->place)
            made = tpn_capped_multiply(link->gives - link->takes, self->outlooks[maker].count - 1);
    return tpn_capped_multiply(taker->takes, self->outlooks[taker->transition].count) -
               self->tokens[taker->place] >
           made;
}

static void find_tails(TpnRelaxation *self)
{
    const TpnModel *model = self->model;
    for (guint k = 0; k < self->n_needed; k++)
        self->keyed[k] = (TpnKeyed){-self->outlooks[self->needed[k]].soonest, self->needed[k]};
    tpn_sort_keyed(self->keyed, self->keyed + self->n_needed, self->n_needed);
    for (guint k = 0; k < self->n_needed; k++) {
        guint kind = self->needed[k] = self->keyed[k].index;
        guint entity = model->steps[kind].entity;
        const TpnOutlook *outlook = &self->outlooks[kind];
        self->n_firings += outlook->count;
        gint64 rounds = (outlook->count + outlook->at_once - 1) / outlook->at_once;
        gint64 end =
            outlook->soonest + MIN(TPN_NEVER, tpn_capped_multiply(rounds, outlook->shortest));
        end = MAX(end, outlook->soonest_end);
        require_end(self, entity, end);
        require_end(self, model->objective == TPN_OBJECTIVE_MAKESPAN ? SEVERAL : entity,
                    end + outlook->tail);
        TPN_EACH_LINK_OF_STEP (link, model, kind) {
            guint maker = self->sole_makers[link->place];
            if (maker < SEVERAL && link->gives == 0 && link->takes > 0 &&
                self->outlooks[maker].count > 0 &&
                (model->objective == TPN_OBJECTIVE_MAKESPAN ||
                 model->steps[maker].entity == entity) &&
                needs_all(self, link, maker))
                self->outlooks[maker].tail =
                    MAX(self->outlooks[maker].tail, outlook->shortest + outlook->tail);
        }
    }
}

gboolean tpn_relax(TpnRelaxation *self)
{
    self->n_needed = 0;
    self->n_firings = 0;
    self->makespan = self->model->records_end;
    for (guint e = 0; e < self->model->n_entities; e++) {
        self->must_fire[e] = self->can_fire[e] = FALSE;
        self->makespan = MAX(self->makespan, self->completions[e]);
    }
    find_heads(self);
    if (!find_counts(self))
        return FALSE;
    find_tails(self);
    return TRUE;
}
