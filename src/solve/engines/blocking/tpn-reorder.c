#include "tpn-reorder.h"

#include "tpn-cooling.h"
#include "tpn-order-tree.h"

#include <math.h>

/* The shares of moves that go uphill; see tpn-cooling.h. */
#define HOT 0.2
#define COLD 0.04
#define FIRST_CYCLE_PER_FIRING 100000
#define MAX_PAIRS 4000
#define MAX_FAILURES 50
#define MAX_MOVE_WORK 3000000
#define MOST_FREE_ENTITIES 3
/* An entity with more holds than this is freed only near the wait. */
#define MOST_HOLDS_OF_ENTITY 40
#define MOVES_PER_DRAW 40
/* Such a move turns no wait round, and only looks for a plan that is no worse. */
#define UNFORCED_ONE_IN 8
/* It gives up its own plan once that is behind the best by one part in so many. */
#define ADOPT_AT_ONE_IN 8

typedef struct {
    TpnHolds *holds;
    TpnOrderTree *tree;
    TpnCooling cooling;
    gint64 score;
    gint64 known_score;
    guint n_moves;

    /* These are in the holds' arena. */
    guint8 *is_free;
    guint8 *is_chosen; /* by entity */
    guint *causes;     /* by firing: one whose end decides its start, or TPN_NONE */
    TpnPair *waits;    /* by firing: the holds between which it then waits, else TPN_NONE */
    TpnKeyed *keyed;
} Reorder;

static void clear(Reorder *self)
{
    g_clear_pointer(&self->tree, tpn_order_tree_free);
    g_clear_pointer(&self->holds, tpn_holds_free);
}

static void note_cause(Reorder *self, TpnRandom *random, guint from, guint to, TpnPair wait)
{
    const TpnHolds *holds = self->holds;
    if (tpn_holds_start(holds, from) + holds->durations[from] == tpn_holds_start(holds, to) &&
        (self->causes[to] == TPN_NONE || tpn_random_one_in(random, 2))) {
        self->causes[to] = from;
        self->waits[to] = wait;
    }
}

static void find_causes(Reorder *self, TpnWorker *worker)
{
    const TpnHolds *holds = self->holds;
    const guint *members = holds->on_token.items;
    memset(self->causes, 0xff, holds->plan->len * sizeof(guint));
    for (const TpnPrecedence *p = holds->precedences; p < holds->precedences + holds->n_precedences;
         p++)
        note_cause(self, &worker->random, p->from, p->to, (TpnPair){TPN_NONE, TPN_NONE});
    for (guint i = 1; i < holds->count; i++)
        if (holds->all[members[i - 1]].token == holds->all[members[i]].token)
            note_cause(self, &worker->random, holds->all[members[i - 1]].last,
                       holds->all[members[i]].first, (TpnPair){members[i - 1], members[i]});
    worker->work += 10 * (gint64)(holds->n_precedences + holds->count);
}

static void load(Reorder *self, TpnWorker *worker, const GArray *plan)
{
    TpnHolds *holds = tpn_holds_new(worker->model, plan, &worker->random);
    clear(self);
    self->holds = holds;
    self->tree = tpn_order_tree_new(holds, MAX_PAIRS);
    self->is_free = tpn_arena_array(holds->arena, guint8, holds->count);
    self->is_chosen = tpn_arena_array(holds->arena, guint8, worker->model->n_entities);
    self->causes = tpn_arena_array(holds->arena, guint, holds->plan->len);
    self->waits = tpn_arena_array(holds->arena, TpnPair, holds->plan->len);
    self->keyed = tpn_arena_array(holds->arena, TpnKeyed, 2 * holds->count);
    self->score = tpn_model_score_plan(worker->model, holds->plan);
    self->known_score = worker->score;
    find_causes(self, worker);
    worker->work += 600 * (gint64)holds->plan->len + 20000;
}

static guint choose_costly_end(const Reorder *self, TpnWorker *worker)
{
    const TpnOrderTree *tree = self->tree;
    gboolean is_makespan =
        worker->model->objective == TPN_OBJECTIVE_MAKESPAN || self->score >= TPN_OVERRUN;
    guint chosen = tree->finals[0];
    for (guint i = 0, found = 0; i < tree->n_finals; i++) {
        guint f = tree->finals[i];
        gint64 end = tpn_holds_start(self->holds, f) + self->holds->durations[f];
        gboolean is_costly =
            is_makespan ? end == self->score % TPN_OVERRUN
                        : tpn_terms_cost(&worker->model->terms[self->holds->entities[f]], end) > 0;
        if (is_costly && tpn_random_one_in(&worker->random, ++found))
            chosen = f;
    }
    return chosen;
}

/* `from` is TPN_NONE if nothing waits on the way to the chosen end. */
static TpnPair choose_wait(const Reorder *self, TpnWorker *worker)
{
    TpnPair chosen = {TPN_NONE, tpn_random_below(&worker->random, self->holds->count)};
    guint found = 0;
    for (guint f = choose_costly_end(self, worker); self->causes[f] != TPN_NONE;
         f = self->causes[f])
        if (self->waits[f].from != TPN_NONE && tpn_random_one_in(&worker->random, ++found))
            chosen = self->waits[f];
    return chosen;
}

static guint entity_of(const TpnHolds *holds, guint hold)
{
    return holds->entities[holds->all[hold].first];
}

