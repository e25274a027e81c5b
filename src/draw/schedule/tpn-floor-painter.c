#include "tpn-floor-painter.h"

#include "tpn-box-painter.h"

/* In pixels between neighbouring stations. */
#define MAX_FITTED_SPACING 190.0
#define SPACING_FOR_NAMES 56.0
#define SPACING_FOR_ARROWS 30.0

typedef struct {
    const TpnCanvas *canvas;
    const TpnNet *net;
    const TpnTraffic *traffic;
    const TpnFloorSight *sight;
    double radius; /* of a vehicle */
    TpnBox visible;
} Painter;

TpnBox tpn_floor_extent(const TpnTraffic *traffic)
{
    TpnBox extent = traffic->spots->len > 0 ? TPN_BOX_EMPTY : (TpnBox){0};
    for (guint s = 0; s < traffic->spots->len; s++)
        extent =
            tpn_box_union(extent, tpn_box_around(tpn_traffic_spot(traffic, s)->position, 0, 0));
    double longer = MAX(extent.right - extent.left, extent.bottom - extent.top);
    return tpn_box_grow(extent, MAX(0.7 * traffic->spacing, 0.03 * longer));
}

TpnFloorSight tpn_floor_fit(const TpnTraffic *traffic, TpnPoint size)
{
    TpnBox extent = tpn_floor_extent(traffic);
    double scale = MIN(MIN(MAX(size.x, 1) / (extent.right - extent.left),
                           MAX(size.y, 1) / (extent.bottom - extent.top)),
                       MAX_FITTED_SPACING / traffic->spacing);
    return (TpnFloorSight){size,
                           scale,
                           {(size.x - (extent.left + extent.right) * scale) / 2,
                            (size.y - (extent.top + extent.bottom) * scale) / 2},
                           TPN_NONE};
}

double tpn_vehicle_radius(const TpnTraffic *traffic, const TpnFloorSight *sight)
{
    double spacing = traffic->spacing * sight->scale;
    return CLAMP(MIN(0.46 * spacing, 7 + 0.14 * spacing), 3, 26);
}

char *tpn_vehicle_mark(const char *name)
{
    const char *digits = name + strlen(name);
    while (digits > name && g_ascii_isdigit(digits[-1]))
        digits--;
    return *digits != '\0' && strlen(digits) <= 3
               ? g_strdup(digits)
               : g_utf8_substring(name, 0, MIN(g_utf8_strlen(name, -1), 2));
}

static Painter new_painter(const TpnCanvas *canvas, const TpnNet *net, const TpnTraffic *traffic,
                           const TpnFloorSight *sight)
{
    return (Painter){canvas,
                     net,
                     traffic,
                     sight,
                     tpn_vehicle_radius(traffic, sight),
                     tpn_box_grow((TpnBox){0, 0, sight->size.x, sight->size.y}, 16)};
}

static TpnPoint spot_at(const Painter *self, guint spot)
{
    TpnPoint point =
        tpn_floor_to_canvas(self->sight, tpn_traffic_spot(self->traffic, spot)->position);
    /* A tie falls the same way wherever the origin is. */
    return (TpnPoint){floor(point.x + 0.5001), floor(point.y + 0.5001)};
}

static TpnBox box_of_way(const Painter *self, const TpnWay *way, double half_width)
{
    return tpn_box_union(tpn_box_around(spot_at(self, way->from), half_width, half_width),
                         tpn_box_around(spot_at(self, way->to), half_width, half_width));
}

static gboolean is_straight(const Painter *self, const TpnWay *way)
{
    TpnBox box = box_of_way(self, way, 0);
    return box.left == box.right || box.top == box.bottom;
}

static void trace_arrow(const TpnCanvas *canvas, TpnPoint from, TpnPoint to, double size)
{
    double length = tpn_distance(from, to);
    if (length <= 0)
        return;
    TpnPoint tip = tpn_point_towards(from, to, (length + size) / 2);
    TpnPoint step = {(to.x - from.x) / length * size, (to.y - from.y) / length * size};
    tpn_canvas_line(canvas, (TpnPoint){tip.x - step.x - step.y, tip.y - step.y + step.x}, tip);
    cairo_line_to(canvas->cr, tip.x - step.x + step.y, tip.y - step.y - step.x);
}

