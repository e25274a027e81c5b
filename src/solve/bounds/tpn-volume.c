#include "tpn-volume.h"

#define FIRST_PACE 0.1
#define MAX_PACE 0.5
#define FASTER 1.1
#define SLOWER 0.8
#define FAILURES_BEFORE_SLOWING 6
/* The newest demand's share of the average falls from the one to the other. */
#define FIRST_BLEND 0.1
#define LAST_BLEND 0.01
/* At prices of 0, so many histories tie that no one step gains. So the first are all accepted. */
#define FREE_TRIES 20
#define BLEND_TRIES 50

TpnVolume *tpn_volume_new(const TpnTimePrices *table)
{
    gsize size = (gsize)table->n_rows * (table->last + 1);
    TpnVolume *self = tpn_arena_new_owner(TpnVolume);
    self->prices = tpn_arena_array(self->arena, double, size);
    self->best_prices = tpn_arena_array(self->arena, double, size);
    self->direction = tpn_arena_array(self->arena, double, size);
    self->best = -G_MAXDOUBLE;
    self->pace = FIRST_PACE;
    return self;
}

TpnVolume *tpn_volume_new_from(const TpnVolume *old, const TpnTimePrices *old_table,
                               const TpnTimePrices *table)
{
    TpnVolume *self = tpn_volume_new(table);
    double ratio = (double)table->step / (double)old_table->step;
    for (gsize row = 0; row < table->n_rows; row++) {
        for (guint k = 0; k < table->last; k++) {
            gsize from = row * (old_table->last + 1) + (gsize)MIN(k * ratio, old_table->last);
            self->prices[row * (table->last + 1) + k] = ratio * old->best_prices[from];
            self->direction[row * (table->last + 1) + k] = old->direction[from];
        }
    }
    self->n_tries = FREE_TRIES + FREE_TRIES / 2;
    return self;
}

void tpn_volume_free(TpnVolume *volume)
{
    tpn_arena_free(volume->arena);
}

/* Blends the excess demand, as a share of each capacity, into the direction. Returns how fast the
 * value would rise along that, and sets whether the two agreed. */
static double turn(TpnVolume *self, const TpnTimePrices *table, gboolean *agrees)
{
    double blend = self->n_tries == 0
                       ? 1
                       : MAX(LAST_BLEND, FIRST_BLEND * BLEND_TRIES / (BLEND_TRIES + self->n_tries));
    double slope = 0;
    double agreement = 0;
    for (guint row = 0; row < table->n_rows; row++) {
        gsize first = (gsize)row * (table->last + 1);
        double total = (double)table->totals[row];
        double share = 1 / total;
        double excess = -total;
        for (gsize i = first; i < first + table->last; i++) {
            excess += table->use_changes[i];
            double direction = self->direction[i] + blend * (excess * share - self->direction[i]);
            self->direction[i] = direction;
            direction = self->best_prices[i] > 0 || direction > 0 ? direction : 0;
            agreement += direction * excess;
            slope += direction * direction * total;
        }
    }
    *agrees = agreement >= 0;
    return slope;
}

void tpn_volume_step(TpnVolume *self, TpnTimePrices *table, double value, double hope)
{
    gsize size = (gsize)table->n_rows * (table->last + 1);
    gboolean has_gained = value > self->best;
    if (has_gained || self->n_tries < FREE_TRIES) {
        self->best = value;
        tpn_copy_items(self->best_prices, self->prices, size);
    }
    gboolean agrees = FALSE;
    double slope = turn(self, table, &agrees);
    self->n_tries++;
    self->n_failures = has_gained ? 0 : self->n_failures + 1;
    if (has_gained && agrees)
        self->pace = MIN(MAX_PACE, self->pace * FASTER);
    else if (!has_gained && self->n_failures % FAILURES_BEFORE_SLOWING == 0)
        self->pace *= SLOWER;
    double stride = self->pace * hope / MAX(slope, 1);
    for (gsize i = 0; i < size; i++)
        self->prices[i] = MAX(0, self->best_prices[i] + stride * self->direction[i]);
    table->work += 4 * (gint64)size;
}

void tpn_volume_forget_value(TpnVolume *self)
{
    self->best = -G_MAXDOUBLE;
}
