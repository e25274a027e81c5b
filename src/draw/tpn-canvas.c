#include "tpn-canvas.h"

#define RGB(hex)                                                                                   \
    {                                                                                              \
        ((hex) >> 16) / 255.0, ((hex) >> 8 & 0xff) / 255.0, ((hex)&0xff) / 255.0                   \
    }

const TpnTheme *tpn_theme_get(gboolean dark)
{
    static const TpnTheme themes[] = {
        {RGB(0xffffff), RGB(0x2e3036), RGB(0xb86e00), RGB(0x1c71d8), RGB(0xc01c28), RGB(0x1fa463)},
        {RGB(0x1e1e1e), RGB(0xe8e8ea), RGB(0xf0b04a), RGB(0x78aeed), RGB(0xff7b63), RGB(0x57e389)},
    };
    return &themes[dark ? 1 : 0];
}

TpnColor tpn_subnet_color(const TpnNet *net, guint subnet)
{
    /* Any two stay apart for eyes that lack the red or the green cones, mostly by lightness. */
    static const TpnColor palette[] = {
        RGB(0x3779ea), RGB(0xe6832d), RGB(0x018074), RGB(0xca88bd), RGB(0x6346b7), RGB(0xf4b900),
        RGB(0xd5344d), RGB(0x5fcffd), RGB(0x8a5b00), RGB(0x9bd879), RGB(0x41517b), RGB(0xeaa8b9),
    };
    if (subnet >= net->entities->len)
        return (TpnColor)RGB(0x77767b);
    const char *chosen = tpn_net_entity(net, subnet)->color;
    PangoColor parsed;
    if (chosen != NULL && pango_color_parse(&parsed, chosen))
        return (TpnColor){parsed.red / 65535.0, parsed.green / 65535.0, parsed.blue / 65535.0};
    return palette[subnet % G_N_ELEMENTS(palette)];
}

TpnColor tpn_color_mix(TpnColor from, TpnColor to, double share)
{
    return (TpnColor){tpn_mix(from.red, to.red, share), tpn_mix(from.green, to.green, share),
                      tpn_mix(from.blue, to.blue, share)};
}

TpnColor tpn_color_contrast(TpnColor background)
{
    double lightness = 0.299 * background.red + 0.587 * background.green + 0.114 * background.blue;
    return lightness > 0.56 ? (TpnColor){0.1, 0.1, 0.1} : (TpnColor){1, 1, 1};
}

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
