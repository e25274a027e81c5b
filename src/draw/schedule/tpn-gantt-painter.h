/* Paints a Gantt chart, whose axis and row names stay in place. */
#pragma once

#include "tpn-canvas.h"
#include "tpn-emphasis.h"
#include "tpn-gantt.h"

#define TPN_GANTT_AXIS_HEIGHT 24.0

typedef struct {
    double width;
    double height;
    double names_width;
    double track_height;
    double first_time; /* at the right edge of the names */
    double pixels_per_step;
    double scroll;               /* pixels of tracks hidden under the axis */
    const TpnEmphasis *emphasis; /* in the first plan; or NULL */
    gboolean has_tooltips;       /* which give in whole a name that its bar cuts */
} TpnGanttSight;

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

/* Says what the chart's colours and marks mean, from the canvas's origin down. Returns the height,
 * and paints nothing if `only_measures`. With `names_jobs`, it lists the colour of each job. */
double tpn_paint_gantt_legend(const TpnCanvas *canvas, const TpnGantt *gantt, double width,
                              gboolean names_jobs, gboolean only_measures);

static inline double tpn_gantt_time_at(const TpnGanttSight *sight, double x)
{
    return sight->first_time + (x - sight->names_width) / sight->pixels_per_step;
}

static inline double tpn_gantt_track_at(const TpnGanttSight *sight, double y)
{
    return (y - TPN_GANTT_AXIS_HEIGHT + sight->scroll) / sight->track_height;
}

/* A picture is put together from pieces that were painted in different sights. For these to fit,
 * positions are binary fractions, whose sums are exact, and keep clear of ties in rounding. */
#define TPN_GANTT_TIE_BREAK 0x1p-14

static inline double tpn_gantt_exact(double pixels)
{
    return rint(pixels * 0x1p20) * 0x1p-20;
}

/* Kept near the chart, as Cairo's coordinates are fixed-point. */
static inline double tpn_gantt_x(const TpnGanttSight *sight, double time)
{
    double x = tpn_gantt_exact(time * sight->pixels_per_step) -
               tpn_gantt_exact(sight->first_time * sight->pixels_per_step) + sight->names_width;
    return CLAMP(x, -20, sight->width + 20) + TPN_GANTT_TIE_BREAK;
}

static inline double tpn_gantt_y(const TpnGanttSight *sight, guint track)
{
    return TPN_GANTT_AXIS_HEIGHT + rint(track * sight->track_height) -
           tpn_gantt_exact(sight->scroll) + TPN_GANTT_TIE_BREAK;
}
