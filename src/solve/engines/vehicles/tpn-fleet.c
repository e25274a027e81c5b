#include "tpn-fleet.h"

#include "tpn-token-flow.h"

TpnTrip tpn_trip_new(void)
{
    return (TpnTrip){g_array_new(FALSE, FALSE, sizeof(TpnPathSegment)),
                     g_array_new(FALSE, FALSE, sizeof(TpnBooking))};
}

void tpn_trip_clear(TpnTrip *trip)
{
    g_array_unref(trip->path);
    g_array_unref(trip->bookings);
}

static gint64 release_of(const TpnAgents *agents, guint agent)
{
    return agents->model->terms[agents->all[agent].entity].release;
}

TpnFleet *tpn_fleet_new(const TpnAgents *agents)
{
    TpnFleet *self = tpn_arena_new_owner(TpnFleet);
    self->agents = agents;
    self->trips = tpn_arena_array(self->arena, TpnTrip, agents->count);
    self->is_booked = tpn_arena_array(self->arena, guint8, agents->count);
    self->ends_alone = tpn_arena_array(self->arena, gint64, agents->count);
    self->completions = tpn_arena_array(self->arena, gint64, agents->model->n_entities);
    self->wanted = tpn_arena_array(self->arena, TpnBooking, agents->n_resources);
    self->wish = tpn_trip_new();
    for (guint a = 0; a < agents->count; a++) {
        gint64 to_goal = agents->nodes[agents->all[a].start].to_goal;
        self->trips[a] = tpn_trip_new();
        self->ends_alone[a] = to_goal > 0 ? release_of(agents, a) + to_goal : 0;
    }
    tpn_bookings_init(&self->bookings, agents);
    tpn_bookings_init(&self->empty, agents);
    tpn_pathfinder_init(&self->finder, agents);
    return self;
}

void tpn_fleet_free(TpnFleet *fleet)
{
    for (guint a = 0; a < fleet->agents->count; a++)
        tpn_trip_clear(&fleet->trips[a]);
    tpn_trip_clear(&fleet->wish);
    tpn_bookings_clear(&fleet->bookings);
    tpn_bookings_clear(&fleet->empty);
    tpn_pathfinder_clear(&fleet->finder);
    tpn_arena_free(fleet->arena);
}

void tpn_fleet_book(TpnFleet *self, TpnWorker *worker, guint agent, gboolean is_booked)
{
    if (self->is_booked[agent] == is_booked)
        return;
    self->is_booked[agent] = is_booked;
    tpn_bookings_enter(&self->bookings, self->trips[agent].bookings, is_booked ? 1 : -1);
    worker->work += 50 * (gint64)self->trips[agent].bookings->len;
}

static void complete_trip(const TpnFleet *self, guint agent, TpnTrip *trip)
{
    tpn_path_list_bookings(self->agents, agent, trip->path, trip->bookings);
    trip->end = tpn_path_end(self->agents, trip->path);
}

gboolean tpn_fleet_route(TpnFleet *self, TpnWorker *worker, guint agent, gint64 delay,
                         gint64 deadline)
{
    TpnErrand errand = {agent, release_of(self->agents, agent) + delay, deadline};
    if (!tpn_pathfinder_find(&self->finder, worker, &self->bookings, errand,
                             self->trips[agent].path))
        return FALSE;
    complete_trip(self, agent, &self->trips[agent]);
    tpn_fleet_book(self, worker, agent, TRUE);
    return TRUE;
}

static gboolean is_in_the_way(const TpnFleet *self, const GArray *bookings)
{
    for (guint b = 0; b < bookings->len; b++) {
        const TpnBooking *booking = &g_array_index(bookings, TpnBooking, b);
        const TpnBooking *wanted = &self->wanted[booking->claim.resource];
        if (booking->from < wanted->to && wanted->from < booking->to)
            return TRUE;
    }
    return FALSE;
}

