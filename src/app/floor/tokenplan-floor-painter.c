#include "tokenplan-floor-painter.h"

#include "tpn-floor-net.h"

/* In cells. */
#define STATION_RADIUS 0.2
#define VEHICLE_RADIUS 0.24
#define GOAL_RADIUS 0.33
/* The least cell, in pixels, that has room for each. */
#define CELL_FOR_DOTS 12
#define CELL_FOR_NUMBERS 24
#define CELL_FOR_NAMES 36

typedef struct {
    const TpnCanvas *canvas;
    cairo_t *cr;
    const TpnTheme *theme;
    const TpnFloor *floor;
    const TokenplanFloorSight *sight;
    double cell;
    TokenplanFloorItem selected;
} Painter;

static TpnPoint on_screen(const Painter *self, TpnPoint point)
{
    return (TpnPoint){self->sight->origin.x + point.x * self->cell,
                      self->sight->origin.y + point.y * self->cell};
}

static TpnPoint station_at(const Painter *self, guint station)
{
    return on_screen(self, tpn_floor_station(self->floor, station)->position);
}

static gboolean is_in_sight(const Painter *self, TpnPoint a, TpnPoint b)
{
    return tpn_boxes_meet(tpn_box_union(tpn_box_around(a, self->cell, self->cell),
                                        tpn_box_around(b, self->cell, self->cell)),
                          (TpnBox){0, 0, self->sight->size.x, self->sight->size.y});
}

static gboolean is_selected(const Painter *self, TokenplanFloorKind kind, guint index)
{
    return self->selected.kind == kind && self->selected.index == index;
}

static void paint_dots(const Painter *self)
{
    TpnPoint first = {fmod(self->sight->origin.x, self->cell),
                      fmod(self->sight->origin.y, self->cell)};
    for (int row = 0; first.y + row * self->cell < self->sight->size.y; row++)
        for (int column = 0; first.x + column * self->cell < self->sight->size.x; column++)
            cairo_rectangle(self->cr, round(first.x + column * self->cell) - 1,
                            round(first.y + row * self->cell) - 1, 2, 2);
    tpn_canvas_set_color(self->canvas, self->theme->ink, tpn_theme_firm(self->theme, 0.22));
    cairo_fill(self->cr);
}

static void paint_head(const Painter *self, TpnPoint from, TpnPoint tip, double length)
{
    TpnPoint base = tpn_point_towards(tip, from, length);
    TpnPoint side = {(tip.y - base.y) / 2, (base.x - tip.x) / 2};
    cairo_move_to(self->cr, tip.x, tip.y);
    cairo_line_to(self->cr, base.x + side.x, base.y + side.y);
    cairo_line_to(self->cr, base.x - side.x, base.y - side.y);
    cairo_fill(self->cr);
}

static void paint_badge(const Painter *self, TpnPoint centre, gint64 number, TpnColor color)
{
    g_autofree char *text = g_strdup_printf("%" PRId64, number);
    TpnTextStyle style = {11, TRUE, 0.5};
    TpnBox box =
        tpn_box_around(centre, MAX(8, tpn_canvas_text_width(self->canvas, text, style) / 2 + 4), 8);
    tpn_canvas_box(self->canvas, box, 8);
    tpn_canvas_set_color(self->canvas, color, 1);
    cairo_fill(self->cr);
    tpn_canvas_set_color(self->canvas, tpn_color_contrast(color), 1);
    tpn_canvas_text(self->canvas, text, box, style);
}

static void paint_lane(const Painter *self, guint index)
{
    const TpnFloorLane *lane = tpn_floor_lane(self->floor, index);
    TpnPoint from = station_at(self, lane->from);
    TpnPoint to = station_at(self, lane->to);
    if (!is_in_sight(self, from, to))
        return;
    gboolean selected = is_selected(self, TOKENPLAN_FLOOR_LANE, index);
    tpn_canvas_set_color(self->canvas,
                         selected ? self->theme->accent
                                  : tpn_color_mix(self->theme->paper, self->theme->ink,
                                                  tpn_theme_firm(self->theme, 0.4)),
                         1);
    cairo_set_line_width(self->cr, CLAMP(self->cell / 16, 1, 4) + 2 * selected);
    tpn_canvas_line(self->canvas, from, to);
    cairo_stroke(self->cr);
    if (!lane->is_two_way)
        paint_head(self, from, tpn_point_towards(to, from, (GOAL_RADIUS - 0.06) * self->cell),
                   CLAMP(self->cell / 3, 5, 16));
    if ((lane->duration != 1 || tpn_distance(from, to) > 1.5 * self->cell) &&
        self->cell >= CELL_FOR_NAMES)
        paint_badge(self, tpn_point_mix(from, to, 0.5), lane->duration,
                    selected ? self->theme->accent
                             : tpn_color_mix(self->theme->paper, self->theme->ink, 0.12));
}

