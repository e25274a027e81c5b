#include "tpn-gantt-symbols.h"

#define STRIPE_SPACING 4
#define PAUSE_HEIGHT 3.0

static TpnColor tone(const TpnTheme *theme, double strength)
{
    return tpn_color_mix(theme->paper, theme->ink, strength * (theme->is_high_contrast ? 2 : 1));
}

void tpn_paint_closed(const TpnBoxPainter *box_painter, TpnBox box, double share)
{
    tpn_box_painter_fill(box_painter, box, tone(box_painter->canvas->theme, 0.13 * share), FALSE);
}

void tpn_paint_away(const TpnBoxPainter *box_painter, TpnBox box)
{
    TpnColor color = tone(box_painter->canvas->theme, 0.28);
    for (int up = 0; box.bottom - up - 1 >= box.top || up == 0; up += STRIPE_SPACING)
        tpn_box_painter_fill(box_painter,
                             (TpnBox){box.left, box.bottom - up - 1, box.right, box.bottom - up},
                             color, FALSE);
}

void tpn_paint_changeover(const TpnBoxPainter *box_painter, TpnBox box, TpnColor color)
{
    tpn_box_painter_fill(box_painter, box, color, FALSE);
    if (box.right - box.left > 3)
        tpn_box_painter_fill(box_painter, tpn_box_grow(box, -1), box_painter->canvas->theme->paper,
                             FALSE);
}

void tpn_paint_instant(const TpnBoxPainter *box_painter, TpnPoint centre, TpnColor color)
{
    tpn_box_painter_diamond(box_painter, centre, TPN_INSTANT_RADIUS,
                            box_painter->canvas->theme->ink);
    tpn_box_painter_diamond(box_painter, centre, TPN_INSTANT_RADIUS - 1.5, color);
}

void tpn_paint_pin(const TpnBoxPainter *box_painter, TpnBox bar)
{
    const TpnTheme *theme = box_painter->canvas->theme;
    TpnPoint head = {bar.left + TPN_PIN_WIDTH / 2, bar.top + 3};
    for (int rim = 1; rim >= 0; rim--) {
        TpnColor color = rim > 0 ? theme->paper : theme->ink;
        tpn_box_painter_disc(box_painter, head, 3 + rim, color);
        tpn_box_painter_fill(
            box_painter,
            tpn_box_grow((TpnBox){head.x - 0.5, head.y, head.x + 0.5, head.y + 9}, rim), color,
            FALSE);
    }
}

TpnBox tpn_thin_box(TpnBox box, double share)
{
    double inset = floor(share * MAX(box.bottom - box.top - PAUSE_HEIGHT, 0) / 2);
    return (TpnBox){box.left, box.top + inset, box.right, box.bottom - inset};
}

TpnColor tpn_past_color(const TpnTheme *theme, TpnColor color)
{
    return tpn_color_mix(color, tpn_color_mix(theme->paper, theme->ink, 0.25), 0.6);
}

void tpn_paint_release_mark(const TpnCanvas *canvas, double x, double top, double bottom)
{
    x = round(x);
    tpn_canvas_box(canvas, (TpnBox){x - 2, top, x, bottom}, 0);
    cairo_fill(canvas->cr);
    tpn_canvas_box(canvas, (TpnBox){x, top, x + 3, top + 2}, 0);
    tpn_canvas_box(canvas, (TpnBox){x, bottom - 2, x + 3, bottom}, 0);
    cairo_fill(canvas->cr);
}

void tpn_paint_due_mark(const TpnCanvas *canvas, double x, double top, double bottom)
{
    x = round(x);
    tpn_canvas_box(canvas, (TpnBox){x - 1, top, x + 1, bottom}, 0);
    cairo_fill(canvas->cr);
    tpn_canvas_line(canvas, (TpnPoint){x - 5, top}, (TpnPoint){x + 5, top});
    cairo_line_to(canvas->cr, x, top + 7);
    cairo_fill(canvas->cr);
}
