#include "tokenplan-solve-button.h"

#include <adwaita.h>

static void follow_stop_action(GActionGroup *window, const char *name, gboolean enabled,
                               GtkStack *stack)
{
    gtk_stack_set_visible_child_name(stack, enabled ? "stop" : "solve");
}

static void watch_window(GtkWidget *stack)
{
    GtkRoot *window = gtk_widget_get_root(stack);
    if (!G_IS_ACTION_GROUP(window))
        return;
    g_signal_connect_object(window, "action-enabled-changed::stop", G_CALLBACK(follow_stop_action),
                            stack, 0);
}

GtkWidget *tokenplan_solve_button_new(void)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(TOKENPLAN_RESOURCES "/tokenplan-solve-button.ui");
    GtkWidget *stack = GTK_WIDGET(gtk_builder_get_object(builder, "solve_stack"));
    g_signal_connect(stack, "notify::root", G_CALLBACK(watch_window), NULL);
    /* A split button does not pass this on, and Space would then solve again in place of playing.
     */
    GtkWidget *split = gtk_stack_get_child_by_name(GTK_STACK(stack), "solve");
    for (GtkWidget *part = gtk_widget_get_first_child(split); part != NULL;
         part = gtk_widget_get_next_sibling(part))
        gtk_widget_set_focus_on_click(part, FALSE);
    GtkWidget *bin = adw_bin_new();
    adw_bin_set_child(ADW_BIN(bin), stack);
    return bin;
}
