/* One agent's soonest way to a goal where it can stay, through the gaps that the others leave. It
 * is A* over pairs of a node and a gap, so its cost does not depend on the unit of time. */
#pragma once

#include "tpn-bookings.h"
#include "tpn-heap.h"

typedef struct {
    const TpnAgents *agents;
    TpnHeap open;
    GArray *arrivals;
    guint *latest; /* by node of the agent at hand: its last arrival, plus one */
} TpnPathfinder;

void tpn_pathfinder_init(TpnPathfinder *self, const TpnAgents *agents);
void tpn_pathfinder_clear(TpnPathfinder *self);

typedef struct {
    guint agent;
    gint64 release;
    gint64 deadline;
} TpnErrand;

/* Fills `path`, choosing among equals at random. FALSE if there is none by the deadline. */
gboolean tpn_pathfinder_find(TpnPathfinder *self, TpnWorker *worker, const TpnBookings *bookings,
                             TpnErrand errand, GArray *path);

static inline gint64 tpn_path_end(const TpnAgents *agents, const GArray *path)
{
    const TpnPathSegment *last =
        path->len > 0 ? &g_array_index(path, TpnPathSegment, path->len - 1) : NULL;
    return last != NULL ? last->start + agents->edges[last->edge].duration : 0;
}
