/* One entity's cheapest path through its timed states (equations 30 and 31, section 3.3). The
 * states are layered by time, so one sweep gives what Dijkstra's algorithm would. */
#pragma once

#include "tpn-state-graph.h"

/* Costs are whole numbers, so that sums are exact and ties are real. This much is a step of delay
 * for an entity of mean weight; ties are broken by 1 for each firing and each step to the end. */
#define TPN_COST_UNIT 0x1p20

/* J of an entity that completes at C is weight × max(0, C − due). */
typedef struct {
    double weight;
    double due;
} TpnLateness;

/* Starts zeroed, and can be used again and again. */
typedef struct {
    const TpnStateGraph *graph;
    gint64 release;
    gint64 steps; /* from the release to the deadline */
    /* For each of the graph's holds, steps + 2 sums: what it costs up to each step, and in all. */
    double *prices;
    double *costs; /* the least from each node and step on */
    gint64 node_stride;
    gint64 step_stride;
    gsize capacity;
} TpnSubproblem;

void tpn_subproblem_clear(TpnSubproblem *problem);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnSubproblem, tpn_subproblem_clear)

double tpn_lateness_cost(TpnLateness lateness, gint64 completion);

/* Starts a problem whose plan must end by the deadline, with every hold free of charge. FALSE if
 * it would need too much memory. */
gboolean tpn_subproblem_begin(TpnSubproblem *problem, const TpnStateGraph *graph, gint64 release,
                              gint64 deadline);

/* Adds to a hold's price for each step from `start` up to `end`, which may be past the deadline:
 * an entity that has finished still pays for what it holds. */
void tpn_subproblem_charge(TpnSubproblem *problem, guint hold, gint64 start, gint64 end,
                           double price);

/* A new plan; NULL if none meets the deadline, or the search should stop. `cost` may be NULL. */
GArray *tpn_subproblem_solve(TpnSubproblem *problem, TpnLateness lateness, TpnSearch *search,
                             double *cost);
