/* Large-neighbourhood search: frees a part of the best plan, and has the learner plan it anew. */
#pragma once

#include "tpn-worker.h"

extern const TpnEngine tpn_learning_search_engine;
