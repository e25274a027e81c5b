#include "tpn-painters.h"
#include "tpn-symbols.h"
#include "tpn-wire-bundles.h"
#include "tpn-wire-tracing.h"

#define WIDTH 1.25
#define LIT_WIDTH 2.0
#define BRANCH_RADIUS 7.0
#define DETOUR_RADIUS 18.0
#define JUNCTION_RADIUS 3.5
#define ZOOM_FOR_HEADS 0.28
/* A trunk ends above the highest possible branch to its last user, which draws the rest. */
#define TRUNK_SHORTFALL 210.0
/* Of a hidden resource's wires that end out of sight, so many show where they lead. */
#define MAX_FAR_WIRES 24

typedef struct {
    TpnColor color;
    double width;
    gboolean is_plain; /* without weights */
} Pen;

static TpnPoint *point_at(const TpnPainter *self, guint index)
{
    return &g_array_index(self->points, TpnPoint, index);
}

/* Cairo's coordinates are fixed-point, so a line is cut to what is near. */
static void add_line(cairo_t *cr, TpnPoint from, TpnPoint to, TpnBox near)
{
    if (tpn_box_contains(near, tpn_box_between(from, to))) {
        if (!cairo_has_current_point(cr))
            cairo_move_to(cr, from.x, from.y);
        cairo_line_to(cr, to.x, to.y);
        return;
    }
    cairo_new_sub_path(cr);
    if (!tpn_line_meets_box(from, to, near))
        return;
    double first = 0;
    double last = 1;
    const double edges[2][4] = {{from.x, to.x, near.left, near.right},
                                {from.y, to.y, near.top, near.bottom}};
    for (int axis = 0; axis < 2; axis++) {
        double run = edges[axis][1] - edges[axis][0];
        if (run == 0)
            continue;
        first = MAX(first, (edges[axis][run > 0 ? 2 : 3] - edges[axis][0]) / run);
        last = MIN(last, (edges[axis][run > 0 ? 3 : 2] - edges[axis][0]) / run);
    }
    cairo_move_to(cr, tpn_mix(from.x, to.x, first), tpn_mix(from.y, to.y, first));
    cairo_line_to(cr, tpn_mix(from.x, to.x, last), tpn_mix(from.y, to.y, last));
    if (last < 1)
        cairo_new_sub_path(cr);
}

/* A straight stretch along an axis is far cheaper on its own than as part of a curved path. */
static void stroke_course(const TpnPainter *self, double radius, TpnBox near)
{
    cairo_t *cr = self->canvas->cr;
    const TpnPoint *all = point_at(self, 0);
    gboolean is_in_pieces = self->sight->stamps != NULL && radius <= BRANCH_RADIUS;
    TpnPoint pen = all[0];
    for (guint i = 1; i + 1 < self->points->len; i++) {
        double reach = MIN(tpn_distance(all[i], all[i - 1]), tpn_distance(all[i], all[i + 1])) / 2;
        TpnPoint before = tpn_point_towards(all[i], all[i - 1], MIN(radius, reach));
        add_line(cr, pen, before, near);
        pen = tpn_point_towards(all[i], all[i + 1], MIN(radius, reach));
        if (radius == 0 || !tpn_box_contains(near, tpn_box_between(before, pen))) {
            add_line(cr, before, pen, near);
            continue;
        }
        if (is_in_pieces)
            cairo_stroke(cr);
        TpnPoint pulls[] = {tpn_point_mix(before, all[i], 0.62), tpn_point_mix(pen, all[i], 0.62)};
        cairo_line_to(cr, before.x, before.y);
        cairo_curve_to(cr, pulls[0].x, pulls[0].y, pulls[1].x, pulls[1].y, pen.x, pen.y);
        if (is_in_pieces)
            cairo_stroke(cr);
    }
    add_line(cr, pen, all[self->points->len - 1], near);
    cairo_stroke(cr);
}

static void take_pen(const TpnPainter *self, Pen pen)
{
    tpn_canvas_set_color(self->canvas, pen.color, 1);
    cairo_set_line_width(
        self->canvas->cr,
        tpn_stamps_line_width(self->sight->stamps,
                              MAX(pen.width, (pen.width > WIDTH ? 1.5 : 0.6) / self->sight->zoom)));
}

