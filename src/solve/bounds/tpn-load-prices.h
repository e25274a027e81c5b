/* Prices on machine time, for steps that can choose among machines. Whatever the prices, the plan
 * must last long enough for the machines to earn what the cheapest choices cost. The prices that
 * make this bound highest also tell which choices waste a scarce machine. */
#pragma once

#include "tpn-relaxation.h"

#define TPN_LOAD_PRICES_SUPPORT ((TpnFeatures)0)

typedef struct {
    TpnArena *arena;
    gint64 makespan; /* no plan ends sooner */
    double *costs;   /* by transition: what one firing adds to that bound */
    double idle;     /* what the waits before and after the machines' work add to those costs */
} TpnLoadPrices;

/* NULL if no step has a choice, or there are too many to weigh quickly. */
TpnLoadPrices *tpn_load_prices_new(const TpnRelaxation *relaxation);
void tpn_load_prices_free(TpnLoadPrices *prices);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnLoadPrices, tpn_load_prices_free)
