/* The paths of all agents, with their bookings. */
#pragma once

#include "tpn-pathfinder.h"

typedef struct {
    GArray *path;
    GArray *bookings;
    gint64 end;
} TpnTrip;

typedef struct {
    TpnArena *arena;
    const TpnAgents *agents;
    TpnTrip *trips;     /* by agent */
    guint8 *is_booked;  /* by agent */
    gint64 *ends_alone; /* by agent */
    TpnBookings bookings;
    TpnPathfinder finder;
    gint64 *completions; /* by entity, as of the last scoring */

    TpnBookings empty; /* private from here on */
    TpnTrip wish;
    TpnBooking *wanted; /* by resource */
} TpnFleet;

TpnFleet *tpn_fleet_new(const TpnAgents *agents);
void tpn_fleet_free(TpnFleet *fleet);

TpnTrip tpn_trip_new(void);
void tpn_trip_clear(TpnTrip *trip);

void tpn_fleet_book(TpnFleet *self, TpnWorker *worker, guint agent, gboolean is_booked);
/* Finds and books a path for an agent that is not booked. It sets off `delay` after its release. */
gboolean tpn_fleet_route(TpnFleet *self, TpnWorker *worker, guint agent, gint64 delay,
                         gint64 deadline);

/* Lists the booked agents that stand in the way of one of this one's fastest paths, and returns how
 * many they are. */
guint tpn_fleet_find_blockers(TpnFleet *self, TpnWorker *worker, guint agent, gint64 delay,
                              guint *blockers);

/* Agents that are not booked count as if they were alone. */
gint64 tpn_fleet_score(TpnFleet *self);

GArray *tpn_fleet_to_plan(const TpnFleet *self);
/* Takes over the paths of a legal plan. */
void tpn_fleet_load(TpnFleet *self, TpnWorker *worker, const GArray *plan);
