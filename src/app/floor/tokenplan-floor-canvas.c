#include "tokenplan-floor-canvas.h"

#include "tokenplan-announce.h"
#include "tokenplan-floor-painter.h"
#include "tokenplan-floor-tools.h"
#include "tokenplan-style.h"

#include <adwaita.h>
#include <glib/gi18n.h>

/* In pixels. */
#define USUAL_CELL 52.0
#define MIN_CELL 4.0
#define MAX_CELL 140.0
#define SCROLL_STEP 40.0
#define HINT_HEIGHT 36.0
#define CLICK_SLACK 5.0

struct _TokenplanFloorCanvas {
    GtkDrawingArea parent_instance;
    TokenplanFloorSketch *sketch;
    TokenplanFloorSight sight;
    gboolean is_panning;
    TpnPoint pan_origin;
    TpnPoint pointer;
};

G_DEFINE_FINAL_TYPE(TokenplanFloorCanvas, tokenplan_floor_canvas, GTK_TYPE_DRAWING_AREA)

TpnPoint tokenplan_floor_canvas_locate(TokenplanFloorCanvas *self, TpnPoint point)
{
    return (TpnPoint){self->sight.origin.x + point.x * self->sight.cell,
                      self->sight.origin.y + point.y * self->sight.cell};
}

static TpnPoint on_floor(const TokenplanFloorCanvas *self, double x, double y)
{
    return (TpnPoint){(x - self->sight.origin.x) / self->sight.cell,
                      (y - self->sight.origin.y) / self->sight.cell};
}

