/* A vehicle's place and the duplicate for the same station stand on a diagonal, and the two moves
 * of a lane between the stations' pairs, so that on a grid all wires are straight and labels have
 * room. */
#include "tpn-layout-private.h"
#include "tpn-scene-private.h"

#define MIN_PITCH 260.0
#define ASIDE (TPN_STATION_SPREAD / 2)
/* One tiny move must not blow the whole floor up. */
#define MAX_PITCHES 2000.0

typedef struct {
    const TpnPlace *from;
    const TpnPlace *to;
} Move;

typedef struct {
    TpnPoint floor;
    guint place;
} Stand;

/* A resource place stands nowhere, so the first places with a floor position are the ends. */
static Move find_ends(const TpnLayout *self, guint transition)
{
    Move move = {0};
    TpnLinks links = tpn_incidence_of_transition(self->incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        const TpnPlace *place = tpn_net_place(self->net, link->place);
        if (!place->has_floor || self->decomposition->place_owners[link->place] == TPN_SHARED)
            continue;
        move.from = move.from == NULL && link->takes > 0 ? place : move.from;
        move.to = move.to == NULL && link->gives > 0 ? place : move.to;
    }
    return (Move){move.from != NULL ? move.from : move.to, move.to != NULL ? move.to : move.from};
}

static int compare_stands(gconstpointer first, gconstpointer second)
{
    const Stand *a = first;
    const Stand *b = second;
    if (a->floor.y != b->floor.y)
        return a->floor.y < b->floor.y ? -1 : 1;
    if (a->floor.x != b->floor.x)
        return a->floor.x < b->floor.x ? -1 : 1;
    return tpn_compare(a->place, b->place);
}

static double widest_label(const TpnLayout *self, const GArray *nodes, guint first)
{
    double widest = 0;
    for (guint i = 0; i < nodes->len; i++)
        widest =
            MAX(widest,
                tpn_glyph_at(self->glyphs, first + g_array_index(nodes, guint, i))->label_width);
    return widest;
}

static double choose_pitch(const TpnLayout *self, const TpnSubnet *subnet)
{
    double of_moves = widest_label(self, subnet->transitions, self->net->places->len);
    double of_places = widest_label(self, subnet->places, 0);
    for (guint d = 0; d < subnet->duplicates->len; d++) {
        guint place = g_array_index(subnet->duplicates, TpnDuplicate, d).place;
        of_places = MAX(of_places, tpn_glyph_at(self->glyphs, place)->label_width + 16);
    }
    double pitch = MAX(2 * of_moves + 100, of_moves + 2 * of_places + 90);
    return 20 * ceil(MAX(pitch, MIN_PITCH) / 20);
}

static void settle(const TpnLayout *self, TpnObstacles *obstacles, guint node, TpnPoint wanted)
{
    tpn_layout_settle(self, obstacles, node,
                      tpn_box_grow(tpn_glyph_body(tpn_glyph_at(self->glyphs, node)), 12), wanted);
}

/* A vehicle with stops has a copy of the floor for each leg of its trip; they stand side by side.
 */
static void place_stations(const TpnLayout *self, const TpnSubnet *subnet, TpnObstacles *obstacles,
                           TpnBox extent, double unit)
{
    double pitch = choose_pitch(self, subnet);
    double leg_width = 20 * ceil(((extent.right - extent.left) / unit + 1.5) * pitch / 20);
    g_autofree Stand *stands = g_new(Stand, subnet->places->len);
    for (guint i = 0; i < subnet->places->len; i++) {
        guint p = g_array_index(subnet->places, guint, i);
        stands[i] = (Stand){tpn_net_place(self->net, p)->floor, p};
    }
    qsort(stands, subnet->places->len, sizeof *stands, compare_stands);
    for (guint i = 0, leg = 0; i < subnet->places->len; i++) {
        TpnPoint floor = stands[i].floor;
        leg = i > 0 && tpn_distance(floor, stands[i - 1].floor) == 0 ? leg + 1 : 0;
        settle(self, obstacles, stands[i].place,
               (TpnPoint){(floor.x - extent.left) / unit * pitch + leg * leg_width,
                          (floor.y - extent.top) / unit * pitch});
    }
}

gboolean tpn_lay_out_on_floor(const TpnLayout *self, const TpnSubnet *subnet)
{
    TpnBox extent = TPN_BOX_EMPTY;
    for (guint i = 0; i < subnet->places->len; i++) {
        const TpnPlace *place = tpn_net_place(self->net, g_array_index(subnet->places, guint, i));
        if (!place->has_floor)
            return FALSE;
        extent = tpn_box_union(extent, tpn_box_around(place->floor, 0, 0));
    }
    double shortest = INFINITY;
    for (guint i = 0; i < subnet->transitions->len; i++) {
        Move move = find_ends(self, g_array_index(subnet->transitions, guint, i));
        double length = move.from != NULL && move.to != NULL
                            ? tpn_distance(move.from->floor, move.to->floor)
                            : 0;
        shortest = length > 0 ? MIN(shortest, length) : shortest;
    }
    if (isinf(shortest))
        return FALSE;

    g_autoptr(TpnObstacles) obstacles =
        tpn_obstacles_new(subnet->places->len + subnet->transitions->len);
    place_stations(
        self, subnet, obstacles, extent,
        MAX(shortest, MAX(extent.right - extent.left, extent.bottom - extent.top) / MAX_PITCHES));
    /* Opposite moves keep to their right. */
    for (guint i = 0; i < subnet->transitions->len; i++) {
        guint t = g_array_index(subnet->transitions, guint, i);
        Move move = find_ends(self, t);
        TpnPoint from = move.from != NULL ? move.from->node.position : (TpnPoint){0};
        TpnPoint to = move.to != NULL ? move.to->node.position : from;
        TpnPoint middle = tpn_point_add(tpn_point_mix(from, to, 0.5), (TpnPoint){ASIDE, ASIDE});
        TpnPoint right = {middle.x + from.y - to.y, middle.y + to.x - from.x};
        if (tpn_distance(from, to) == 0)
            middle = (TpnPoint){from.x + 3 * ASIDE, from.y - 2 * ASIDE};
        else
            middle = tpn_point_towards(middle, right, ASIDE);
        settle(self, obstacles, self->net->places->len + t, middle);
    }
    return TRUE;
}
