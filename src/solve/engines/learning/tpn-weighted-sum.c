#include "tpn-weighted-sum.h"

#define NO_SUMMAND (-1)

gboolean tpn_weighted_sum_propagate(const TpnWeightedSum *self, guint number, TpnTrail *trail)
{
    gint64 slack = self->limit;
    trail->work += 3 * (gint64)self->count;
    for (guint s = 0; s < self->count; s++)
        slack -= self->summands[s].weight * trail->lower[self->summands[s].view];
    if (slack < 0)
        return tpn_trail_set(trail, tpn_literal_not(TPN_TRUTH),
                             (TpnReason){TPN_CAUSE_SUM, number, NO_SUMMAND});
    for (guint s = 0; s < self->count; s++) {
        const TpnSummand *summand = &self->summands[s];
        gint32 lower = trail->lower[summand->view];
        if (summand->weight * (tpn_trail_upper(trail, summand->view) - lower) > slack)
            tpn_trail_set(
                trail,
                tpn_literal_at_most(summand->view, lower + (gint32)(slack / summand->weight)),
                (TpnReason){TPN_CAUSE_SUM, number, (gint32)s});
    }
    return TRUE;
}

void tpn_weighted_sum_explain(const TpnWeightedSum *self, TpnTrail *trail, guint event,
                              TpnReason reason, gint32 value, TpnLiterals *causes)
{
    gint64 excess = -self->limit - 1;
    trail->work += 8 * (gint64)self->count;
    for (guint s = 0; s < self->count; s++)
        excess += self->summands[s].weight *
                  ((gint32)s == reason.detail
                       ? 1 - value
                       : tpn_trail_lower_before(trail, self->summands[s].view, event));
    /* The excess is spent on leaving bounds out, or weakening them. */
    for (guint s = 0; s < self->count; s++) {
        const TpnSummand *summand = &self->summands[s];
        gint32 lower = tpn_trail_lower_before(trail, summand->view, event);
        gint32 rise = lower - trail->root[summand->view];
        if ((gint32)s == reason.detail || rise == 0)
            continue;
        gint32 spared = (gint32)MIN(rise, excess / summand->weight);
        excess -= spared * summand->weight;
        if (spared < rise)
            tpn_literals_add(causes, (TpnLiteral){summand->view, lower - spared});
    }
}
