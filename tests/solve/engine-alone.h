/* Runs one engine with no first plan and no first bound, so that all it claims is its own. */
#pragma once

#include "tpn-trace.h"

typedef struct {
    gint64 bound; /* as a value; TPN_OVERRUN if it says that there is no plan */
    gint64 value; /* of the plan that it found, or TPN_UNSET */
    TpnTally tally;
} Outcome;

/* With `plan_end`, it is told of a poor plan that ends about then.
 * Nets that the engine or the relaxation refuses get no work. */
Outcome run_alone(const TpnNet *net, const TpnEngine *engine, gint64 plan_end, int n_slices);
