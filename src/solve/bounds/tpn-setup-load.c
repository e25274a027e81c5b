#include "tpn-setup-load.h"

#include "tpn-assignment.h"
#include "tpn-changeovers.h"

#define MAX_STOPS 200

/* One pass of a token through a place whose exits all use the machine. Passes that need one state
 * and leave it as it is are a family, and the tour stops only at the first of them. */
typedef struct {
    guint place;
    guint family; /* the state, or TPN_NONE */
    gint64 shortest;
    gint64 head;
    gint64 tail;
} Stop;

typedef struct {
    const TpnRelaxation *relaxation;
    const TpnRoutes *routes;
    const TpnChangeovers *changeovers;
    const guint *user_numbers; /* by transition, or TPN_NONE */
    Stop stops[MAX_STOPS];
    guint n_stops;
    gint64 load;
    gboolean has_repeats; /* some passes have no stop of their own */
} Tour;

static gboolean must_use(const TpnRoutes *routes, const guint *user_numbers, guint place)
{
    TPN_EACH_LISTED (t, routes->exits, place)
        if (user_numbers[*t] == TPN_NONE)
            return FALSE;
    return routes->passes[place] > 0 && tpn_lists_length(routes->exits, place) > 0;
}

static TpnStateChange change_of(const Tour *self, guint t)
{
    return self->changeovers->changes[self->user_numbers[t]];
}

static Stop read_stop(const Tour *self, guint place)
{
    const TpnRoutes *routes = self->routes;
    guint first = routes->exits.items[routes->exits.starts[place]];
    Stop stop = {place, change_of(self, first).takes, TPN_NEVER, TPN_NEVER, TPN_NEVER};
    TPN_EACH_LISTED (t, routes->exits, place) {
        if (change_of(self, *t).takes != stop.family || change_of(self, *t).gives != stop.family)
            stop.family = TPN_NONE;
        stop.shortest = MIN(stop.shortest, self->relaxation->model->steps[*t].duration);
        stop.head = MIN(stop.head, self->relaxation->outlooks[*t].head);
        stop.tail = MIN(stop.tail, routes->rest[routes->to[*t]]);
    }
    return stop;
}

/* FALSE if there are too many. */
static gboolean add_stops(Tour *self, guint place)
{
    Stop stop = read_stop(self, place);
    gint64 count = self->routes->passes[place];
    self->load = tpn_capped_add(self->load, tpn_capped_multiply(count, stop.shortest));
    if (stop.family != TPN_NONE) {
        self->has_repeats |= count > 1;
        count = 1;
        for (Stop *other = self->stops; other < self->stops + self->n_stops; other++) {
            if (other->family != stop.family)
                continue;
            other->head = MIN(other->head, stop.head);
            other->tail = MIN(other->tail, stop.tail);
            self->has_repeats = TRUE;
            return TRUE;
        }
    }
    if (count > MAX_STOPS - self->n_stops)
        return FALSE;
    while (count-- > 0)
        self->stops[self->n_stops++] = stop;
    return TRUE;
}

/* By state: the least time from there until the stop ends, less its shortest duration. */
static void find_approaches(const Tour *self, const Stop *stop, gint64 *times)
{
    for (guint state = 0; state < self->changeovers->n_states; state++) {
        times[state] = TPN_NEVER;
        TPN_EACH_LISTED (t, self->routes->exits, stop->place)
            times[state] =
                MIN(times[state],
                    tpn_changeover_time(self->changeovers, state, change_of(self, *t).takes) +
                        self->relaxation->model->steps[*t].duration - stop->shortest);
    }
}

/* The last row and column stand for the start and the end of the plan. */
static gint64 bound_tour(const Tour *self, gint64 *work)
{
    guint n = self->n_stops + 1;
    g_autofree gint64 *costs = g_new0(gint64, n * n);
    g_autofree gint64 *approaches = g_new0(gint64, self->changeovers->n_states);
    gint64 least_tail = TPN_NEVER;
    for (guint to = 0; to < n - 1; to++)
        least_tail = MIN(least_tail, self->stops[to].tail);
    for (guint to = 0; to < n - 1; to++) {
        find_approaches(self, &self->stops[to], approaches);
        for (guint from = 0; from < n - 1; from++) {
            gint64 *cost = &costs[from * n + to];
            *cost = TPN_NEVER;
            TPN_EACH_LISTED (t, self->routes->exits, self->stops[from].place)
                *cost = MIN(*cost, from != to ? approaches[change_of(self, *t).gives] : TPN_NEVER);
        }
        costs[(n - 1) * n + to] = self->stops[to].head;
        costs[to * n + n - 1] = self->has_repeats ? least_tail : self->stops[to].tail;
    }
    costs[n * n - 1] = TPN_NEVER;
    for (guint i = 0; i < n * n; i++)
        costs[i] = MIN(costs[i], TPN_MAX_ASSIGNMENT_COST);
    *work += 10 * (gint64)n * (n + self->changeovers->n_states);
    return tpn_least_assignment(costs, n, work);
}

gint64 tpn_setup_load_makespan(const TpnRelaxation *relaxation, const TpnRoutes *routes,
                               guint resource, gint64 *work)
{
    const TpnModel *model = relaxation->model;
    const TpnResourceInvariant *machine = tpn_resources_get(model->resources, resource);
    if (machine->total != machine->unit || machine->held.begin != machine->held.end ||
        machine->states.end - machine->states.begin < 2 ||
        !tpn_resource_keeps_total(model, resource))
        return 0;
    g_autofree guint *user_numbers = g_new(guint, model->n_steps + 1);
    memset(user_numbers, 0xff, (model->n_steps + 1) * sizeof(guint));
    for (const guint *t = machine->users.begin; t < machine->users.end; t++)
        user_numbers[*t] = t - machine->users.begin;
    /* A step that could be done elsewhere is not in the load, but may serve as a changeover. */
    g_autofree guint8 *is_optional = g_new0(guint8, model->n_steps + 1);
    for (const guint *t = machine->users.begin; t < machine->users.end; t++)
        is_optional[*t] =
            routes->from[*t] == TPN_NONE || !must_use(routes, user_numbers, routes->from[*t]);
    g_autoptr(TpnChangeovers) changeovers = tpn_changeovers_new(model, resource, is_optional);
    *work += model->n_steps + 5 * routes->n_places + (changeovers != NULL ? changeovers->work : 0);
    if (changeovers == NULL)
        return 0;
    Tour tour = {relaxation, routes, changeovers, user_numbers};
    for (const guint *p = routes->places; p < routes->places + routes->n_places; p++)
        if (must_use(routes, user_numbers, *p) && !add_stops(&tour, *p))
            return 0;
    return tour.n_stops > 0 ? MIN(TPN_NEVER, tpn_capped_add(tour.load, bound_tour(&tour, work)))
                            : 0;
}
