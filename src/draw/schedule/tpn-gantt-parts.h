/* Shared by the files that paint a Gantt chart. */
#pragma once

#include "tpn-gantt-sight.h"
#include "tpn-gantt-symbols.h"
#include "tpn-gantt.h"
#include "tpn-shades.h"

#define TPN_GANTT_TEXT_SIZE 11.0

typedef struct {
    const TpnCanvas *canvas;
    const TpnGantt *gantt;
    const TpnGanttSight *sight;
    TpnBox area;                  /* what lies outside it need not be painted */
    const TpnGanttRow *first_row; /* those in the area */
    const TpnGanttRow *end_row;
} TpnGanttPainter;

TpnBox tpn_gantt_bar_box(const TpnGanttSight *sight, const TpnBar *bar);

static inline TpnBox tpn_gantt_row_box(const TpnGanttSight *sight, const TpnGanttRow *row)
{
    return (TpnBox){sight->names_width, tpn_gantt_y(sight, row->first_track), sight->width,
                    tpn_gantt_y(sight, row->first_track + row->n_tracks)};
}

void tpn_gantt_paint_hours(const TpnGanttPainter *painter);
void tpn_gantt_paint_bars(const TpnGanttPainter *painter);
/* From the left to the right end of the bars that a line down the chart cuts. */
TpnBox tpn_gantt_bars_across(const TpnGanttPainter *painter, double x);
/* Levels, conflicts, releases, due dates and the emphasis's lines. */
void tpn_gantt_paint_marks(const TpnGanttPainter *painter);

static inline void tpn_gantt_fill(const TpnCanvas *canvas, TpnBox box, TpnColor color,
                                  double opacity)
{
    tpn_canvas_box(canvas, box, 0);
    tpn_canvas_set_color(canvas, color, opacity);
    cairo_fill(canvas->cr);
}
