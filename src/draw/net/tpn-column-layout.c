#include "tpn-heap.h"
#include "tpn-layout-private.h"

#define ROW_HEIGHT 80.0
/* With room for a duplicate above each transition. */
#define SHARING_ROW_HEIGHT 120.0
#define MIN_HALF_WIDTH 18.0
#define HALF_GUTTER 7.0
#define TRUNK_CLEARANCE 28.0
#define MIN_PITCH 60.0
#define TWO_WEIGHTS_PITCH 90.0
#define MAX_FAN_WIDTH 260.0

typedef struct {
    double half_width;
    double fan; /* the distance that its slanted wires need from the column before */
    double x;
} Column;

static Column *column_at(const GArray *columns, guint index)
{
    return &g_array_index(columns, Column, index);
}

static double *measure_rows(const TpnLayout *self)
{
    double *heights = g_new0(double, self->decomposition->subnets->len + 1);
    for (guint node = 0; node < self->n_nodes; node++) {
        const TpnGlyph *glyph = tpn_glyph_at(self->glyphs, node);
        if (glyph->subnet == TPN_NONE)
            continue;
        gboolean shares =
            tpn_decomposition_subnet(self->decomposition, glyph->subnet)->duplicates->len > 0;
        heights[glyph->subnet] =
            MAX(heights[glyph->subnet],
                (shares ? SHARING_ROW_HEIGHT : ROW_HEIGHT) +
                    20 * ceil((glyph->label_height - TPN_LABEL_LINE_HEIGHT) / 20));
    }
    return heights;
}

static void measure_node(const TpnLayout *self, const TpnCellInLane *cells, guint node,
                         double row_height, GArray *columns)
{
    const TpnCellInLane *cell = &cells[node];
    g_array_set_size(columns, MAX(columns->len, cell->column + 1));
    Column *column = column_at(columns, cell->column);
    column->half_width =
        MAX(column->half_width, tpn_glyph_footprint(tpn_glyph_at(self->glyphs, node)).right);
    TpnLinks links = tpn_layout_links(self, node);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        guint other = tpn_layout_across(self, node, link);
        if (cells[other].column == TPN_NONE || cells[other].column + 1 != cell->column)
            continue;
        if (link->takes > 0 && link->gives > 0 && link->takes != link->gives)
            column->fan = MAX(column->fan, TWO_WEIGHTS_PITCH);
        /* Where that is cheap, a wire is flat enough to pass the label of its upper end. */
        double climb = fabs(cells[other].row - cell->row) * row_height;
        const TpnGlyph *upper =
            tpn_glyph_at(self->glyphs, cells[other].row < cell->row ? other : node);
        double flat = climb * (upper->label_width / 2.0 + 5) / (upper->half_height + 1);
        column->fan = MAX(column->fan, flat <= MAX_FAN_WIDTH / 2 ? flat : 0);
        column->fan = MAX(column->fan, MIN(1.1 * climb, MAX_FAN_WIDTH));
    }
}

/* The resources in the order of their users' mean columns, in thousandths. */
static void list_resources(const TpnLayout *self, const TpnCellInLane *cells, TpnHeap *by_column)
{
    const GArray *resources = self->decomposition->resources;
    for (guint r = 0; r < resources->len; r++) {
        guint place = g_array_index(resources, guint, r);
        gint64 sum = 0;
        gint64 count = 0;
        TpnLinks links = tpn_incidence_of_place(self->incidence, place);
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            guint column = cells[self->net->places->len + link->transition].column;
            sum += column != TPN_NONE ? column : 0;
            count += column != TPN_NONE;
        }
        if (count > 0)
            tpn_heap_push(by_column, 1000 * sum / count, place);
    }
}

static double round_up(double x)
{
    return 10 * ceil(x / 10);
}

/* Puts the first resource at `x` or the next free spot, and returns which. */
static double put_resource(const TpnLayout *self, TpnHeap *resources, double x, double *band_edge)
{
    guint place = (guint)tpn_heap_pop(resources).value;
    x = round_up(MAX(x, *band_edge - tpn_layout_room(self, place).left));
    tpn_layout_put(self, place, (TpnPoint){x, 0});
    *band_edge = x + tpn_layout_room(self, place).right;
    return x;
}

/* From left to right: a gutter's resource, then the column after it. Those that find no gutter
 * stand beyond the last column. */
static void spread_columns(const TpnLayout *self, GArray *columns, TpnHeap *resources)
{

    double edge = 0;
    double trunk_edge = 0;
    double band_edge = -INFINITY;
    for (guint c = 0; c < columns->len; c++) {
        Column *column = column_at(columns, c);
        double fan_end = c > 0 ? column[-1].x + column->fan : 0;
        double half_width = MAX(column->half_width, MIN_HALF_WIDTH);
        /* A trunk keeps clear of labels, and of the arrowheads on either side. */
        double clearance = MAX(half_width + HALF_GUTTER, TRUNK_CLEARANCE);
        double x = MAX(edge + half_width + HALF_GUTTER,
                       MAX(fan_end, c > 0 ? column[-1].x + MIN_PITCH : 0));
        if (resources->length > 0) {
            gboolean is_pressed = resources->length > columns->len - c;
            TpnBox room = tpn_layout_room(self, (guint)resources->items[0].value);
            double gutter = round_up(MAX(trunk_edge, x - clearance - 9));
            gboolean fits = band_edge - room.left <= gutter + 2 * HALF_GUTTER;
            if (fits && (is_pressed || resources->items[0].key <= 1000 * (gint64)c + 500))
                x = fmax(x, put_resource(self, resources, gutter, &band_edge) + clearance);
        }
        column->x = round_up(x);
        edge = column->x + half_width;
        trunk_edge = column->x + clearance;
    }
    while (resources->length > 0)
        put_resource(self, resources, trunk_edge + HALF_GUTTER, &band_edge);
}

void tpn_lay_out_in_columns(const TpnLayout *self, const TpnCellInLane *cells)
{
    g_autofree double *heights = measure_rows(self);
    g_autoptr(GArray) columns = g_array_new(FALSE, TRUE, sizeof(Column));
    for (guint node = 0; node < self->n_nodes; node++)
        if (cells[node].column != TPN_NONE)
            measure_node(self, cells, node, heights[tpn_glyph_at(self->glyphs, node)->subnet],
                         columns);
    if (columns->len == 0)
        return;
    g_auto(TpnHeap) resources = {0};
    list_resources(self, cells, &resources);
    spread_columns(self, columns, &resources);
    for (guint node = 0; node < self->n_nodes; node++)
        if (cells[node].column != TPN_NONE)
            tpn_layout_put(
                self, node,
                (TpnPoint){column_at(columns, cells[node].column)->x,
                           cells[node].row * heights[tpn_glyph_at(self->glyphs, node)->subnet]});
}
