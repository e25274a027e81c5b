#include "tpn-wires.h"

#define RIM_GAP 1.5

guint tpn_scene_wire_of_arc(const TpnScene *scene, guint arc)
{
    const TpnArc *wanted = tpn_net_arc(scene->net, arc);
    guint low = scene->first_wires[wanted->transition];
    guint high = scene->first_wires[wanted->transition + 1];
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        if (tpn_wire_place_in(scene, tpn_scene_wire(scene, middle), TPN_VIEW_WHOLE) <=
            wanted->place)
            low = middle;
        else
            high = middle;
    }
    return low;
}

guint tpn_wire_bent_arc(const TpnScene *scene, const TpnWire *wire, TpnNetView view)
{
    if (view == TPN_VIEW_SUBNETS && tpn_wire_is_shared(scene, wire))
        return TPN_NONE;
    for (int direction = 0; direction < 2; direction++) {
        guint arc = wire->arcs[direction];
        const GArray *bends = arc != TPN_NONE ? tpn_net_arc(scene->net, arc)->bends : NULL;
        if (bends != NULL && bends->len > 0)
            return arc;
    }
    return TPN_NONE;
}

guint tpn_wire_own_from(const TpnWire *wire, TpnNetView view)
{
    TpnCourseKind kind = wire->courses[view].kind;
    return kind == TPN_COURSE_BUNDLE ? TPN_JUNCTION : kind == TPN_COURSE_BRANCH;
}

static void begin_sketch(const TpnScene *scene, const TpnWire *wire, TpnNetView view,
                         guint n_corners, GArray *points)
{
    g_array_set_size(points, n_corners + 2);
    *tpn_point_at(points, 0) = tpn_scene_glyph(scene, wire->place)->at[view];
    *tpn_point_at(points, n_corners + 1) = tpn_scene_glyph(scene, wire->transition)->at[view];
}

void tpn_sketch_bent_wire(const TpnScene *scene, guint arc, const GArray *bends, TpnNetView view,
                          GArray *points)
{
    const TpnWire *wire = tpn_scene_wire(scene, tpn_scene_wire_of_arc(scene, arc));
    const TpnGlyph *transition = tpn_scene_glyph(scene, wire->transition);
    TpnPoint shift = tpn_point_subtract(transition->at[view], transition->at[TPN_VIEW_WHOLE]);
    gboolean starts_at_place = tpn_net_arc(scene->net, arc)->direction == TPN_ARC_TAKES;
    begin_sketch(scene, wire, view, bends->len, points);
    for (guint b = 0; b < bends->len; b++)
        *tpn_point_at(points, starts_at_place ? b + 1 : bends->len - b) =
            tpn_point_add(*tpn_point_at(bends, b), shift);
}

void tpn_sketch_wire(const TpnScene *scene, const TpnWire *wire, TpnNetView view, GArray *points)
{
    guint arc = tpn_wire_bent_arc(scene, wire, view);
    if (arc != TPN_NONE) {
        tpn_sketch_bent_wire(scene, arc, tpn_net_arc(scene->net, arc)->bends, view, points);
        return;
    }
    const TpnCourse *course = &wire->courses[view];
    begin_sketch(scene, wire, view, course->n_corners, points);
    for (guint c = 0; c < course->n_corners; c++)
        *tpn_point_at(points, c + 1) =
            *tpn_point_at(scene->corners[view], course->first_corner + c);
}

void tpn_stretch_sketch(const TpnScene *scene, const TpnWire *wire, TpnNetView view,
                        TpnPoint at_place, TpnPoint at_transition, GArray *points)
{
    if (at_place.x == at_transition.x && at_place.y == at_transition.y) {
        for (guint i = 1; i + 1 < points->len; i++)
            *tpn_point_at(points, i) = tpn_point_add(*tpn_point_at(points, i), at_place);
    } else if (wire->courses[view].kind == TPN_COURSE_BRANCH &&
               tpn_wire_bent_arc(scene, wire, view) == TPN_NONE) {
        *tpn_point_at(points, 1) =
            tpn_point_add(*tpn_point_at(points, 1), (TpnPoint){at_place.x, at_transition.y});
        for (guint i = 2; i + 1 < points->len; i++)
            *tpn_point_at(points, i) = tpn_point_add(*tpn_point_at(points, i), at_transition);
    } else if (wire->courses[view].kind == TPN_COURSE_BUNDLE) {
        tpn_point_at(points, 1)->x += at_place.x;
    } else if (tpn_wire_bent_arc(scene, wire, view) == TPN_NONE) {
        g_array_remove_range(points, 1, points->len - 2);
    }
    TpnPoint *last = tpn_point_at(points, points->len - 1);
    *tpn_point_at(points, 0) = tpn_point_add(*tpn_point_at(points, 0), at_place);
    *last = tpn_point_add(*last, at_transition);
}

/* A wire that comes straight at a bar keeps its direction, so that several can enter side by side.
 */
