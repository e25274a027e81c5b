/* Flow shops: anneals one order of jobs for all machines. Each move tries a job in sixteen
 * positions, or in exchange for sixteen others, at once. */
#pragma once

#include "tpn-worker.h"

extern const TpnEngine tpn_job_order_engine;
