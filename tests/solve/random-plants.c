#include "random-plants.h"

#include "test-support.h"
#include "tpn-random.h"

typedef struct {
    GRand *random;
    GString *sketch;
    int n_machines;
} Plant;

static int draw(const Plant *self, int least, int most)
{
    return g_rand_int_range(self->random, least, most + 1);
}

static guint *shuffled(GRand *random, guint count)
{
    guint *order = g_new(guint, count + 1);
    for (guint i = 0; i < count; i++)
        order[i] = i;
    tpn_random_shuffle(&(TpnRandom){g_rand_int(random)}, order, count);
    return order;
}

static void add_operation(Plant *self, int job, const char *from, const char *to, int machine,
                          int longest)
{
    g_string_append_printf(self->sketch, "fire t%zu %d E%d %s M%d > %s M%d;", self->sketch->len,
                           draw(self, 1, longest), job, from, machine, to, machine);
}

static void add_job(Plant *self, PlantKind kind, int job)
{
    g_autofree guint *route = shuffled(self->random, self->n_machines);
    int parts = kind == PLANT_FLEXIBLE_SHOP && draw(self, 0, 3) == 0 ? 2 : 1;
    g_string_append_printf(self->sketch, "place p%d.0 tokens=%d; place p%d.%d target=%d;", job,
                           parts, job, self->n_machines, parts);
    for (int step = 0; step < self->n_machines; step++) {
        g_autofree char *from = g_strdup_printf("p%d.%d", job, step);
        g_autofree char *via = g_strdup_printf("via%d.%d", job, step);
        g_autofree char *to = g_strdup_printf("p%d.%d", job, step + 1);
        add_operation(self, job, from, to, kind == PLANT_FLOW_SHOP ? step : (int)route[step], 9);
        if (kind == PLANT_FLEXIBLE_SHOP && draw(self, 0, 1) == 0)
            add_operation(self, job, from, to, draw(self, 0, self->n_machines - 1), 9);
        if (kind == PLANT_ROUTED_SHOP && draw(self, 0, 2) == 0) {
            add_operation(self, job, from, via, draw(self, 0, self->n_machines - 1), 5);
            add_operation(self, job, via, to, draw(self, 0, self->n_machines - 1), 5);
        }
    }
}

static void add_blocking_job(Plant *self, int job)
{
    g_autofree guint *route = shuffled(self->random, self->n_machines);
    g_string_append_printf(self->sketch, "place p%d.0 tokens=1; place p%d.%d target=1;", job, job,
                           self->n_machines + 1);
    for (int step = 0; step <= self->n_machines; step++) {
        g_string_append_printf(self->sketch, "fire t%d.%d %d E%d p%d.%d", job, step,
                               draw(self, 1, 6), job, job, step);
        if (step < self->n_machines)
            g_string_append_printf(self->sketch, " M%u", route[step]);
        g_string_append_printf(self->sketch, " > p%d.%d", job, step + 1);
        if (step > 0)
            g_string_append_printf(self->sketch, " M%u", route[step - 1]);
        g_string_append_c(self->sketch, ';');
    }
}

/* Each activity leaves a token that a later one may wait for. */
static void add_activity(Plant *self, int activity)
{
    g_autoptr(GString) borrowed = g_string_new(NULL);
    for (int m = 0; m < self->n_machines; m++)
        if (draw(self, 0, 2) > 0)
            g_string_append_printf(borrowed, " M%d*%d", m, draw(self, 1, 4));
    g_string_append_printf(self->sketch,
                           "place todo%d tokens=1; place done%d target=1; fire t%d %d E%d todo%d",
                           activity, activity, activity, draw(self, 1, 9), activity, activity);
    if (activity > 1 && draw(self, 0, 1) == 0)
        g_string_append_printf(self->sketch, " after%d", activity - 2);
    g_string_append_printf(self->sketch, "%s > done%d after%d%s;", borrowed->str, activity,
                           activity, borrowed->str);
}

