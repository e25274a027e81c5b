/* Round times at which to mark an axis, in the plant's unit or on its clock. */
#pragma once

#include "tpn-squeeze.h"

typedef struct {
    double time; /* in steps */
    char *label;
} TpnTick;

/* A new array of TpnTick between the two times, at least `spacing` steps apart. */
GArray *tpn_time_axis_ticks(const TpnTimeScale *scale, double first, double last, double spacing);
/* The same where `spacing` is between positions. Marks then also fall where the gaps end. */
GArray *tpn_time_axis_squeezed_ticks(const TpnTimeScale *scale, const TpnSqueeze *squeeze,
                                     double first, double last, double spacing);
