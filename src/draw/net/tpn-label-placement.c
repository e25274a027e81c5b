/* Wires that can be straight come first, and labels avoid them. Then come the branches, and what is
 * still blocked is led round everything. */
#include "tpn-label-placement.h"

#include "tpn-branches.h"
#include "tpn-router.h"
#include "tpn-scene-private.h"
#include "tpn-wire-bundles.h"
#include "tpn-wires.h"

/* In a larger zone labels keep their usual side and wires are straight. */
#define MAX_GLYPHS 30000
#define MAX_GLYPHS_WITHOUT_LANES 3000
#define WORK 3000000
#define WORK_PER_WIRE 200

enum {
    COST_OF_PLAN = 20,
    COST_OF_WIRE = 100,
    COST_OF_STRAYING = 250,
    COST_OF_OVERLAP = 5000,
};

static guint index_at(const GArray *indices, guint index)
{
    return g_array_index(indices, guint, index);
}

static TpnPoint position_of(const TpnZone *zone, guint glyph)
{
    return tpn_scene_glyph(zone->scene, glyph)->at[zone->view];
}

static void enrol(const TpnZone *zone, guint g)
{
    const TpnScene *scene = zone->scene;
    TpnGlyph *glyph = tpn_scene_glyph(scene, g);
    if (tpn_glyph_opacity(glyph, zone->view) == 0)
        return;
    g_array_append_val(zone->glyphs, g);
    glyph->sides[zone->view] = glyph->usual_side;
    if (glyph->kind != TPN_GLYPH_TRANSITION)
        return;
    for (guint w = scene->first_wires[glyph->element]; w < scene->first_wires[glyph->element + 1];
         w++) {
        TpnWire *wire = tpn_scene_wire(scene, w);
        wire->courses[zone->view] = (TpnCourse){0};
        if (zone->view == TPN_VIEW_SUBNETS || scene->sharing == TPN_SHARING_FULL ||
            scene->sharing == TPN_SHARING_TRUNKS || !tpn_wire_is_shared(scene, wire))
            g_array_append_val(zone->wires, w);
    }
}

static gboolean is_blocked(const TpnZone *zone, const TpnWire *wire, const GArray *points,
                           TpnTakenBy kinds)
{
    guint place = tpn_wire_place_in(zone->scene, wire, zone->view);
    for (guint i = tpn_wire_own_from(wire, zone->view) + 1; i < points->len; i++)
        if (tpn_obstacles_find_on(zone->obstacles, g_array_index(points, TpnPoint, i - 1),
                                  g_array_index(points, TpnPoint, i), kinds, place,
                                  wire->transition) != NULL)
            return TRUE;
    return FALSE;
}

/* The user's bends stay as they are. */
static gboolean is_bent(const TpnZone *zone, const TpnWire *wire)
{
    return tpn_wire_bent_arc(zone->scene, wire, zone->view) != TPN_NONE;
}

static void add_course(const TpnZone *zone, const TpnWire *wire, const GArray *points)
{
    for (guint i = tpn_wire_own_from(wire, zone->view) + 1; i < points->len; i++)
        tpn_obstacles_add_wire(zone->obstacles, g_array_index(points, TpnPoint, i - 1),
                               g_array_index(points, TpnPoint, i));
}

static void add_free_wires(const TpnZone *zone, GArray *points)
{
    for (guint i = 0; i < zone->wires->len; i++) {
        const TpnWire *wire = tpn_scene_wire(zone->scene, index_at(zone->wires, i));
        tpn_sketch_wire(zone->scene, wire, zone->view, points);
        if (wire->courses[zone->view].kind != TPN_COURSE_BRANCH &&
            (is_bent(zone, wire) || !is_blocked(zone, wire, points, TPN_TAKEN_BY_BODY)))
            add_course(zone, wire, points);
    }
}

static guint rate_label(const TpnZone *zone, TpnBox box, guint owner)
{
    TpnObstacles *obstacles = zone->obstacles;
    TpnBox near = tpn_box_grow(box, 2);
    guint cost = tpn_box_contains(zone->bounds, box) ? 0 : COST_OF_STRAYING;
    cost += COST_OF_WIRE * tpn_obstacles_count(obstacles, near, TPN_TAKEN_BY_WIRE, owner);
    if (tpn_obstacles_count(obstacles, near, ~TPN_TAKEN_BY_WIRE, owner) == 0)
        return cost;
    return cost + COST_OF_PLAN +
           COST_OF_OVERLAP *
               tpn_obstacles_count(obstacles, box, TPN_TAKEN_BY_BODY | TPN_TAKEN_BY_LABEL, owner);
}

