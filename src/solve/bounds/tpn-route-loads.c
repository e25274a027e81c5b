#include "tpn-route-loads.h"

#define MAX_GROUPS 48
#define GROUP_BITS 64
/* Of pools times places and transitions. Pools past it are left out. */
#define MAX_TABLE 1000000

/* What must still be done on a pool. */
typedef struct {
    gint64 energy; /* weight times time */
    gint64 tail;   /* the least time from the end of any of it to the end of the plan */
} Load;

/* One resource, or a group. */
typedef struct {
    gint64 capacity;
    const TpnHours *hours;
    guint *users; /* those on routes that take time */
    guint n_users;
    gint64 *weights; /* by transition */
    Load *loads;     /* by place: of one token there */
    Load running;
} Pool;

struct TpnRouteLoads {
    TpnArena *arena;
    const TpnRelaxation *relaxation;
    const TpnModel *model;
    const TpnRoutes *routes;
    Pool *pools;
    guint n_pools;
    guint *filled;   /* the places with tokens that must go on */
    gint64 makespan; /* by the running firings */
};

static const Load no_load = {0, TPN_NEVER};

static void add_load(Load *sum, gint64 count, gint64 energy, gint64 tail)
{
    if (energy > 0)
        *sum =
            (Load){MIN(TPN_NEVER, tpn_capped_add(sum->energy, tpn_capped_multiply(count, energy))),
                   MIN(sum->tail, tail)};
}

static void find_loads(const TpnRouteLoads *self, Pool *pool)
{
    const TpnRoutes *routes = self->routes;
    for (guint i = routes->n_places; i-- > 0;) {
        guint p = routes->places[i];
        Load least = {routes->rest[p] == 0 ? 0 : TPN_NEVER, TPN_NEVER};
        TPN_EACH_LISTED (t, routes->exits, p) {
            Load load = pool->loads[routes->to[*t]];
            gint64 duration = self->model->steps[*t].duration;
            add_load(&load, pool->weights[*t], pool->weights[*t] > 0 ? duration : 0,
                     routes->rest[routes->to[*t]]);
            least = (Load){MIN(least.energy, load.energy), MIN(least.tail, load.tail)};
            if (pool->weights[*t] > 0 && duration > 0)
                pool->users[pool->n_users++] = *t;
        }
        pool->loads[p] = least;
    }
}

/* The hours within which all work on the resource is done. A step that only holds it need not keep
 * to them. */
static const TpnHours *find_hours(const TpnModel *model, const TpnResourceInvariant *resource)
{
    const TpnHours *hours = tpn_place_hours(model->rule, *resource->states.begin);
    for (const guint *p = resource->states.begin; p < resource->states.end; p++)
        if (tpn_place_hours(model->rule, *p) != hours)
            return NULL;
    return resource->held.begin == resource->held.end ? hours : NULL;
}

static void add_pool(TpnRouteLoads *self, const guint *resources, guint count)
{
    const TpnModel *model = self->model;
    if ((gint64)self->n_pools * (model->n_places + model->n_steps) > MAX_TABLE)
        return;
    Pool *pool = &self->pools[self->n_pools++];
    *pool = (Pool){.users = tpn_arena_array(self->arena, guint, model->n_steps),
                   .weights = tpn_arena_array(self->arena, gint64, model->n_steps),
                   .loads = tpn_arena_array(self->arena, Load, model->n_places),
                   .running = no_load};
    for (const guint *r = resources; r < resources + count; r++) {
        const TpnResourceInvariant *resource = tpn_resources_get(model->resources, *r);
        pool->capacity = MIN(TPN_NEVER, tpn_capped_add(pool->capacity, resource->total));
        pool->hours = count == 1 ? find_hours(model, resource) : NULL;
        for (const guint *t = resource->users.begin; t < resource->users.end; t++) {
            TpnShares shares = tpn_resources_occupied_by(model->resources, *t);
            for (const TpnShare *share = shares.begin; share < shares.end; share++)
                if (share->resource == *r)
                    pool->weights[*t] = tpn_capped_add(pool->weights[*t], share->weight);
        }
    }
    find_loads(self, pool);
}

/* As bits, the resources that some ways out of the place take, but not all. */
static guint64 find_choice(const TpnRouteLoads *self, guint place, guint64 sound)
{
    guint64 some = 0;
    guint64 all = G_MAXUINT64;
    TPN_EACH_LISTED (t, self->routes->exits, place) {
        guint64 own = 0;
        TpnShares shares = tpn_resources_occupied_by(self->model->resources, *t);
        for (const TpnShare *share = shares.begin; share < shares.end; share++)
            own |= share->resource < GROUP_BITS ? G_GUINT64_CONSTANT(1) << share->resource : 0;
        some |= own;
        all &= own;
    }
    return some & ~all & sound;
}

