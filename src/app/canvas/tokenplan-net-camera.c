#include "tokenplan-net-canvas-private.h"

#define MARGIN 20.0
#define MAX_ZOOM 4.0
#define MAX_FITTED_ZOOM 1.5
#define READABLE_ZOOM 0.85
#define LEAST_READABLE_ZOOM 0.62
#define SPLIT_MILLISECONDS 600
/* The share of the widget by which a net can be scrolled past its edge, to draw there. */
#define OVERSHOOT 0.5

static TpnPoint size_of(gpointer self)
{
    return tokenplan_viewport_get_size(self);
}

static TpnBox extent_of(TokenplanNetCanvas *self)
{
    const TpnScene *scene = tokenplan_net_canvas_scene(self);
    return tpn_box_mix(scene->extent[TPN_VIEW_WHOLE], scene->extent[TPN_VIEW_SUBNETS],
                       tokenplan_net_canvas_private(self)->split);
}

double tokenplan_net_canvas_get_zoom(TokenplanNetCanvas *self)
{
    double zoom = tokenplan_net_canvas_private(self)->zoom;
    return zoom > 0 ? zoom : 1;
}

TpnPoint tokenplan_net_canvas_to_view(TokenplanNetCanvas *self, TpnPoint in_widget)
{
    TpnPoint offset = tokenplan_viewport_get_offset(TOKENPLAN_VIEWPORT(self));
    double zoom = tokenplan_net_canvas_get_zoom(self);
    return (TpnPoint){(in_widget.x + offset.x) / zoom, (in_widget.y + offset.y) / zoom};
}

TpnPoint tokenplan_net_canvas_to_widget(TokenplanNetCanvas *self, TpnPoint in_view)
{
    TpnPoint offset = tokenplan_viewport_get_offset(TOKENPLAN_VIEWPORT(self));
    double zoom = tokenplan_net_canvas_get_zoom(self);
    return (TpnPoint){in_view.x * zoom - offset.x, in_view.y * zoom - offset.y};
}

static TpnBox scale_box(TpnBox box, double zoom)
{
    return (TpnBox){box.left * zoom, box.top * zoom, box.right * zoom, box.bottom * zoom};
}

/* The range that can be scrolled always holds the present view, so nothing ever snaps back. */
static void look_at(TokenplanNetCanvas *self, double zoom, TpnPoint offset)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    TpnPoint size = size_of(self);
    TpnBox range = scale_box(extent_of(self), priv->zoom = zoom);
    TpnBox seen = {offset.x, offset.y, offset.x + size.x, offset.y + size.y};
    if (priv->fit != TOKENPLAN_FIT_NONE && tpn_box_contains(seen, range))
        range = tpn_box_grow(seen, -0.01);
    else
        range = tpn_box_union(
            seen, (TpnBox){range.left - OVERSHOOT * size.x, range.top - OVERSHOOT * size.y,
                           range.right + OVERSHOOT * size.x, range.bottom + OVERSHOOT * size.y});
    tokenplan_viewport_configure(TOKENPLAN_VIEWPORT(self), range, offset);
    g_signal_emit_by_name(self, "view-changed");
}

/* Centres what is shorter than the widget, and leaves no gap beside what is longer. */
static double settle_offset(double offset, double start, double end, double size)
{
    if (end - start + 2 * MARGIN <= size + 1)
        return (start + end - size) / 2;
    return CLAMP(offset, start - MARGIN, end + MARGIN - size);
}

static double fitting_zoom(TokenplanNetCanvas *self)
{
    TpnBox extent = extent_of(self);
    TpnPoint size = size_of(self);
    return MIN(MAX(size.x - 2 * MARGIN, 1) / (extent.right - extent.left),
               MAX(size.y - 2 * MARGIN, 1) / (extent.bottom - extent.top));
}

