#include "tpn-layout.h"

#include "tpn-detect.h"
#include "tpn-heap.h"
#include "tpn-layout-private.h"
#include "tpn-scene-private.h"

#define LANE_GAP 36.0
#define MAX_BRANCH_LEVELS 22

#define STEP 80.0

gboolean tpn_layout_find_centre(const TpnLayout *self, guint node, TpnPoint *centre)
{
    guint count = 0;
    TpnPoint sum = {0};
    TpnLinks links = tpn_layout_links(self, node);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        const TpnNode *other = tpn_net_node(self->net, tpn_layout_across(self, node, link));
        sum = other->placed ? tpn_point_add(sum, other->position) : sum;
        count += other->placed;
    }
    *centre = (TpnPoint){sum.x / MAX(count, 1), sum.y / MAX(count, 1)};
    return count > 0;
}

static TpnBox room_at(const TpnLayout *self, guint node)
{
    return tpn_box_move(tpn_layout_room(self, node), tpn_net_node(self->net, node)->position);
}

static void list_nodes(const TpnLayout *self, const TpnSubnet *subnet, GArray *nodes)
{
    g_array_set_size(nodes, subnet->transitions->len);
    for (guint i = 0; i < nodes->len; i++)
        g_array_index(nodes, guint, i) =
            self->net->places->len + g_array_index(subnet->transitions, guint, i);
    g_array_append_vals(nodes, subnet->places->data, subnet->places->len);
}

/* A machine that only this entity uses stands above its users, beside their duplicates. */
static void place_own_machines(const TpnLayout *self, const TpnSubnet *subnet, const GArray *nodes)
{
    g_autoptr(TpnObstacles) obstacles = NULL;
    for (guint i = 0; i < subnet->places->len; i++) {
        guint place = g_array_index(subnet->places, guint, i);
        if (tpn_net_node(self->net, place)->placed)
            continue;
        for (guint n = 0, is_new = obstacles == NULL; is_new && n < nodes->len; n++) {
            guint node = g_array_index(nodes, guint, n);
            obstacles = obstacles != NULL ? obstacles : tpn_obstacles_new(nodes->len);
            if (tpn_net_node(self->net, node)->placed)
                tpn_obstacles_add_box(obstacles, room_at(self, node), TPN_TAKEN_BY_BODY, node);
        }
        TpnBox users = TPN_BOX_EMPTY;
        gboolean shares = FALSE;
        TpnLinks links = tpn_incidence_of_place(self->incidence, place);
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            users = tpn_box_union(
                users, tpn_box_around(
                           tpn_net_transition(self->net, link->transition)->node.position, 0, 0));
            TpnLinks others = tpn_incidence_of_transition(self->incidence, link->transition);
            for (const TpnLink *other = others.begin; other < MIN(others.end, others.begin + 16);
                 other++)
                shares |= self->decomposition->place_owners[other->place] == TPN_SHARED;
        }
        gboolean is_spread = users.right - users.left > 2 * STEP || users.bottom > users.top;
        tpn_layout_settle(self, obstacles, place, tpn_layout_room(self, place),
                          (TpnPoint){tpn_box_centre(users).x - (shares || is_spread ? 40 : 0),
                                     users.top - (is_spread ? 1.25 * STEP : 0.75 * STEP)});
    }
}

/* How many branches of resources run side by side above the lane's first row. */
static guint count_branch_levels(const TpnLayout *self, const TpnSubnet *subnet, double top)
{
    g_auto(TpnHeap) ends = {0};
    for (guint i = 0; i < subnet->transitions->len; i++) {
        guint t = g_array_index(subnet->transitions, guint, i);
        TpnPoint at = tpn_net_transition(self->net, t)->node.position;
        TpnLinks links = tpn_incidence_of_transition(self->incidence, t);
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            if (self->decomposition->place_owners[link->place] != TPN_SHARED)
                continue;
            double x = tpn_net_place(self->net, link->place)->node.position.x;
            if (at.y > top + STEP && fabs(x - at.x) < TPN_LOW_BRANCH_REACH)
                continue;
            tpn_heap_push(&ends, (gint64)MIN(x, at.x) - 5, 1);
            tpn_heap_push(&ends, (gint64)MAX(x, at.x) + 5, -1);
        }
    }
    gint64 most = 0;
    for (gint64 open = 0; ends.length > 0;) {
        open += tpn_heap_pop(&ends).value;
        most = MAX(most, open);
    }
    return (guint)MIN(most + most / 8, MAX_BRANCH_LEVELS);
}

