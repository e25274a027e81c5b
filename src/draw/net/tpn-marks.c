#include "tpn-marks.h"

TpnMarks *tpn_marks_new(const TpnScene *scene)
{
    TpnMarks *marks = g_new(TpnMarks, 1);
    *marks = (TpnMarks){scene, g_new0(guint8, scene->glyphs->len + 1),
                        g_new0(guint8, scene->wires->len + 1), g_new0(guint8, scene->n_lanes + 1)};
    return marks;
}

void tpn_marks_free(TpnMarks *marks)
{
    g_free(marks->glyphs);
    g_free(marks->wires);
    g_free(marks->lanes);
    g_free(marks);
}

void tpn_marks_add_glyph(TpnMarks *marks, guint glyph, TpnMark mark)
{
    g_return_if_fail(glyph < marks->scene->glyphs->len);
    marks->glyphs[glyph] |= mark;
}

void tpn_marks_add_node(TpnMarks *marks, guint node, TpnMark mark)
{
    g_return_if_fail(node < marks->scene->glyphs->len);
    for (guint g = node; g != TPN_NONE; g = tpn_scene_glyph(marks->scene, g)->next_twin)
        marks->glyphs[g] |= mark;
}

void tpn_marks_add_arc(TpnMarks *marks, guint arc, TpnMark mark)
{
    g_return_if_fail(arc < marks->scene->net->arcs->len);
    marks->wires[tpn_scene_wire_of_arc(marks->scene, arc)] |= mark;
}

void tpn_marks_add_lane(TpnMarks *marks, guint subnet, TpnMark mark)
{
    g_return_if_fail(subnet < marks->scene->n_lanes);
    marks->lanes[subnet] |= mark;
}
