/* Anneals the orders of the holds, for nets in which a change can end in a deadlock. A move turns
 * round one wait that delays the plan, frees a few entities, and searches for their best way back
 * in. The others keep their order but not their times. */
#pragma once

#include "tpn-worker.h"

extern const TpnEngine tpn_reorder_engine;