guint tpn_fleet_find_blockers(TpnFleet *self, TpnWorker *worker, guint agent, gint64 delay,
                              guint *blockers)
{
    TpnErrand errand = {agent, release_of(self->agents, agent) + delay, TPN_MAX_START};
    if (!tpn_pathfinder_find(&self->finder, worker, &self->empty, errand, self->wish.path))
        return 0;
    complete_trip(self, agent, &self->wish);
    const TpnBooking *wishes = (const TpnBooking *)self->wish.bookings->data;
    for (guint w = 0; w < self->wish.bookings->len; w++) {
        TpnBooking *wanted = &self->wanted[wishes[w].claim.resource];
        wanted->from = wanted->to == 0 ? wishes[w].from : wanted->from;
        wanted->to = wishes[w].to;
    }
    guint count = 0;
    for (guint a = 0; a < self->agents->count; a++) {
        if (a != agent && self->is_booked[a] && is_in_the_way(self, self->trips[a].bookings))
            blockers[count++] = a;
        worker->work += 2 * (gint64)self->trips[a].bookings->len + 5;
    }
    for (guint w = 0; w < self->wish.bookings->len; w++)
        self->wanted[wishes[w].claim.resource].to = 0;
    return count;
}

gint64 tpn_fleet_score(TpnFleet *self)
{
    const TpnAgents *agents = self->agents;
    tpn_zero_items(self->completions, agents->model->n_entities);
    for (guint a = 0; a < agents->count; a++) {
        gint64 *completion = &self->completions[agents->all[a].entity];
        *completion =
            MAX(*completion, self->is_booked[a] ? self->trips[a].end : self->ends_alone[a]);
    }
    return tpn_model_score(agents->model, self->completions);
}

GArray *tpn_fleet_to_plan(const TpnFleet *self)
{
    GArray *plan = tpn_plan_new();
    for (guint a = 0; a < self->agents->count; a++) {
        for (guint l = 0; l < self->trips[a].path->len; l++) {
            const TpnPathSegment *segment = &g_array_index(self->trips[a].path, TpnPathSegment, l);
            g_array_append_vals(
                plan, &(TpnStart){self->agents->edges[segment->edge].transition, segment->start},
                1);
        }
    }
    return plan;
}

static gboolean extend_path(TpnFleet *self, guint agent, const TpnStart *firing)
{
    const TpnAgents *agents = self->agents;
    GArray *path = self->trips[agent].path;
    guint node = path->len > 0
                     ? agents->edges[g_array_index(path, TpnPathSegment, path->len - 1).edge].to
                     : agents->all[agent].start;
    if (tpn_path_end(agents, path) > firing->time)
        return FALSE;
    for (guint e = agents->nodes[node].first_edge; e < agents->nodes[node + 1].first_edge; e++) {
        if (agents->edges[e].transition == firing->transition) {
            g_array_append_vals(path, &(TpnPathSegment){e, firing->time}, 1);
            return TRUE;
        }
    }
    return FALSE;
}

void tpn_fleet_load(TpnFleet *self, TpnWorker *worker, const GArray *plan)
{
    const TpnAgents *agents = self->agents;
    g_autofree guint *firsts = g_new0(guint, agents->model->n_entities);
    for (guint a = agents->count; a-- > 0;) {
        tpn_fleet_book(self, worker, a, FALSE);
        g_array_set_size(self->trips[a].path, 0);
        firsts[agents->all[a].entity] = a;
    }
    g_autoptr(GArray) sorted = tpn_plan_sorted(plan);
    for (guint f = 0; f < sorted->len; f++) {
        const TpnStart *firing = tpn_plan_start(sorted, f);
        for (guint a = firsts[agents->model->steps[firing->transition].entity];
             !extend_path(self, a, firing); a++)
            g_assert(a + 1 < agents->count);
    }
    for (guint a = 0; a < agents->count; a++) {
        complete_trip(self, a, &self->trips[a]);
        tpn_fleet_book(self, worker, a, TRUE);
    }
    worker->work += 150 * (gint64)plan->len;
}
