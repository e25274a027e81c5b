#include "tpn-floor.h"

#include <glib/gi18n.h>

static void clear_station(gpointer data)
{
    g_free(((TpnStation *)data)->name);
    g_free(((TpnStation *)data)->built_as);
}

static void clear_vehicle(gpointer data)
{
    TpnVehicle *vehicle = data;
    g_array_unref(vehicle->stops);
    g_free(vehicle->name);
    g_free(vehicle->built_as);
}

TpnFloor *tpn_floor_new(void)
{
    TpnFloor *floor = g_new(TpnFloor, 1);
    *floor = (TpnFloor){g_array_new(FALSE, FALSE, sizeof(TpnStation)),
                        g_array_new(FALSE, FALSE, sizeof(TpnFloorLane)),
                        g_array_new(FALSE, FALSE, sizeof(TpnVehicle))};
    g_array_set_clear_func(floor->stations, clear_station);
    g_array_set_clear_func(floor->vehicles, clear_vehicle);
    return floor;
}

TpnFloor *tpn_floor_copy(const TpnFloor *floor)
{
    TpnFloor *copy = tpn_floor_new();
    for (guint s = 0; s < floor->stations->len; s++) {
        const TpnStation *station = tpn_floor_station(floor, s);
        tpn_floor_add_station(copy, station->name, station->position);
        tpn_floor_station(copy, s)->built_as = g_strdup(station->built_as);
    }
    g_array_append_vals(copy->lanes, floor->lanes->data, floor->lanes->len);
    for (guint v = 0; v < floor->vehicles->len; v++) {
        const TpnVehicle *vehicle = tpn_floor_vehicle(floor, v);
        tpn_floor_add_vehicle(copy, vehicle->name, vehicle->start, vehicle->goal);
        g_array_append_vals(tpn_floor_vehicle(copy, v)->stops, vehicle->stops->data,
                            vehicle->stops->len);
        tpn_floor_vehicle(copy, v)->built_as = g_strdup(vehicle->built_as);
    }
    return copy;
}

void tpn_floor_free(TpnFloor *floor)
{
    g_array_unref(floor->stations);
    g_array_unref(floor->lanes);
    g_array_unref(floor->vehicles);
    g_free(floor);
}

guint tpn_floor_add_station(TpnFloor *floor, const char *name, TpnPoint position)
{
    g_array_append_vals(floor->stations, &(TpnStation){g_strdup(name), position}, 1);
    return floor->stations->len - 1;
}

guint tpn_floor_add_vehicle(TpnFloor *floor, const char *name, guint start, guint goal)
{
    TpnVehicle vehicle = {start, goal, g_array_new(FALSE, FALSE, sizeof(TpnStop)), g_strdup(name)};
    g_array_append_val(floor->vehicles, vehicle);
    return floor->vehicles->len - 1;
}

/* For each station a chain of the ways out. Way 2n runs along lane n, and 2n + 1 against it. */
typedef struct {
    const TpnFloor *floor;
    guint *first;
    guint *next;
} Ways;

static void chain_ways(Ways *ways)
{
    for (guint s = 0; s < ways->floor->stations->len; s++)
        ways->first[s] = TPN_NONE;
    for (guint way = 0; way < 2 * ways->floor->lanes->len; way++) {
        const TpnFloorLane *lane = tpn_floor_lane(ways->floor, way / 2);
        guint *first = &ways->first[way % 2 == 0 ? lane->from : lane->to];
        if (way % 2 == 0 || lane->is_two_way) {
            ways->next[way] = *first;
            *first = way;
        }
    }
}

static gboolean can_reach(const Ways *ways, guint from, guint to)
{
    g_autofree guint8 *is_reached = g_new0(guint8, ways->floor->stations->len);
    g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_append_val(queue, from);
    is_reached[from] = TRUE;
    for (guint head = 0; head < queue->len && !is_reached[to]; head++) {
        for (guint way = ways->first[g_array_index(queue, guint, head)]; way != TPN_NONE;
             way = ways->next[way]) {
            const TpnFloorLane *lane = tpn_floor_lane(ways->floor, way / 2);
            guint end = way % 2 == 0 ? lane->to : lane->from;
            if (!is_reached[end])
                g_array_append_val(queue, end);
            is_reached[end] = TRUE;
        }
    }
    return is_reached[to];
}

char *tpn_floor_find_problem(const TpnFloor *floor)
{
    g_autofree guint *first = g_new(guint, floor->stations->len + 1);
    g_autofree guint *next = g_new(guint, 2 * floor->lanes->len + 1);
    g_autofree const char **parked = g_new0(const char *, floor->stations->len + 1);
    Ways ways = {floor, first, next};
    chain_ways(&ways);
    for (guint v = 0; v < floor->vehicles->len; v++) {
        TpnVehicle *vehicle = tpn_floor_vehicle(floor, v);
        if (parked[vehicle->goal] != NULL)
            return g_strdup_printf(_("%s and %s would both end at %s, which holds one vehicle. "
                                     "Give one another goal."),
                                   parked[vehicle->goal], vehicle->name,
                                   tpn_floor_station(floor, vehicle->goal)->name);
        parked[vehicle->goal] = vehicle->name;
        for (guint call = 0; call <= vehicle->stops->len; call++) {
            guint from = *tpn_vehicle_call(vehicle, call);
            guint to = *tpn_vehicle_call(vehicle, call + 1);
            if (!can_reach(&ways, from, to))
                return g_strdup_printf(
                    _("%s cannot get from %s to %s. Add a lane, or turn one that is one-way."),
                    vehicle->name, tpn_floor_station(floor, from)->name,
                    tpn_floor_station(floor, to)->name);
        }
    }
    return NULL;
}
