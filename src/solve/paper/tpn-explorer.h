/* Visits the timed states of a subnet in the order of their earliest times (equations 16 to 20 and
 * 27 to 29). tpn-state-graph.h packs the result. */
#pragma once

#include "tpn-local-net.h"
#include "tpn-search.h"
#include "tpn-states.h"

typedef struct {
    guint move;
    guint node;
} TpnFireEdge;

/* From `time` after the release on, a duplicate could stand at `level`: x of equation 40. */
typedef struct {
    guint duplicate;
    gint64 time;
    gint64 level;
} TpnPeak;

typedef struct {
    gint64 earliest;
    gint64 wait;
    guint after_wait; /* or TPN_NONE */
    guint first_edge;
    guint n_edges;
    guint n_running;
    gboolean is_expanded;
    gboolean is_goal;
} TpnVisit;

typedef struct {
    TpnStates states;
    GArray *visits; /* TpnVisit, by state */
    GArray *edges;  /* TpnFireEdge, to states */
    GArray *peaks;  /* TpnPeak */
    gboolean has_goal;
    gboolean is_complete;
} TpnExploration;

/* With a `route` of moves, only those fire, in that order and one at a time. */
TpnExploration *tpn_explore(const TpnLocalNet *local, const GArray *route, TpnSearch *search);
void tpn_exploration_free(TpnExploration *exploration);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnExploration, tpn_exploration_free)

static inline TpnVisit *tpn_exploration_visit(const TpnExploration *exploration, guint state)
{
    return &g_array_index(exploration->visits, TpnVisit, state);
}
