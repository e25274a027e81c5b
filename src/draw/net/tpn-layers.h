/* Sorts each entity's nodes into columns that follow the flow of its tokens, and rows within them.
 * Shared places are left out, and so are machines that only this entity uses. */
#pragma once

#include "tpn-decomposition.h"

typedef struct {
    guint column; /* TPN_NONE if left out */
    double row;   /* 0 is the middle of the lane */
} TpnCellInLane;

/* A new array by node: the places, then the transitions. `is_skipped` is by subnet, or NULL. */
TpnCellInLane *tpn_assign_layers(const TpnNet *net, const TpnIncidence *incidence,
                                 const TpnDecomposition *decomposition, const guint8 *is_skipped);
