/* Runs a portfolio on each of several threads, which share the best plan and bound after every
 * slice. With a limit on iterations they also wait for each other there, so that the run can be
 * repeated. */
#pragma once

#include "tpn-worker.h"

/* Each thread starts as a copy of `leader`, which ends with the team's plan and bound. Meanwhile
 * the calling thread passes plans on to the search, and reports. Returns FALSE if it ended because
 * no engine had anything left to try. */
gboolean tpn_team_run(TpnWorker *leader, guint n_threads);

/* Gives the search the worker's plan and bound. */
void tpn_worker_publish(const TpnWorker *worker);
