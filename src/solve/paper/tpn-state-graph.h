/* The timed states (M, c) of one subnet, without the time k of equation 39: the same graph serves
 * at every k. A firing is an edge that takes no time, and each node has one edge that waits. */
#pragma once

#include "tpn-explorer.h"

/* A duplicate standing at a level other than 0. */
typedef struct {
    guint duplicate;
    gint64 level;
} TpnHold;

typedef struct {
    gint64 earliest;  /* after the release */
    gint64 to_goal;   /* the least time; 0 at a goal */
    gint64 wait;      /* 1 if the node can fire or is idle, else until its next firing ends */
    guint after_wait; /* or TPN_NONE */
    guint first_edge; /* these two run up to the next node's */
    guint first_hold;
} TpnGraphNode;

typedef enum {
    TPN_GRAPH_COMPLETE,
    TPN_GRAPH_EARLIEST_STATES, /* too many: those reached first, which include a fastest plan */
    TPN_GRAPH_ONE_ROUTE,       /* far too many: one order of firings, one at a time */
} TpnGraphExtent;

/* Only nodes from which a goal can be reached. A firing leads to a node with a lower index. */
typedef struct {
    TpnGraphExtent extent;
    gboolean is_acyclic; /* then so does a wait, unless it leads back to its own node */
    TpnGraphNode *nodes; /* with one more, to end the ranges */
    guint n_nodes;
    guint start;
    GArray *edges;      /* TpnFireEdge */
    GArray *holds;      /* TpnHold, each once, by duplicate */
    GArray *node_holds; /* guint: indices in `holds` */
    GArray *peaks;      /* TpnPeak, by time */
} TpnStateGraph;

/* NULL if no goal was found; then `is_impossible` says whether there is none. */
TpnStateGraph *tpn_state_graph_new(const TpnLocalNet *local, TpnSearch *search,
                                   gboolean *is_impossible);
void tpn_state_graph_free(TpnStateGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnStateGraph, tpn_state_graph_free)

/* A new plan that ends soonest. Here and for subproblems, a plan's transitions are moves. */
GArray *tpn_state_graph_fastest_plan(const TpnStateGraph *graph, gint64 release);
