#include "tokenplan-zoom-input.h"

#define ZOOM_PER_WHEEL_CLICK 1.2
#define PIXELS_PER_WHEEL_CLICK 20.0

typedef struct {
    GtkWidget *widget;
    TokenplanZoomFunc zoom;
    TpnPoint pointer;
    double pinch_scale;
} ZoomInput;

static void on_motion(ZoomInput *self, double x, double y)
{
    self->pointer = (TpnPoint){x, y};
}

static gboolean on_scroll(ZoomInput *self, double dx, double dy, GtkEventControllerScroll *scroll)
{
    if (!(gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(scroll)) &
          GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
    gboolean by_wheel = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
    double clicks = by_wheel ? dy : dy / PIXELS_PER_WHEEL_CLICK;
    self->zoom(self->widget, pow(ZOOM_PER_WHEEL_CLICK, -clicks), self->pointer);
    return GDK_EVENT_STOP;
}

static void on_pinch_begin(ZoomInput *self)
{
    self->pinch_scale = 1;
}

static void on_pinch(ZoomInput *self, double scale, GtkGesture *gesture)
{
    TpnPoint centre = self->pointer;
    gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y);
    self->zoom(self->widget, scale / self->pinch_scale, centre);
    self->pinch_scale = scale;
}

static gpointer listen_to(ZoomInput *self, gpointer controller, const char *signal,
                          GCallback handler)
{
    g_signal_connect_swapped(controller, signal, handler, self);
    gtk_widget_add_controller(self->widget, controller);
    return controller;
}

void tokenplan_listen_for_zoom(GtkWidget *widget, TokenplanZoomFunc zoom)
{
    ZoomInput *self = g_new(ZoomInput, 1);
    *self = (ZoomInput){widget, zoom};
    g_object_set_data_full(G_OBJECT(widget), "tokenplan-zoom-input", self, g_free);
    listen_to(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
    listen_to(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL), "scroll",
              G_CALLBACK(on_scroll));
    gpointer pinch = listen_to(self, gtk_gesture_zoom_new(), "scale-changed", G_CALLBACK(on_pinch));
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
}
