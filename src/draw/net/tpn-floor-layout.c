#include "tpn-floor-layout.h"

/* The shortest move is drawn this long, which leaves room for a duplicate beside each place. */
#define PITCH 240.0
#define LANE_OFFSET 40.0
/* One tiny move must not blow the whole floor up. */
#define MAX_PITCHES 2000.0

typedef struct {
    const TpnPlace *from;
    const TpnPlace *to;
} Move;

/* A resource place stands nowhere, so the first places with a floor position are the ends. */
static Move find_ends(const TpnNet *net, const TpnIncidence *incidence, const TpnSubnet *subnet,
                      guint index)
{
    Move move = {0};
    TpnLinks links =
        tpn_incidence_of_transition(incidence, g_array_index(subnet->transitions, guint, index));
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        const TpnPlace *place = tpn_net_place(net, link->place);
        move.from = move.from == NULL && place->has_floor && link->takes > 0 ? place : move.from;
        move.to = move.to == NULL && place->has_floor && link->gives > 0 ? place : move.to;
    }
    return (Move){move.from != NULL ? move.from : move.to, move.to != NULL ? move.to : move.from};
}

static void settle(TpnOccupancy *occupancy, const GArray *glyphs, guint glyph, TpnNode *node,
                   TpnPoint wanted)
{
    TpnPoint spot = tpn_occupancy_settle(
        occupancy, tpn_box_grow(tpn_glyph_footprint(tpn_glyph_at(glyphs, glyph)), 4), wanted,
        glyph);
    node->position = (TpnPoint){round(spot.x), round(spot.y)};
    node->placed = TRUE;
}

gboolean tpn_lay_out_on_floor(TpnNet *net, const TpnIncidence *incidence, const TpnSubnet *subnet,
                              const GArray *glyphs, TpnOccupancy *occupancy)
{
    TpnBox extent = TPN_BOX_EMPTY;
    for (guint i = 0; i < subnet->places->len; i++) {
        const TpnPlace *place = tpn_net_place(net, g_array_index(subnet->places, guint, i));
        if (!place->has_floor)
            return FALSE;
        extent = tpn_box_union(extent, tpn_box_around(place->floor, 0, 0));
    }
    double shortest = INFINITY;
    for (guint i = 0; i < subnet->transitions->len; i++) {
        Move move = find_ends(net, incidence, subnet, i);
        double length = move.from != NULL && move.to != NULL
                            ? tpn_distance(move.from->floor, move.to->floor)
                            : 0;
        shortest = length > 0 ? MIN(shortest, length) : shortest;
    }
    if (isinf(shortest) || tpn_box_is_empty(extent))
        return FALSE;

    double unit =
        MAX(shortest, MAX(extent.right - extent.left, extent.bottom - extent.top) / MAX_PITCHES);
    for (guint i = 0; i < subnet->places->len; i++) {
        guint p = g_array_index(subnet->places, guint, i);
        TpnPlace *place = tpn_net_place(net, p);
        settle(occupancy, glyphs, p, &place->node,
               (TpnPoint){(place->floor.x - extent.left) / unit * PITCH,
                          (place->floor.y - extent.top) / unit * PITCH});
    }
    /* Opposite moves keep to their right. */
    for (guint i = 0; i < subnet->transitions->len; i++) {
        guint t = g_array_index(subnet->transitions, guint, i);
        Move move = find_ends(net, incidence, subnet, i);
        TpnPoint from = move.from != NULL ? move.from->node.position : (TpnPoint){0};
        TpnPoint to = move.to != NULL ? move.to->node.position : from;
        TpnPoint middle = tpn_point_mix(from, to, 0.5);
        TpnPoint right = {middle.x + from.y - to.y, middle.y + to.x - from.x};
        settle(occupancy, glyphs, net->places->len + t, &tpn_net_transition(net, t)->node,
               tpn_point_towards(middle, right, LANE_OFFSET));
    }
    return TRUE;
}
