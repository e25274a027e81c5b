/* How the jobs' own tokens flow through a sequence of firings. Places whose tokens are contested
 * are left out as stocks, since who gets which of them is for the search to decide. */
#pragma once

#include "tpn-equipment.h"
#include "tpn-sorting.h"

typedef struct {
    guint transition;
    gint64 pin;         /* or TPN_UNSET */
    gint64 release;     /* when running records give it its tokens */
    guint next;         /* the firing that takes all its tokens and no others, or TPN_NONE */
    gboolean continues; /* it is some firing's next */
} TpnFlowFiring;

/* A junction is a set of tokens that some transition takes or gives. Any way between two junctions
 * can stand in for any other. */
typedef struct {
    TpnArena *arena;
    const TpnModel *model;
    const TpnEquipment *equipment;
    guint8 *is_own;         /* by place */
    TpnFlowFiring *firings; /* without the moves that are not pinned */
    guint count;
    TpnLists before;    /* by firing */
    TpnPair *junctions; /* by transition */
    guint n_junctions;
    guint8 *is_passable; /* by junction: its tokens are a job's own */
    TpnLists ways_on;    /* by junction: transitions */
} TpnJobFlow;

TpnJobFlow *tpn_job_flow_new(const TpnModel *model, const TpnEquipment *equipment,
                             const GArray *sequence);
void tpn_job_flow_free(TpnJobFlow *flow);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnJobFlow, tpn_job_flow_free)
