#include "tpn-layout.h"

#include "tpn-floor-layout.h"
#include "tpn-glyph.h"
#include "tpn-heap.h"
#include "tpn-layers.h"
#include "tpn-occupancy.h"

#define ROW_HEIGHT 84.0
#define LANE_GAP 40.0
#define GUTTER 20.0
#define MIN_COLUMN_WIDTH 36.0
#define NODE_GAP 6.0
#define BAND_RISE 60.0
#define BAND_HEIGHT 76.0

typedef struct {
    TpnNet *net;
    const TpnIncidence *incidence;
    const TpnDecomposition *decomposition;
    GArray *glyphs;
    guint n_nodes;
    TpnCellInLane *cells;
    GArray *gutters; /* double: the x of the gap before each column, and after the last */
} Layout;

static void put(const Layout *self, guint node, TpnPoint position)
{
    tpn_net_node(self->net, node)->position = (TpnPoint){round(position.x), round(position.y)};
    tpn_net_node(self->net, node)->placed = TRUE;
}

static TpnBox room_for(const Layout *self, guint node)
{
    return tpn_box_grow(tpn_glyph_footprint(tpn_glyph_at(self->glyphs, node)), NODE_GAP);
}

static double gutter_at(const Layout *self, guint index)
{
    return g_array_index(self->gutters, double, index);
}

/* The mean position of the placed nodes that it has arcs with; FALSE if there are none. */
static gboolean find_centre_of_neighbours(const Layout *self, guint node, TpnPoint *centre)
{
    guint n_places = self->net->places->len;
    TpnLinks links = node < n_places
                         ? tpn_incidence_of_place(self->incidence, node)
                         : tpn_incidence_of_transition(self->incidence, node - n_places);
    guint count = 0;
    *centre = (TpnPoint){0};
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        const TpnNode *other =
            tpn_net_node(self->net, node < n_places ? n_places + link->transition : link->place);
        if (other->placed)
            *centre = tpn_point_mix(*centre, other->position, 1.0 / ++count);
    }
    return count > 0;
}

/* All lanes share their columns, so that the gutters between them run clear from top to bottom. */
static void measure_columns(Layout *self)
{
    for (guint node = 0; node < self->n_nodes; node++) {
        guint column = self->cells[node].column;
        if (column == TPN_NONE)
            continue;
        g_array_set_size(self->gutters, MAX(self->gutters->len, column + 2));
        double *width = &g_array_index(self->gutters, double, column + 1);
        *width = MAX(*width, 2 * tpn_glyph_footprint(tpn_glyph_at(self->glyphs, node)).right);
    }
    for (guint g = 1; g < self->gutters->len; g++)
        g_array_index(self->gutters, double, g) =
            gutter_at(self, g - 1) + 2 * ceil(MAX(gutter_at(self, g), MIN_COLUMN_WIDTH) / 2) +
            GUTTER;
}

static void put_in_column(const Layout *self, TpnOccupancy *occupancy, guint node)
{
    const TpnCellInLane *cell = &self->cells[node];
    if (cell->column == TPN_NONE)
        return;
    TpnPoint position = {(gutter_at(self, cell->column) + gutter_at(self, cell->column + 1)) / 2,
                         cell->row * ROW_HEIGHT};
    tpn_occupancy_add(occupancy, tpn_box_move(room_for(self, node), position), node);
    put(self, node, position);
}

static void put_above_users(const Layout *self, TpnOccupancy *occupancy, guint node)
{
    TpnPoint wanted;
    find_centre_of_neighbours(self, node, &wanted);
    wanted.y -= ROW_HEIGHT;
    put(self, node, tpn_occupancy_settle(occupancy, room_for(self, node), wanted, node));
}

/* Returns the lane's bottom. */
static double lay_out_lane(const Layout *self, const TpnSubnet *subnet, double top)
{
    g_autoptr(GArray) nodes = g_array_copy(subnet->transitions);
    for (guint i = 0; i < nodes->len; i++)
        g_array_index(nodes, guint, i) += self->net->places->len;
    g_array_append_vals(nodes, subnet->places->data, subnet->places->len);

    g_autoptr(TpnOccupancy) occupancy = tpn_occupancy_new();
    if (!tpn_lay_out_on_floor(self->net, self->incidence, subnet, self->glyphs, occupancy))
        for (guint i = 0; i < nodes->len; i++)
            put_in_column(self, occupancy, g_array_index(nodes, guint, i));
    TpnBox extent = TPN_BOX_EMPTY;
    for (guint i = 0; i < nodes->len; i++) {
        guint node = g_array_index(nodes, guint, i);
        if (!tpn_net_node(self->net, node)->placed)
            put_above_users(self, occupancy, node);
        extent = tpn_box_union(
            extent, tpn_box_move(room_for(self, node), tpn_net_node(self->net, node)->position));
    }
    for (guint i = 0; i < nodes->len; i++)
        tpn_net_node(self->net, g_array_index(nodes, guint, i))->position.y +=
            round(top - extent.top);
    return nodes->len > 0 ? top + extent.bottom - extent.top + LANE_GAP : top;
}