static void stack_lanes(const TpnLayout *self, const guint8 *is_floor)
{
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(guint));
    double bottom = 0;
    for (guint s = 0; s < self->decomposition->subnets->len; s++) {
        const TpnSubnet *subnet = tpn_decomposition_subnet(self->decomposition, s);
        list_nodes(self, subnet, nodes);
        place_own_machines(self, subnet, nodes);
        TpnBox extent = TPN_BOX_EMPTY;
        for (guint i = 0; i < nodes->len; i++)
            extent = tpn_box_union(extent, room_at(self, g_array_index(nodes, guint, i)));
        if (nodes->len == 0)
            continue;
        double channel =
            is_floor[s] ? 40 : TPN_BRANCH_SPACING * count_branch_levels(self, subnet, extent.top);
        double shift = 10 * ceil((bottom + LANE_GAP + MAX(channel - 15, 0) - extent.top) / 10);
        for (guint i = 0; i < nodes->len; i++)
            tpn_net_node(self->net, g_array_index(nodes, guint, i))->position.y += shift;
        bottom = extent.bottom + shift;
    }
}

/* Places without arcs fill rows above the resources. */
static void lift_band(const TpnLayout *self, const GArray *band)
{
    TpnBox extent = {0, 0, 0, 0};
    for (guint i = 0; i < band->len; i++)
        extent = tpn_box_union(extent, room_at(self, g_array_index(band, guint, i)));
    double shift = band->len > 0 ? -10 * ceil(extent.bottom / 10) : 0;
    for (guint i = 0; i < band->len; i++)
        tpn_net_node(self->net, g_array_index(band, guint, i))->position.y += shift;
    guint n_loose = 0;
    for (guint p = 0; p < self->net->places->len; p++)
        n_loose += !tpn_net_node(self->net, p)->placed;
    double width = MAX(extent.right, STEP * (4 + 1.5 * sqrt(n_loose)));
    TpnPoint free_from = {0, extent.top + shift};
    double top = free_from.y;
    for (guint p = 0; p < self->net->places->len; p++) {
        if (tpn_net_node(self->net, p)->placed)
            continue;
        TpnBox room = tpn_box_grow(tpn_layout_room(self, p), 5);
        free_from = free_from.x > width ? (TpnPoint){0, top} : free_from;
        tpn_layout_put(self, p, (TpnPoint){free_from.x - room.left, free_from.y - room.bottom});
        free_from.x += room.right - room.left;
        top = MIN(top, free_from.y - room.bottom + room.top);
    }
}

static void lay_out_afresh(const TpnLayout *self)
{
    guint n_subnets = self->decomposition->subnets->len;
    g_autofree guint *legs = g_new0(guint, self->net->places->len + 1);
    g_autofree guint8 *is_floor = g_new0(guint8, n_subnets + 1);
    for (guint s = 0; s < n_subnets; s++)
        is_floor[s] =
            tpn_lay_out_on_floor(self, tpn_decomposition_subnet(self->decomposition, s), legs);
    g_autofree TpnCellInLane *cells =
        tpn_assign_layers(self->net, self->incidence, self->decomposition, is_floor);
    tpn_lay_out_in_columns(self, cells);
    tpn_lay_out_floor_resources(self);
    stack_lanes(self, is_floor);
    lift_band(self, self->decomposition->resources);
}

/* After what feeds it, or else before what it feeds; a machine goes above its users. */
static gboolean find_spot_by_neighbours(const TpnLayout *self, guint node, TpnPoint *spot)
{
    gboolean is_place = node < self->net->places->len;
    const TpnGlyph *glyph = tpn_glyph_at(self->glyphs, node);
    gboolean is_found = FALSE;
    TpnLinks links = tpn_layout_links(self, node);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        guint other = tpn_layout_across(self, node, link);
        const TpnGlyph *neighbour = tpn_glyph_at(self->glyphs, other);
        if (!tpn_net_node(self->net, other)->placed || glyph->usual_side == TPN_SIDE_ABOVE ||
            neighbour->usual_side == TPN_SIDE_ABOVE)
            continue;
        double step =
            MAX(STEP, tpn_layout_room(self, node).right + tpn_layout_room(self, other).right + 10);
        gboolean feeds = is_place ? link->gives > 0 : link->takes > 0 || link->gives == 0;
        *spot = tpn_point_add(tpn_net_node(self->net, other)->position,
                              (TpnPoint){feeds ? step : -step, 0});
        if (feeds)
            return TRUE;
        is_found = TRUE;
    }
    if (is_found || glyph->usual_side != TPN_SIDE_ABOVE ||
        !tpn_layout_find_centre(self, node, spot))
        return is_found;
    spot->y -= STEP;
    return TRUE;
}

