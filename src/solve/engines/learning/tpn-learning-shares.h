/* Where the engines that learn are worth their time. It goes by structure and size alone. */
#pragma once

#include "tpn-learning-proof.h"
#include "tpn-learning-search.h"

/* Of the worker's thread, where the main engine has 100. */
typedef struct {
    double proof;
    double search;
} TpnLearningShares;

TpnLearningShares tpn_learning_shares_choose(const TpnWorker *worker);
