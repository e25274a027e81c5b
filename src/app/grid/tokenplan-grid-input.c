/* The grid's keys, pointer, tooltips and menu. */
#include "tokenplan-grid-private.h"

/* Where a key takes the cursor; FALSE if it is no such key. */
static gboolean find_move(TokenplanGrid *self, guint key, gboolean is_far, GridSpot *spot)
{
    int page = MAX(1, gtk_widget_get_height(GTK_WIDGET(self)) / self->line_height - 2);
    int last = (int)self->order->len - 1;
    *spot = self->cursor;
    if (key == GDK_KEY_Left || key == GDK_KEY_Home)
        spot->column = is_far || key == GDK_KEY_Home ? 0 : spot->column - 1;
    else if (key == GDK_KEY_Right || key == GDK_KEY_End)
        spot->column = is_far || key == GDK_KEY_End ? G_MAXINT : spot->column + 1;
    else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        spot->line += key == GDK_KEY_Up ? -1 : 1;
    else if (!is_far && (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down))
        spot->line += key == GDK_KEY_Page_Up ? -page : page;
    else
        return FALSE;
    if (is_far && key != GDK_KEY_Left && key != GDK_KEY_Right)
        spot->line = key == GDK_KEY_Up || key == GDK_KEY_Home ? 0 : last;
    return TRUE;
}

/* Past either end of the row, Tab leaves the grid. */
static gboolean tab(TokenplanGrid *self, int by)
{
    int start = self->tab_column >= 0 ? self->tab_column : self->cursor.column;
    GridSpot spot = {self->cursor.line, self->cursor.column + by};
    tokenplan_grid_finish_typing(self);
    if (spot.column < 0 || spot.column >= (int)self->cells.n_columns)
        return GDK_EVENT_PROPAGATE;
    tokenplan_grid_move(self, spot, FALSE);
    self->tab_column = start;
    return GDK_EVENT_STOP;
}

static void enter(TokenplanGrid *self)
{
    int column = self->tab_column >= 0 ? self->tab_column : self->cursor.column;
    if (!self->is_typing && self->tab_column < 0) {
        tokenplan_grid_begin_typing(self, FALSE);
        return;
    }
    tokenplan_grid_finish_typing(self);
    tokenplan_grid_move(self, (GridSpot){self->cursor.line + 1, column}, FALSE);
}

static void show_menu(TokenplanGrid *self, GdkRectangle at)
{
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &at);
    gtk_popover_popup(GTK_POPOVER(self->menu));
}

static void type_over(TokenplanGrid *self, GtkEventControllerKey *keys)
{
    int tab_column = self->tab_column;
    tokenplan_grid_begin_typing(self, TRUE);
    self->tab_column = tab_column;
    if (self->is_typing)
        gtk_event_controller_key_forward(
            keys, GTK_WIDGET(gtk_editable_get_delegate(GTK_EDITABLE(self->entry))));
}

/* These are the keys that the entry has left. */
static gboolean on_key(TokenplanGrid *self, guint key, guint code, GdkModifierType modifiers,
                       GtkEventControllerKey *keys)
{
    gboolean has_shift = (modifiers & GDK_SHIFT_MASK) != 0;
    gboolean has_control = (modifiers & GDK_CONTROL_MASK) != 0;
    GridSpot spot;
    if (grid_is_empty(self) || (modifiers & GDK_ALT_MASK) || gtk_widget_get_visible(self->menu))
        return GDK_EVENT_PROPAGATE;
    if (find_move(self, key, has_control, &spot)) {
        tokenplan_grid_finish_typing(self);
        tokenplan_grid_move(self, spot, has_shift);
        return GDK_EVENT_STOP;
    }
    if (has_control)
        return GDK_EVENT_PROPAGATE;
    if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
        return tab(self, has_shift ? -1 : 1);
    if (self->is_typing && key != GDK_KEY_Escape)
        return GDK_EVENT_PROPAGATE;
    if (self->is_typing)
        tokenplan_grid_drop_typing(self);
    else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
        enter(self);
    else if (key == GDK_KEY_F2 || key == GDK_KEY_BackSpace)
        tokenplan_grid_begin_typing(self, key == GDK_KEY_BackSpace);
    else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && has_shift))
        show_menu(self, tokenplan_grid_box(self, self->cursor));
    else if (g_unichar_isprint(gdk_keyval_to_unicode(key)) ||
             (key >= GDK_KEY_dead_grave && key <= GDK_KEY_dead_greek))
        type_over(self, keys);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

static gboolean is_selected(TokenplanGrid *self, GridSpot spot)
{
    GridRange range = grid_selection(self);
    return spot.line >= range.first.line && spot.line <= range.last.line &&
           (spot.column < 0 ||
            (spot.column >= range.first.column && spot.column <= range.last.column));
}

static gboolean is_in_entry(TokenplanGrid *self, double x, double y)
{
    return self->is_typing &&
           gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT) != GTK_WIDGET(self);
}

/* A row's name selects the row. */
static void select_spot(TokenplanGrid *self, GridSpot spot, gboolean extends)
{
    tokenplan_grid_move(self, spot, extends);
    if (spot.column < 0)
        self->anchor.column = (int)self->cells.n_columns - 1;
}

