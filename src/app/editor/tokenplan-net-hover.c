/* What is under the pointer, and the handle and cursor that follow from it. */
#include "tokenplan-net-view-private.h"

#define LEAST_ZOOM_FOR_HANDLE 0.5

static const TpnHit no_hit = {TPN_HIT_NOTHING, TPN_NONE, TPN_NONE, TPN_NONE, TPN_NONE, TPN_NONE};

static gboolean is_near_handle(TokenplanNetView *self, double pixels)
{
    return self->has_pointer && self->handle_glyph != TPN_NONE &&
           tpn_distance(pointer_of(self), tokenplan_net_view_handle_of(self, self->handle_glyph)) <=
               pixels * pixel_of(self);
}

gboolean tokenplan_net_view_is_on_handle(TokenplanNetView *self)
{
    return self->hover.kind != TPN_HIT_GLYPH && is_near_handle(self, TOKENPLAN_HANDLE_PIXELS + 2);
}

/* The handle of a node stays while the pointer crosses the gap to it. */
static guint choose_handle(TokenplanNetView *self)
{
    const TokenplanContent *content = self->content;
    if (content->locks != 0 || self->arc_from != TPN_NONE ||
        tokenplan_tool_drags_arcs(self->tool) ||
        tokenplan_net_canvas_get_zoom(canvas_of(self)) < LEAST_ZOOM_FOR_HANDLE)
        return TPN_NONE;
    if (self->hover.kind == TPN_HIT_GLYPH)
        return self->hover.glyph;
    if (is_near_handle(self, 2.5 * TOKENPLAN_HANDLE_PIXELS))
        return self->handle_glyph;
    if (content->selected_glyph == TPN_NONE)
        return TPN_NONE;
    guint glyph = tokenplan_net_view_glyph_for(self, content->selected_glyph);
    guint lane = glyph_of(self, glyph)->subnet;
    return lane != TPN_NONE && tpn_scene_is_folded(content->scene, lane) ? TPN_NONE : glyph;
}

static const char *choose_cursor(TokenplanNetView *self)
{
    const TokenplanGesture *gesture = self->press.gesture;
    if (gesture != NULL)
        return gesture == &tokenplan_arc_gesture || gesture == &tokenplan_band_gesture ? "crosshair"
                                                                                       : "grabbing";
    guint n_places = self->content->net->places->len;
    if (self->game != NULL && self->hover.glyph != TPN_NONE &&
        glyph_of(self, self->hover.glyph)->kind == TPN_GLYPH_TRANSITION &&
        tpn_game_is_enabled(self->game, self->hover.glyph - n_places))
        return "pointer";
    if (tokenplan_net_view_is_on_handle(self) || self->hover.kind == TPN_HIT_FOLD)
        return "pointer";
    gboolean draws = self->hover.glyph != TPN_NONE ? tokenplan_tool_drags_arcs(self->tool)
                                                   : self->tool != TOKENPLAN_TOOL_SELECT;
    return draws && self->content->locks == 0 ? "crosshair" : NULL;
}

void tokenplan_net_view_update_hover(TokenplanNetView *self)
{
    guint handle_before = self->handle_glyph;
    const TokenplanGesture *gesture = self->press.gesture;
    gboolean looks = self->has_pointer && (gesture == NULL || gesture == &tokenplan_arc_gesture);
    self->hover = looks ? tokenplan_net_canvas_hit(canvas_of(self), self->pointer) : no_hit;
    self->handle_glyph = gesture == NULL ? choose_handle(self) : TPN_NONE;
    tokenplan_net_canvas_set_hovered(
        canvas_of(self), self->hover.glyph,
        gesture == NULL && !tokenplan_net_view_is_on_handle(self) ? self->hover.wire : TPN_NONE);
    GdkCursor *cursor = gtk_widget_get_cursor(GTK_WIDGET(self));
    if (g_strcmp0(cursor != NULL ? gdk_cursor_get_name(cursor) : NULL, choose_cursor(self)) != 0)
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), choose_cursor(self));
    if (self->handle_glyph != handle_before || self->arc_from != TPN_NONE ||
        tokenplan_tool_adds_nodes(self->tool))
        gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tokenplan_net_view_refresh(TokenplanNetView *self)
{
    tokenplan_net_canvas_set_marks(canvas_of(self), tokenplan_net_view_new_marks(self));
    tokenplan_net_view_update_hover(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "hint-changed");
}

void tokenplan_net_view_drop_press(TokenplanNetView *self)
{
    if (self->scroll_tick != 0)
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->scroll_tick);
    self->scroll_tick = 0;
    if (self->press.gesture != NULL) {
        tokenplan_net_canvas_set_drag(canvas_of(self), (TpnPoint){0});
        tokenplan_net_canvas_preview_bends(canvas_of(self), TPN_NONE, NULL);
        tokenplan_sidebar_aim(self->sidebar, NULL, (TpnPoint){0});
        self->press.time = 0; /* a drag is no half of a double click */
    }
    self->press.is_down = FALSE;
    self->press.gesture = NULL;
    self->press.onto_subnet = TPN_NONE;
}
