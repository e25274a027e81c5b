/* A vehicle's place and the duplicate for the same station stand on a diagonal, and the two moves
 * of a lane between the stations' pairs, so that on a grid all wires are straight and labels have
 * room. */
#include "tpn-heap.h"
#include "tpn-layout-private.h"
#include "tpn-scene-private.h"

#define MIN_PITCH 260.0
#define ASIDE (TPN_STATION_SPREAD / 2)
#define LEG_SPACING 100.0
#define MAX_LEGS 32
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
    /* Leave gaps for the lines of a bundle, between the labels of the moves along and across. */
    if (subnet->duplicates->len <= TPN_MAX_STATIONS_IN_ROW)
        pitch = MAX(pitch, 3 * of_moves + 120 + 10 * sqrt(subnet->duplicates->len));
    return 20 * ceil(MAX(pitch, MIN_PITCH) / 20);
}

static void settle(const TpnLayout *self, TpnObstacles *obstacles, guint node, TpnPoint wanted)
{
    tpn_layout_settle(self, obstacles, node,
                      tpn_box_grow(tpn_glyph_body(tpn_glyph_at(self->glyphs, node)), 12), wanted);
}

/* A vehicle with stops has a place at each station for each leg of its trip. Numbers them in
 * `legs`, by place, and returns the highest number. */
static guint number_legs(const TpnLayout *self, const TpnSubnet *subnet, guint *legs)
{
    g_autofree Stand *stands = g_new(Stand, subnet->places->len + 1);
    for (guint i = 0; i < subnet->places->len; i++) {
        guint p = g_array_index(subnet->places, guint, i);
        stands[i] = (Stand){tpn_net_place(self->net, p)->floor, p};
    }
    qsort(stands, subnet->places->len, sizeof *stands, compare_stands);
    guint last = 0;
    for (guint i = 0, leg = 0; i < subnet->places->len; i++) {
        leg = i > 0 && tpn_distance(stands[i].floor, stands[i - 1].floor) == 0 ? leg + 1 : 0;
        legs[stands[i].place] = MIN(leg, MAX_LEGS);
        last = MAX(last, legs[stands[i].place]);
    }
    return last;
}

static TpnPoint find_station(const TpnPlace *place, TpnPoint corner, double scale)
{
    return (TpnPoint){tpn_snap_to_grid((place->floor.x - corner.x) * scale),
                      tpn_snap_to_grid((place->floor.y - corner.y) * scale)};
}

/* Later legs lie further out, so that every wire stays between two neighbouring stations. */
static void place_nodes(const TpnLayout *self, const TpnSubnet *subnet, guint *legs,
                        TpnPoint corner, double unit)
{
    g_autoptr(TpnObstacles) obstacles =
        tpn_obstacles_new(subnet->places->len + subnet->transitions->len);
    double pitch = choose_pitch(self, subnet) + 4 * LEG_SPACING * number_legs(self, subnet, legs);
    for (guint i = 0; i < subnet->places->len; i++) {
        guint p = g_array_index(subnet->places, guint, i);
        double aside = ASIDE + LEG_SPACING * legs[p];
        settle(self, obstacles, p,
               tpn_point_add(find_station(tpn_net_place(self->net, p), corner, pitch / unit),
                             (TpnPoint){-aside, -aside}));
    }
    const TpnPlace *places = tpn_net_place(self->net, 0);
    for (guint i = 0; i < subnet->transitions->len; i++) {
        guint t = g_array_index(subnet->transitions, guint, i);
        Move move = find_ends(self, t);
        TpnPoint wanted = {0};
        if (move.from != NULL && move.to != NULL) {
            TpnPoint from = find_station(move.from, corner, pitch / unit);
            TpnPoint to = find_station(move.to, corner, pitch / unit);
            guint leg = MAX(legs[move.from - places], legs[move.to - places]);
            TpnPoint middle = tpn_point_mix(from, to, 0.5);
            /* Opposite moves keep to their right. */
            TpnPoint right = {middle.x + from.y - to.y, middle.y + to.x - from.x};
            wanted = tpn_distance(from, to) > 0
                         ? tpn_point_towards(middle, right, ASIDE + LEG_SPACING * leg)
                         : tpn_point_add(move.from->node.position, (TpnPoint){ASIDE, -3 * ASIDE});
        }
        settle(self, obstacles, self->net->places->len + t, wanted);
    }
}

gboolean tpn_lay_out_on_floor(const TpnLayout *self, const TpnSubnet *subnet, guint *legs)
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

    place_nodes(
        self, subnet, legs, (TpnPoint){extent.left, extent.top},
        MAX(shortest, MAX(extent.right - extent.left, extent.bottom - extent.top) / MAX_PITCHES));
    return TRUE;
}

/* Where the first vehicle that uses it stands while it holds it. */
static TpnPoint find_holder(const TpnLayout *self, guint resource)
{
    const TpnLink *use = tpn_incidence_of_place(self->incidence, resource).begin;
    TpnPoint at = tpn_net_transition(self->net, use->transition)->node.position;
    TpnLinks links = tpn_incidence_of_transition(self->incidence, use->transition);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (self->decomposition->place_owners[link->place] != TPN_SHARED &&
            (use->takes > 0 ? link->gives : link->takes) > 0)
            at = tpn_net_place(self->net, link->place)->node.position;
    return at;
}

/* A few stand in one row, so that the arcs of one never run through another. More stand like the
 * floor. */
void tpn_lay_out_floor_resources(const TpnLayout *self)
{
    const GArray *resources = self->decomposition->resources;
    g_autoptr(TpnObstacles) obstacles = tpn_obstacles_new(resources->len);
    g_auto(TpnHeap) from_left = {0};
    for (guint r = 0; r < resources->len; r++) {
        guint place = g_array_index(resources, guint, r);
        const TpnNode *node = tpn_net_node(self->net, place);
        if (node->placed)
            tpn_obstacles_add_box(obstacles,
                                  tpn_box_move(tpn_layout_room(self, place), node->position),
                                  TPN_TAKEN_BY_BODY, place);
        else
            tpn_heap_push(&from_left, (gint64)find_holder(self, place).x, place);
    }
    gboolean is_row = resources->len <= TPN_MAX_STATIONS_IN_ROW;
    double edge = -INFINITY;
    while (from_left.length > 0) {
        guint place = (guint)tpn_heap_pop(&from_left).value;
        TpnBox room = tpn_layout_room(self, place);
        TpnPoint holder = find_holder(self, place);
        tpn_layout_settle(self, obstacles, place, room,
                          is_row ? (TpnPoint){MAX(holder.x, edge - room.left + 10), 0}
                                 : (TpnPoint){holder.x + 90, holder.y / 3});
        edge = tpn_net_node(self->net, place)->position.x + room.right;
    }
}