/* Resources stand over a gutter each, down which their arcs run; loose places come after them. */
static void lay_out_band(const Layout *self)
{
    g_auto(TpnHeap) by_x = {0};
    for (guint p = 0; p < self->net->places->len; p++) {
        TpnPoint centre;
        if (!tpn_net_node(self->net, p)->placed)
            tpn_heap_push(
                &by_x, find_centre_of_neighbours(self, p, &centre) ? (gint64)centre.x : G_MAXINT64,
                p);
    }
    double last_gutter = self->gutters->len > 0 ? gutter_at(self, self->gutters->len - 1) : 0;
    double width = MAX(last_gutter, 2 * BAND_HEIGHT * sqrt((double)by_x.length)) + 4 * BAND_HEIGHT;
    TpnPoint free_from = {-G_MAXDOUBLE, -BAND_RISE};
    guint gutter = 0;
    while (by_x.length > 0) {
        TpnHeapItem item = tpn_heap_pop(&by_x);
        TpnBox room = room_for(self, (guint)item.value);
        if (free_from.x > width) {
            free_from = (TpnPoint){-G_MAXDOUBLE, free_from.y - BAND_HEIGHT};
            gutter = 0;
        }
        double x = MAX(free_from.x - room.left, 0);
        /* Those still to come need room too, so it may stand to the left of its users. */
        double wanted =
            MIN((double)item.key, last_gutter - (double)by_x.length * 3 * MIN_COLUMN_WIDTH);
        while (gutter < self->gutters->len &&
               (gutter_at(self, gutter) < x ||
                (gutter + 1 < self->gutters->len && gutter_at(self, gutter + 1) < wanted)))
            gutter++;
        x = gutter < self->gutters->len ? gutter_at(self, gutter) : x;
        put(self, (guint)item.value, (TpnPoint){x, free_from.y});
        free_from.x = x + room.right;
    }
}

/* Into a drawing that somebody has arranged: beside their neighbours, or else below it all. */
static void fit_in_newcomers(const Layout *self)
{
    g_autoptr(TpnOccupancy) occupancy = tpn_occupancy_new();
    TpnBox extent = TPN_BOX_EMPTY;
    g_auto(TpnHeap) by_column = {0};
    for (guint node = 0; node < self->n_nodes; node++) {
        TpnBox room = tpn_box_move(room_for(self, node), tpn_net_node(self->net, node)->position);
        if (tpn_net_node(self->net, node)->placed) {
            tpn_occupancy_add(occupancy, room, node);
            extent = tpn_box_union(extent, room);
        } else {
            tpn_heap_push(&by_column, self->cells[node].column, node);
        }
    }
    while (by_column.length > 0) {
        guint node = (guint)tpn_heap_pop(&by_column).value;
        TpnPoint wanted;
        if (find_centre_of_neighbours(self, node, &wanted))
            wanted.x += ROW_HEIGHT;
        else
            wanted = (TpnPoint){extent.left + MIN_COLUMN_WIDTH, extent.bottom + ROW_HEIGHT};
        put(self, node, tpn_occupancy_settle(occupancy, room_for(self, node), wanted, node));
        extent = tpn_box_union(
            extent, tpn_box_move(room_for(self, node), tpn_net_node(self->net, node)->position));
    }
}

void tpn_lay_out(TpnNet *net, const TpnIncidence *incidence, const TpnDecomposition *decomposition)
{
    Layout layout = {net, incidence, decomposition,
                     .n_nodes = net->places->len + net->transitions->len};
    guint n_placed = 0;
    for (guint node = 0; node < layout.n_nodes; node++)
        n_placed += tpn_net_node(layout.net, node)->placed;
    if (n_placed == layout.n_nodes)
        return;

    g_autoptr(GArray) glyphs = tpn_glyphs_new(net, incidence, decomposition);
    g_autoptr(GArray) gutters = g_array_new(FALSE, TRUE, sizeof(double));
    g_autofree TpnCellInLane *cells = tpn_assign_layers(net, incidence, decomposition);
    layout.glyphs = glyphs;
    layout.gutters = gutters;
    layout.cells = cells;
    if (n_placed > 0) {
        fit_in_newcomers(&layout);
    } else {
        measure_columns(&layout);
        double top = 0;
        for (guint s = 0; s < decomposition->subnets->len; s++)
            top = lay_out_lane(&layout, tpn_decomposition_subnet(decomposition, s), top);
        lay_out_band(&layout);
    }
    /* A file with a coordinate past the limit would not open again. */
    const double limit = (double)TPN_MAX_NUMBER;
    for (guint node = 0; node < layout.n_nodes; node++) {
        TpnPoint *position = &tpn_net_node(layout.net, node)->position;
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
