/* A first guess at the places that jobs use rather than pass through. tpn-resources.c keeps those
 * for which it finds an invariant. */
#pragma once

#include "tpn-incidence.h"

typedef struct {
    /* By place. Places between which some transition only moves tokens are one group, and the
     * first of them stands for it. */
    guint *groups;
    guint *next;          /* the next place of the same group, or TPN_NONE */
    guint8 *is_candidate; /* the same throughout a group */
    guint8 *is_marked;    /* its group has tokens */
    guint8 *is_shared;    /* several jobs touch the place, or it is only read */
} TpnCandidates;

TpnCandidates *tpn_candidates_new(const TpnNet *net, const TpnIncidence *incidence);
void tpn_candidates_free(TpnCandidates *candidates);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnCandidates, tpn_candidates_free)
