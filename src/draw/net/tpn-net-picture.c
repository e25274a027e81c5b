#include "tpn-net-picture.h"

#include "tpn-net-painter.h"

#define MARGIN 16.0

TpnPoint tpn_net_picture_size(const TpnScene *scene, TpnNetView view)
{
    TpnBox box = tpn_box_grow(scene->extent[view], MARGIN);
    return (TpnPoint){ceil(box.right - box.left), ceil(box.bottom - box.top)};
}

void tpn_paint_net_picture(cairo_t *cr, const TpnScene *scene, TpnNetView view,
                           const TpnTheme *theme)
{
    TpnPoint unit = {1, 0};
    if (cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE)
        cairo_user_to_device_distance(cr, &unit.x, &unit.y);
    TpnNetSight sight = {view, hypot(unit.x, unit.y), tpn_box_grow(scene->extent[view], MARGIN),
                         TPN_NONE, TPN_NONE};
    cairo_save(cr);
    cairo_translate(cr, -sight.visible.left, -sight.visible.top);
    g_auto(TpnCanvas) canvas = tpn_canvas_new(cr, theme, NULL);
    tpn_paint_net(&canvas, scene, &sight);
    tpn_paint_tokens(&canvas, scene, &sight, NULL, 0);
    cairo_restore(cr);
}