static void paint_station(const Painter *self, guint index)
{
    TpnPoint at = station_at(self, index);
    if (!is_in_sight(self, at, at))
        return;
    gboolean selected = is_selected(self, TOKENPLAN_FLOOR_STATION, index);
    tpn_canvas_circle(self->canvas, at, (STATION_RADIUS + 0.2 * selected) * self->cell);
    tpn_canvas_set_color(self->canvas, self->theme->accent, 0.35 * selected);
    cairo_fill(self->cr);
    tpn_canvas_circle(self->canvas, at, STATION_RADIUS * self->cell);
    tpn_canvas_set_color(self->canvas, self->theme->paper, 1);
    cairo_fill_preserve(self->cr);
    tpn_canvas_set_color(self->canvas, self->theme->ink, 0.75);
    cairo_set_line_width(self->cr, self->cell >= CELL_FOR_NUMBERS ? 1.5 : 1);
    cairo_stroke(self->cr);
    tpn_canvas_set_color(self->canvas, self->theme->ink, 1);
    const char *name = tpn_floor_station(self->floor, index)->name;
    /* A painted cell's name only repeats where it is. */
    gboolean is_cell_name = name[strspn(name, "-0123456789,")] == '\0' && strchr(name, ',') != NULL;
    TpnPoint corner = {at.x + 0.25 * self->cell, at.y + 0.22 * self->cell};
    if (self->cell >= CELL_FOR_NAMES && (!is_cell_name || selected))
        tpn_canvas_text(self->canvas, name,
                        (TpnBox){corner.x, corner.y, corner.x + 2 * self->cell, corner.y + 16},
                        (TpnTextStyle){12});
}

/* Straight from call to call; the solver finds the way. */
static void paint_trip(const Painter *self, TpnVehicle *vehicle, TpnColor color)
{
    for (guint call = 0; call <= vehicle->stops->len; call++) {
        TpnPoint from = station_at(self, *tpn_vehicle_call(vehicle, call));
        TpnPoint to = station_at(self, *tpn_vehicle_call(vehicle, call + 1));
        if (tpn_distance(from, to) == 0)
            continue;
        TpnPoint bow = tpn_point_mix(from, to, 0.5);
        bow = (TpnPoint){bow.x + (to.y - from.y) / 5, bow.y - (to.x - from.x) / 5};
        from = tpn_point_towards(from, bow, GOAL_RADIUS * self->cell);
        to = tpn_point_towards(to, bow, GOAL_RADIUS * self->cell);
        tpn_canvas_set_color(self->canvas, color, 1);
        cairo_set_line_width(self->cr, 2);
        cairo_set_dash(self->cr, (double[]){6, 4}, 2, 0);
        cairo_move_to(self->cr, from.x, from.y);
        cairo_curve_to(self->cr, bow.x, bow.y, bow.x, bow.y, to.x, to.y);
        cairo_stroke(self->cr);
        cairo_set_dash(self->cr, NULL, 0, 0);
        paint_head(self, bow, to, 11);
    }
    for (guint s = 0; s < vehicle->stops->len; s++) {
        guint station = tpn_vehicle_stop(vehicle, s)->station;
        TpnPoint at = station_at(self, station);
        for (guint earlier = 0; earlier < s; earlier++)
            at.x += 17 * (tpn_vehicle_stop(vehicle, earlier)->station == station);
        paint_badge(self, (TpnPoint){at.x - 0.3 * self->cell, at.y - 0.36 * self->cell}, s + 1,
                    color);
    }
}

/* A square at its start and a ring at its goal, told from others by its name's number or letters.
 */
