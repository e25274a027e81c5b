/* A plan to start from, by the quickest means that works on the net. */
#pragma once

#include "tpn-activities.h"
#include "tpn-worker.h"

/* Offers the worker what it finds. If it proves that there is no plan, it gives up the search.
 * Returns the net's activities, which the caller owns, or NULL if it cannot be read as such. */
TpnActivities *tpn_find_first_plan(TpnWorker *worker);
