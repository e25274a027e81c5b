#include "tpn-clauses.h"

#include "tpn-sorting.h"

/* A clause that spans one level more must have been used so many conflicts later to be kept. */
#define CONFLICTS_PER_GLUE 300

typedef struct {
    guint length;
    guint glue; /* 0 if it was given */
    gint32 last_use;
    guint is_forgotten;
    TpnLiteral literals[];
} Clause;

#define HEADER ((guint)(sizeof(Clause) / sizeof(TpnLiteral)))
#define CLAUSE(self, index) ((Clause *)((self)->store.items + (index)))

typedef struct {
    gint32 threshold; /* the bound that denies the watched literal */
    guint clause;
    TpnLiteral blocker; /* while it holds, the clause need not be read */
} Watch;

struct TpnWatches {
    Watch *items;
    guint length;
    guint capacity;
};

void tpn_clauses_clear(TpnClauses *self)
{
    for (guint view = 0; view < self->n_views; view++)
        g_free(self->watches[view].items);
    g_free(self->watches);
    g_free(self->store.items);
}

static guint store(TpnClauses *self, const TpnLiteral *literals, guint count, guint glue)
{
    guint index = self->store.length;
    for (guint i = 0; i < HEADER + count; i++)
        tpn_literals_add(&self->store, i < HEADER ? TPN_TRUTH : literals[i - HEADER]);
    *CLAUSE(self, index) = (Clause){count, glue, self->clock, FALSE};
    return index;
}

void tpn_clauses_add(TpnClauses *self, const TpnLiteral *literals, guint count)
{
    store(self, literals, count, 0);
}

static inline void watch(TpnClauses *self, guint clause, TpnLiteral literal, TpnLiteral blocker)
{
    TpnWatches *list = &self->watches[literal.view ^ 1];
    if (list->length == list->capacity) {
        list->capacity = MAX(4, 2 * list->capacity);
        list->items = g_renew(Watch, list->items, list->capacity);
    }
    list->items[list->length++] = (Watch){1 - literal.value, clause, blocker};
}

static void watch_both(TpnClauses *self, guint index)
{
    const TpnLiteral *literals = CLAUSE(self, index)->literals;
    watch(self, index, literals[0], literals[1]);
    watch(self, index, literals[1], literals[0]);
}

/* Drops its denied literals. FALSE if one holds. */
static gboolean is_open(Clause *clause, const TpnTrail *trail)
{
    guint length = 0;
    for (guint i = 0; i < clause->length; i++) {
        if (tpn_trail_holds(trail, clause->literals[i]))
            return FALSE;
        if (!tpn_trail_denies(trail, clause->literals[i]))
            clause->literals[length++] = clause->literals[i];
    }
    clause->length = length;
    return TRUE;
}

gboolean tpn_clauses_start(TpnClauses *self, TpnTrail *trail)
{
    if (self->watches == NULL) {
        self->n_views = trail->n_views;
        self->watches = g_new0(TpnWatches, self->n_views);
    }
    for (guint view = 0; view < self->n_views; view++)
        self->watches[view].length = 0;
    trail->work += 15 * (gint64)self->store.length;
    self->n_learned = 0;
    guint kept = 0;
    for (guint index = 0, next = 0; index < self->store.length; index = next) {
        Clause *clause = CLAUSE(self, index);
        next = index + HEADER + clause->length;
        if (clause->is_forgotten || !is_open(clause, trail))
            continue;
        if (clause->length == 0)
            return FALSE;
        if (clause->length == 1) {
            tpn_trail_set(trail, clause->literals[0], (TpnReason){TPN_CAUSE_DECISION});
            continue;
        }
        guint size = HEADER + clause->length;
        self->n_learned += clause->glue > 0;
        memmove(CLAUSE(self, kept), clause, size * sizeof(TpnLiteral));
        watch_both(self, kept);
        kept += size;
    }
    self->store.length = kept;
    return TRUE;
}

void tpn_clauses_learn(TpnClauses *self, TpnTrail *trail, const TpnLiterals *clause, guint glue)
{
    TpnReason reason = {TPN_CAUSE_DECISION};
    self->clock = MIN(self->clock, G_MAXINT32 - 1) + 1;
    if (clause->length > 1) {
        reason = (TpnReason){TPN_CAUSE_CLAUSE, store(self, clause->items, clause->length, glue)};
        watch_both(self, reason.index);
        self->n_learned++;
    }
    tpn_trail_set(trail, clause->items[0], reason);
}

gboolean tpn_clauses_forget(TpnClauses *self, TpnTrail *trail)
{
    g_autofree TpnKeyed *keyed = g_new(TpnKeyed, 2 * self->n_learned + 1);
    guint count = 0;
    for (guint index = 0; index < self->store.length;
         index += HEADER + CLAUSE(self, index)->length) {
        const Clause *clause = CLAUSE(self, index);
        if (clause->glue > 0)
            keyed[count++] =
                (TpnKeyed){clause->last_use - (gint64)CONFLICTS_PER_GLUE * clause->glue, index};
    }
    tpn_sort_keyed(keyed, keyed + count, count);
    for (guint k = 0; k < (count + 1) / 2; k++)
        CLAUSE(self, keyed[k].index)->is_forgotten = TRUE;
    return tpn_clauses_start(self, trail);
}

/* Puts the literal that `view` denies second, and looks for another in its place. Returns whether
 * the watch has moved. */
static inline gboolean move_watch(TpnClauses *self, TpnTrail *trail, guint view, Watch *old)
{
    Clause *clause = CLAUSE(self, old->clause);
    TpnLiteral *literals = clause->literals;
    guint position = literals[1].view == (view ^ 1);
    TpnLiteral denied = literals[position];
    old->blocker = literals[0] = literals[1 - position];
    literals[1] = denied;
    trail->work += 25;
    if (tpn_trail_holds(trail, literals[0]))
        return FALSE;
    for (guint i = 2; i < clause->length; i++) {
        if (!tpn_trail_denies(trail, literals[i])) {
            literals[1] = literals[i];
            literals[i] = denied;
            watch(self, old->clause, literals[1], literals[0]);
            trail->work += 2 * i;
            return TRUE;
        }
    }
    trail->work += 2 * clause->length;
    return FALSE;
}

gboolean tpn_clauses_propagate(TpnClauses *self, TpnTrail *trail, guint view, gint32 since)
{
    TpnWatches *list = &self->watches[view];
    guint rise = (guint)(trail->lower[view] - since);
    trail->work += 2 * (gint64)list->length;
    for (guint w = list->length; w-- > 0;) {
        Watch *item = &list->items[w];
        if ((guint)(item->threshold - since - 1) >= rise || tpn_trail_holds(trail, item->blocker))
            continue;
        if (move_watch(self, trail, view, item))
            *item = list->items[--list->length];
        else if (!tpn_trail_set(trail, item->blocker, (TpnReason){TPN_CAUSE_CLAUSE, item->clause}))
            return FALSE;
    }
    return TRUE;
}

void tpn_clauses_explain(const TpnClauses *self, TpnReason reason, guint view, TpnLiterals *causes)
{
    const Clause *clause = CLAUSE(self, reason.index);
    for (guint i = 0; i < clause->length; i++)
        if (clause->literals[i].view != view)
            tpn_literals_add(causes, tpn_literal_not(clause->literals[i]));
}

void tpn_clauses_note_use(TpnClauses *self, TpnReason reason)
{
    if (reason.cause == TPN_CAUSE_CLAUSE)
        CLAUSE(self, reason.index)->last_use = self->clock;
}
