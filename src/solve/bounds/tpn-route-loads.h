/* A bound on the makespan from the tokens on routes. Each must still hold every resource for some
 * least time, however many steps that takes, and likewise each group of resources that stand in for
 * each other. Those times are worked out once, so that a state costs little. */
#pragma once

#include "tpn-relaxation.h"
#include "tpn-routes.h"

typedef struct TpnRouteLoads TpnRouteLoads;

typedef struct {
    gint64 makespan; /* no plan ends sooner; TPN_NEVER if some token is stuck for good */
    gint64 sum;      /* of the resources' own bounds, which tells states with one bound apart */
    gint64 work;     /* that it took to find */
} TpnLoadBound;

/* It borrows both. */
TpnRouteLoads *tpn_route_loads_new(const TpnRelaxation *relaxation, const TpnRoutes *routes);
void tpn_route_loads_free(TpnRouteLoads *loads);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnRouteLoads, tpn_route_loads_free)

/* Counts a firing that runs in the state, for the next bound only. */
void tpn_route_loads_add_running(TpnRouteLoads *self, guint transition, gint64 end);
/* For the state that was last relaxed. */
TpnLoadBound tpn_route_loads_bound(TpnRouteLoads *self);
