#include "tokenplan-menu-focus.h"

#define STATE_KEY "tokenplan-menu-focus"

typedef struct {
    TokenplanFocusHomeFunc find_home;
    gboolean was_in_menu;
    gboolean has_escaped;
} MenuFocus;

void tokenplan_leave_menu_button(GtkWindow *window)
{
    const MenuFocus *self = g_object_get_data(G_OBJECT(window), STATE_KEY);
    GtkWidget *focus = gtk_window_get_focus(window);
    GtkWidget *home = self->find_home(window);
    if (focus != NULL && home != NULL && GTK_IS_MENU_BUTTON(gtk_widget_get_parent(focus)))
        gtk_widget_grab_focus(home);
}

static gboolean leave_when_idle(gpointer window)
{
    tokenplan_leave_menu_button(window);
    return G_SOURCE_REMOVE;
}

static gboolean on_key(MenuFocus *self, guint key)
{
    self->has_escaped = key == GDK_KEY_Escape;
    return GDK_EVENT_PROPAGATE;
}

/* A menu's keys do not reach its window. */
static void listen_to_menu(MenuFocus *self, GtkWidget *menu)
{
    if (g_object_get_data(G_OBJECT(menu), STATE_KEY) != NULL)
        return;
    g_object_set_data(G_OBJECT(menu), STATE_KEY, self);
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(menu, keys);
}

static void follow_focus(GtkWindow *window, GParamSpec *spec, MenuFocus *self)
{
    GtkWidget *focus = gtk_window_get_focus(window);
    if (focus == NULL)
        return;
    GtkWidget *menu = gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER_MENU);
    if (menu != NULL)
        listen_to_menu(self, menu);
    else if (self->was_in_menu && !self->has_escaped)
        /* GTK is still in the middle of moving the focus. */
        g_idle_add_full(G_PRIORITY_HIGH, leave_when_idle, g_object_ref(window), g_object_unref);
    self->was_in_menu = menu != NULL;
    self->has_escaped = FALSE;
}

void tokenplan_return_focus_after_menus(GtkWindow *window, TokenplanFocusHomeFunc find_home)
{
    MenuFocus *self = g_new(MenuFocus, 1);
    *self = (MenuFocus){find_home};
    g_object_set_data_full(G_OBJECT(window), STATE_KEY, self, g_free);
    g_signal_connect(window, "notify::focus-widget", G_CALLBACK(follow_focus), self);
}
