#include "test-support.h"
#include "tpn-floor.h"
#include "tpn-layout.h"
#include "tpn-net-painter.h"
#include "tpn-scene-edit.h"
#include "tpn-wires.h"

typedef struct {
    TpnNet *net;
    TpnIncidence *incidence;
    TpnDecomposition *decomposition;
    TpnScene *scene;
} Drawing;

static Drawing draw(TpnNet *net)
{
    Drawing self = {net, tpn_incidence_new(net)};
    self.decomposition = tpn_decomposition_new(net, self.incidence);
    tpn_lay_out(net, self.incidence, self.decomposition);
    self.scene = tpn_scene_new(net, self.incidence, self.decomposition);
    return self;
}

static void clear_drawing(Drawing *self)
{
    tpn_scene_free(self->scene);
    tpn_decomposition_free(self->decomposition);
    tpn_incidence_free(self->incidence);
    tpn_net_free(self->net);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Drawing, clear_drawing)

static void assert_tidy(const TpnScene *scene, TpnNetView view)
{
    for (guint g = 0; g < scene->glyphs->len; g++) {
        const TpnGlyph *glyph = tpn_glyph_at(scene->glyphs, g);
        TpnBox box = tpn_box_move(tpn_glyph_footprint(glyph), glyph->at[view]);
        if (tpn_glyph_opacity(glyph, view) == 0)
            continue;
        g_assert_cmpuint(tpn_scene_hit(scene, glyph->at[view], view, 4).glyph, ==, g);
        for (guint s = 0;
             s < scene->n_lanes && (view == TPN_VIEW_SUBNETS || scene->whole_has_lanes); s++)
            g_assert_cmpint(tpn_boxes_meet(box, scene->lanes[s].box[view]), ==, s == glyph->subnet);
        for (const TpnGlyph *other = glyph - g; other < glyph; other++)
            if (tpn_glyph_opacity(other, view) > 0 &&
                tpn_boxes_meet(box, tpn_box_move(tpn_glyph_footprint(other), other->at[view])))
                g_error("“%s” overlaps “%s” in view %d", tpn_glyph_label(glyph, scene->net),
                        tpn_glyph_label(other, scene->net), view);
    }
}

static void assert_lays_out_well(TpnNet *net)
{
    g_auto(Drawing) drawing = draw(net);
    g_assert_true(drawing.scene->whole_has_lanes);
    assert_tidy(drawing.scene, TPN_VIEW_WHOLE);
    assert_tidy(drawing.scene, TPN_VIEW_SUBNETS);
}

static void test_nothing_overlaps(gconstpointer folder)
{
    g_autofree char *path = test_project_path(folder);
    g_autoptr(GDir) listing = g_dir_open(path, 0, NULL);
    int count = 0;
    for (const char *name; (name = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *file = g_build_filename(path, name, NULL);
        if (g_str_has_suffix(name, ".tpn.json")) {
            assert_lays_out_well(test_load(file));
            count++;
        }
    }
    g_assert_cmpint(count, >=, 3);
}

static void test_random_nets(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 200; trial++)
        assert_lays_out_well(test_random_net(random, trial % 5, 9));
    assert_lays_out_well(tpn_net_new());
}

static void test_vehicles_follow_the_floor(void)
{
    const TpnStation corners[] = {{"a", {0, 0}}, {"b", {5, 0}}, {"c", {5, 5}}};
    const TpnLane ways[] = {{0, 1, 1}, {1, 0, 1}, {1, 2, 1}, {2, 1, 1}};
    const TpnVehicle trips[] = {{0, 1}, {1, 2}};
    g_autoptr(GArray) stations =
        g_array_append_vals(g_array_new(FALSE, FALSE, sizeof *corners), corners, 3);
    g_autoptr(GArray) lanes = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof *ways), ways, 4);
    g_autoptr(GArray) vehicles =
        g_array_append_vals(g_array_new(FALSE, FALSE, sizeof *trips), trips, 2);
    g_auto(Drawing) drawing = draw(tpn_floor_build(stations, lanes, vehicles));
    const TpnPlace *a = tpn_net_place(drawing.net, tpn_net_find_place(drawing.net, "AGV2@a"));
    g_assert_cmpfloat(a[0].node.position.y, ==, a[1].node.position.y);
    g_assert_cmpfloat(a[1].node.position.x, ==, a[2].node.position.x);
    g_assert_cmpfloat(a[1].node.position.x - a[0].node.position.x, ==,
                      a[2].node.position.y - a[1].node.position.y);
    assert_tidy(drawing.scene, TPN_VIEW_WHOLE);
    assert_tidy(drawing.scene, TPN_VIEW_SUBNETS);
}

