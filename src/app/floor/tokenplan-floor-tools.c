#include "tokenplan-floor-tools.h"

#include <glib/gi18n.h>
#include <math.h>

#define CELL_REACH 0.5
#define STATION_REACH 0.3
#define LANE_REACH 0.18

static const TokenplanFloorItem nothing = {TOKENPLAN_FLOOR_NOTHING};

TokenplanFloorItem tokenplan_floor_item_at(const TpnFloor *floor, TpnPoint point)
{
    guint lane = tpn_floor_lane_near(floor, point, LANE_REACH);
    guint station =
        tpn_floor_station_near(floor, point, lane != TPN_NONE ? STATION_REACH : CELL_REACH);
    if (station != TPN_NONE)
        return (TokenplanFloorItem){TOKENPLAN_FLOOR_STATION, station};
    return lane != TPN_NONE ? (TokenplanFloorItem){TOKENPLAN_FLOOR_LANE, lane} : nothing;
}

static gboolean is_click(TpnCells stroke)
{
    return round(stroke.from.x) == round(stroke.to.x) && round(stroke.from.y) == round(stroke.to.y);
}

static TokenplanFloorItem select_or_move(TpnFloor *floor, TpnCells stroke)
{
    TokenplanFloorItem item = tokenplan_floor_item_at(floor, stroke.from);
    if (item.kind == TOKENPLAN_FLOOR_STATION &&
        tpn_floor_station_near(floor, stroke.to, CELL_REACH) == TPN_NONE)
        tpn_floor_station(floor, item.index)->position =
            (TpnPoint){round(stroke.to.x) + 0.0, round(stroke.to.y) + 0.0};
    return item;
}

static TokenplanFloorItem draw_lane(TokenplanFloorSketch *sketch, TpnCells stroke)
{
    TokenplanFloorItem item = tokenplan_floor_item_at(sketch->floor, stroke.from);
    if (is_click(stroke) && item.kind == TOKENPLAN_FLOOR_LANE)
        return item;
    guint from = tpn_floor_ensure_station(sketch->floor, stroke.from);
    guint to = tpn_floor_ensure_station(sketch->floor, stroke.to);
    if (from == to)
        return (TokenplanFloorItem){TOKENPLAN_FLOOR_STATION, from};
    return (TokenplanFloorItem){
        TOKENPLAN_FLOOR_LANE,
        tpn_floor_connect(sketch->floor,
                          (TpnFloorLane){from, to, sketch->duration, !sketch->is_one_way})};
}

static TokenplanFloorItem draw_trip(TokenplanFloorSketch *sketch, TpnCells stroke)
{
    TpnFloor *floor = sketch->floor;
    guint from = tpn_floor_station_near(floor, stroke.from, CELL_REACH);
    guint to = tpn_floor_station_near(floor, stroke.to, CELL_REACH);
    if (from == TPN_NONE || to == TPN_NONE)
        return is_click(stroke) ? nothing : sketch->selected;
    if (from != to || sketch->selected.kind != TOKENPLAN_FLOOR_VEHICLE) {
        guint vehicle = tpn_floor_ensure_vehicle(floor, from);
        if (from != to)
            tpn_floor_vehicle(floor, vehicle)->goal = to;
        return (TokenplanFloorItem){TOKENPLAN_FLOOR_VEHICLE, vehicle};
    }
    TpnVehicle *vehicle = tpn_floor_vehicle(floor, sketch->selected.index);
    if (*tpn_vehicle_call(vehicle, vehicle->stops->len) != to)
        g_array_append_vals(vehicle->stops, &(TpnStop){to}, 1);
    return sketch->selected;
}

void tokenplan_floor_delete(TokenplanFloorSketch *sketch, TokenplanFloorItem item)
{
    TpnFloor *floor = sketch->floor;
    if (item.kind == TOKENPLAN_FLOOR_STATION)
        tpn_floor_erase(floor, (TpnCells){tpn_floor_station(floor, item.index)->position,
                                          tpn_floor_station(floor, item.index)->position});
    else if (item.kind != TOKENPLAN_FLOOR_NOTHING)
        g_array_remove_index(item.kind == TOKENPLAN_FLOOR_LANE ? floor->lanes : floor->vehicles,
                             item.index);
    tokenplan_floor_sketch_commit(sketch, nothing);
}

