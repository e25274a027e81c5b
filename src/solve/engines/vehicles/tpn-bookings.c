#include "tpn-bookings.h"

void tpn_bookings_init(TpnBookings *self, const TpnAgents *agents)
{
    *self = (TpnBookings){agents, g_new(TpnBookingList, agents->n_resources + 1)};
    for (guint r = 0; r < agents->n_resources; r++) {
        self->booking_lists[r] = (TpnBookingList){g_new(TpnRoom, 4), 2, 4};
        self->booking_lists[r].rooms[0] = (TpnRoom){0, agents->capacities[r]};
        self->booking_lists[r].rooms[1] = (TpnRoom){TPN_NEVER, -1};
    }
}

void tpn_bookings_clear(TpnBookings *self)
{
    for (guint r = 0; r < self->agents->n_resources; r++)
        g_free(self->booking_lists[r].rooms);
    g_free(self->booking_lists);
}

/* Claims that go on from the stretch before, which the last few bookings hold, only grow longer. */
static void list_claims(GArray *list, TpnClaims claims, gint64 from, gint64 to)
{
    const guint look_back = 4;
    for (const TpnClaim *claim = claims.begin; claim < claims.end && from < to; claim++) {
        TpnBooking *continued = NULL;
        for (guint b = list->len - MIN(list->len, look_back); b < list->len; b++) {
            TpnBooking *booking = &g_array_index(list, TpnBooking, b);
            if (booking->to == from && booking->claim.resource == claim->resource &&
                booking->claim.amount == claim->amount)
                continued = booking;
        }
        if (continued != NULL)
            continued->to = to;
        else
            g_array_append_vals(list, &(TpnBooking){*claim, from, to}, 1);
    }
}

void tpn_path_list_bookings(const TpnAgents *agents, guint agent, const GArray *path, GArray *list)
{
    guint node = agents->all[agent].start;
    gint64 arrival = 0;
    g_array_set_size(list, 0);
    for (guint l = 0; l < path->len; l++) {
        const TpnPathSegment *segment = &g_array_index(path, TpnPathSegment, l);
        list_claims(list, tpn_claims_at(agents, node), arrival, segment->start);
        arrival = segment->start + agents->edges[segment->edge].duration;
        list_claims(list, tpn_claims_along(agents, segment->edge), segment->start, arrival);
        node = agents->edges[segment->edge].to;
    }
    list_claims(list, tpn_claims_at(agents, node), arrival, TPN_NEVER);
}

static inline TpnRoom *room_at(const TpnBookingList *booking_list, gint64 time)
{
    TpnRoom *room = booking_list->rooms;
    for (guint left = booking_list->length; left > 1; left -= left / 2)
        room += room[left / 2].time <= time ? left / 2 : 0;
    return room;
}

static guint split_at(TpnBookingList *booking_list, gint64 time)
{
    guint index = (guint)(room_at(booking_list, time) - booking_list->rooms);
    if (booking_list->rooms[index].time == time)
        return index;
    if (booking_list->length == booking_list->capacity)
        booking_list->rooms = g_renew(TpnRoom, booking_list->rooms, booking_list->capacity *= 2);
    memmove(booking_list->rooms + index + 1, booking_list->rooms + index,
            (booking_list->length++ - index) * sizeof(TpnRoom));
    booking_list->rooms[index + 1].time = time;
    return index + 1;
}

static void join_at(TpnBookingList *booking_list, guint index)
{
    TpnRoom *room = booking_list->rooms + index;
    if (index > 0 && room->time != TPN_NEVER && room->room == room[-1].room)
        memmove(room, room + 1, (--booking_list->length - index) * sizeof(TpnRoom));
}

void tpn_bookings_enter(TpnBookings *self, const GArray *list, int sign)
{
    for (guint b = 0; b < list->len; b++) {
        const TpnBooking *booking = &g_array_index(list, TpnBooking, b);
        TpnBookingList *booking_list = &self->booking_lists[booking->claim.resource];
        guint first = split_at(booking_list, booking->from);
        guint end = split_at(booking_list, booking->to);
        for (guint i = first; i < end; i++)
            booking_list->rooms[i].room -= sign * booking->claim.amount;
        join_at(booking_list, end);
        join_at(booking_list, first);
    }
}

gint64 tpn_bookings_next_fit(const TpnBookings *self, TpnClaims claims, gint64 start,
                             gint64 duration)
{
    const TpnClaim *claim = claims.begin;
    for (gssize n_agreed = 0; n_agreed < claims.end - claims.begin && start < TPN_NEVER;
         n_agreed++) {
        for (const TpnRoom *room = room_at(&self->booking_lists[claim->resource], start);
             room->time < MIN(TPN_NEVER, start + duration); room++) {
            if (room->room < claim->amount) {
                start = room[1].time;
                n_agreed = 0;
            }
        }
        claim = claim + 1 < claims.end ? claim + 1 : claims.begin;
    }
    return start;
}

gint64 tpn_bookings_fit_until(const TpnBookings *self, TpnClaims claims, gint64 start)
{
    gint64 until = TPN_NEVER;
    for (const TpnClaim *claim = claims.begin; claim < claims.end; claim++) {
        const TpnRoom *room = room_at(&self->booking_lists[claim->resource], start);
        while (room->room >= claim->amount)
            room++;
        until = MIN(until, room->time);
    }
    return MAX(start, until);
}

gint64 tpn_bookings_fit_from(const TpnBookings *self, TpnClaims claims)
{
    gint64 from = 0;
    for (const TpnClaim *claim = claims.begin; claim < claims.end; claim++) {
        const TpnBookingList *booking_list = &self->booking_lists[claim->resource];
        const TpnRoom *room = booking_list->rooms + booking_list->length - 1;
        while (room > booking_list->rooms && room[-1].room >= claim->amount)
            room--;
        from = MAX(from, room->time);
    }
    return from;
}
