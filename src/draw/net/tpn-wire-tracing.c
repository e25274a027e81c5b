#include "tpn-wire-tracing.h"

#include "tpn-label-placement.h"

/* The corner of a course that stands for one of `count` corners of another. */
static TpnPoint match_corner(const GArray *points, guint index, guint count)
{
    if (points->len == count || index == 0)
        return *tpn_point_at(points, index);
    if (index == count - 1)
        return *tpn_point_at(points, points->len - 1);
    if (points->len == 2)
        return tpn_point_mix(*tpn_point_at(points, 0), *tpn_point_at(points, 1), 0.5);
    return *tpn_point_at(points, 1 + (index - 1) * (points->len - 2) / (count - 2));
}

void tpn_trace_wire(const TpnScene *scene, const TpnWire *wire, double split, GArray *points)
{
    const TpnGlyph *transition = tpn_scene_glyph(scene, wire->transition);
    if (split == 0 || split == 1) {
        if (split == 1 || scene->sharing <= TPN_SHARING_TRUNKS || !tpn_wire_is_shared(scene, wire))
            tpn_scene_place_labels(scene, transition->lane, split > 0);
        tpn_sketch_wire(scene, wire, split > 0, points);
    } else {
        GArray *ends[2];
        for (TpnNetView view = TPN_VIEW_WHOLE; view <= TPN_VIEW_SUBNETS; view++) {
            ends[view] = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
            tpn_scene_place_labels(scene, transition->lane, view);
            tpn_sketch_wire(scene, wire, view, ends[view]);
        }
        g_array_set_size(points, MAX(ends[0]->len, ends[1]->len));
        for (guint i = 0; i < points->len; i++)
            *tpn_point_at(points, i) = tpn_point_mix(match_corner(ends[0], i, points->len),
                                                     match_corner(ends[1], i, points->len), split);
        g_array_unref(ends[0]);
        g_array_unref(ends[1]);
    }
    tpn_trim_sketch(scene, wire, split > 0, points);
}
