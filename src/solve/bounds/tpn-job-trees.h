/* Splits a net into jobs that share no firing. A job is the history of the tokens that a target
 * still calls for: each came from a firing, whose inputs came from earlier firings, and so on. A
 * firing with several outputs belongs to only one of them. What is not followed back, such as a
 * stock or a loop, counts as there in time. */
#pragma once

#include "tpn-relaxation.h"

typedef struct {
    guint place;
    guint first;   /* the first node of its job */
    gint64 supply; /* from when it has a token without any new firing, or TPN_NEVER */
} TpnTreeNode;

typedef struct {
    guint root;   /* the target's node, which is its last */
    gint64 count; /* of tokens */
    guint entity; /* whose cost it bears, or TPN_NONE; no two jobs bear the same */
} TpnJobTree;

typedef struct {
    TpnArena *arena;
    const TpnRelaxation *relaxation;
    TpnTreeNode *nodes; /* job by job, each after those that it follows back to */
    guint n_nodes;
    guint *node_of; /* by place, or TPN_NONE */
    TpnJobTree *jobs;
    guint n_jobs;
    guint n_makers;   /* of all nodes */
    guint most_nodes; /* of one job */
} TpnJobTrees;

/* The relaxation is of the net's first state, and is borrowed. */
TpnJobTrees *tpn_job_trees_new(const TpnRelaxation *relaxation);
void tpn_job_trees_free(TpnJobTrees *trees);

/* Whether the link's transition can put a token into its place. */
static inline gboolean tpn_job_trees_is_maker(const TpnJobTrees *self, const TpnLink *link)
{
    return link->gives > 0 && self->relaxation->outlooks[link->transition].head < TPN_NEVER;
}

/* For a link of one of the node's makers: the node that it follows back to, or TPN_NONE. */
static inline guint tpn_job_trees_input(const TpnJobTrees *self, guint node, const TpnLink *link)
{
    guint input = self->node_of[link->place];
    return link->takes > 0 && input >= self->nodes[node].first && input < node ? input : TPN_NONE;
}
