/* Flow shops: anneals one order of jobs for all machines. Each move tries a job in sixteen
 * positions, or in exchange for sixteen others, at once. For a sum it also moves a job's beginning
 * or end alone, so that jobs overtake each other. */
#pragma once

#include "tpn-jobs.h"

extern const TpnEngine tpn_job_order_engine;

/* A state of that engine, for a search that finds good orders by other means. It hardly goes
 * uphill, so that it keeps what they have achieved. */
typedef struct TpnJobOrder TpnJobOrder;

TpnJobOrder *tpn_job_order_new_gentle(TpnWorker *worker);
const TpnJobs *tpn_job_order_jobs(const TpnJobOrder *self);
/* The engine goes on from the order that either of these was last given or gave. */
const guint *tpn_job_order_best(TpnJobOrder *self, TpnWorker *worker);
/* Returns the order's cost. If it is the best, the engine's next slice offers it. */
float tpn_job_order_try(TpnJobOrder *self, TpnWorker *worker, const guint *order);