static void test_placed_nodes_stay(void)
{
    TpnNet *net =
        test_net("entity idle; place a; place b; fire s 1 A a M > x M; fire t 1 B b M > y M");
    for (guint p = 0; p < 2; p++) {
        tpn_net_place(net, p)->node.placed = TRUE;
        tpn_net_place(net, p)->node.position = (TpnPoint){300.0 * p, 7};
    }
    g_auto(Drawing) drawing = draw(net);
    g_assert_cmpfloat(tpn_net_place(net, 1)->node.position.x, ==, 300);
    g_assert_cmpfloat(tpn_net_place(net, 1)->node.position.y, ==, 7);
    g_assert_false(drawing.scene->whole_has_lanes);
    assert_tidy(drawing.scene, TPN_VIEW_WHOLE);
    assert_tidy(drawing.scene, TPN_VIEW_SUBNETS);
}

static void test_positions_stay_within_the_limit(void)
{
    TpnNet *net = test_net("fire t 1 A a > b");
    tpn_net_place(net, 0)->node.placed = TRUE;
    tpn_net_place(net, 0)->node.position.x = (double)TPN_MAX_NUMBER;
    g_auto(Drawing) drawing = draw(net);
    g_assert_cmpfloat(tpn_net_transition(drawing.net, 0)->node.position.x, ==,
                      (double)TPN_MAX_NUMBER);
}

static gboolean is_dark_at(const Drawing *drawing, const TpnTimeline *timeline, double time,
                           TpnPoint point)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1);
    cairo_t *cr = cairo_create(surface);
    cairo_translate(cr, -point.x, -point.y);
    g_auto(TpnCanvas) canvas = tpn_canvas_new(cr, tpn_theme_get(FALSE), NULL);
    tpn_canvas_set_color(&canvas, canvas.theme->paper, 1);
    cairo_paint(cr);
    TpnNetSight sight = {0, 1, tpn_box_around(point, 1, 1), TPN_NONE, TPN_NONE};
    tpn_paint_net(&canvas, drawing->scene, &sight);
    tpn_paint_tokens(&canvas, drawing->scene, &sight, timeline, time);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    gboolean is_dark = cairo_image_surface_get_data(surface)[1] < 0x60;
    cairo_surface_destroy(surface);
    return is_dark;
}

static void test_a_token_travels(void)
{
    g_auto(Drawing) drawing = draw(test_net("place a tokens=1; fire t 100 A a > b"));
    g_autoptr(TpnSchedule) schedule = test_schedule("t@0");
    g_autoptr(TpnTimeline) timeline =
        tpn_timeline_new(drawing.net, drawing.incidence, schedule, NULL);
    TpnPoint a = tpn_net_place(drawing.net, 0)->node.position;
    TpnPoint b = tpn_net_place(drawing.net, 1)->node.position;
    TpnPoint beside_first_arc = {tpn_mix(a.x, b.x, 0.2), a.y - 3};
    TpnPoint beside_second_arc = {tpn_mix(a.x, b.x, 0.8), a.y - 3};
    const TpnPoint stations[] = {a, beside_first_arc, beside_second_arc, b};
    const double times[] = {0, 17.5, 82.5, 100};
    for (gsize t = 0; t < G_N_ELEMENTS(times); t++)
        for (gsize s = 0; s < G_N_ELEMENTS(stations); s++)
            g_assert_cmpint(is_dark_at(&drawing, timeline, times[t], stations[s]), ==, s == t);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_data_func("/scene/nothing-overlaps/examples", "data/examples",
                         test_nothing_overlaps);
    g_test_add_data_func("/scene/nothing-overlaps/small-nets", "tests/data/small",
                         test_nothing_overlaps);
    g_test_add_func("/scene/nothing-overlaps/random-nets", test_random_nets);
    g_test_add_func("/scene/vehicles-follow-the-floor", test_vehicles_follow_the_floor);
    g_test_add_func("/scene/placed-nodes-stay", test_placed_nodes_stay);
    g_test_add_func("/scene/positions-stay-within-the-limit", test_positions_stay_within_the_limit);
    g_test_add_func("/scene/a-token-travels", test_a_token_travels);
    return g_test_run();
}
