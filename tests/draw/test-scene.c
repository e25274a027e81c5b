#include "drawing.h"
#include "tpn-layout.h"
#include "tpn-scene-edit.h"
#include "tpn-wire-tracing.h"

#define TWO_JOBS                                                                                   \
    "place M tokens=1; fire s 1 A a M > b M; fire t 1 A b > c; fire u 1 B x M > y M;"              \
    "fire v 1 C p M > q M"

static guint node_of(const Drawing *drawing, const char *id)
{
    guint place = tpn_net_find_place(drawing->net, id);
    return place != TPN_NONE
               ? place
               : drawing->net->places->len + tpn_net_find_transition(drawing->net, id);
}

static TpnPoint where(const Drawing *drawing, const char *id, TpnNetView view)
{
    const TpnScene *scene = drawing->scene;
    return tpn_scene_glyph(scene, tpn_scene_glyph_of_node(scene, node_of(drawing, id), view))
        ->at[view];
}

#define assert_at(point, expected) g_assert_cmpfloat(tpn_distance(point, expected), <, 1e-6)

static void drag(Drawing *drawing, const char *id, TpnNetView view, TpnPoint by)
{
    g_autoptr(TpnMarks) marks = tpn_marks_new(drawing->scene);
    tpn_marks_add_glyph(marks, tpn_scene_glyph_of_node(drawing->scene, node_of(drawing, id), view),
                        TPN_MARK_CARRIED);
    tpn_scene_apply_move(drawing->scene, marks, view, by, drawing->net);
    redraw(drawing);
}

static void test_a_drag_ends_where_it_was_shown(void)
{
    g_auto(Drawing) drawing = draw(test_net(TWO_JOBS));
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const char *const ids[] = {"a", "s", "M", "c", "u", "y", "p"};
    for (int trial = 0; trial < 300; trial++) {
        const char *id = ids[g_rand_int_range(random, 0, G_N_ELEMENTS(ids))];
        TpnNetView view = g_rand_boolean(random);
        TpnPoint by = {10 * g_rand_int_range(random, -9, 10),
                       10 * g_rand_int_range(random, -9, 10)};
        TpnPoint expected = tpn_point_add(where(&drawing, id, view), by);
        drag(&drawing, id, view, by);
        assert_at(where(&drawing, id, view), expected);
    }
}

static void test_an_edit_leaves_its_lane_in_place(void)
{
    g_auto(Drawing) drawing = draw(test_net(TWO_JOBS));
    TpnPoint x = where(&drawing, "x", TPN_VIEW_SUBNETS);
    drag(&drawing, "y", TPN_VIEW_SUBNETS, (TpnPoint){300, -200});
    assert_at(where(&drawing, "x", TPN_VIEW_SUBNETS), x);
    for (guint s = 1; s < drawing.scene->n_lanes; s++)
        g_assert_cmpfloat(drawing.scene->lanes[s - 1].box[TPN_VIEW_SUBNETS].bottom, <,
                          drawing.scene->lanes[s].box[TPN_VIEW_SUBNETS].top);
}

static void test_a_dragged_duplicate_is_kept_in_the_net(void)
{
    g_auto(Drawing) drawing = draw(test_net(TWO_JOBS));
    TpnPoint original = where(&drawing, "M", TPN_VIEW_WHOLE);
    drag(&drawing, "M", TPN_VIEW_SUBNETS, (TpnPoint){50, 140});
    assert_at(where(&drawing, "M", TPN_VIEW_WHOLE), original);
    g_auto(Drawing) again = draw(tpn_net_copy(drawing.net));
    assert_at(tpn_point_subtract(where(&again, "M", TPN_VIEW_SUBNETS),
                                 where(&again, "s", TPN_VIEW_SUBNETS)),
              ((TpnPoint){50, 80}));
    tpn_tidy_up(again.net, again.incidence, again.decomposition);
    redraw(&again);
    g_assert_cmpfloat(where(&again, "M", TPN_VIEW_SUBNETS).x, ==,
                      where(&again, "s", TPN_VIEW_SUBNETS).x);
}

