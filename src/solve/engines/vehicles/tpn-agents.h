/* A net whose entities are tokens that each walk a graph of states, such as vehicles, or jobs that
 * block their machines. What an agent keeps from the others depends only on where it is. */
#pragma once

#include "tpn-worker.h"

typedef struct {
    guint resource;
    gint32 amount;
} TpnClaim;

/* In each of the next two, the ranges run up to the following item's. */
typedef struct {
    guint first_edge;
    guint first_claim;
    gint64 to_goal; /* the least time, or TPN_NEVER; 0 at a goal */
} TpnAgentNode;

typedef struct {
    guint to;
    guint transition;
    guint first_claim; /* while it fires, which includes those of both its nodes */
    gint32 duration;
} TpnAgentEdge;

typedef struct {
    guint entity;
    guint start; /* the first of its nodes */
    guint n_nodes;
    guint only_goal; /* or TPN_NONE */
    gint64 farthest; /* the largest `to_goal` */
} TpnAgent;

struct TpnAgents {
    TpnArena *arena;
    const TpnModel *model;
    TpnAgent *all; /* by entity */
    guint count;
    TpnAgentNode *nodes;
    TpnAgentEdge *edges;
    TpnClaim *node_claims;
    TpnClaim *edge_claims;
    gint64 *capacities;
    guint n_resources;
    guint most_nodes;
    gboolean hold_while_waiting;
    gboolean roam; /* as vehicles do: most can go round, and so step out of each other's way */
};

/* NULL if the net is not of this kind, or the search should stop. */
TpnAgents *tpn_agents_new(const TpnModel *model, TpnSearch *search);
void tpn_agents_free(TpnAgents *agents);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnAgents, tpn_agents_free)

typedef struct {
    const TpnClaim *begin;
    const TpnClaim *end;
} TpnClaims;

static inline TpnClaims tpn_claims_at(const TpnAgents *agents, guint node)
{
    return (TpnClaims){agents->node_claims + agents->nodes[node].first_claim,
                       agents->node_claims + agents->nodes[node + 1].first_claim};
}

static inline TpnClaims tpn_claims_along(const TpnAgents *agents, guint edge)
{
    return (TpnClaims){agents->edge_claims + agents->edges[edge].first_claim,
                       agents->edge_claims + agents->edges[edge + 1].first_claim};
}