static void paint_lanes_and_stations(const Painter *self)
{
    const TpnCanvas *canvas = self->canvas;
    const GArray *ways = self->traffic->ways;
    double half_width = MAX(1, round(0.3 * self->radius));
    TpnColor lane = tpn_color_mix(canvas->theme->paper, canvas->theme->ink,
                                  tpn_theme_firm(canvas->theme, 0.09));
    tpn_canvas_set_color(canvas, lane, 1);
    cairo_set_line_width(canvas->cr, 2 * half_width);
    for (guint w = 0; w < ways->len; w++) {
        const TpnWay *way = &g_array_index(ways, TpnWay, w);
        if (!is_straight(self, way) && tpn_boxes_meet(box_of_way(self, way, 1), self->visible)) {
            tpn_canvas_line(canvas, spot_at(self, way->from), spot_at(self, way->to));
            cairo_stroke(canvas->cr);
        }
    }
    TpnBoxPainter box_painter = tpn_box_painter_begin(canvas);
    for (guint w = 0; w < ways->len; w++)
        if (is_straight(self, &g_array_index(ways, TpnWay, w)))
            tpn_box_painter_fill(&box_painter,
                                 box_of_way(self, &g_array_index(ways, TpnWay, w), half_width),
                                 lane, FALSE);
    double half = MAX(2, round(0.6 * self->radius));
    for (guint s = 0; s < self->traffic->spots->len; s++)
        tpn_box_painter_fill(&box_painter, tpn_box_around(spot_at(self, s), half, half),
                             tpn_color_mix(canvas->theme->paper, canvas->theme->ink,
                                           tpn_theme_firm(canvas->theme, 0.2)),
                             half >= 4);
    tpn_box_painter_end(&box_painter);
}

static void paint_one_way_signs(const Painter *self)
{
    for (guint w = 0; w < self->traffic->ways->len; w++) {
        const TpnWay *way = &g_array_index(self->traffic->ways, TpnWay, w);
        if (!way->is_two_way && tpn_boxes_meet(box_of_way(self, way, 1), self->visible))
            trace_arrow(self->canvas, spot_at(self, way->from), spot_at(self, way->to),
                        0.25 * self->radius);
    }
    tpn_canvas_set_color(self->canvas, self->canvas->theme->ink,
                         tpn_theme_firm(self->canvas->theme, 0.5));
    cairo_set_line_width(self->canvas->cr, 1.5);
    cairo_stroke(self->canvas->cr);
}

static void paint_station_names(const Painter *self, double spacing)
{
    const TpnTextStyle style = {CLAMP(0.1 * spacing, 10, 14), FALSE, 0};
    tpn_canvas_set_color(self->canvas, self->canvas->theme->ink,
                         tpn_theme_firm(self->canvas->theme, 0.7));
    for (guint s = 0; s < self->traffic->spots->len; s++) {
        TpnPoint at = spot_at(self, s);
        const char *label = tpn_traffic_spot(self->traffic, s)->label;
        /* Below and to the right, where neither a vehicle nor a straight lane covers it. */
        TpnBox box = {at.x + 0.6 * self->radius, at.y + self->radius + 2, at.x + 1.5 * spacing,
                      at.y + self->radius + 4 + style.size};
        if (tpn_boxes_meet(box, self->visible))
            tpn_canvas_text(self->canvas, label, box, style);
    }
}

static gboolean is_dimmed(const Painter *self, const TpnTraveller *traveller)
{
    return self->sight->lit_job != TPN_NONE && self->sight->lit_job != traveller->job;
}

static TpnColor color_of(const Painter *self, const TpnTraveller *traveller)
{
    TpnColor color = tpn_subnet_color(self->net, traveller->job);
    return is_dimmed(self, traveller) ? tpn_color_mix(color, self->canvas->theme->paper, 0.6)
                                      : color;
}

