#include "tpn-scene-edit.h"

#include "tpn-label-placement.h"
#include "tpn-wire-tracing.h"

TpnBox tpn_scene_body_box(const TpnScene *scene, guint glyph, TpnNetView view)
{
    const TpnGlyph *shape = tpn_scene_glyph(scene, glyph);
    return tpn_box_move(tpn_glyph_body(shape), shape->at[view]);
}

TpnBox tpn_scene_label_box(const TpnScene *scene, guint glyph, TpnNetView view)
{
    const TpnGlyph *shape = tpn_scene_glyph(scene, glyph);
    return tpn_box_move(tpn_glyph_label_box(shape, tpn_scene_side(scene, shape, view)),
                        shape->at[view]);
}

guint tpn_scene_glyph_of_node(const TpnScene *scene, guint node, TpnNetView view)
{
    for (guint g = node; g != TPN_NONE; g = tpn_scene_glyph(scene, g)->next_twin)
        if (tpn_glyph_opacity(tpn_scene_glyph(scene, g), view) > 0)
            return g;
    guint twin = tpn_scene_glyph(scene, node)->next_twin;
    return twin != TPN_NONE ? twin : node;
}

static void hit_lane(const TpnScene *scene, TpnPoint point, TpnNetView view, TpnHit *hit)
{
    for (guint s = 0; s < scene->n_lanes && (view == TPN_VIEW_SUBNETS || scene->whole_has_lanes);
         s++) {
        if (!tpn_box_holds(scene->lanes[s].box[view], point))
            continue;
        hit->lane = s;
        if (view == TPN_VIEW_SUBNETS && tpn_box_holds(tpn_scene_fold_box(scene, s, view), point))
            hit->kind = TPN_HIT_FOLD;
        else if (tpn_box_holds(tpn_scene_name_box(scene, s, view), point))
            hit->kind = TPN_HIT_LANE_NAME;
        else
            hit->kind =
                view == TPN_VIEW_SUBNETS && scene->lanes[s].is_folded ? TPN_HIT_FOLD : TPN_HIT_LANE;
        return;
    }
}

/* The nearest; of those that lie on one another, the one on top. */
static guint find_body(const TpnScene *scene, const GArray *glyphs, TpnPoint point, TpnNetView view,
                       double reach)
{
    guint found = TPN_NONE;
    for (guint i = 0; i < glyphs->len; i++) {
        guint g = g_array_index(glyphs, guint, i);
        const TpnGlyph *glyph = tpn_scene_glyph(scene, g);
        double distance = glyph->kind == TPN_GLYPH_TRANSITION
                              ? tpn_distance_to_box(point, tpn_scene_body_box(scene, g, view))
                              : MAX(0, tpn_distance(point, glyph->at[view]) - glyph->half_width);
        if (distance <= reach) {
            reach = distance;
            found = g;
        }
    }
    return found;
}

static guint find_label(const TpnScene *scene, const GArray *glyphs, TpnPoint point,
                        TpnNetView view)
{
    for (guint i = glyphs->len; i-- > 0;)
        if (tpn_box_holds(tpn_scene_label_box(scene, g_array_index(glyphs, guint, i), view), point))
            return g_array_index(glyphs, guint, i);
    return TPN_NONE;
}

/* `index` counts the wire's points from its place: the corner, or the end of the stretch. */
static TpnHit describe_wire(const TpnScene *scene, guint w, TpnNetView view, const GArray *points,
                            guint index, TpnPoint point, TpnHitKind kind)
{
    const TpnWire *wire = tpn_scene_wire(scene, w);
    TpnHit hit = {kind, TPN_NONE, w, tpn_wire_bent_arc(scene, wire, view), 0};
    if (hit.arc != TPN_NONE) {
        gboolean starts_at_place = tpn_net_arc(scene->net, hit.arc)->direction == TPN_ARC_TAKES;
        hit.bend = starts_at_place ? index - 1 : points->len - 1 - index - (kind == TPN_HIT_BEND);
        return hit;
    }
    gboolean is_near_place = tpn_distance(point, g_array_index(points, TpnPoint, 0)) <
                             tpn_distance(point, g_array_index(points, TpnPoint, points->len - 1));
    hit.arc = wire->arcs[is_near_place ? TPN_ARC_GIVES : TPN_ARC_TAKES];
    hit.arc = hit.arc != TPN_NONE ? hit.arc : MIN(wire->arcs[0], wire->arcs[1]);
    hit.bend = view == TPN_VIEW_SUBNETS && tpn_wire_is_shared(scene, wire) ? TPN_NONE : 0;
    return hit;
}

