/* The paper's method sweeps over every step of time, so it counts in the longest step that it can.
 */
#pragma once

#include "tpn-incidence.h"

typedef struct {
    gint64 step; /* in the net's steps */
    /* Otherwise durations and releases are rounded up: plans stay legal, but prove nothing. */
    gboolean is_exact;
    double mean_duration; /* in the net's steps */
} TpnGrid;

TpnGrid tpn_grid_choose(const TpnNet *net, const TpnIncidence *incidence);

static inline gint64 tpn_grid_round_up(const TpnGrid *grid, gint64 time)
{
    return (time + grid->step - 1) / grid->step;
}