static void paint_route(const Painter *self, const TpnTraveller *traveller, double aside)
{
    cairo_t *cr = self->canvas->cr;
    cairo_save(cr);
    cairo_translate(cr, aside, aside);
    TpnPoint home = spot_at(self, traveller->home);
    cairo_move_to(cr, home.x, home.y);
    for (guint l = 0; l < traveller->legs->len; l++) {
        TpnPoint to = spot_at(self, g_array_index(traveller->legs, TpnTripLeg, l).to);
        cairo_line_to(cr, to.x, to.y);
    }
    tpn_canvas_set_color(self->canvas, color_of(self, traveller), 1);
    cairo_set_line_width(cr, CLAMP(0.22 * self->radius, 2, 4));
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    for (guint l = 0; l < traveller->legs->len && self->radius >= 8; l++) {
        const TpnTripLeg *leg = &g_array_index(traveller->legs, TpnTripLeg, l);
        trace_arrow(self->canvas, spot_at(self, leg->from), spot_at(self, leg->to),
                    0.3 * self->radius);
    }
    cairo_stroke(cr);
    tpn_canvas_circle(self->canvas, home, 0.35 * self->radius);
    cairo_fill(cr);
    cairo_restore(cr);
}

/* A frame around the station, which the vehicle fills when it arrives. */
static void paint_goal(const Painter *self, const TpnTraveller *traveller)
{
    double half = round(self->radius) + 1;
    TpnBox box = tpn_box_around(spot_at(self, traveller->goal), half, half);
    if (!tpn_boxes_meet(box, self->visible))
        return;
    tpn_canvas_box(self->canvas, box, self->radius >= 12 ? 5 : 0);
    tpn_canvas_set_color(self->canvas, color_of(self, traveller), 0.8);
    cairo_set_line_width(self->canvas->cr, 2);
    cairo_stroke(self->canvas->cr);
}

void tpn_paint_floor(const TpnCanvas *canvas, const TpnNet *net, const TpnTraffic *traffic,
                     const TpnFloorSight *sight)
{
    Painter painter = new_painter(canvas, net, traffic, sight);
    double spacing = traffic->spacing * sight->scale;
    paint_lanes_and_stations(&painter);
    if (spacing >= SPACING_FOR_ARROWS)
        paint_one_way_signs(&painter);
    for (guint t = 0; t < traffic->travellers->len; t++) {
        const TpnTraveller *traveller = tpn_traffic_traveller(traffic, t);
        if (traveller->goal != TPN_NONE)
            paint_goal(&painter, traveller);
        /* Side by side, where several take one lane. */
        if (sight->shows_all_routes)
            paint_route(&painter, traveller, ((t + 2) % 5 - 2.0) * 0.2 * painter.radius);
    }
    for (guint t = 0; t < traffic->travellers->len && sight->lit_job != TPN_NONE; t++)
        if (tpn_traffic_traveller(traffic, t)->job == sight->lit_job)
            paint_route(&painter, tpn_traffic_traveller(traffic, t), 0);
    if (spacing >= SPACING_FOR_NAMES)
        paint_station_names(&painter, spacing);
}

void tpn_paint_floor_plane(const TpnCanvas *canvas, const TpnNet *net, const TpnTraffic *traffic,
                           const TpnFloorSight *sight, TpnBox box)
{
    TpnFloorSight part = *sight;
    part.origin = (TpnPoint){-floor(box.left), -floor(box.top)};
    part.size = tpn_point_add((TpnPoint){box.right, box.bottom}, part.origin);
    cairo_save(canvas->cr);
    cairo_translate(canvas->cr, -part.origin.x, -part.origin.y);
    tpn_paint_floor(canvas, net, traffic, &part);
    cairo_restore(canvas->cr);
}

