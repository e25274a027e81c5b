#include "tokenplan-gantt-view.h"

#include "tpn-gantt-painter.h"

#define END_MARGIN 20.0
#define FOOT_MARGIN 18.0
#define MIN_TRACK_HEIGHT 18.0
#define MAX_TRACK_HEIGHT 48.0
#define MAX_NAMES_SHARE 0.3
#define MAX_PIXELS_PER_STEP 200.0
#define DRAG_THRESHOLD 4.0
#define PICK_REACH 3.0

struct _TokenplanGanttView {
    TokenplanViewport parent_instance;
    TokenplanShownPlans *shown_plans;
    TpnGanttGrouping grouping;
    TpnGanttLook look;
    TpnGantt *gantt; /* made when first wanted */
    double names_width;
    double stretch; /* 1 when the whole plan fills the width */
    double magnification;
    gboolean must_reveal_focus;
    guint followed_task;

    enum {
        DRAG_CLICK,
        DRAG_SCRUB,
        DRAG_PAN
    } drag;
    TpnPoint drag_offset;
};

G_DEFINE_FINAL_TYPE(TokenplanGanttView, tokenplan_gantt_view, TOKENPLAN_TYPE_VIEWPORT)

const TpnGantt *tokenplan_gantt_view_get_gantt(TokenplanGanttView *self)
{
    const TpnPlan *plan = tokenplan_shown_plans_get_charted(self->shown_plans);
    if (self->gantt != NULL || plan == NULL)
        return self->gantt;
    self->gantt =
        tpn_gantt_new(plan, tokenplan_shown_plans_get_baseline(self->shown_plans), self->grouping);
    tpn_gantt_set_look(self->gantt, self->look);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 1, 1);
    cairo_t *cr = cairo_create(surface);
    g_auto(TpnCanvas) canvas = tokenplan_viewport_new_canvas(TOKENPLAN_VIEWPORT(self), cr);
    self->names_width = tpn_gantt_measure_names(&canvas, self->gantt);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return self->gantt;
}

static gboolean has_chart(TokenplanGanttView *self)
{
    return self->shown_plans != NULL && tokenplan_gantt_view_get_gantt(self) != NULL;
}

/* The sight is in the chart's own pixels, which the magnification turns into the widget's. */
static TpnPoint to_chart(TokenplanGanttView *self, TpnPoint point)
{
    return (TpnPoint){point.x / self->magnification, point.y / self->magnification};
}

static TpnGanttSight sight_of(TokenplanGanttView *self)
{
    TpnPoint size = to_chart(self, tokenplan_viewport_get_size(TOKENPLAN_VIEWPORT(self)));
    TpnPoint offset = to_chart(self, tokenplan_viewport_get_corner(TOKENPLAN_VIEWPORT(self)));
    double names_width = MIN(self->names_width, round(MAX_NAMES_SHARE * size.x));
    double pixels_per_step =
        self->stretch * MAX(size.x - names_width - END_MARGIN, 1) / tpn_gantt_length(self->gantt);
    double track_height =
        floor((size.y - TPN_GANTT_AXIS_HEIGHT - FOOT_MARGIN) / MAX(self->gantt->n_tracks, 1));
    return (TpnGanttSight){
        .width = size.x,
        .height = size.y,
        .names_width = names_width,
        .track_height = CLAMP(track_height, MIN_TRACK_HEIGHT, MAX_TRACK_HEIGHT),
        .first_position = offset.x / pixels_per_step,
        .pixels_per_step = pixels_per_step,
        .scroll = offset.y,
        .emphasis = tokenplan_shown_plans_get_focus(self->shown_plans)->emphasis,
        .has_tooltips = TRUE,
        .squeeze = self->gantt->squeeze,
    };
}

/* Puts the time at x, with so much of the tracks scrolled away. */
static void frame(TokenplanGanttView *self, double time, double x, double scroll)
{
    TpnGanttSight sight = sight_of(self);
    double first = tpn_gantt_first_position(self->gantt);
    double position = tpn_squeeze_position(sight.squeeze, time);
    double width = sight.names_width +
                   (first + tpn_gantt_length(self->gantt)) * sight.pixels_per_step + END_MARGIN;
    double height = TPN_GANTT_AXIS_HEIGHT + self->gantt->n_tracks * sight.track_height;
    double factor = self->magnification;
    height += height > sight.height ? FOOT_MARGIN : 0;
    tokenplan_viewport_configure(
        TOKENPLAN_VIEWPORT(self),
        (TpnBox){ceil(factor * first * sight.pixels_per_step), 0, floor(factor * width),
                 floor(factor * height)},
        (TpnPoint){factor * (position * sight.pixels_per_step - (x - sight.names_width)),
                   factor * scroll});
}

