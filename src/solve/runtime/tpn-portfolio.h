/* Runs one worker's engines in slices. Each gets its share of the time, and more while it pays. */
#pragma once

#include "tpn-worker.h"

/* One of these is what --iterations counts. */
#define TPN_SLICE_WORK G_GINT64_CONSTANT(1000000)

typedef struct TpnPortfolio TpnPortfolio;

/* It borrows the worker. */
TpnPortfolio *tpn_portfolio_new(TpnWorker *worker);
/* Frees the engines, which is best done on their own thread. */
void tpn_portfolio_dismiss(TpnPortfolio *self);
/* Adds to the search's trace, so call it on the search's thread. */
void tpn_portfolio_free(TpnPortfolio *portfolio);

/* FALSE if no engine has anything to do with the worker's present plan. */
gboolean tpn_portfolio_run_slice(TpnPortfolio *self);
