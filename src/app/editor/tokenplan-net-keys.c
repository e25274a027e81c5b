/* The canvas's keys. They are no accelerators, which
 * would take Delete or Ctrl+A away from a text field. */
#include "tokenplan-net-view-private.h"

/* Where several share a key, the first that is enabled gets it. */
static const char *const keys[][2] = {
    {"s|v", "tool::select"},
    {"p", "tool::place"},
    {"t", "tool::transition"},
    {"a", "tool::arc"},
    {"r", "tool::resource"},
    {"n|Insert", "add-next"},
    {"c", "connect"},
    {"u", "use-resource"},
    {"e", "new-entity"},
    {"l", "select-chain"},
    {"w", "select-next-arc"},
    {"k", "next-arc-kind"},
    {"h", "edit-hours"},
    {"b", "add-bend"},
    {"<Shift>b", "next-bend"},
    {"F2", "rename"},
    {"Return|KP_Enter", "confirm"},
    {"Delete|KP_Delete|BackSpace", "delete"},
    {"<Control>a", "select-all"},
    {"<Control><Shift>a", "select-none"},
    {"<Control>x", "cut"},
    {"<Control>c", "copy"},
    {"<Control>d", "duplicate"},
    {"Left", "nudge((-10, 0))"},
    {"Right", "nudge((10, 0))"},
    {"Up", "nudge((0, -10))"},
    {"Down", "nudge((0, 10))"},
    {"<Shift>Left", "nudge((-50, 0))"},
    {"<Shift>Right", "nudge((50, 0))"},
    {"<Shift>Up", "nudge((0, -50))"},
    {"<Shift>Down", "nudge((0, 50))"},
    {"<Control>Left", "select-neighbour((-1, 0))"},
    {"<Control>Right", "select-neighbour((1, 0))"},
    {"<Control>Up", "select-neighbour((0, -1))"},
    {"<Control>Down", "select-neighbour((0, 1))"},
    {"<Control><Shift>Left", "extend-selection((-1, 0))"},
    {"<Control><Shift>Right", "extend-selection((1, 0))"},
    {"<Control><Shift>Up", "extend-selection((0, -1))"},
    {"<Control><Shift>Down", "extend-selection((0, 1))"},
    {"Return|KP_Enter", "game-fire"},
    {"Right", "game-advance"},
    {"Left|BackSpace|<Control>z", "game-back"},
    {"Up", "game-choose(-1)"},
    {"Down", "game-choose(1)"},
};

static void open_menu(TokenplanNetView *self)
{
    TpnBox box = tokenplan_net_view_locate_selection(self);
    self->spot = (TpnPoint){(box.left + box.right) / 2, box.bottom};
    g_signal_emit_by_name(self, "context-menu");
}

static gboolean on_key(TokenplanNetView *self, guint key, guint code, GdkModifierType modifiers)
{
    gunichar typed = gdk_keyval_to_unicode(key);
    gboolean is_digit = typed >= '0' && typed <= '9' && !(modifiers & GDK_CONTROL_MASK);
    if (key == GDK_KEY_Escape)
        return tokenplan_net_view_back_out(self);
    if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && (modifiers & GDK_SHIFT_MASK)))
        open_menu(self);
    else if (is_digit && (modifiers & GDK_ALT_MASK))
        gtk_widget_activate_action(GTK_WIDGET(self), "win.assign", "i", (int)typed - '1');
    else if (is_digit)
        tokenplan_net_view_edit_in_place(self, FALSE, (char[]){(char)typed, '\0'});
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

static GtkShortcut *new_shortcut(const char *trigger, const char *detailed_name)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    g_action_parse_detailed_name(detailed_name, &name, &target, NULL);
    g_autofree char *action = g_strconcat("win.", name, NULL);
    GtkShortcut *shortcut =
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(trigger), gtk_named_action_new(action));
    gtk_shortcut_set_arguments(shortcut, target);
    return shortcut;
}

static void add_keys(TokenplanNetView *self, GtkWidget *widget, GtkPropagationPhase phase)
{
    GtkEventController *shortcuts = gtk_shortcut_controller_new();
    for (gsize k = 0; k < G_N_ELEMENTS(keys); k++)
        gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(shortcuts),
                                             new_shortcut(keys[k][0], keys[k][1]));
    GtkEventController *others = gtk_event_controller_key_new();
    g_signal_connect_object(others, "key-pressed", G_CALLBACK(on_key), self, G_CONNECT_SWAPPED);
    gtk_event_controller_set_propagation_phase(shortcuts, phase);
    gtk_event_controller_set_propagation_phase(others, phase);
    gtk_widget_add_controller(widget, shortcuts);
    gtk_widget_add_controller(widget, others);
}

/* Before the viewport, which scrolls with the arrows that are left. */
void tokenplan_net_view_listen_to_keys(TokenplanNetView *self)
{
    add_keys(self, GTK_WIDGET(self), GTK_PHASE_CAPTURE);
}

void tokenplan_net_view_take_keys_from(TokenplanNetView *self, GtkWidget *other)
{
    add_keys(self, other, GTK_PHASE_BUBBLE);
}