static void place_label(const TpnZone *zone, guint g)
{
    TpnGlyph *glyph = tpn_scene_glyph(zone->scene, g);
    guint least = G_MAXUINT;
    TpnBox best = {0};
    for (int trial = -1; trial < TPN_N_SIDES && least > 0; trial++) {
        TpnLabelSide side = trial < 0 ? glyph->usual_side : trial;
        TpnBox box = tpn_box_move(tpn_glyph_label_box(glyph, side), glyph->at[zone->view]);
        guint cost = rate_label(zone, box, g);
        if (cost < least) {
            least = cost;
            best = box;
            glyph->sides[zone->view] = side;
        }
    }
    tpn_obstacles_add_box(zone->obstacles, best, TPN_TAKEN_BY_LABEL, g);
}

static void lead_round(const TpnZone *zone, TpnWire *wire, GArray *points)
{
    TpnScene *scene = zone->scene;
    guint place = tpn_wire_place_in(scene, wire, zone->view);
    guint n_kept = tpn_wire_own_from(wire, zone->view);
    TpnErrand errand = {g_array_index(points, TpnPoint, n_kept),
                        position_of(zone, wire->transition), place, wire->transition};
    TpnBox near = tpn_box_grow(tpn_box_between(errand.from, errand.to), TPN_DETOUR_REACH - 20);
    errand.bounds =
        (TpnBox){MAX(near.left, zone->bounds.left), MAX(near.top, zone->bounds.top),
                 MIN(near.right, zone->bounds.right), MIN(near.bottom, zone->bounds.bottom)};
    TpnPoint corners[TPN_MAX_CORNERS];
    guint count = tpn_find_way(zone->obstacles, &errand, corners);
    if (count == 0)
        return;
    wire->courses[zone->view] = (TpnCourse){scene->corners[zone->view]->len, n_kept + count,
                                            n_kept > 0 ? TPN_COURSE_BUNDLE : TPN_COURSE_DETOUR};
    g_array_append_vals(scene->corners[zone->view], &g_array_index(points, TpnPoint, 1), n_kept);
    g_array_append_vals(scene->corners[zone->view], corners, count);
    tpn_sketch_wire(scene, wire, zone->view, points);
    add_course(zone, wire, points);
}

static void place_weight(const TpnZone *zone, TpnWire *wire, GArray *points)
{
    g_autofree char *text = tpn_wire_weight_text(wire);
    if (text == NULL)
        return;
    tpn_sketch_wire(zone->scene, wire, zone->view, points);
    tpn_trim_sketch(zone->scene, wire, zone->view, points);
    guint least = G_MAXUINT;
    guint8 *best = &wire->courses[zone->view].weight_spot;
    for (guint spot = 0; spot < TPN_N_WEIGHT_SPOTS && least > 0; spot++) {
        guint cost = rate_label(zone, tpn_wire_weight_box(wire, text, points, spot), TPN_NONE);
        *best = cost < least ? spot : *best;
        least = MIN(least, cost);
    }
    tpn_obstacles_add_box(zone->obstacles, tpn_wire_weight_box(wire, text, points, *best),
                          TPN_TAKEN_BY_LABEL, TPN_NONE);
}

