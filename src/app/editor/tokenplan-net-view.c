#include "tokenplan-net-view.h"

#include "tpn-net-painter.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define MARGIN 20.0
#define MAX_ZOOM 4.0
#define MAX_FITTED_ZOOM 1.5
#define READABLE_ZOOM 0.72
#define SPLIT_MILLISECONDS 600
#define DRAG_THRESHOLD 4.0

/* How the zoom follows the window and the view, until the user sets it. */
typedef enum {
    FRAMING_READABLE,
    FRAMING_ALL,
    FRAMING_FREE
} Framing;

struct _TokenplanNetView {
    TokenplanViewport parent_instance;
    double zoom;
    double split;
    Framing framing;
    AdwAnimation *splitting;
    guint hovered;
    TpnPoint drag_origin;
    gboolean is_panning;
};

G_DEFINE_FINAL_TYPE(TokenplanNetView, tokenplan_net_view, TOKENPLAN_TYPE_VIEWPORT)

static const TpnScene *scene_of(gpointer self)
{
    return tokenplan_viewport_content(self)->scene;
}

static TpnBox extent_of(TokenplanNetView *self)
{
    const TpnScene *scene = scene_of(self);
    return tpn_box_mix(scene->extent[TPN_VIEW_WHOLE], scene->extent[TPN_VIEW_SUBNETS], self->split);
}

static TpnPoint to_net(TokenplanNetView *self, TpnPoint point)
{
    TpnPoint offset = tokenplan_viewport_get_offset(TOKENPLAN_VIEWPORT(self));
    return (TpnPoint){(point.x + offset.x) / self->zoom, (point.y + offset.y) / self->zoom};
}

static TpnNetSight sight_of(TokenplanNetView *self)
{
    const TokenplanContent *content = tokenplan_viewport_content(TOKENPLAN_VIEWPORT(self));
    TpnPoint first = to_net(self, (TpnPoint){0});
    TpnPoint last = to_net(self, tokenplan_viewport_get_size(TOKENPLAN_VIEWPORT(self)));
    return (TpnNetSight){self->split,
                         self->zoom,
                         {first.x, first.y, last.x, last.y},
                         self->hovered != TPN_NONE ? self->hovered : content->selected_glyph,
                         content->selected_subnet};
}

static TpnNetSight enter_net(TokenplanViewport *viewport, const TpnCanvas *canvas)
{
    TpnNetSight sight = sight_of(TOKENPLAN_NET_VIEW(viewport));
    cairo_scale(canvas->cr, sight.zoom, sight.zoom);
    cairo_translate(canvas->cr, -sight.visible.left, -sight.visible.top);
    return sight;
}

static void paint_still(TokenplanViewport *viewport, const TpnCanvas *canvas)
{
    TpnNetSight sight = enter_net(viewport, canvas);
    tpn_paint_net(canvas, scene_of(viewport), &sight);
}

static void paint_moving(TokenplanViewport *viewport, const TpnCanvas *canvas)
{
    TpnNetSight sight = enter_net(viewport, canvas);
    tpn_paint_tokens(canvas, scene_of(viewport), &sight,
                     tokenplan_viewport_content(viewport)->timeline,
                     tokenplan_player_get_time(tokenplan_viewport_get_player(viewport)));
}

static double fitting_zoom(TokenplanNetView *self)
{
    TpnBox extent = extent_of(self);
    TpnPoint size = tokenplan_viewport_get_size(TOKENPLAN_VIEWPORT(self));
    return MIN(MAX(size.x - 2 * MARGIN, 1) / (extent.right - extent.left),
               MAX(size.y - 2 * MARGIN, 1) / (extent.bottom - extent.top));
}

/* Sets the zoom, and puts a point of the net at a point of the widget as far as the edges allow. A
 * net that is smaller than the widget is centred. */
static void frame(TokenplanNetView *self, double zoom, TpnPoint in_net, TpnPoint in_widget)
{
    self->zoom = zoom;
    TpnBox extent = extent_of(self);
    TpnPoint size = tokenplan_viewport_get_size(TOKENPLAN_VIEWPORT(self));
    double margin_x = MAX(MARGIN, (size.x - (extent.right - extent.left) * zoom) / 2 - 0.01);
    double margin_y = MAX(MARGIN, (size.y - (extent.bottom - extent.top) * zoom) / 2 - 0.01);
    tokenplan_viewport_configure(
        TOKENPLAN_VIEWPORT(self),
        (TpnBox){extent.left * zoom - margin_x, extent.top * zoom - margin_y,
                 extent.right * zoom + margin_x - 0.01, extent.bottom * zoom + margin_y - 0.01},
        (TpnPoint){in_net.x * zoom - in_widget.x, in_net.y * zoom - in_widget.y});
}

