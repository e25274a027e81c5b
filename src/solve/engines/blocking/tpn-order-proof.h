/* Searches all orders of the holds for a better plan than the best, on nets where nothing else can
 * vary. When none is left, the best is optimal. */
#pragma once

#include "tpn-worker.h"

extern const TpnEngine tpn_order_proof_engine;