static double framed_zoom(TokenplanNetCanvas *self)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    if (priv->fit == TOKENPLAN_FIT_NONE && priv->zoom > 0)
        return priv->zoom;
    if (tokenplan_net_canvas_scene(self)->glyphs->len == 0)
        return 1;
    TpnBox extent = extent_of(self);
    double by_width = (size_of(self).x - 2 * MARGIN) / (extent.right - extent.left);
    double least =
        priv->fit == TOKENPLAN_FIT_ALL ? 0 : CLAMP(by_width, LEAST_READABLE_ZOOM, READABLE_ZOOM);
    /* Folded lanes are small, but what unfolds from them is not. */
    return CLAMP(fitting_zoom(self), least,
                 tpn_scene_is_large(tokenplan_net_canvas_scene(self)) ? 1 : MAX_FITTED_ZOOM);
}

/* Puts a point of the view at a point of the widget, as far as the net's edges allow. */
static void frame(TokenplanNetCanvas *self, TpnPoint in_view, TpnPoint in_widget)
{
    double zoom = framed_zoom(self);
    TpnBox extent = scale_box(extent_of(self), zoom);
    TpnPoint size = size_of(self);
    TpnPoint offset = {
        settle_offset(in_view.x * zoom - in_widget.x, extent.left, extent.right, size.x),
        settle_offset(in_view.y * zoom - in_widget.y, extent.top, extent.bottom, size.y)};
    look_at(self, zoom, tokenplan_net_canvas_scene(self)->glyphs->len > 0 ? offset : (TpnPoint){0});
}

void tokenplan_net_camera_hold(TokenplanNetCanvas *self)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    if (priv->zoom == 0)
        return;
    priv->fit = TOKENPLAN_FIT_NONE;
    priv->anchor_lane = TPN_NONE;
    TpnPoint offset = tokenplan_viewport_get_offset(TOKENPLAN_VIEWPORT(self));
    TpnPoint size = size_of(self);
    /* Tidy Up, or folding, may have taken everything out of sight. */
    if (tokenplan_net_canvas_scene(self)->glyphs->len > 0 &&
        !tpn_boxes_meet(scale_box(extent_of(self), priv->zoom),
                        (TpnBox){offset.x, offset.y, offset.x + size.x, offset.y + size.y}))
        frame(self, tokenplan_net_canvas_to_view(self, (TpnPoint){0}), (TpnPoint){0});
    else
        look_at(self, priv->zoom, offset);
}

void tokenplan_net_camera_resize(TokenplanViewport *viewport)
{
    TokenplanNetCanvas *self = TOKENPLAN_NET_CANVAS(viewport);
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    TpnBox extent = extent_of(self);
    if (priv->zoom == 0)
        frame(self, (TpnPoint){extent.left, extent.top}, (TpnPoint){MARGIN, MARGIN});
    else if (priv->fit == TOKENPLAN_FIT_NONE)
        look_at(self, priv->zoom, tokenplan_viewport_get_offset(viewport));
    else
        frame(self, tokenplan_net_canvas_to_view(self, (TpnPoint){MARGIN, MARGIN}),
              (TpnPoint){MARGIN, MARGIN});
}

void tokenplan_net_camera_zoom(TokenplanViewport *viewport, double factor, TpnPoint around)
{
    TokenplanNetCanvas *self = TOKENPLAN_NET_CANVAS(viewport);
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    if (priv->zoom == 0)
        return;
    priv->fit = TOKENPLAN_FIT_NONE;
    TpnPoint point = tokenplan_net_canvas_to_view(self, around);
    double least = MIN(MIN(fitting_zoom(self), 0.25), priv->zoom);
    double zoom = CLAMP(priv->zoom * factor, least, MAX_ZOOM);
    look_at(self, zoom, (TpnPoint){point.x * zoom - around.x, point.y * zoom - around.y});
}

void tokenplan_net_canvas_zoom_by(TokenplanNetCanvas *self, double factor)
{
    tokenplan_net_camera_zoom(TOKENPLAN_VIEWPORT(self), factor,
                              tpn_point_mix((TpnPoint){0}, size_of(self), 0.5));
}

void tokenplan_net_canvas_zoom_to_fit(TokenplanNetCanvas *self)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    priv->fit = TOKENPLAN_FIT_ALL;
    if (priv->zoom > 0)
        tokenplan_net_camera_resize(TOKENPLAN_VIEWPORT(self));
}

