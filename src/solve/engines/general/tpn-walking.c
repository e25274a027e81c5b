#include "tpn-walking.h"

#include "tpn-way.h"

/* Carriers in a narrow place could push each other to and fro for ever. */
#define LEAST_PUSHES 12
#define PUSHES_PER_CARRIER 4

/* Of several, the one that can leave first; the walker only if there is no other. */
static const TpnCarrier *find_parked(const TpnPlacing *placing, guint station,
                                     const TpnCarrier *walker)
{
    const TpnActivities *activities = placing->activities;
    const TpnCarrier *found = NULL;
    for (const TpnCarrier *other = activities->carriers;
         other < activities->carriers + activities->n_carriers; other++)
        if (other != walker && tpn_carrier_station(placing, other) == station &&
            (found == NULL ||
             *tpn_carrier_slots(placing, other) < *tpn_carrier_slots(placing, found)))
            found = other;
    return found != NULL ? found : walker;
}

/* Sends the carrier at the station off the way that was last found. If others stand between it and
 * the nearest room, the last of them moves there in its place, even the walker itself. */
static gboolean push_aside(TpnWay *way, guint station)
{
    const TpnPlacing *placing = way->placing;
    const TpnCarrier *walker = way->carrier;
    g_autofree guint8 *keeps_clear = g_new0(guint8, placing->activities->n_supplies);
    tpn_way_mark(way, keeps_clear);
    TpnAim aim = {NULL, TPN_NONE, keeps_clear, tpn_carrier_station(placing, walker)};
    aim.station = tpn_way_find(way, find_parked(placing, station, walker), aim);
    if (aim.station == TPN_NONE)
        return FALSE;
    guint obstacle = tpn_way_last_obstacle(way);
    if (obstacle != TPN_NONE &&
        (tpn_way_find(way, find_parked(placing, obstacle, walker), aim) == TPN_NONE ||
         tpn_way_last_obstacle(way) != TPN_NONE))
        return FALSE;
    tpn_way_follow(way);
    return TRUE;
}

TpnStamp tpn_walk(TpnPlacing *placing, const TpnCarrier *carrier, const TpnHop *hops)
{
    g_auto(TpnWay) way = tpn_way_new(placing);
    guint n_pushes = LEAST_PUSHES + PUSHES_PER_CARRIER * placing->activities->n_carriers;
    while (tpn_way_find(&way, carrier, (TpnAim){hops, .spared = TPN_NONE}) != TPN_NONE) {
        guint obstacle = tpn_way_last_obstacle(&way);
        if (obstacle == TPN_NONE) {
            tpn_way_follow(&way);
            return *tpn_carrier_slots(placing, carrier);
        }
        if (n_pushes-- == 0 || !push_aside(&way, obstacle))
            break;
    }
    return TPN_HELD;
}

/* Of those that are not at home, the one that can set out first; or NULL. */
static const TpnCarrier *find_straggler(const TpnPlacing *placing)
{
    const TpnActivities *activities = placing->activities;
    const TpnCarrier *found = NULL;
    TpnStamp first = G_MAXINT64;
    for (const TpnCarrier *carrier = activities->carriers;
         carrier < activities->carriers + activities->n_carriers; carrier++) {
        const TpnSupply *supply = &activities->supplies[carrier->supply];
        const gint64 *slots = placing->frontier->slots + supply->slot;
        const TpnHop *hop = supply->home != NULL ? &supply->home[slots[1]] : NULL;
        if (hop != NULL && (hop->moves != NULL || hop->delay > 0) && slots[0] < first) {
            found = carrier;
            first = slots[0];
        }
    }
    return found;
}

gboolean tpn_walk_home(TpnPlacing *placing)
{
    const TpnActivities *activities = placing->activities;
    /* One that comes home may push another out of its own. */
    for (guint left = PUSHES_PER_CARRIER * activities->n_carriers + 1; left > 0; left--) {
        const TpnCarrier *carrier = find_straggler(placing);
        if (carrier == NULL)
            return TRUE;
        if (tpn_walk(placing, carrier, activities->supplies[carrier->supply].home) >= TPN_HELD)
            return FALSE;
    }
    return FALSE;
}
