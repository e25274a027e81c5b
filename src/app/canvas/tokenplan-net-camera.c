#include "tokenplan-net-camera.h"

#include <adwaita.h>

#define MARGIN 20.0
#define MAX_ZOOM 4.0
#define MAX_FITTED_ZOOM 1.5
#define READABLE_ZOOM 0.85
#define LEAST_READABLE_ZOOM 0.62
#define SPLIT_MILLISECONDS 600
/* The share of the widget by which a net can be scrolled past its edge, to draw there. */
#define OVERSHOOT 0.5

/* How the zoom follows the window and the view, until the user sets it or edits. */
typedef enum {
    FIT_READABLE,
    FIT_ALL,
    FIT_NONE,
} Fit;

struct TokenplanNetCamera {
    TokenplanViewport *viewport;
    double zoom; /* 0 until the widget has a size */
    double split;
    TpnNetView view;
    Fit fit;
    AdwAnimation *splitting;
    guint anchor_lane; /* keeps its height on the screen while the view changes */
    double anchor_share;
    double anchor_height;
    TpnPoint panned;
};

static const TpnScene *scene_of(const TokenplanNetCamera *self)
{
    return tokenplan_viewport_content(self->viewport)->scene;
}

static TpnPoint size_of(const TokenplanNetCamera *self)
{
    return tokenplan_viewport_get_size(self->viewport);
}

static TpnPoint offset_of(const TokenplanNetCamera *self)
{
    return tokenplan_viewport_get_offset(self->viewport);
}

gboolean tokenplan_net_camera_is_ready(const TokenplanNetCamera *self)
{
    return self->zoom > 0;
}

double tokenplan_net_camera_get_split(const TokenplanNetCamera *self)
{
    return self->split;
}

static TpnBox extent_of(TokenplanNetCamera *self)
{
    const TpnScene *scene = scene_of(self);
    return tpn_box_mix(scene->extent[TPN_VIEW_WHOLE], scene->extent[TPN_VIEW_SUBNETS], self->split);
}

double tokenplan_net_camera_get_zoom(const TokenplanNetCamera *self)
{
    return self->zoom > 0 ? self->zoom : 1;
}

TpnPoint tokenplan_net_camera_to_view(const TokenplanNetCamera *self, TpnPoint in_widget)
{
    TpnPoint offset = offset_of(self);
    double zoom = tokenplan_net_camera_get_zoom(self);
    return (TpnPoint){(in_widget.x + offset.x) / zoom, (in_widget.y + offset.y) / zoom};
}

TpnPoint tokenplan_net_camera_to_widget(const TokenplanNetCamera *self, TpnPoint in_view)
{
    TpnPoint offset = offset_of(self);
    double zoom = tokenplan_net_camera_get_zoom(self);
    return (TpnPoint){in_view.x * zoom - offset.x, in_view.y * zoom - offset.y};
}

static TpnBox scale_box(TpnBox box, double zoom)
{
    return (TpnBox){box.left * zoom, box.top * zoom, box.right * zoom, box.bottom * zoom};
}

/* The range that can be scrolled always holds the present view, so nothing ever snaps back. */
static void look_at(TokenplanNetCamera *self, double zoom, TpnPoint offset)
{
    TpnPoint size = size_of(self);
    TpnBox range = scale_box(extent_of(self), self->zoom = zoom);
    TpnBox seen = {offset.x, offset.y, offset.x + size.x, offset.y + size.y};
    if (self->fit != FIT_NONE && tpn_box_contains(seen, range))
        range = tpn_box_grow(seen, -0.01);
    else
        range = tpn_box_union(
            seen, (TpnBox){range.left - OVERSHOOT * size.x, range.top - OVERSHOOT * size.y,
                           range.right + OVERSHOOT * size.x, range.bottom + OVERSHOOT * size.y});
    tokenplan_viewport_configure(self->viewport, range, offset);
    g_signal_emit_by_name(self->viewport, "view-changed");
}

/* Centres what is shorter than the widget, and leaves no gap beside what is longer. */
static double settle_offset(double offset, double start, double end, double size)
{
    if (end - start + 2 * MARGIN <= size + 1)
        return (start + end - size) / 2;
    return CLAMP(offset, start - MARGIN, end + MARGIN - size);
}

static double fitting_zoom(TokenplanNetCamera *self)
{
    TpnBox extent = extent_of(self);
    TpnPoint size = size_of(self);
    return MIN(MAX(size.x - 2 * MARGIN, 1) / (extent.right - extent.left),
               MAX(size.y - 2 * MARGIN, 1) / (extent.bottom - extent.top));
}

