/* What can only be said once all activities are known: which can be blocked, which end an entity,
 * and how much work follows each. */
#pragma once

#include "tpn-supplies.h"

void tpn_activities_find_roles(TpnActivities *self, TpnSupplies *supplies);