static TpnHit hit_wire(const TpnScene *scene, TpnPoint point, TpnNetView view, double reach)
{
    TpnHit hit = {TPN_HIT_NOTHING};
    double least = reach;
    g_autoptr(GArray) wires = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    tpn_scene_find_wires(scene, tpn_box_around(point, reach, reach), view, wires);
    for (guint i = 0; i < wires->len; i++) {
        guint w = g_array_index(wires, guint, i);
        const TpnWire *wire = tpn_scene_wire(scene, w);
        gboolean is_faded = view == TPN_VIEW_WHOLE && tpn_wire_is_shared(scene, wire) &&
                            scene->sharing != TPN_SHARING_FULL;
        if (is_faded && scene->sharing == TPN_SHARING_HIDDEN)
            continue;
        tpn_trace_wire(scene, wire, view, points);
        const TpnPoint *all = (const TpnPoint *)points->data;
        gboolean is_bent = tpn_wire_bent_arc(scene, wire, view) != TPN_NONE;
        /* A faded trunk is no wire's own. */
        guint first = is_faded ? tpn_wire_own_from(wire, view) + 1 : 1;
        for (guint end = first; end < points->len; end++) {
            if (is_bent && end + 1 < points->len && tpn_distance(point, all[end]) <= 1.5 * reach)
                return describe_wire(scene, w, view, points, end, point, TPN_HIT_BEND);
            double distance =
                tpn_distance_to_line(point, all[end - 1], all[end]) - tpn_wire_spread(wire);
            if (distance <= least) {
                least = distance;
                hit = describe_wire(scene, w, view, points, end, point, TPN_HIT_WIRE);
            }
        }
    }
    return hit;
}

TpnHit tpn_scene_hit(const TpnScene *scene, TpnPoint point, TpnNetView view, double reach)
{
    TpnHit hit = {TPN_HIT_NOTHING, TPN_NONE, TPN_NONE, TPN_NONE, TPN_NONE, TPN_NONE};
    hit_lane(scene, point, view, &hit);
    g_autoptr(GArray) glyphs = g_array_new(FALSE, FALSE, sizeof(guint));
    tpn_scene_find_glyphs(scene, tpn_box_around(point, reach, reach), view, glyphs);
    hit.glyph = find_body(scene, glyphs, point, view, reach * 0.75);
    if (hit.glyph != TPN_NONE) {
        hit.kind = TPN_HIT_GLYPH;
        return hit;
    }
    /* From further away, labels and wires are not drawn. */
    if (reach > 60)
        return hit;
    TpnHit on_wire = hit_wire(scene, point, view, reach);
    on_wire.lane = hit.lane;
    hit.glyph = on_wire.kind != TPN_HIT_BEND ? find_label(scene, glyphs, point, view) : TPN_NONE;
    hit.kind = hit.glyph != TPN_NONE ? TPN_HIT_LABEL : hit.kind;
    return hit.glyph == TPN_NONE && on_wire.kind != TPN_HIT_NOTHING ? on_wire : hit;
}

GArray *tpn_scene_glyphs_in(const TpnScene *scene, TpnBox box, TpnNetView view)
{
    GArray *found = g_array_new(FALSE, FALSE, sizeof(guint));
    tpn_scene_find_glyphs(scene, box, view, found);
    guint kept = 0;
    for (guint i = 0; i < found->len; i++)
        if (tpn_boxes_meet(tpn_scene_body_box(scene, g_array_index(found, guint, i), view), box))
            g_array_index(found, guint, kept++) = g_array_index(found, guint, i);
    return g_array_set_size(found, kept);
}

guint tpn_scene_nearest_lane(const TpnScene *scene, TpnPoint point)
{
    guint nearest = TPN_NONE;
    double least = INFINITY;
    for (guint s = 0; s < scene->n_lanes; s++) {
        double distance = tpn_distance_to_box(point, scene->lanes[s].box[TPN_VIEW_SUBNETS]);
        if (!scene->lanes[s].is_folded && distance < least) {
            least = distance;
            nearest = s;
        }
    }
    return nearest;
}

static TpnPoint shift_of(const TpnScene *scene, guint lane, TpnNetView view)
{
    return view == TPN_VIEW_SUBNETS && lane < scene->n_lanes ? scene->lanes[lane].shift
                                                             : (TpnPoint){0};
}