/* On a square floor, where the machines stand for the side's length. */
static void add_vehicles(Plant *self, int count)
{
    int side = self->n_machines;
    g_autofree guint *starts = shuffled(self->random, side * side);
    g_autofree guint *goals = shuffled(self->random, side * side);
    for (int cell = count; cell < side * side; cell++)
        g_string_append_printf(self->sketch, "place free%u tokens=1;", starts[cell]);
    for (int v = 0; v < count; v++) {
        g_string_append_printf(self->sketch, "place v%d.%u tokens=1; place v%d.%u target=1;", v,
                               starts[v], v, goals[v]);
        for (int a = 0; a < side * side; a++)
            for (int b = 0; b < side * side; b++)
                if (ABS(a / side - b / side) + ABS(a % side - b % side) == 1)
                    g_string_append_printf(self->sketch,
                                           "fire m%d.%d.%d %d E%d v%d.%d free%d > v%d.%d free%d;",
                                           v, a, b, 1 + (a + b) % 3 / 2, v, v, a, b, v, b, a);
    }
}

TpnNet *random_plant(GRand *random, PlantKind kind, int n_entities, int n_machines)
{
    g_autoptr(GString) sketch = g_string_new(NULL);
    Plant self = {random, sketch, n_machines};
    for (int e = 0; e < n_entities; e++)
        g_string_append_printf(sketch, "entity E%d release=%d due=%d weight=%d;", e,
                               draw(&self, 0, 2) == 0 ? draw(&self, 1, 5) : 0,
                               draw(&self, 2, 3 * (n_entities + n_machines)), draw(&self, 0, 3));
    for (int m = 0; m < n_machines && kind != PLANT_VEHICLES; m++) {
        gboolean is_double = kind != PLANT_JOB_SHOP && draw(&self, 0, 3) == 0;
        g_string_append_printf(sketch, "place M%d tokens=%d;", m,
                               kind == PLANT_PROJECT ? draw(&self, 4, 6) : 1 + is_double);
    }
    for (int e = 0; e < n_entities; e++) {
        if (kind == PLANT_BLOCKING_SHOP)
            add_blocking_job(&self, e);
        else if (kind == PLANT_PROJECT)
            add_activity(&self, e);
        else if (kind != PLANT_VEHICLES)
            add_job(&self, kind, e);
    }
    if (kind == PLANT_VEHICLES)
        add_vehicles(&self, n_entities);
    TpnNet *net = test_net(g_string_truncate(sketch, sketch->len - 1)->str);
    net->objective = draw(&self, 0, 2);
    return net;
}

static guint *invert(const guint *order, guint count)
{
    guint *inverse = g_new(guint, count + 1);
    for (guint i = 0; i < count; i++)
        inverse[order[i]] = i;
    return inverse;
}

TpnNet *disguise_net(GRand *random, const TpnNet *net, gint64 time_factor)
{
    TpnNet *copy = tpn_net_new();
    copy->objective = net->objective;
    g_autofree guint *entities = shuffled(random, net->entities->len);
    g_autofree guint *places = shuffled(random, net->places->len);
    g_autofree guint *transitions = shuffled(random, net->transitions->len);
    g_autofree guint *new_entities = invert(entities, net->entities->len);
    g_autofree guint *new_places = invert(places, net->places->len);
    g_autofree guint *new_transitions = invert(transitions, net->transitions->len);
    for (guint e = 0; e < net->entities->len; e++) {
        g_autofree char *id = g_strdup_printf("x%u", e);
        const TpnEntity *old = tpn_net_entity(net, entities[e]);
        tpn_net_add_entity(copy, id);
        TpnEntity *entity = tpn_net_entity(copy, e);
        entity->release = old->release * time_factor;
        entity->due = old->due != TPN_UNSET ? old->due * time_factor : TPN_UNSET;
        entity->weight = old->weight;
    }
    for (guint p = 0; p < net->places->len; p++) {
        g_autofree char *id = g_strdup_printf("y%u", p);
        tpn_net_add_place(copy, id);
        tpn_net_place(copy, p)->tokens = tpn_net_place(net, places[p])->tokens;
        tpn_net_place(copy, p)->target = tpn_net_place(net, places[p])->target;
    }
    for (guint t = 0; t < net->transitions->len; t++) {
        g_autofree char *id = g_strdup_printf("z%u", t);
        const TpnTransition *old = tpn_net_transition(net, transitions[t]);
        tpn_net_add_transition(copy, id, old->duration * time_factor, new_entities[old->entity]);
    }
    for (guint a = 0; a < net->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(net, a);
        tpn_net_add_arc(copy, new_places[arc->place], new_transitions[arc->transition],
                        arc->direction, arc->weight);
    }
    return copy;
}
