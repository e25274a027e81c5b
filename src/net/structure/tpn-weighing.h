/* Completes some places to a place invariant, by following their tokens to wherever firings take
 * them. All the attempts on one net together take time in proportion to its size. */
#pragma once

#include "tpn-incidence.h"

/* How readily a place is taken into an invariant. */
typedef enum {
    TPN_WEIGH_NEVER,
    TPN_WEIGH_LAST,
    TPN_WEIGH_USUALLY,
    TPN_WEIGH_FIRST,
} TpnReadiness;

typedef struct {
    gint64 unit;         /* the weight of the places that it began with */
    gint64 total;        /* the weighted sum of the net's tokens */
    GArray *places;      /* guint: those with a weight, in order */
    GArray *transitions; /* guint: those that take from them, in order */
    gint64 *weights;     /* by place */
    gint64 *occupied;    /* by transition: the weight that it takes, and gives again */
} TpnInvariant;

typedef struct TpnWeighing TpnWeighing;

/* `readiness` is a TpnReadiness by place. It is borrowed, and may change between attempts. */
TpnWeighing *tpn_weighing_new(const TpnNet *net, const TpnIncidence *incidence,
                              const guint8 *readiness);
void tpn_weighing_free(TpnWeighing *weighing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnWeighing, tpn_weighing_free)

/* A verified invariant in which the places all weigh the same, or NULL if none was found. It holds
 * until the next attempt. */
const TpnInvariant *tpn_weigh(TpnWeighing *weighing, const GArray *places);