static void test_a_new_place_stays_where_it_was_put(void)
{
    g_auto(Drawing) drawing = draw(test_net("entity idle;" TWO_JOBS));
    for (guint lane = 0; lane < drawing.scene->n_lanes; lane++) {
        g_autofree char *id = g_strdup_printf("new%u", lane);
        TpnBox box = drawing.scene->lanes[lane].box[TPN_VIEW_SUBNETS];
        TpnPoint spot = {box.right - 30, box.top + 5};
        g_assert_cmpuint(tpn_scene_nearest_lane(drawing.scene, spot), ==, lane);
        TpnPoint position = tpn_scene_to_net(drawing.scene, lane, spot, TPN_VIEW_SUBNETS);
        tpn_scene_host_place(drawing.scene, id, lane);
        TpnNode *node = tpn_net_node(drawing.net, tpn_net_add_place(drawing.net, id));
        node->position = position;
        node->placed = TRUE;
        redraw(&drawing);
        redraw(&drawing);
        assert_at(where(&drawing, id, TPN_VIEW_SUBNETS), spot);
    }
}

static void test_hits(void)
{
    g_auto(Drawing) drawing = draw(test_net(TWO_JOBS));
    TpnPoint c = where(&drawing, "c", TPN_VIEW_WHOLE);
    guint arc = 5;
    g_assert_cmpuint(tpn_net_arc(drawing.net, arc)->place, ==, node_of(&drawing, "c"));
    const TpnPoint bends[] = {{c.x + 40, c.y + 60}, {c.x + 140, c.y + 60}};
    tpn_net_arc(drawing.net, arc)->bends =
        g_array_append_vals(g_array_new(FALSE, FALSE, sizeof *bends), bends, 2);
    redraw(&drawing);
    const TpnScene *scene = drawing.scene;
    const TpnNetView view = TPN_VIEW_SUBNETS;
    for (guint b = 0; b < 2; b++) {
        TpnHit hit = tpn_scene_hit(scene, tpn_scene_from_net(scene, 0, bends[b], view), view, 4);
        g_assert_true(hit.kind == TPN_HIT_BEND && hit.arc == arc && hit.bend == b);
    }
    TpnPoint between = tpn_scene_from_net(scene, 0, tpn_point_mix(bends[0], bends[1], 0.5), view);
    TpnHit hit = tpn_scene_hit(scene, between, view, 4);
    g_assert_true(hit.kind == TPN_HIT_WIRE && hit.arc == arc && hit.bend == 1);

    guint u = node_of(&drawing, "u");
    hit = tpn_scene_hit(scene, tpn_box_centre(tpn_scene_label_box(scene, u, view)), view, 4);
    g_assert_true(hit.kind == TPN_HIT_LABEL && hit.glyph == u && hit.lane == 1);
    hit = tpn_scene_hit(scene, tpn_box_centre(tpn_scene_fold_box(scene, 2, view)), view, 4);
    g_assert_true(hit.kind == TPN_HIT_FOLD && hit.lane == 2);
    g_assert_cmpint(tpn_scene_hit(scene, (TpnPoint){-900, 0}, view, 4).kind, ==, TPN_HIT_NOTHING);
}

static gboolean holds(const GArray *indices, guint index)
{
    for (guint i = 0; i < indices->len; i++)
        if (g_array_index(indices, guint, i) == index)
            return TRUE;
    return FALSE;
}

static void test_the_index_misses_nothing(void)
{
    g_auto(Drawing) drawing = draw(new_job_shop(1, 12, 6, 3, TRUE));
    const TpnScene *scene = drawing.scene;
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    for (TpnNetView view = TPN_VIEW_WHOLE; view <= TPN_VIEW_SUBNETS; view++) {
        for (guint w = 0; w < scene->wires->len; w++) {
            tpn_trace_wire(scene, tpn_scene_wire(scene, w), view, points);
            /* Whole net draws the trunks on their own. */
            guint first =
                view == TPN_VIEW_WHOLE && tpn_wire_is_shared(scene, tpn_scene_wire(scene, w));
            for (guint i = first; i < points->len; i++) {
                tpn_scene_find_wires(
                    scene, tpn_box_around(g_array_index(points, TpnPoint, i), 1, 1), view, found);
                g_assert_true(holds(found, w));
            }
        }
        g_autoptr(GArray) all = tpn_scene_glyphs_in(scene, scene->extent[view], view);
        for (guint g = 0; g < scene->glyphs->len; g++)
            g_assert_cmpint(holds(all, g), ==,
                            tpn_glyph_opacity(tpn_scene_glyph(scene, g), view) > 0);
    }
}

