#include "tpn-net-painter.h"
#include "tpn-wires.h"

#define MAX_DOTS 5
/* The share of a firing for which its tokens travel in, and again out. */
#define TRAVEL_SHARE 0.35

static void paint_marking(const TpnCanvas *canvas, TpnPoint at, gint64 tokens, double zoom)
{
    if (tokens > MAX_DOTS && zoom >= TPN_ZOOM_FOR_TEXT) {
        g_autofree char *count = g_strdup_printf("%" PRId64, tokens);
        double size = CLAMP(34.0 / (double)strlen(count), 4, 12);
        tpn_canvas_text(canvas, count, tpn_box_around(at, 40, 8), (TpnTextStyle){size, TRUE, 0.5});
        return;
    }
    int dots = (int)MIN(tokens, MAX_DOTS);
    for (int dot = 0; dot < dots; dot++) {
        double angle = 2 * G_PI * dot / dots - (dots == 2 ? 0 : G_PI_2);
        double orbit = dots == 1 ? 0 : 3.4 + 0.5 * dots;
        tpn_canvas_circle(canvas, (TpnPoint){at.x + orbit * cos(angle), at.y + orbit * sin(angle)},
                          dots == 1 ? 5 : 4 - 0.3 * dots);
    }
    cairo_fill(canvas->cr);
}

static void paint_traveller(const TpnCanvas *canvas, TpnPoint at, TpnColor color, double zoom)
{
    tpn_canvas_circle(canvas, at, MAX(6, 3 / zoom));
    tpn_canvas_set_color(canvas, color, 1);
    cairo_fill_preserve(canvas->cr);
    tpn_canvas_set_color(canvas, canvas->theme->paper, 1);
    cairo_set_line_width(canvas->cr, 1.5);
    cairo_stroke(canvas->cr);
}

/* A halo round the transition, and a frame that closes as it fires. */
static void paint_progress(const TpnCanvas *canvas, TpnBox bar, TpnColor color, double progress,
                           double zoom)
{
    const double radius = 7;
    cairo_t *cr = canvas->cr;
    TpnBox frame = tpn_box_grow(bar, 3);
    double length =
        2 * (frame.right - frame.left + frame.bottom - frame.top) + (2 * G_PI - 8) * radius;
    tpn_canvas_box(canvas, frame, radius);
    tpn_canvas_set_color(canvas, color, 0.45);
    cairo_set_line_width(cr, MAX(6, 4 / zoom));
    cairo_stroke_preserve(cr);
    tpn_canvas_set_color(canvas, canvas->theme->ink, 1);
    cairo_set_line_width(cr, MAX(2.5, 1.5 / zoom));
    cairo_set_dash(cr, (const double[]){progress * length, length}, 2, 0);
    cairo_stroke(cr);
    cairo_set_dash(cr, NULL, 0, 0);
}

static void paint_firing(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight,
                         guint t, double progress, GArray *points)
{
    const TpnGlyph *transition = tpn_glyph_at(scene->glyphs, scene->net->places->len + t);
    TpnPoint centre = tpn_glyph_position(transition, sight->split);
    if (tpn_glyph_is_in_sight(transition, sight))
        paint_progress(canvas, tpn_box_move(tpn_glyph_body(transition), centre),
                       tpn_subnet_color(scene->net, transition->subnet), progress, sight->zoom);

    gboolean is_leaving = progress > 0.5;
    double way = (is_leaving ? 1 - progress : progress) / TRAVEL_SHARE; /* from the place */
    if (way >= 1 || sight->zoom < TPN_ZOOM_FOR_DETAIL)
        return;
    for (guint w = scene->first_wires[t]; w < scene->first_wires[t + 1]; w++) {
        const TpnWire *wire = tpn_scene_wire(scene, w);
        const TpnGlyph *place = tpn_glyph_at(scene->glyphs, wire->place);
        if ((is_leaving ? wire->gives : wire->takes) == 0)
            continue;
        tpn_trace_wire(scene, wire, sight->split, points);
        g_array_index(points, TpnPoint, 0) = tpn_glyph_position(place, sight->split);
        TpnPoint at = tpn_point_along(points, way * way * (3 - 2 * way));
        if (tpn_box_holds(tpn_box_grow(sight->visible, 20), at))
            paint_traveller(canvas, at,
                            place->kind == TPN_GLYPH_DUPLICATE ? canvas->theme->resource
                                                               : canvas->theme->ink,
                            sight->zoom);
    }
}

void tpn_paint_tokens(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight,
                      const TpnTimeline *timeline, double time)
{
    for (guint g = 0; g < scene->glyphs->len && sight->zoom >= TPN_ZOOM_FOR_DETAIL; g++) {
        const TpnGlyph *glyph = tpn_glyph_at(scene->glyphs, g);
        if (glyph->kind == TPN_GLYPH_TRANSITION || !tpn_glyph_is_in_sight(glyph, sight))
            continue;
        gint64 tokens = timeline != NULL ? tpn_timeline_tokens(timeline, glyph->element, time)
                                         : tpn_net_place(scene->net, glyph->element)->tokens;
        if (tokens == 0)
            continue;
        tpn_canvas_set_color(
            canvas, glyph->kind == TPN_GLYPH_PLACE ? canvas->theme->ink : canvas->theme->resource,
            tpn_glyph_opacity(glyph, sight->split));
        paint_marking(canvas, tpn_glyph_position(glyph, sight->split), tokens, sight->zoom);
    }
    if (timeline == NULL)
        return;
    g_autoptr(GArray) running = tpn_timeline_running(timeline, time);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    for (guint i = 0; i < running->len; i++) {
        const TpnOccurrence *firing = &g_array_index(running, TpnOccurrence, i);
        paint_firing(canvas, scene, sight, firing->transition,
                     (time - (double)firing->start) / (double)(firing->end - firing->start),
                     points);
    }
}