static double framed_zoom(TokenplanNetCamera *self)
{
    if (self->fit == FIT_NONE && self->zoom > 0)
        return self->zoom;
    if (scene_of(self)->glyphs->len == 0)
        return 1;
    TpnBox extent = extent_of(self);
    double by_width = (size_of(self).x - 2 * MARGIN) / (extent.right - extent.left);
    double least = self->fit == FIT_ALL ? 0 : CLAMP(by_width, LEAST_READABLE_ZOOM, READABLE_ZOOM);
    /* Folded lanes are small, but what unfolds from them is not. */
    return CLAMP(fitting_zoom(self), least,
                 tpn_scene_is_large(scene_of(self)) ? 1 : MAX_FITTED_ZOOM);
}

/* Puts a point of the view at a point of the widget, as far as the net's edges allow. */
static void frame(TokenplanNetCamera *self, TpnPoint in_view, TpnPoint in_widget)
{
    double zoom = framed_zoom(self);
    TpnBox extent = scale_box(extent_of(self), zoom);
    TpnPoint size = size_of(self);
    TpnPoint offset = {
        settle_offset(in_view.x * zoom - in_widget.x, extent.left, extent.right, size.x),
        settle_offset(in_view.y * zoom - in_widget.y, extent.top, extent.bottom, size.y)};
    look_at(self, zoom, scene_of(self)->glyphs->len > 0 ? offset : (TpnPoint){0});
}

void tokenplan_net_camera_hold(TokenplanNetCamera *self)
{
    if (self->zoom == 0)
        return;
    self->fit = FIT_NONE;
    self->anchor_lane = TPN_NONE;
    TpnPoint offset = offset_of(self);
    TpnPoint size = size_of(self);
    /* Tidy Up, or folding, may have taken everything out of sight. */
    if (scene_of(self)->glyphs->len > 0 &&
        !tpn_boxes_meet(scale_box(extent_of(self), self->zoom),
                        (TpnBox){offset.x, offset.y, offset.x + size.x, offset.y + size.y}))
        frame(self, tokenplan_net_camera_to_view(self, (TpnPoint){0}), (TpnPoint){0});
    else
        look_at(self, self->zoom, offset);
}

void tokenplan_net_camera_resize(TokenplanNetCamera *self)
{
    TpnBox extent = extent_of(self);
    if (self->zoom == 0)
        frame(self, (TpnPoint){extent.left, extent.top}, (TpnPoint){MARGIN, MARGIN});
    else if (self->fit == FIT_NONE)
        look_at(self, self->zoom, offset_of(self));
    else
        frame(self, tokenplan_net_camera_to_view(self, (TpnPoint){MARGIN, MARGIN}),
              (TpnPoint){MARGIN, MARGIN});
}

void tokenplan_net_camera_zoom(TokenplanNetCamera *self, double factor, TpnPoint around)
{
    if (self->zoom == 0)
        return;
    self->fit = FIT_NONE;
    TpnPoint point = tokenplan_net_camera_to_view(self, around);
    double least = MIN(MIN(fitting_zoom(self), 0.25), self->zoom);
    double zoom = CLAMP(self->zoom * factor, least, MAX_ZOOM);
    look_at(self, zoom, (TpnPoint){point.x * zoom - around.x, point.y * zoom - around.y});
}

void tokenplan_net_camera_zoom_to_fit(TokenplanNetCamera *self)
{
    self->fit = FIT_ALL;
    if (self->zoom > 0)
        tokenplan_net_camera_resize(self);
}

void tokenplan_net_camera_pan_by(TokenplanNetCamera *self, TpnPoint by)
{
    if (self->zoom == 0 || (by.x == 0 && by.y == 0))
        return;
    self->fit = FIT_NONE;
    look_at(self, self->zoom, tpn_point_add(offset_of(self), by));
}

/* The first lane in sight, or the one that is selected there. */
static void choose_anchor(TokenplanNetCamera *self, const TpnMarks *marks)
{
    const TpnScene *scene = scene_of(self);
    TpnBox seen = tpn_box_between(tokenplan_net_camera_to_view(self, (TpnPoint){0}),
                                  tokenplan_net_camera_to_view(self, size_of(self)));
    self->anchor_lane = TPN_NONE;
    if (extent_of(self).top >= seen.top)
        return;
    for (guint s = 0; s < scene->n_lanes; s++) {
        TpnBox lane = tpn_scene_lane_box(scene, s, self->split);
        if (!tpn_boxes_meet(lane, seen) || tpn_box_is_empty(scene->lanes[s].box[TPN_VIEW_WHOLE]) ||
            (self->anchor_lane != TPN_NONE && tpn_marks_of_lane(marks, s) == 0))
            continue;
        double y = MAX(lane.top, seen.top);
        self->anchor_lane = s;
        self->anchor_share = (y - lane.top) / (lane.bottom - lane.top);
        self->anchor_height = (y - seen.top) * self->zoom;
    }
}