static double framed_zoom(TokenplanNetView *self)
{
    if (self->framing == FRAMING_FREE)
        return self->zoom;
    TpnBox extent = extent_of(self);
    double by_width = (tokenplan_viewport_get_size(TOKENPLAN_VIEWPORT(self)).x - 2 * MARGIN) /
                      (extent.right - extent.left);
    double least =
        self->framing == FRAMING_READABLE ? CLAMP(by_width, 0.8 * READABLE_ZOOM, READABLE_ZOOM) : 0;
    return CLAMP(fitting_zoom(self), least, MAX_FITTED_ZOOM);
}

/* The share of the net that lies above and left of the view stays the same. */
static void reframe(TokenplanNetView *self, double split)
{
    TpnBox before = extent_of(self);
    TpnPoint corner = self->zoom > 0 ? to_net(self, (TpnPoint){MARGIN, MARGIN})
                                     : (TpnPoint){before.left, before.top};
    self->split = split;
    TpnBox after = extent_of(self);
    corner.x = after.left + MAX(0, corner.x - before.left);
    corner.y = tpn_mix(after.top, after.bottom,
                       MAX(0, corner.y - before.top) / (before.bottom - before.top));
    frame(self, framed_zoom(self), corner, (TpnPoint){MARGIN, MARGIN});
}

static void resize(TokenplanViewport *viewport)
{
    reframe(TOKENPLAN_NET_VIEW(viewport), TOKENPLAN_NET_VIEW(viewport)->split);
}

static void zoom_around(TokenplanViewport *viewport, double factor, TpnPoint around)
{
    TokenplanNetView *self = TOKENPLAN_NET_VIEW(viewport);
    if (self->zoom == 0)
        return;
    self->framing = FRAMING_FREE;
    double least = MIN(fitting_zoom(self), 0.25);
    frame(self, CLAMP(self->zoom * factor, least, MAX_ZOOM), to_net(self, around), around);
}

void tokenplan_net_view_zoom_by(TokenplanNetView *self, double factor)
{
    TpnPoint size = tokenplan_viewport_get_size(TOKENPLAN_VIEWPORT(self));
    zoom_around(TOKENPLAN_VIEWPORT(self), factor, (TpnPoint){size.x / 2, size.y / 2});
}

void tokenplan_net_view_zoom_to_fit(TokenplanNetView *self)
{
    self->framing = FRAMING_ALL;
    gtk_widget_queue_allocate(GTK_WIDGET(self));
}

static void on_split_step(double split, gpointer data)
{
    TokenplanNetView *self = data;
    if (self->zoom > 0)
        reframe(self, split);
    else
        self->split = split;
}

void tokenplan_net_view_show_subnets(TokenplanNetView *self, gboolean subnets)
{
    self->hovered = TPN_NONE;
    adw_timed_animation_set_value_from(ADW_TIMED_ANIMATION(self->splitting), self->split);
    adw_timed_animation_set_value_to(ADW_TIMED_ANIMATION(self->splitting), subnets);
    adw_animation_play(self->splitting);
}

/* In Subnets a resource is not shown, but its first duplicate is. */
static TpnBox locate_glyph(TokenplanNetView *self, guint index)
{
    const GArray *glyphs = scene_of(self)->glyphs;
    const TpnGlyph *glyph = tpn_glyph_at(glyphs, index);
    for (guint g = index; g < glyphs->len && tpn_glyph_opacity(glyph, self->split) == 0; g++)
        if (tpn_glyph_at(glyphs, g)->kind == TPN_GLYPH_DUPLICATE &&
            tpn_glyph_at(glyphs, g)->element == index)
            glyph = tpn_glyph_at(glyphs, g);
    return tpn_box_move(tpn_glyph_footprint(glyph), tpn_glyph_position(glyph, self->split));
}

void tokenplan_net_view_reveal_selection(TokenplanNetView *self)
{
    TokenplanViewport *viewport = TOKENPLAN_VIEWPORT(self);
    const TokenplanContent *content = tokenplan_viewport_content(viewport);
    guint subnet = content->selected_subnet;
    TpnBox box;
    if (content->selected_glyph != TPN_NONE)
        box = locate_glyph(self, content->selected_glyph);
    else if (subnet != TPN_NONE && !tpn_box_is_empty(content->scene->lanes[subnet][TPN_VIEW_WHOLE]))
        box = tpn_box_mix(content->scene->lanes[subnet][TPN_VIEW_WHOLE],
                          content->scene->lanes[subnet][TPN_VIEW_SUBNETS], self->split);
    else
        return;
    TpnPoint size = tokenplan_viewport_get_size(viewport);
    TpnPoint offset = tokenplan_viewport_get_offset(viewport);
    if (content->selected_glyph != TPN_NONE)
        offset.x = MIN(MAX(offset.x, box.right * self->zoom + MARGIN - size.x),
                       box.left * self->zoom - MARGIN);
    offset.y = MIN(MAX(offset.y, box.bottom * self->zoom + MARGIN - size.y),
                   box.top * self->zoom - MARGIN);
    tokenplan_viewport_scroll_to(viewport, offset);
}

