#include "tpn-wire-bundles.h"

#include "tpn-scene-private.h"
#include "tpn-wires.h"

/* A line's x is chosen among so many columns round its station. */
#define N_COLUMNS 301
#define COLUMN_WIDTH 2.0
#define CLEARANCE 5.0
#define LINE_SPACING 9.0
/* From the lowest resource to the first level at which a line goes across to its gap. */
#define FIRST_LEVEL 18.0
#define LEVEL_SPACING 6.0

/* For each thing that a line would run through, against its distance from the station. */
enum {
    COST_OF_LABEL = 400,
    COST_OF_BODY = 4000,
    COST_OF_LINE = 4000000,
};

typedef struct {
    guint resource;
    double stalk; /* the resource's x */
    double level;
    double x;
    double bottom;
} Line;

typedef struct {
    double left;
    double costs[N_COLUMNS];
} Columns;

static TpnPoint position_of(const TpnScene *scene, guint glyph)
{
    return tpn_scene_glyph(scene, glyph)->at[TPN_VIEW_WHOLE];
}

static gboolean is_resource(const TpnScene *scene, guint place)
{
    return tpn_scene_glyph(scene, place)->kind == TPN_GLYPH_RESOURCE;
}

/* Towards where Subnets has the duplicate, since the layout leaves its wires free. */
static TpnPoint find_junction(const TpnScene *scene, guint duplicate)
{
    TpnPoint station = position_of(scene, tpn_scene_find_station(scene, duplicate));
    TpnBox lane = scene->lanes[tpn_scene_glyph(scene, duplicate)->lane].box[TPN_VIEW_WHOLE];
    return (TpnPoint){station.x + 2 * TPN_STATION_SPREAD,
                      MIN(station.y + TPN_STATION_SPREAD, lane.bottom - 4 * CLEARANCE)};
}

static void charge(Columns *columns, double left, double right, double cost)
{
    double first = MAX(0, ceil((left - columns->left) / COLUMN_WIDTH));
    double end = MIN(N_COLUMNS, floor((right - columns->left) / COLUMN_WIDTH) + 1);
    for (int c = (int)MIN(first, N_COLUMNS); c < end; c++)
        columns->costs[c] += cost;
}

static void charge_glyphs(const TpnZone *zone, Columns *columns, double bottom)
{
    for (guint i = 0; i < zone->glyphs->len; i++) {
        const TpnGlyph *glyph = tpn_scene_glyph(zone->scene, g_array_index(zone->glyphs, guint, i));
        TpnPoint at = glyph->at[TPN_VIEW_WHOLE];
        TpnBox body = tpn_box_move(tpn_glyph_body(glyph), at);
        TpnBox label = tpn_box_move(tpn_glyph_label_box(glyph, glyph->sides[TPN_VIEW_WHOLE]), at);
        if (glyph->lane == TPN_NONE || MIN(body.top, label.top) > bottom)
            continue;
        charge(columns, body.left - 2 * CLEARANCE, body.right + 2 * CLEARANCE, COST_OF_BODY);
        charge(columns, label.left - CLEARANCE, label.right + CLEARANCE, COST_OF_LABEL);
    }
}

static void choose_gap(const TpnZone *zone, Line *lines, guint count, Line *own)
{
    const TpnScene *scene = zone->scene;
    guint first = tpn_scene_glyph(scene, own->resource)->next_twin;
    for (guint twin = first; twin != TPN_NONE; twin = tpn_scene_glyph(scene, twin)->next_twin)
        own->bottom = MAX(own->bottom, find_junction(scene, twin).y);
    const int middle = N_COLUMNS / 2;
    Columns columns = {find_junction(scene, first).x - middle * COLUMN_WIDTH};
    charge_glyphs(zone, &columns, own->bottom);
    charge(&columns, -INFINITY, zone->bounds.left, COST_OF_LINE);
    charge(&columns, zone->bounds.right - 4 * CLEARANCE, INFINITY, COST_OF_LINE);
    for (const Line *other = lines; other < lines + count; other++) {
        if (other < own)
            charge(&columns, other->x - LINE_SPACING, other->x + LINE_SPACING, COST_OF_LINE);
        if (other != own)
            charge(&columns, other->stalk - LINE_SPACING, other->stalk + LINE_SPACING,
                   COST_OF_LINE);
    }
    double least = INFINITY;
    for (int c = 0; c < N_COLUMNS; c++) {
        double cost = columns.costs[c] + COLUMN_WIDTH * ABS(c - middle);
        own->x = cost < least ? columns.left + c * COLUMN_WIDTH : own->x;
        least = MIN(least, cost);
    }
}

static TpnBox stretch_across(const Line *line)
{
    return tpn_box_between((TpnPoint){line->stalk, line->level}, (TpnPoint){line->x, line->level});
}

static gboolean runs_along_another(const Line *lines, const Line *own)
{
    for (const Line *other = lines; other < own; other++)
        if (tpn_boxes_meet(tpn_box_grow(stretch_across(own), LEVEL_SPACING - 1),
                           stretch_across(other)))
            return TRUE;
    return FALSE;
}

static void lead_wires(const TpnZone *zone, const Line *line, guint duplicate)
{
    TpnScene *scene = zone->scene;
    GArray *corners = scene->corners[TPN_VIEW_WHOLE];
    const TpnPoint way[TPN_JUNCTION] = {{line->stalk, line->level},
                                        {line->x, line->level},
                                        {line->x, find_junction(scene, duplicate).y}};
    TpnIndices wires = tpn_scene_wires_of_place(scene, duplicate);
    for (const guint *w = wires.begin; w < wires.end; w++) {
        TpnWire *wire = tpn_scene_wire(scene, *w);
        g_array_append_vals(zone->wires, w, 1);
        if (tpn_wire_bent_arc(scene, wire, TPN_VIEW_WHOLE) == TPN_NONE)
            wire->courses[TPN_VIEW_WHOLE] =
                (TpnCourse){corners->len, TPN_JUNCTION, TPN_COURSE_BUNDLE};
    }
    g_array_append_vals(corners, way, TPN_JUNCTION);
}

GArray *tpn_zone_lay_bundles(const TpnZone *zone)
{
    const TpnScene *scene = zone->scene;
    double top = tpn_scene_bottom_of_resources(scene) + FIRST_LEVEL;
    Line lines[TPN_MAX_STATIONS_IN_ROW];
    guint count = 0;
    for (guint p = 0; p < scene->net->places->len; p++)
        if (is_resource(scene, p))
            lines[count++] = (Line){p, position_of(scene, p).x, top, .bottom = top};
    GArray *stretches = g_array_new(FALSE, FALSE, sizeof(TpnBox));
    for (Line *line = lines; line < lines + count; line++) {
        choose_gap(zone, lines, count, line);
        while (runs_along_another(lines, line))
            line->level += LEVEL_SPACING;
        for (guint twin = tpn_scene_glyph(scene, line->resource)->next_twin; twin != TPN_NONE;
             twin = tpn_scene_glyph(scene, twin)->next_twin)
            lead_wires(zone, line, twin);
        const TpnBox own[] = {
            {line->stalk, position_of(scene, line->resource).y, line->stalk, line->level},
            stretch_across(line),
            {line->x, line->level, line->x, line->bottom}};
        g_array_append_vals(stretches, own, G_N_ELEMENTS(own));
    }
    return stretches;
}
