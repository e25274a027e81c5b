#include "drawing.h"
#include "tpn-backdrop.h"
#include "tpn-firing-painter.h"
#include "tpn-net-painter.h"
#include "tpn-net-picture.h"
#include "tpn-present.h"
#include "tpn-scene-edit.h"
#include "tpn-wire-tracing.h"

#define WIDTH 420
#define HEIGHT 300

static guint32 argb_at(cairo_surface_t *surface, int x, int y)
{
    cairo_surface_flush(surface);
    guint32 pixel = 0;
    memcpy(&pixel,
           cairo_image_surface_get_data(surface) +
               (gsize)y * cairo_image_surface_get_stride(surface) + 4L * x,
           4);
    return pixel;
}

static guint32 pixel_at(cairo_surface_t *surface, int x, int y)
{
    return argb_at(surface, x, y) & 0xffffff;
}

static guint32 paint_point(const Drawing *drawing, TpnNetView view, const TpnMarking *marking,
                           TpnPoint point)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1);
    cairo_t *cr = cairo_create(surface);
    cairo_translate(cr, -point.x, -point.y);
    g_auto(TpnCanvas) canvas = tpn_canvas_new(cr, tpn_theme_get(FALSE), NULL);
    tpn_canvas_set_color(&canvas, canvas.theme->paper, 1);
    cairo_paint(cr);
    TpnNetSight sight = {view, 1, tpn_box_around(point, 1, 1), TPN_NONE, TPN_NONE};
    tpn_paint_net(&canvas, drawing->scene, &sight);
    tpn_paint_marking(&canvas, drawing->scene, &sight, marking);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    guint32 pixel = pixel_at(surface, 0, 0);
    cairo_surface_destroy(surface);
    return pixel;
}

static gboolean is_dark(guint32 pixel)
{
    return (pixel & 0xff) < 0x60;
}

static void test_a_token_travels(gconstpointer in_subnets)
{
    TpnNetView view = in_subnets != NULL;
    g_auto(Drawing) drawing = draw(test_net("place a tokens=1; fire t 100 A a > b"));
    g_autoptr(TpnSchedule) schedule = test_schedule("t@0");
    g_autoptr(TpnTimeline) timeline =
        tpn_timeline_new(drawing.net, drawing.incidence, schedule, NULL);
    TpnPoint a = tpn_scene_glyph(drawing.scene, 0)->at[view];
    TpnPoint b = tpn_scene_glyph(drawing.scene, 1)->at[view];
    const TpnPoint stations[] = {
        a, {tpn_mix(a.x, b.x, 0.19), a.y - 3}, {tpn_mix(a.x, b.x, 0.81), a.y - 3}, b};
    const double times[] = {0, 15, 85, 100};
    for (gsize t = 0; t < G_N_ELEMENTS(times); t++) {
        for (gsize s = 0; s < G_N_ELEMENTS(stations); s++) {
            TpnMarking marking = {.timeline = timeline, .time = times[t]};
            g_assert_cmpint(is_dark(paint_point(&drawing, view, &marking, stations[s])), ==,
                            s == t);
            marking.is_still = TRUE;
            g_assert_cmpint(is_dark(paint_point(&drawing, view, &marking, stations[s])), ==,
                            s == t && t % 3 == 0);
        }
    }
    /* The bar fills from below. */
    TpnPoint bar = tpn_scene_glyph(drawing.scene, 2)->at[view];
    guint32 full = paint_point(&drawing, view, &(TpnMarking){0}, (TpnPoint){bar.x, bar.y + 11});
    for (int time = 5; time < 100; time += 45) {
        TpnMarking marking = {.timeline = timeline, .time = time};
        g_assert_cmpint(paint_point(&drawing, view, &marking, (TpnPoint){bar.x, bar.y + 11}) ==
                            full,
                        ==, time > 5);
        g_assert_cmpint(paint_point(&drawing, view, &marking, (TpnPoint){bar.x, bar.y - 11}) ==
                            full,
                        ==, time > 50);
    }
    TpnMarking given = {(const gint64[]){0, 1}};
    g_assert_false(is_dark(paint_point(&drawing, view, &given, a)));
    g_assert_true(is_dark(paint_point(&drawing, view, &given, b)));
}

