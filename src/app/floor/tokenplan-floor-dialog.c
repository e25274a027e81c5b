#include "tokenplan-floor-dialog.h"

#include "tokenplan-actions.h"
#include "tokenplan-announce.h"
#include "tokenplan-dialogs.h"
#include "tokenplan-document.h"
#include "tokenplan-floor-canvas.h"
#include "tokenplan-floor-panel.h"
#include "tokenplan-floor-tools.h"
#include "tpn-floor-file.h"
#include "tpn-patch.h"

#include <glib/gi18n.h>

#define ZOOM_STEP 1.25
#define PARENT_MARGIN 40

static const char *const tool_names[] = {"select", "lanes", "grid", "vehicles", "erase", NULL};

struct _TokenplanFloorDialog {
    AdwWindow parent_instance;
    TokenplanFloorSketch *sketch;
    TokenplanFloorFunc on_accept;
    gboolean loses_edits;
    GSimpleActionGroup *actions;

    GtkButton *accept_button;
    GtkWidget *lane_options;
    GtkAdjustment *duration;
    GtkCheckButton *one_way;
    TokenplanFloorCanvas *canvas;
    TokenplanFloorPanel *panel;
    GtkLabel *hint;
    GtkLabel *report;
    GtkDropDown *unit;
};

G_DEFINE_FINAL_TYPE(TokenplanFloorDialog, tokenplan_floor_dialog, ADW_TYPE_WINDOW)

TokenplanFloorSketch *tokenplan_floor_dialog_get_sketch(TokenplanFloorDialog *self)
{
    return self->sketch;
}

static void enable(TokenplanFloorDialog *self, const char *name, gboolean enabled)
{
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), name)), enabled);
}

/* An unfinished floor may be kept, so a problem is only a warning. */
static void show_report(TokenplanFloorDialog *self)
{
    const TpnFloor *floor = self->sketch->floor;
    g_autoptr(GError) error = NULL;
    gboolean fits = tpn_floor_check_size(floor, &error);
    g_autofree char *problem =
        fits ? tpn_floor_find_problem(floor)
             : g_strdup_printf(_("The floor is too large: %s."), error->message);
    if (problem == NULL && self->loses_edits)
        problem = g_strdup(_("The net has been edited since it was built from this floor. Applying "
                             "discards those edits."));
    g_autofree char *counts =
        g_strdup_printf(_("Stations: %u · Lanes: %u · Vehicles: %u"), floor->stations->len,
                        floor->lanes->len, floor->vehicles->len);
    gtk_label_set_label(self->report, problem != NULL ? problem : counts);
    gtk_widget_set_css_classes(GTK_WIDGET(self->report),
                               (const char *[]){!fits             ? "error"
                                                : problem != NULL ? "warning"
                                                                  : NULL,
                                                NULL});
    gtk_widget_set_sensitive(GTK_WIDGET(self->accept_button), fits && floor->stations->len > 0);
}

static void follow_sketch(TokenplanFloorDialog *self)
{
    TokenplanFloorTool tool = self->sketch->tool;
    show_report(self);
    gtk_label_set_label(self->hint, tokenplan_floor_hint(self->sketch));
    gtk_widget_set_visible(self->lane_options,
                           tool == TOKENPLAN_FLOOR_TOOL_LANES || tool == TOKENPLAN_FLOOR_TOOL_GRID);
    gtk_widget_set_visible(GTK_WIDGET(self->one_way), tool == TOKENPLAN_FLOOR_TOOL_LANES);
    enable(self, "undo", tokenplan_floor_sketch_can_step(self->sketch, -1));
    enable(self, "redo", tokenplan_floor_sketch_can_step(self->sketch, 1));
}

static void on_options_changed(TokenplanFloorDialog *self)
{
    if (self->sketch == NULL)
        return;
    self->sketch->duration = (gint64)gtk_adjustment_get_value(self->duration);
    self->sketch->is_one_way = gtk_check_button_get_active(self->one_way);
}

static void change_tool(GSimpleAction *action, GVariant *name, gpointer data)
{
    TokenplanFloorDialog *self = data;
    if (tokenplan_find_choice(name, tool_names) < 0)
        return;
    g_simple_action_set_state(action, name);
    self->sketch->tool = tokenplan_find_choice(name, tool_names);
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    g_signal_emit_by_name(self->sketch, "changed");
}

