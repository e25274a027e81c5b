#include "tokenplan-week-grid.h"

#include "tokenplan-announce.h"
#include "tokenplan-style.h"
#include "tokenplan-week-sheet.h"

#include <glib/gi18n.h>

#define LEAST_WIDTH 360
#define DRAG_PIXELS 4

struct _TokenplanWeekGrid {
    GtkWidget parent_instance;
    TpnWeek week;
    GArray *shifts;
    guint selected;

    TpnGrip grip;
    gboolean is_pressed;
    gboolean has_preview; /* of the selected shift, or of a new one */
    TpnShift preview;
};

G_DEFINE_FINAL_TYPE(TokenplanWeekGrid, tokenplan_week_grid, GTK_TYPE_WIDGET)

static TpnWeek *copy_week(const TpnWeek *week)
{
    return g_memdup2(week, sizeof *week);
}

static GType tpn_week_get_type(void);
G_DEFINE_BOXED_TYPE(TpnWeek, tpn_week, copy_week, g_free)

enum {
    PROP_WEEK = 1,
    PROP_SHIFTS,
    PROP_SELECTED
};

static TokenplanWeekSheet sheet_of(TokenplanWeekGrid *self)
{
    return tokenplan_week_sheet(&self->week, gtk_widget_get_width(GTK_WIDGET(self)));
}

static const TpnShift *selected_shift(TokenplanWeekGrid *self)
{
    return self->selected < tpn_list_length(self->shifts)
               ? tpn_element_at(self->shifts, self->selected)
               : NULL;
}

static void speak(TokenplanWeekGrid *self)
{
    const TpnShift *shift = selected_shift(self);
    if (shift == NULL) {
        tokenplan_set_description(
            self, _("No shift is selected. N adds one, and Page Down selects the next."));
        return;
    }
    g_autofree char *from = tpn_week_format(&self->week, shift->from);
    g_autofree char *to = tpn_week_format(&self->week, shift->to);
    g_autofree char *text = g_strdup_printf(_("Shift %u of %u, from %s to %s"), self->selected + 1,
                                            self->shifts->len, from, to);
    g_autofree char *away =
        shift->away > 0 ? g_strdup_printf(_("%" PRId64 " away"), shift->away) : NULL;
    g_autofree char *all = g_strjoin(" · ", text, away, NULL);
    tokenplan_set_description(self, all);
}

static void select_shift(TokenplanWeekGrid *self, guint index)
{
    g_object_set(self, "selected", index, NULL);
}

static void ask_for(TokenplanWeekGrid *self, guint index, TpnShift shift, gboolean is_nudge)
{
    shift = tpn_week_settle(&self->week, (TpnShift){shift.from, shift.to, shift.away});
    g_signal_emit_by_name(self, "shift-set", index, &shift, is_nudge);
    select_shift(self, index);
}

static void drop_press(TokenplanWeekGrid *self)
{
    self->is_pressed = self->has_preview = FALSE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_press(TokenplanWeekGrid *self, double x, double y)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    TokenplanWeekSheet sheet = sheet_of(self);
    select_shift(self, tokenplan_week_sheet_hit(&sheet, self->shifts, self->selected,
                                                (TpnPoint){x, y}, &self->grip));
    self->is_pressed = self->grip != TPN_GRIP_NEW ||
                       tpn_box_holds(tpn_box_grow(sheet.grid, DRAG_PIXELS), (TpnPoint){x, y});
}

