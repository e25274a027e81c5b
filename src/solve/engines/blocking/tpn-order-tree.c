#include "tpn-order-tree.h"

/* By side: hold `side` first means that firing lasts[side] ends before firsts[!side] starts. */
struct TpnHoldPair {
    guint firsts[2];
    guint lasts[2];
    gint64 lags[2];
    float failures;
};

struct TpnBranch {
    TpnWindowsMark mark;
    guint n_open; /* its pair is the one just past these */
    int other_side;
};

typedef enum {
    FAILED,
    SOLVED,
    OPEN,
    CHANGED
} Outcome;

typedef struct {
    guint pair;
    int side;
} Choice;

TpnOrderTree *tpn_order_tree_new(const TpnHolds *holds, guint room)
{
    TpnOrderTree *self = tpn_arena_new_owner(TpnOrderTree);
    guint count = holds->plan->len;
    self->holds = holds;
    self->room = room;
    self->windows = tpn_windows_new(holds, holds->count + room + 1);
    self->starts = tpn_arena_array(self->arena, gint64, count);
    self->pairs = tpn_arena_array(self->arena, TpnHoldPair, room);
    self->branches = tpn_arena_array(self->arena, TpnBranch, room);
    self->finals = tpn_arena_array(self->arena, guint, count);
    self->completions = tpn_arena_array(self->arena, gint64, holds->model->n_entities);
    self->order = tpn_arena_array(self->arena, TpnKeyed, 2 * count);
    g_autofree guint8 *is_followed = g_new0(guint8, count + 1);
    for (const TpnPrecedence *p = holds->precedences; p < holds->precedences + holds->n_precedences;
         p++)
        is_followed[p->from] |= p->lag >= holds->durations[p->from] &&
                                holds->entities[p->from] == holds->entities[p->to];
    for (guint f = 0; f < count; f++) {
        self->order[f].index = f;
        if (!is_followed[f])
            self->finals[self->n_finals++] = f;
    }
    return self;
}

void tpn_order_tree_free(TpnOrderTree *tree)
{
    tpn_windows_free(tree->windows);
    tpn_arena_free(tree->arena);
}

static void plant_token(TpnOrderTree *self, const guint *members, guint count, guint8 *is_free)
{
    const TpnHolds *holds = self->holds;
    const TpnTokenHold *kept = NULL;
    for (guint i = 0, promised = self->n_pairs, n_free = 0; i < count; i++) {
        is_free[members[i]] &= promised + count - 1 - n_free <= self->room;
        if (is_free[members[i]])
            promised += count - 1 - n_free++;
    }
    for (guint i = 0; i < count; i++) {
        const TpnTokenHold *a = &holds->all[members[i]];
        if (!is_free[members[i]]) {
            if (kept != NULL)
                tpn_windows_link(self->windows, kept->last, a->first);
            kept = a;
            continue;
        }
        for (guint j = 0; j < count; j++) {
            const TpnTokenHold *b = &holds->all[members[j]];
            if (j > i || !is_free[members[j]])
                self->pairs[self->n_pairs++] =
                    (TpnHoldPair){{a->first, b->first},
                                  {a->last, b->last},
                                  {holds->durations[a->last], holds->durations[b->last]},
                                  1};
        }
    }
}

static gint64 deadline_of_all(const TpnOrderTree *self)
{
    const TpnModel *model = self->holds->model;
    if (self->limit >= TPN_OVERRUN)
        return MAX(model->horizon, self->limit - TPN_OVERRUN);
    return model->objective == TPN_OBJECTIVE_MAKESPAN ? MIN(self->limit, model->horizon)
                                                      : model->horizon;
}

void tpn_order_tree_plant(TpnOrderTree *self, guint8 *is_free, gint64 limit)
{
    const TpnHolds *holds = self->holds;
    guint count = holds->plan->len;
    self->limit = limit;
    self->score = TPN_TOO_LARGE;
    self->n_failures = self->n_pairs = self->depth = 0;
    tpn_windows_reset(self->windows);
    for (guint t = 0; t < holds->n_tokens; t++)
        plant_token(self, holds->on_token.items + holds->on_token.starts[t],
                    tpn_lists_length(holds->on_token, t), is_free);
    self->n_open = self->n_pairs;
    for (guint i = 0; i < count; i++)
        self->order[i].key = tpn_holds_start(holds, self->order[i].index);
    tpn_sort_keyed(self->order, self->order + count, count);
    self->is_exhausted = !tpn_windows_open(self->windows, self->order, deadline_of_all(self));
    self->windows->effort += 5 * (gint64)(self->n_pairs + 2 * count);
}

void tpn_order_tree_force(TpnOrderTree *self, guint first, guint second)
{
    if (!self->is_exhausted)
        self->is_exhausted = !tpn_windows_add(self->windows, self->holds->all[first].last,
                                              self->holds->all[second].first);
}

static gint64 score_of_earliest(TpnOrderTree *self)
{
    const TpnHolds *holds = self->holds;
    tpn_zero_items(self->completions, holds->model->n_entities);
    for (guint i = 0; i < self->n_finals; i++) {
        guint f = self->finals[i];
        gint64 *completion = &self->completions[holds->entities[f]];
        *completion = MAX(*completion, self->windows->bounds[0][f] + holds->durations[f]);
    }
    self->windows->effort += 6 * (gint64)self->n_finals;
    return tpn_model_score(holds->model, self->completions);
}

