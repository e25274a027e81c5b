#include "tpn-wires.h"

#include "tpn-occupancy.h"

/* Above this, nobody follows single arcs, and the search for detours would delay opening. */
#define MAX_ROUTED_WIRES 100000
#define BRANCH_RISE 31.0
#define BRANCH_SPACING 3.0
#define BRANCH_LEVELS 6
#define BOW_STEP 26.0
#define MAX_BOW_STEPS 4

static const TpnGlyph *glyph_at(const TpnScene *scene, guint index)
{
    return tpn_glyph_at(scene->glyphs, index);
}

/* The glyph that is seen at the wire's place. */
static guint place_in(const TpnScene *scene, const TpnWire *wire, TpnNetView view)
{
    return view == TPN_VIEW_WHOLE ? glyph_at(scene, wire->place)->element : wire->place;
}

static gboolean is_blocked(const TpnScene *scene, const TpnOccupancy *occupancy,
                           const TpnWire *wire, TpnNetView view)
{
    guint place = place_in(scene, wire, view);
    TpnPoint from = glyph_at(scene, place)->at[view];
    for (int corner = 0; corner < 2 && wire->has_detour[view]; corner++) {
        if (tpn_occupancy_blocks(occupancy, from, wire->detour[view][corner], place,
                                 wire->transition))
            return TRUE;
        from = wire->detour[view][corner];
    }
    return tpn_occupancy_blocks(occupancy, from, glyph_at(scene, wire->transition)->at[view], place,
                                wire->transition);
}

/* Down the resource's own trunk, across above the lane, and into the transition. */
static void route_by_trunk(const TpnScene *scene, TpnWire *wire, guint level)
{
    TpnPoint from = glyph_at(scene, wire->place)->at[TPN_VIEW_WHOLE];
    TpnPoint to = glyph_at(scene, wire->transition)->at[TPN_VIEW_WHOLE];
    double y = to.y - BRANCH_RISE - BRANCH_SPACING * (level % BRANCH_LEVELS);
    wire->has_detour[TPN_VIEW_WHOLE] = from.y < y;
    wire->detour[TPN_VIEW_WHOLE][0] = (TpnPoint){from.x, y};
    wire->detour[TPN_VIEW_WHOLE][1] = (TpnPoint){to.x, y};
}

static void route_by_bow(const TpnScene *scene, const TpnOccupancy *occupancy, TpnWire *wire,
                         TpnNetView view)
{
    TpnPoint from = glyph_at(scene, wire->place)->at[view];
    TpnPoint to = glyph_at(scene, wire->transition)->at[view];
    double length = tpn_distance(from, to);
    double lead = MIN(length / 3, 1.5 * BOW_STEP);
    wire->has_detour[view] = TRUE;
    for (int attempt = 2; attempt <= 2 * MAX_BOW_STEPS + 1; attempt++) {
        int steps = (attempt / 2) * ((attempt % 2 == 0) == (to.x >= from.x) ? 1 : -1);
        TpnPoint aside = {(to.y - from.y) / length * steps * BOW_STEP,
                          (from.x - to.x) / length * steps * BOW_STEP};
        TpnPoint first = tpn_point_towards(from, to, lead);
        TpnPoint second = tpn_point_towards(to, from, lead);
        wire->detour[view][0] = (TpnPoint){first.x + aside.x, first.y + aside.y};
        wire->detour[view][1] = (TpnPoint){second.x + aside.x, second.y + aside.y};
        if (!is_blocked(scene, occupancy, wire, view))
            return;
    }
    wire->has_detour[view] = FALSE;
}

static TpnOccupancy *survey(const TpnScene *scene, TpnNetView view)
{
    TpnOccupancy *occupancy = tpn_occupancy_new();
    for (guint g = 0; g < scene->glyphs->len; g++) {
        const TpnGlyph *glyph = glyph_at(scene, g);
        if (tpn_glyph_opacity(glyph, view) > 0) {
            tpn_occupancy_add(occupancy,
                              tpn_box_move(tpn_box_grow(tpn_glyph_body(glyph), 2), glyph->at[view]),
                              g);
            tpn_occupancy_add(
                occupancy,
                tpn_box_move(tpn_box_grow(tpn_glyph_label_box(glyph), -3), glyph->at[view]), g);
        }
    }
    return occupancy;
}

