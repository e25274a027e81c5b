/* One carrier's earliest way over the floor. It passes a station after all visits so far, or in a
 * gap between two of them, which is safe-interval path planning. */
#pragma once

#include "tpn-frontier.h"
#include "tpn-heap.h"

/* A state, in one of its station's gaps or after them all. */
typedef struct {
    const TpnAlternative *move; /* that leads here */
    TpnStretch times;
    guint from;
    guint next; /* on the way that was found; TPN_NONE at its end */
} TpnWayNode;

typedef struct {
    TpnPlacing *placing;
    const TpnCarrier *carrier; /* whose way was last found */
    guint first;
    gint64 soonest; /* it cannot arrive before that */
    TpnWayNode *nodes;
    gint64 *costs; /* by node: its obstacles and its time of arrival, plus 1; 0 if not reached */
    TpnHeap open;
} TpnWay;

/* A way ends at the end of the hops, or else at the station, or else at any free station that is
 * not to be kept clear. */
typedef struct {
    const TpnHop *hops;
    guint station;
    const guint8 *keeps_clear; /* by supply */
    guint spared;              /* a station whose carrier counts as several obstacles */
} TpnAim;

TpnWay tpn_way_new(TpnPlacing *placing);
void tpn_way_clear(TpnWay *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnWay, tpn_way_clear)

/* The earliest of those that lead through the fewest parked carriers. Returns the station at its
 * end, or TPN_NONE. */
guint tpn_way_find(TpnWay *self, const TpnCarrier *carrier, TpnAim aim);
/* The last station on it at which a carrier is parked, or TPN_NONE. */
guint tpn_way_last_obstacle(const TpnWay *self);
/* Marks its stations, by supply. */
void tpn_way_mark(const TpnWay *self, guint8 *marks);
/* Makes the drives of a way that has no obstacle. */
void tpn_way_follow(TpnWay *self);

/* When the carrier is free, and its state. */
static inline gint64 *tpn_carrier_slots(const TpnPlacing *placing, const TpnCarrier *carrier)
{
    return placing->frontier->slots + placing->activities->supplies[carrier->supply].slot;
}

static inline guint tpn_carrier_station(const TpnPlacing *placing, const TpnCarrier *carrier)
{
    return carrier->stations[tpn_carrier_slots(placing, carrier)[1]];
}
