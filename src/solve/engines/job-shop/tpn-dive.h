/* Looks for a plan that meets the lower bound, depth first among those in which no machine idles
 * while a task waits for it. Where machines and jobs both have little slack, a wrong choice soon
 * shows and few are left to try, though local search is lost there. Elsewhere it soon gives up. */
#pragma once

#include "tpn-tasks.h"

extern const TpnEngine tpn_dive_engine;
