/* A chart or a floor that has been scrolled strip by strip looks as if it were painted in one go.
 */
#include "drawing.h"
#include "tpn-backdrop.h"
#include "tpn-floor-painter.h"
#include "tpn-gantt-painter.h"
#include "tpn-run.h"
#include "tpn-solver.h"

#define WIDTH 480
#define HEIGHT 240
#define N_STEPS 24

/* One of the two is shown. */
typedef struct {
    const TpnGantt *gantt;
    TpnGanttSight chart;
    const TpnTraffic *traffic;
    TpnFloorSight floor;
    const TpnNet *net;
    double magnification;
    double painted_pixels;
} Subject;

static TpnCanvas canvas_on(cairo_t *cr)
{
    return tpn_canvas_new(cr, tpn_theme_get(FALSE), NULL);
}

static cairo_t *new_picture(void)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(image);
    cairo_surface_destroy(image);
    TpnCanvas canvas = canvas_on(cr);
    tpn_canvas_set_color(&canvas, canvas.theme->paper, 1);
    cairo_paint(cr);
    return cr;
}

static const guchar *bytes_of(cairo_t *cr)
{
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_surface_flush(cairo_get_target(cr));
    return cairo_image_surface_get_data(cairo_get_target(cr));
}

/* Ends both contexts. */
static void assert_alike(cairo_t *first, cairo_t *second, int tolerance)
{
    const guchar *bytes[] = {bytes_of(first), bytes_of(second)};
    int inked = 0;
    for (int i = 0; i < 4 * WIDTH * HEIGHT; i++) {
        if (ABS(bytes[0][i] - bytes[1][i]) > tolerance)
            g_error("Pixel %d, %d has %d and %d", i / 4 % WIDTH, i / 4 / WIDTH, bytes[0][i],
                    bytes[1][i]);
        inked += bytes[0][i] < 0xf0;
    }
    g_assert_cmpint(inked, >, 500);
    cairo_destroy(first);
    cairo_destroy(second);
}

static void paint_plane(cairo_t *cr, TpnBox box, double pixels, gpointer data)
{
    Subject *self = data;
    TpnCanvas canvas = canvas_on(cr);
    self->painted_pixels += (box.right - box.left) * (box.bottom - box.top) * pixels * pixels;
    if (self->gantt != NULL)
        tpn_paint_gantt_plane(&canvas, self->gantt, &self->chart, box);
    else
        tpn_paint_floor_plane(&canvas, self->net, self->traffic, &self->floor, box);
}

static void check_at(Subject *self, TpnBackdrop *kept, TpnPoint origin)
{
    double factor = self->magnification;
    /* The floor is only ever shown at whole units. */
    if (self->gantt == NULL)
        origin = (TpnPoint){factor * round(origin.x / factor), factor * round(origin.y / factor)};
    TpnPoint offset = {origin.x / factor, origin.y / factor};
    self->chart.width = self->floor.size.x = WIDTH / factor;
    self->chart.height = self->floor.size.y = HEIGHT / factor;
    self->chart.first_position = self->gantt != NULL ? offset.x / self->chart.pixels_per_step : 0;
    self->chart.scroll = offset.y;
    self->floor.origin = (TpnPoint){-offset.x, -offset.y};

    TpnCanvas scrolled = canvas_on(new_picture());
    TpnCanvas fresh = canvas_on(new_picture());
    g_assert_true(tpn_backdrop_show(kept, scrolled.cr, (TpnFraming){WIDTH, HEIGHT, factor, origin},
                                    &scrolled.theme->paper, INFINITY));
    cairo_scale(scrolled.cr, factor, factor);
    cairo_scale(fresh.cr, factor, factor);
    if (self->gantt != NULL) {
        tpn_paint_gantt_over_plane(&scrolled, self->gantt, &self->chart);
        tpn_paint_gantt(&fresh, self->gantt, &self->chart);
    } else {
        tpn_paint_floor(&fresh, self->net, self->traffic, &self->floor);
    }
    /* Cairo may shade the edge of a route differently where it is cut. */
    assert_alike(scrolled.cr, fresh.cr, self->gantt != NULL ? 0 : 40);
}

/* Far enough down and up again to reach both ends of the backdrop's store. */
static void scroll_about(Subject *self)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(TpnBackdrop) kept = tpn_backdrop_new(paint_plane, self);
    TpnPoint origin = {0};
    self->painted_pixels = 0;
    for (int step = 0; step < N_STEPS; step++) {
        check_at(self, kept, origin);
        int way = step < 0.6 * N_STEPS ? 1 : -1;
        origin.x = MAX(0, origin.x + way * g_rand_int_range(random, -8, 40));
        origin.y = MAX(0, origin.y + way * g_rand_int_range(random, -4, 32));
    }
    g_assert_cmpfloat(self->painted_pixels, <, 0.2 * N_STEPS * WIDTH * HEIGHT);
    check_at(self, kept, (TpnPoint){origin.x + WIDTH + 3, 0});
}

