#include "tpn-beam-search.h"

#include "tpn-beam.h"
#include "tpn-job-order.h"

#include <math.h>

#define FIRST_WIDTH 4
#define WIDENING 3
#define TRIALS_PER_WIDTH 8
/* A trial multiplies or divides each knob by up to this. */
#define KNOB_STEP 1.5
#define ANNEALING_SHARE 0.3

typedef struct {
    TpnJobOrder *annealer;
    TpnPrices *prices;
    TpnBeam *beam; /* NULL between trials */
    guint width;   /* 0 once the beams have had their time */
    guint n_trials;
    gint64 trial_work;
    gint64 first_budget;
    TpnKnobs tried;
    TpnKnobs best; /* at this width */
    float best_cost;
} BeamSearch;

static gpointer create(TpnWorker *worker)
{
    TpnJobOrder *annealer = tpn_job_order_new_gentle(worker);
    BeamSearch *self = g_new(BeamSearch, 1);
    *self = (BeamSearch){annealer, tpn_prices_new(tpn_job_order_jobs(annealer)),
                         .width = FIRST_WIDTH, .best = {{1, 2, 0.5, 1, 0.03}}};
    return self;
}

/* The first trial at each width keeps the knobs, as costs at different widths do not compare. */
static void begin_trial(BeamSearch *self, TpnWorker *worker)
{
    guint count = self->prices->jobs->count;
    self->tried = self->best;
    for (int k = 0; k < TPN_N_KNOBS && self->n_trials > 0; k++)
        self->tried.values[k] *= pow(KNOB_STEP, 2 * tpn_random_share(&worker->random) - 1);
    tpn_prices_set(self->prices, tpn_job_order_best(self->annealer, worker), &self->tried);
    self->beam = tpn_beam_new(self->prices, self->width);
    self->trial_work = (40 + count) * (gint64)self->width;
    worker->work += self->trial_work + (gint64)count * (count + 8 * self->prices->n_stages);
}

/* The last beam is as wide as the work that is left allows. */
static void choose_width(BeamSearch *self, const TpnWorker *worker)
{
    double left = (double)worker->budget - ANNEALING_SHARE * (double)self->first_budget;
    double affordable = self->width * left / (double)MAX(1, self->trial_work);
    double wanted = self->n_trials < TRIALS_PER_WIDTH ? self->width : WIDENING * self->width;
    if (affordable < WIDENING * wanted)
        wanted = affordable;
    guint width = wanted < self->width ? 0 : (guint)MIN(wanted, tpn_beam_max_width(self->prices));
    if (width != self->width)
        self->n_trials = 0;
    self->width = width;
}

static void end_trial(BeamSearch *self, TpnWorker *worker, const guint *order)
{
    float cost = tpn_job_order_try(self->annealer, worker, order);
    if (self->n_trials++ == 0 || cost < self->best_cost) {
        self->best = self->tried;
        self->best_cost = cost;
    }
    g_clear_pointer(&self->beam, tpn_beam_free);
    choose_width(self, worker);
    if (self->width == 0)
        tpn_job_order_best(self->annealer, worker);
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    BeamSearch *self = engine;
    self->first_budget = MAX(self->first_budget, worker->budget);
    while (self->width > 0 && tpn_worker_goes_on(worker)) {
        if (self->beam == NULL)
            begin_trial(self, worker);
        gint64 work = worker->work;
        const guint *order = tpn_beam_run(self->beam, worker);
        self->trial_work += worker->work - work;
        if (order != NULL)
            end_trial(self, worker, order);
    }
    return tpn_job_order_engine.run(self->annealer, worker);
}

static void destroy(gpointer engine)
{
    BeamSearch *self = engine;
    g_clear_pointer(&self->beam, tpn_beam_free);
    tpn_prices_free(self->prices);
    tpn_job_order_engine.destroy(self->annealer);
    g_free(self);
}

const TpnEngine tpn_beam_engine = {"beams", create, run, destroy};
