/* A bound on the makespan from one machine whose token has states. The steps that must use it form
 * a tour, from the start of the plan through their changeovers to its end. No tour is shorter than
 * the cheapest way to give each step one successor. */
#pragma once

#include "tpn-relaxation.h"
#include "tpn-routes.h"

/* The relaxation is of the net's first state. The result is 0 for any other kind of resource. Adds
 * what it took to `work`. */
gint64 tpn_setup_load_makespan(const TpnRelaxation *relaxation, const TpnRoutes *routes,
                               guint resource, gint64 *work);
