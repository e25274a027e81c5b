#include "tpn-time-prices.h"

#include "tpn-changeovers.h"

#define MIN_CELLS 32
/* Of cells times steps, which one round's time and the memory go by. */
#define MAX_TABLE 2000000
/* With these two, no sum of prices reaches TPN_NEVER. */
#define MAX_ROWS 2000
#define MAX_ROW_CHARGE (G_GINT64_CONSTANT(1) << 48)

static void add_step(TpnTimePrices *self, guint t)
{
    TpnShares shares = tpn_resources_occupied_by(self->model->resources, t);
    TpnPricedStep *step = &self->steps[t];
    *step =
        (TpnPricedStep){t, tpn_time_prices_cell(self, self->trees->relaxation->outlooks[t].head),
                        tpn_time_prices_count_cells(self, self->model->steps[t].duration), NULL,
                        tpn_arena_array(self->arena, TpnCharge, shares.end - shares.begin)};
    for (const TpnShare *share = shares.begin; share < shares.end; share++) {
        guint row = self->row_of[share->resource];
        if (row != TPN_NONE)
            step->charges[step->n_charges++] =
                (TpnCharge){row, MIN(share->weight, self->totals[row])};
    }
}

/* A step that divides all durations loses nothing, so the grid's is a multiple of the longest. */
static gboolean lay_grid(TpnTimePrices *self, gint64 until, guint wanted)
{
    const TpnJobTrees *trees = self->trees;
    gint64 n_cells = MIN(wanted, MAX_TABLE / (trees->n_makers + 4 * self->n_rows + 1));
    n_cells = MIN(n_cells, MAX_TABLE / (trees->n_nodes + 1));
    gint64 divisor = 0;
    for (guint t = 0; t < self->model->n_steps; t++)
        divisor = tpn_common_divisor(divisor, self->model->steps[t].duration);
    gint64 span = until - self->model->initial->time;
    if (n_cells < MIN_CELLS || divisor == 0 || span <= 0)
        return FALSE;
    self->step = divisor * (span / divisor / n_cells + 1);
    self->last = (guint)(span / self->step + 1);
    self->is_finest = self->step == divisor || n_cells < wanted;
    return TRUE;
}

TpnTimePrices *tpn_time_prices_new(const TpnJobTrees *trees, gint64 until, guint n_cells)
{
    const TpnModel *model = trees->relaxation->model;
    guint n_resources = tpn_resources_count(model->resources);
    TpnTimePrices *self = tpn_arena_new_owner(TpnTimePrices);
    *self = (TpnTimePrices){self->arena, model, trees};
    self->stack = g_array_new(FALSE, FALSE, sizeof(TpnPair));
    self->row_of = tpn_arena_nones(self->arena, n_resources);
    self->totals = tpn_arena_array(self->arena, gint64, n_resources);
    for (guint r = 0; r < n_resources && self->n_rows < MAX_ROWS; r++) {
        if (!tpn_resource_keeps_total(model, r))
            continue;
        self->totals[self->n_rows] = tpn_resources_get(model->resources, r)->total;
        self->row_of[r] = self->n_rows++;
    }
    if (self->n_rows == 0 || trees->n_jobs == 0 || !lay_grid(self, until, n_cells)) {
        tpn_time_prices_free(self);
        return NULL;
    }
    gsize width = self->last + 1;
    self->sums = tpn_arena_array(self->arena, gint64, self->n_rows * width);
    self->use_changes = tpn_arena_array(self->arena, double, self->n_rows *width);
    self->costs = tpn_arena_array(self->arena, gint64, trees->most_nodes * width);
    self->starts = tpn_arena_array(self->arena, gint64, width);
    self->holding = tpn_arena_array(self->arena, gint64, width);
    self->steps = tpn_arena_array(self->arena, TpnPricedStep, model->n_steps);
    for (guint node = 0; node < trees->n_nodes; node++)
        TPN_EACH_LINK_OF_PLACE (link, model, trees->nodes[node].place)
            if (tpn_job_trees_is_maker(trees, link))
                add_step(self, link->transition);
    self->work = 100 * (gint64)(model->n_places + model->n_steps);
    return self;
}

void tpn_time_prices_free(TpnTimePrices *prices)
{
    g_array_unref(prices->stack);
    tpn_arena_free(prices->arena);
}

gboolean tpn_time_prices_prepare(TpnTimePrices *self, const TpnRoutes *routes)
{
    if (self->next_resource == tpn_resources_count(self->model->resources))
        return FALSE;
    guint r = self->next_resource++;
    const TpnResourceInvariant *resource = tpn_resources_get(self->model->resources, r);
    g_autofree gint64 *leads = tpn_find_lead_times(self->model, routes, r, &self->work);
    for (const guint *t = resource->users.begin; leads != NULL && t < resource->users.end; t++) {
        const TpnPricedStep *step = &self->steps[*t];
        for (TpnCharge *charge = step->charges; charge < step->charges + step->n_charges; charge++)
            if (charge->row == self->row_of[r] && charge->weight == resource->unit)
                charge->lead = tpn_time_prices_count_cells(self, leads[t - resource->users.begin]);
    }
    return TRUE;
}

void tpn_time_prices_set(TpnTimePrices *self, const double *prices)
{
    self->charge = 0;
    for (guint row = 0; row < self->n_rows; row++, prices += self->last + 1) {
        gint64 *sums = tpn_time_prices_row(self, self->sums, row);
        gint64 most = MAX_ROW_CHARGE / self->totals[row] / self->last;
        for (guint k = 0; k < self->last; k++)
            sums[k + 1] = sums[k] + (prices[k] > 0 ? (gint64)MIN(prices[k], (double)most) : 0);
        self->charge += self->totals[row] * sums[self->last];
    }
    tpn_zero_items(self->use_changes, (gsize)self->n_rows * (self->last + 1));
    self->work += 2 * (gint64)self->n_rows * self->last;
}
