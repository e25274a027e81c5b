/* Lower bounds from a relaxed state: each entity alone, and the load on each machine. */
#pragma once

#include "tpn-relaxation.h"

typedef struct TpnBounder TpnBounder;

/* It borrows the relaxation. */
TpnBounder *tpn_bounder_new(const TpnRelaxation *relaxation);
void tpn_bounder_free(TpnBounder *bounder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnBounder, tpn_bounder_free)

/* No plan from the state that was last relaxed has a lower score. `is_thorough` also weighs groups
 * of machines that stand in for each other, which takes longer. */
gint64 tpn_bounder_score(TpnBounder *self, gboolean is_thorough);
