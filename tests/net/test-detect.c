#include "test-support.h"
#include "tpn-blocking-shop.h"
#include "tpn-detect.h"

static guint *new_permutation(GRand *random, guint count)
{
    guint *order = g_new0(guint, count + 1);
    for (guint i = 0; i < count; i++) {
        guint other = g_rand_int_range(random, 0, (int)i + 1);
        order[i] = order[other];
        order[other] = i;
    }
    return order;
}

/* Without entities, names or order. `transitions` gets each transition's new index. */
static TpnNet *disguise(const TpnNet *net, GRand *random, guint **transitions)
{
    TpnNet *copy = tpn_net_new();
    g_autofree guint *places = new_permutation(random, net->places->len);
    g_autofree guint *arcs = new_permutation(random, net->arcs->len);
    *transitions = new_permutation(random, net->transitions->len);
    for (guint node = 0; node < net->places->len + net->transitions->len; node++) {
        g_autofree char *id = g_strdup_printf("n%u", node);
        if (node < net->places->len)
            tpn_net_add_place(copy, id);
        else
            tpn_net_add_transition(copy, id, 1, TPN_NONE);
    }
    for (guint p = 0; p < net->places->len; p++) {
        tpn_net_place(copy, places[p])->tokens = tpn_net_place(net, p)->tokens;
        tpn_net_place(copy, places[p])->target = tpn_net_place(net, p)->target;
    }
    for (guint a = 0; a < net->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(net, arcs[a]);
        tpn_net_add_arc(copy, places[arc->place], (*transitions)[arc->transition], arc->direction,
                        arc->weight);
    }
    return copy;
}

static void assert_found_again(TpnNet *taken, const char *what)
{
    g_autoptr(TpnNet) net = taken;
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int trial = 0; trial < 3; trial++) {
        g_autofree guint *moved = NULL;
        g_autoptr(TpnNet) copy = disguise(net, random, &moved);
        guint count = tpn_detect_entities(copy);
        if (count != net->entities->len)
            g_error("%s: %u entities instead of %u", what, count, net->entities->len);
        g_autofree guint *found = g_new0(guint, count + 1);
        for (guint t = 0; t < net->transitions->len; t++)
            found[tpn_net_transition(net, t)->entity] = tpn_net_transition(copy, moved[t])->entity;
        for (guint t = 0; t < net->transitions->len; t++)
            if (found[tpn_net_transition(net, t)->entity] !=
                tpn_net_transition(copy, moved[t])->entity)
                g_error("%s: “%s” is astray", what, tpn_net_transition(net, t)->node.id);
    }
}

static void test_files(gconstpointer folder)
{
    g_autofree char *path = test_project_path(folder);
    g_autoptr(GDir) listing = g_dir_open(path, 0, NULL);
    int count = 0;
    for (const char *name; (name = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *file = g_build_filename(path, name, NULL);
        if (g_str_has_suffix(name, ".tpn.json") && !g_str_has_prefix(name, "no-entities")) {
            assert_found_again(test_load(file), name);
            count++;
        }
    }
    g_assert_cmpint(count, >=, 3);
}

static TpnNet *new_shop(GRand *random, gboolean is_blocking)
{
    TpnNet *net = tpn_net_new();
    int machines = g_rand_int_range(random, 2, 7);
    for (int m = 0; m < machines; m++)
        tpn_shop_add_machine(net, "M");
    for (int jobs = g_rand_int_range(random, 1, 6); jobs > 0; jobs--) {
        g_autofree char *id = g_strdup_printf("J%d", jobs);
        TpnOperation route[8];
        guint length = g_rand_int_range(random, 1, G_N_ELEMENTS(route));
        for (guint i = 0; i < length; i++)
            route[i] = (TpnOperation){.machine = g_rand_int_range(random, 0, machines),
                                      .duration = 2,
                                      .is_alternative = i > 0 && g_rand_int(random) % 3 == 0};
        guint job = tpn_net_add_entity(net, id);
        gint64 quantity = g_rand_int_range(random, 1, 4);
        if (is_blocking)
            g_assert_true(tpn_shop_add_blocking_route(net, job, route, length, quantity, NULL));
        else
            tpn_shop_add_route(net, job, route, length, quantity);
    }
    return net;
}

static void test_shops(gconstpointer is_blocking)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 300; trial++) {
        g_autofree char *what = g_strdup_printf("shop %d", trial);
        assert_found_again(new_shop(random, is_blocking != NULL), what);
    }
}

