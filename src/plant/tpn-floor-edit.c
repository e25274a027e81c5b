#include "tpn-floor-edit.h"

#include <math.h>

/* In cells: so near a line, a station looks as if it were on it. */
#define ON_LINE 0.1

/* Adding 0 turns -0 into 0. */
static TpnPoint cell_of(TpnPoint point)
{
    return (TpnPoint){round(point.x) + 0.0, round(point.y) + 0.0};
}

guint tpn_floor_station_near(const TpnFloor *floor, TpnPoint point, double reach)
{
    guint nearest = TPN_NONE;
    for (guint s = 0; s < floor->stations->len; s++) {
        TpnPoint at = tpn_floor_station(floor, s)->position;
        double distance = MAX(fabs(at.x - point.x), fabs(at.y - point.y));
        if (distance <= reach) {
            reach = distance;
            nearest = s;
        }
    }
    return nearest;
}

/* How far along the line between two stations a point is, from 0 to 1, and how far from it. */
static double project(const TpnFloor *floor, TpnFloorLane lane, TpnPoint point, double *distance)
{
    TpnPoint a = tpn_floor_station(floor, lane.from)->position;
    TpnPoint b = tpn_floor_station(floor, lane.to)->position;
    TpnPoint along = {b.x - a.x, b.y - a.y};
    double share = ((point.x - a.x) * along.x + (point.y - a.y) * along.y) /
                   MAX(along.x * along.x + along.y * along.y, 1e-9);
    share = CLAMP(share, 0, 1);
    *distance = hypot(a.x + share * along.x - point.x, a.y + share * along.y - point.y);
    return share;
}

guint tpn_floor_lane_near(const TpnFloor *floor, TpnPoint point, double reach)
{
    guint nearest = TPN_NONE;
    for (guint l = 0; l < floor->lanes->len; l++) {
        double distance = 0;
        project(floor, *tpn_floor_lane(floor, l), point, &distance);
        if (distance <= reach) {
            reach = distance;
            nearest = l;
        }
    }
    return nearest;
}

guint tpn_floor_vehicle_starting_at(const TpnFloor *floor, guint station)
{
    for (guint v = 0; v < floor->vehicles->len; v++)
        if (tpn_floor_vehicle(floor, v)->start == station)
            return v;
    return TPN_NONE;
}

static guint find_lane(const TpnFloor *floor, guint one_end, guint other_end)
{
    for (guint l = 0; l < floor->lanes->len; l++) {
        const TpnFloorLane *lane = tpn_floor_lane(floor, l);
        if ((lane->from == one_end && lane->to == other_end) ||
            (lane->from == other_end && lane->to == one_end))
            return l;
    }
    return TPN_NONE;
}

gboolean tpn_floor_has_station_named(const TpnFloor *floor, const char *name)
{
    for (guint s = 0; s < floor->stations->len; s++)
        if (g_str_equal(tpn_floor_station(floor, s)->name, name))
            return TRUE;
    return FALSE;
}

gboolean tpn_floor_has_vehicle_named(const TpnFloor *floor, const char *name)
{
    for (guint v = 0; v < floor->vehicles->len; v++)
        if (g_str_equal(tpn_floor_vehicle(floor, v)->name, name))
            return TRUE;
    return FALSE;
}

static void split_lanes_at(TpnFloor *floor, guint station)
{
    for (guint l = floor->lanes->len; l-- > 0;) {
        TpnFloorLane lane = *tpn_floor_lane(floor, l);
        double distance = 0;
        double share = project(floor, lane, tpn_floor_station(floor, station)->position, &distance);
        if (distance > ON_LINE)
            continue;
        gint64 first = MAX(1, MIN(llround(share * (double)lane.duration), lane.duration - 1));
        *tpn_floor_lane(floor, l) = (TpnFloorLane){lane.from, station, first, lane.is_two_way};
        g_array_append_vals(
            floor->lanes,
            &(TpnFloorLane){station, lane.to, MAX(1, lane.duration - first), lane.is_two_way}, 1);
    }
}

