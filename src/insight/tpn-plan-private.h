/* The steps that build a plan, in the order in which they run. */
#pragma once

#include "tpn-plan.h"

/* Lists the resources and stocks. It needs no tasks yet. */
void tpn_plan_find_resources(TpnPlan *plan);
/* Fills in when each task was ready, and what it then waited for. */
void tpn_plan_trace_flow(TpnPlan *plan);
/* Lists who holds which resource, and sums that up. */
void tpn_plan_find_uses(TpnPlan *plan);
