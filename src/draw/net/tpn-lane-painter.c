#include "tpn-net-painter.h"
#include "tpn-painters.h"

#include <glib/gi18n.h>

#define RADIUS 10.0
#define NAME_SIZE 13.0
#define SUMMARY_WIDTH 230.0
#define STATUS_WIDTH 220.0
/* These two are pixels on the screen. */
#define TAG_SIZE 11.0
#define TAG_WIDTH 140.0

static const char *name_of(const TpnScene *scene, guint lane)
{
    return tpn_entity_label(tpn_net_entity_or_unnamed(scene->net, lane));
}

static double opacity_of(const TpnPainter *self, guint lane)
{
    gboolean is_in_whole =
        self->scene->whole_has_lanes && !tpn_box_is_empty(self->scene->lanes[lane].box[0]);
    return is_in_whole ? 1 : self->sight->split;
}

static TpnColor text_color(TpnPainter *self, guint lane)
{
    return tpn_color_mix(tpn_painter_color(self, lane), self->theme->ink,
                         tpn_theme_firm(self->theme, 0.6));
}

static void paint_ground(TpnPainter *self, guint lane, TpnBox box, double opacity)
{
    const TpnCanvas *canvas = self->canvas;
    gboolean is_selected = tpn_marks_of_lane(self->sight->marks, lane) != 0;
    /* Cairo's coordinates are fixed-point, so a very long lane is cut to what is seen. */
    TpnBox near = tpn_box_grow(self->sight->visible, 2 * RADIUS + 4 / self->sight->zoom);
    box = (TpnBox){MAX(box.left, near.left), MAX(box.top, near.top), MIN(box.right, near.right),
                   MIN(box.bottom, near.bottom)};
    double radius = RADIUS * self->sight->zoom >= 1.5 ? RADIUS : 0;
    TpnColor color = tpn_painter_color(self, lane);
    double strength = self->sight->zoom < 0.03 ? 0.3 : is_selected ? 0.14 : 0.08;
    tpn_canvas_box(canvas, box, radius);
    tpn_canvas_set_color(canvas, tpn_color_mix(self->theme->paper, color, strength), opacity);
    cairo_fill(canvas->cr);
    if (!is_selected && !self->theme->is_high_contrast)
        return;
    double width =
        (is_selected ? 2 + self->theme->is_high_contrast : 1) / MIN(self->sight->zoom, 1);
    tpn_canvas_box(canvas, tpn_box_grow(box, -MIN(width, box.bottom - box.top) / 2), radius);
    tpn_canvas_set_color(canvas, color, opacity);
    cairo_set_line_width(canvas->cr, width);
    cairo_stroke(canvas->cr);
}

static void paint_arrow(const TpnPainter *self, guint lane)
{
    cairo_t *cr = self->canvas->cr;
    TpnPoint at = tpn_box_centre(tpn_scene_fold_box(self->scene, lane, self->sight->split));
    gboolean is_folded = self->scene->lanes[lane].is_folded;
    for (int end = -1; end <= 1; end++) {
        TpnPoint offset = {4 * end, end == 0 ? 2 : -2};
        cairo_line_to(cr, at.x + 1 + (is_folded ? offset.y : offset.x),
                      at.y + (is_folded ? offset.x : offset.y));
    }
    cairo_set_line_width(cr, 1.8);
    cairo_stroke(cr);
}

static void paint_summary(TpnPainter *self, guint lane, TpnBox name)
{
    const TpnSceneLane *folded = &self->scene->lanes[lane];
    g_autofree char *places = g_strdup_printf(
        g_dngettext(NULL, "%u place", "%u places", folded->n_places), folded->n_places);
    g_autofree char *transitions =
        g_strdup_printf(g_dngettext(NULL, "%u transition", "%u transitions", folded->n_transitions),
                        folded->n_transitions);
    g_autofree char *text = g_strconcat(places, " · ", transitions, NULL);
    tpn_canvas_set_color(self->canvas, self->theme->ink, 0.7 * self->sight->split);
    tpn_canvas_text(self->canvas, text,
                    (TpnBox){name.right + 14, name.top, name.right + SUMMARY_WIDTH, name.bottom},
                    (TpnTextStyle){TPN_LABEL_SIZE, FALSE, 0});
}

static void paint_heading(TpnPainter *self, guint lane, double opacity)
{
    const TpnScene *scene = self->scene;
    double split = self->sight->split;
    TpnBox name = tpn_scene_name_box(scene, lane, split);
    if (name.right + SUMMARY_WIDTH < self->sight->visible.left)
        return;
    if (split > 0) {
        tpn_canvas_set_color(self->canvas, text_color(self, lane), split);
        paint_arrow(self, lane);
    }
    TpnTextStyle style = {NAME_SIZE, TRUE, 0};
    tpn_canvas_set_color(self->canvas, text_color(self, lane), opacity);
    if (scene->lanes[lane].is_folded && split > 0.5) {
        tpn_canvas_text(self->canvas, name_of(scene, lane),
                        (TpnBox){name.left, name.top, name.right + 10, name.bottom}, style);
        paint_summary(self, lane, name);
    } else {
        name.top += 2;
        tpn_paint_lines(self->canvas, name_of(scene, lane), "", name, style);
    }
}