void tokenplan_floor_stroke(TokenplanFloorSketch *sketch, TpnCells stroke)
{
    TokenplanFloorItem selected = nothing;
    switch (sketch->tool) {
    case TOKENPLAN_FLOOR_TOOL_SELECT:
        selected = select_or_move(sketch->floor, stroke);
        break;
    case TOKENPLAN_FLOOR_TOOL_LANES:
        selected = draw_lane(sketch, stroke);
        break;
    case TOKENPLAN_FLOOR_TOOL_GRID:
        tpn_floor_paint(sketch->floor, stroke, sketch->duration);
        break;
    case TOKENPLAN_FLOOR_TOOL_VEHICLES:
        selected = draw_trip(sketch, stroke);
        break;
    case TOKENPLAN_FLOOR_TOOL_ERASE:
        if (is_click(stroke)) {
            tokenplan_floor_delete(sketch, tokenplan_floor_item_at(sketch->floor, stroke.from));
            return;
        }
        tpn_floor_erase(sketch->floor, stroke);
    }
    tokenplan_floor_sketch_commit(sketch, selected);
}

const char *tokenplan_floor_hint(const TokenplanFloorSketch *sketch)
{
    static const char *const hints[] = {
        [TOKENPLAN_FLOOR_TOOL_SELECT] =
            N_("Click a station or a lane to change it. Drag a station to move it."),
        [TOKENPLAN_FLOOR_TOOL_LANES] = N_("Drag to draw a lane with a station at each end."),
        [TOKENPLAN_FLOOR_TOOL_GRID] =
            N_("Drag over cells to fill them with stations that join their neighbours."),
        [TOKENPLAN_FLOOR_TOOL_VEHICLES] = N_("Drag from where a vehicle starts to its goal."),
        [TOKENPLAN_FLOOR_TOOL_ERASE] = N_("Click a station or a lane, or drag over cells."),
    };
    if (sketch->tool == TOKENPLAN_FLOOR_TOOL_VEHICLES &&
        sketch->selected.kind == TOKENPLAN_FLOOR_VEHICLE)
        return _("Click stations to add stops on the way, or drag the next vehicle’s trip.");
    return _(hints[sketch->tool]);
}

char *tokenplan_floor_describe_cell(const TpnFloor *floor, TpnPoint point)
{
    guint station = tpn_floor_station_near(floor, point, CELL_REACH);
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Column %.0f, row %.0f: %s"), round(point.x) + 0.0,
                    round(point.y) + 0.0,
                    station != TPN_NONE ? tpn_floor_station(floor, station)->name : _("empty"));
    for (guint l = 0; l < floor->lanes->len; l++) {
        const TpnFloorLane *lane = tpn_floor_lane(floor, l);
        if (lane->from == station || (lane->to == station && lane->is_two_way))
            g_string_append_printf(
                g_string_append(text, " · "), _("to %s"),
                tpn_floor_station(floor, lane->from == station ? lane->to : lane->from)->name);
    }
    guint vehicle = station != TPN_NONE ? tpn_floor_vehicle_starting_at(floor, station) : TPN_NONE;
    if (vehicle != TPN_NONE)
        g_string_append_printf(g_string_append(text, " · "), _("%s starts here"),
                               tpn_floor_vehicle(floor, vehicle)->name);
    return g_string_free(text, FALSE);
}

char *tokenplan_floor_select_next_lane(TokenplanFloorSketch *sketch, TpnPoint point)
{
    const TpnFloor *floor = sketch->floor;
    guint station = tpn_floor_station_near(floor, point, CELL_REACH);
    guint first = sketch->selected.kind == TOKENPLAN_FLOOR_LANE ? sketch->selected.index + 1 : 0;
    for (guint tried = 0; tried < floor->lanes->len; tried++) {
        guint index = (first + tried) % floor->lanes->len;
        const TpnFloorLane *lane = tpn_floor_lane(floor, index);
        if (lane->from != station && lane->to != station)
            continue;
        tokenplan_floor_sketch_select(sketch, (TokenplanFloorItem){TOKENPLAN_FLOOR_LANE, index});
        return g_strdup_printf(_("%s to %s"), tpn_floor_station(floor, lane->from)->name,
                               tpn_floor_station(floor, lane->to)->name);
    }
    return NULL;
}
