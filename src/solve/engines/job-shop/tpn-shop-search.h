/* The makespan of a shop: runs of tabu search, each from a blend of two good results. */
#pragma once

#include "tpn-worker.h"

extern const TpnEngine tpn_shop_engine;
