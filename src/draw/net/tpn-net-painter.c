#include "tpn-net-painter.h"

#include "tpn-painters.h"

#define GRID_SPACING 20.0
#define MIN_GRID_PIXELS 14.0

void tpn_paint_grid(const TpnCanvas *canvas, const TpnNetSight *sight)
{
    double spacing =
        GRID_SPACING * sight->zoom >= MIN_GRID_PIXELS ? GRID_SPACING : 2 * GRID_SPACING;
    if (spacing * sight->zoom < 1.5 * MIN_GRID_PIXELS && spacing > GRID_SPACING)
        return;
    TpnBox box = sight->visible;
    double half = tpn_stamps_line_width(sight->stamps, 0.7 / sight->zoom) / 2;
    for (gint64 row = (gint64)floor(box.top / spacing); (double)row * spacing <= box.bottom;
         row++) {
        for (gint64 column = (gint64)floor(box.left / spacing);
             (double)column * spacing <= box.right; column++) {
            TpnPoint dot = tpn_stamps_snap(
                sight->stamps, (TpnPoint){(double)column * spacing, (double)row * spacing});
            cairo_rectangle(canvas->cr, dot.x - half, dot.y - half, 2 * half, 2 * half);
        }
    }
    tpn_canvas_set_color(canvas, tpn_color_mix(canvas->theme->paper, canvas->theme->ink, 0.24), 1);
    cairo_set_antialias(canvas->cr, CAIRO_ANTIALIAS_NONE);
    cairo_fill(canvas->cr);
    cairo_set_antialias(canvas->cr, CAIRO_ANTIALIAS_DEFAULT);
}

void tpn_paint_net(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight)
{
    g_auto(TpnPainter) painter = tpn_painter_new(canvas, scene, sight);
    if (sight->part == TPN_PART_ALL || sight->part == TPN_PART_RESTING)
        tpn_paint_lanes(&painter);
    if (sight->zoom >= TPN_ZOOM_FOR_WIRES)
        tpn_paint_wires(&painter);
    if (sight->part != TPN_PART_STRETCHED)
        tpn_paint_glyphs(&painter);
}

void tpn_paint_highlights(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight)
{
    if (sight->lit_glyph == TPN_NONE && sight->lit_wire == TPN_NONE && sight->bends == NULL)
        return;
    g_auto(TpnPainter) painter = tpn_painter_new(canvas, scene, sight);
    if (sight->zoom >= TPN_ZOOM_FOR_WIRES)
        tpn_paint_lit_wires(&painter);
    if (sight->lit_glyph != TPN_NONE)
        tpn_paint_lit_glyphs(&painter);
}
