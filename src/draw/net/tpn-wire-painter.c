#include "tpn-net-painter.h"
#include "tpn-wires.h"

#define CORNER_RADIUS 12.0
#define HEAD_LENGTH 7.0
#define HEAD_HALF_WIDTH 3.4

/* Fills the head, and returns where the line should stop so as not to blunt it. */
static TpnPoint paint_head(const TpnCanvas *canvas, TpnPoint tip, TpnPoint from)
{
    TpnPoint base = tpn_point_towards(tip, from, HEAD_LENGTH);
    double across_x = (tip.y - base.y) * HEAD_HALF_WIDTH / HEAD_LENGTH;
    double across_y = (base.x - tip.x) * HEAD_HALF_WIDTH / HEAD_LENGTH;
    tpn_canvas_line(canvas, tip, (TpnPoint){base.x + across_x, base.y + across_y});
    cairo_line_to(canvas->cr, base.x - across_x, base.y - across_y);
    cairo_fill(canvas->cr);
    return base;
}

static void paint_weights(const TpnCanvas *canvas, const TpnWire *wire, const GArray *points)
{
    if (wire->takes <= 1 && wire->gives <= 1)
        return;
    g_autofree char *text =
        wire->takes > 0 && wire->gives > 0 && wire->takes != wire->gives
            ? g_strdup_printf("−%" PRId64 " +%" PRId64, wire->takes, wire->gives)
            : g_strdup_printf("%" PRId64, MAX(wire->takes, wire->gives));
    double share = points->len > 2 ? 0.9 : 0.5;
    TpnPoint at = tpn_point_along(points, share);
    TpnPoint ahead = tpn_point_along(points, share + 0.02);
    gboolean is_steep = fabs(ahead.y - at.y) > fabs(ahead.x - at.x);
    TpnBox box = is_steep ? (TpnBox){at.x + 5, at.y - 6, at.x + 205, at.y + 6}
                          : (TpnBox){at.x - 100, at.y - 15, at.x + 100, at.y - 3};
    tpn_canvas_text(canvas, text, box, (TpnTextStyle){10, TRUE, is_steep ? 0 : 0.5});
}

static void add_rounded_course(cairo_t *cr, const TpnPoint *points, guint count, double radius)
{
    cairo_move_to(cr, points[0].x, points[0].y);
    for (guint i = 1; i + 1 < count; i++) {
        TpnPoint corner = points[i];
        double reach =
            MIN(tpn_distance(corner, points[i - 1]), tpn_distance(corner, points[i + 1]));
        TpnPoint before = tpn_point_towards(corner, points[i - 1], MIN(radius, reach / 2));
        TpnPoint after = tpn_point_towards(corner, points[i + 1], MIN(radius, reach / 2));
        cairo_line_to(cr, before.x, before.y);
        cairo_curve_to(cr, corner.x, corner.y, corner.x, corner.y, after.x, after.y);
    }
    cairo_line_to(cr, points[count - 1].x, points[count - 1].y);
}

void tpn_paint_wire(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight,
                    const TpnWire *wire, double width, GArray *points)
{
    tpn_trace_wire(scene, wire, sight->split, points);
    TpnPoint *all = (TpnPoint *)points->data;
    guint last = points->len - 1;
    TpnBox extent = TPN_BOX_EMPTY;
    for (guint i = 0; i <= last; i++)
        extent = tpn_box_union(extent, tpn_box_around(all[i], HEAD_LENGTH, HEAD_LENGTH));
    if (!tpn_boxes_meet(extent, sight->visible))
        return;

    if (sight->zoom >= TPN_ZOOM_FOR_TEXT)
        paint_weights(canvas, wire, points);
    gboolean has_detail = sight->zoom >= TPN_ZOOM_FOR_DETAIL;
    TpnPoint start = has_detail && wire->gives > 0 ? paint_head(canvas, all[0], all[1]) : all[0];
    if (has_detail && wire->takes > 0)
        all[last] = paint_head(canvas, all[last], all[last - 1]);
    all[0] = start;
    add_rounded_course(canvas->cr, all, points->len, has_detail ? CORNER_RADIUS : 0);
    cairo_set_line_width(canvas->cr, MAX(width, 0.6 / sight->zoom));
    cairo_stroke(canvas->cr);
}