/* `lines` are those of a bundle, or NULL. */
static void place_zone_labels(TpnZone *zone, const GArray *lines)
{
    g_autoptr(TpnObstacles) obstacles = zone->obstacles = tpn_obstacles_new(zone->glyphs->len);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    zone->max_work = WORK + WORK_PER_WIRE * (gsize)zone->wires->len;
    for (guint i = 0; i < zone->glyphs->len; i++) {
        guint g = index_at(zone->glyphs, i);
        const TpnGlyph *glyph = tpn_scene_glyph(zone->scene, g);
        TpnPoint at = glyph->at[zone->view];
        tpn_obstacles_add_body(obstacles, glyph, at, g);
        if (glyph->lane == TPN_NONE || !zone->scene->lanes[glyph->lane].is_floor)
            tpn_obstacles_add_box(obstacles,
                                  tpn_box_move(tpn_glyph_label_box(glyph, glyph->usual_side), at),
                                  TPN_TAKEN_BY_PLAN, g);
    }
    for (guint i = 0; lines != NULL && i < lines->len; i++) {
        TpnBox line = g_array_index(lines, TpnBox, i);
        tpn_obstacles_add_wire(obstacles, (TpnPoint){line.left, line.top},
                               (TpnPoint){line.right, line.bottom});
    }
    g_autoptr(GArray) branches = tpn_zone_plan_branches(zone);
    add_free_wires(zone, points);
    for (guint i = 0; i < zone->glyphs->len; i++)
        place_label(zone, index_at(zone->glyphs, i));
    zone->max_work += tpn_obstacles_work(obstacles);
    tpn_zone_lead_branches(zone, branches);
    zone->max_work = WORK + tpn_obstacles_work(obstacles);
    for (guint i = 0; i < zone->wires->len && tpn_obstacles_work(obstacles) < zone->max_work; i++) {
        TpnWire *wire = tpn_scene_wire(zone->scene, index_at(zone->wires, i));
        tpn_sketch_wire(zone->scene, wire, zone->view, points);
        if (wire->courses[zone->view].kind == TPN_COURSE_BRANCH)
            add_course(zone, wire, points);
        else if (!is_bent(zone, wire) &&
                 is_blocked(zone, wire, points, TPN_TAKEN_BY_BODY | TPN_TAKEN_BY_LABEL))
            lead_round(zone, wire, points);
    }
    for (guint i = 0; i < zone->wires->len; i++)
        place_weight(zone, tpn_scene_wire(zone->scene, index_at(zone->wires, i)), points);
}

/* Whole net is one zone while its resources' arcs, or its entities, may run anywhere. */
static gboolean is_one_zone(const TpnScene *scene, TpnNetView view)
{
    return scene->n_lanes == 0 ||
           (view == TPN_VIEW_WHOLE && scene->sharing == TPN_SHARING_BUNDLE) ||
           (view == TPN_VIEW_WHOLE && scene->glyphs->len <= MAX_GLYPHS_WITHOUT_LANES &&
            (scene->sharing == TPN_SHARING_FULL || !scene->whole_has_lanes));
}

void tpn_scene_place_labels(const TpnScene *scene, guint lane, TpnNetView view)
{
    TpnScene *self = (TpnScene *)scene;
    gboolean is_all = is_one_zone(scene, view);
    gboolean *is_done = is_all || lane == TPN_NONE ? &self->has_labels_placed[view]
                                                   : &self->lanes[lane].has_labels_placed[view];
    if (*is_done)
        return;
    *is_done = TRUE;
    g_autoptr(GArray) glyphs = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) wires = g_array_new(FALSE, FALSE, sizeof(guint));
    TpnZone zone = {self, view, glyphs, wires, tpn_box_grow(scene->extent[view], 12), -INFINITY};
    if (is_all || lane == TPN_NONE) {
        for (guint g = 0; g < scene->glyphs->len; g++)
            if (is_all || tpn_scene_glyph(scene, g)->lane == TPN_NONE)
                enrol(&zone, g);
    } else {
        TpnIndices members = tpn_scene_members(scene, lane);
        for (const guint *g = members.begin; g < members.end; g++)
            enrol(&zone, *g);
        zone.bounds = scene->lanes[lane].box[view];
        zone.ceiling = view == TPN_VIEW_WHOLE ? scene->lanes[lane].ceiling : zone.bounds.top;
    }
    if (scene->n_lanes > 0 && (view == TPN_VIEW_SUBNETS || scene->whole_has_lanes))
        zone.bounds.left = scene->extent[view].left + scene->name_width + 26;
    if (glyphs->len == 0 || glyphs->len > MAX_GLYPHS)
        return;
    place_zone_labels(&zone, NULL);
    /* A bundle needs to know the gaps between the labels, which then make way for its wires. */
    if (view == TPN_VIEW_WHOLE && scene->sharing == TPN_SHARING_BUNDLE) {
        g_autoptr(GArray) lines = tpn_zone_lay_bundles(&zone);
        place_zone_labels(&zone, lines);
    }
}

TpnLabelSide tpn_scene_side(const TpnScene *scene, const TpnGlyph *glyph, TpnNetView view)
{
    tpn_scene_place_labels(scene, glyph->lane, view);
    return glyph->sides[view];
}
