/* Cuts a part's routes into stages, so that every route has one alternative at each. A step that
 * needs nothing joins the one before it, and a shorter route passes the stages that it lacks. */
#pragma once

#include "tpn-hops.h"
#include "tpn-route-graph.h"

typedef struct {
    guint first_alternative;
    guint n_alternatives;
} TpnStage;

/* A new array of TpnStage, whose TpnAlternative are added to `alternatives`. `marks` is as for
 * tpn_route_graph_find(). */
GArray *tpn_stages_new(TpnSupplies *supplies, TpnHops *ways, const TpnRouteGraph *routes,
                       GArray *alternatives, guint *marks);

/* Whether its first firing can be of that transition. */
gboolean tpn_alternative_begins_with(const TpnAlternative *alternative, guint transition);
