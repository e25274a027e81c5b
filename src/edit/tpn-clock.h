/* Changes to how a net's steps stand to the clock, which touch all of its times at once. */
#pragma once

#include "tpn-net.h"

/* Into how many parts the net's step must be cut for `steps` to be a whole number of them: 2 for
 * 2.5. It is 1 if no cut is needed, or none would help. */
int tpn_clock_find_cut(const TpnNet *net, double steps);
TpnTimeScale tpn_clock_cut_scale(TpnTimeScale scale, int parts);
/* Every time stays as long in the plant's unit. */
void tpn_clock_cut(TpnNet *net, int parts);

/* Gives the net that unit, step and origin. Durations keep their numbers of steps. So do dates and
 * working hours with `moves_dates`, or without a clock before and after; otherwise they stay where
 * they are on the clock, for which the step may be cut. It changes nothing if it fails. */
gboolean tpn_clock_set(TpnNet *net, TpnTimeScale wanted, gboolean moves_dates, GError **error);

/* The first hour between the origin and the step `end` after a zone's clocks were put forward or
 * back, on the net's clock; or NULL. It looks a year ahead at most. */
GDateTime *tpn_clock_find_change(const TpnTimeScale *scale, gint64 end, GTimeZone *zone);