static guint pick(TokenplanNetView *self, TpnPoint point)
{
    return self->zoom > 0 ? tpn_scene_pick(scene_of(self), to_net(self, point), self->split)
                          : TPN_NONE;
}

static char *describe(TokenplanViewport *viewport, TpnPoint point)
{
    guint index = pick(TOKENPLAN_NET_VIEW(viewport), point);
    if (index == TPN_NONE)
        return NULL;
    const TokenplanContent *content = tokenplan_viewport_content(viewport);
    const TpnGlyph *glyph = tpn_glyph_at(content->scene->glyphs, index);
    if (glyph->kind == TPN_GLYPH_TRANSITION) {
        const TpnTransition *transition = tpn_net_transition(content->net, glyph->element);
        g_autofree char *duration =
            tpn_time_scale_format_span(&content->net->time, (double)transition->duration);
        return g_strdup_printf(_("%s\nDuration: %s"), tpn_node_label(&transition->node), duration);
    }
    const TpnPlace *place = tpn_net_place(content->net, glyph->element);
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("%s\nTokens at the start: %" PRId64), tpn_node_label(&place->node),
                    place->tokens);
    if (place->target != TPN_UNSET)
        g_string_append_printf(g_string_append_c(text, '\n'), _("Target: %" PRId64), place->target);
    if (glyph->kind != TPN_GLYPH_PLACE)
        g_string_append_printf(g_string_append_c(text, '\n'), _("Entities that share it: %u"),
                               content->decomposition->place_users[glyph->element]);
    return g_string_free(text, FALSE);
}

static void hover(TokenplanNetView *self, guint glyph)
{
    if (glyph != self->hovered) {
        self->hovered = glyph;
        tokenplan_viewport_invalidate(TOKENPLAN_VIEWPORT(self));
    }
}

static void on_motion(TokenplanNetView *self, double x, double y)
{
    if (!self->is_panning)
        hover(self, pick(self, (TpnPoint){x, y}));
}

static void on_leave(TokenplanNetView *self)
{
    hover(self, TPN_NONE);
}

static void on_drag_begin(TokenplanNetView *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    self->drag_origin = tokenplan_viewport_get_offset(TOKENPLAN_VIEWPORT(self));
}

static void on_drag_update(TokenplanNetView *self, double dx, double dy)
{
    if (!self->is_panning && hypot(dx, dy) < DRAG_THRESHOLD)
        return;
    self->is_panning = TRUE;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "grabbing");
    tokenplan_viewport_scroll_to(TOKENPLAN_VIEWPORT(self),
                                 (TpnPoint){self->drag_origin.x - dx, self->drag_origin.y - dy});
}

static void on_drag_end(TokenplanNetView *self, double dx, double dy, GtkGestureDrag *drag)
{
    TpnPoint start;
    if (!self->is_panning && gtk_gesture_drag_get_start_point(drag, &start.x, &start.y)) {
        guint index = pick(self, start);
        const TpnGlyph *glyph =
            index != TPN_NONE ? tpn_glyph_at(scene_of(self)->glyphs, index) : NULL;
        gboolean is_duplicate = glyph != NULL && glyph->kind == TPN_GLYPH_DUPLICATE;
        tokenplan_document_select(tokenplan_viewport_get_document(TOKENPLAN_VIEWPORT(self)),
                                  glyph != NULL && !is_duplicate ? glyph->subnet : TPN_NONE,
                                  is_duplicate ? glyph->element : index);
    }
    self->is_panning = FALSE;
    gtk_widget_set_cursor(GTK_WIDGET(self), NULL);
}

static void tokenplan_net_view_dispose(GObject *object)
{
    g_clear_object(&TOKENPLAN_NET_VIEW(object)->splitting);
    G_OBJECT_CLASS(tokenplan_net_view_parent_class)->dispose(object);
}

static void tokenplan_net_view_class_init(TokenplanNetViewClass *class)
{
    TokenplanViewportClass *viewport_class = TOKENPLAN_VIEWPORT_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_net_view_dispose;
    viewport_class->paint_still = paint_still;
    viewport_class->paint_moving = paint_moving;
    viewport_class->resize = resize;
    viewport_class->zoom = zoom_around;
    viewport_class->describe = describe;
}

static void tokenplan_net_view_init(TokenplanNetView *self)
{
    self->hovered = TPN_NONE;
    self->splitting =
        adw_timed_animation_new(GTK_WIDGET(self), 0, 1, SPLIT_MILLISECONDS,
                                adw_callback_animation_target_new(on_split_step, self, NULL));
    adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->splitting), ADW_EASE_IN_OUT_CUBIC);

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(GTK_WIDGET(self), motion);
    GtkGesture *drag = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
}
