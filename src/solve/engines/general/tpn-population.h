/* Population annealing: several lists cool together at one temperature. Now and then the one that
 * has lately cost most is dropped or replaced by a copy of a better one, so that the work goes to
 * the valleys that promise most, and one list is left in the end. */
#pragma once

#include "tpn-thermostat.h"

typedef struct TpnPopulation TpnPopulation;

typedef struct {
    gint64 work;
    gint64 n_tried;
    gint64 n_taken;
    gint64 n_uphill;
} TpnTurn;

/* Copies of the builder's kept list: as many as can each be annealed well with that much work. */
TpnPopulation *tpn_population_new(TpnBuilder *founder, double work);
void tpn_population_free(TpnPopulation *population);

/* Anneals the next list for a while. `progress` is from 0 to 1. */
TpnTurn tpn_population_take_turn(TpnPopulation *self, double progress, TpnRandom *random);

/* The best list that any has been. */
const TpnSavedList *tpn_population_record(const TpnPopulation *self);

/* Early in a run a list from elsewhere would only melt, or crowd out the others. */
gboolean tpn_population_wants_guest(const TpnPopulation *self, double progress);
/* The builder's kept list takes the place of the worst. */
void tpn_population_admit(TpnPopulation *self, const TpnBuilder *guest, double progress);