static void on_press(TokenplanGrid *self, int n_press, double x, double y, GtkGestureSingle *click)
{
    if (is_in_entry(self, x, y))
        return;
    GridSpot spot = tokenplan_grid_spot_at(self, x, y);
    tokenplan_grid_finish_typing(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (grid_is_empty(self))
        return;
    if (gtk_gesture_single_get_current_button(click) == GDK_BUTTON_SECONDARY) {
        if (spot.line >= 0 && !is_selected(self, spot))
            select_spot(self, spot, FALSE);
        show_menu(self, (GdkRectangle){(int)x, (int)y, 1, 1});
    } else if (spot.line < 0 && spot.column < 0) {
        gtk_widget_activate_action(GTK_WIDGET(self), "grid.select-all", NULL);
    } else if (spot.line < 0) {
        tokenplan_grid_sort(self, spot.column);
    } else if (n_press == 2 && spot.column >= 0) {
        tokenplan_grid_begin_typing(self, FALSE);
    } else {
        select_spot(self, spot,
                    (gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(click)) &
                     GDK_SHIFT_MASK) != 0);
    }
}

static void on_drag(TokenplanGrid *self, double dx, double dy, GtkGestureDrag *drag)
{
    double x = 0;
    double y = 0;
    gtk_gesture_drag_get_start_point(drag, &x, &y);
    if (self->is_typing || y < self->line_height || grid_is_empty(self))
        return;
    GridSpot spot = tokenplan_grid_spot_at(self, x + dx, y + dy);
    if (spot.line < 0)
        spot.line = self->cursor.line - 1;
    if (x < g_array_index(self->edges, int, 0))
        spot.column = 0;
    tokenplan_grid_move(self, spot, TRUE);
}

/* A heading's meaning, a cell's slip, or text that may be cut short. */
static gboolean on_tooltip(TokenplanGrid *self, int x, int y, gboolean by_keys, GtkTooltip *tooltip)
{
    const glong short_text = 24;
    GridSpot spot = by_keys ? self->cursor : tokenplan_grid_spot_at(self, x, y);
    if (spot.column < 0 || grid_is_empty(self))
        return FALSE;
    GdkRectangle box = tokenplan_grid_box(self, spot);
    const char *text = spot.line >= 0             ? grid_slip(self, spot)
                       : self->cells.hint != NULL ? self->cells.hint(self->cells.owner, spot.column)
                                                  : NULL;
    if (text == NULL && spot.line >= 0 && g_utf8_strlen(grid_text(self, spot), -1) > short_text)
        text = grid_text(self, spot);
    gtk_tooltip_set_text(tooltip, text);
    gtk_tooltip_set_tip_area(tooltip, &box);
    return text != NULL && (by_keys || gdk_rectangle_contains_point(&box, x, y));
}

/* After typing began with a character, Left and Right go on to the next cell. */
static gboolean on_entry_key(TokenplanGrid *self, guint key, guint code, GdkModifierType modifiers)
{
    if (!self->arrows_leave || (key != GDK_KEY_Left && key != GDK_KEY_Right) ||
        (modifiers & gtk_accelerator_get_default_mod_mask()) != 0)
        return GDK_EVENT_PROPAGATE;
    return on_key(self, key, code, modifiers, NULL);
}

static gboolean finish_leaving(gpointer data)
{
    TokenplanGrid *self = data;
    self->leaving = 0;
    if (gtk_widget_get_focus_child(GTK_WIDGET(self)) != self->entry)
        tokenplan_grid_finish_typing(self);
    return G_SOURCE_REMOVE;
}

/* The focus is still on its way, so it must not be moved from here. */
static void on_entry_left(TokenplanGrid *self)
{
    if (self->is_typing && self->leaving == 0)
        self->leaving = g_idle_add_full(G_PRIORITY_HIGH, finish_leaving, self, NULL);
}

static void add_entry(TokenplanGrid *self)
{
    self->entry = g_object_new(GTK_TYPE_ENTRY, "visible", FALSE, "width-chars", 1,
                               "truncate-multiline", TRUE, NULL);
    gtk_widget_set_parent(self->entry, GTK_WIDGET(self));
    g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(enter), self);
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_entry_key), self);
    gtk_widget_add_controller(self->entry, keys);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_entry_left), self);
    gtk_widget_add_controller(self->entry, focus);
}

void tokenplan_grid_add_input(TokenplanGrid *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    add_entry(self);
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(TOKENPLAN_RESOURCES "/tokenplan-grid-menu.ui");
    self->menu =
        gtk_popover_menu_new_from_model(G_MENU_MODEL(gtk_builder_get_object(builder, "menu")));
    gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);
    gtk_widget_set_halign(self->menu, GTK_ALIGN_START);
    gtk_widget_set_parent(self->menu, widget);

    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(widget, keys);
    GtkGesture *click = gtk_gesture_click_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_press), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));
    gtk_widget_set_has_tooltip(widget, TRUE);
    g_signal_connect(self, "query-tooltip", G_CALLBACK(on_tooltip), NULL);
}