static void on_drag(TokenplanWeekGrid *self, double dx, double dy, GtkGestureDrag *gesture)
{
    if (!self->is_pressed || (!self->has_preview && hypot(dx, dy) < DRAG_PIXELS))
        return;
    TokenplanWeekSheet sheet = sheet_of(self);
    TpnPoint start;
    gtk_gesture_drag_get_start_point(gesture, &start.x, &start.y);
    gtk_gesture_set_state(GTK_GESTURE(gesture), GTK_EVENT_SEQUENCE_CLAIMED);
    double from = tokenplan_week_sheet_position(&sheet, start);
    /* A shift that is carried straight to another day keeps its times, even between two snaps. */
    gboolean is_upright = self->grip == TPN_GRIP_MIDDLE && fabs(dx) < 2 * DRAG_PIXELS;
    double to = tokenplan_week_sheet_position(
        &sheet, tpn_point_add(start, (TpnPoint){is_upright ? 0 : dx, dy}));
    self->preview = tpn_week_drag(
        &self->week, selected_shift(self) != NULL ? *selected_shift(self) : (TpnShift){0},
        self->grip, from, to, is_upright ? 1 : tokenplan_week_sheet_snap(&sheet));
    self->has_preview = TRUE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_release(TokenplanWeekGrid *self)
{
    gboolean has_preview = self->has_preview;
    drop_press(self);
    if (has_preview)
        ask_for(self, MIN(self->selected, tpn_list_length(self->shifts)), self->preview, FALSE);
}

static void on_motion(TokenplanWeekGrid *self, double x, double y)
{
    static const char *const cursors[] = {"crosshair", "ew-resize", "move", "ew-resize"};
    TokenplanWeekSheet sheet = sheet_of(self);
    TpnGrip grip = self->grip;
    if (!self->is_pressed)
        tokenplan_week_sheet_hit(&sheet, self->shifts, self->selected, (TpnPoint){x, y}, &grip);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), cursors[grip]);
}

static void nudge(TokenplanWeekGrid *self, guint key, GdkModifierType modifiers)
{
    TokenplanWeekSheet sheet = sheet_of(self);
    TpnShift shift = *selected_shift(self);
    gboolean is_level = key == GDK_KEY_Left || key == GDK_KEY_Right;
    gint64 by = llround(is_level ? tokenplan_week_sheet_snap(&sheet) : self->week.row) *
                (key == GDK_KEY_Left || key == GDK_KEY_Up ? -1 : 1);
    shift.from += modifiers & GDK_SHIFT_MASK ? 0 : by;
    shift.to += modifiers & GDK_CONTROL_MASK ? 0 : by;
    if (shift.to > shift.from && shift.to - shift.from <= self->week.period)
        ask_for(self, self->selected, shift, TRUE);
}

static gboolean on_key(TokenplanWeekGrid *self, guint key, guint code, GdkModifierType modifiers)
{
    guint count = tpn_list_length(self->shifts);
    const TpnShift *shift = selected_shift(self);
    gboolean is_arrow = key >= GDK_KEY_Left && key <= GDK_KEY_Down;
    if (self->is_pressed) {
        if (key == GDK_KEY_Escape)
            drop_press(self);
    } else if (key == GDK_KEY_Insert ||
               (gdk_keyval_to_lower(key) == GDK_KEY_n && !(modifiers & GDK_CONTROL_MASK))) {
        ask_for(self, count, tpn_week_next_shift(&self->week, shift), FALSE);
    } else if (count > 0 && (key == GDK_KEY_Page_Down || (is_arrow && shift == NULL))) {
        select_shift(self, shift != NULL ? (self->selected + 1) % count : 0);
    } else if (count > 0 && key == GDK_KEY_Page_Up) {
        select_shift(self, (MIN(self->selected, count) + count - 1) % count);
    } else if (shift != NULL && is_arrow) {
        nudge(self, key, modifiers);
    } else if (shift != NULL && (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace)) {
        g_signal_emit_by_name(self, "shift-removed", self->selected);
        select_shift(self, MIN(self->selected, tpn_list_length(self->shifts) - 1));
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    return GDK_EVENT_STOP;
}

static void tokenplan_week_grid_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TokenplanWeekGrid *self = TOKENPLAN_WEEK_GRID(widget);
    TokenplanWeekSheet sheet = sheet_of(self);
    cairo_t *cr =
        gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget),
                                                                gtk_widget_get_height(widget)));
    TpnCanvas canvas =
        tpn_canvas_new(cr, tokenplan_theme(),
                       pango_font_description_get_family(pango_context_get_font_description(
                           gtk_widget_get_pango_context(widget))));
    tokenplan_week_sheet_paint(&sheet, &canvas);
    TPN_EACH_IN (TpnShift, shift, self->shifts)
        if (shift != selected_shift(self))
            tokenplan_week_sheet_paint_shift(&sheet, &canvas, shift, FALSE);
    const TpnShift *on_top = self->has_preview ? &self->preview : selected_shift(self);
    if (on_top != NULL)
        tokenplan_week_sheet_paint_shift(&sheet, &canvas, on_top, TRUE);
    tpn_canvas_clear(&canvas);
    cairo_destroy(cr);
}

