#include "tpn-canvas.h"

void tpn_canvas_set_color(const TpnCanvas *canvas, TpnColor color, double opacity)
{
    cairo_set_source_rgba(canvas->cr, color.red, color.green, color.blue, opacity);
}

void tpn_canvas_circle(const TpnCanvas *canvas, TpnPoint centre, double radius)
{
    cairo_new_sub_path(canvas->cr);
    cairo_arc(canvas->cr, centre.x, centre.y, radius, 0, 2 * G_PI);
}

void tpn_canvas_box(const TpnCanvas *canvas, TpnBox box, double corner_radius)
{
    cairo_t *cr = canvas->cr;
    double radius = MIN(corner_radius, MIN(box.right - box.left, box.bottom - box.top) / 2);
    if (radius < 1) {
        cairo_rectangle(cr, box.left, box.top, box.right - box.left, box.bottom - box.top);
        return;
    }
    cairo_new_sub_path(cr);
    cairo_arc(cr, box.right - radius, box.top + radius, radius, -G_PI_2, 0);
    cairo_arc(cr, box.right - radius, box.bottom - radius, radius, 0, G_PI_2);
    cairo_arc(cr, box.left + radius, box.bottom - radius, radius, G_PI_2, G_PI);
    cairo_arc(cr, box.left + radius, box.top + radius, radius, G_PI, 3 * G_PI_2);
    cairo_close_path(cr);
}

void tpn_canvas_line(const TpnCanvas *canvas, TpnPoint from, TpnPoint to)
{
    cairo_move_to(canvas->cr, from.x, from.y);
    cairo_line_to(canvas->cr, to.x, to.y);
}
