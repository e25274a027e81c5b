/* A plan to start from, by the quickest means that works on the net. */
#pragma once

#include "tpn-worker.h"

/* Offers the worker what it finds. If it proves that there is no plan, it gives up the search. */
void tpn_find_first_plan(TpnWorker *worker);
