#include "tokenplan-narrow.h"

#define WIDTH_KEY "tokenplan-least-width"

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the widget tree */
static void show_labels(GtkWidget *widget, gboolean shown)
{
    if (gtk_widget_has_css_class(widget, "optional"))
        gtk_widget_set_visible(widget, shown);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        show_labels(child, shown);
}

static void follow_width(GtkWidget *row)
{
    GtkNative *window = gtk_widget_get_native(row);
    int least = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(row), WIDTH_KEY));
    double shadow = 0;
    gtk_native_get_surface_transform(window, &shadow, &(double){0});
    show_labels(row, gdk_surface_get_width(gtk_native_get_surface(window)) - 2 * shadow >= least);
}

static void on_realize(GtkWidget *row)
{
    if (g_object_get_data(G_OBJECT(row), WIDTH_KEY) == NULL) {
        int natural = 0;
        gtk_widget_measure(row, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &natural, NULL, NULL);
        g_object_set_data(G_OBJECT(row), WIDTH_KEY, GINT_TO_POINTER(natural));
    }
    g_signal_connect_object(gtk_native_get_surface(gtk_widget_get_native(row)), "notify::width",
                            G_CALLBACK(follow_width), row, G_CONNECT_SWAPPED);
    follow_width(row);
}

static void on_unrealize(GtkWidget *row)
{
    g_signal_handlers_disconnect_by_data(gtk_native_get_surface(gtk_widget_get_native(row)), row);
}

void tokenplan_shed_labels_when_narrow(GtkWidget *row, int least_width)
{
    g_object_set_data(G_OBJECT(row), WIDTH_KEY, GINT_TO_POINTER(least_width));
    g_signal_connect_after(row, "realize", G_CALLBACK(on_realize), NULL);
    g_signal_connect(row, "unrealize", G_CALLBACK(on_unrealize), NULL);
}
