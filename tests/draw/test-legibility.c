/* No label may overlap another or a node, and no wire may run through either. */
#include "drawing.h"
#include "tpn-layout.h"
#include "tpn-scene-edit.h"
#include "tpn-wire-bundles.h"
#include "tpn-wire-tracing.h"

typedef struct {
    TpnBox box;
    guint glyph; /* TPN_NONE for a weight */
    gboolean is_body;
} Shape;

static const char *name_of(const TpnScene *scene, guint glyph)
{
    return glyph != TPN_NONE ? tpn_glyph_label(tpn_scene_glyph(scene, glyph), scene->net)
                             : "a weight";
}

static gboolean meets_circle(const TpnScene *scene, const Shape *shape, TpnBox box)
{
    const TpnGlyph *glyph = shape->is_body ? tpn_scene_glyph(scene, shape->glyph) : NULL;
    return glyph == NULL || glyph->kind == TPN_GLYPH_TRANSITION ||
           tpn_distance_to_box(tpn_box_centre(shape->box), box) < glyph->half_width;
}

static gboolean is_faded_out(const TpnScene *scene, const TpnWire *wire, TpnNetView view)
{
    return view == TPN_VIEW_WHOLE && scene->sharing > TPN_SHARING_TRUNKS &&
           tpn_wire_is_shared(scene, wire);
}

static GArray *list_shapes(const TpnScene *scene, TpnNetView view)
{
    GArray *shapes = g_array_new(FALSE, FALSE, sizeof(Shape));
    for (guint g = 0; g < scene->glyphs->len; g++) {
        if (tpn_glyph_opacity(tpn_scene_glyph(scene, g), view) == 0)
            continue;
        const Shape both[] = {{tpn_scene_body_box(scene, g, view), g, TRUE},
                              {tpn_scene_label_box(scene, g, view), g}};
        g_array_append_vals(shapes, both, 2);
    }
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    for (guint w = 0; w < scene->wires->len; w++) {
        const TpnWire *wire = tpn_scene_wire(scene, w);
        g_autofree char *text = tpn_wire_weight_text(wire);
        if (text == NULL || is_faded_out(scene, wire, view))
            continue;
        tpn_trace_wire(scene, wire, view, points);
        Shape weight = {tpn_wire_weight_box(wire, text, points, wire->courses[view].weight_spot),
                        TPN_NONE};
        g_array_append_val(shapes, weight);
    }
    return shapes;
}

static void check_shapes(const TpnScene *scene, TpnNetView view, const GArray *shapes,
                         GString *faults)
{
    const Shape *all = (const Shape *)shapes->data;
    for (const Shape *shape = all; shape < all + shapes->len; shape++) {
        if (!tpn_box_contains(tpn_box_grow(scene->extent[view], 16), shape->box))
            g_string_append_printf(faults, "\n“%s” is off the picture",
                                   name_of(scene, shape->glyph));
        for (const Shape *other = all; other < shape; other++)
            if (tpn_boxes_meet(shape->box, other->box) && meets_circle(scene, shape, other->box) &&
                meets_circle(scene, other, shape->box) &&
                (shape->glyph != other->glyph || shape->glyph == TPN_NONE))
                g_string_append_printf(faults, "\n“%s” overlaps “%s”", name_of(scene, shape->glyph),
                                       name_of(scene, other->glyph));
    }
}

static gboolean crosses(const TpnScene *scene, const Shape *shape, TpnPoint from, TpnPoint to)
{
    const TpnGlyph *glyph = shape->is_body ? tpn_scene_glyph(scene, shape->glyph) : NULL;
    return tpn_line_meets_box(from, to, shape->box) &&
           (glyph == NULL || glyph->kind == TPN_GLYPH_TRANSITION ||
            tpn_distance_to_line(tpn_box_centre(shape->box), from, to) < glyph->half_width);
}

static void check_wires(const TpnScene *scene, TpnNetView view, const GArray *shapes,
                        GString *faults)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    const Shape *all = (const Shape *)shapes->data;
    for (guint w = 0; w < scene->wires->len; w++) {
        const TpnWire *wire = tpn_scene_wire(scene, w);
        if (is_faded_out(scene, wire, view))
            continue;
        tpn_trace_wire(scene, wire, view, points);
        const TpnPoint *course = (const TpnPoint *)points->data;
        for (guint i = 1; i < points->len; i++)
            for (const Shape *shape = all; shape < all + shapes->len; shape++)
                if (shape->glyph != TPN_NONE && crosses(scene, shape, course[i - 1], course[i]))
                    g_string_append_printf(
                        faults, "\nthe wire of “%s” and “%s” crosses %s“%s”",
                        name_of(scene, wire->place), name_of(scene, wire->transition),
                        shape->is_body ? "" : "the label ", name_of(scene, shape->glyph));
    }
}

