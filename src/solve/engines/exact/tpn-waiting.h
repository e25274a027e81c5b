/* When an exact search must try waiting on purpose. In most nets a firing that starts sooner, in
 * the same order, harms nobody. Two things break that: tokens that are away, which a firing may
 * have to let pass, and a firing whose early end would inhibit another. */
#pragma once

#include "tpn-timed-state.h"

typedef struct TpnWaiting TpnWaiting;

/* NULL if sooner is never worse in this net. */
TpnWaiting *tpn_waiting_new(const TpnModel *model);
void tpn_waiting_free(TpnWaiting *waiting);

/* The next time at which some best plan could have to start a firing, or TPN_NEVER. */
gint64 tpn_waiting_next_time(const TpnWaiting *self, const TpnTimedState *state);

/* Times with the same phase have the same future, but for the horizon and the costs. */
gint64 tpn_waiting_phase(const TpnWaiting *self, gint64 time);
