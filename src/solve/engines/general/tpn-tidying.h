/* Among plans of the same value, prefers the one that changes least from the plan that the search
 * was given, and otherwise the one whose entities end soonest. */
#pragma once

#include "tpn-worker.h"

/* How much work is worth spending on it; 0 if none. */
gint64 tpn_tidying_work(const TpnWorker *worker);

/* Replaces the worker's legal plan by one that scores no more. It stops sooner at the search's time
 * limit, or if that is cancelled. */
void tpn_tidy(TpnWorker *worker, gint64 work);