static TpnPoint find_rim(const TpnGlyph *glyph, TpnPoint centre, TpnPoint towards,
                         gboolean is_square)
{
    if (glyph->kind != TPN_GLYPH_TRANSITION)
        return tpn_point_towards(centre, towards, glyph->half_width + RIM_GAP);
    centre.x = is_square && fabs(towards.x - centre.x) < glyph->half_width ? towards.x : centre.x;
    double reach = MAX(fabs(towards.x - centre.x) / (glyph->half_width + RIM_GAP),
                       fabs(towards.y - centre.y) / (glyph->half_height + RIM_GAP));
    return reach > 0 ? tpn_point_mix(centre, towards, 1 / reach) : centre;
}

void tpn_trim_sketch(const TpnScene *scene, const TpnWire *wire, TpnNetView view, GArray *points)
{
    TpnPoint *all = tpn_point_at(points, 0);
    guint last = points->len - 1;
    TpnPoint start = find_rim(tpn_scene_glyph(scene, tpn_wire_place_in(scene, wire, view)), all[0],
                              all[1], FALSE);
    all[last] = find_rim(tpn_scene_glyph(scene, wire->transition), all[last], all[last - 1],
                         wire->courses[view].kind == TPN_COURSE_BRANCH);
    all[0] = start;
}

static double measure_course(const GArray *points)
{
    double length = 0;
    for (guint i = 1; i < points->len; i++)
        length += tpn_distance(*tpn_point_at(points, i - 1), *tpn_point_at(points, i));
    return length;
}

TpnPoint tpn_point_along(const GArray *points, double share)
{
    const TpnPoint *all = tpn_point_at(points, 0);
    double remaining = share * measure_course(points);
    for (guint i = 1; i < points->len; i++) {
        if (remaining <= tpn_distance(all[i - 1], all[i]))
            return tpn_point_towards(all[i - 1], all[i], remaining);
        remaining -= tpn_distance(all[i - 1], all[i]);
    }
    return all[points->len - 1];
}

void tpn_shift_course(const GArray *course, double aside, GArray *points)
{
    g_array_set_size(points, course->len);
    for (guint i = 0; i < course->len; i++) {
        TpnPoint at = *tpn_point_at(course, i);
        TpnPoint before = tpn_point_towards(at, *tpn_point_at(course, i > 0 ? i - 1 : i), 1);
        TpnPoint after =
            tpn_point_towards(at, *tpn_point_at(course, MIN(i + 1, course->len - 1)), 1);
        *tpn_point_at(points, i) = tpn_point_towards(
            at, (TpnPoint){at.x + before.y - after.y, at.y + after.x - before.x}, aside);
    }
}

char *tpn_wire_weight_text(const TpnWire *wire)
{
    if (wire->takes <= 1 && wire->gives <= 1 && wire->reads <= 1 && wire->inhibits <= 1)
        return NULL;
    GString *text = g_string_new(NULL);
    if (wire->takes > 0 && wire->gives > 0 && wire->takes != wire->gives)
        g_string_printf(text, "−%" PRId64 " +%" PRId64, wire->takes, wire->gives);
    else if (wire->takes > 1 || wire->gives > 1)
        g_string_printf(text, "%" PRId64, MAX(wire->takes, wire->gives));
    if (wire->reads > 1)
        g_string_append_printf(text, " ≥%" PRId64, wire->reads);
    if (wire->inhibits > 1)
        g_string_append_printf(text, " <%" PRId64, wire->inhibits);
    return g_strchug(g_string_free(text, FALSE));
}

/* Near the transition, as that end is the wire's own even where several share a trunk. */
TpnBox tpn_wire_weight_box(const TpnWire *wire, const char *text, const GArray *points, guint spot)
{
    static const double offsets[TPN_N_WEIGHT_SPOTS / 4] = {1, 0.7, 1.3, 0.4, 1.6, 1.9, 0.2};
    double length = MAX(measure_course(points), 1);
    double share = 1 - MIN(length / 2, 44) * offsets[spot / 2 % G_N_ELEMENTS(offsets)] / length;
    TpnPoint at = tpn_point_along(points, share);
    TpnPoint way = tpn_point_subtract(
        tpn_point_towards(at, tpn_point_along(points, share + 1 / length), 1), at);
    TpnPoint across = {way.y, -way.x};
    TpnPoint half = {3.4 * (double)g_utf8_strlen(text, -1) + 1, 5.5};
    double aside = fabs(across.x) * half.x + fabs(across.y) * half.y + tpn_wire_spread(wire) +
                   (spot < TPN_N_WEIGHT_SPOTS / 2 ? 3.5 : 14);
    aside *= (spot % 2 == 0) == (across.x > across.y) ? 1 : -1;
    return tpn_box_around((TpnPoint){at.x + across.x * aside, at.y + across.y * aside}, half.x,
                          half.y);
}