static void on_split_step(double split, gpointer data)
{
    TokenplanNetCamera *self = data;
    if (self->zoom == 0) {
        self->split = split;
        return;
    }
    double inset =
        tokenplan_net_camera_to_view(self, (TpnPoint){MARGIN, 0}).x - extent_of(self).left;
    self->split = split;
    TpnPoint in_view = {extent_of(self).left + MAX(inset, 0), extent_of(self).top};
    TpnPoint in_widget = {MARGIN, MARGIN};
    if (self->anchor_lane != TPN_NONE) {
        TpnBox lane = tpn_scene_lane_box(scene_of(self), self->anchor_lane, split);
        in_view.y = tpn_mix(lane.top, lane.bottom, self->anchor_share);
        in_widget.y = self->anchor_height;
    }
    TpnPoint before = offset_of(self);
    frame(self, in_view, in_widget);
    /* A view that the user has set glides to the new one. */
    double progress = self->view == TPN_VIEW_SUBNETS ? split : 1 - split;
    if (self->fit == FIT_NONE && self->anchor_lane == TPN_NONE)
        look_at(self, self->zoom, tpn_point_mix(before, offset_of(self), progress));
}

void tokenplan_net_camera_change_view(TokenplanNetCamera *self, TpnNetView view,
                                      const TpnMarks *marks)
{
    self->view = view;
    if (self->zoom > 0)
        choose_anchor(self, marks);
    adw_timed_animation_set_value_from(ADW_TIMED_ANIMATION(self->splitting), self->split);
    adw_timed_animation_set_value_to(ADW_TIMED_ANIMATION(self->splitting), view);
    adw_animation_play(self->splitting);
}

TpnNetView tokenplan_net_camera_get_view(const TokenplanNetCamera *self)
{
    return self->view;
}

void tokenplan_net_camera_finish_split(TokenplanNetCamera *self)
{
    AdwAnimation *splitting = self->splitting;
    if (adw_animation_get_state(splitting) == ADW_ANIMATION_PLAYING)
        adw_animation_skip(splitting);
}

static double scroll_to_hold(double offset, double start, double end, double size)
{
    if (start >= offset && end <= offset + size)
        return offset;
    return MIN(MAX(offset, end + MARGIN - size), start - MARGIN);
}

void tokenplan_net_camera_reveal(TokenplanNetCamera *self, TpnBox box, gboolean sideways)
{
    double zoom = self->zoom;
    if (zoom == 0 || tpn_box_is_empty(box))
        return;
    TpnPoint size = size_of(self);
    TpnPoint offset = offset_of(self);
    box = scale_box(box, zoom);
    if (sideways || box.right < offset.x || box.left > offset.x + size.x)
        offset.x = scroll_to_hold(offset.x, box.left, box.right, size.x);
    if (box.top > offset.y || box.bottom < offset.y + size.y)
        offset.y = scroll_to_hold(offset.y, box.top, box.bottom, size.y);
    look_at(self, zoom, offset);
}

static void on_pan_begin(TokenplanNetCamera *self)
{
    self->panned = (TpnPoint){0};
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->viewport), "grabbing");
}

static void on_pan_update(TokenplanNetCamera *self, double dx, double dy)
{
    TpnPoint *done = &self->panned;
    tokenplan_net_camera_pan_by(self, (TpnPoint){done->x - dx, done->y - dy});
    *done = (TpnPoint){dx, dy};
}

static void on_pan_end(TokenplanNetCamera *self)
{
    gtk_widget_set_cursor(GTK_WIDGET(self->viewport), NULL);
}

TokenplanNetCamera *tokenplan_net_camera_new(TokenplanViewport *viewport)
{
    TokenplanNetCamera *self = g_new0(TokenplanNetCamera, 1);
    self->viewport = viewport;
    self->anchor_lane = TPN_NONE;
    self->splitting =
        adw_timed_animation_new(GTK_WIDGET(self->viewport), 0, 1, SPLIT_MILLISECONDS,
                                adw_callback_animation_target_new(on_split_step, self, NULL));
    adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->splitting), ADW_EASE_IN_OUT_CUBIC);

    GtkGesture *pan = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(pan), GDK_BUTTON_MIDDLE);
    g_signal_connect_swapped(pan, "drag-begin", G_CALLBACK(on_pan_begin), self);
    g_signal_connect_swapped(pan, "drag-update", G_CALLBACK(on_pan_update), self);
    g_signal_connect_swapped(pan, "drag-end", G_CALLBACK(on_pan_end), self);
    gtk_widget_add_controller(GTK_WIDGET(self->viewport), GTK_EVENT_CONTROLLER(pan));
    return self;
}

void tokenplan_net_camera_free(TokenplanNetCamera *self)
{
    g_object_unref(self->splitting);
    g_free(self);
}