static void on_step(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_floor_sketch_step(TOKENPLAN_FLOOR_DIALOG(self)->sketch,
                                g_str_equal(g_action_get_name(G_ACTION(action)), "undo") ? -1 : 1);
}

static void on_zoom(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TokenplanFloorDialog *self = data;
    const char *name = g_action_get_name(G_ACTION(action));
    if (g_str_equal(name, "zoom-fit"))
        tokenplan_floor_canvas_zoom_to_fit(self->canvas);
    else
        tokenplan_floor_canvas_zoom_by(self->canvas,
                                       g_str_equal(name, "zoom-in") ? ZOOM_STEP : 1 / ZOOM_STEP);
}

static void apply(GtkWindow *window, TokenplanAnswer answer)
{
    TokenplanFloorDialog *self = TOKENPLAN_FLOOR_DIALOG(window);
    if (answer == TOKENPLAN_ANSWER_CANCEL)
        return;
    TpnNet *net = tpn_floor_build_net(self->sketch->floor, self->sketch->earlier, NULL, NULL);
    g_return_if_fail(net != NULL);
    net->time.unit = (int)gtk_drop_down_get_selected(self->unit) - 1;
    self->on_accept(gtk_window_get_transient_for(window), net);
    gtk_window_destroy(window);
}

static void on_accept_clicked(TokenplanFloorDialog *self)
{
    /* A number that is still being typed counts once its field loses the focus. */
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    if (self->loses_edits)
        tokenplan_ask(
            GTK_WINDOW(self),
            &(TokenplanQuestion){
                _("Discard the Edits to the Net?"),
                _("The net is built anew from the floor. Changes to its places, transitions, arcs "
                  "and their arrangement will be lost; Undo brings them back."),
                _("_Rebuild")},
            apply);
    else
        apply(GTK_WINDOW(self), TOKENPLAN_ANSWER_SAVE);
}

/* Whether the net differs from what its floor gives, once that is laid out as a document is. */
static gboolean has_own_edits(const TpnNet *net, const TpnFloor *floor)
{
    TpnNet *rebuilt = tpn_floor_build_net(floor, net, NULL, NULL);
    if (rebuilt == NULL)
        return TRUE;
    g_free(rebuilt->floor);
    rebuilt->floor = g_strdup(net->floor);
    g_autoptr(TokenplanDocument) document = tokenplan_document_new(rebuilt);
    g_autoptr(TpnPatch) difference = tpn_patch_new(net, tokenplan_document_content(document)->net);
    return difference != NULL;
}

GtkWindow *tokenplan_floor_dialog_show(GtkWindow *window, TpnFloor *floor, const TpnNet *earlier,
                                       TokenplanFloorFunc on_accept)
{
    TokenplanFloorDialog *self =
        g_object_new(TOKENPLAN_TYPE_FLOOR_DIALOG, "transient-for", window, NULL);
    gtk_window_set_default_size(
        GTK_WINDOW(self), MAX(gtk_widget_get_width(GTK_WIDGET(window)) - PARENT_MARGIN, 960),
        MAX(gtk_widget_get_height(GTK_WIDGET(window)) - PARENT_MARGIN, 540));
    self->on_accept = on_accept;
    self->sketch = tokenplan_floor_sketch_new(floor, earlier);
    if (earlier != NULL) {
        self->loses_edits = has_own_edits(earlier, floor);
        gtk_window_set_title(GTK_WINDOW(self), _("Edit the Floor"));
        gtk_button_set_label(self->accept_button, _("_Apply"));
        gtk_drop_down_set_selected(self->unit, earlier->time.unit + 1);
    }
    tokenplan_floor_canvas_bind(self->canvas, self->sketch);
    tokenplan_floor_panel_bind(self->panel, self->sketch);
    g_signal_connect_object(self->sketch, "changed", G_CALLBACK(follow_sketch), self,
                            G_CONNECT_SWAPPED);
    gtk_widget_activate_action(GTK_WIDGET(self), "floor.tool", "s",
                               earlier != NULL ? "select" : "lanes");
    gtk_window_present(GTK_WINDOW(self));
    return GTK_WINDOW(self);
}

