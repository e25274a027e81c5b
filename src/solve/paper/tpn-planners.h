/* The entities of a decomposed net, each ready to plan for itself. Times are in steps of the grid.
 */
#pragma once

#include "tpn-subproblem.h"

typedef struct {
    const TpnSubnet *subnet;
    const TpnEntity *entity;
    TpnLocalNet *local;
    TpnStateGraph *graph;
    gint64 release;
    TpnLateness lateness;
} TpnPlanner;

typedef struct {
    TpnSearch *search;
    TpnDecomposition *decomposition;
    TpnGrid grid;
    TpnPlanner *all; /* by subnet */
    guint count;
    gint64 last_step;   /* no plan may end later */
    double mean_weight; /* what TPN_COST_UNIT stands for */
} TpnPlanners;

/* NULL if the search was stopped, or has been given up with the reason. */
TpnPlanners *tpn_planners_new(TpnSearch *search);
void tpn_planners_free(TpnPlanners *planners);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnPlanners, tpn_planners_free)

/* A new array for one plan per entity, each still empty. */
GPtrArray *tpn_planners_new_plans(const TpnPlanners *planners);

/* Those plans as one for the net, in its own transitions and times. */
GArray *tpn_planners_join(const TpnPlanners *planners, const GPtrArray *plans);

gint64 tpn_planner_completion(const TpnPlanner *planner, const GArray *plan);

/* The length of its fastest plan with nobody in the way. */
static inline gint64 tpn_planner_time_alone(const TpnPlanner *planner)
{
    return planner->graph->nodes[planner->graph->start].to_goal;
}

static inline const TpnDuplicate *tpn_planner_duplicate(const TpnPlanner *planner, guint index)
{
    return &g_array_index(planner->subnet->duplicates, TpnDuplicate, index);
}
