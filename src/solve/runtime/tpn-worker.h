/* One thread's view of the search, and what an engine must offer to run on it. Effort is counted
 * in work, not seconds, so that a run can be repeated; a unit is about a nanosecond. */
#pragma once

#include "tpn-load-prices.h"
#include "tpn-random.h"

#define TPN_MAX_COUNTERS 8

typedef struct TpnTasks TpnTasks;
typedef struct TpnAgents TpnAgents;
typedef struct TpnActivities TpnActivities;

typedef struct {
    TpnSearch *search;
    const TpnModel *model;
    const TpnRelaxation *relaxation;  /* of the net's first state */
    const TpnAgents *agents;          /* NULL unless the net is one of agents */
    const TpnTasks *tasks;            /* of a plan with the same firings as `best`; or NULL */
    const TpnLoadPrices *load_prices; /* or NULL */
    const TpnActivities *activities;  /* or NULL */
    guint index;
    TpnRandom random;

    gint64 work;   /* done so far; engines add to it */
    gint64 pause;  /* the running engine returns once `work` gets here */
    gint64 budget; /* about how much the running engine will be given from now on */

    GArray *best; /* the best plan that it knows, which may end after the horizon; or NULL */
    gint64 score; /* of that plan, else TPN_TOO_LARGE */
    gint64 bound; /* no plan scores less; from TPN_OVERRUN on, none is legal */

    gint64 counts[TPN_MAX_COUNTERS]; /* the running engine adds to these */
} TpnWorker;

typedef struct {
    const char *name; /* for --trace */
    /* NULL if the engine is of no use on this net. */
    gpointer (*create)(TpnWorker *worker);
    /* Goes on until the worker's pause, offering what it finds. FALSE once it has no more to give.
     */
    gboolean (*run)(gpointer engine, TpnWorker *worker);
    GDestroyNotify destroy;
    TpnFeatures supports;                   /* it is given no net that has others */
    const char *counters[TPN_MAX_COUNTERS]; /* what its counts are of */
} TpnEngine;

/* Takes over a plan that respects the tokens, and keeps it if it is the best. */
static inline void tpn_worker_offer(TpnWorker *worker, GArray *plan)
{
    gint64 score = tpn_model_score_plan(worker->model, plan);
    worker->work += 20 * (gint64)plan->len;
    if (score >= worker->score) {
        g_array_unref(plan);
        return;
    }
    g_clear_pointer(&worker->best, g_array_unref);
    worker->best = plan;
    worker->score = score;
}

static inline gboolean tpn_worker_goes_on(const TpnWorker *worker)
{
    return worker->work < worker->pause;
}

/* Until some plan ends by the horizon, ending sooner is all that counts. */
static inline gboolean tpn_worker_seeks_makespan(const TpnWorker *worker)
{
    return worker->model->objective == TPN_OBJECTIVE_MAKESPAN || worker->score >= TPN_OVERRUN;
}

static inline gint64 tpn_score_of_makespan(const TpnModel *model, gint64 makespan)
{
    if (makespan > model->horizon)
        return TPN_OVERRUN + makespan;
    /* For a sum objective, all that is known is that the plan is legal. */
    return model->objective == TPN_OBJECTIVE_MAKESPAN ? makespan : TPN_OVERRUN - 1;
}