static void zoom_around(TokenplanViewport *viewport, double factor, TpnPoint around)
{
    TokenplanGanttView *self = TOKENPLAN_GANTT_VIEW(viewport);
    if (!has_chart(self))
        return;
    TpnGanttSight sight = sight_of(self);
    double x = MAX(to_chart(self, around).x, sight.names_width);
    self->stretch =
        MAX(1, self->stretch * MIN(factor, MAX(1, MAX_PIXELS_PER_STEP / sight.pixels_per_step)));
    frame(self, tpn_gantt_time_at(&sight, x), x, sight.scroll);
}

static const TpnBar *bar_of(TokenplanGanttView *self, guint task)
{
    return tpn_gantt_bar(self->gantt, self->gantt->task_bars[task]);
}

/* Moves only along an axis on which the bar is out of sight. */
static void reveal(TokenplanGanttView *self, const TpnBar *bar, gboolean in_time_too)
{
    TpnGanttSight sight = sight_of(self);
    double top = tpn_gantt_y(&sight, bar->track);
    double first_time = tpn_gantt_time_at(&sight, sight.names_width);
    gboolean is_aside =
        in_time_too && ((double)bar->end < first_time + (bar->start < bar->end ? 0.5 : 0) ||
                        (double)bar->start >= tpn_gantt_time_at(&sight, sight.width));
    gboolean is_off = top + sight.track_height / 2 < TPN_GANTT_AXIS_HEIGHT ||
                      top + sight.track_height / 2 > sight.height;
    if (is_aside || is_off)
        frame(self, is_aside ? (double)bar->start : first_time,
              is_aside ? tpn_mix(sight.names_width, sight.width, 0.4) : sight.names_width,
              sight.scroll + (is_off ? top - sight.height / 2 : 0));
}

static void resize(TokenplanViewport *viewport)
{
    TokenplanGanttView *self = TOKENPLAN_GANTT_VIEW(viewport);
    if (!has_chart(self))
        return;
    zoom_around(viewport, 1, (TpnPoint){0});
    guint anchor = tokenplan_shown_plans_get_focus(self->shown_plans)->anchor;
    if (self->must_reveal_focus && anchor != TPN_NONE)
        reveal(self, bar_of(self, anchor), TRUE);
    self->must_reveal_focus = FALSE;
}

static void drop_chart(TokenplanGanttView *self)
{
    g_clear_pointer(&self->gantt, tpn_gantt_free);
    tokenplan_viewport_queue_resize(TOKENPLAN_VIEWPORT(self));
}

/* While plans improve, the user's own scrolling counts for more than where the selection went. */
static void follow_focus(TokenplanGanttView *self)
{
    self->must_reveal_focus = !tokenplan_viewport_content(TOKENPLAN_VIEWPORT(self))->is_solving;
    tokenplan_viewport_queue_resize(TOKENPLAN_VIEWPORT(self));
}

static void follow_player(TokenplanGanttView *self, TokenplanPlayer *player)
{
    /* A chart that is yet to be made means a new plan, not a new time. */
    if (self->gantt == NULL || !gtk_widget_get_mapped(GTK_WIDGET(self)) ||
        self->drag != DRAG_CLICK || self->gantt->plans[0]->is_tentative)
        return;
    TpnGanttSight sight = sight_of(self);
    double time = tokenplan_player_get_time(player);
    if (time < tpn_gantt_time_at(&sight, sight.names_width) ||
        time > tpn_gantt_time_at(&sight, sight.width))
        frame(self, time, sight.names_width + END_MARGIN, sight.scroll);
    guint job = tokenplan_shown_plans_get_focus(self->shown_plans)->job;
    guint task = tokenplan_player_is_following(player) && job != TPN_NONE
                     ? tpn_plan_current_task(self->gantt->plans[0], job, time)
                     : TPN_NONE;
    if (task != TPN_NONE && task != self->followed_task)
        reveal(self, bar_of(self, task), FALSE);
    self->followed_task = task;
}

