/* The three conditions under which the paper splits a net into subnets (section 3.2). */
#pragma once

#include "tpn-decomposition.h"
#include "tpn-selecting.h"

typedef enum {
    TPN_CONDITION_ENTITIES,
    TPN_CONDITION_SUM,
    TPN_CONDITION_TARGETS,
    TPN_N_CONDITIONS,
} TpnCondition;

typedef struct {
    const char *title;
    gboolean holds;
    char *finding;
    TpnSelection *where; /* the nodes that break it, which may be none */
} TpnVerdict;

TpnVerdict *tpn_judge_condition(TpnCondition condition, const TpnNet *net,
                                const TpnDecomposition *decomposition);
void tpn_verdict_free(TpnVerdict *verdict);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnVerdict, tpn_verdict_free)