static void add_group(TpnRouteLoads *self, guint64 group, guint64 *known, guint *n_known)
{
    for (guint g = 0; g < *n_known; g++)
        if (known[g] == group)
            return;
    guint members[GROUP_BITS];
    guint count = 0;
    for (guint r = 0; r < GROUP_BITS; r++)
        if (group >> r & 1)
            members[count++] = r;
    if (count < 2 || *n_known == MAX_GROUPS)
        return;
    known[(*n_known)++] = group;
    add_pool(self, members, count);
}

TpnRouteLoads *tpn_route_loads_new(const TpnRelaxation *relaxation, const TpnRoutes *routes)
{
    const TpnModel *model = relaxation->model;
    guint n_resources = tpn_resources_count(model->resources);
    TpnRouteLoads *self = tpn_arena_new_owner(TpnRouteLoads);
    *self = (TpnRouteLoads){self->arena, relaxation, model, routes};
    self->pools = tpn_arena_array(self->arena, Pool, n_resources + MAX_GROUPS);
    self->filled = tpn_arena_array(self->arena, guint, routes->n_places);
    guint64 sound = 0;
    for (guint r = 0; r < n_resources && routes->n_places > 0; r++) {
        if (!tpn_resource_keeps_total(model, r))
            continue;
        add_pool(self, &r, 1);
        sound |= r < GROUP_BITS ? G_GUINT64_CONSTANT(1) << r : 0;
    }
    guint64 known[MAX_GROUPS];
    guint n_known = 0;
    guint64 all = 0;
    for (guint i = 0; i < routes->n_places; i++)
        all |= find_choice(self, routes->places[i], sound);
    add_group(self, all, known, &n_known);
    for (guint i = 0; i < routes->n_places; i++)
        add_group(self, find_choice(self, routes->places[i], sound), known, &n_known);
    return self;
}

void tpn_route_loads_free(TpnRouteLoads *loads)
{
    tpn_arena_free(loads->arena);
}

void tpn_route_loads_add_running(TpnRouteLoads *self, guint transition, gint64 end)
{
    guint to = self->routes->to[transition];
    gint64 tail = to != TPN_NONE ? self->routes->rest[to] : 0;
    self->makespan = MAX(self->makespan, end + tail);
    for (Pool *pool = self->pools; pool < self->pools + self->n_pools; pool++)
        if (pool->weights[transition] > 0 && pool->hours == NULL)
            add_load(&pool->running, pool->weights[transition], end - self->relaxation->now, tail);
}

static gint64 end_of_load(const Pool *pool, gint64 head, Load load)
{
    if (load.energy == 0)
        return 0;
    if (head >= TPN_NEVER)
        return TPN_NEVER;
    gint64 time = pool->capacity == 1 ? load.energy : (load.energy - 1) / pool->capacity + 1;
    time = MIN(time, TPN_MAX_START + 1);
    gint64 end = pool->hours == NULL ? head + time : tpn_hours_work_until(pool->hours, head, time);
    return MIN(TPN_NEVER, end + load.tail);
}

/* What has not begun must fit after its soonest start, and with what is running, after now. */
static gint64 bound_pool(const TpnRouteLoads *self, const Pool *pool, guint n_filled)
{
    const TpnRelaxation *relaxation = self->relaxation;
    Load load = no_load;
    for (const guint *p = self->filled; p < self->filled + n_filled; p++)
        add_load(&load, relaxation->tokens[*p], pool->loads[*p].energy, pool->loads[*p].tail);
    gint64 head = TPN_NEVER;
    for (guint u = 0; u < pool->n_users && load.energy > 0; u++)
        head = MIN(head, relaxation->outlooks[pool->users[u]].head);
    gint64 end = end_of_load(pool, head, load);
    add_load(&load, 1, pool->running.energy, pool->running.tail);
    return MAX(end, end_of_load(pool, relaxation->now, load));
}

TpnLoadBound tpn_route_loads_bound(TpnRouteLoads *self)
{
    const TpnRelaxation *relaxation = self->relaxation;
    const TpnRoutes *routes = self->routes;
    TpnLoadBound bound = {MIN(self->makespan, TPN_NEVER), 0, routes->n_places};
    self->makespan = 0;
    guint n_filled = 0;
    for (const guint *p = routes->places; p < routes->places + routes->n_places; p++) {
        if (relaxation->tokens[*p] == 0 || tpn_net_place(self->model->net, *p)->target > 0)
            continue;
        self->filled[n_filled++] = *p;
        gint64 soonest = TPN_NEVER;
        TPN_EACH_LISTED (t, routes->exits, *p)
            soonest = MIN(soonest, relaxation->outlooks[*t].head + self->model->steps[*t].duration +
                                       routes->rest[routes->to[*t]]);
        bound.makespan = MAX(bound.makespan, soonest);
    }
    for (Pool *pool = self->pools; pool < self->pools + self->n_pools; pool++) {
        gint64 end = bound_pool(self, pool, n_filled);
        pool->running = no_load;
        bound.makespan = MAX(bound.makespan, end);
        bound.sum += MIN(MAX(end, relaxation->now), TPN_MAX_START / self->n_pools);
        bound.work += 10 + 3 * n_filled + pool->n_users;
    }
    return bound;
}