typedef struct {
    const TpnScene *scene;
    TpnNetView view;
    TpnStamps *stamps;
    const TpnMarks *marks;
} Subject;

static void paint_subject(cairo_t *cr, TpnBox box, double pixels, gpointer data)
{
    const Subject *subject = data;
    g_auto(TpnCanvas) canvas = tpn_canvas_new(cr, tpn_theme_get(FALSE), NULL);
    tpn_stamps_prepare(subject->stamps, canvas.theme, pixels);
    TpnNetSight sight = {
        subject->view, pixels, box, TPN_NONE, TPN_NONE, subject->marks, .stamps = subject->stamps};
    tpn_paint_grid(&canvas, &sight);
    tpn_paint_net(&canvas, subject->scene, &sight);
}

static cairo_surface_t *show(TpnBackdrop *backdrop, TpnFraming framing)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(surface);
    for (int frame = 0; !tpn_backdrop_show(backdrop, cr, framing, &tpn_theme_get(FALSE)->paper, 0);
         frame++)
        g_assert_cmpint(frame, <, HEIGHT);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    return surface;
}

/* Cairo may shade the edge of a line differently where it is cut. */
static void assert_same_as_fresh(TpnBackdrop *kept, Subject *subject, TpnFraming framing)
{
    g_autoptr(TpnBackdrop) fresh = tpn_backdrop_new(paint_subject, subject);
    cairo_surface_t *pictures[] = {show(kept, framing), show(fresh, framing)};
    int wrong = 0;
    int inked = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int first = (int)(pixel_at(pictures[0], i % WIDTH, i / WIDTH) & 0xff);
        int second = (int)(pixel_at(pictures[1], i % WIDTH, i / WIDTH) & 0xff);
        wrong += ABS(first - second) > 72;
        inked += second < 0xe0;
    }
    cairo_surface_destroy(pictures[0]);
    cairo_surface_destroy(pictures[1]);
    g_assert_cmpint(inked, >, 100);
    g_assert_cmpint(wrong, ==, 0);
}

static void test_a_kept_picture_equals_a_fresh_one(gconstpointer in_subnets)
{
    g_auto(Drawing) drawing = draw(new_job_shop(1, 12, 6, 3, TRUE));
    g_autoptr(TpnStamps) stamps = tpn_stamps_new();
    g_autoptr(TpnMarks) marks = tpn_marks_new(drawing.scene);
    Subject subject = {drawing.scene, in_subnets != NULL, stamps, marks};
    g_autoptr(TpnBackdrop) kept = tpn_backdrop_new(paint_subject, &subject);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const double zooms[] = {1, 0.5, 0.25, 0.07, 1.3};
    for (gsize z = 0; z < G_N_ELEMENTS(zooms); z++) {
        TpnFraming framing = {WIDTH, HEIGHT, zooms[z], {-40, -20}};
        for (int step = 0; step < 12; step++) {
            guint g = g_rand_int_range(random, 0, 40);
            const TpnGlyph *glyph = tpn_scene_glyph(drawing.scene, g);
            tpn_marks_add_glyph(marks, g, 1 << step % 3);
            tpn_backdrop_damage(kept, tpn_box_move(tpn_box_grow(tpn_glyph_reach(glyph), 8),
                                                   glyph->at[subject.view]));
            framing.origin.x += round(zooms[z] * g_rand_int_range(random, -30, 90));
            framing.origin.y += round(zooms[z] * g_rand_int_range(random, -30, 90));
            assert_same_as_fresh(kept, &subject, framing);
        }
    }
}

static TpnPoint random_point(GRand *random, double range)
{
    return (TpnPoint){round(g_rand_double_range(random, -range, range)),
                      round(g_rand_double_range(random, -range, range))};
}

