#include "tokenplan-floor-panel.h"

#include "tokenplan-floor-tools.h"

#include <glib/gi18n.h>

/* On a control: the index of its call, stop or vehicle. */
#define INDEX_KEY "tokenplan-index"

struct _TokenplanFloorPanel {
    AdwBin parent_instance;
    TokenplanFloorSketch *sketch;
    GtkBox *box;
    GPtrArray *controls; /* those of the selection, which must fall silent when it changes */
};

G_DEFINE_FINAL_TYPE(TokenplanFloorPanel, tokenplan_floor_panel, ADW_TYPE_BIN)

static guint index_of(gpointer control)
{
    return GPOINTER_TO_UINT(g_object_get_data(control, INDEX_KEY));
}

static TpnVehicle *selected_vehicle(TokenplanFloorPanel *self)
{
    return tpn_floor_vehicle(self->sketch->floor, self->sketch->selected.index);
}

/* A value that cannot be used is marked, and the last good one stays in force. */
static gboolean accept_value(GtkWidget *control, const char *objection)
{
    (objection != NULL ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(control, "error");
    gtk_widget_set_tooltip_text(control, objection);
    return objection == NULL;
}

static void on_name_changed(TokenplanFloorPanel *self, GtkWidget *entry)
{
    TpnFloor *floor = self->sketch->floor;
    gboolean is_vehicle = self->sketch->selected.kind == TOKENPLAN_FLOOR_VEHICLE;
    char **name = is_vehicle ? &selected_vehicle(self)->name
                             : &tpn_floor_station(floor, self->sketch->selected.index)->name;
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry))));
    gboolean is_taken =
        !g_str_equal(text, *name) &&
        (is_vehicle ? tpn_floor_has_vehicle_named : tpn_floor_has_station_named)(floor, text);
    if (!accept_value(entry, *text == '\0' ? _("A name is needed")
                             : is_taken    ? _("This name is taken")
                                           : NULL))
        return;
    g_free(*name);
    *name = g_steal_pointer(&text);
    tokenplan_floor_sketch_commit_value(self->sketch, entry);
}

static void on_time_changed(TokenplanFloorPanel *self, GtkSpinButton *button)
{
    gint64 *time =
        self->sketch->selected.kind == TOKENPLAN_FLOOR_LANE
            ? &tpn_floor_lane(self->sketch->floor, self->sketch->selected.index)->duration
            : &tpn_vehicle_stop(selected_vehicle(self), index_of(button))->wait;
    *time = gtk_spin_button_get_value_as_int(button);
    tokenplan_floor_sketch_commit_value(self->sketch, button);
}

static void on_direction_chosen(TokenplanFloorPanel *self, GParamSpec *spec, GtkDropDown *choice)
{
    TpnFloorLane *lane = tpn_floor_lane(self->sketch->floor, self->sketch->selected.index);
    guint direction = gtk_drop_down_get_selected(choice);
    guint low = MIN(lane->from, lane->to);
    guint high = MAX(lane->from, lane->to);
    *lane = (TpnFloorLane){direction == 2 ? high : low, direction == 2 ? low : high, lane->duration,
                           direction == 0};
    tokenplan_floor_sketch_commit_value(self->sketch, choice);
}

static void on_call_chosen(TokenplanFloorPanel *self, GParamSpec *spec, GtkWidget *choice)
{
    guint station = gtk_drop_down_get_selected(GTK_DROP_DOWN(choice));
    guint starter = tpn_floor_vehicle_starting_at(self->sketch->floor, station);
    gboolean is_taken =
        index_of(choice) == 0 && starter != TPN_NONE && starter != self->sketch->selected.index;
    if (station == GTK_INVALID_LIST_POSITION ||
        !accept_value(choice, is_taken ? _("Another vehicle starts there") : NULL))
        return;
    *tpn_vehicle_call(selected_vehicle(self), index_of(choice)) = station;
    tokenplan_floor_sketch_commit_value(self->sketch, choice);
}

static void on_remove_stop(TokenplanFloorPanel *self, GtkWidget *button)
{
    g_array_remove_index(selected_vehicle(self)->stops, index_of(button));
    tokenplan_floor_sketch_commit(self->sketch, self->sketch->selected);
}

static void on_add_stop(TokenplanFloorPanel *self)
{
    g_array_append_vals(selected_vehicle(self)->stops, &(TpnStop){selected_vehicle(self)->goal}, 1);
    tokenplan_floor_sketch_commit(self->sketch, self->sketch->selected);
}

static void on_delete(TokenplanFloorPanel *self)
{
    tokenplan_floor_delete(self->sketch, self->sketch->selected);
}

