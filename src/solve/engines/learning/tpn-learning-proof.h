/* Raises the bound by refuting ever higher values, until it meets the best plan. */
#pragma once

#include "tpn-worker.h"

/* Whether the worker has tasks that are few enough, and that every plan contains. */
gboolean tpn_learning_proof_applies(const TpnWorker *worker);

extern const TpnEngine tpn_learning_proof_engine;