static void test_vehicles_start_folded(void)
{
    g_auto(Drawing) drawing = draw(new_vehicle_grid(4, 3, 0));
    TpnBox everywhere = tpn_box_around((TpnPoint){0}, 1e6, 1e6);
    g_autoptr(GArray) none = tpn_scene_glyphs_in(drawing.scene, everywhere, TPN_VIEW_SUBNETS);
    g_assert_cmpuint(none->len, ==, 0);
    double top = drawing.scene->lanes[1].box[TPN_VIEW_SUBNETS].top;
    tpn_scene_fold(drawing.scene, 1, FALSE);
    redraw(&drawing);
    g_assert_cmpfloat(drawing.scene->lanes[1].box[TPN_VIEW_SUBNETS].top, ==, top);
    g_autoptr(GArray) one = tpn_scene_glyphs_in(drawing.scene, everywhere, TPN_VIEW_SUBNETS);
    g_assert_cmpuint(one->len, ==, 16 + 48 + 16);

    TpnPoint corner = where(&drawing, "AGV2@0,0", TPN_VIEW_SUBNETS);
    TpnPoint far = tpn_point_subtract(where(&drawing, "AGV2@3,3", TPN_VIEW_SUBNETS), corner);
    g_assert_cmpfloat(far.x, ==, far.y);
    assert_at(where(&drawing, "AGV2@3,0", TPN_VIEW_SUBNETS),
              ((TpnPoint){corner.x + far.x, corner.y}));
}

static void test_placed_nodes_stay(void)
{
    TpnNet *net = test_net("place a; place b; fire s 1 A a M > x M; fire t 1 B b M > y M");
    for (guint p = 0; p < 2; p++) {
        tpn_net_place(net, p)->node.placed = TRUE;
        tpn_net_place(net, p)->node.position = (TpnPoint){300.0 * p, 7};
    }
    g_auto(Drawing) drawing = draw(net);
    assert_at(where(&drawing, "b", TPN_VIEW_WHOLE), ((TpnPoint){300, 7}));
    g_assert_false(drawing.scene->whole_has_lanes);
    g_assert_cmpfloat(where(&drawing, "t", TPN_VIEW_WHOLE).x, >, 340);
    g_assert_cmpfloat(where(&drawing, "y", TPN_VIEW_WHOLE).x, >,
                      where(&drawing, "t", TPN_VIEW_WHOLE).x + 40);
    /* Side by side in Whole net, they line up in Subnets. */
    g_assert_cmpfloat(where(&drawing, "a", TPN_VIEW_SUBNETS).x, ==,
                      where(&drawing, "b", TPN_VIEW_SUBNETS).x);
}

static void test_positions_stay_within_the_limit(void)
{
    TpnNet *net = test_net("fire t 1 A a > b");
    tpn_net_place(net, 0)->node.placed = TRUE;
    tpn_net_place(net, 0)->node.position.x = (double)TPN_MAX_NUMBER;
    g_auto(Drawing) drawing = draw(net);
    drag(&drawing, "t", TPN_VIEW_WHOLE, (TpnPoint){50, 0});
    g_assert_cmpfloat(where(&drawing, "t", TPN_VIEW_WHOLE).x, ==, (double)TPN_MAX_NUMBER);
    g_assert_cmpfloat(where(&drawing, "b", TPN_VIEW_WHOLE).x, ==, (double)TPN_MAX_NUMBER);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/scene/a-drag-ends-where-it-was-shown", test_a_drag_ends_where_it_was_shown);
    g_test_add_func("/scene/an-edit-leaves-its-lane-in-place",
                    test_an_edit_leaves_its_lane_in_place);
    g_test_add_func("/scene/a-dragged-duplicate-is-kept",
                    test_a_dragged_duplicate_is_kept_in_the_net);
    g_test_add_func("/scene/a-new-place-stays", test_a_new_place_stays_where_it_was_put);
    g_test_add_func("/scene/hits", test_hits);
    g_test_add_func("/scene/the-index-misses-nothing", test_the_index_misses_nothing);
    g_test_add_func("/scene/vehicles-start-folded", test_vehicles_start_folded);
    g_test_add_func("/scene/placed-nodes-stay", test_placed_nodes_stay);
    g_test_add_func("/scene/positions-stay-within-the-limit", test_positions_stay_within_the_limit);
    return g_test_run();
}
