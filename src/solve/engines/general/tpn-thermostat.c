#include "tpn-thermostat.h"

#define MOVES_PER_TURN 256
#define WORK_PER_TURN 400000
#define GAIN 0.02
#define LEAST_TEMPERATURE 0.02

void tpn_thermostat_anneal(TpnThermostat *self, TpnAnnealer *annealer, double progress,
                           TpnRandom *random)
{
    gint64 last_effort = annealer->builder->effort + WORK_PER_TURN;
    guint n_moves = 0;
    guint n_uphill = 0;
    for (; n_moves < MOVES_PER_TURN && annealer->builder->effort < last_effort; n_moves++)
        n_uphill += tpn_annealer_step(annealer, self->temperature, random);
    double expected = n_moves * self->hot * pow(self->cold / self->hot, progress);
    self->temperature *= exp(GAIN * CLAMP((expected - n_uphill) / sqrt(MAX(1, expected)), -5, 5));
    self->temperature = CLAMP(self->temperature, LEAST_TEMPERATURE, 1e15);
}
