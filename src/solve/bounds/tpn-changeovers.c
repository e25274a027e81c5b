#include "tpn-changeovers.h"

#define MAX_STATES 200
#define SEVERAL (TPN_NONE - 1)

static guint number_of(const TpnResourceInvariant *resource, guint place)
{
    guint number = 0;
    while (resource->states.begin[number] != place)
        number++;
    return number;
}

static gboolean read_change(const TpnModel *model, guint resource, guint t, TpnStateChange *change)
{
    const TpnResourceInvariant *invariant = tpn_resources_get(model->resources, resource);
    gint64 taken = 0;
    gint64 given = 0;
    *change = (TpnStateChange){TPN_NONE, TPN_NONE};
    TPN_EACH_LINK_OF_STEP (link, model, t) {
        if (tpn_resources_of_state(model->resources, link->place) != resource)
            continue;
        taken += link->takes;
        given += link->gives;
        guint state = number_of(invariant, link->place);
        change->takes = link->takes > 0 ? state : change->takes;
        change->gives = link->gives > 0 ? state : change->gives;
    }
    return taken <= 1 && given <= 1;
}

/* Floyd and Warshall's. */
static void find_shortest_ways(TpnChangeovers *self)
{
    guint n = self->n_states;
    for (guint via = 0; via < n; via++) {
        const gint64 *onward = &self->times[via * n];
        for (gint64 *row = self->times; row < self->times + n * n; row += n) {
            gint64 first = row[via];
            for (guint to = 0; to < n && first < TPN_NEVER; to++)
                row[to] = MIN(row[to], first + onward[to]);
            self->work += first < TPN_NEVER ? n : 1;
        }
    }
}

TpnChangeovers *tpn_changeovers_new(const TpnModel *model, guint resource, const guint8 *also)
{
    const TpnResourceInvariant *invariant = tpn_resources_get(model->resources, resource);
    guint n = invariant->states.end - invariant->states.begin;
    guint n_users = invariant->users.end - invariant->users.begin;
    if (n < 2 || n > MAX_STATES)
        return NULL;
    g_autoptr(TpnChangeovers) self = tpn_arena_new_owner(TpnChangeovers);
    self->n_states = n;
    self->times = tpn_arena_array(self->arena, gint64, n * n);
    self->changes = tpn_arena_array(self->arena, TpnStateChange, n_users);
    self->work = (gint64)n_users * (30 + n);
    for (guint i = 0; i < n * n; i++)
        self->times[i] = i % (n + 1) == 0 ? 0 : TPN_NEVER;
    for (guint u = 0; u < n_users; u++) {
        guint t = invariant->users.begin[u];
        TpnStateChange *change = &self->changes[u];
        if (!read_change(model, resource, t, change))
            return NULL;
        if (tpn_resources_moved_by(model->resources, t) != resource && (also == NULL || !also[t]))
            continue;
        if (change->takes == TPN_NONE || change->gives == TPN_NONE)
            return NULL;
        gint64 *time = &self->times[change->takes * n + change->gives];
        *time = MIN(*time, model->steps[t].duration);
    }
    find_shortest_ways(self);
    return g_steal_pointer(&self);
}

void tpn_changeovers_free(TpnChangeovers *changeovers)
{
    tpn_arena_free(changeovers->arena);
}

/* Of the transitions that leave a place on a route with one token, only one fires, and only once.
 */
static guint sole_visit(const TpnRoutes *routes, guint t)
{
    return routes->from[t] != TPN_NONE && routes->is_single[routes->from[t]] ? routes->from[t]
                                                                             : SEVERAL;
}

gint64 *tpn_find_lead_times(const TpnModel *model, const TpnRoutes *routes, guint resource,
                            gint64 *work)
{
    g_autoptr(TpnChangeovers) changeovers = tpn_changeovers_new(model, resource, NULL);
    if (changeovers == NULL)
        return NULL;
    TpnIndices users = tpn_resources_get(model->resources, resource)->users;
    guint n_users = users.end - users.begin;
    guint left_by[MAX_STATES];
    memset(left_by, 0xff, sizeof left_by);
    for (guint u = 0; u < n_users; u++) {
        guint state = changeovers->changes[u].gives;
        guint visit = sole_visit(routes, users.begin[u]);
        if (state != TPN_NONE &&
            tpn_resources_moved_by(model->resources, users.begin[u]) != resource)
            left_by[state] =
                left_by[state] == TPN_NONE || left_by[state] == visit ? visit : SEVERAL;
    }
    gint64 *leads = g_new0(gint64, n_users + 1);
    for (guint u = 0; u < n_users; u++) {
        guint state = changeovers->changes[u].takes;
        guint visit = sole_visit(routes, users.begin[u]);
        leads[u] = state != TPN_NONE ? TPN_NEVER : 0;
        for (guint from = 0; from < changeovers->n_states && leads[u] > 0; from++)
            if (left_by[from] == SEVERAL || (left_by[from] != TPN_NONE && left_by[from] != visit))
                leads[u] = MIN(leads[u], tpn_changeover_time(changeovers, from, state));
    }
    *work += changeovers->work + (gint64)n_users * changeovers->n_states;
    return leads;
}