/* From afar, a name keeps a legible size and stands outside its lane. */
static void paint_distant_name(TpnPainter *self, guint lane, TpnBox box, double opacity)
{
    double zoom = self->sight->zoom;
    if ((box.bottom - box.top) * zoom < TAG_SIZE - 1 || box.left < self->sight->visible.left)
        return;
    cairo_save(self->canvas->cr);
    cairo_translate(self->canvas->cr, box.left, tpn_box_centre(box).y);
    cairo_scale(self->canvas->cr, 1 / zoom, 1 / zoom);
    tpn_canvas_set_color(self->canvas, text_color(self, lane), opacity);
    tpn_canvas_text(self->canvas, name_of(self->scene, lane), (TpnBox){-TAG_WIDTH, -5, -4, 5},
                    (TpnTextStyle){TAG_SIZE - 1, TRUE, 1});
    cairo_restore(self->canvas->cr);
}

void tpn_paint_lanes(TpnPainter *self)
{
    const TpnNetSight *sight = self->sight;
    TpnBox near = tpn_box_grow(sight->visible, 4 / sight->zoom);
    near.right += TAG_WIDTH / sight->zoom;
    for (guint s = 0; s < self->scene->n_lanes; s++) {
        TpnBox box = tpn_scene_lane_box(self->scene, s, sight->split);
        double opacity = opacity_of(self, s);
        if (opacity == 0 || !tpn_boxes_meet(box, near))
            continue;
        if (tpn_boxes_meet(box, sight->visible))
            paint_ground(self, s, box, opacity);
        if (sight->zoom >= TPN_ZOOM_FOR_TEXT || (sight->stamps == NULL && sight->zoom >= 0.2))
            paint_heading(self, s, opacity);
        else if (sight->stamps != NULL)
            paint_distant_name(self, s, box, opacity);
    }
}

void tpn_paint_lane_status(TpnPainter *self, guint lane, const char *text, double progress)
{
    const TpnCanvas *canvas = self->canvas;
    TpnBox name = tpn_scene_name_box(self->scene, lane, 1);
    TpnBox box = {name.right + SUMMARY_WIDTH + 16, name.top,
                  name.right + SUMMARY_WIDTH + STATUS_WIDTH, name.bottom};
    TpnPoint dot = {box.left, tpn_box_centre(box).y};
    if (progress >= 0) {
        tpn_canvas_set_color(canvas, tpn_painter_color(self, lane), 0.4);
        tpn_canvas_box(canvas, (TpnBox){dot.x - 6, dot.y - 6, dot.x + 46, dot.y + 6}, 6);
        cairo_fill(canvas->cr);
    }
    tpn_canvas_set_color(canvas, self->theme->ink, 1);
    tpn_canvas_circle(canvas, (TpnPoint){dot.x + 40 * MAX(progress, 0), dot.y}, 4.5);
    cairo_fill(canvas->cr);
    box.left += 56;
    if (self->sight->zoom >= TPN_ZOOM_FOR_TEXT)
        tpn_canvas_text(canvas, text, box, (TpnTextStyle){TPN_LABEL_SIZE, FALSE, 0});
}

void tpn_paint_lane_tags(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight)
{
    if (sight->zoom < TPN_ZOOM_FOR_TEXT || scene->n_lanes < 2)
        return;
    g_auto(TpnPainter) painter = tpn_painter_new(canvas, scene, sight);
    TpnTextStyle style = {TAG_SIZE - 1, TRUE, 0.5};
    for (guint s = 0; s < scene->n_lanes; s++) {
        TpnBox lane = tpn_scene_lane_box(scene, s, sight->split);
        if (!tpn_boxes_meet(lane, sight->visible) || opacity_of(&painter, s) < 1 ||
            tpn_scene_name_box(scene, s, sight->split).left + 8 > sight->visible.left)
            continue;
        double width = MIN(tpn_canvas_text_width(canvas, name_of(scene, s), style), TAG_WIDTH);
        cairo_save(canvas->cr);
        cairo_translate(canvas->cr, sight->visible.left, MAX(lane.top, sight->visible.top));
        cairo_scale(canvas->cr, 1 / sight->zoom, 1 / sight->zoom);
        TpnBox tag = {0, 0, ceil(width) + 10, 15};
        tpn_canvas_box(canvas, tag, 0);
        tpn_canvas_set_color(canvas, tpn_painter_color(&painter, s), 1);
        cairo_fill(canvas->cr);
        tpn_canvas_set_color(canvas, tpn_color_contrast(tpn_painter_color(&painter, s)), 1);
        tpn_canvas_text(canvas, name_of(scene, s), tpn_box_grow(tag, -4), style);
        cairo_restore(canvas->cr);
    }
}
