/* Simulated annealing that moves one task at a time in the machines' orders, for any objective. */
#pragma once

#include "tpn-worker.h"

/* It moves the tasks that delay a costly entity, or gives them another machine. */
extern const TpnEngine tpn_delay_engine;
/* The paper's baseline: any task to any position on its machine, with geometric cooling. */
extern const TpnEngine tpn_baseline_engine;
