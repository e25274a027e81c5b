/* The Lagrangian bound: it prices each resource by time, lets each job choose its cheapest history,
 * and moves the prices towards what the jobs overuse. It retires once the bound stalls.
 *
 * For the makespan, it takes a deadline as every job's due date. If the jobs must then be late, no
 * plan meets the deadline, and it tries a later one. */
#pragma once

#include "tpn-worker.h"

/* It needs a plan that ends by the horizon, to size its grid. */
extern const TpnEngine tpn_price_bound_engine;

/* Whether it is likely to add to the other bounds. */
gboolean tpn_price_bound_suits(const TpnWorker *worker);