TpnPoint tpn_scene_to_net(const TpnScene *scene, guint lane, TpnPoint point, TpnNetView view)
{
    return tpn_point_subtract(point, shift_of(scene, lane, view));
}

TpnPoint tpn_scene_from_net(const TpnScene *scene, guint lane, TpnPoint point, TpnNetView view)
{
    return tpn_point_add(point, shift_of(scene, lane, view));
}

void tpn_scene_host_place(TpnScene *scene, const char *id, guint lane)
{
    if (lane < scene->n_lanes)
        g_hash_table_insert(scene->hosts, g_strdup(id), g_strdup(scene->lanes[lane].key));
}

/* A file with a coordinate past the limit would not open again. */
static TpnPoint add_within_limit(TpnPoint point, TpnPoint by)
{
    const double limit = (double)TPN_MAX_NUMBER;
    point = tpn_point_add(point, by);
    return (TpnPoint){CLAMP(point.x, -limit, limit), CLAMP(point.y, -limit, limit)};
}

static gboolean is_pinned(const TpnScene *scene, guint duplicate)
{
    TpnIndices wires = tpn_scene_wires_of_place(scene, duplicate);
    for (const guint *w = wires.begin; w < wires.end; w++)
        for (int direction = 0; direction < 2; direction++)
            if (tpn_scene_wire(scene, *w)->arcs[direction] != TPN_NONE &&
                tpn_net_arc(scene->net, tpn_scene_wire(scene, *w)->arcs[direction])->has_duplicate)
                return TRUE;
    return FALSE;
}

/* It ends where the drag showed it, unless it finds its own place and moves with all its users, or
 * is left behind by them. */
static void move_duplicate(const TpnScene *scene, const TpnMarks *marks, guint g, TpnPoint by,
                           TpnNet *net)
{
    gboolean is_carried = tpn_marks_carry(marks, g);
    gboolean is_stretched = FALSE;
    TpnIndices wires = tpn_scene_wires_of_place(scene, g);
    for (const guint *w = wires.begin; w < wires.end; w++)
        is_stretched |= tpn_marks_carry(marks, tpn_scene_wire(scene, *w)->transition) != is_carried;
    if (!is_stretched || (!is_carried && !is_pinned(scene, g)))
        return;
    TpnPoint at = tpn_point_add(tpn_scene_glyph(scene, g)->at[TPN_VIEW_SUBNETS],
                                is_carried ? by : (TpnPoint){0});
    for (const guint *w = wires.begin; w < wires.end; w++) {
        const TpnWire *wire = tpn_scene_wire(scene, *w);
        TpnPoint user =
            tpn_point_add(tpn_scene_glyph(scene, wire->transition)->at[TPN_VIEW_SUBNETS],
                          tpn_marks_carry(marks, wire->transition) ? by : (TpnPoint){0});
        for (int direction = 0; direction < 2; direction++) {
            if (wire->arcs[direction] == TPN_NONE)
                continue;
            TpnArc *arc = tpn_net_arc(net, wire->arcs[direction]);
            arc->has_duplicate = TRUE;
            arc->duplicate = add_within_limit(at, (TpnPoint){-user.x, -user.y});
        }
    }
}

void tpn_scene_apply_move(const TpnScene *scene, const TpnMarks *marks, TpnNetView view,
                          TpnPoint by, TpnNet *net)
{
    for (guint g = 0; g < scene->glyphs->len; g++) {
        const TpnGlyph *glyph = tpn_scene_glyph(scene, g);
        if (tpn_glyph_opacity(glyph, view) == 0)
            continue;
        if (glyph->kind == TPN_GLYPH_DUPLICATE)
            move_duplicate(scene, marks, g, by, net);
        else if (tpn_marks_carry(marks, g))
            tpn_net_node(net, g)->position = add_within_limit(glyph->at[TPN_VIEW_WHOLE], by);
    }
    for (guint a = 0; a < net->arcs->len; a++) {
        GArray *bends = tpn_net_arc(net, a)->bends;
        if (bends == NULL)
            continue;
        const TpnWire *wire = tpn_scene_wire(scene, tpn_scene_wire_of_arc(scene, a));
        guint place = tpn_wire_place_in(scene, wire, view);
        if (place >= net->places->len || !tpn_marks_carry(marks, place) ||
            !tpn_marks_carry(marks, wire->transition))
            continue;
        for (guint b = 0; b < bends->len; b++)
            g_array_index(bends, TpnPoint, b) =
                add_within_limit(g_array_index(bends, TpnPoint, b), by);
    }
}