static TpnSchedule *first_come_first_served(const TpnNet *net)
{
    TpnSolveOptions options = TPN_SOLVE_OPTIONS_INIT;
    options.method = TPN_METHOD_FCFS;
    return tpn_solve(net, &options, NULL, NULL, NULL);
}

/* At each step, whatever can start does. The net must not be able to deadlock. */
static TpnSchedule *fire_eagerly(const TpnNet *net)
{
    TpnSchedule *schedule = tpn_schedule_new(TPN_STATUS_FEASIBLE, TPN_OBJECTIVE_OF_NET);
    g_autoptr(TpnRun) run = tpn_run_new(net);
    for (gint64 time = 0; schedule->firings->len < net->transitions->len; time++) {
        tpn_run_advance(run, time);
        for (guint t = 0; t < net->transitions->len; t++)
            if (tpn_run_fire(run, t, NULL) == TPN_OBSTACLE_NONE)
                tpn_schedule_add_firing(schedule, tpn_net_transition(net, t)->node.id, time);
    }
    return schedule;
}

static void scroll_charts_of(TpnNet *net, TpnSchedule *(*make_plan)(const TpnNet *))
{
    for (guint e = 0; e < net->entities->len; e++)
        tpn_net_entity(net, e)->due = 10 + 8 * e;
    g_autoptr(TpnSchedule) schedule = make_plan(net);
    g_autoptr(TpnPlan) plan = tpn_plan_new(net, schedule, NULL);
    g_assert_cmpuint(plan->tasks->len, >=, 100);
    g_autoptr(TpnEmphasis) route = tpn_emphasis_new();
    tpn_emphasis_trace_route(route, plan, 2);
    /* Round scales put edges on the ties of rounding. */
    const struct {
        double pixels_per_step;
        double magnification;
    } cases[] = {{0.31, 1}, {2.5, 1}, {13, 1}, {190.7, 1}, {4.37, 1.5}, {5, 1.5}, {3.25, 2}};
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        for (int by = TPN_GANTT_BY_RESOURCE; by <= TPN_GANTT_BY_ENTITY; by++) {
            g_autoptr(TpnGantt) gantt = tpn_gantt_new(plan, c % 3 == 0 ? plan : NULL, by);
            tpn_gantt_set_look(
                gantt, (TpnGanttLook){c % 2 ? TPN_COLOR_BY_LATENESS : TPN_COLOR_BY_JOB, c % 2});
            Subject subject = {gantt, .magnification = cases[c].magnification};
            subject.chart = (TpnGanttSight){.names_width = 71,
                                            .track_height = c % 3 == 0 ? 18 : 35,
                                            .pixels_per_step = cases[c].pixels_per_step,
                                            .emphasis = c % 2 == 0 ? route : NULL,
                                            .has_tooltips = TRUE,
                                            .squeeze = gantt->squeeze};
            scroll_about(&subject);
        }
    }
}

static void test_chart(void)
{
    g_autoptr(TpnNet) net = new_job_shop(1, 12, 9, 1, FALSE);
    scroll_charts_of(net, first_come_first_served);
}

static void test_chart_with_hours(void)
{
    g_autoptr(TpnNet) net = new_job_shop(1, 12, 9, 1, TRUE);
    TpnCalendar *calendar = tpn_list_add(&tpn_calendar_schema, &net->calendars);
    calendar->id = g_strdup("Days");
    calendar->period = 7;
    ((TpnShift *)tpn_list_add(&tpn_shift_schema, &calendar->shifts))->to = 4;
    for (guint p = 0; p < net->places->len; p += 2)
        tpn_net_place(net, p)->node.calendar = g_strdup(calendar->id);
    for (guint t = 0; t < net->transitions->len; t++) {
        tpn_net_transition(net, t)->pauses = TRUE;
        tpn_net_transition(net, t)->duration *= t % 5 != 0;
    }
    scroll_charts_of(net, fire_eagerly);
}

static void test_floor(void)
{
    g_auto(Drawing) drawing = draw(new_vehicle_grid(12, 5, 0));
    g_autoptr(TpnSchedule) schedule = first_come_first_served(drawing.net);
    g_autoptr(TpnPlan) plan = tpn_plan_new(drawing.net, schedule, NULL);
    g_assert_nonnull(plan);
    g_autoptr(TpnTraffic) traffic =
        tpn_traffic_new(drawing.net, drawing.incidence, drawing.decomposition, plan);
    const double spacings[] = {70.5, 133.3, 90};
    for (gsize s = 0; s < G_N_ELEMENTS(spacings); s++) {
        Subject subject = {
            .traffic = traffic,
            .floor = {.scale = spacings[s] / traffic->spacing, .lit_job = s > 0 ? 1 : TPN_NONE},
            .net = drawing.net,
            .magnification = s == 2 ? 2 : 1};
        scroll_about(&subject);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/scrolling/chart", test_chart);
    g_test_add_func("/scrolling/chart-with-hours", test_chart_with_hours);
    g_test_add_func("/scrolling/floor", test_floor);
    return g_test_run();
}