guint tpn_floor_ensure_station(TpnFloor *floor, TpnPoint point)
{
    guint station = tpn_floor_station_near(floor, point, 0.5);
    if (station != TPN_NONE)
        return station;
    g_autoptr(GString) name = g_string_new(NULL);
    for (guint number = 1; name->len == 0 || tpn_floor_has_station_named(floor, name->str);
         number++) {
        g_string_truncate(name, 0);
        for (guint rest = number; rest > 0; rest = (rest - 1) / 26)
            g_string_prepend_c(name, (char)('A' + (rest - 1) % 26));
    }
    station = tpn_floor_add_station(floor, name->str, cell_of(point));
    split_lanes_at(floor, station);
    return station;
}

guint tpn_floor_ensure_vehicle(TpnFloor *floor, guint start)
{
    guint vehicle = tpn_floor_vehicle_starting_at(floor, start);
    for (guint number = floor->vehicles->len + 1; vehicle == TPN_NONE; number++) {
        g_autofree char *name = g_strdup_printf("AGV%u", number);
        if (!tpn_floor_has_vehicle_named(floor, name))
            vehicle = tpn_floor_add_vehicle(floor, name, start, start);
    }
    return vehicle;
}

static guint put_lane(TpnFloor *floor, TpnFloorLane lane)
{
    guint index = find_lane(floor, lane.from, lane.to);
    if (index == TPN_NONE)
        return g_array_append_val(floor->lanes, lane)->len - 1;
    TpnFloorLane *old = tpn_floor_lane(floor, index);
    lane.is_two_way |= !old->is_two_way && old->from == lane.to;
    *old = lane;
    return index;
}

guint tpn_floor_connect(TpnFloor *floor, TpnFloorLane lane)
{
    g_return_val_if_fail(lane.from != lane.to, TPN_NONE);
    TpnFloorLane piece = {lane.from, lane.from, lane.duration, lane.is_two_way};
    guint index = TPN_NONE;
    for (double reached = 0; piece.to != lane.to;) {
        double nearest = 1;
        piece.from = piece.to;
        piece.to = lane.to;
        for (guint s = 0; s < floor->stations->len; s++) {
            double distance = 0;
            double share = project(floor, lane, tpn_floor_station(floor, s)->position, &distance);
            if (distance <= ON_LINE && share > reached && share < nearest) {
                nearest = share;
                piece.to = s;
            }
        }
        reached = nearest;
        index = put_lane(floor, piece);
    }
    return index;
}

/* With `from` as the top left. */
static TpnCells tidy_cells(TpnCells cells)
{
    TpnPoint a = cell_of(cells.from);
    TpnPoint b = cell_of(cells.to);
    return (TpnCells){{MIN(a.x, b.x), MIN(a.y, b.y)}, {MAX(a.x, b.x), MAX(a.y, b.y)}};
}

static char *name_cell(TpnPoint point)
{
    return g_strdup_printf("%.0f,%.0f", cell_of(point).x, cell_of(point).y);
}

/* `by_cell` holds each station's index plus one. */
static void paint_cell(TpnFloor *floor, TpnPoint cell, gint64 duration, GHashTable *by_cell,
                       GHashTable *names)
{
    static const TpnPoint steps[] = {{-1, 0}, {0, -1}, {1, 0}, {0, 1}};
    g_autofree char *key = name_cell(cell);
    if (g_hash_table_contains(by_cell, key))
        return;
    /* A painted station that was moved away still has the cell's name. */
    g_autoptr(GString) name = g_string_new(key);
    while (g_hash_table_contains(names, name->str))
        g_string_append_c(name, '\'');
    guint here = tpn_floor_add_station(floor, name->str, cell);
    g_hash_table_insert(by_cell, g_steal_pointer(&key), GUINT_TO_POINTER(here + 1));
    for (gsize s = 0; s < G_N_ELEMENTS(steps); s++) {
        g_autofree char *beside = name_cell((TpnPoint){cell.x + steps[s].x, cell.y + steps[s].y});
        guint neighbour = GPOINTER_TO_UINT(g_hash_table_lookup(by_cell, beside)) - 1;
        if (neighbour != TPN_NONE)
            g_array_append_vals(floor->lanes, &(TpnFloorLane){neighbour, here, duration, TRUE}, 1);
    }
}

