/* The temperature of an annealer that knows nothing of its costs' scale. It is steered so that the
 * share of moves that go uphill falls from `hot` to `cold` within a cycle. Cycles grow, so that a
 * good plan comes early and the last one ends with the engine's budget. */
#pragma once

#include "tpn-worker.h"

typedef struct {
    double hot;
    double cold;
    double cycle_work;
    double temperature;
    double longest_cycle; /* 0 lets them grow for ever */

    double progress; /* private from here on */
    double reheated;
    double uphill_share;
    double warming;
    gint64 work_seen;
    guint moves;
} TpnCooling;

/* Call it when a slice begins. */
static inline void tpn_cooling_resume(TpnCooling *self, const TpnWorker *worker)
{
    self->work_seen = worker->work;
}

/* Call it after each move, taken or not. TRUE when a cycle has ended and the next begins. */
gboolean tpn_cooling_step(TpnCooling *self, const TpnWorker *worker, gboolean went_uphill);
