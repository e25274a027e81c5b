/* Keeps a weighted sum of views within a limit: a machine's load, or the objective. */
#pragma once

#include "tpn-trail.h"

typedef struct {
    guint view;
    gint64 weight; /* above 0 */
} TpnSummand;

/* Whatever the views' values, the sum must fit in 62 bits. */
typedef struct {
    TpnSummand *summands;
    guint count;
    gint64 limit;
} TpnWeightedSum;

/* `number` is the index of its reasons. FALSE on a conflict. */
gboolean tpn_weighted_sum_propagate(const TpnWeightedSum *self, guint number, TpnTrail *trail);
void tpn_weighted_sum_explain(const TpnWeightedSum *self, TpnTrail *trail, guint event,
                              TpnReason reason, gint32 value, TpnLiterals *causes);