/* A tree of two-way lanes, with its dead ends and junctions, and some more lanes. */
static TpnNet *new_vehicles(GRand *random)
{
    int stations = g_rand_int_range(random, 4, 12);
    int vehicles = g_rand_int_range(random, 1, 4);
    g_autoptr(GString) sketch = g_string_new(NULL);
    for (int s = vehicles; s < stations; s++)
        g_string_append_printf(sketch, "place f%d tokens=1;", s);
    for (int v = 0; v < vehicles; v++)
        g_string_append_printf(sketch, "place v%d@%d tokens=1; place v%d@%d target=1;", v, v, v,
                               v + 1);
    int n_lanes = stations + g_rand_int_range(random, 0, 3);
    for (int lane = 1; lane < n_lanes; lane++) {
        int end = MIN(lane, stations - 1);
        int other = lane < 4 ? lane - 1 : g_rand_int_range(random, 0, end);
        for (int move = 0; move < 2 * vehicles; move++) {
            int v = move / 2;
            int from = move % 2 == 0 ? end : other;
            int to = end + other - from;
            g_string_append_printf(sketch, "fire t%d.%d 1 V%d v%d@%d f%d > v%d@%d f%d;", lane, move,
                                   v, v, from, to, v, to, from);
        }
    }
    g_string_truncate(sketch, sketch->len - 1);
    return test_net(sketch->str);
}

static void test_vehicles(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int trial = 0; trial < 300; trial++) {
        g_autofree char *what = g_strdup_printf("floor %d", trial);
        assert_found_again(new_vehicles(random), what);
    }
}

static void test_patterns(void)
{
    static const char *const sketches[] = {
        /* Parts without targets of their own, for two orders. */
        "place a tokens=4; place b tokens=2; place o1 tokens=1; place o2 tokens=1;"
        "fire s 1 A a > w; fire t 1 B b > f; fire u 1 C o1 w f > x; fire v 1 D o2 w f > y",
        /* Material that only one step uses does not cut its job. */
        "place a tokens=1; place glue tokens=1; fire s 1 A a > b; fire t 1 A b glue > c",
        /* All jobs end in one store. */
        "place a tokens=1; place b tokens=1; place z target=2; fire s 1 A a > z; fire t 1 B b > z",
        /* A fixture is held across two machines that are held in turn, and jobs go round. */
        "place F tokens=1; place M tokens=1; place N tokens=1; place a tokens=2; place b tokens=2;"
        "fire a1 1 A a F M > am; fire a2 1 A am N > an M; fire a3 1 A an > a N F;"
        "fire b1 1 B b F N > bn; fire b2 1 B bn M > bm N; fire b3 1 B bm > b M F",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(sketches); i++)
        assert_found_again(test_net(sketches[i]), sketches[i]);
}

static const char *entity_of(const TpnNet *net, guint transition)
{
    return tpn_net_entity(net, tpn_net_transition(net, transition)->entity)->id;
}

static void test_naming(void)
{
    g_autoptr(TpnNet) net = test_net(
        "entity Gear due=7; fire s 1 Mine a > b; fire t 1 - b > c; fire Gear.cut 1 - d > e;"
        "fire Axle.1 1 - f > g; fire Axle.2 1 - g > h; fire drill 1 - i > j");
    g_assert_cmpuint(tpn_detect_entities(net), ==, 3);
    const char *const expected[] = {"Mine", "Mine", "Gear", "Axle", "Axle", "Job 1"};
    for (guint t = 0; t < G_N_ELEMENTS(expected); t++)
        g_assert_cmpstr(entity_of(net, t), ==, expected[t]);
    g_assert_cmpuint(tpn_detect_entities(net), ==, 0);
    g_assert_cmpuint(net->entities->len, ==, 4);
}

/* Whatever a net means, its grouping must not depend on how it is written down. */
static void test_order_never_matters(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int trial = 0; trial < 500; trial++) {
        g_autoptr(TpnNet) net = test_random_net(random, trial % 5, 9);
        g_autofree guint *moved = NULL;
        TpnNet *copy = disguise(net, random, &moved);
        tpn_detect_entities(copy);
        assert_found_again(copy, "a random net");
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_data_func("/detect/small-nets", "tests/data/small", test_files);
    g_test_add_data_func("/detect/examples", "data/examples", test_files);
    g_test_add_data_func("/detect/shops", NULL, test_shops);
    g_test_add_data_func("/detect/shops-without-buffers", "", test_shops);
    g_test_add_func("/detect/vehicles", test_vehicles);
    g_test_add_func("/detect/patterns", test_patterns);
    g_test_add_func("/detect/naming", test_naming);
    g_test_add_func("/detect/order-never-matters", test_order_never_matters);
    return g_test_run();
}
