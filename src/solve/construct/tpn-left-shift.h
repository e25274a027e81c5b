/* Moves firings into earlier gaps, until none can start sooner without moving another. */
#pragma once

#include "tpn-model.h"

/* A new plan, sorted by time, that is legal if the given one is, and in which nothing ends later.
 * Pins stay, as do firings that touch a place that is tested or whose tokens can be away. */
GArray *tpn_plan_shifted_left(const TpnModel *model, const GArray *plan);
