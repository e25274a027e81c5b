/* Paints a Gantt chart, whose axis and row names stay in place, and apart from it the cursor. The
 * canvas is in pixels. */
#pragma once

#include "tpn-canvas.h"
#include "tpn-gantt.h"

#define TPN_GANTT_AXIS_HEIGHT 24.0

typedef struct {
    double width;
    double height;
    double names_width;
    double track_height;
    double first_time; /* at the right edge of the names */
    double pixels_per_step;
    double scroll;    /* pixels of tracks hidden under the axis */
    guint lit_subnet; /* the others are dimmed; or TPN_NONE */
} TpnGanttSight;

double tpn_gantt_measure_names(const TpnGantt *gantt);

void tpn_paint_gantt(const TpnCanvas *canvas, const TpnGantt *gantt, const TpnGanttSight *sight);
void tpn_paint_gantt_cursor(const TpnCanvas *canvas, const TpnGanttSight *sight, double time);

static inline double tpn_gantt_time_at(const TpnGanttSight *sight, double x)
{
    return sight->first_time + (x - sight->names_width) / sight->pixels_per_step;
}

static inline double tpn_gantt_track_at(const TpnGanttSight *sight, double y)
{
    return (y - TPN_GANTT_AXIS_HEIGHT + sight->scroll) / sight->track_height;
}