/* Into a drawing that somebody has arranged: beside their neighbours, or else below it all. */
static void fit_in_newcomers(const TpnLayout *self)
{
    g_autofree TpnCellInLane *cells =
        tpn_assign_layers(self->net, self->incidence, self->decomposition, NULL);
    g_autoptr(TpnObstacles) obstacles = tpn_obstacles_new(self->n_nodes);
    TpnBox extent = TPN_BOX_EMPTY;
    g_auto(TpnHeap) waiting = {0};
    for (guint node = 0; node < self->n_nodes; node++) {
        guint subnet = MIN(tpn_glyph_at(self->glyphs, node)->subnet, TPN_MAX_NODES + 1);
        if (!tpn_net_node(self->net, node)->placed) {
            tpn_heap_push(&waiting, (gint64)subnet << 32 | cells[node].column, node);
            continue;
        }
        tpn_obstacles_add_box(obstacles, room_at(self, node), TPN_TAKEN_BY_BODY, node);
        extent = tpn_box_union(extent, room_at(self, node));
    }
    double left = extent.left;
    while (waiting.length > 0) {
        guint node = (guint)tpn_heap_pop(&waiting).value;
        TpnPoint wanted;
        if (!find_spot_by_neighbours(self, node, &wanted))
            wanted = (TpnPoint){left + 20, extent.bottom + STEP};
        tpn_layout_settle(self, obstacles, node, tpn_layout_room(self, node), wanted);
        extent = tpn_box_union(extent, room_at(self, node));
    }
}

static void lay_out_subnets(TpnNet *net, const TpnIncidence *incidence,
                            const TpnDecomposition *decomposition, gboolean afresh)
{
    g_autoptr(TpnResources) resources = tpn_resources_new(net, incidence);
    g_autoptr(GArray) glyphs = tpn_glyphs_new(net, resources, decomposition);
    TpnLayout layout = {net, incidence, decomposition, glyphs,
                        net->places->len + net->transitions->len};
    if (afresh)
        lay_out_afresh(&layout);
    else
        fit_in_newcomers(&layout);
}

/* A plant without entities is laid out by those that it would have, as they keep its jobs apart. */
static gboolean lay_out_by_detected_entities(TpnNet *net, const TpnIncidence *incidence)
{
    g_autoptr(TpnNet) copy = tpn_net_copy(net);
    guint count = tpn_detect_entities(copy);
    if (count < 2)
        return FALSE;
    /* Labels must not be measured without an entity's id, which they will show. */
    for (guint t = 0; t < copy->transitions->len; t++)
        tpn_net_transition(copy, t)->entity += count;
    for (guint number = 0; copy->entities->len < 2 * count; number++) {
        g_autofree char *id = g_strdup_printf("\n%u", number);
        tpn_net_add_entity(copy, id);
    }
    g_autoptr(TpnDecomposition) decomposition = tpn_decomposition_new(copy, incidence);
    lay_out_subnets(copy, incidence, decomposition, TRUE);
    for (guint node = 0; node < net->places->len + net->transitions->len; node++) {
        tpn_net_node(net, node)->position = tpn_net_node(copy, node)->position;
        tpn_net_node(net, node)->placed = TRUE;
    }
    return TRUE;
}

void tpn_lay_out(TpnNet *net, const TpnIncidence *incidence, const TpnDecomposition *decomposition)
{
    guint n_nodes = net->places->len + net->transitions->len;
    guint n_placed = 0;
    for (guint node = 0; node < n_nodes; node++)
        n_placed += tpn_net_node(net, node)->placed;
    if (n_placed == n_nodes)
        return;
    if (n_placed > 0 || net->entities->len > 0 || !lay_out_by_detected_entities(net, incidence))
        lay_out_subnets(net, incidence, decomposition, n_placed == 0);
    /* A file with a coordinate past the limit would not open again. */
    const double limit = (double)TPN_MAX_NUMBER;
    for (guint node = 0; node < n_nodes; node++) {
        TpnPoint *position = &tpn_net_node(net, node)->position;
        *position =
            (TpnPoint){CLAMP(position->x, -limit, limit), CLAMP(position->y, -limit, limit)};
    }
}

void tpn_tidy_up(TpnNet *net, const TpnIncidence *incidence, const TpnDecomposition *decomposition)
{
    for (guint node = 0; node < net->places->len + net->transitions->len; node++)
        tpn_net_node(net, node)->placed = FALSE;
    for (guint a = 0; a < net->arcs->len; a++) {
        g_clear_pointer(&tpn_net_arc(net, a)->bends, g_array_unref);
        tpn_net_arc(net, a)->has_duplicate = FALSE;
    }
    tpn_lay_out(net, incidence, decomposition);
}