/* One of the holds near this one on its token. */
static guint choose_neighbour(const TpnHolds *holds, guint hold, TpnRandom *random)
{
    guint token = holds->all[hold].token;
    const guint *members = holds->on_token.items + holds->on_token.starts[token];
    int index = 0;
    while (members[index] != hold)
        index++;
    int direction = tpn_random_one_in(random, 2) ? 1 : -1;
    do
        index += direction;
    while (!tpn_random_one_in(random, 3));
    return members[CLAMP(index, 0, (int)tpn_lists_length(holds->on_token, token) - 1)];
}

static void choose_free_holds(Reorder *self, TpnRandom *random, guint hold)
{
    const TpnHolds *holds = self->holds;
    guint n_entities = 1 + tpn_random_below(random, MOST_FREE_ENTITIES);
    tpn_zero_items(self->is_chosen, holds->model->n_entities);
    tpn_zero_items(self->is_free, holds->count);
    self->is_chosen[entity_of(holds, hold)] = TRUE;
    for (guint e = 1; e < n_entities; e++)
        self->is_chosen[entity_of(holds, choose_neighbour(holds, hold, random))] = TRUE;
    gint64 time = tpn_holds_start(holds, holds->all[hold].first);
    guint count = 0;
    for (guint h = 0; h < holds->count; h++)
        if (self->is_chosen[entity_of(holds, h)])
            self->keyed[count++] =
                (TpnKeyed){ABS(tpn_holds_start(holds, holds->all[h].first) - time), h};
    if (count > n_entities * MOST_HOLDS_OF_ENTITY)
        tpn_sort_keyed(self->keyed, self->keyed + count, count);
    for (guint i = 0; i < MIN(count, n_entities * MOST_HOLDS_OF_ENTITY); i++)
        self->is_free[self->keyed[i].index] = TRUE;
}

static void accept(Reorder *self, TpnWorker *worker)
{
    TpnHolds *holds = self->holds;
    self->score = self->tree->score;
    for (guint f = 0; f < holds->plan->len; f++)
        tpn_plan_start(holds->plan, f)->time = self->tree->starts[f];
    for (guint t = 0; t < holds->n_tokens; t++) {
        guint *members = holds->on_token.items + holds->on_token.starts[t];
        guint count = tpn_lists_length(holds->on_token, t);
        for (guint i = 0; i < count; i++)
            self->keyed[i] =
                (TpnKeyed){tpn_holds_start(holds, holds->all[members[i]].first), members[i]};
        tpn_sort_keyed(self->keyed, self->keyed + count, count);
        for (guint i = 0; i < count; i++)
            members[i] = self->keyed[i].index;
    }
    find_causes(self, worker);
    if (self->score < worker->score) {
        tpn_worker_offer(worker, tpn_order_tree_plan(self->tree));
        self->known_score = worker->score;
    }
}

/* Returns whether the plan got worse. */
static gboolean move(Reorder *self, TpnWorker *worker)
{
    TpnRandom *random = &worker->random;
    TpnPair wait = choose_wait(self, worker);
    gboolean is_forced = wait.from != TPN_NONE && !tpn_random_one_in(random, UNFORCED_ONE_IN);
    choose_free_holds(self, random,
                      is_forced && tpn_random_one_in(random, 2) ? wait.from : wait.to);
    double tolerance = is_forced ? -self->cooling.temperature * log(tpn_random_share(random)) : 0;
    gint64 limit = self->score + (gint64)MIN(tolerance, (double)(self->score % TPN_OVERRUN));
    tpn_order_tree_plant(self->tree, self->is_free,
                         self->score < TPN_OVERRUN ? MIN(limit, TPN_OVERRUN - 1) : limit);
    if (is_forced)
        tpn_order_tree_force(self->tree, wait.to, wait.from);
    tpn_order_tree_search(self->tree, worker, MAX_FAILURES,
                          worker->work + self->tree->windows->effort + MAX_MOVE_WORK);
    worker->work += 5 * (gint64)self->holds->count + 500;
    if (self->tree->score == TPN_TOO_LARGE)
        return FALSE;
    gboolean is_worse = self->tree->score > self->score;
    accept(self, worker);
    return is_worse;
}

static void destroy(gpointer engine)
{
    clear(engine);
    g_free(engine);
}

static gpointer create(TpnWorker *worker)
{
    Reorder *self = g_new0(Reorder, 1);
    load(self, worker, worker->best);
    double duration = 0;
    for (guint f = 0; f < worker->best->len; f++)
        duration += (double)self->holds->durations[f] / worker->best->len;
    self->cooling =
        (TpnCooling){HOT, COLD, (double)FIRST_CYCLE_PER_FIRING * worker->best->len, duration / 2};
    return self;
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    Reorder *self = engine;
    if (worker->score < self->known_score &&
        (self->holds->count == 0 || self->score - worker->score > worker->score / ADOPT_AT_ONE_IN))
        load(self, worker, worker->best);
    tpn_cooling_resume(&self->cooling, worker);
    while (tpn_worker_goes_on(worker) && self->holds->count > 0) {
        if (tpn_cooling_step(&self->cooling, worker, move(self, worker)))
            load(self, worker, worker->best);
        else if (self->holds->has_pools && ++self->n_moves % MOVES_PER_DRAW == 0)
            load(self, worker, self->holds->plan);
    }
    return self->holds->count > 0;
}

const TpnEngine tpn_reorder_engine = {"reordering", create, run, destroy};
