/* Builds orders of jobs from the front. After each position it keeps the beginnings whose cost,
 * with the priced cost of the rest, is least. */
#pragma once

#include "tpn-prices.h"

typedef struct TpnBeam TpnBeam;

/* The widest beam that fits its memory. */
guint tpn_beam_max_width(const TpnPrices *prices);

TpnBeam *tpn_beam_new(const TpnPrices *prices, guint width);
void tpn_beam_free(TpnBeam *beam);

/* Goes on until the worker's pause. Returns the best order once it is whole, and until then NULL.
 */
const guint *tpn_beam_run(TpnBeam *self, TpnWorker *worker);
