/* The general engine, for any net that can be read as activities: it anneals lists of them. */
#pragma once

#include "tpn-builder.h"
#include "tpn-worker.h"

extern const TpnEngine tpn_general_engine;
/* Only the priority rules with which that one begins. */
extern const TpnEngine tpn_rules_engine;

/* Offers the builder's kept plan if it holds every pin. It may end after the horizon. */
void tpn_general_offer(TpnWorker *worker, TpnBuilder *builder);
