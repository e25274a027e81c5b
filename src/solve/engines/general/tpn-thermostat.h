/* Steers an annealer's temperature so that the share of moves that go uphill falls from `hot` to
 * `cold` as the run goes on. The costs' scale need not be known. */
#pragma once

#include "tpn-annealer.h"

typedef struct {
    double hot;
    double cold;
    double temperature;
} TpnThermostat;

/* A few hundred moves, or fewer if they are slow. `progress` is from 0 to 1. */
void tpn_thermostat_anneal(TpnThermostat *self, TpnAnnealer *annealer, double progress,
                           TpnRandom *random);