static void paint_every_layer(const TpnScene *scene, TpnNetSight sight, TpnPoint middle)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 80, 80);
    cairo_t *cr = cairo_create(surface);
    g_auto(TpnCanvas) canvas = tpn_canvas_new(cr, tpn_theme_get(TRUE), NULL);
    middle = (TpnPoint){floor(middle.x * sight.zoom + 1e-6) / sight.zoom,
                        floor(middle.y * sight.zoom + 1e-6) / sight.zoom};
    sight.visible = tpn_box_around(middle, 40 / sight.zoom, 40 / sight.zoom);
    cairo_scale(cr, sight.zoom, sight.zoom);
    cairo_translate(cr, -sight.visible.left, -sight.visible.top);
    tpn_stamps_prepare(sight.stamps, canvas.theme, sight.zoom);
    tpn_paint_net(&canvas, scene, &sight);
    g_assert_cmphex(argb_at(surface, 40, 40) >> 24, !=, 0);
    tpn_paint_highlights(&canvas, scene, &sight);
    tpn_paint_lane_tags(&canvas, scene, &sight);
    tpn_paint_tokens(&canvas, scene, &sight, NULL, 0);
    sight.drag = (TpnPoint){30, 10};
    for (sight.part = TPN_PART_RESTING; sight.part <= TPN_PART_STRETCHED; sight.part++)
        tpn_paint_net(&canvas, scene, &sight);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

/* Files may pile their nodes on one spot, or scatter them to the limits. */
static void test_any_positions_can_be_shown(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(TpnStamps) stamps = tpn_stamps_new();
    const double ranges[] = {0.4, 30, 400, 1e5, (double)TPN_MAX_NUMBER};
    const double zooms[] = {0.05, 0.3, 1, 4};
    for (int trial = 0; trial < 100; trial++) {
        double range = ranges[trial % G_N_ELEMENTS(ranges)];
        TpnNet *net = trial % 11 == 0 ? new_job_shop(trial, 8, 8, 2, TRUE)
                                      : test_random_net(random, 1 + trial % 4, 9);
        for (guint node = 0; node < net->places->len + net->transitions->len; node++) {
            tpn_net_node(net, node)->placed = node % 7 != 6;
            tpn_net_node(net, node)->position = random_point(random, range);
        }
        TpnPoint bend = random_point(random, range);
        tpn_net_arc(net, 0)->bends =
            g_array_append_val(g_array_new(FALSE, FALSE, sizeof bend), bend);
        g_auto(Drawing) drawing = draw(net);
        guint g = net->places->len;
        g_autoptr(TpnMarks) marks = tpn_marks_new(drawing.scene);
        tpn_marks_add_node(marks, g, TPN_MARK_CARRIED | TPN_MARK_SELECTED);
        tpn_marks_add_arc(marks, 0, TPN_MARK_SELECTED);
        for (int halves = 0; halves <= 2; halves++) {
            TpnNetSight sight = {halves / 2.0,   zooms[trial % G_N_ELEMENTS(zooms)],
                                 .lit_glyph = 0, 0,
                                 marks,          .stamps = stamps};
            paint_every_layer(drawing.scene, sight,
                              tpn_glyph_position(tpn_scene_glyph(drawing.scene, g), sight.split));
        }
    }
}

static void collect_text(cairo_t *cr, const char *text, TpnBox box, TpnTextStyle style,
                         gpointer all)
{
    g_assert_true(g_utf8_validate(text, -1, NULL));
    TpnCanvas canvas = tpn_canvas_new(cr, NULL, NULL);
    g_assert_cmpfloat(tpn_canvas_text_width(&canvas, text, style), <=, box.right - box.left);
    g_string_append_printf(all, "%s|", text);
}

