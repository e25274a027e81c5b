#include "tokenplan-hours-window.h"

#include "tokenplan-announce.h"
#include "tokenplan-field-row.h"
#include "tokenplan-row-list.h"
#include "tokenplan-week-grid.h"
#include "tpn-calendars.h"
#include "tpn-hours.h"

#include <glib/gi18n.h>

struct _TokenplanHoursWindow {
    AdwWindow parent_instance;
    TokenplanDocument *document;
    guint calendar;
    char *shown_id; /* by which the calendar is found again after an edit */
    gboolean is_following;
    GtkWidget *cells[2];

    GtkDropDown *chooser;
    GtkStringList *names;
    GtkBox *fields;
    GMenu *presets;
    GtkWidget *grid;
    GtkBox *lists;
    AdwToastOverlay *toasts;
};

G_DEFINE_FINAL_TYPE(TokenplanHoursWindow, tokenplan_hours_window, ADW_TYPE_WINDOW)

enum {
    PROP_CALENDAR = 1,
    PROP_HAS_CALENDAR,
    PROP_HAS_PERIOD,
    PROP_IS_EDITABLE,
    PROP_SUMMARY,
    N_PROPERTIES
};

static GParamSpec *properties[N_PROPERTIES];

static const TpnNet *net_of(TokenplanHoursWindow *self)
{
    return tokenplan_document_content(self->document)->net;
}

static const TpnCalendar *calendar_of(TokenplanHoursWindow *self)
{
    return self->document != NULL && self->calendar < tpn_list_length(net_of(self)->calendars)
               ? tpn_net_calendar(net_of(self), self->calendar)
               : NULL;
}

static void list_names(TokenplanHoursWindow *self)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    TPN_EACH_IN (TpnCalendar, calendar, net_of(self)->calendars)
        g_ptr_array_add(names, (gpointer)tpn_calendar_label(calendar));
    g_ptr_array_add(names, NULL);
    gtk_string_list_splice(self->names, 0, g_list_model_get_n_items(G_LIST_MODEL(self->names)),
                           (const char *const *)names->pdata);
}

/* GTK 4.8 leaks a widget that is hidden while the focus is in it, and with it the document. */
static void rescue_focus(TokenplanHoursWindow *self, const TpnCalendar *calendar)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    if (calendar == NULL)
        gtk_window_set_focus(GTK_WINDOW(self), NULL);
    else if (calendar->period == TPN_UNSET && focus == self->grid)
        gtk_widget_grab_focus(GTK_WIDGET(self->chooser));
}

static void show_calendar(TokenplanHoursWindow *self, guint index)
{
    self->calendar = MIN(index, tpn_list_length(net_of(self)->calendars) - 1);
    const TpnCalendar *calendar = calendar_of(self);
    self->calendar = calendar != NULL ? self->calendar : TPN_NONE;
    if (calendar == NULL || g_strcmp0(calendar->id, self->shown_id) != 0)
        g_object_set(self->grid, "selected", TPN_NONE, NULL);
    g_free(self->shown_id);
    self->shown_id = calendar != NULL ? g_strdup(calendar->id) : NULL;
    self->is_following = TRUE;
    gtk_drop_down_set_selected(self->chooser, self->calendar);
    self->is_following = FALSE;
    for (gsize c = 0; c < G_N_ELEMENTS(self->cells); c++)
        tokenplan_cell_show(TOKENPLAN_CELL(self->cells[c]), 0, self->calendar);
    rescue_focus(self, calendar);
    if (calendar != NULL && calendar->period != TPN_UNSET) {
        TpnWeek week = tpn_week_of(&net_of(self)->time, calendar->period);
        g_autoptr(GArray) shifts = tpn_list_copy(&tpn_shift_schema, calendar->shifts);
        g_object_set(self->grid, "shifts", shifts, "week", &week, NULL);
    }
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "hours.duplicate", calendar != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "hours.delete", calendar != NULL);
    for (guint p = PROP_CALENDAR; p < N_PROPERTIES; p++)
        g_object_notify_by_pspec(G_OBJECT(self), properties[p]);
}

