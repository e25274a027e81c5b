#include "random-floors.h"

#include "test-support.h"

typedef struct {
    GRand *random;
    GString *sketch;
    FloorShape shape;
} Floor;

static void add_lane(Floor *self, int first, int second, gboolean has_door)
{
    int duration = g_rand_int_range(self->random, 1, 4);
    for (int i = 0; i < 2 * self->shape.n_vehicles; i++)
        g_string_append_printf(
            self->sketch,
            "fire V%1$d:%2$d>%3$d %4$d V%1$d V%1$d@%2$d free%3$d%5$s > V%1$d@%3$d free%2$d%5$s;",
            i / 2, i % 2 == 0 ? first : second, i % 2 == 0 ? second : first, duration,
            has_door ? " Door" : "");
}

static void add_order(Floor *self, int order, int n_stations)
{
    int from = g_rand_int_range(self->random, 0, n_stations);
    int to = (from + g_rand_int_range(self->random, 1, n_stations)) % n_stations;
    int loading = g_rand_int_range(self->random, 1, 4);
    g_string_append_printf(self->sketch, "place waits%1$d tokens=1; place done%1$d target=1;",
                           order);
    for (int v = 0; v < self->shape.n_vehicles; v++)
        g_string_append_printf(
            self->sketch,
            "fire V%1$d:load%2$d %5$d V%1$d V%1$d@%3$d empty%1$d waits%2$d > V%1$d@%3$d "
            "V%1$dhas%2$d;"
            "fire V%1$d:drop%2$d 1 V%1$d V%1$d@%4$d V%1$dhas%2$d > V%1$d@%4$d empty%1$d done%2$d;",
            v, order, from, to, loading);
}

TpnNet *random_floor(GRand *random, FloorShape shape)
{
    g_autoptr(GString) sketch =
        g_string_new(shape.patterns & FLOOR_DOOR ? "place Door tokens=1;" : "");
    Floor self = {random, sketch, shape};
    int width = shape.n_columns;
    int n_grid = shape.n_rows * width;
    int n_stations = n_grid + (shape.patterns & FLOOR_BAYS ? width : 0);
    for (int s = 0; s < n_stations; s++)
        g_string_append_printf(sketch, "place free%d tokens=%d;", s,
                               (s >= shape.n_vehicles) + (s == 0 && shape.patterns & FLOOR_DEPOT));
    for (int v = 0; v < shape.n_vehicles; v++)
        g_string_append_printf(
            sketch, "entity V%1$d; place empty%1$d tokens=1; place V%1$d@%1$d tokens=1%2$s;", v,
            shape.patterns & FLOOR_HOMES ? " target=1" : "");
    for (int s = 0; s < n_grid; s++) {
        if (s % width > 0)
            add_lane(&self, s - 1, s, s < width && shape.patterns & FLOOR_DOOR);
        if (s >= width && (s % width == 0 || !(shape.patterns & FLOOR_SPARSE)))
            add_lane(&self, s - width, s, FALSE);
        if (n_grid + s < n_stations)
            add_lane(&self, s, n_grid + s, FALSE);
    }
    for (int order = 0; order < shape.n_orders; order++)
        add_order(&self, order, n_stations);
    return test_net(g_string_truncate(sketch, sketch->len - 1)->str);
}
