/* Reads any plan as a builder's list, even one that no longer fits the net. */
#pragma once

#include "tpn-list-edits.h"

/* Keeps the plan's orders and choices wherever it can, and puts what it lacks at the end. FALSE,
 * with the builder as it was, if that deadlocks or passes the limit. `wishes` is by activity and
 * gets what the plan has for each, unless it is NULL. */
gboolean tpn_builder_read_plan(TpnBuilder *builder, const GArray *plan, double limit,
                               TpnWish *wishes);