/* A branch that passes close by a place seems to end there. */
static void check_clearance(const TpnScene *scene, GString *faults)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    for (guint w = 0; w < scene->wires->len; w++) {
        const TpnWire *wire = tpn_scene_wire(scene, w);
        tpn_trace_wire(scene, wire, TPN_VIEW_SUBNETS, points);
        const TpnPoint *course = (const TpnPoint *)points->data;
        if (wire->courses[TPN_VIEW_SUBNETS].kind != TPN_COURSE_BRANCH)
            continue;
        for (guint g = 0; g < scene->glyphs->len; g++) {
            const TpnGlyph *glyph = tpn_scene_glyph(scene, g);
            for (guint i = 1; i < points->len && glyph->kind == TPN_GLYPH_DUPLICATE; i++)
                if (g != wire->place &&
                    tpn_distance_to_line(glyph->at[TPN_VIEW_SUBNETS], course[i - 1], course[i]) <
                        glyph->half_width + 5)
                    g_string_append_printf(faults, "\nthe wire of “%s” grazes “%s”",
                                           name_of(scene, wire->place), name_of(scene, g));
        }
    }
}

static void check_lanes(const TpnScene *scene, TpnNetView view, GString *faults)
{
    for (guint g = 0; g < scene->glyphs->len; g++) {
        const TpnGlyph *glyph = tpn_scene_glyph(scene, g);
        if (tpn_glyph_opacity(glyph, view) == 0 || glyph->subnet == TPN_NONE)
            continue;
        TpnHit hit = tpn_scene_hit(scene, glyph->at[view], view, 4);
        if (hit.glyph != g || ((view == TPN_VIEW_SUBNETS || scene->net->entities->len > 0) &&
                               hit.lane != glyph->subnet))
            g_string_append_printf(faults, "\n“%s” is not found in its lane", name_of(scene, g));
    }
}

static void assert_legible(TpnNet *net, const char *what)
{
    g_auto(Drawing) drawing = draw(net);
    tpn_scene_fold(drawing.scene, TPN_NONE, FALSE);
    for (TpnNetView view = TPN_VIEW_WHOLE; view <= TPN_VIEW_SUBNETS; view++) {
        g_autoptr(GString) faults = g_string_new(NULL);
        g_autoptr(GArray) shapes = list_shapes(drawing.scene, view);
        check_shapes(drawing.scene, view, shapes, faults);
        check_wires(drawing.scene, view, shapes, faults);
        check_lanes(drawing.scene, view, faults);
        if (faults->len > 0) {
            g_test_message("%s, in view %d:%s", what, view, faults->str);
            g_test_fail();
        }
    }
}

static void test_files(gconstpointer folder)
{
    g_autofree char *path = test_project_path(folder);
    g_autoptr(GDir) listing = g_dir_open(path, 0, NULL);
    int count = 0;
    for (const char *name; (name = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *file = g_build_filename(path, name, NULL);
        if (g_str_has_suffix(name, ".tpn.json") || g_str_equal(name, "flow80-01.csv") ||
            g_str_equal(name, "flow-shop-80.csv")) {
            assert_legible(test_load(file), name);
            count++;
        }
    }
    g_assert_cmpint(count, >, 0);
}

static Drawing draw_example(const char *name)
{
    g_autofree char *relative = g_strdup_printf("data/examples/%s.tpn.json", name);
    g_autofree char *path = test_project_path(relative);
    return draw(test_load(path));
}

static void test_robot_passes_clear_of_machines(void)
{
    g_auto(Drawing) drawing = draw_example("robot-cell");
    g_autoptr(GString) faults = g_string_new(NULL);
    check_clearance(drawing.scene, faults);
    g_assert_cmpstr(faults->str, ==, "");
}

/* Their arcs all lead downwards, and so pass no other. */
static void test_stations_stand_in_a_row(void)
{
    g_auto(Drawing) drawing = draw_example("warehouse");
    const GArray *resources = drawing.decomposition->resources;
    g_assert_cmpuint(resources->len, ==, 15);
    for (guint r = 1; r < resources->len; r++)
        g_assert_cmpfloat(
            tpn_net_node(drawing.net, g_array_index(resources, guint, r))->position.y, ==,
            tpn_net_node(drawing.net, g_array_index(resources, guint, 0))->position.y);
}

static gboolean run_together(const TpnPoint *a, const TpnPoint *b)
{
    for (int i = 0; i < TPN_JUNCTION; i++)
        for (int j = i % 2; j < TPN_JUNCTION; j += 2)
            if (tpn_boxes_meet(tpn_box_grow(tpn_box_between(a[i], a[i + 1]), 4),
                               tpn_box_between(b[j], b[j + 1])))
                return TRUE;
    return FALSE;
}

/* No stretch of one station's line may lie on another's. */
static void check_bundles(const TpnScene *scene, GString *faults)
{
    g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    g_autoptr(GArray) other = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    for (guint w = 0; w < scene->wires->len; w++) {
        const TpnWire *wire = tpn_scene_wire(scene, w);
        tpn_trace_wire(scene, wire, TPN_VIEW_WHOLE, own);
        for (guint v = 0; v < w && tpn_wire_is_shared(scene, wire); v++) {
            const TpnWire *earlier = tpn_scene_wire(scene, v);
            if (!tpn_wire_is_shared(scene, earlier) ||
                tpn_wire_place_in(scene, wire, TPN_VIEW_WHOLE) ==
                    tpn_wire_place_in(scene, earlier, TPN_VIEW_WHOLE))
                continue;
            tpn_trace_wire(scene, earlier, TPN_VIEW_WHOLE, other);
            if (run_together((TpnPoint *)own->data, (TpnPoint *)other->data))
                g_string_append_printf(faults, "\n“%s” runs along “%s”",
                                       name_of(scene, wire->place), name_of(scene, earlier->place));
        }
    }
}

static void test_stations_have_lines_of_their_own(void)
{
    Drawing drawings[] = {draw_example("warehouse"), draw(new_vehicle_grid(4, 3, 0)),
                          draw(new_vehicle_grid(3, 2, 2))};
    for (gsize d = 0; d < G_N_ELEMENTS(drawings); d++) {
        g_auto(Drawing) drawing = drawings[d];
        g_autoptr(GString) faults = g_string_new(NULL);
        g_assert_cmpint(drawing.scene->sharing, ==, TPN_SHARING_BUNDLE);
        check_bundles(drawing.scene, faults);
        g_assert_cmpstr(faults->str, ==, "");
    }
}

static void test_shops(void)
{
    for (guint seed = 1; seed <= 4; seed++) {
        assert_legible(new_job_shop(seed, 3, 4, 1, TRUE), "a small job shop");
        assert_legible(new_job_shop(seed, 10, 10, 1, TRUE), "a job shop");
        assert_legible(new_job_shop(seed, 2, 4, 3, TRUE), "a small flexible shop");
        assert_legible(new_job_shop(seed, 10, 6, 3, TRUE), "a flexible shop");
        assert_legible(new_job_shop(seed, 3, 3, 1, FALSE), "a small shop without buffers");
        assert_legible(new_job_shop(seed, 6, 6, 1, FALSE), "a shop without buffers");
    }
}

static void test_projects(void)
{
    assert_legible(new_project(1, 8), "a small project");
    assert_legible(new_project(2, 30), "a project");
}

static void test_vehicles(void)
{
    assert_legible(new_vehicle_grid(2, 2, 0), "a tiny floor");
    assert_legible(new_vehicle_grid(4, 3, 0), "a floor with a bundle");
    assert_legible(new_vehicle_grid(5, 3, 0), "a floor");
    assert_legible(new_vehicle_grid(3, 2, 2), "trips with stops");
}

static void test_random_nets(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 200; trial++) {
        g_autofree char *what = g_strdup_printf("random net %d", trial);
        assert_legible(test_random_net(random, trial % 5, 9), what);
    }
    assert_legible(tpn_net_new(), "the empty net");
}