static void follow_edit(TokenplanHoursWindow *self)
{
    guint same = tpn_calendar_index(net_of(self), self->shown_id);
    self->is_following = TRUE;
    list_names(self);
    show_calendar(self, same != TPN_NONE ? same : self->calendar != TPN_NONE ? self->calendar : 0);
}

static void follow_locks(TokenplanHoursWindow *self)
{
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_IS_EDITABLE]);
}

static void on_chosen(TokenplanHoursWindow *self)
{
    if (!self->is_following)
        show_calendar(self, gtk_drop_down_get_selected(self->chooser));
}

static void on_shift_set(TokenplanHoursWindow *self, guint index, const TpnShift *wanted,
                         gboolean is_nudge)
{
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    GArray **shifts = &tpn_net_calendar(net, self->calendar)->shifts;
    gboolean is_new = index >= tpn_list_length(*shifts);
    TpnShift *shift =
        is_new ? tpn_list_add(&tpn_shift_schema, shifts) : tpn_element_at(*shifts, index);
    *shift = (TpnShift){wanted->from, wanted->to, wanted->away, shift->extra};
    const TpnRowsForm *form = tpn_rows_form(TPN_ROWS_SHIFTS);
    if (is_nudge)
        tokenplan_document_commit_merging(self->document, _("Nudge Shift"));
    else
        tokenplan_document_commit(self->document, _(is_new ? form->add_label : form->edit_label),
                                  NULL);
}

static void on_shift_removed(TokenplanHoursWindow *self, guint index)
{
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    tpn_rows_remove(net, (TpnRows){TPN_ROWS_SHIFTS, self->calendar}, index);
    tokenplan_document_commit(self->document, _(tpn_rows_form(TPN_ROWS_SHIFTS)->remove_label),
                              NULL);
}

static void add_calendar(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TokenplanHoursWindow *self = TOKENPLAN_HOURS_WINDOW(widget);
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    gboolean is_new = g_str_equal(action, "hours.new");
    guint added = is_new ? tpn_add_calendar(net) : tpn_duplicate_calendar(net, self->calendar);
    tokenplan_document_commit(self->document, is_new ? _("New Calendar") : _("Duplicate Calendar"),
                              NULL);
    show_calendar(self, added);
    gtk_widget_grab_focus(self->cells[0]);
}

static void delete_calendar(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TokenplanHoursWindow *self = TOKENPLAN_HOURS_WINDOW(widget);
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    tpn_delete_calendar(net, self->calendar);
    tokenplan_document_commit(self->document, _("Delete Calendar"), NULL);
}

static void apply_preset(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TokenplanHoursWindow *self = TOKENPLAN_HOURS_WINDOW(widget);
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    g_autoptr(GError) error = NULL;
    if (net == NULL)
        return;
    if (tpn_apply_preset(net, self->calendar, g_variant_get_uint32(parameter), &error)) {
        tokenplan_document_commit(self->document, _("Set Shifts"), NULL);
        return;
    }
    adw_toast_overlay_add_toast(self->toasts, adw_toast_new(error->message));
    tokenplan_announce(self, error->message);
}

static void travel(GtkWidget *widget, const char *action, GVariant *parameter)
{
    (g_str_equal(action, "hours.undo") ? tokenplan_document_undo : tokenplan_document_redo)(
        TOKENPLAN_HOURS_WINDOW(widget)->document);
}

