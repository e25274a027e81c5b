/* The part of a Gantt chart that is in sight, and where times and tracks lie in it. */
#pragma once

#include "tpn-emphasis.h"
#include "tpn-squeeze.h"

#include <math.h>

#define TPN_GANTT_AXIS_HEIGHT 24.0

typedef struct {
    double width;
    double height;
    double names_width;
    double track_height;
    double first_position; /* on the axis, at the right edge of the names */
    double pixels_per_step;
    double scroll;               /* pixels of tracks hidden under the axis */
    const TpnEmphasis *emphasis; /* in the first plan; or NULL */
    gboolean has_tooltips;       /* which give in whole a name that its bar cuts */
    const TpnSqueeze *squeeze;   /* the chart's */
} TpnGanttSight;

static inline double tpn_gantt_time_at(const TpnGanttSight *sight, double x)
{
    return tpn_squeeze_time(sight->squeeze, sight->first_position +
                                                (x - sight->names_width) / sight->pixels_per_step);
}

/* The steps that reach between those two places, and a few pixels more. */
static inline TpnStretch tpn_gantt_steps_between(const TpnGanttSight *sight, double left,
                                                 double right)
{
    return (TpnStretch){(gint64)floor(tpn_gantt_time_at(sight, left - 3)),
                        (gint64)ceil(tpn_gantt_time_at(sight, right + 3))};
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
static inline double tpn_gantt_x_of_position(const TpnGanttSight *sight, double position)
{
    double x = tpn_gantt_exact(position * sight->pixels_per_step) -
               tpn_gantt_exact(sight->first_position * sight->pixels_per_step) + sight->names_width;
    return CLAMP(x, -20, sight->width + 20) + TPN_GANTT_TIE_BREAK;
}

static inline double tpn_gantt_x(const TpnGanttSight *sight, double time)
{
    return tpn_gantt_x_of_position(sight, tpn_squeeze_position(sight->squeeze, time));
}

static inline double tpn_gantt_y(const TpnGanttSight *sight, guint track)
{
    return TPN_GANTT_AXIS_HEIGHT + rint(track * sight->track_height) -
           tpn_gantt_exact(sight->scroll) + TPN_GANTT_TIE_BREAK;
}
