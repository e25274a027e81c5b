/* The boxes that are taken on a drawing, to find room for more and ways between them. */
#pragma once

#include "tpn-geometry.h"

typedef struct TpnOccupancy TpnOccupancy;

TpnOccupancy *tpn_occupancy_new(void);
void tpn_occupancy_free(TpnOccupancy *occupancy);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnOccupancy, tpn_occupancy_free)

/* Boxes are about the size of a node with its label. */
void tpn_occupancy_add(TpnOccupancy *occupancy, TpnBox box, guint owner);

/* Takes the free spot nearest to `wanted` for a shape that is given around the origin. */
TpnPoint tpn_occupancy_settle(TpnOccupancy *occupancy, TpnBox shape, TpnPoint wanted, guint owner);

/* Whether the line meets a box of anyone but the two owners. Very long lines count as blocked. */
gboolean tpn_occupancy_blocks(const TpnOccupancy *occupancy, TpnPoint from, TpnPoint to,
                              guint first_owner, guint second_owner);
