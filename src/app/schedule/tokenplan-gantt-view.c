#include "tokenplan-gantt-view.h"

#include "tpn-gantt-painter.h"

#define END_MARGIN 20.0
#define MIN_TRACK_HEIGHT 18.0
#define MAX_TRACK_HEIGHT 40.0
#define MAX_PIXELS_PER_STEP 200.0
#define DRAG_THRESHOLD 4.0

struct _TokenplanGanttView {
    TokenplanViewport parent_instance;
    TpnGantt *gantt; /* or NULL */
    double names_width;
    double span; /* the steps that fill the width at a stretch of 1 */
    double stretch;
    gboolean is_scrubbing;
};

G_DEFINE_FINAL_TYPE(TokenplanGanttView, tokenplan_gantt_view, TOKENPLAN_TYPE_VIEWPORT)

static TpnGanttSight sight_of(TokenplanGanttView *self)
{
    TokenplanViewport *viewport = TOKENPLAN_VIEWPORT(self);
    TpnPoint size = tokenplan_viewport_get_size(viewport);
    TpnPoint offset = tokenplan_viewport_get_offset(viewport);
    double pixels_per_step =
        self->stretch * MAX(size.x - self->names_width - END_MARGIN, 1) / self->span;
    double track_height = (size.y - TPN_GANTT_AXIS_HEIGHT - 1) / MAX(self->gantt->n_tracks, 1);
    return (TpnGanttSight){
        .width = size.x,
        .height = size.y,
        .names_width = self->names_width,
        .track_height = CLAMP(track_height, MIN_TRACK_HEIGHT, MAX_TRACK_HEIGHT),
        .first_time = offset.x / pixels_per_step,
        .pixels_per_step = pixels_per_step,
        .scroll = offset.y,
        .lit_subnet = tokenplan_viewport_content(viewport)->selected_subnet,
    };
}

static void frame(TokenplanGanttView *self, double time, double x)
{
    TpnGanttSight sight = sight_of(self);
    tokenplan_viewport_configure(
        TOKENPLAN_VIEWPORT(self),
        (TpnBox){0, 0, floor(self->names_width + self->span * sight.pixels_per_step + END_MARGIN),
                 floor(TPN_GANTT_AXIS_HEIGHT + self->gantt->n_tracks * sight.track_height)},
        (TpnPoint){time * sight.pixels_per_step - (x - self->names_width), sight.scroll});
}

static void zoom_around(TokenplanViewport *viewport, double factor, TpnPoint around)
{
    TokenplanGanttView *self = TOKENPLAN_GANTT_VIEW(viewport);
    if (self->gantt == NULL)
        return;
    TpnGanttSight sight = sight_of(self);
    self->stretch =
        MAX(1, self->stretch * MIN(factor, MAX(1, MAX_PIXELS_PER_STEP / sight.pixels_per_step)));
    frame(self, tpn_gantt_time_at(&sight, around.x), around.x);
}

static void resize(TokenplanViewport *viewport)
{
    zoom_around(viewport, 1, (TpnPoint){0});
}

TpnGanttGrouping tokenplan_gantt_view_rebuild(TokenplanGanttView *self, TpnGanttGrouping grouping)
{
    const TokenplanContent *content = tokenplan_viewport_content(TOKENPLAN_VIEWPORT(self));
    g_clear_pointer(&self->gantt, tpn_gantt_free);
    tokenplan_viewport_invalidate(TOKENPLAN_VIEWPORT(self));
    if (content->timeline == NULL)
        return grouping;
    self->gantt = tpn_gantt_new(content->net, content->incidence, content->decomposition,
                                content->timeline, grouping);
    self->names_width = tpn_gantt_measure_names(self->gantt);
    self->span = (double)MAX(self->gantt->end, 1);
    /* Due dates are in the picture too, unless they would squeeze the plan into a corner. */
    for (guint e = 0;
         e < content->net->entities->len && self->gantt->grouping == TPN_GANTT_BY_ENTITY; e++)
        if (tpn_net_entity(content->net, e)->due <= self->gantt->end + self->gantt->end / 4)
            self->span = MAX(self->span, (double)tpn_net_entity(content->net, e)->due);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    return self->gantt->grouping;
}

static double player_time(gpointer self)
{
    return tokenplan_player_get_time(tokenplan_viewport_get_player(self));
}

