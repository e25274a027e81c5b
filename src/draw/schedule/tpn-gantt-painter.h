/* Paints a Gantt chart, whose axis and row names stay in place. */
#pragma once

#include "tpn-canvas.h"
#include "tpn-gantt-sight.h"
#include "tpn-gantt.h"

/* The width in which every row's name is whole. */
double tpn_gantt_measure_names(const TpnCanvas *canvas, const TpnGantt *gantt);

void tpn_paint_gantt(const TpnCanvas *canvas, const TpnGantt *gantt, const TpnGanttSight *sight);

/* For a chart that scrolls, these two together paint the same. The first paints a box of the plane:
 * the grid and the bars, where they are before any scrolling. Its picture can be kept and moved.
 * The second paints over that all that depends on the edges of the sight. */
void tpn_paint_gantt_plane(const TpnCanvas *canvas, const TpnGantt *gantt,
                           const TpnGanttSight *sight, TpnBox box);
void tpn_paint_gantt_over_plane(const TpnCanvas *canvas, const TpnGantt *gantt,
                                const TpnGanttSight *sight);

/* Within 8 pixels of the time's place. */
void tpn_paint_gantt_cursor(const TpnCanvas *canvas, const TpnGanttSight *sight, double time);
