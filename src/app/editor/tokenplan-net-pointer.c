/* Turns the pointer's events into clicks and gestures. */
#include "tokenplan-net-view-private.h"

#define DRAG_PIXELS 5.0
#define EDGE_PIXELS 20.0
#define EDGE_DELAY (G_USEC_PER_SEC / 3)
#define EDGE_SPEED 12.0 /* pixels a frame */

static void note_pointer(TokenplanNetView *self, gpointer controller, TpnPoint point)
{
    self->pointer = point;
    self->has_pointer = TRUE;
    self->modifiers = gtk_event_controller_get_current_event_state(controller);
    tokenplan_net_view_update_hover(self);
}

static void on_motion(TokenplanNetView *self, double x, double y, GtkEventController *motion)
{
    if (!self->press.is_down)
        note_pointer(self, motion, (TpnPoint){x, y});
}

static void on_leave(TokenplanNetView *self)
{
    if (self->press.is_down)
        return;
    self->has_pointer = FALSE;
    tokenplan_net_view_update_hover(self);
}

static void on_view_changed(TokenplanNetView *self)
{
    if (!self->press.is_down) {
        self->handle_glyph = TPN_NONE;
        tokenplan_net_view_update_hover(self);
    }
}

static void advance_gesture(TokenplanNetView *self)
{
    self->press.gesture->update(self);
    self->press.has_preview = TRUE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static double push_at(double at, double size)
{
    return CLAMP((at - CLAMP(at, EDGE_PIXELS, size - EDGE_PIXELS)) / EDGE_PIXELS, -1, 1);
}

/* Waits a moment, so that a drag on its way to the sidebar scrolls nothing. */
static gboolean scroll_at_edge(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    TokenplanNetView *self = TOKENPLAN_NET_VIEW(widget);
    TpnPoint size = tokenplan_viewport_get_size(TOKENPLAN_VIEWPORT(self));
    TpnPoint push = {push_at(self->pointer.x, size.x), push_at(self->pointer.y, size.y)};
    gint64 now = gdk_frame_clock_get_frame_time(clock);
    if ((push.x == 0 && push.y == 0) || self->pointer.x < -2 * EDGE_PIXELS ||
        self->press.at_edge_since == 0) {
        self->press.at_edge_since = now;
    } else if (now - self->press.at_edge_since > EDGE_DELAY) {
        tokenplan_net_canvas_pan_by(canvas_of(self),
                                    (TpnPoint){EDGE_SPEED * push.x, EDGE_SPEED * push.y});
        advance_gesture(self);
    }
    return G_SOURCE_CONTINUE;
}

static gboolean repeats_press(TokenplanNetView *self, const TokenplanPress *press)
{
    int time = 0;
    g_object_get(gtk_widget_get_settings(GTK_WIDGET(self)), "gtk-double-click-time", &time, NULL);
    const TokenplanPress *last = &self->press;
    return !last->is_double && last->time != 0 && press->time - last->time <= (guint)time &&
           tpn_distance(press->start_in_widget, last->start_in_widget) < DRAG_PIXELS &&
           press->hit.kind == last->hit.kind && !press->is_on_handle && !last->is_on_handle;
}

static void on_press(TokenplanNetView *self, double x, double y, GtkEventController *drag)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    note_pointer(self, drag, (TpnPoint){x, y});
    TokenplanPress press = {.is_down = TRUE,
                            .is_on_handle = tokenplan_net_view_is_on_handle(self),
                            .time = gtk_event_controller_get_current_event_time(drag),
                            .hit = self->hover,
                            .start = pointer_of(self),
                            .start_in_widget = self->pointer,
                            .onto_subnet = TPN_NONE};
    if (press.is_on_handle)
        press.hit = (TpnHit){TPN_HIT_GLYPH, self->handle_glyph, TPN_NONE,
                             TPN_NONE,      TPN_NONE,           self->hover.lane};
    press.is_double = repeats_press(self, &press);
    self->press = press;
    self->spot = self->pointer;
}