static char *summarise(TokenplanHoursWindow *self)
{
    const TpnCalendar *calendar = calendar_of(self);
    if (calendar == NULL)
        return g_strdup("");
    guint users = tpn_calendar_count_users(net_of(self), self->calendar);
    g_autofree char *use =
        users == 0
            ? g_strdup(_("No node has it yet. Choose it under “Hours” in a node’s properties."))
            : g_strdup_printf(ngettext("%u node has it.", "%u nodes have it.", users), users);
    if (calendar->period == TPN_UNSET)
        return g_strjoin(" ", _("Without a period it is always open, but for its exceptions."), use,
                         NULL);
    g_autoptr(TpnNet) bare = tpn_net_new();
    TpnCalendar shifts_only = {calendar->id, NULL, calendar->period, calendar->shifts};
    tpn_list_add_copy(&tpn_calendar_schema, &bare->calendars, &shifts_only);
    g_autoptr(TpnHours) hours = tpn_hours_new(bare, &(TpnNode){.calendar = calendar->id});
    double steps = (double)tpn_hours_count_open(hours, 0, calendar->period);
    double day = tpn_steps_per_day(&net_of(self)->time);
    g_autofree char *span = day > 0 ? tpn_time_scale_format_span(&(TpnTimeScale){TPN_UNIT_HOUR, 1},
                                                                 round(2400 * steps / day) / 100)
                                    : tpn_time_scale_format_span(&net_of(self)->time, steps);
    g_autofree char *open = g_strdup_printf(_("Open for %s in each period."), span);
    return g_strjoin(" ", open, use, NULL);
}

static void tokenplan_hours_window_get_property(GObject *object, guint id, GValue *value,
                                                GParamSpec *spec)
{
    TokenplanHoursWindow *self = TOKENPLAN_HOURS_WINDOW(object);
    const TpnCalendar *calendar = calendar_of(self);
    if (id == PROP_CALENDAR)
        g_value_set_uint(value, self->calendar);
    else if (id == PROP_SUMMARY)
        g_value_take_string(value, summarise(self));
    else if (id == PROP_IS_EDITABLE)
        g_value_set_boolean(value, self->document != NULL &&
                                       tokenplan_document_content(self->document)->locks == 0);
    else
        g_value_set_boolean(value, calendar != NULL &&
                                       (id == PROP_HAS_CALENDAR || calendar->period != TPN_UNSET));
}

static void tokenplan_hours_window_set_property(GObject *object, guint id, const GValue *value,
                                                GParamSpec *spec)
{
    show_calendar(TOKENPLAN_HOURS_WINDOW(object), g_value_get_uint(value));
}

static GtkWidget *add_list(TokenplanHoursWindow *self, TpnRowsKind kind)
{
    GtkWidget *list = tokenplan_row_list_new(self->document, kind, GTK_ORIENTATION_HORIZONTAL);
    g_object_bind_property(self, "calendar", list, "owner", G_BINDING_DEFAULT);
    gtk_box_append(self->lists, list);
    return list;
}

GtkWindow *tokenplan_hours_window_new(GtkWindow *parent, TokenplanDocument *document)
{
    TokenplanHoursWindow *self =
        g_object_new(TOKENPLAN_TYPE_HOURS_WINDOW, "transient-for", parent, NULL);
    self->document = g_object_ref(document);
    for (guint c = G_N_ELEMENTS(self->cells); c-- > 0;) {
        self->cells[c] = tokenplan_cell_new(document, TPN_ROWS_CALENDARS, c);
        gtk_box_prepend(self->fields, tokenplan_labelled_new(
                                          _(tpn_rows_form(TPN_ROWS_CALENDARS)->columns[c].label),
                                          self->cells[c], GTK_ORIENTATION_VERTICAL));
    }
    add_list(self, TPN_ROWS_CALENDAR_EXCEPTIONS);
    g_object_bind_property(self->grid, "selected", add_list(self, TPN_ROWS_SHIFTS), "selected",
                           G_BINDING_BIDIRECTIONAL);
    g_signal_connect_object(document, "edited", G_CALLBACK(follow_edit), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(follow_locks), self, G_CONNECT_SWAPPED);
    follow_edit(self);
    if (gtk_widget_get_visible(self->grid))
        gtk_window_set_focus(GTK_WINDOW(self), self->grid);
    return GTK_WINDOW(self);
}

