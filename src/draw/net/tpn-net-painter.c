#include "tpn-net-painter.h"

/* Below this zoom a node is a speck, and arcs would only blur it. */
#define ZOOM_FOR_WIRES 0.08

typedef struct {
    const TpnCanvas *canvas;
    const TpnTheme *theme;
    const TpnScene *scene;
    const TpnNetSight *sight;
} Painter;

static const TpnGlyph *glyph_at(const Painter *self, guint index)
{
    return tpn_glyph_at(self->scene->glyphs, index);
}

static gboolean is_lit(const Painter *self, guint index)
{
    if (self->sight->lit_glyph == TPN_NONE)
        return FALSE;
    const TpnGlyph *lit = glyph_at(self, self->sight->lit_glyph);
    const TpnGlyph *glyph = glyph_at(self, index);
    return lit->element == glyph->element &&
           (lit->kind == TPN_GLYPH_TRANSITION) == (glyph->kind == TPN_GLYPH_TRANSITION);
}

static void paint_lane(const Painter *self, guint subnet, double opacity)
{
    const TpnScene *scene = self->scene;
    const TpnCanvas *canvas = self->canvas;
    TpnBox lane = tpn_box_mix(scene->lanes[subnet][TPN_VIEW_WHOLE],
                              scene->lanes[subnet][TPN_VIEW_SUBNETS], self->sight->split);
    if (!tpn_boxes_meet(lane, self->sight->visible))
        return;
    TpnColor color = tpn_subnet_color(scene->net, subnet);
    /* Cairo's coordinates are fixed-point, so a very long lane is cut to what is seen. */
    TpnBox near = tpn_box_grow(self->sight->visible, 20);
    tpn_canvas_box(canvas,
                   (TpnBox){MAX(lane.left, near.left), MAX(lane.top, near.top),
                            MIN(lane.right, near.right), MIN(lane.bottom, near.bottom)},
                   10);
    tpn_canvas_set_color(canvas, color, 0.09 * opacity);
    cairo_fill_preserve(canvas->cr);
    tpn_canvas_set_color(canvas, color, subnet == self->sight->lit_lane ? opacity : 0);
    cairo_set_line_width(canvas->cr, 2 / MIN(self->sight->zoom, 1));
    cairo_stroke(canvas->cr);
    if (self->sight->zoom < TPN_ZOOM_FOR_DETAIL)
        return;
    const TpnEntity *entity = tpn_net_entity_or_unnamed(scene->net, subnet);
    tpn_canvas_set_color(canvas, tpn_color_mix(color, self->theme->ink, 0.55), opacity);
    tpn_canvas_text(
        canvas, tpn_entity_label(entity),
        (TpnBox){lane.left + 12, lane.top, lane.left + 24 + scene->name_width, lane.bottom},
        (TpnTextStyle){13, TRUE, 0});
}

/* Lit wires come last, to lie on top. Faded ones are opaque, as a trunk is drawn many times. */
static void paint_wires(const Painter *self, gboolean to_resources, gboolean lit)
{
    const TpnTheme *theme = self->theme;
    double strength = tpn_scene_is_large(self->scene) ? tpn_mix(0.3, 0.9, self->sight->split) : 0.9;
    TpnColor to_resource = tpn_color_mix(theme->paper, theme->resource, strength);
    TpnColor within = tpn_color_mix(theme->paper, theme->ink, 0.7);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    for (guint w = 0; w < self->scene->wires->len; w++) {
        const TpnWire *wire = tpn_scene_wire(self->scene, w);
        gboolean is_resource = glyph_at(self, wire->place)->kind == TPN_GLYPH_DUPLICATE;
        if (is_resource != to_resources ||
            lit != (is_lit(self, wire->place) || is_lit(self, wire->transition)))
            continue;
        tpn_canvas_set_color(self->canvas,
                             lit           ? theme->accent
                             : is_resource ? to_resource
                                           : within,
                             1);
        tpn_paint_wire(self->canvas, self->scene, self->sight, wire, lit ? 2 : 1.25, points);
    }
}

static void paint_target(const Painter *self, const TpnGlyph *glyph, TpnPoint at, gint64 target)
{
    const TpnCanvas *canvas = self->canvas;
    tpn_canvas_circle(canvas, at, glyph->half_width - 3);
    cairo_set_line_width(canvas->cr, 1);
    cairo_stroke(canvas->cr);
    if (self->sight->zoom < TPN_ZOOM_FOR_TEXT)
        return;
    g_autofree char *count = g_strdup_printf("%" PRId64, target);
    double half_width = 3 + 3 * (double)strlen(count);
    TpnBox badge = tpn_box_around((TpnPoint){at.x + 6 + half_width, at.y - glyph->half_height + 1},
                                  half_width, 6);
    tpn_canvas_box(canvas, badge, 6);
    cairo_fill(canvas->cr);
    tpn_canvas_set_color(canvas, self->theme->paper, 1);
    tpn_canvas_text(canvas, count, badge, (TpnTextStyle){9, TRUE, 0.5});
}

