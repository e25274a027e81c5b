/* One step of tabu search for the makespan. It moves a task of a critical path to or from an end of
 * its run on one machine, or to another machine, choosing by estimates from heads and tails. */
#pragma once

#include "tpn-sequencing.h"

typedef struct TpnTabu TpnTabu;

/* It borrows the sequencing. */
TpnTabu *tpn_tabu_new(TpnSequencing *graph);
void tpn_tabu_free(TpnTabu *tabu);

/* Starts a run, in which nothing is forbidden yet. */
void tpn_tabu_begin(TpnTabu *self, TpnWorker *worker);

/* A forbidden move is allowed if it promises less than `record`. FALSE if there is no move. */
gboolean tpn_tabu_step(TpnTabu *self, TpnWorker *worker, gint64 makespan, gint64 record);
