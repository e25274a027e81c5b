/* Shops in which a part can go by routes of different steps. It sends one part of the best plan
 * another way, and lets the shop's main engine make the most of that for a while. */
#pragma once

#include "tpn-tasks.h"

extern const TpnEngine tpn_rerouting_engine;

/* The engine that suits these tasks best. */
const TpnEngine *tpn_main_engine(const TpnWorker *worker, const TpnTasks *tasks);