/* Puts a point of the floor at a point of the widget. */
static void look(TokenplanFloorCanvas *self, TpnPoint point, TpnPoint at, double cell)
{
    self->sight.cell = CLAMP(cell, MIN_CELL, MAX_CELL);
    self->sight.origin =
        (TpnPoint){at.x - point.x * self->sight.cell, at.y - point.y * self->sight.cell};
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tokenplan_floor_canvas_zoom_by(TokenplanFloorCanvas *self, double factor)
{
    TpnPoint point = self->sight.has_cursor
                         ? self->sight.stroke.to
                         : on_floor(self, self->sight.size.x / 2, self->sight.size.y / 2);
    look(self, point, tokenplan_floor_canvas_locate(self, point), self->sight.cell * factor);
}

void tokenplan_floor_canvas_zoom_to_fit(TokenplanFloorCanvas *self)
{
    const TpnFloor *floor = self->sketch->floor;
    TpnPoint room = {self->sight.size.x, self->sight.size.y - HINT_HEIGHT};
    TpnBox extent = TPN_BOX_EMPTY;
    for (guint s = 0; s < floor->stations->len; s++)
        extent = tpn_box_union(extent, tpn_box_around(tpn_floor_station(floor, s)->position, 1, 1));
    if (floor->stations->len == 0)
        look(self, (TpnPoint){0, 0}, (TpnPoint){USUAL_CELL, USUAL_CELL}, USUAL_CELL);
    else
        look(self, (TpnPoint){(extent.left + extent.right) / 2, (extent.top + extent.bottom) / 2},
             (TpnPoint){room.x / 2, room.y / 2},
             MIN(USUAL_CELL, MIN(room.x / (extent.right - extent.left),
                                 room.y / (extent.bottom - extent.top))));
}

static void paint(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    TokenplanFloorCanvas *self = TOKENPLAN_FLOOR_CANVAS(area);
    g_auto(TpnCanvas) canvas = tpn_canvas_new(cr, tokenplan_theme(), NULL);
    tokenplan_paint_floor_sketch(&canvas, self->sketch, &self->sight);
}

static void on_resize(TokenplanFloorCanvas *self, int width, int height)
{
    gboolean is_first = self->sight.size.x == 0;
    self->sight.size = (TpnPoint){width, height};
    if (is_first)
        tokenplan_floor_canvas_zoom_to_fit(self);
}

static void move_cursor(TokenplanFloorCanvas *self, TpnPoint point)
{
    TpnPoint before = self->sight.stroke.to;
    if (!self->sight.has_cursor || round(before.x) != round(point.x) ||
        round(before.y) != round(point.y))
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->sight.stroke.to = point;
    self->sight.has_cursor = TRUE;
}

static void set_stroking(TokenplanFloorCanvas *self, gboolean is_stroking)
{
    self->sight.stroke.from = self->sight.stroke.to;
    self->sight.is_stroking = is_stroking;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void end_stroke(TokenplanFloorCanvas *self)
{
    TpnCells stroke = self->sight.stroke;
    set_stroking(self, FALSE);
    tokenplan_floor_stroke(self->sketch, stroke);
}

/* GTK repeats the last motion after a layout, which must not take the cursor from the keyboard. */
static void on_motion(TokenplanFloorCanvas *self, double x, double y)
{
    if (x != self->pointer.x || y != self->pointer.y)
        move_cursor(self, on_floor(self, x, y));
    self->pointer = (TpnPoint){x, y};
}

static void on_drag_begin(TokenplanFloorCanvas *self, double x, double y, GtkGestureSingle *drag)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    self->pointer = (TpnPoint){x, y};
    move_cursor(self, on_floor(self, x, y));
    gboolean is_primary = gtk_gesture_single_get_current_button(drag) == GDK_BUTTON_PRIMARY;
    gboolean selects = is_primary && self->sketch->tool == TOKENPLAN_FLOOR_TOOL_SELECT;
    TokenplanFloorItem item = tokenplan_floor_item_at(self->sketch->floor, self->sight.stroke.to);
    if (selects)
        tokenplan_floor_sketch_select(self->sketch, item);
    self->is_panning = !is_primary || (selects && item.kind != TOKENPLAN_FLOOR_STATION);
    self->pan_origin = self->sight.origin;
    set_stroking(self, !self->is_panning);
}

static void on_drag_update(TokenplanFloorCanvas *self, double dx, double dy, GtkGestureDrag *drag)
{
    TpnPoint start;
    gtk_gesture_drag_get_start_point(drag, &start.x, &start.y);
    if (self->is_panning)
        look(self, (TpnPoint){0, 0}, (TpnPoint){self->pan_origin.x + dx, self->pan_origin.y + dy},
             self->sight.cell);
    else
        on_motion(self, start.x + dx, start.y + dy);
}

static void on_drag_end(TokenplanFloorCanvas *self, double dx, double dy, GtkGestureDrag *drag)
{
    on_drag_update(self, dx, dy, drag);
    self->is_panning = FALSE;
    /* The middle of a short lane lies on the border of two cells. */
    if (hypot(dx, dy) < MIN(CLICK_SLACK, self->sight.cell / 2))
        self->sight.stroke.to = self->sight.stroke.from;
    if (self->sight.is_stroking)
        end_stroke(self);
}

static void on_drag_cancel(TokenplanFloorCanvas *self)
{
    set_stroking(self, FALSE);
}

static void on_leave(TokenplanFloorCanvas *self)
{
    self->sight.has_cursor = FALSE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gboolean on_scroll(TokenplanFloorCanvas *self, double dx, double dy,
                          GtkEventController *scroll)
{
    GdkModifierType keys = gtk_event_controller_get_current_event_state(scroll);
    gboolean is_wheel = gtk_event_controller_scroll_get_unit(GTK_EVENT_CONTROLLER_SCROLL(scroll)) ==
                        GDK_SCROLL_UNIT_WHEEL;
    double step = is_wheel ? SCROLL_STEP : 1;
    TpnPoint by =
        keys & GDK_SHIFT_MASK ? (TpnPoint){dy * step, dx * step} : (TpnPoint){dx * step, dy * step};
    if (keys & GDK_CONTROL_MASK)
        tokenplan_floor_canvas_zoom_by(self, pow(1.15, -dy * step / SCROLL_STEP));
    else
        look(self, (TpnPoint){0, 0},
             (TpnPoint){self->sight.origin.x - by.x, self->sight.origin.y - by.y},
             self->sight.cell);
    return TRUE;
}

static void describe_cursor(TokenplanFloorCanvas *self)
{
    g_autofree char *text =
        tokenplan_floor_describe_cell(self->sketch->floor, self->sight.stroke.to);
    tokenplan_set_description(self, text);
}

static void step_cursor(TokenplanFloorCanvas *self, int dx, int dy)
{
    TpnPoint cell = {round(self->sight.stroke.to.x) + dx, round(self->sight.stroke.to.y) + dy};
    TpnPoint at = tokenplan_floor_canvas_locate(self, cell);
    double margin = self->sight.cell / 2;
    move_cursor(self, cell);
    look(self, cell,
         (TpnPoint){CLAMP(at.x, margin, self->sight.size.x - margin),
                    CLAMP(at.y, margin, self->sight.size.y - margin)},
         self->sight.cell);
    describe_cursor(self);
}

/* Space is a click, and Return presses or releases the button. */
static gboolean on_key(TokenplanFloorCanvas *self, guint key)
{
    gboolean was_stroking = self->sight.is_stroking;
    switch (key) {
    case GDK_KEY_Left:
    case GDK_KEY_Right:
    case GDK_KEY_Up:
    case GDK_KEY_Down:
        step_cursor(self, (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                    (key == GDK_KEY_Down) - (key == GDK_KEY_Up));
        return TRUE;
    case GDK_KEY_space:
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
        if (!was_stroking)
            set_stroking(self, TRUE);
        if (was_stroking || key == GDK_KEY_space)
            end_stroke(self);
        step_cursor(self, 0, 0);
        return TRUE;
    case GDK_KEY_w: {
        g_autofree char *lane =
            tokenplan_floor_select_next_lane(self->sketch, self->sight.stroke.to);
        if (lane != NULL)
            tokenplan_set_description(self, lane);
        return TRUE;
    }
    case GDK_KEY_Delete:
    case GDK_KEY_BackSpace:
        tokenplan_floor_delete(self->sketch, self->sketch->selected);
        describe_cursor(self);
        return TRUE;
    case GDK_KEY_Escape:
        if (!was_stroking && self->sketch->selected.kind == TOKENPLAN_FLOOR_NOTHING)
            return FALSE;
        set_stroking(self, FALSE);
        if (!was_stroking)
            tokenplan_floor_sketch_select(self->sketch, (TokenplanFloorItem){0});
        return TRUE;
    default:
        return FALSE;
    }
}

void tokenplan_floor_canvas_bind(TokenplanFloorCanvas *self, TokenplanFloorSketch *sketch)
{
    self->sketch = g_object_ref(sketch);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), paint, NULL, NULL);
    g_signal_connect_object(sketch, "changed", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    tokenplan_follow_theme(self, G_CALLBACK(gtk_widget_queue_draw));
}

static void tokenplan_floor_canvas_finalize(GObject *object)
{
    g_clear_object(&TOKENPLAN_FLOOR_CANVAS(object)->sketch);
    G_OBJECT_CLASS(tokenplan_floor_canvas_parent_class)->finalize(object);
}

static void tokenplan_floor_canvas_class_init(TokenplanFloorCanvasClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_floor_canvas_finalize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static gpointer add_controller(TokenplanFloorCanvas *self, gpointer controller, const char *signal,
                               GCallback handler)
{
    g_signal_connect_swapped(controller, signal, handler, self);
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
    return controller;
}

static void tokenplan_floor_canvas_init(TokenplanFloorCanvas *self)
{
    self->sight.cell = USUAL_CELL;
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    tokenplan_set_description(
        self, _("The arrow keys move a cursor. Space clicks, and Enter begins and ends a drag."));
    g_signal_connect(self, "resize", G_CALLBACK(on_resize), NULL);
    gpointer drag =
        add_controller(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_drag_begin));
    gtk_gesture_single_set_button(drag, 0);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(drag, "cancel", G_CALLBACK(on_drag_cancel), self);
    gpointer motion =
        add_controller(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    add_controller(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES),
                   "scroll", G_CALLBACK(on_scroll));
    add_controller(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
}
