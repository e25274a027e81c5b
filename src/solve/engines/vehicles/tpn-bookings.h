/* How much of each resource the agents' paths leave free, over time. */
#pragma once

#include "tpn-agents.h"

/* A path is a GArray of these. */
typedef struct {
    guint edge;
    gint64 start;
} TpnPathSegment;

/* One claim of a path, for as long as it lasts without a break. */
typedef struct {
    TpnClaim claim;
    gint64 from;
    gint64 to;
} TpnBooking;

typedef struct {
    gint64 time; /* up to the next one's; the last is at TPN_NEVER */
    gint64 room;
} TpnRoom;

typedef struct {
    TpnRoom *rooms;
    guint length;
    guint capacity;
} TpnBookingList;

typedef struct {
    const TpnAgents *agents;
    TpnBookingList *booking_lists; /* by resource */
} TpnBookings;

void tpn_bookings_init(TpnBookings *self, const TpnAgents *agents);
void tpn_bookings_clear(TpnBookings *self);

/* Replaces the contents of `list` by the path's TpnBooking. */
void tpn_path_list_bookings(const TpnAgents *agents, guint agent, const GArray *path, GArray *list);
/* With a sign of -1, it cancels them. */
void tpn_bookings_enter(TpnBookings *self, const GArray *list, int sign);

/* The first time from `start` on at which the claims fit for so long, or TPN_NEVER. */
gint64 tpn_bookings_next_fit(const TpnBookings *self, TpnClaims claims, gint64 start,
                             gint64 duration);
/* The first time from `start` on at which they do not fit, or TPN_NEVER. */
gint64 tpn_bookings_fit_until(const TpnBookings *self, TpnClaims claims, gint64 start);
/* The time from which they fit for good, or TPN_NEVER. */
gint64 tpn_bookings_fit_from(const TpnBookings *self, TpnClaims claims);