static const TokenplanGesture *choose_gesture(TokenplanNetView *self)
{
    const TpnHit *hit = &self->press.hit;
    if (self->content->locks != 0)
        return &tokenplan_pan_gesture;
    if (hit->glyph != TPN_NONE)
        return self->press.is_on_handle || tokenplan_tool_drags_arcs(self->tool)
                   ? &tokenplan_arc_gesture
                   : &tokenplan_move_gesture;
    return hit->bend != TPN_NONE ? &tokenplan_bend_gesture : &tokenplan_band_gesture;
}

/* What is dragged is selected first. */
static void start_gesture(TokenplanNetView *self)
{
    const TokenplanGesture *gesture = choose_gesture(self);
    TpnHit hit = self->press.hit;
    self->arc_from = TPN_NONE;
    if (gesture == &tokenplan_move_gesture)
        self->last_glyph = hit.glyph;
    if (gesture == &tokenplan_bend_gesture ||
        (gesture == &tokenplan_move_gesture &&
         !tpn_selection_has_node(self->content->selection, self->content->net,
                                 node_of(self, hit.glyph))))
        tokenplan_net_view_select_hit(self, hit, FALSE);
    self->press.gesture = gesture;
    if (gesture != &tokenplan_pan_gesture)
        self->scroll_tick =
            gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_at_edge, NULL, NULL);
    g_signal_emit_by_name(self, "hint-changed");
}

static void on_drag(TokenplanNetView *self, double dx, double dy, GtkEventController *drag)
{
    TokenplanPress *press = &self->press;
    if (!press->is_down || (press->gesture == NULL && hypot(dx, dy) < DRAG_PIXELS))
        return;
    if (press->gesture == NULL)
        start_gesture(self);
    note_pointer(self, drag,
                 (TpnPoint){press->start_in_widget.x + dx, press->start_in_widget.y + dy});
    advance_gesture(self);
}

static void on_release(TokenplanNetView *self, double dx, double dy, GtkEventController *drag)
{
    on_drag(self, dx, dy, drag);
    if (!self->press.is_down)
        return;
    TokenplanPress press = self->press;
    self->holds_still = TRUE;
    if (press.gesture != NULL)
        press.gesture->finish(self);
    else
        tokenplan_net_view_click(self, &press);
    self->holds_still = FALSE;
    tokenplan_net_view_drop_press(self);
    tokenplan_net_view_refresh(self);
}

static void on_cancel(TokenplanNetView *self)
{
    tokenplan_net_view_drop_press(self);
    tokenplan_net_view_refresh(self);
}

static void open_menu(TokenplanNetView *self, TpnPoint point)
{
    const TokenplanContent *content = self->content;
    gboolean was_dragging = self->press.gesture != NULL;
    on_cancel(self);
    if (was_dragging || (content->locks & TOKENPLAN_LOCK_PRESENTING))
        return;
    gtk_widget_grab_focus(GTK_WIDGET(self));
    TpnHit hit = tokenplan_net_canvas_hit(canvas_of(self), point);
    gboolean is_selected =
        (hit.glyph != TPN_NONE &&
         tpn_selection_has_node(content->selection, content->net, node_of(self, hit.glyph))) ||
        (hit.arc != TPN_NONE &&
         tpn_selection_has_joint(content->selection, joint_of(self, hit.arc)));
    if (!is_selected)
        tokenplan_net_view_select_hit(self, hit, FALSE);
    self->spot = point;
    g_signal_emit_by_name(self, "context-menu");
}

static void on_secondary_press(TokenplanNetView *self, int n_press, double x, double y)
{
    open_menu(self, (TpnPoint){x, y});
}

static void on_long_press(TokenplanNetView *self, double x, double y)
{
    open_menu(self, (TpnPoint){x, y});
}

void tokenplan_net_view_listen_to_pointer(TokenplanNetView *self)
{
    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(GTK_WIDGET(self), motion);

    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_press), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_release), self);
    g_signal_connect_swapped(drag, "cancel", G_CALLBACK(on_cancel), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));

    GtkGesture *click = gtk_gesture_click_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), GDK_BUTTON_SECONDARY);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_secondary_press), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));

    GtkGesture *hold = gtk_gesture_long_press_new();
    gtk_gesture_single_set_touch_only(GTK_GESTURE_SINGLE(hold), TRUE);
    g_signal_connect_swapped(hold, "pressed", G_CALLBACK(on_long_press), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(hold));
    g_signal_connect(self, "view-changed", G_CALLBACK(on_view_changed), NULL);
}