static void on_vehicle_clicked(TokenplanFloorPanel *self, GtkWidget *button)
{
    tokenplan_floor_sketch_select(self->sketch,
                                  (TokenplanFloorItem){TOKENPLAN_FLOOR_VEHICLE, index_of(button)});
}

static GtkWidget *wire(TokenplanFloorPanel *self, gpointer control, guint index, const char *signal,
                       GCallback handler)
{
    g_object_set_data(control, INDEX_KEY, GUINT_TO_POINTER(index));
    g_signal_connect_swapped(control, signal, handler, self);
    g_ptr_array_add(self->controls, g_object_ref(control));
    return control;
}

static void add_heading(TokenplanFloorPanel *self, const char *text)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "margin-top",
                     gtk_widget_get_first_child(GTK_WIDGET(self->box)) != NULL ? 12 : 0, NULL);
    gtk_widget_add_css_class(label, "heading");
    gtk_box_append(self->box, label);
}

static GtkBox *add_field(TokenplanFloorPanel *self, const char *name, GtkWidget *control)
{
    GtkBox *row = g_object_new(GTK_TYPE_BOX, "spacing", 6, NULL);
    gtk_box_append(
        row, g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "width-chars", 9, NULL));
    gtk_box_append(row, control);
    gtk_widget_set_hexpand(control, TRUE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                   -1);
    gtk_box_append(self->box, GTK_WIDGET(row));
    return row;
}

static void add_button(TokenplanFloorPanel *self, const char *label, GCallback handler)
{
    gtk_box_append(self->box, wire(self, gtk_button_new_with_label(label), 0, "clicked", handler));
}

static void add_name_field(TokenplanFloorPanel *self, const char *name)
{
    add_field(self, _("Name"),
              wire(self, g_object_new(GTK_TYPE_ENTRY, "text", name, "width-chars", 6, NULL), 0,
                   "changed", G_CALLBACK(on_name_changed)));
}

static void add_time_field(TokenplanFloorPanel *self, const char *name, guint index, gint64 least,
                           gint64 time)
{
    GtkWidget *button = gtk_spin_button_new_with_range((double)least, (double)TPN_MAX_NUMBER, 1);
    gtk_editable_set_width_chars(GTK_EDITABLE(button), 4);
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(button), (double)time);
    add_field(self, name, wire(self, button, index, "value-changed", G_CALLBACK(on_time_changed)));
}

static void show_lane(TokenplanFloorPanel *self, const TpnFloorLane *lane)
{
    const char *low = tpn_floor_station(self->sketch->floor, MIN(lane->from, lane->to))->name;
    const char *high = tpn_floor_station(self->sketch->floor, MAX(lane->from, lane->to))->name;
    g_autofree char *up = g_strdup_printf(_("%s to %s"), low, high);
    g_autofree char *down = g_strdup_printf(_("%s to %s"), high, low);
    GtkWidget *choice =
        gtk_drop_down_new_from_strings((const char *[]){_("Both ways"), up, down, NULL});
    gtk_drop_down_set_selected(GTK_DROP_DOWN(choice),
                               lane->is_two_way ? 0 : 1 + (lane->from > lane->to));
    add_heading(self, _("Lane"));
    add_time_field(self, _("Travel time"), 0, 1, lane->duration);
    add_field(self, _("Direction"),
              wire(self, choice, 0, "notify::selected", G_CALLBACK(on_direction_chosen)));
}

