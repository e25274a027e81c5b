/* What the rest of an order of jobs will cost, as a good whole order suggests. At each position a
 * tick of delay has a price: the weight of the late jobs from there on. A job that is still to come
 * is charged for its lateness and the delay that it causes, at the position where these cost least.
 *
 * The shop is simplified to stages that every job passes in one order. A task that may go to any of
 * several machines takes a part of its time on each. */
#pragma once

#include "tpn-jobs.h"

/* Factors that no theory fixes, so the search finds them for each shop. */
typedef enum {
    TPN_KNOB_IDLE,     /* on the price of leaving machines idle */
    TPN_KNOB_TILT,     /* above 1, early stages count for more than late ones */
    TPN_KNOB_LOAD,     /* on the delay that a job causes */
    TPN_KNOB_SOFTNESS, /* in mean durations: a job this near its due date counts as partly late */
    TPN_KNOB_FLOOR,    /* how late an early job counts as */
    TPN_N_KNOBS,
} TpnKnob;

typedef struct {
    double values[TPN_N_KNOBS];
} TpnKnobs;

typedef struct {
    TpnArena *arena;
    const TpnJobs *jobs;
    guint n_stages;
    gint32 *ticks;  /* by job, then stage */
    gint32 *graces; /* by job, less what it does without a machine */
    float *weights; /* by job; the largest is 1 */

    float *stage_weights; /* they sum to 1 */
    float *idle_prices;   /* by position */
    float *reliefs;       /* by position, then job: how putting it there changes the rest's cost */
} TpnPrices;

TpnPrices *tpn_prices_new(const TpnJobs *jobs);
void tpn_prices_free(TpnPrices *prices);
void tpn_prices_set(TpnPrices *self, const guint *order, const TpnKnobs *knobs);
