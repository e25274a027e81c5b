#include "tpn-cooling.h"

#include <math.h>

#define MOVES_PER_UPDATE 32
#define GAIN 0.01
#define GROWTH 3
/* By here the temperature has settled, and is kept for the start of the next cycle. */
#define SETTLED 0.1

static double next_cycle(const TpnCooling *self)
{
    return MIN(GROWTH * self->cycle_work, self->longest_cycle > 0 ? self->longest_cycle : INFINITY);
}

gboolean tpn_cooling_step(TpnCooling *self, const TpnWorker *worker, gboolean went_uphill)
{
    self->warming += GAIN * (self->uphill_share - went_uphill);
    if (self->moves++ % MOVES_PER_UPDATE != 0)
        return FALSE;
    double left = (1 - self->progress) * self->cycle_work;
    if ((double)worker->budget < left + next_cycle(self) / 2)
        left = MAX(1, (double)(worker->budget + worker->pause - worker->work));
    self->progress +=
        (1 - self->progress) * (double)(worker->work - self->work_seen) / MAX(1, left);
    self->work_seen = worker->work;
    self->uphill_share = self->hot * pow(self->cold / self->hot, MIN(1, self->progress));
    self->temperature = CLAMP(self->temperature * exp(self->warming), 1e-3, 1e18);
    self->warming = 0;
    if (self->progress < SETTLED)
        self->reheated = self->temperature;
    if (self->progress < 1)
        return FALSE;
    self->progress = 0;
    self->cycle_work = next_cycle(self);
    self->temperature = MAX(self->temperature, self->reheated);
    return TRUE;
}
