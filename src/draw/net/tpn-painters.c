#include "tpn-painters.h"

TpnPainter tpn_painter_new(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight)
{
    return (TpnPainter){canvas,
                        canvas->theme,
                        scene,
                        sight,
                        g_array_new(FALSE, FALSE, sizeof(guint)),
                        g_array_new(FALSE, FALSE, sizeof(TpnPoint)),
                        TPN_NONE,
                        tpn_subnet_color(scene->net, TPN_NONE)};
}

void tpn_painter_clear(TpnPainter *painter)
{
    g_array_unref(painter->found);
    g_array_unref(painter->points);
}

TpnColor tpn_painter_color(TpnPainter *self, guint subnet)
{
    if (subnet != self->colored_subnet)
        self->color = tpn_subnet_color(self->scene->net, subnet);
    self->colored_subnet = subnet;
    return self->color;
}

TpnPoint tpn_painter_position(const TpnPainter *self, guint glyph)
{
    const TpnNetSight *sight = self->sight;
    TpnPoint at = tpn_glyph_position(tpn_scene_glyph(self->scene, glyph), sight->split);
    return sight->part != TPN_PART_CARRIED && tpn_marks_carry(sight->marks, glyph)
               ? tpn_point_add(at, sight->drag)
               : at;
}

guint64 tpn_stamp_key(TpnStampKind kind, guint variant, TpnColor color)
{
    return (guint64)kind << 56 | (guint64)variant << 24 | (guint64)(color.red * 255) << 16 |
           (guint64)(color.green * 255) << 8 | (guint64)(color.blue * 255);
}