void tokenplan_gantt_view_bind(TokenplanGanttView *self, TokenplanShownPlans *shown_plans,
                               TokenplanPlayer *player)
{
    self->shown_plans = g_object_ref(shown_plans);
    tokenplan_viewport_bind(TOKENPLAN_VIEWPORT(self),
                            tokenplan_shown_plans_get_document(shown_plans), player);
    g_signal_connect_object(shown_plans, "plan-changed", G_CALLBACK(drop_chart), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(shown_plans, "focus-changed", G_CALLBACK(follow_focus), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(player, "changed", G_CALLBACK(follow_player), self, G_CONNECT_SWAPPED);
}

void tokenplan_gantt_view_set_grouping(TokenplanGanttView *self, TpnGanttGrouping grouping)
{
    self->grouping = grouping;
    self->must_reveal_focus = TRUE;
    drop_chart(self);
}

void tokenplan_gantt_view_set_look(TokenplanGanttView *self, TpnGanttLook look)
{
    gboolean keeps_time = self->gantt != NULL && look.squeezes != self->look.squeezes;
    TpnGanttSight sight = keeps_time ? sight_of(self) : (TpnGanttSight){0};
    double time = keeps_time ? tpn_gantt_time_at(&sight, sight.names_width) : 0;
    self->look = look;
    drop_chart(self);
    if (keeps_time && has_chart(self))
        frame(self, time, sight.names_width, sight.scroll);
}

TpnGanttLook tokenplan_gantt_view_get_look(TokenplanGanttView *self)
{
    return self->look;
}

void tokenplan_gantt_view_set_magnification(TokenplanGanttView *self, double magnification)
{
    self->magnification = magnification;
    drop_chart(self);
}

TpnBox tokenplan_gantt_view_locate(TokenplanGanttView *self, guint task)
{
    g_return_val_if_fail(has_chart(self), TPN_BOX_EMPTY);
    TpnGanttSight sight = sight_of(self);
    const TpnBar *bar = bar_of(self, task);
    double factor = self->magnification;
    return (TpnBox){factor * tpn_gantt_x(&sight, (double)bar->start),
                    factor * tpn_gantt_y(&sight, bar->track),
                    factor * tpn_gantt_x(&sight, (double)bar->end),
                    factor * tpn_gantt_y(&sight, bar->track + 1)};
}

static void paint_plane(TokenplanViewport *viewport, const TpnCanvas *canvas, TpnBox box)
{
    TokenplanGanttView *self = TOKENPLAN_GANTT_VIEW(viewport);
    if (!has_chart(self))
        return;
    TpnGanttSight sight = sight_of(self);
    cairo_scale(canvas->cr, self->magnification, self->magnification);
    tpn_paint_gantt_plane(canvas, self->gantt, &sight,
                          tpn_box_between(to_chart(self, (TpnPoint){box.left, box.top}),
                                          to_chart(self, (TpnPoint){box.right, box.bottom})));
}

static void paint_over(TokenplanViewport *viewport, const TpnCanvas *canvas)
{
    TokenplanGanttView *self = TOKENPLAN_GANTT_VIEW(viewport);
    if (!has_chart(self))
        return;
    TpnGanttSight sight = sight_of(self);
    cairo_scale(canvas->cr, self->magnification, self->magnification);
    tpn_paint_gantt_over_plane(canvas, self->gantt, &sight);
}

/* The cursor is a node of its own, so that playing repaints only the strip that it crosses. */
static void tokenplan_gantt_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TokenplanGanttView *self = TOKENPLAN_GANTT_VIEW(widget);
    GTK_WIDGET_CLASS(tokenplan_gantt_view_parent_class)->snapshot(widget, snapshot);
    if (!has_chart(self) || self->gantt->plans[0]->is_tentative)
        return;
    TpnGanttSight sight = sight_of(self);
    double time =
        tokenplan_player_get_time(tokenplan_viewport_get_player(TOKENPLAN_VIEWPORT(self)));
    double x = tpn_gantt_x(&sight, time);
    if (x < sight.names_width - 0.5 || x > sight.width)
        return;
    graphene_rect_t strip =
        GRAPHENE_RECT_INIT(floor(self->magnification * (x - 8)), 0, 18 * self->magnification,
                           gtk_widget_get_height(widget));
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &strip);
    cairo_scale(cr, self->magnification, self->magnification);
    g_auto(TpnCanvas) canvas = tokenplan_viewport_new_canvas(TOKENPLAN_VIEWPORT(self), cr);
    tpn_paint_gantt_cursor(&canvas, &sight, time);
    cairo_destroy(cr);
}

typedef struct {
    const TpnGanttRow *row; /* this and the next may be NULL */
    const TpnBar *bar;
    double time; /* negative on the names */
} Hit;

static Hit hit_test(TokenplanGanttView *self, TpnPoint point)
{
    point = to_chart(self, point);
    if (!has_chart(self) || point.y < TPN_GANTT_AXIS_HEIGHT)
        return (Hit){0};
    TpnGanttSight sight = sight_of(self);
    double track = tpn_gantt_track_at(&sight, point.y);
    Hit hit = {tpn_gantt_row_at(self->gantt, track), NULL, -1};
    if (point.x >= sight.names_width) {
        hit.time = tpn_gantt_time_at(&sight, point.x);
        /* In squeezed hours, a pixel is a long time. */
        double reach = MIN(hit.time - tpn_gantt_time_at(&sight, point.x - PICK_REACH),
                           tpn_gantt_time_at(&sight, point.x + PICK_REACH) - hit.time);
        hit.bar = tpn_gantt_pick(self->gantt, track, hit.time, reach);
    }
    return hit;
}