static void paint_vehicle(const Painter *self, const TpnTraveller *traveller, TpnPoint at)
{
    const TpnCanvas *canvas = self->canvas;
    TpnColor color = color_of(self, traveller);
    TpnBoxPainter box_painter = tpn_box_painter_begin(canvas);
    if (traveller->job == self->sight->lit_job && traveller->job != TPN_NONE)
        tpn_box_painter_disc(&box_painter, at, self->radius + 2.5, canvas->theme->ink);
    tpn_box_painter_disc(&box_painter, at, self->radius, color);
    tpn_box_painter_end(&box_painter);
    if (self->radius < 6 || traveller->job >= self->net->entities->len)
        return;
    const char *name = tpn_entity_label(tpn_net_entity(self->net, traveller->job));
    g_autofree char *mark = tpn_vehicle_mark(name);
    TpnTextStyle style = {round(MIN(1.1 * self->radius, 15)), TRUE, 0.5};
    if (strlen(mark) > 2)
        style.size = round(MIN(0.9 * self->radius, 15));
    tpn_canvas_set_color(canvas, tpn_color_contrast(color), 1);
    tpn_canvas_text(canvas, mark, tpn_box_around(at, 2 * self->radius, self->radius), style);
    if (self->traffic->spacing * self->sight->scale < SPACING_FOR_NAMES &&
        traveller->job != self->sight->lit_job)
        return;
    tpn_canvas_set_color(canvas, canvas->theme->ink, is_dimmed(self, traveller) ? 0.5 : 1);
    tpn_canvas_text(canvas, name,
                    (TpnBox){at.x + 0.6 * self->radius, at.y - self->radius - 16, at.x + 300,
                             at.y - self->radius},
                    (TpnTextStyle){12, TRUE, 0});
}

/* The two bars of a pause button, on a badge. */
static void paint_pause_sign(const Painter *self, TpnPoint vehicle)
{
    const TpnTheme *theme = self->canvas->theme;
    double size = MAX(0.45 * self->radius, 4);
    TpnPoint at = {round(vehicle.x - 0.8 * self->radius), round(vehicle.y - 0.8 * self->radius)};
    TpnBoxPainter box_painter = tpn_box_painter_begin(self->canvas);
    tpn_box_painter_disc(&box_painter, at, size + 1, theme->ink);
    for (int side = -1; side <= 1; side += 2)
        tpn_box_painter_fill(
            &box_painter,
            tpn_box_around((TpnPoint){at.x + side * 0.35 * size, at.y}, 0.17 * size, 0.55 * size),
            theme->paper, FALSE);
    tpn_box_painter_end(&box_painter);
}

/* A cross through each station that is closed. */
static void paint_closures(const Painter *self, double time)
{
    double half = MAX(2, round(0.6 * self->radius));
    for (guint s = 0; s < self->traffic->spots->len; s++) {
        if (tpn_hours_are_open(tpn_traffic_spot(self->traffic, s)->hours, (gint64)time) ||
            !tpn_box_holds(self->visible, spot_at(self, s)))
            continue;
        TpnBox box = tpn_box_around(spot_at(self, s), half, half);
        tpn_canvas_line(self->canvas, (TpnPoint){box.left, box.top},
                        (TpnPoint){box.right, box.bottom});
        tpn_canvas_line(self->canvas, (TpnPoint){box.left, box.bottom},
                        (TpnPoint){box.right, box.top});
        tpn_canvas_set_color(self->canvas, self->canvas->theme->ink, 0.8);
        cairo_set_line_width(self->canvas->cr, CLAMP(half / 4, 1, 3));
        cairo_stroke(self->canvas->cr);
    }
}

void tpn_paint_vehicles(const TpnCanvas *canvas, const TpnNet *net, const TpnTraffic *traffic,
                        const TpnFloorSight *sight, double time)
{
    Painter painter = new_painter(canvas, net, traffic, sight);
    painter.visible = tpn_box_grow(painter.visible, 64);
    paint_closures(&painter, time);
    /* The lit one comes last, so that nothing covers its name. */
    for (int is_lit = FALSE; is_lit <= TRUE; is_lit++) {
        for (guint t = 0; t < traffic->travellers->len; t++) {
            const TpnTraveller *traveller = tpn_traffic_traveller(traffic, t);
            TpnPoint position;
            const TpnTripLeg *leg = NULL;
            if (is_dimmed(&painter, traveller) != is_lit &&
                tpn_traffic_locate(traffic, traveller, time, &position, &leg) &&
                tpn_box_holds(painter.visible, tpn_floor_to_canvas(sight, position))) {
                paint_vehicle(&painter, traveller, tpn_floor_to_canvas(sight, position));
                if (tpn_trip_leg_is_paused(leg, time))
                    paint_pause_sign(&painter, tpn_floor_to_canvas(sight, position));
            }
        }
    }
}
