#include "tpn-pathfinder.h"

#define NEARNESS_LEVELS 1e6
#define WORK_PER_EDGE 60

typedef struct {
    gint64 time;
    gint64 until; /* the gap's end */
    guint node;
    guint edge; /* TPN_NONE at the start */
    guint parent;
    guint earlier; /* at the same node, plus one */
    gboolean is_beaten;
} Arrival;

typedef struct {
    TpnPathfinder *finder;
    const TpnAgents *agents;
    const TpnBookings *bookings;
    const TpnAgent *agent;
    TpnErrand errand;
    gint64 goal_free; /* before this, somebody else needs the goal */
    double nearness;
} Search;

void tpn_pathfinder_init(TpnPathfinder *self, const TpnAgents *agents)
{
    *self = (TpnPathfinder){agents,
                            {0},
                            g_array_new(FALSE, FALSE, sizeof(Arrival)),
                            g_new0(guint, agents->most_nodes + 1)};
}

void tpn_pathfinder_clear(TpnPathfinder *self)
{
    tpn_heap_clear(&self->open);
    g_array_unref(self->arrivals);
    g_free(self->latest);
}

static Arrival *arrival_at(const TpnPathfinder *self, guint index)
{
    return &g_array_index(self->arrivals, Arrival, index);
}

static void arrive(Search *self, Arrival arrival)
{
    TpnPathfinder *finder = self->finder;
    guint *latest = &finder->latest[arrival.node - self->agent->start];
    for (guint a = *latest; a != 0; a = arrival_at(finder, a - 1)->earlier) {
        Arrival *other = arrival_at(finder, a - 1);
        if (other->until == arrival.until && other->time <= arrival.time)
            return;
        other->is_beaten |= other->until == arrival.until;
    }
    gint64 to_goal = self->agents->nodes[arrival.node].to_goal;
    arrival.earlier = *latest;
    g_array_append_val(finder->arrivals, arrival);
    *latest = finder->arrivals->len;
    /* Among equals the nearest goes first, and then the latest, so that it dives. */
    tpn_heap_push(&finder->open, MAX(self->goal_free, arrival.time + to_goal),
                  (gint64)((double)to_goal * self->nearness) << 32 | (G_MAXUINT - *latest));
}

static void follow_edge(Search *self, guint parent, guint e)
{
    const TpnAgents *agents = self->agents;
    const TpnAgentEdge *edge = &agents->edges[e];
    gint64 last_start = MIN(arrival_at(self->finder, parent)->until,
                            self->errand.deadline - agents->nodes[edge->to].to_goal) -
                        edge->duration;
    gint64 start = MAX(arrival_at(self->finder, parent)->time, self->errand.release);
    while (start <= last_start) {
        start = tpn_bookings_next_fit(self->bookings, tpn_claims_along(agents, e), start,
                                      edge->duration);
        if (start > last_start)
            break;
        gint64 end = start + edge->duration;
        start = tpn_bookings_fit_until(self->bookings, tpn_claims_at(agents, edge->to), end);
        if (start > end)
            arrive(self, (Arrival){end, start, edge->to, e, parent});
    }
}

static void trace_back(const TpnPathfinder *self, guint index, GArray *path)
{
    guint length = 0;
    for (guint a = index; a != 0; a = arrival_at(self, a)->parent)
        length++;
    g_array_set_size(path, length);
    for (const Arrival *arrival = arrival_at(self, index); length > 0;
         arrival = arrival_at(self, arrival->parent))
        g_array_index(path, TpnPathSegment, --length) = (TpnPathSegment){
            arrival->edge, arrival->time - self->agents->edges[arrival->edge].duration};
}

gboolean tpn_pathfinder_find(TpnPathfinder *self, TpnWorker *worker, const TpnBookings *bookings,
                             TpnErrand errand, GArray *path)
{
    const TpnAgents *agents = self->agents;
    const TpnAgent *agent = &agents->all[errand.agent];
    Search search = {
        self, agents, bookings, agent, errand, 0, NEARNESS_LEVELS / (double)(agent->farthest + 1)};
    if (agent->only_goal != TPN_NONE)
        search.goal_free = tpn_bookings_fit_from(bookings, tpn_claims_at(agents, agent->only_goal));
    if (search.goal_free <= errand.deadline)
        arrive(&search,
               (Arrival){0,
                         tpn_bookings_fit_until(bookings, tpn_claims_at(agents, agent->start), 0),
                         agent->start, TPN_NONE});
    gboolean is_found = FALSE;
    while (self->open.length > 0 && !is_found) {
        guint index = G_MAXUINT - (guint)tpn_heap_pop(&self->open).value - 1;
        const Arrival *arrival = arrival_at(self, index);
        const TpnAgentNode *node = &agents->nodes[arrival->node];
        if (arrival->is_beaten)
            continue;
        is_found = node->to_goal == 0 && arrival->until == TPN_NEVER;
        if (is_found)
            trace_back(self, index, path);
        guint n_edges = is_found ? 0 : node[1].first_edge - node->first_edge;
        for (guint i = 0, e = tpn_random_below(&worker->random, n_edges); i < n_edges;
             i++, e = e + 1 < n_edges ? e + 1 : 0)
            follow_edge(&search, index, node->first_edge + e);
        worker->work += WORK_PER_EDGE * (gint64)(n_edges + 1);
    }
    for (guint a = 0; a < self->arrivals->len; a++)
        self->latest[arrival_at(self, a)->node - agent->start] = 0;
    g_array_set_size(self->arrivals, 0);
    self->open.length = 0;
    return is_found;
}
