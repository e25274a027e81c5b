/* A plan's times are wall-clock times, in which every day has 24 hours. This says when that is not
 * so. */
#pragma once

#include "tpn-net.h"

/* A sentence about the first change of the clocks between two steps, or NULL if there is none, or
 * the scale has no clock. A NULL zone is the computer's. */
char *tpn_daylight_warning(const TpnTimeScale *scale, gint64 from, gint64 to, GTimeZone *zone);

/* The same for the part of a plan that lies ahead. The schedule need not hold one. */
char *tpn_daylight_warning_for(const TpnNet *net, const TpnSchedule *schedule, GTimeZone *zone);
