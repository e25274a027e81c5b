/* Raises the bound on the makespan once, by the loads of held resources and of machines with
 * setups. It is an engine so that the first plan need not wait for it. */
#pragma once

#include "tpn-worker.h"

extern const TpnEngine tpn_load_bound_engine;