static void paint_place(const Painter *self, const TpnGlyph *glyph, TpnPoint at, double opacity)
{
    const TpnCanvas *canvas = self->canvas;
    gboolean is_resource = glyph->kind != TPN_GLYPH_PLACE;
    TpnColor rim = is_resource ? self->theme->resource : self->theme->ink;
    tpn_canvas_circle(canvas, at, glyph->half_width);
    tpn_canvas_set_color(canvas, tpn_color_mix(self->theme->paper, rim, is_resource ? 0.16 : 0),
                         opacity);
    cairo_fill_preserve(canvas->cr);
    tpn_canvas_set_color(canvas, rim, opacity);
    cairo_set_line_width(canvas->cr, is_resource ? 2.5 : 1.4);
    cairo_stroke(canvas->cr);
    gint64 target = tpn_net_place(self->scene->net, glyph->element)->target;
    if (target != TPN_UNSET)
        paint_target(self, glyph, at, target);
}

static void paint_transition(const Painter *self, const TpnGlyph *glyph, TpnPoint at)
{
    const TpnNet *net = self->scene->net;
    TpnColor color = tpn_subnet_color(net, glyph->subnet);
    TpnBox bar = tpn_box_move(tpn_glyph_body(glyph), at);
    tpn_canvas_box(self->canvas, bar, 4);
    tpn_canvas_set_color(self->canvas, color, 1);
    cairo_fill(self->canvas->cr);
    if (self->sight->zoom < TPN_ZOOM_FOR_TEXT)
        return;
    g_autofree char *duration = g_strdup_printf(
        "%.10g", (double)tpn_net_transition(net, glyph->element)->duration * net->time.step);
    tpn_canvas_set_color(self->canvas, tpn_color_contrast(color), 1);
    tpn_canvas_text(self->canvas, duration, tpn_box_grow(bar, 10),
                    (TpnTextStyle){TPN_LABEL_SIZE, TRUE, 0.5});
}

static void paint_speck(const Painter *self, const TpnGlyph *glyph, TpnPoint at, double opacity)
{
    TpnColor color = tpn_color_mix(self->theme->paper, self->theme->ink, 0.35);
    if (glyph->kind != TPN_GLYPH_PLACE)
        color = glyph->kind == TPN_GLYPH_TRANSITION
                    ? tpn_subnet_color(self->scene->net, glyph->subnet)
                    : self->theme->resource;
    tpn_canvas_box(self->canvas, tpn_box_move(tpn_glyph_body(glyph), at), 0);
    tpn_canvas_set_color(self->canvas, color, opacity);
    cairo_fill(self->canvas->cr);
}

static void paint_glyph(const Painter *self, guint index)
{
    const TpnGlyph *glyph = glyph_at(self, index);
    TpnPoint at = tpn_glyph_position(glyph, self->sight->split);
    double opacity = tpn_glyph_opacity(glyph, self->sight->split);
    if (is_lit(self, index)) {
        tpn_canvas_box(self->canvas, tpn_box_move(tpn_box_grow(tpn_glyph_body(glyph), 6), at),
                       glyph->kind == TPN_GLYPH_TRANSITION ? 9 : 99);
        tpn_canvas_set_color(self->canvas, self->theme->accent, 0.4 * opacity);
        cairo_fill(self->canvas->cr);
    }
    if (self->sight->zoom < ZOOM_FOR_WIRES)
        paint_speck(self, glyph, at, opacity);
    else if (glyph->kind == TPN_GLYPH_TRANSITION)
        paint_transition(self, glyph, at);
    else
        paint_place(self, glyph, at, opacity);
    if (self->sight->zoom < TPN_ZOOM_FOR_TEXT)
        return;
    gboolean is_duplicate = glyph->kind == TPN_GLYPH_DUPLICATE;
    TpnBox box = tpn_box_move(tpn_glyph_label_box(glyph), at);
    box.right += 6;
    box.left -= is_duplicate ? 0 : 6;
    tpn_canvas_set_color(self->canvas, self->theme->ink,
                         opacity * (glyph->kind == TPN_GLYPH_PLACE ? 0.7 : 1));
    tpn_canvas_text(
        self->canvas, glyph->label, box,
        (TpnTextStyle){TPN_LABEL_SIZE, glyph->kind == TPN_GLYPH_RESOURCE, is_duplicate ? 0 : 0.5});
}

void tpn_paint_net(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight)
{
    Painter painter = {canvas, canvas->theme, scene, sight};
    double lane_opacity = scene->whole_has_lanes ? 1 : sight->split;
    for (guint s = 0; s < scene->n_lanes && lane_opacity > 0; s++)
        if (!tpn_box_is_empty(scene->lanes[s][TPN_VIEW_WHOLE]))
            paint_lane(&painter, s, lane_opacity);
    for (gboolean lit = sight->zoom < ZOOM_FOR_WIRES; lit <= (sight->lit_glyph != TPN_NONE);
         lit++) {
        paint_wires(&painter, TRUE, lit);
        paint_wires(&painter, FALSE, lit);
    }
    for (guint g = 0; g < scene->glyphs->len; g++)
        if (tpn_glyph_is_in_sight(glyph_at(&painter, g), sight))
            paint_glyph(&painter, g);
}