static void paint_weight(const TpnPainter *self, const TpnWire *wire)
{
    g_autofree char *text = tpn_wire_weight_text(wire);
    if (text == NULL)
        return;
    TpnBox box = tpn_wire_weight_box(wire, text, self->points,
                                     wire->courses[self->sight->split > 0.5].weight_spot);
    tpn_canvas_set_color(self->canvas, self->theme->ink, 1);
    tpn_canvas_text(self->canvas, text, tpn_box_grow(box, 20), (TpnTextStyle){10, TRUE, 0.5});
}

/* Along the painter's points. */
static void paint_strand(const TpnPainter *self, const TpnWire *wire, TpnArcKind arc_kind, Pen pen)
{
    const TpnNetSight *sight = self->sight;
    TpnPoint *all = point_at(self, 0);
    guint last = self->points->len - 1;
    TpnBox near = tpn_box_grow(sight->visible, 2 * DETOUR_RADIUS + 2 / sight->zoom);
    gboolean is_seen = FALSE;
    for (guint i = 0; i <= last; i++) {
        all[i] = tpn_stamps_snap(sight->stamps, all[i]);
        is_seen |= i > 0 && tpn_line_meets_box(all[i - 1], all[i], tpn_box_grow(near, -24));
    }
    if (!is_seen)
        return;
    take_pen(self, pen);
    TpnCourseKind kind = wire->courses[sight->split > 0.5].kind;
    gboolean is_branch = kind == TPN_COURSE_BRANCH || kind == TPN_COURSE_BUNDLE;
    /* On a floor, the vehicle's own arrowheads crowd round the bar. */
    double head_aside = kind == TPN_COURSE_BUNDLE ? 4 * TPN_HEAD_LENGTH : TPN_HEAD_LENGTH + 3;
    gboolean has_heads = sight->zoom >= ZOOM_FOR_HEADS;
    TpnPoint start =
        has_heads && arc_kind == TPN_ARC_ORDINARY && wire->gives > 0 && tpn_box_holds(near, all[0])
            ? tpn_paint_arrowhead(self->canvas, all[0], all[1])
            : all[0];
    if (has_heads && arc_kind != TPN_ARC_ORDINARY && tpn_box_holds(near, all[last]))
        all[last] =
            tpn_paint_round_head(self->canvas, all[last], all[last - 1], arc_kind == TPN_ARC_READ);
    else if (has_heads && wire->takes > 0 && tpn_box_holds(near, all[last]))
        all[last] = tpn_paint_arrowhead(self->canvas, all[last], all[last - 1]);
    /* The head on the trunk is every branch's, so one that only gives shows its way at once. */
    else if (has_heads && is_branch && tpn_box_holds(near, all[last]))
        tpn_paint_arrowhead(self->canvas, tpn_point_towards(all[last], all[last - 1], head_aside),
                            all[last]);
    all[0] = start;
    stroke_course(self,
                  sight->zoom < TPN_ZOOM_FOR_TEXT || kind == TPN_COURSE_BUNDLE ? 0
                  : is_branch                                                  ? BRANCH_RADIUS
                                                                               : DETOUR_RADIUS,
                  near);
    if (kind == TPN_COURSE_BUNDLE && last > TPN_JUNCTION &&
        tpn_box_holds(near, all[TPN_JUNCTION])) {
        tpn_canvas_circle(self->canvas, all[TPN_JUNCTION], JUNCTION_RADIUS);
        cairo_fill(self->canvas->cr);
    }
}

/* Paints the painter's points as that wire. */
static void paint_course(const TpnPainter *self, const TpnWire *wire, Pen pen)
{
    if (self->sight->zoom >= TPN_ZOOM_FOR_TEXT && !pen.is_plain)
        paint_weight(self, wire);
    if (wire->reads == 0 && wire->inhibits == 0) {
        paint_strand(self, wire, TPN_ARC_ORDINARY, pen);
        return;
    }
    g_autoptr(GArray) course = g_array_copy(self->points);
    double aside = -tpn_wire_spread(wire);
    for (TpnArcKind kind = TPN_ARC_ORDINARY; kind <= TPN_ARC_INHIBITOR; kind++) {
        if (!tpn_wire_has_strand(wire, kind))
            continue;
        tpn_shift_course(course, aside, self->points);
        paint_strand(self, wire, kind, pen);
        aside += TPN_STRAND_SPACING;
    }
    tpn_shift_course(course, 0, self->points);
}