void tokenplan_gantt_view_reveal_cursor(TokenplanGanttView *self)
{
    if (self->gantt == NULL || self->is_scrubbing)
        return;
    TpnGanttSight sight = sight_of(self);
    if (player_time(self) < sight.first_time ||
        player_time(self) > tpn_gantt_time_at(&sight, sight.width))
        frame(self, player_time(self), self->names_width + END_MARGIN);
}

static void paint_still(TokenplanViewport *viewport, const TpnCanvas *canvas)
{
    TokenplanGanttView *self = TOKENPLAN_GANTT_VIEW(viewport);
    if (self->gantt == NULL)
        return;
    TpnGanttSight sight = sight_of(self);
    tpn_paint_gantt(canvas, self->gantt, &sight);
}

static void paint_moving(TokenplanViewport *viewport, const TpnCanvas *canvas)
{
    TokenplanGanttView *self = TOKENPLAN_GANTT_VIEW(viewport);
    if (self->gantt == NULL)
        return;
    TpnGanttSight sight = sight_of(self);
    tpn_paint_gantt_cursor(canvas, &sight, player_time(self));
}

static const TpnBar *pick(TokenplanGanttView *self, TpnPoint point)
{
    if (self->gantt == NULL || point.x < self->names_width || point.y < TPN_GANTT_AXIS_HEIGHT)
        return NULL;
    TpnGanttSight sight = sight_of(self);
    return tpn_gantt_pick(self->gantt, tpn_gantt_track_at(&sight, point.y),
                          tpn_gantt_time_at(&sight, point.x));
}

static char *describe(TokenplanViewport *viewport, TpnPoint point)
{
    TokenplanGanttView *self = TOKENPLAN_GANTT_VIEW(viewport);
    const TpnBar *bar = pick(self, point);
    return bar != NULL ? tpn_gantt_describe(self->gantt, bar) : NULL;
}

static void on_drag_update(TokenplanGanttView *self, double dx, double dy, GtkGestureDrag *drag)
{
    TpnPoint start;
    if (self->gantt == NULL || !gtk_gesture_drag_get_start_point(drag, &start.x, &start.y))
        return;
    self->is_scrubbing |= start.y < TPN_GANTT_AXIS_HEIGHT || fabs(dx) >= DRAG_THRESHOLD;
    TpnGanttSight sight = sight_of(self);
    if (self->is_scrubbing)
        tokenplan_player_seek(tokenplan_viewport_get_player(TOKENPLAN_VIEWPORT(self)),
                              tpn_gantt_time_at(&sight, start.x + dx));
}

static void on_drag_begin(TokenplanGanttView *self, double x, double y, GtkGestureDrag *drag)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    on_drag_update(self, 0, 0, drag);
}

static void on_drag_end(TokenplanGanttView *self, double dx, double dy, GtkGestureDrag *drag)
{
    TpnPoint start;
    if (!self->is_scrubbing && gtk_gesture_drag_get_start_point(drag, &start.x, &start.y)) {
        const TpnBar *bar = pick(self, start);
        gboolean is_firing = bar != NULL && bar->transition != TPN_NONE;
        tokenplan_document_select(tokenplan_viewport_get_document(TOKENPLAN_VIEWPORT(self)),
                                  bar != NULL ? bar->subnet : TPN_NONE,
                                  is_firing ? self->gantt->net->places->len + bar->transition
                                            : TPN_NONE);
    }
    self->is_scrubbing = FALSE;
}

static void tokenplan_gantt_view_finalize(GObject *object)
{
    g_clear_pointer(&TOKENPLAN_GANTT_VIEW(object)->gantt, tpn_gantt_free);
    G_OBJECT_CLASS(tokenplan_gantt_view_parent_class)->finalize(object);
}

static void tokenplan_gantt_view_class_init(TokenplanGanttViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_gantt_view_finalize;
    class->parent_class.describe = describe;
    class->parent_class.paint_moving = paint_moving;
    class->parent_class.paint_still = paint_still;
    class->parent_class.resize = resize;
    class->parent_class.zoom = zoom_around;
}

static void tokenplan_gantt_view_init(TokenplanGanttView *self)
{
    self->stretch = 1;
    GtkGesture *drag = gtk_gesture_drag_new();
    g_object_connect(drag, "swapped-signal::drag-begin", on_drag_begin, self,
                     "swapped-signal::drag-update", on_drag_update, self,
                     "swapped-signal::drag-end", on_drag_end, self, NULL);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
}
