/* All the ways that a part could take in place of one chain of firings, as a graph without loops.
 */
#pragma once

#include "tpn-job-flow.h"

typedef struct {
    GArray *junctions;   /* guint, such that every way leads to a later one */
    GArray *transitions; /* guint, in the order of the junctions that they leave */
} TpnRouteGraph;

/* `chain` is a GArray of transitions that passes no junction twice; the result holds it. Where
 * there are very many ways, or `is_fixed`, it has few or no others. `marks` is by junction, all 0,
 * and is left so. */
TpnRouteGraph tpn_route_graph_find(const TpnJobFlow *flow, const GArray *chain, gboolean is_fixed,
                                   guint *marks);
void tpn_route_graph_clear(TpnRouteGraph *routes);
