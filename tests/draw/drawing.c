#include "drawing.h"

#include "tpn-blocking-shop.h"
#include "tpn-floor-file.h"
#include "tpn-layout.h"

void redraw(Drawing *self)
{
    g_autoptr(TpnScene) previous = self->scene;
    g_clear_pointer(&self->decomposition, tpn_decomposition_free);
    g_clear_pointer(&self->incidence, tpn_incidence_free);
    self->incidence = tpn_incidence_new(self->net);
    self->decomposition = tpn_decomposition_new(self->net, self->incidence);
    tpn_lay_out(self->net, self->incidence, self->decomposition);
    self->scene = tpn_scene_new_after(previous, self->net, self->incidence, self->decomposition);
}

Drawing draw(TpnNet *net)
{
    Drawing self = {net};
    redraw(&self);
    return self;
}

void clear_drawing(Drawing *self)
{
    tpn_scene_free(self->scene);
    tpn_decomposition_free(self->decomposition);
    tpn_incidence_free(self->incidence);
    tpn_net_free(self->net);
}

TpnNet *new_job_shop(guint seed, int jobs, int machines, int choices, gboolean has_buffers)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    TpnNet *net = tpn_net_new();
    g_autofree guint *order = g_new0(guint, machines);
    for (int m = 0; m < machines; m++) {
        g_autofree char *name = g_strdup_printf("M%d", m + 1);
        tpn_shop_add_machine(net, name);
    }
    for (int j = 0; j < jobs; j++) {
        for (int m = 0; m < machines; m++) {
            int other = g_rand_int_range(random, 0, m + 1);
            order[m] = order[other];
            order[other] = m;
        }
        g_autoptr(GArray) route = g_array_new(FALSE, FALSE, sizeof(TpnOperation));
        for (int step = 0; step < machines; step++) {
            for (int c = 0, count = g_rand_int_range(random, 1, choices + 1); c < count; c++) {
                TpnOperation operation = {(order[step] + c) % machines,
                                          g_rand_int_range(random, 1, 100), c > 0};
                g_array_append_val(route, operation);
            }
        }
        g_autofree char *name = g_strdup_printf("J%d", j + 1);
        guint job = tpn_net_add_entity(net, name);
        if (has_buffers)
            tpn_shop_add_route(net, job, (TpnOperation *)route->data, route->len, 1);
        else
            tpn_shop_add_blocking_route(net, job, (TpnOperation *)route->data, route->len, 1, NULL);
    }
    return net;
}

TpnNet *new_vehicle_grid(int side, int vehicles, int stops)
{
    g_autoptr(TpnFloor) floor = tpn_floor_new();
    for (int s = 0; s < side * side; s++) {
        int x = s % side;
        int y = s / side;
        g_autofree char *name = g_strdup_printf("%d,%d", x, y);
        tpn_floor_add_station(floor, name, (TpnPoint){x, y});
        const TpnFloorLane lanes[] = {{s - 1, s, 1, TRUE}, {s - side, s, 1, TRUE}};
        g_array_append_vals(floor->lanes, lanes, x > 0);
        g_array_append_vals(floor->lanes, lanes + 1, y > 0);
    }
    for (int v = 0; v < vehicles; v++) {
        g_autofree char *name = g_strdup_printf("AGV%d", v + 1);
        guint vehicle = tpn_floor_add_vehicle(floor, name, v, side * side - 1 - v);
        for (int stop = 0; stop < stops; stop++)
            g_array_append_vals(tpn_floor_vehicle(floor, vehicle)->stops,
                                &(TpnStop){side + stop, stop}, 1);
    }
    return tpn_floor_build_net(floor, NULL, NULL, NULL);
}

TpnNet *new_project(guint seed, int activities)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) sketch = g_string_new("place R0 tokens=9; place R1 tokens=12");
    g_autofree int *before = g_new0(int, activities);
    for (int a = 1; a < activities; a++)
        before[a] = g_rand_int_range(random, MAX(0, a - 4), a);
    for (int a = 0; a < activities; a++) {
        int crew = g_rand_int_range(random, 1, 9);
        g_string_append_printf(sketch,
                               "; place A%d.todo tokens=1; fire A%d.do 3 A%d A%d.todo R%d*%d", a, a,
                               a, a, a % 2, crew);
        if (a > 0)
            g_string_append_printf(sketch, " to%d", a);
        g_string_append_printf(sketch, " > A%d.done R%d*%d", a, a % 2, crew);
        for (int next = a + 1; next < activities; next++)
            if (before[next] == a)
                g_string_append_printf(sketch, " to%d", next);
    }
    return test_net(sketch->str);
}