static void paint_vehicle(const Painter *self, const TpnVehicle *vehicle, TpnColor color)
{
    const char *digits = strpbrk(vehicle->name, "0123456789");
    g_autofree char *mark =
        g_utf8_substring(digits != NULL ? digits : vehicle->name, 0,
                         MIN(2, g_utf8_strlen(digits != NULL ? digits : vehicle->name, -1)));
    TpnPoint goal = station_at(self, vehicle->goal);
    TpnPoint start = station_at(self, vehicle->start);
    TpnTextStyle style = {MIN(self->cell * 0.27, 14), TRUE, 0.5};
    tpn_canvas_set_color(self->canvas, color, 1);
    cairo_set_line_width(self->cr, CLAMP(self->cell / 16, 1.5, 3));
    tpn_canvas_circle(self->canvas, goal, GOAL_RADIUS * self->cell);
    cairo_stroke(self->cr);
    tpn_canvas_box(self->canvas,
                   tpn_box_around(start, VEHICLE_RADIUS * self->cell, VEHICLE_RADIUS * self->cell),
                   self->cell / 10);
    cairo_fill(self->cr);
    if (self->cell < CELL_FOR_NUMBERS)
        return;
    tpn_canvas_set_color(self->canvas, tpn_color_contrast(color), 1);
    tpn_canvas_text(self->canvas, mark, tpn_box_around(start, self->cell, self->cell), style);
    tpn_canvas_set_color(self->canvas, self->theme->ink, 1);
    if (tpn_floor_vehicle_starting_at(self->floor, vehicle->goal) != TPN_NONE)
        goal = (TpnPoint){goal.x + 0.4 * self->cell, goal.y - 0.4 * self->cell};
    tpn_canvas_text(self->canvas, mark, tpn_box_around(goal, self->cell, self->cell), style);
}

static TpnPoint cell_centre(const Painter *self, TpnPoint point)
{
    return on_screen(self, (TpnPoint){round(point.x), round(point.y)});
}

static void paint_stroke(const Painter *self, TokenplanFloorTool tool)
{
    TpnPoint to = cell_centre(self, self->sight->stroke.to);
    TpnPoint from = self->sight->is_stroking ? cell_centre(self, self->sight->stroke.from) : to;
    gboolean is_area = tool == TOKENPLAN_FLOOR_TOOL_GRID || tool == TOKENPLAN_FLOOR_TOOL_ERASE;
    TpnColor color = tool == TOKENPLAN_FLOOR_TOOL_ERASE ? self->theme->late : self->theme->accent;
    double half = self->cell / 2;
    tpn_canvas_box(self->canvas,
                   tpn_box_union(tpn_box_around(to, half, half),
                                 tpn_box_around(is_area ? from : to, half, half)),
                   half / 4);
    tpn_canvas_set_color(self->canvas, color, 0.12);
    cairo_fill_preserve(self->cr);
    tpn_canvas_set_color(self->canvas, color, 0.8);
    cairo_set_line_width(self->cr, 1);
    cairo_stroke(self->cr);
    if (is_area || tpn_distance(from, to) == 0)
        return;
    cairo_set_line_width(self->cr, 2.5);
    tpn_canvas_line(self->canvas, from, tpn_point_towards(to, from, 8));
    cairo_stroke(self->cr);
    paint_head(self, from, to, 12);
}

void tokenplan_paint_floor_sketch(const TpnCanvas *canvas, const TokenplanFloorSketch *sketch,
                                  const TokenplanFloorSight *sight)
{
    const TpnFloor *floor = sketch->floor;
    Painter self = {canvas, canvas->cr, canvas->theme, floor, sight, sight->cell, sketch->selected};
    g_autoptr(TpnNet) entities = tpn_floor_build_entities(floor, sketch->earlier);
    tpn_canvas_set_color(canvas, canvas->theme->paper, 1);
    cairo_paint(canvas->cr);
    if (sight->cell >= CELL_FOR_DOTS)
        paint_dots(&self);
    for (guint l = 0; l < floor->lanes->len; l++)
        paint_lane(&self, l);
    for (guint s = 0; s < floor->stations->len; s++)
        paint_station(&self, s);
    for (guint v = 0; v < floor->vehicles->len; v++)
        paint_vehicle(&self, tpn_floor_vehicle(floor, v), tpn_subnet_color(entities, v));
    if (sketch->selected.kind == TOKENPLAN_FLOOR_VEHICLE)
        paint_trip(&self, tpn_floor_vehicle(floor, sketch->selected.index),
                   tpn_subnet_color(entities, sketch->selected.index));
    if (sight->has_cursor || sight->is_stroking)
        paint_stroke(&self, sketch->tool);
}
