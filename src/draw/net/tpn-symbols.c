#include "tpn-symbols.h"

#define HEAD_HALF_WIDTH 3.4
#define DOT_RADIUS 3.3
#define RING_RADIUS 3.6

TpnPoint tpn_paint_arrowhead(const TpnCanvas *canvas, TpnPoint tip, TpnPoint from)
{
    TpnPoint base = tpn_point_towards(tip, from, TPN_HEAD_LENGTH);
    double across_x = (tip.y - base.y) * HEAD_HALF_WIDTH / TPN_HEAD_LENGTH;
    double across_y = (base.x - tip.x) * HEAD_HALF_WIDTH / TPN_HEAD_LENGTH;
    tpn_canvas_line(canvas, tip, (TpnPoint){base.x + across_x, base.y + across_y});
    cairo_line_to(canvas->cr, base.x - across_x, base.y - across_y);
    cairo_fill(canvas->cr);
    return tpn_distance(tip, from) > TPN_HEAD_LENGTH ? tpn_point_mix(base, tip, 0.1) : tip;
}

TpnPoint tpn_paint_round_head(const TpnCanvas *canvas, TpnPoint tip, TpnPoint from,
                              gboolean is_filled)
{
    cairo_t *cr = canvas->cr;
    double radius = is_filled ? DOT_RADIUS : RING_RADIUS;
    tpn_canvas_circle(canvas, tpn_point_towards(tip, from, radius), radius);
    cairo_save(cr);
    if (!is_filled)
        tpn_canvas_set_color(canvas, canvas->theme->paper, 1);
    cairo_fill_preserve(cr);
    cairo_restore(cr);
    cairo_stroke(cr);
    return tpn_point_towards(tip, from, MIN(2 * radius, tpn_distance(tip, from)));
}

void tpn_paint_clock_sign(const TpnCanvas *canvas, TpnPoint at)
{
    tpn_canvas_circle(canvas, at, 3.4);
    tpn_canvas_line(canvas, (TpnPoint){at.x, at.y - 2.2}, at);
    cairo_line_to(canvas->cr, at.x + 1.9, at.y);
    cairo_set_line_width(canvas->cr, 1);
    cairo_stroke(canvas->cr);
}

void tpn_paint_pin_sign(const TpnCanvas *canvas, TpnPoint at)
{
    tpn_canvas_box(canvas, (TpnBox){at.x - 1.5, at.y - 3.5, at.x + 1.5, at.y - 0.5}, 0);
    tpn_canvas_box(canvas, (TpnBox){at.x - 2.7, at.y - 0.5, at.x + 2.7, at.y + 0.7}, 0);
    tpn_canvas_box(canvas, (TpnBox){at.x - 0.5, at.y + 0.7, at.x + 0.5, at.y + 3.8}, 0);
    cairo_fill(canvas->cr);
}

void tpn_paint_pause_sign(const TpnCanvas *canvas, TpnPoint at)
{
    for (int side = -1; side <= 1; side += 2)
        tpn_canvas_box(canvas, tpn_box_around((TpnPoint){at.x + 1.5 * side, at.y}, 1, 2.5), 0);
    cairo_fill(canvas->cr);
}

/* Three firings as a chart would show them. */
void tpn_paint_overlap_sign(const TpnCanvas *canvas, TpnPoint at)
{
    for (int row = -1; row <= 1; row++)
        tpn_canvas_box(canvas, tpn_box_around((TpnPoint){at.x + row, at.y + 2 * row}, 2.5, 0.55),
                       0);
    cairo_fill(canvas->cr);
}