static void test_names_stay_whole(void)
{
    TpnNet *net = test_net("fire s 1 A a M > b M; fire t 1 B c M > d M");
    const char *const names[] = {"<b>&",
                                 "旋盤",
                                 "Säge",
                                 "=1+1",
                                 "Heat treatment of the gear blanks",
                                 "旋盤で荒削りをしてから仕上げる"};
    for (guint node = 0; node < G_N_ELEMENTS(names); node++)
        tpn_net_node(net, node)->name = g_strdup(names[node]);
    tpn_net_entity(net, 0)->name = g_strdup("<i>Zahnräder</i>");
    g_auto(Drawing) drawing = draw(net);
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    cairo_t *cr = cairo_create(surface);
    g_autoptr(GString) all = g_string_new("|");
    tpn_canvas_divert_text(cr, collect_text, all);
    tpn_paint_net_picture(cr, drawing.scene, TPN_VIEW_SUBNETS, tpn_theme_get(FALSE));
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    const char *const shown[] = {"|<b>&|",
                                 "|旋盤′|",
                                 "|旋盤″|",
                                 "|Säge|",
                                 "|=1+1|",
                                 "|<i>Zahnräder</i>|",
                                 "|Heat treatment of the|gear blanks|",
                                 "|旋盤で荒削りをしてから|仕上げる|"};
    for (gsize i = 0; i < G_N_ELEMENTS(shown); i++)
        assert_contains(all->str, shown[i]);
}

/* In Oklab, as seen with all cones, without the red ones, or without the green ones. */
static void see(TpnColor color, int eye, double lab[3])
{
    double c[] = {color.red, color.green, color.blue};
    for (int i = 0; i < 3; i++)
        c[i] = c[i] <= 0.04045 ? c[i] / 12.92 : pow((c[i] + 0.055) / 1.055, 2.4);
    if (eye > 0) {
        c[2] = fmax(0, c[2] + (eye == 1 ? 0.00401 : -0.02234) * (c[0] - c[1]));
        c[0] = c[1] = tpn_mix(c[1], c[0], eye == 1 ? 0.11238 : 0.29275);
    }
    double l = cbrt(0.4122 * c[0] + 0.5363 * c[1] + 0.0514 * c[2]);
    double m = cbrt(0.2119 * c[0] + 0.6807 * c[1] + 0.1074 * c[2]);
    double s = cbrt(0.0883 * c[0] + 0.2817 * c[1] + 0.63 * c[2]);
    lab[0] = 0.2105 * l + 0.7936 * m - 0.0041 * s;
    lab[1] = 1.978 * l - 2.4286 * m + 0.4506 * s;
    lab[2] = 0.0259 * l + 0.7828 * m - 0.8087 * s;
}

static void test_colors_suit_the_color_blind(void)
{
    g_autoptr(TpnNet) net = new_job_shop(1, 12, 1, 1, TRUE);
    for (guint e = 0; e < net->entities->len; e++) {
        for (guint trial = 0; trial < 3 * e; trial++) {
            double a[3];
            double b[3];
            see(tpn_subnet_color(net, e), (int)(trial % 3), a);
            see(tpn_subnet_color(net, trial / 3), (int)(trial % 3), b);
            g_assert_cmpfloat(hypot(a[0] - b[0], hypot(a[1] - b[1], a[2] - b[2])), >, 0.065);
        }
    }
}

static void test_round_heads(gconstpointer in_subnets)
{
    TpnNetView view = in_subnets != NULL;
    TpnNet *net = test_net("fire t 1 - a > b");
    for (TpnArcKind kind = TPN_ARC_READ; kind <= TPN_ARC_INHIBITOR; kind++)
        tpn_net_add_arc(net, 0, 0, TPN_ARC_TAKES, 1)->kind = kind;
    g_auto(Drawing) drawing = draw(net);
    g_autoptr(GArray) course = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    tpn_trace_wire(drawing.scene, tpn_scene_wire(drawing.scene, 0), view, course);
    TpnPoint tip = g_array_index(course, TpnPoint, 1);
    /* The read arc's dot, and the middle and the rim of the inhibitor arc's ring. */
    const double asides[] = {1, TPN_STRAND_SPACING - 0.5, TPN_STRAND_SPACING + 3};
    for (gsize i = 0; i < G_N_ELEMENTS(asides); i++) {
        guint32 pixel =
            paint_point(&drawing, view, &(TpnMarking){0}, (TpnPoint){tip.x - 4, tip.y + asides[i]});
        g_assert_cmpint((pixel & 0xff) < 0xa0, ==, i != 1);
    }
    TpnHit hit =
        tpn_scene_hit(drawing.scene, (TpnPoint){tip.x - 12, tip.y + TPN_STRAND_SPACING}, view, 2);
    g_assert_cmpint(hit.kind, ==, TPN_HIT_WIRE);
}

