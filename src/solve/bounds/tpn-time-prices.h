/* A price on each resource at each point of a time grid. Whatever the prices, no plan costs less
 * than the jobs pay for their cheapest histories, less the price of all capacity. All of it is in
 * whole numbers, so that holds exactly.
 *
 * Cell k has the times from now + k × step until the next cell, and the last cell has all later
 * ones and is free. A cell's price is for its last time step. So a firing pays for the cells from
 * that of its start until before that of its end, and durations are rounded down. */
#pragma once

#include "tpn-job-trees.h"
#include "tpn-routes.h"

#define TPN_TIME_PRICES_SUPPORT TPN_FEATURES_OF_FORMAT_2

typedef struct {
    guint row;
    gint64 weight;
    guint lead; /* the cells before a firing's start that it pays for too, for its changeover */
} TpnCharge;

typedef struct {
    guint transition;
    guint head;   /* its first cell */
    guint length; /* in cells, unless it has hours */
    guint *ends;  /* by cell of its start, if it has hours; TPN_NONE if it cannot start in that */
    TpnCharge *charges;
    guint n_charges;
} TpnPricedStep;

typedef struct {
    TpnArena *arena;
    const TpnModel *model;
    const TpnJobTrees *trees;
    gint64 step;
    guint last;         /* cell */
    gboolean is_finest; /* more cells would be of no use, or too many */
    guint n_rows;
    gint64 *totals; /* by row: the capacity of a resource that has prices */
    gint64 charge;  /* the price of all capacity */
    /* By row and cell: by how much what the traced jobs use differs from the cell before. */
    double *use_changes;
    gint64 work; /* it only adds to this */

    guint *row_of;        /* the rest is for tpn-histories; by resource, or TPN_NONE */
    gint64 *sums;         /* by row and cell: the prices before it */
    TpnPricedStep *steps; /* by transition */
    gint64 *costs;        /* by node of one job, and cell: the least to have a token there */
    gint64 *starts;       /* by cell */
    gint64 *holding;
    GArray *stack;
    guint next_resource;
} TpnTimePrices;

/* The grid reaches about `until`, in at most about so many cells. NULL if nothing could have a
 * price, or the net is too large. */
TpnTimePrices *tpn_time_prices_new(const TpnJobTrees *trees, gint64 until, guint n_cells);
void tpn_time_prices_free(TpnTimePrices *prices);

/* Reads one more resource's changeovers. FALSE once there are no more. */
gboolean tpn_time_prices_prepare(TpnTimePrices *self, const TpnRoutes *routes);

/* By row and cell, with `last + 1` to a row. They are rounded down. It forgets what was traced. */
void tpn_time_prices_set(TpnTimePrices *self, const double *prices);

static inline gint64 *tpn_time_prices_row(const TpnTimePrices *self, gint64 *table, guint row)
{
    return table + (gsize)row * (self->last + 1);
}

static inline guint tpn_time_prices_count_cells(const TpnTimePrices *self, gint64 time)
{
    return (guint)MIN(time / self->step, self->last);
}

static inline guint tpn_time_prices_cell(const TpnTimePrices *self, gint64 time)
{
    return tpn_time_prices_count_cells(self, time - self->model->initial->time);
}
