#include "tokenplan-paned.h"

void tokenplan_paned_show_child(GtkPaned *paned, GtkWidget *child, gboolean shown)
{
    gtk_widget_set_visible(child, shown);
    gboolean has_handle = gtk_widget_get_visible(gtk_paned_get_start_child(paned)) &&
                          gtk_widget_get_visible(gtk_paned_get_end_child(paned));
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(paned));
    for (guint c = 0; c < g_list_model_get_n_items(controllers); c++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, c);
        if (GTK_IS_GESTURE_DRAG(controller))
            gtk_event_controller_set_propagation_phase(
                GTK_EVENT_CONTROLLER(controller), has_handle ? GTK_PHASE_CAPTURE : GTK_PHASE_NONE);
    }
}