static char *describe(TokenplanViewport *viewport, TpnPoint point)
{
    TokenplanGanttView *self = TOKENPLAN_GANTT_VIEW(viewport);
    Hit hit = hit_test(self, point);
    if (hit.bar != NULL)
        return tpn_gantt_describe_bar(self->gantt, hit.bar);
    return hit.row != NULL ? tpn_gantt_describe_row(self->gantt, hit.row, hit.time) : NULL;
}

void tokenplan_gantt_view_click(TokenplanGanttView *self, TpnPoint point)
{
    Hit hit = hit_test(self, point);
    /* Instant firings in one spot are selected one after another. */
    guint selected = tokenplan_shown_plans_get_focus(self->shown_plans)->task;
    const TpnBar *current = hit.bar != NULL && selected != TPN_NONE ? bar_of(self, selected) : NULL;
    if (current != NULL && current->track == hit.bar->track && current->start == hit.bar->start &&
        current->end == hit.bar->end)
        hit.bar = tpn_gantt_next_in_spot(self->gantt, current);
    gboolean is_on_name = hit.row != NULL && hit.time < 0;
    if (hit.row != NULL && hit.bar != NULL && hit.row->side == 0 && hit.bar->task != TPN_NONE)
        tokenplan_shown_plans_select_task(self->shown_plans, hit.bar->task);
    else if (hit.bar != NULL)
        tokenplan_shown_plans_select_job(self->shown_plans, hit.bar->job);
    else if (is_on_name && hit.row->kind == TPN_ROW_JOB)
        tokenplan_shown_plans_select_job(self->shown_plans, hit.row->index);
    else if (is_on_name && hit.row->kind == TPN_ROW_RESOURCE)
        tokenplan_shown_plans_select_resource(self->shown_plans, hit.row->index);
    else
        tokenplan_shown_plans_select_job(self->shown_plans, TPN_NONE);
}

static void on_drag_update(TokenplanGanttView *self, double dx, double dy, GtkGestureDrag *drag)
{
    TpnPoint start;
    if (!has_chart(self) || !gtk_gesture_drag_get_start_point(drag, &start.x, &start.y))
        return;
    if (self->drag == DRAG_CLICK && to_chart(self, start).y < TPN_GANTT_AXIS_HEIGHT)
        self->drag = DRAG_SCRUB;
    if (self->drag == DRAG_CLICK && hypot(dx, dy) >= DRAG_THRESHOLD)
        self->drag = DRAG_PAN;
    TpnGanttSight sight = sight_of(self);
    if (self->drag == DRAG_SCRUB)
        tokenplan_player_seek(tokenplan_viewport_get_player(TOKENPLAN_VIEWPORT(self)),
                              tpn_gantt_time_at(&sight, (start.x + dx) / self->magnification));
    if (self->drag == DRAG_PAN)
        tokenplan_viewport_scroll_to(
            TOKENPLAN_VIEWPORT(self),
            (TpnPoint){self->drag_offset.x - dx, self->drag_offset.y - dy});
}

static void on_drag_begin(TokenplanGanttView *self, double x, double y, GtkGestureDrag *drag)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    self->drag_offset = tokenplan_viewport_get_offset(TOKENPLAN_VIEWPORT(self));
    on_drag_update(self, 0, 0, drag);
}

static void on_drag_end(TokenplanGanttView *self, double dx, double dy, GtkGestureDrag *drag)
{
    TpnPoint start;
    if (self->drag == DRAG_CLICK && gtk_gesture_drag_get_start_point(drag, &start.x, &start.y))
        tokenplan_gantt_view_click(self, start);
    self->drag = DRAG_CLICK;
}

static void tokenplan_gantt_view_finalize(GObject *object)
{
    TokenplanGanttView *self = TOKENPLAN_GANTT_VIEW(object);
    g_clear_pointer(&self->gantt, tpn_gantt_free);
    g_clear_object(&self->shown_plans);
    G_OBJECT_CLASS(tokenplan_gantt_view_parent_class)->finalize(object);
}

static void tokenplan_gantt_view_class_init(TokenplanGanttViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_gantt_view_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = tokenplan_gantt_view_snapshot;
    class->parent_class.describe = describe;
    class->parent_class.paint_plane = paint_plane;
    class->parent_class.paint_over = paint_over;
    class->parent_class.resize = resize;
    class->parent_class.zoom = zoom_around;
}

static void tokenplan_gantt_view_init(TokenplanGanttView *self)
{
    self->stretch = self->magnification = 1;
    self->followed_task = TPN_NONE;
    GtkGesture *drag = gtk_gesture_drag_new();
    g_object_connect(drag, "swapped-signal::drag-begin", on_drag_begin, self,
                     "swapped-signal::drag-update", on_drag_update, self,
                     "swapped-signal::drag-end", on_drag_end, self, NULL);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
}
