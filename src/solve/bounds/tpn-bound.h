/* Lower bounds from a relaxed state: each entity alone, and the load on each machine. */
#pragma once

#include "tpn-load-prices.h"

#define TPN_BOUND_SUPPORTS TPN_FEATURES_OF_FORMAT_2

typedef struct TpnBounder TpnBounder;

/* It borrows the relaxation. */
TpnBounder *tpn_bounder_new(const TpnRelaxation *relaxation);
void tpn_bounder_free(TpnBounder *bounder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnBounder, tpn_bounder_free)

/* No plan from the state that was last relaxed has a lower score. */
gint64 tpn_bounder_score(TpnBounder *self);
/* The same, but slower: it also weighs machines that stand in for each other. `prices` are of that
 * state, or NULL. */
gint64 tpn_bounder_score_thoroughly(TpnBounder *self, const TpnLoadPrices *prices);