/* What is being typed applies as its cell loses the focus. */
static gboolean tokenplan_hours_window_close_request(GtkWindow *window)
{
    gtk_window_set_focus(window, NULL);
    return GTK_WINDOW_CLASS(tokenplan_hours_window_parent_class)->close_request(window);
}

static void tokenplan_hours_window_dispose(GObject *object)
{
    TokenplanHoursWindow *self = TOKENPLAN_HOURS_WINDOW(object);
    self->is_following = TRUE;
    if (self->document != NULL)
        g_signal_handlers_disconnect_by_data(self->document, self);
    g_clear_object(&self->document);
    g_clear_pointer(&self->shown_id, g_free);
    G_OBJECT_CLASS(tokenplan_hours_window_parent_class)->dispose(object);
}

static void install_properties(GObjectClass *class)
{
    const GParamFlags readable = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;
    class->get_property = tokenplan_hours_window_get_property;
    class->set_property = tokenplan_hours_window_set_property;
    properties[PROP_CALENDAR] = g_param_spec_uint("calendar", NULL, NULL, 0, TPN_NONE, TPN_NONE,
                                                  readable | G_PARAM_WRITABLE);
    properties[PROP_HAS_CALENDAR] =
        g_param_spec_boolean("has-calendar", NULL, NULL, FALSE, readable);
    properties[PROP_HAS_PERIOD] = g_param_spec_boolean("has-period", NULL, NULL, FALSE, readable);
    properties[PROP_IS_EDITABLE] = g_param_spec_boolean("is-editable", NULL, NULL, FALSE, readable);
    properties[PROP_SUMMARY] = g_param_spec_string("summary", NULL, NULL, "", readable);
    g_object_class_install_properties(class, N_PROPERTIES, properties);
}

static void tokenplan_hours_window_class_init(TokenplanHoursWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_hours_window_dispose;
    GTK_WINDOW_CLASS(class)->close_request = tokenplan_hours_window_close_request;
    install_properties(G_OBJECT_CLASS(class));
    g_type_ensure(TOKENPLAN_TYPE_WEEK_GRID);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-hours-window.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanHoursWindow, chooser);
    gtk_widget_class_bind_template_child(widget_class, TokenplanHoursWindow, names);
    gtk_widget_class_bind_template_child(widget_class, TokenplanHoursWindow, fields);
    gtk_widget_class_bind_template_child(widget_class, TokenplanHoursWindow, presets);
    gtk_widget_class_bind_template_child(widget_class, TokenplanHoursWindow, grid);
    gtk_widget_class_bind_template_child(widget_class, TokenplanHoursWindow, lists);
    gtk_widget_class_bind_template_child(widget_class, TokenplanHoursWindow, toasts);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_shift_set);
    gtk_widget_class_bind_template_callback(widget_class, on_shift_removed);
    gtk_widget_class_install_action(widget_class, "hours.new", NULL, add_calendar);
    gtk_widget_class_install_action(widget_class, "hours.duplicate", NULL, add_calendar);
    gtk_widget_class_install_action(widget_class, "hours.delete", NULL, delete_calendar);
    gtk_widget_class_install_action(widget_class, "hours.preset", "u", apply_preset);
    gtk_widget_class_install_action(widget_class, "hours.undo", NULL, travel);
    gtk_widget_class_install_action(widget_class, "hours.redo", NULL, travel);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "hours.undo",
                                        NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                        "hours.redo", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_y, GDK_CONTROL_MASK, "hours.redo",
                                        NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void tokenplan_hours_window_init(TokenplanHoursWindow *self)
{
    self->calendar = TPN_NONE;
    self->is_following = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    for (TpnPreset preset = 0; preset < TPN_N_PRESETS; preset++) {
        g_autoptr(GMenuItem) item = g_menu_item_new(tpn_preset_label(preset), NULL);
        g_menu_item_set_action_and_target(item, "hours.preset", "u", preset);
        g_menu_append_item(self->presets, item);
    }
}