/* Under a sum objective, an entity may use up all that the limit leaves to spare. */
static gboolean impose_limit(TpnOrderTree *self)
{
    const TpnHolds *holds = self->holds;
    gboolean is_sum =
        holds->model->objective != TPN_OBJECTIVE_MAKESPAN && self->limit < TPN_OVERRUN;
    gint64 spare = is_sum ? self->limit - score_of_earliest(self) : 0;
    gint64 common = deadline_of_all(self);
    for (guint i = 0; i < self->n_finals && spare >= 0; i++) {
        guint entity = holds->entities[self->finals[i]];
        const TpnTerms *terms = &holds->model->terms[entity];
        gint64 own = is_sum && terms->weight > 0
                         ? MAX(terms->grace, self->completions[entity]) + spare / terms->weight
                         : common;
        if (!tpn_windows_end_by(self->windows, self->finals[i], MIN(own, common)))
            return FALSE;
    }
    return spare >= 0;
}

static gboolean decide(TpnOrderTree *self, Choice choice)
{
    TpnHoldPair pair = self->pairs[choice.pair];
    self->pairs[choice.pair] = self->pairs[--self->n_open];
    gboolean fits =
        tpn_windows_add(self->windows, pair.lasts[choice.side], pair.firsts[!choice.side]);
    pair.failures += (float)(!fits && self->learns);
    self->pairs[self->n_open] = pair;
    return fits;
}

/* Decides the pairs that have one order left, and picks the tightest of the others. */
static Outcome scan_pairs(TpnOrderTree *self, Choice *choice)
{
    const gint64 *earliest = self->windows->bounds[0];
    const gint64 *negated_latest = self->windows->bounds[1];
    guint n_changes = self->windows->n_changes;
    gboolean has_overlap = FALSE;
    float tightest = G_MAXFLOAT;
    self->windows->effort += 5 * (gint64)self->n_open;
    for (guint p = self->n_open; p-- > 0;) {
        const TpnHoldPair *pair = &self->pairs[p];
        gint64 ends[2] = {earliest[pair->lasts[0]] + pair->lags[0],
                          earliest[pair->lasts[1]] + pair->lags[1]};
        gint64 slacks[2] = {-negated_latest[pair->firsts[1]] - ends[0],
                            -negated_latest[pair->firsts[0]] - ends[1]};
        if ((slacks[0] | slacks[1]) < 0) {
            if (!decide(self, (Choice){p, slacks[0] < 0}))
                return FAILED;
            if (choice->pair == self->n_open)
                choice->pair = p;
            continue;
        }
        gboolean overlaps =
            (ends[0] > earliest[pair->firsts[1]]) & (ends[1] > earliest[pair->firsts[0]]);
        has_overlap |= overlaps;
        if (!overlaps && !self->learns)
            continue;
        float room =
            self->learns ? (float)(slacks[0] + slacks[1] + 1) : (float)MIN(slacks[0], slacks[1]);
        if (room < tightest * pair->failures) {
            tightest = room / pair->failures;
            *choice = (Choice){p, slacks[1] > slacks[0]};
        }
    }
    return self->windows->n_changes != n_changes ? CHANGED : has_overlap ? OPEN : SOLVED;
}

static Outcome propagate(TpnOrderTree *self, Choice *choice)
{
    Outcome outcome = CHANGED;
    while (outcome == CHANGED)
        outcome = impose_limit(self) ? scan_pairs(self, choice) : FAILED;
    return outcome;
}

static void backtrack(TpnOrderTree *self)
{
    for (self->n_failures++; self->depth > 0; self->n_failures++) {
        const TpnBranch *branch = &self->branches[--self->depth];
        tpn_windows_undo(self->windows, branch->mark);
        self->n_open = branch->n_open + 1;
        if (decide(self, (Choice){branch->n_open, branch->other_side}))
            return;
    }
    self->is_exhausted = TRUE;
}

void tpn_order_tree_search(TpnOrderTree *self, TpnWorker *worker, gint64 max_failures, gint64 pause)
{
    TpnWindows *windows = self->windows;
    while (!self->is_exhausted && self->n_failures < max_failures &&
           worker->work + windows->effort < pause) {
        Choice choice = {TPN_NONE};
        Outcome outcome = propagate(self, &choice);
        if (outcome == SOLVED) {
            self->score = score_of_earliest(self);
            self->limit = self->score - 1;
            tpn_copy_items(self->starts, windows->bounds[0], self->holds->plan->len);
        } else if (outcome == OPEN) {
            self->branches[self->depth++] =
                (TpnBranch){tpn_windows_mark(windows), self->n_open - 1, !choice.side};
            if (decide(self, choice))
                continue;
        }
        backtrack(self);
    }
    worker->work += windows->effort;
    windows->effort = 0;
}

void tpn_order_tree_restart(TpnOrderTree *self)
{
    if (self->depth == 0)
        return;
    tpn_windows_undo(self->windows, self->branches[0].mark);
    self->n_open = self->branches[0].n_open + 1;
    self->depth = 0;
}

GArray *tpn_order_tree_plan(const TpnOrderTree *self)
{
    GArray *plan = g_array_copy(self->holds->plan);
    for (guint f = 0; f < plan->len; f++)
        tpn_plan_start(plan, f)->time = self->starts[f];
    return plan;
}