static void test_closed_hours(void)
{
    TpnNet *net = test_net("place a tokens=2; place b target=1; fire t 4 - a > b");
    tpn_net_transition(net, 0)->pauses = TRUE;
    tpn_list_add_copy(&tpn_exception_schema, &tpn_net_node(net, 0)->exceptions,
                      &(TpnException){1, 11, FALSE, TPN_UNSET});
    g_auto(Drawing) drawing = draw(net);
    g_autoptr(TpnSchedule) schedule = test_schedule("t@0");
    g_autoptr(TpnTimeline) timeline = tpn_timeline_new(net, drawing.incidence, schedule, NULL);
    const TpnOccurrence *firing = tpn_timeline_occurrence(timeline, 0);
    g_assert_cmpfloat(tpn_firing_progress(timeline->rule, firing, 7.5), ==, 0.25);
    g_assert_cmpfloat(tpn_firing_progress(timeline->rule, firing, 12.5), ==, 0.625);
    TpnPoint token = tpn_net_node(net, 0)->position;
    g_assert_true(is_dark(paint_point(&drawing, TPN_VIEW_WHOLE,
                                      &(TpnMarking){.timeline = timeline, .time = 12}, token)));
    g_assert_false(is_dark(paint_point(&drawing, TPN_VIEW_WHOLE,
                                       &(TpnMarking){.timeline = timeline, .time = 5}, token)));
}

static void test_the_present(void)
{
    g_autoptr(TpnNet) net = test_net("place a tokens=3; fire t 4 J a > b; fire u 4 J b > c;"
                                     "net now=6; fixed t 0 end=4; fixed t 5 left=3");
    g_autoptr(TpnPresent) present = tpn_present_new(net);
    TpnMarking marking = tpn_present_marking(present);
    g_assert_cmpint(marking.counts[tpn_net_find_place(net, "a")], ==, 1);
    g_assert_cmpint(marking.counts[tpn_net_find_place(net, "b")], ==, 1);
    g_assert_cmpfloat(marking.time, ==, 6);
    g_assert_cmpuint(marking.running->len, ==, 1);
    g_assert_cmpint(g_array_index(marking.running, TpnOccurrence, 0).end, ==, 9);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_data_func("/painting/a-token-travels/whole", NULL, test_a_token_travels);
    g_test_add_data_func("/painting/a-token-travels/subnets", "", test_a_token_travels);
    g_test_add_data_func("/painting/kept-equals-fresh/whole", NULL,
                         test_a_kept_picture_equals_a_fresh_one);
    g_test_add_data_func("/painting/kept-equals-fresh/subnets", "",
                         test_a_kept_picture_equals_a_fresh_one);
    g_test_add_func("/painting/any-positions-can-be-shown", test_any_positions_can_be_shown);
    g_test_add_func("/painting/names-stay-whole", test_names_stay_whole);
    g_test_add_func("/painting/colors-suit-the-color-blind", test_colors_suit_the_color_blind);
    g_test_add_data_func("/painting/round-heads/whole", NULL, test_round_heads);
    g_test_add_data_func("/painting/round-heads/subnets", "", test_round_heads);
    g_test_add_func("/painting/closed-hours", test_closed_hours);
    g_test_add_func("/painting/the-present", test_the_present);
    return g_test_run();
}
