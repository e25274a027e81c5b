#include "tpn-lags.h"

void tpn_lags_init(TpnLags *self)
{
    *self = (TpnLags){g_array_new(FALSE, FALSE, sizeof(TpnLag))};
}

void tpn_lags_clear(TpnLags *self)
{
    g_array_unref(self->given);
}

void tpn_lags_add(TpnLags *self, TpnMoment earlier, TpnMoment later, TpnLiteral condition)
{
    gint32 gap = earlier.offset - later.offset;
    TpnLag both_ways[] = {{earlier.view, later.view, gap, condition},
                          {later.view ^ 1, earlier.view ^ 1, gap, condition}};
    g_array_append_vals(self->given, both_ways, 2);
}

static inline gboolean enforce(const TpnLags *self, TpnTrail *trail, guint index)
{
    const TpnLag *lag = &self->all[index];
    TpnLiteral pushed = {lag->to, trail->lower[lag->from] + lag->gap};
    if (tpn_trail_holds(trail, pushed))
        return TRUE;
    if (tpn_trail_holds(trail, lag->condition))
        return tpn_trail_set(trail, pushed, (TpnReason){TPN_CAUSE_LAG, index});
    if (!tpn_trail_denies(trail, pushed))
        return TRUE;
    /* The explanation shares the excess between both ends. */
    gint32 excess = pushed.value - tpn_trail_upper(trail, lag->to) - 1;
    return tpn_trail_set(
        trail, tpn_literal_not(lag->condition),
        (TpnReason){TPN_CAUSE_BROKEN_LAG, index, trail->lower[lag->from] - excess / 2});
}

gboolean tpn_lags_start(TpnLags *self, TpnTrail *trail, TpnArena *arena)
{
    guint count = self->given->len;
    const TpnLag *given = (const TpnLag *)self->given->data;
    self->all = tpn_arena_array(arena, TpnLag, count);
    self->firsts = tpn_arena_array(arena, guint, trail->n_views);
    for (guint i = 0; i < count; i++)
        self->firsts[given[i].from]++;
    for (guint view = 0; view < trail->n_views; view++)
        self->firsts[view + 1] += self->firsts[view];
    for (guint i = count; i-- > 0;)
        self->all[--self->firsts[given[i].from]] = given[i];
    g_autoptr(GArray) conditions = tpn_pairs_new();
    for (guint i = 0; i < count; i++)
        if (!tpn_trail_holds(trail, self->all[i].condition))
            tpn_pairs_add(conditions, self->all[i].condition.view, i);
    self->by_condition = tpn_lists_new(arena, conditions, trail->n_views, FALSE);
    trail->work += 50 * (gint64)count;
    for (guint i = 0; i < count; i++)
        if (!enforce(self, trail, i))
            return FALSE;
    return TRUE;
}

gboolean tpn_lags_propagate(const TpnLags *self, TpnTrail *trail, guint view, gint32 since)
{
    guint end = self->firsts[view + 1];
    trail->work += 5 * (gint64)(end - self->firsts[view]);
    for (guint i = self->firsts[view]; i < end; i++)
        if (!enforce(self, trail, i))
            return FALSE;
    TPN_EACH_LISTED (i, self->by_condition, view)
        if (self->all[*i].condition.value > since && !enforce(self, trail, *i))
            return FALSE;
    return TRUE;
}

void tpn_lags_explain(const TpnLags *self, TpnReason reason, gint32 value, TpnLiterals *causes)
{
    const TpnLag *lag = &self->all[reason.index];
    if (reason.cause == TPN_CAUSE_LAG) {
        tpn_literals_add(causes, (TpnLiteral){lag->from, value - lag->gap});
        tpn_literals_add(causes, lag->condition);
    } else {
        tpn_literals_add(causes, (TpnLiteral){lag->from, reason.detail});
        tpn_literals_add(causes, tpn_literal_at_most(lag->to, reason.detail + lag->gap - 1));
    }
}
