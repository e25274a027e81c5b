/* Which engines ran, how much work each did, and what it gained. Tuning rests on these numbers. */
#pragma once

#include "tpn-worker.h"

typedef struct {
    const TpnEngine *engine;
    gint64 slices;
    gint64 work;
    gint64 better_plans;
    gint64 gain;       /* by which it lowered its thread's best value */
    gint64 bound_gain; /* and raised its bound */
    gint64 counts[TPN_MAX_COUNTERS];
} TpnTally;

/* Runs an engine for one slice, making its state first if that is NULL, and adds to the tally.
 * FALSE once it has no more to give. */
gboolean tpn_tally_run(TpnTally *tally, TpnWorker *worker, gpointer *state);

/* On the search's own thread, or while that waits. */
void tpn_trace_add(TpnSearch *search, const TpnTally *tally);

/* Lines of text, in English like the names of the engines. */
char *tpn_trace_describe(const TpnSearch *search);