static void paint_handles(const TpnPainter *self, const TpnWire *wire)
{
    if (tpn_wire_bent_arc(self->scene, wire, self->sight->split > 0.5) == TPN_NONE &&
        self->sight->bends == NULL)
        return;
    for (guint i = 1; i + 1 < self->points->len; i++) {
        if (!tpn_box_holds(tpn_box_grow(self->sight->visible, 10), *point_at(self, i)))
            continue;
        tpn_canvas_circle(self->canvas, *point_at(self, i), 4);
        tpn_canvas_set_color(self->canvas, self->theme->paper, 1);
        cairo_fill_preserve(self->canvas->cr);
        tpn_canvas_set_color(self->canvas, self->theme->accent, 1);
        cairo_stroke(self->canvas->cr);
    }
}

static TpnPoint drag_of(const TpnPainter *self, guint glyph)
{
    return tpn_marks_carry(self->sight->marks, glyph) ? self->sight->drag : (TpnPoint){0};
}

static TpnNetPart part_of(const TpnPainter *self, guint place, guint transition)
{
    if (self->sight->part == TPN_PART_ALL)
        return TPN_PART_ALL;
    int carried = tpn_marks_carry(self->sight->marks, place) +
                  tpn_marks_carry(self->sight->marks, transition);
    return carried == 0 ? TPN_PART_RESTING : carried == 2 ? TPN_PART_CARRIED : TPN_PART_STRETCHED;
}

static void paint_wire(const TpnPainter *self, guint w, Pen pen)
{
    const TpnScene *scene = self->scene;
    const TpnNetSight *sight = self->sight;
    const TpnWire *wire = tpn_scene_wire(scene, w);
    TpnNetView view = sight->split > 0.5;
    guint place = tpn_wire_place_in(scene, wire, view);
    if (part_of(self, place, wire->transition) != sight->part ||
        (sight->bends != NULL && w == tpn_scene_wire_of_arc(scene, sight->bent_arc)))
        return;
    tpn_trace_wire(scene, wire, sight->split, self->points);
    if (sight->part == TPN_PART_STRETCHED) {
        tpn_sketch_wire(scene, wire, view, self->points);
        tpn_stretch_sketch(scene, wire, view, drag_of(self, place), drag_of(self, wire->transition),
                           self->points);
        tpn_trim_sketch(scene, wire, view, self->points);
    }
    paint_course(self, wire, pen);
    if (tpn_marks_of_wire(sight->marks, w) & TPN_MARK_SELECTED)
        paint_handles(self, wire);
}

static void paint_trunk(const TpnPainter *self, const TpnTrunk *trunk, Pen pen)
{
    const TpnNetSight *sight = self->sight;
    gboolean is_carried = tpn_marks_carry(sight->marks, trunk->place);
    if (sight->part != TPN_PART_ALL &&
        sight->part != (is_carried ? TPN_PART_STRETCHED : TPN_PART_RESTING))
        return;
    TpnPoint at = tpn_painter_position(self, trunk->place);
    double radius = tpn_scene_glyph(self->scene, trunk->place)->half_width + 1.5;
    const double ends[] = {trunk->top, trunk->bottom - TRUNK_SHORTFALL};
    for (int end = 0; end < 2; end++) {
        double way = end == 0 ? -1 : 1;
        const TpnPoint course[] = {{at.x, at.y + way * radius}, {at.x, ends[end]}};
        if (way * (course[1].y - course[0].y) <= 0 ||
            ends[end] == tpn_scene_glyph(self->scene, trunk->place)->at[TPN_VIEW_WHOLE].y)
            continue;
        g_array_append_vals(g_array_set_size(self->points, 0), course, 2);
        paint_course(self, &(TpnWire){.gives = trunk->is_given_to}, pen);
    }
}

/* Faded wires are opaque, as a trunk is drawn many times. */
static Pen choose_pen(const TpnPainter *self, gboolean is_shared)
{
    static const double strengths[] = {0.95, 0.7, 0.42, 0.24, 0};
    const TpnTheme *theme = self->theme;
    double strength =
        is_shared ? tpn_mix(strengths[self->scene->sharing], 0.95, self->sight->split) : 0.75;
    /* On a screen no line is thinner than a pixel, so from afar it is paler instead. */
    if (self->sight->stamps != NULL)
        strength *= CLAMP(0.3 + 1.2 * self->sight->zoom, 0, 1);
    return (Pen){tpn_color_mix(theme->paper, is_shared ? theme->resource : theme->ink,
                               tpn_theme_firm(theme, strength)),
                 WIDTH,
                 is_shared && self->sight->split == 0 && self->scene->sharing > TPN_SHARING_TRUNKS};
}

