/* The three objectives: their names and what one entity adds to each. */
#pragma once

#include <glib.h>

typedef enum {
    TPN_OBJECTIVE_OF_NET = -1, /* in a schedule or the solver's options: whichever the net has */
    TPN_OBJECTIVE_MAKESPAN,
    TPN_OBJECTIVE_TOTAL_COMPLETION,
    TPN_OBJECTIVE_TOTAL_TARDINESS,
} TpnObjective;

/* As files spell them, by value and ending in NULL. */
extern const char *const tpn_objective_names[];

/* Translated, for people. */
const char *tpn_objective_label(TpnObjective objective);

/* The value so far, with one more entity that completes at the given time. `due` may be
 * TPN_UNSET. Stops at TPN_TOO_LARGE. */
gint64 tpn_objective_add(TpnObjective objective, gint64 value, gint64 completion, gint64 due,
                         gint64 weight);