static void test_cycles_without_entities(void)
{
    g_autoptr(GString) table = g_string_new("place f0 tokens=1");
    for (int i = 0; i < 5; i++)
        g_string_append_printf(table,
                               "; place think%d tokens=1; fire take%d 1 - think%d f%d f%d > eat%d;"
                               "fire put%d 1 - eat%d > think%d f%d f%d",
                               i, i, i, i, (i + 1) % 5, i, i, i, i, i, (i + 1) % 5);
    assert_legible(test_net(table->str), "philosophers");
    assert_legible(
        test_net("place a tokens=1; fire s 1 - a > b; fire t 1 - b > c; fire u 1 - c > d;"
                 "fire again 1 - d > a; fire skip 1 - a > d; fire back 1 - c > b"),
        "a ring");
}

static void test_long_names(void)
{
    TpnNet *net = new_job_shop(1, 3, 3, 2, TRUE);
    const char *const names[] = {"Heat treatment of the gear blanks in the vacuum furnace", "<b>&",
                                 "旋盤で荒削りをしてから仕上げ削りをする", "Säge",
                                 "Donaudampfschifffahrtsgesellschaftskapitän"};
    for (guint node = 0; node < net->places->len + net->transitions->len; node += 2)
        tpn_net_node(net, node)->name = g_strdup(names[node % G_N_ELEMENTS(names)]);
    assert_legible(net, "long names");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_data_func("/legibility/examples", "data/examples", test_files);
    g_test_add_data_func("/legibility/small-nets", "tests/data/small", test_files);
    g_test_add_data_func("/legibility/format-2", "tests/data/small-2", test_files);
    g_test_add_data_func("/legibility/eighty-jobs", "tests/bench/paper", test_files);
    g_test_add_func("/legibility/robot-passes-clear-of-machines",
                    test_robot_passes_clear_of_machines);
    g_test_add_func("/legibility/stations-stand-in-a-row", test_stations_stand_in_a_row);
    g_test_add_func("/legibility/stations-have-lines-of-their-own",
                    test_stations_have_lines_of_their_own);
    g_test_add_func("/legibility/shops", test_shops);
    g_test_add_func("/legibility/projects", test_projects);
    g_test_add_func("/legibility/vehicles", test_vehicles);
    g_test_add_func("/legibility/random-nets", test_random_nets);
    g_test_add_func("/legibility/cycles-without-entities", test_cycles_without_entities);
    g_test_add_func("/legibility/long-names", test_long_names);
    return g_test_run();
}
