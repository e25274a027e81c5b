/* Firings that cost nothing may stay in a best plan though nothing needs them, such as a last
 * change of setup. A planner would take them for orders. */
#pragma once

#include "tpn-incidence.h"
#include "tpn-occurrences.h"
#include "tpn-starts.h"

/* A legal plan, sorted by time, without the firings whose results nobody uses and the pairs that
 * undo each other unused. The others keep their times, so it is legal and no worse. */
GArray *tpn_plan_pruned(const TpnNet *net, const TpnIncidence *incidence, const TpnFiringRule *rule,
                        const TpnInitialState *initial, const GArray *plan);
