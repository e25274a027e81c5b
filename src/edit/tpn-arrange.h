/* Snapping, aligning and finding room, in the net's own coordinates. */
#pragma once

#include "tpn-selecting.h"

#define TPN_GRID 10.0
/* How far a new node stands from the one before it, and from the row above. */
#define TPN_NEXT_COLUMN 80.0
#define TPN_NEXT_ROW 100.0

typedef enum {
    TPN_ALIGN_LEFT,
    TPN_ALIGN_CENTRE,
    TPN_ALIGN_RIGHT,
    TPN_DISTRIBUTE_ACROSS,
    TPN_ALIGN_TOP,
    TPN_ALIGN_MIDDLE,
    TPN_ALIGN_BOTTOM,
    TPN_DISTRIBUTE_DOWN,
} TpnArrangement;

TpnPoint tpn_snap(TpnPoint point);
/* Whether the point is within reach of the straight line from a to b. */
gboolean tpn_lies_between(TpnPoint point, TpnPoint a, TpnPoint b, double reach);

static inline gboolean tpn_arrangement_is_vertical(TpnArrangement how)
{
    return how >= TPN_ALIGN_TOP;
}

/* Goes by the nodes' centres, so that arcs between aligned nodes run straight. */
void tpn_arrange(TpnNet *net, const TpnSelection *selection, TpnArrangement how);

/* The corners of the box around the centres of the placed nodes; FALSE if there are none. */
gboolean tpn_measure_nodes(const TpnNet *net, TpnPoint *least, TpnPoint *most);

/* How far to move the box between two corners, in multiples of `step`, until no node is near it. */
TpnPoint tpn_find_room(const TpnNet *net, TpnPoint least, TpnPoint most, TpnPoint step);

/* Whether the net file's reader would take the net's size and coordinates. */
gboolean tpn_net_is_within_limits(const TpnNet *net, GError **error);