static GtkBox *add_call_field(TokenplanFloorPanel *self, const char *name, guint call,
                              GtkStringList *stations)
{
    GtkWidget *choice =
        gtk_drop_down_new(G_LIST_MODEL(g_object_ref(stations)),
                          gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string"));
    g_object_set(choice, "selected", *tpn_vehicle_call(selected_vehicle(self), call),
                 "enable-search", TRUE, NULL);
    return add_field(self, name,
                     wire(self, choice, call, "notify::selected", G_CALLBACK(on_call_chosen)));
}

static void show_vehicle(TokenplanFloorPanel *self, const TpnVehicle *vehicle)
{
    g_autoptr(GtkStringList) stations = gtk_string_list_new(NULL);
    for (guint s = 0; s < self->sketch->floor->stations->len; s++)
        gtk_string_list_append(stations, tpn_floor_station(self->sketch->floor, s)->name);
    add_heading(self, _("Vehicle"));
    add_name_field(self, vehicle->name);
    add_call_field(self, C_("vehicle", "Start"), 0, stations);
    for (guint s = 0; s < vehicle->stops->len; s++) {
        g_autofree char *name = g_strdup_printf(_("Stop %u"), s + 1);
        GtkWidget *remove = g_object_new(GTK_TYPE_BUTTON, "icon-name", "list-remove-symbolic",
                                         "tooltip-text", _("Remove the Stop"), NULL);
        gtk_accessible_update_property(GTK_ACCESSIBLE(remove), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       _("Remove the Stop"), -1);
        gtk_box_append(add_call_field(self, name, s + 1, stations),
                       wire(self, remove, s, "clicked", G_CALLBACK(on_remove_stop)));
        add_time_field(self, _("Stays for"), s, 0, tpn_vehicle_stop(vehicle, s)->wait);
    }
    add_call_field(self, _("Goal"), vehicle->stops->len + 1, stations);
    add_button(self, _("Add a Stop"), G_CALLBACK(on_add_stop));
}

static void show_vehicles(TokenplanFloorPanel *self)
{
    const TpnFloor *floor = self->sketch->floor;
    gboolean is_one_selected = self->sketch->selected.kind == TOKENPLAN_FLOOR_VEHICLE;
    if (floor->vehicles->len > 0 && floor->vehicles->len == (guint)is_one_selected)
        return;
    add_heading(self, is_one_selected ? _("Other Vehicles") : _("Vehicles"));
    if (floor->vehicles->len == 0)
        gtk_box_append(self->box,
                       g_object_new(GTK_TYPE_LABEL, "label",
                                    _("Draw the lanes, then add vehicles with the Vehicles tool."),
                                    "wrap", TRUE, "xalign", 0.0, "max-width-chars", 1, NULL));
    for (guint v = 0; v < floor->vehicles->len; v++) {
        const TpnVehicle *vehicle = tpn_floor_vehicle(floor, v);
        if (is_one_selected && v == self->sketch->selected.index)
            continue;
        g_autoptr(GString) text = g_string_new(NULL);
        g_string_printf(text, "%s: ", vehicle->name);
        for (guint call = 0; call < vehicle->stops->len + 2; call++)
            g_string_append_printf(
                text, "%s%s", call > 0 ? " → " : "",
                tpn_floor_station(floor, *tpn_vehicle_call(tpn_floor_vehicle(floor, v), call))
                    ->name);
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text->str, "xalign", 0.0,
                                        "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
        gtk_widget_add_css_class(label, "body");
        gtk_box_append(self->box, wire(self,
                                       g_object_new(GTK_TYPE_BUTTON, "child", label, "has-frame",
                                                    FALSE, "focus-on-click", FALSE, NULL),
                                       v, "clicked", G_CALLBACK(on_vehicle_clicked)));
    }
}

static void silence_controls(TokenplanFloorPanel *self)
{
    for (guint c = 0; c < self->controls->len; c++)
        g_signal_handlers_disconnect_by_data(self->controls->pdata[c], self);
    g_ptr_array_set_size(self->controls, 0);
}

static void rebuild(TokenplanFloorPanel *self)
{
    TokenplanFloorItem item = self->sketch->selected;
    gboolean had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL;
    silence_controls(self);
    if (had_focus)
        gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);
    self->box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 6));
    if (item.kind == TOKENPLAN_FLOOR_STATION) {
        add_heading(self, _("Station"));
        add_name_field(self, tpn_floor_station(self->sketch->floor, item.index)->name);
    } else if (item.kind == TOKENPLAN_FLOOR_LANE) {
        show_lane(self, tpn_floor_lane(self->sketch->floor, item.index));
    } else if (item.kind == TOKENPLAN_FLOOR_VEHICLE) {
        show_vehicle(self, selected_vehicle(self));
    }
    if (item.kind != TOKENPLAN_FLOOR_NOTHING)
        add_button(self, _("Delete"), G_CALLBACK(on_delete));
    show_vehicles(self);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->box));
    if (had_focus)
        gtk_widget_child_focus(GTK_WIDGET(self), GTK_DIR_TAB_FORWARD);
}

void tokenplan_floor_panel_bind(TokenplanFloorPanel *self, TokenplanFloorSketch *sketch)
{
    self->sketch = g_object_ref(sketch);
    g_signal_connect_object(sketch, "reshaped", G_CALLBACK(rebuild), self, G_CONNECT_SWAPPED);
    rebuild(self);
}

static void tokenplan_floor_panel_finalize(GObject *object)
{
    TokenplanFloorPanel *self = TOKENPLAN_FLOOR_PANEL(object);
    silence_controls(self);
    g_ptr_array_unref(self->controls);
    g_clear_object(&self->sketch);
    G_OBJECT_CLASS(tokenplan_floor_panel_parent_class)->finalize(object);
}

static void tokenplan_floor_panel_class_init(TokenplanFloorPanelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_floor_panel_finalize;
}

static void tokenplan_floor_panel_init(TokenplanFloorPanel *self)
{
    self->controls = g_ptr_array_new_with_free_func(g_object_unref);
    gtk_widget_add_css_class(GTK_WIDGET(self), "floor-panel");
}
