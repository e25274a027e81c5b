/* Zooming with the wheel or a pinch, and scrolling with the arrow keys. */
#include "tokenplan-viewport-private.h"

#define ZOOM_PER_WHEEL_CLICK 1.2
#define PIXELS_PER_WHEEL_CLICK 20.0

static void on_motion(TokenplanViewport *self, double x, double y)
{
    tokenplan_viewport_private(self)->pointer = (TpnPoint){x, y};
}

static gboolean on_scroll(TokenplanViewport *self, double dx, double dy,
                          GtkEventControllerScroll *scroll)
{
    if (!(gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(scroll)) &
          GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
    gboolean by_wheel = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
    double clicks = by_wheel ? dy : dy / PIXELS_PER_WHEEL_CLICK;
    TOKENPLAN_VIEWPORT_GET_CLASS(self)->zoom(self, pow(ZOOM_PER_WHEEL_CLICK, -clicks),
                                             tokenplan_viewport_private(self)->pointer);
    return GDK_EVENT_STOP;
}

static void on_pinch_begin(TokenplanViewport *self)
{
    tokenplan_viewport_private(self)->pinch_scale = 1;
}

static void on_pinch(TokenplanViewport *self, double scale, GtkGesture *gesture)
{
    TpnPoint centre = tokenplan_viewport_private(self)->pointer;
    gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y);
    TOKENPLAN_VIEWPORT_GET_CLASS(self)->zoom(
        self, scale / tokenplan_viewport_private(self)->pinch_scale, centre);
    tokenplan_viewport_private(self)->pinch_scale = scale;
}

static gboolean on_key(TokenplanViewport *self, guint key)
{
    TpnPoint offset = tokenplan_viewport_get_offset(self);
    int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    tokenplan_viewport_scroll_to(self, (TpnPoint){offset.x + TOKENPLAN_VIEWPORT_KEY_STEP * right,
                                                  offset.y + TOKENPLAN_VIEWPORT_KEY_STEP * down});
    return right != 0 || down != 0;
}

static gpointer listen_to(TokenplanViewport *self, gpointer controller, const char *signal,
                          GCallback handler)
{
    g_signal_connect_swapped(controller, signal, handler, self);
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
    return controller;
}

void tokenplan_viewport_listen(TokenplanViewport *self)
{
    listen_to(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
    listen_to(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
    listen_to(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL), "scroll",
              G_CALLBACK(on_scroll));
    gpointer pinch = listen_to(self, gtk_gesture_zoom_new(), "scale-changed", G_CALLBACK(on_pinch));
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
}