static gboolean tokenplan_floor_dialog_close_request(GtkWindow *window)
{
    if (!tokenplan_floor_sketch_can_step(TOKENPLAN_FLOOR_DIALOG(window)->sketch, -1))
        return GTK_WINDOW_CLASS(tokenplan_floor_dialog_parent_class)->close_request(window);
    tokenplan_ask_to_abandon(window, _("Discard the Drawing?"),
                             _("What you changed on the floor will be lost."));
    return TRUE;
}

static void tokenplan_floor_dialog_dispose(GObject *object)
{
    TokenplanFloorDialog *self = TOKENPLAN_FLOOR_DIALOG(object);
    if (self->sketch != NULL)
        g_signal_handlers_disconnect_by_data(self->sketch, self);
    g_clear_object(&self->sketch);
    g_clear_object(&self->actions);
    G_OBJECT_CLASS(tokenplan_floor_dialog_parent_class)->dispose(object);
}

static void add_keys(GtkWidgetClass *class)
{
    static const struct {
        guint key;
        GdkModifierType modifiers;
        const char *action;
    } keys[] = {
        {GDK_KEY_Escape, 0, "window.close"},
        {GDK_KEY_z, GDK_CONTROL_MASK, "floor.undo"},
        {GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK, "floor.redo"},
        {GDK_KEY_plus, GDK_CONTROL_MASK, "floor.zoom-in"},
        {GDK_KEY_equal, GDK_CONTROL_MASK, "floor.zoom-in"},
        {GDK_KEY_minus, GDK_CONTROL_MASK, "floor.zoom-out"},
        {GDK_KEY_0, GDK_CONTROL_MASK, "floor.zoom-fit"},
    };
    for (gsize k = 0; k < G_N_ELEMENTS(keys); k++)
        gtk_widget_class_add_binding_action(class, keys[k].key, keys[k].modifiers, keys[k].action,
                                            NULL);
    for (const char *const *name = tool_names; *name != NULL; name++)
        gtk_widget_class_add_binding_action(class, gdk_unicode_to_keyval(**name), 0, "floor.tool",
                                            "s", *name);
}

static void tokenplan_floor_dialog_class_init(TokenplanFloorDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_floor_dialog_dispose;
    GTK_WINDOW_CLASS(class)->close_request = tokenplan_floor_dialog_close_request;
    g_type_ensure(TOKENPLAN_TYPE_FLOOR_CANVAS);
    g_type_ensure(TOKENPLAN_TYPE_FLOOR_PANEL);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-floor-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanFloorDialog, accept_button);
    gtk_widget_class_bind_template_child(widget_class, TokenplanFloorDialog, lane_options);
    gtk_widget_class_bind_template_child(widget_class, TokenplanFloorDialog, duration);
    gtk_widget_class_bind_template_child(widget_class, TokenplanFloorDialog, one_way);
    gtk_widget_class_bind_template_child(widget_class, TokenplanFloorDialog, canvas);
    gtk_widget_class_bind_template_child(widget_class, TokenplanFloorDialog, panel);
    gtk_widget_class_bind_template_child(widget_class, TokenplanFloorDialog, hint);
    gtk_widget_class_bind_template_child(widget_class, TokenplanFloorDialog, report);
    gtk_widget_class_bind_template_child(widget_class, TokenplanFloorDialog, unit);

    gtk_widget_class_bind_template_callback(widget_class, on_options_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_accept_clicked);
    add_keys(widget_class);
}

static void tokenplan_floor_dialog_init(TokenplanFloorDialog *self)
{
    static const GActionEntry entries[] = {
        {"tool", NULL, "s", "'select'", change_tool},
        {"undo", on_step},
        {"redo", on_step},
        {"zoom-in", on_zoom},
        {"zoom-out", on_zoom},
        {"zoom-fit", on_zoom},
    };
    self->actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), entries, G_N_ELEMENTS(entries),
                                    self);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "floor", G_ACTION_GROUP(self->actions));
    gtk_widget_init_template(GTK_WIDGET(self));
    tokenplan_describe_by(self->accept_button, self->report);
}