static void tokenplan_week_grid_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                        int *least, int *natural, int *least_baseline,
                                        int *natural_baseline)
{
    *least = *natural = orientation == GTK_ORIENTATION_HORIZONTAL
                            ? LEAST_WIDTH
                            : tokenplan_week_sheet_height(&TOKENPLAN_WEEK_GRID(widget)->week);
    *least_baseline = *natural_baseline = -1;
}

static void tokenplan_week_grid_get_property(GObject *object, guint id, GValue *value,
                                             GParamSpec *spec)
{
    TokenplanWeekGrid *self = TOKENPLAN_WEEK_GRID(object);
    if (id == PROP_SELECTED)
        g_value_set_uint(value, self->selected);
    else
        g_value_set_boxed(value, id == PROP_WEEK ? (gpointer)&self->week : self->shifts);
}

static void tokenplan_week_grid_set_property(GObject *object, guint id, const GValue *value,
                                             GParamSpec *spec)
{
    TokenplanWeekGrid *self = TOKENPLAN_WEEK_GRID(object);
    if (id == PROP_SELECTED) {
        self->selected = g_value_get_uint(value);
    } else if (id == PROP_SHIFTS) {
        g_clear_pointer(&self->shifts, g_array_unref);
        self->shifts = g_value_dup_boxed(value);
    } else if (g_value_get_boxed(value) != NULL) {
        self->week = *(const TpnWeek *)g_value_get_boxed(value);
        gtk_widget_queue_resize(GTK_WIDGET(self));
    }
    drop_press(self);
    speak(self);
}

static void tokenplan_week_grid_finalize(GObject *object)
{
    g_clear_pointer(&TOKENPLAN_WEEK_GRID(object)->shifts, g_array_unref);
    G_OBJECT_CLASS(tokenplan_week_grid_parent_class)->finalize(object);
}

static void tokenplan_week_grid_class_init(TokenplanWeekGridClass *class)
{
    const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = tokenplan_week_grid_get_property;
    object_class->set_property = tokenplan_week_grid_set_property;
    object_class->finalize = tokenplan_week_grid_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = tokenplan_week_grid_snapshot;
    GTK_WIDGET_CLASS(class)->measure = tokenplan_week_grid_measure;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_GROUP);
    g_object_class_install_property(
        object_class, PROP_WEEK,
        g_param_spec_boxed("week", NULL, NULL, tpn_week_get_type(), flags));
    g_object_class_install_property(object_class, PROP_SHIFTS,
                                    g_param_spec_boxed("shifts", NULL, NULL, G_TYPE_ARRAY, flags));
    g_object_class_install_property(
        object_class, PROP_SELECTED,
        g_param_spec_uint("selected", NULL, NULL, 0, TPN_NONE, TPN_NONE, flags));
    g_signal_new("shift-set", TOKENPLAN_TYPE_WEEK_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 3, G_TYPE_UINT, G_TYPE_POINTER, G_TYPE_BOOLEAN);
    g_signal_new("shift-removed", TOKENPLAN_TYPE_WEEK_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void tokenplan_week_grid_init(TokenplanWeekGrid *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->week = tpn_week_of(&(TpnTimeScale){TPN_UNIT_NONE, 1}, 1);
    self->selected = TPN_NONE;
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
    gtk_widget_set_css_classes(widget, (const char *[]){"drawing", "week-grid", NULL});
    tokenplan_set_name(self, _("Week Grid"));
    tokenplan_follow_theme(self, G_CALLBACK(gtk_widget_queue_draw));

    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_press), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_release), self);
    g_signal_connect_swapped(drag, "cancel", G_CALLBACK(drop_press), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));
    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    gtk_widget_add_controller(widget, motion);
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(widget, keys);
}
