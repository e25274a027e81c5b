#include "tokenplan-workspace-keys.h"

#include "tokenplan-announce.h"
#include "tokenplan-game-bar.h"
#include "tokenplan-properties.h"
#include "tokenplan-time-bar.h"
#include "tokenplan-why-view.h"

#include <glib/gi18n.h>

/* The lists say so by a style class. */
static gboolean is_pane(GtkWidget *widget)
{
    return TOKENPLAN_IS_VIEWPORT(widget) || TOKENPLAN_IS_GAME_BAR(widget) ||
           TOKENPLAN_IS_PROPERTIES(widget) || TOKENPLAN_IS_WHY_VIEW(widget) ||
           TOKENPLAN_IS_TIME_BAR(widget) || gtk_widget_has_css_class(widget, "pane");
}

/* A button outside them that has the focus is listed too, as the place to go on from. */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as the widget tree */
static void find_panes(GtkWidget *widget, GPtrArray *panes)
{
    if (!gtk_widget_get_mapped(widget))
        return;
    if (is_pane(widget) || (gtk_widget_is_focus(widget) && GTK_IS_BUTTON(widget))) {
        g_ptr_array_add(panes, widget);
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        find_panes(child, panes);
}

void tokenplan_focus_next_pane(GtkWidget *workspace, int direction)
{
    g_autoptr(GPtrArray) panes = g_ptr_array_new();
    find_panes(workspace, panes);
    guint at = direction > 0 ? panes->len - 1 : 0;
    for (guint p = 0; p < panes->len; p++)
        if (gtk_widget_is_focus(panes->pdata[p]) ||
            gtk_widget_get_focus_child(panes->pdata[p]) != NULL)
            at = p;
    gtk_window_set_focus_visible(GTK_WINDOW(gtk_widget_get_root(workspace)), TRUE);
    for (guint tried = 0; tried < panes->len; tried++) {
        at = (at + (direction > 0 ? 1 : panes->len - 1)) % panes->len;
        if (gtk_widget_child_focus(panes->pdata[at], GTK_DIR_TAB_FORWARD))
            return;
    }
}

static void describe_floor(TokenplanViewport *floor)
{
    if (!gtk_widget_has_focus(GTK_WIDGET(floor)))
        return;
    TpnPoint at;
    g_autofree char *text =
        tokenplan_floor_view_locate(TOKENPLAN_FLOOR_VIEW(floor),
                                    tokenplan_viewport_content(floor)->selected_subnet, &at)
            ? TOKENPLAN_VIEWPORT_GET_CLASS(floor)->describe(floor, at)
            : NULL;
    tokenplan_set_description(
        floor, text != NULL
                   ? text
                   : _("Up and Down choose a vehicle, and Left and Right step through time."));
}

static gboolean on_floor_key(TokenplanViewport *floor, guint key, guint code,
                             GdkModifierType modifiers)
{
    const char *action = key == GDK_KEY_Up      ? "win.previous-job"
                         : key == GDK_KEY_Down  ? "win.next-job"
                         : key == GDK_KEY_Left  ? "win.step-back"
                         : key == GDK_KEY_Right ? "win.step-forward"
                                                : NULL;
    if (action == NULL || (modifiers & gtk_accelerator_get_default_mod_mask()) != 0)
        return GDK_EVENT_PROPAGATE;
    gtk_widget_activate_action(GTK_WIDGET(floor), action, NULL);
    describe_floor(floor);
    return GDK_EVENT_STOP;
}

void tokenplan_add_floor_keys(TokenplanFloorView *floor)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_floor_key), floor);
    gtk_widget_add_controller(GTK_WIDGET(floor), keys);
    g_signal_connect(floor, "notify::has-focus", G_CALLBACK(describe_floor), NULL);
}