void tpn_floor_paint(TpnFloor *floor, TpnCells cells, gint64 duration)
{
    g_autoptr(GHashTable) by_cell = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint s = 0; s < floor->stations->len; s++) {
        g_hash_table_insert(by_cell, name_cell(tpn_floor_station(floor, s)->position),
                            GUINT_TO_POINTER(s + 1));
        g_hash_table_add(names, tpn_floor_station(floor, s)->name);
    }
    cells = tidy_cells(cells);
    for (gint64 y = (gint64)cells.from.y; y <= (gint64)cells.to.y; y++)
        for (gint64 x = (gint64)cells.from.x; x <= (gint64)cells.to.x; x++)
            paint_cell(floor, (TpnPoint){(double)x, (double)y}, duration, by_cell, names);
}

/* `moved` gives each station's new index, or TPN_NONE. */
static void renumber_trip(TpnVehicle *vehicle, const guint *moved)
{
    for (guint call = 0; call < vehicle->stops->len + 2; call++)
        *tpn_vehicle_call(vehicle, call) = moved[*tpn_vehicle_call(vehicle, call)];
    for (guint s = vehicle->stops->len; s-- > 0;)
        if (tpn_vehicle_stop(vehicle, s)->station == TPN_NONE)
            g_array_remove_index(vehicle->stops, s);
    if (vehicle->goal != TPN_NONE)
        return;
    vehicle->goal = *tpn_vehicle_call(vehicle, vehicle->stops->len);
    if (vehicle->stops->len > 0 && tpn_vehicle_stop(vehicle, vehicle->stops->len - 1)->wait == 0)
        g_array_set_size(vehicle->stops, vehicle->stops->len - 1);
}

void tpn_floor_erase(TpnFloor *floor, TpnCells cells)
{
    g_autofree guint *moved = g_new0(guint, floor->stations->len + 1);
    guint kept = 0;
    cells = tidy_cells(cells);
    for (guint s = 0; s < floor->stations->len; s++) {
        TpnStation station = *tpn_floor_station(floor, s);
        TpnPoint at = cell_of(station.position);
        gboolean goes = at.x >= cells.from.x && at.x <= cells.to.x && at.y >= cells.from.y &&
                        at.y <= cells.to.y;
        moved[s] = goes ? TPN_NONE : kept;
        if (goes)
            continue;
        /* Swapped, so that the erased ones end up last and are freed there. */
        *tpn_floor_station(floor, s) = *tpn_floor_station(floor, kept);
        *tpn_floor_station(floor, kept++) = station;
    }
    g_array_set_size(floor->stations, kept);
    kept = 0;
    for (guint l = 0; l < floor->lanes->len; l++) {
        TpnFloorLane lane = *tpn_floor_lane(floor, l);
        if (moved[lane.from] != TPN_NONE && moved[lane.to] != TPN_NONE)
            *tpn_floor_lane(floor, kept++) =
                (TpnFloorLane){moved[lane.from], moved[lane.to], lane.duration, lane.is_two_way};
    }
    g_array_set_size(floor->lanes, kept);
    for (guint v = floor->vehicles->len; v-- > 0;) {
        renumber_trip(tpn_floor_vehicle(floor, v), moved);
        if (tpn_floor_vehicle(floor, v)->start == TPN_NONE)
            g_array_remove_index(floor->vehicles, v);
    }
}
