/* Zooming a widget with Ctrl and the wheel, or with a pinch. */
#pragma once

#include "tpn-geometry.h"

#include <gtk/gtk.h>

/* `around` is in the widget's pixels. */
typedef void (*TokenplanZoomFunc)(GtkWidget *widget, double factor, TpnPoint around);

/* Once for a widget. */
void tokenplan_listen_for_zoom(GtkWidget *widget, TokenplanZoomFunc zoom);
