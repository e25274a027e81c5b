#include "tpn-constraints.h"

#define HALF_WORD 32

void tpn_constraints_init(TpnConstraints *self, TpnArena *arena)
{
    *self = (TpnConstraints){arena, .timetables = g_ptr_array_new(),
                             .sums = g_array_new(FALSE, FALSE, sizeof(TpnWeightedSum)),
                             .wakers = tpn_pairs_new()};
    tpn_trail_init(&self->trail);
    tpn_lags_init(&self->lags);
}

void tpn_constraints_clear(TpnConstraints *self)
{
    tpn_trail_clear(&self->trail);
    tpn_clauses_clear(&self->clauses);
    tpn_lags_clear(&self->lags);
    g_ptr_array_unref(self->timetables);
    g_array_unref(self->sums);
    g_array_unref(self->wakers);
}

void tpn_constraints_add_pool(TpnConstraints *self, gint64 capacity, const GArray *users)
{
    guint number = self->timetables->len;
    g_assert(number < TPN_MAX_POOLS && users->len <= TPN_MAX_POOL_USERS);
    g_ptr_array_add(self->timetables, tpn_timetable_new(self->arena, number, capacity, users));
    for (guint u = 0; u < users->len; u++) {
        const TpnPoolUser *user = &g_array_index(users, TpnPoolUser, u);
        tpn_pairs_add(self->wakers, user->start.view ^ 1, number % HALF_WORD);
        tpn_pairs_add(self->wakers, user->end.view, number % HALF_WORD);
        tpn_pairs_add(self->wakers, user->is_present.view, number % HALF_WORD);
    }
}

void tpn_constraints_add_sum(TpnConstraints *self, const GArray *summands, gint64 limit)
{
    TpnWeightedSum sum = {tpn_arena_adopt(self->arena, g_array_copy((GArray *)summands)),
                          summands->len, limit};
    for (guint s = 0; s < sum.count; s++)
        tpn_pairs_add(self->wakers, sum.summands[s].view, HALF_WORD + self->sums->len % HALF_WORD);
    g_array_append_val(self->sums, sum);
}

gboolean tpn_constraints_start(TpnConstraints *self)
{
    self->wakes = tpn_arena_array(self->arena, guint64, self->trail.n_views);
    for (guint w = 0; w < self->wakers->len; w++) {
        const TpnPair *waker = &g_array_index(self->wakers, TpnPair, w);
        self->wakes[waker->from] |= G_GUINT64_CONSTANT(1) << waker->to;
    }
    self->is_awake = G_MAXUINT64;
    return tpn_lags_start(&self->lags, &self->trail, self->arena) &&
           tpn_clauses_start(&self->clauses, &self->trail);
}

static gboolean propagate_event(TpnConstraints *self)
{
    TpnTrail *trail = &self->trail;
    guint index = trail->n_propagated++;
    guint view = trail->events[index].literal.view;
    gint32 since = trail->events[index].since;
    trail->work += 35;
    if (trail->latest[view] != index) {
        TpnBoundEvent *latest = &trail->events[trail->latest[view]];
        latest->since = MIN(latest->since, since);
        return TRUE;
    }
    self->is_awake |= self->wakes[view];
    return tpn_lags_propagate(&self->lags, trail, view, since) &&
           tpn_clauses_propagate(&self->clauses, trail, view, since);
}

static gboolean propagate_slow(TpnConstraints *self, guint bit)
{
    self->is_awake &= ~(G_GUINT64_CONSTANT(1) << bit);
    for (guint t = bit; bit < HALF_WORD && t < self->timetables->len; t += HALF_WORD)
        if (!tpn_timetable_propagate(self->timetables->pdata[t], &self->trail))
            return FALSE;
    for (guint s = bit - HALF_WORD; bit >= HALF_WORD && s < self->sums->len; s += HALF_WORD)
        if (!tpn_weighted_sum_propagate(&g_array_index(self->sums, TpnWeightedSum, s), s,
                                        &self->trail))
            return FALSE;
    return TRUE;
}

gboolean tpn_constraints_propagate(TpnConstraints *self)
{
    const TpnTrail *trail = &self->trail;
    gboolean holds = TRUE;
    guint bit = 0;
    while (holds && trail->length <= TPN_MAX_EVENTS) {
        if (trail->n_propagated < trail->length) {
            holds = propagate_event(self);
            continue;
        }
        if (self->is_awake == 0)
            break;
        /* They take turns. */
        guint64 ahead = self->is_awake >> bit << bit;
        bit = (guint)__builtin_ctzll(ahead != 0 ? ahead : self->is_awake);
        holds = propagate_slow(self, bit);
        bit = (bit + 1) % (2 * HALF_WORD);
    }
    self->is_awake = 0;
    return holds;
}

void tpn_constraints_explain(TpnConstraints *self, guint event, TpnReason reason,
                             TpnLiteral literal, TpnLiterals *causes)
{
    switch (reason.cause) {
    case TPN_CAUSE_CLAUSE:
        tpn_clauses_explain(&self->clauses, reason, literal.view, causes);
        break;
    case TPN_CAUSE_LAG:
    case TPN_CAUSE_BROKEN_LAG:
        tpn_lags_explain(&self->lags, reason, literal.value, causes);
        break;
    case TPN_CAUSE_POOL_PUSH:
    case TPN_CAUSE_POOL_FULL:
        tpn_timetable_explain(self->timetables->pdata[tpn_timetable_number(reason)], &self->trail,
                              event, reason, literal.value, causes);
        break;
    case TPN_CAUSE_SUM:
        tpn_weighted_sum_explain(&g_array_index(self->sums, TpnWeightedSum, reason.index),
                                 &self->trail, event, reason, literal.value, causes);
        break;
    case TPN_CAUSE_DECISION:
        g_assert_not_reached();
    }
}
