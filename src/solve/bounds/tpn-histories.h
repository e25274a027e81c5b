/* Each job's cheapest history at the present prices, by dynamic programming over the cells. */
#pragma once

#include "tpn-time-prices.h"

/* A job's nodes are solved in order, and then it is traced before the next job is begun. Returns
 * the least cost, by cell, of a token that is in the node by then; TPN_NEVER if none can be. */
const gint64 *tpn_histories_solve(TpnTimePrices *self, guint node);
/* Adds what the job uses if it ends by that cell, as cheaply as it can. */
void tpn_histories_trace(TpnTimePrices *self, const TpnJobTree *job, guint cell);