void tpn_route_wires(TpnScene *scene, TpnNetView view)
{
    if (scene->wires->len > MAX_ROUTED_WIRES)
        return;
    g_autoptr(TpnOccupancy) occupancy = survey(scene, view);
    /* By place, plus one. If one arc of a resource needs the trunk, all take it. */
    g_autofree guint *trunks = g_new0(guint, scene->net->places->len + 1);
    guint n_trunks = 0;
    for (guint w = 0; w < scene->wires->len; w++) {
        TpnWire *wire = tpn_scene_wire(scene, w);
        const TpnGlyph *place = glyph_at(scene, place_in(scene, wire, view));
        if (place->kind == TPN_GLYPH_RESOURCE && scene->whole_has_lanes) {
            if (trunks[place->element] == 0 && is_blocked(scene, occupancy, wire, view))
                trunks[place->element] = ++n_trunks;
        } else if (is_blocked(scene, occupancy, wire, view)) {
            route_by_bow(scene, occupancy, wire, view);
        }
    }
    for (guint w = 0; w < scene->wires->len && n_trunks > 0; w++) {
        TpnWire *wire = tpn_scene_wire(scene, w);
        guint trunk = trunks[glyph_at(scene, wire->place)->element];
        if (trunk > 0)
            route_by_trunk(scene, wire, trunk - 1);
    }
}

/* Where a line from the glyph's centre leaves it. */
static TpnPoint find_rim(const TpnGlyph *glyph, TpnPoint centre, TpnPoint towards)
{
    const double gap = 1.5;
    if (glyph->kind != TPN_GLYPH_TRANSITION)
        return tpn_point_towards(centre, towards, glyph->half_width + gap);
    double reach = MAX(fabs(towards.x - centre.x) / (glyph->half_width + gap),
                       fabs(towards.y - centre.y) / (glyph->half_height + gap));
    return reach > 0 ? tpn_point_mix(centre, towards, 1 / reach) : centre;
}

/* The file's bends move with their entity; those on the way to a resource straighten out. */
static void add_bends(const TpnScene *scene, const TpnWire *wire, double split, GArray *points)
{
    const TpnGlyph *place = glyph_at(scene, wire->place);
    const TpnGlyph *transition = glyph_at(scene, wire->transition);
    guint count = wire->bends->len;
    for (guint b = 0; b < count; b++) {
        TpnPoint whole =
            g_array_index(wire->bends, TpnPoint, wire->bends_start_at_place ? b : count - 1 - b);
        TpnPoint apart = {whole.x, whole.y + transition->at[TPN_VIEW_SUBNETS].y -
                                       transition->at[TPN_VIEW_WHOLE].y};
        if (place->kind == TPN_GLYPH_DUPLICATE)
            apart =
                tpn_point_mix(place->at[TPN_VIEW_SUBNETS], transition->at[TPN_VIEW_SUBNETS], 0.5);
        TpnPoint bend = tpn_point_mix(whole, apart, split);
        g_array_append_val(points, bend);
    }
}

static void add_detour(const TpnScene *scene, const TpnWire *wire, double split, GArray *points)
{
    for (int corner = 0; corner < 2; corner++) {
        TpnPoint at[2];
        for (TpnNetView view = TPN_VIEW_WHOLE; view <= TPN_VIEW_SUBNETS; view++)
            at[view] = wire->has_detour[view]
                           ? wire->detour[view][corner]
                           : tpn_point_mix(glyph_at(scene, wire->place)->at[view],
                                           glyph_at(scene, wire->transition)->at[view], 0.5);
        TpnPoint point = tpn_point_mix(at[TPN_VIEW_WHOLE], at[TPN_VIEW_SUBNETS], split);
        g_array_append_val(points, point);
    }
}

void tpn_trace_wire(const TpnScene *scene, const TpnWire *wire, double split, GArray *points)
{
    const TpnGlyph *place = glyph_at(scene, wire->place);
    const TpnGlyph *transition = glyph_at(scene, wire->transition);
    TpnPoint from = tpn_glyph_position(place, split);
    TpnPoint to = tpn_glyph_position(transition, split);
    g_array_append_vals(g_array_set_size(points, 0), &from, 1);
    if (wire->bends != NULL)
        add_bends(scene, wire, split, points);
    else if ((wire->has_detour[TPN_VIEW_WHOLE] && split < 1) ||
             (wire->has_detour[TPN_VIEW_SUBNETS] && split > 0))
        add_detour(scene, wire, split, points);
    g_array_append_val(points, to);

    TpnPoint *all = (TpnPoint *)points->data;
    guint last = points->len - 1;
    TpnPoint start = find_rim(split > 0 ? place : glyph_at(scene, place->element), from, all[1]);
    all[last] = find_rim(transition, to, all[last - 1]);
    all[0] = start;
}

TpnPoint tpn_point_along(const GArray *points, double share)
{
    const TpnPoint *all = (const TpnPoint *)points->data;
    double remaining = 0;
    for (guint i = 1; i < points->len; i++)
        remaining += share * tpn_distance(all[i - 1], all[i]);
    for (guint i = 1; i < points->len; i++) {
        if (remaining <= tpn_distance(all[i - 1], all[i]))
            return tpn_point_towards(all[i - 1], all[i], remaining);
        remaining -= tpn_distance(all[i - 1], all[i]);
    }
    return all[points->len - 1];
}
