/* The shading behind a Gantt chart's bars: closed hours, and tokens that are away. */
#include "tpn-gantt-parts.h"

static TpnBox box_of(const TpnGanttSight *sight, const TpnGanttRow *row, const TpnShade *shade)
{
    TpnBox box = tpn_gantt_row_box(sight, row);
    return (TpnBox){tpn_gantt_x(sight, (double)shade->start), box.top + 1,
                    tpn_gantt_x(sight, (double)shade->end), box.bottom};
}

void tpn_gantt_paint_hours(const TpnGanttPainter *painter)
{
    const TpnGanttSight *sight = painter->sight;
    TpnStretch shown = tpn_gantt_steps_between(sight, MAX(painter->area.left, sight->names_width),
                                               painter->area.right);
    double steps_per_pixel = 1 / sight->pixels_per_step;
    /* Most rows have the hours of some other. */
    g_autoptr(GHashTable) known =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    TpnBoxPainter box_painter = tpn_box_painter_begin(painter->canvas);
    for (const TpnGanttRow *row = painter->first_row; row < painter->end_row; row++) {
        if (row->hours == NULL)
            continue;
        GArray *closed = g_hash_table_lookup(known, row->hours);
        if (closed == NULL) {
            closed = tpn_list_shades(row->hours, 0, shown, steps_per_pixel);
            g_hash_table_insert(known, (gpointer)row->hours, closed);
        }
        TPN_EACH_IN (TpnShade, shade, closed)
            tpn_paint_closed(&box_painter, box_of(sight, row, shade), shade->share);
        if (!tpn_hours_send_away(row->hours))
            continue;
        g_autoptr(GArray) away = tpn_list_shades(row->hours, row->most, shown, steps_per_pixel);
        TPN_EACH_IN (TpnShade, shade, away) {
            TpnBox box = box_of(sight, row, shade);
            box.top = MAX(tpn_mix(box.bottom, box.top, shade->share), painter->area.top - 1);
            tpn_paint_away(&box_painter, box);
        }
    }
    tpn_box_painter_end(&box_painter);
}
