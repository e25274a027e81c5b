/* Round times at which to mark an axis, in the plant's unit or on its clock. */
#pragma once

#include "tpn-time-scale.h"

typedef struct {
    double time; /* in steps */
    char *label;
} TpnTick;

/* A new array of TpnTick between the two times, at least `spacing` steps apart. */
GArray *tpn_time_axis_ticks(const TpnTimeScale *scale, double first, double last, double spacing);
