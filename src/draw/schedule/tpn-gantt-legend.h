/* The key to a Gantt chart. */
#pragma once

#include "tpn-canvas.h"
#include "tpn-gantt.h"

/* Says what the chart's colours and marks mean, from the canvas's origin down. Returns the height,
 * and paints nothing if `only_measures`. With `names_jobs`, it lists the colour of each job. */
double tpn_paint_gantt_legend(const TpnCanvas *canvas, const TpnGantt *gantt, double width,
                              gboolean names_jobs, gboolean only_measures);
