/* Which engines suit a net, and what share of a thread each gets. It goes by structure alone. */
#pragma once

#include "tpn-worker.h"

#define TPN_MAX_ENGINES 12

typedef struct {
    const TpnEngine *engine;
    double shares[2];  /* early and late; only their proportions count */
    double head_start; /* work that it gets before the others */
    gboolean uses_tasks;
} TpnEntrant;

typedef struct {
    TpnEntrant entrants[TPN_MAX_ENGINES];
    guint count;
    TpnFeatures features; /* of the net */
    double turning_point; /* the share of the search after which it is late */
} TpnEngineSelection;

/* Whether the worker should have tasks before its selection is chosen. */
gboolean tpn_engine_selection_wants_tasks(const TpnWorker *worker);

/* `total_work` is about what the worker will do in the whole search. */
TpnEngineSelection tpn_engine_selection_choose(const TpnWorker *worker, double total_work);