void tokenplan_net_canvas_pan_by(TokenplanNetCanvas *self, TpnPoint by)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    if (priv->zoom == 0 || (by.x == 0 && by.y == 0))
        return;
    priv->fit = TOKENPLAN_FIT_NONE;
    look_at(self, priv->zoom,
            tpn_point_add(tokenplan_viewport_get_offset(TOKENPLAN_VIEWPORT(self)), by));
}

/* The first lane in sight, or the one that is selected there. */
static void choose_anchor(TokenplanNetCanvas *self)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    const TpnScene *scene = tokenplan_net_canvas_scene(self);
    TpnBox seen = tpn_box_between(tokenplan_net_canvas_to_view(self, (TpnPoint){0}),
                                  tokenplan_net_canvas_to_view(self, size_of(self)));
    priv->anchor_lane = TPN_NONE;
    if (extent_of(self).top >= seen.top)
        return;
    for (guint s = 0; s < scene->n_lanes; s++) {
        TpnBox lane = tpn_scene_lane_box(scene, s, priv->split);
        if (!tpn_boxes_meet(lane, seen) || tpn_box_is_empty(scene->lanes[s].box[TPN_VIEW_WHOLE]) ||
            (priv->anchor_lane != TPN_NONE && tpn_marks_of_lane(priv->marks, s) == 0))
            continue;
        double y = MAX(lane.top, seen.top);
        priv->anchor_lane = s;
        priv->anchor_share = (y - lane.top) / (lane.bottom - lane.top);
        priv->anchor_height = (y - seen.top) * priv->zoom;
    }
}

static void on_split_step(double split, gpointer data)
{
    TokenplanNetCanvas *self = data;
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    if (priv->zoom == 0) {
        priv->split = split;
        return;
    }
    double inset =
        tokenplan_net_canvas_to_view(self, (TpnPoint){MARGIN, 0}).x - extent_of(self).left;
    priv->split = split;
    TpnPoint in_view = {extent_of(self).left + MAX(inset, 0), extent_of(self).top};
    TpnPoint in_widget = {MARGIN, MARGIN};
    if (priv->anchor_lane != TPN_NONE) {
        TpnBox lane =
            tpn_scene_lane_box(tokenplan_net_canvas_scene(self), priv->anchor_lane, split);
        in_view.y = tpn_mix(lane.top, lane.bottom, priv->anchor_share);
        in_widget.y = priv->anchor_height;
    }
    TpnPoint before = tokenplan_viewport_get_offset(TOKENPLAN_VIEWPORT(self));
    frame(self, in_view, in_widget);
    /* A view that the user has set glides to the new one. */
    double progress = priv->view == TPN_VIEW_SUBNETS ? split : 1 - split;
    if (priv->fit == TOKENPLAN_FIT_NONE && priv->anchor_lane == TPN_NONE)
        look_at(self, priv->zoom,
                tpn_point_mix(before, tokenplan_viewport_get_offset(TOKENPLAN_VIEWPORT(self)),
                              progress));
}

void tokenplan_net_canvas_show_subnets(TokenplanNetCanvas *self, gboolean subnets)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    TpnNetView view = subnets ? TPN_VIEW_SUBNETS : TPN_VIEW_WHOLE;
    if (priv->view == view)
        return;
    priv->view = view;
    priv->hovered_glyph = priv->hovered_wire = TPN_NONE;
    if (priv->zoom > 0)
        choose_anchor(self);
    adw_timed_animation_set_value_from(ADW_TIMED_ANIMATION(priv->splitting), priv->split);
    adw_timed_animation_set_value_to(ADW_TIMED_ANIMATION(priv->splitting), view);
    adw_animation_play(priv->splitting);
}

TpnNetView tokenplan_net_canvas_get_view(TokenplanNetCanvas *self)
{
    return tokenplan_net_canvas_private(self)->view;
}

static void finish_split(TokenplanNetCanvas *self)
{
    AdwAnimation *splitting = tokenplan_net_canvas_private(self)->splitting;
    if (adw_animation_get_state(splitting) == ADW_ANIMATION_PLAYING)
        adw_animation_skip(splitting);
}

static double scroll_to_hold(double offset, double start, double end, double size)
{
    if (start >= offset && end <= offset + size)
        return offset;
    return MIN(MAX(offset, end + MARGIN - size), start - MARGIN);
}