static void find_wires(TpnPainter *self)
{
    const TpnNetSight *sight = self->sight;
    TpnBox box = sight->visible;
    if (sight->part == TPN_PART_STRETCHED)
        box = tpn_box_union(box, tpn_box_move(box, (TpnPoint){-sight->drag.x, -sight->drag.y}));
    tpn_scene_find_wires(self->scene, box, sight->split, self->found);
}

/* Resources' wires lie at the bottom, and marked ones on top. */
void tpn_paint_wires(TpnPainter *self)
{
    const TpnScene *scene = self->scene;
    const TpnNetSight *sight = self->sight;
    find_wires(self);
    const Pen pens[] = {choose_pen(self, TRUE),
                        choose_pen(self, FALSE),
                        {self->theme->late, LIT_WIDTH},
                        {self->theme->accent, LIT_WIDTH}};
    for (guint t = 0; t < scene->trunks->len && sight->split == 0; t++)
        paint_trunk(self, &g_array_index(scene->trunks, TpnTrunk, t), pens[0]);
    gboolean hides_shared = scene->sharing == TPN_SHARING_HIDDEN && sight->split < 1;
    for (guint layer = 0; layer < G_N_ELEMENTS(pens); layer++) {
        for (guint i = 0; i < self->found->len; i++) {
            guint w = g_array_index(self->found, guint, i);
            TpnMark marks = tpn_marks_of_wire(sight->marks, w);
            gboolean is_shared = tpn_wire_is_shared(scene, tpn_scene_wire(scene, w));
            guint own_layer = marks & TPN_MARK_SELECTED  ? 3
                              : marks & TPN_MARK_PROBLEM ? 2
                                                         : !is_shared;
            if (own_layer == layer && !(is_shared && hides_shared))
                paint_wire(self, w, pens[layer]);
        }
    }
}

static void paint_hidden_wires(const TpnPainter *self, guint resource, Pen pen)
{
    const TpnScene *scene = self->scene;
    guint far = 0;
    for (guint g = resource; g != TPN_NONE; g = tpn_scene_glyph(scene, g)->next_twin) {
        TpnIndices wires = tpn_scene_wires_of_place(scene, g);
        for (const guint *w = wires.begin; w < wires.end && far < MAX_FAR_WIRES; w++, far++)
            paint_wire(self, *w, pen);
    }
}

void tpn_paint_lit_wires(TpnPainter *self)
{
    const TpnScene *scene = self->scene;
    const TpnNetSight *sight = self->sight;
    const Pen pen = {self->theme->accent, LIT_WIDTH};
    if (sight->bends != NULL) {
        const TpnWire *wire = tpn_scene_wire(scene, tpn_scene_wire_of_arc(scene, sight->bent_arc));
        tpn_sketch_bent_wire(scene, sight->bent_arc, sight->bends, sight->split > 0.5,
                             self->points);
        tpn_trim_sketch(scene, wire, sight->split > 0.5, self->points);
        paint_course(self, wire, pen);
        paint_handles(self, wire);
    }
    if (sight->lit_wire != TPN_NONE)
        paint_wire(self, sight->lit_wire, pen);
    if (sight->lit_glyph == TPN_NONE)
        return;
    for (guint t = 0; t < scene->trunks->len && sight->split == 0; t++)
        if (g_array_index(scene->trunks, TpnTrunk, t).place == sight->lit_glyph)
            paint_trunk(self, &g_array_index(scene->trunks, TpnTrunk, t), pen);
    if (scene->sharing == TPN_SHARING_HIDDEN && sight->split == 0 &&
        tpn_scene_glyph(scene, sight->lit_glyph)->kind == TPN_GLYPH_RESOURCE)
        paint_hidden_wires(self, sight->lit_glyph, pen);
    find_wires(self);
    for (guint i = 0; i < self->found->len; i++) {
        guint w = g_array_index(self->found, guint, i);
        const TpnWire *wire = tpn_scene_wire(scene, w);
        if (wire->transition == sight->lit_glyph ||
            tpn_same_node(scene, wire->place, sight->lit_glyph))
            paint_wire(self, w, pen);
    }
}
