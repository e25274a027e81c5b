/* Barahona and Anbil's volume algorithm, which looks for the prices that make a Lagrangian bound
 * highest. Each try leaves the best prices so far along an average of the recent excess demands. */
#pragma once

#include "tpn-time-prices.h"

typedef struct {
    TpnArena *arena;
    double *prices; /* to try next, by row and cell */
    double best;    /* the value of the best prices */

    double *best_prices; /* private from here on */
    double *direction;
    double pace;
    guint n_tries;
    guint n_failures;
} TpnVolume;

/* With all prices at 0. */
TpnVolume *tpn_volume_new(const TpnTimePrices *table);
/* For another grid of the same resources, going on from the best prices. */
TpnVolume *tpn_volume_new_from(const TpnVolume *old, const TpnTimePrices *old_table,
                               const TpnTimePrices *table);
void tpn_volume_free(TpnVolume *volume);

/* Takes the value of the prices that were tried, and what the jobs used at them, and chooses the
 * next. `hope` is about how much more the bound might gain. */
void tpn_volume_step(TpnVolume *self, TpnTimePrices *table, double value, double hope);
/* The problem has changed a little, so the best prices must be tried again. */
void tpn_volume_forget_value(TpnVolume *self);