static void reveal(TokenplanNetCanvas *self, TpnBox box, gboolean sideways)
{
    double zoom = tokenplan_net_canvas_private(self)->zoom;
    if (zoom == 0 || tpn_box_is_empty(box))
        return;
    TpnPoint size = size_of(self);
    TpnPoint offset = tokenplan_viewport_get_offset(TOKENPLAN_VIEWPORT(self));
    box = scale_box(box, zoom);
    if (sideways || box.right < offset.x || box.left > offset.x + size.x)
        offset.x = scroll_to_hold(offset.x, box.left, box.right, size.x);
    if (box.top > offset.y || box.bottom < offset.y + size.y)
        offset.y = scroll_to_hold(offset.y, box.top, box.bottom, size.y);
    look_at(self, zoom, offset);
}

/* The lane's arrow stays under the pointer. */
void tokenplan_net_canvas_fold(TokenplanNetCanvas *self, guint lane, gboolean folded)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    TpnScene *scene = tokenplan_net_canvas_scene(self);
    g_return_if_fail(lane == TPN_NONE || lane < scene->n_lanes);
    double left = scene->extent[priv->view].left;
    tpn_scene_fold(scene, lane, folded);
    priv->hovered_glyph = priv->hovered_wire = TPN_NONE;
    tokenplan_net_canvas_pan_by(
        self, (TpnPoint){(scene->extent[priv->view].left - left) * priv->zoom, 0});
    tokenplan_net_canvas_repaint(self);
    tokenplan_net_camera_hold(self);
}

void tokenplan_net_canvas_reveal_node(TokenplanNetCanvas *self, guint node)
{
    const TpnScene *scene = tokenplan_net_canvas_scene(self);
    g_return_if_fail(node < scene->glyphs->len);
    finish_split(self);
    TpnNetView view = tokenplan_net_canvas_get_view(self);
    const TpnGlyph *glyph = tpn_scene_glyph(scene, tpn_scene_glyph_of_node(scene, node, view));
    if (view == TPN_VIEW_WHOLE)
        glyph = tpn_scene_glyph(scene, node);
    else if (glyph->is_folded)
        tokenplan_net_canvas_fold(self, glyph->lane, FALSE);
    reveal(self, tpn_box_move(tpn_glyph_footprint(glyph), glyph->at[view]), TRUE);
}

void tokenplan_net_canvas_reveal_lane(TokenplanNetCanvas *self, guint lane)
{
    const TpnScene *scene = tokenplan_net_canvas_scene(self);
    g_return_if_fail(lane < scene->n_lanes);
    finish_split(self);
    reveal(self, scene->lanes[lane].box[tokenplan_net_canvas_get_view(self)], FALSE);
}

static void on_pan_begin(TokenplanNetCanvas *self)
{
    tokenplan_net_canvas_private(self)->panned = (TpnPoint){0};
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "grabbing");
}

static void on_pan_update(TokenplanNetCanvas *self, double dx, double dy)
{
    TpnPoint *done = &tokenplan_net_canvas_private(self)->panned;
    tokenplan_net_canvas_pan_by(self, (TpnPoint){done->x - dx, done->y - dy});
    *done = (TpnPoint){dx, dy};
}

static void on_pan_end(TokenplanNetCanvas *self)
{
    gtk_widget_set_cursor(GTK_WIDGET(self), NULL);
}

void tokenplan_net_camera_init(TokenplanNetCanvas *self)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    priv->anchor_lane = TPN_NONE;
    priv->splitting =
        adw_timed_animation_new(GTK_WIDGET(self), 0, 1, SPLIT_MILLISECONDS,
                                adw_callback_animation_target_new(on_split_step, self, NULL));
    adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(priv->splitting), ADW_EASE_IN_OUT_CUBIC);

    GtkGesture *pan = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(pan), GDK_BUTTON_MIDDLE);
    g_signal_connect_swapped(pan, "drag-begin", G_CALLBACK(on_pan_begin), self);
    g_signal_connect_swapped(pan, "drag-update", G_CALLBACK(on_pan_update), self);
    g_signal_connect_swapped(pan, "drag-end", G_CALLBACK(on_pan_end), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(pan));
}
