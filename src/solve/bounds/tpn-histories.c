#include "tpn-histories.h"

/* A later start never ends sooner, so the first start in a cell stands for them all. */
static void find_ends(TpnTimePrices *self, TpnPricedStep *step)
{
    step->ends = tpn_arena_nones(self->arena, self->last + 1);
    step->ends[self->last] = self->last;
    for (guint k = step->head; k < self->last; k++) {
        gint64 start = tpn_step_next_start(self->model, step->transition,
                                           self->model->initial->time + k * self->step);
        k = tpn_time_prices_cell(self, start);
        if (k < self->last)
            step->ends[k] =
                tpn_time_prices_cell(self, tpn_step_end(self->model, step->transition, start));
        self->work += 80;
    }
}

static inline guint end_of(const TpnTimePrices *self, const TpnPricedStep *step, guint start)
{
    return step->ends != NULL ? step->ends[start] : MIN(start + step->length, self->last);
}

/* A firing in the last cell may be much later, and so may its changeover. */
static inline guint first_charged(const TpnTimePrices *self, const TpnCharge *charge, guint start)
{
    return start < self->last ? start - MIN(start, charge->lead) : start;
}

static gint64 *costs_of(const TpnTimePrices *self, guint node)
{
    return tpn_time_prices_row(self, self->costs, node - self->trees->nodes[node].first);
}

/* Into `starts`, for the cells from ≤ k < to: what the step and its inputs cost if it starts then.
 */
static void price_starts(TpnTimePrices *self, guint node, const TpnPricedStep *step, guint from,
                         guint to)
{
    gint64 *restrict starts = self->starts;
    gboolean is_first = TRUE;
    TPN_EACH_LINK_OF_STEP (link, self->model, step->transition) {
        guint input = tpn_job_trees_input(self->trees, node, link);
        if (input == TPN_NONE)
            continue;
        const gint64 *costs = costs_of(self, input);
        if (is_first)
            tpn_copy_items(starts + from, costs + from, to - from);
        for (gsize k = from; k < to && !is_first; k++)
            starts[k] = MIN(TPN_NEVER, starts[k] + costs[k]);
        is_first = FALSE;
    }
    if (is_first)
        tpn_zero_items(starts + from, to - from);
    for (const TpnCharge *charge = step->charges; charge < step->charges + step->n_charges;
         charge++) {
        const gint64 *restrict sums = tpn_time_prices_row(self, self->sums, charge->row);
        gsize length = step->length;
        gsize lead = charge->lead;
        /* In between these, nothing is cut off at either end of the grid. */
        gsize plain_from = CLAMP(lead, from, to);
        gsize plain_to = step->ends == NULL && charge->weight == 1
                             ? CLAMP(self->last - length, plain_from, to)
                             : plain_from;
        for (gsize k = plain_from; k < plain_to; k++)
            starts[k] += sums[k + length] - sums[k - lead];
        for (guint k = from; k < to; k++) {
            k = k == plain_from ? (guint)plain_to : k;
            guint end = k < to ? end_of(self, step, k) : TPN_NONE;
            if (end != TPN_NONE)
                starts[k] += charge->weight * (sums[end] - sums[first_charged(self, charge, k)]);
        }
        self->work += (gint64)(2 * (to - from) - 3 * (plain_to - plain_from) / 2);
    }
}

static void add_maker(TpnTimePrices *self, guint node, TpnPricedStep *step)
{
    if (step->ends == NULL && self->model->steps[step->transition].hours != NULL)
        find_ends(self, step);
    price_starts(self, node, step, step->head, self->last + 1);
    gint64 *restrict costs = costs_of(self, node);
    const gint64 *restrict starts = self->starts;
    gsize k = step->head;
    gsize length = step->length;
    for (gsize plain_to = step->ends == NULL ? self->last - length : 0; k < plain_to; k++)
        costs[k + length] = MIN(costs[k + length], starts[k]);
    for (; k <= self->last; k++) {
        guint end = end_of(self, step, (guint)k);
        if (end != TPN_NONE)
            costs[end] = MIN(costs[end], starts[k]);
    }
    self->work += 50 + self->last - step->head;
}

static gboolean is_root(const TpnTimePrices *self, guint node)
{
    return node + 1 == self->trees->n_nodes || self->trees->nodes[node + 1].first == node + 1;
}

/* What a token holds while it waits in the node. A job's last is not asked to wait. */
static TpnShares held_in(const TpnTimePrices *self, guint node)
{
    return is_root(self, node)
               ? (TpnShares){NULL, NULL}
               : tpn_resources_held_in(self->model->resources, self->trees->nodes[node].place);
}

/* Into `holding`, by cell: the price of waiting through it. FALSE, and nothing, if that is free. */
static gboolean price_waiting(TpnTimePrices *self, guint node)
{
    TpnShares shares = held_in(self, node);
    if (shares.begin == shares.end)
        return FALSE;
    tpn_zero_items(self->holding, self->last);
    for (const TpnShare *share = shares.begin; share < shares.end; share++) {
        guint row = self->row_of[share->resource];
        if (row == TPN_NONE)
            continue;
        const gint64 *sums = tpn_time_prices_row(self, self->sums, row);
        gint64 weight = MIN(share->weight, self->totals[row]);
        for (gsize k = 0, last = self->last; k < last; k++)
            self->holding[k] += weight * (sums[k + 1] - sums[k]);
        self->work += self->last;
    }
    return TRUE;
}

static guint supply_cell(const TpnTimePrices *self, guint node)
{
    gint64 supply = self->trees->nodes[node].supply;
    return supply < TPN_NEVER ? tpn_time_prices_cell(self, supply) : self->last + 1;
}

const gint64 *tpn_histories_solve(TpnTimePrices *self, guint node)
{
    gint64 *costs = costs_of(self, node);
    gsize last = self->last;
    gsize supply = supply_cell(self, node);
    for (gsize k = 0; k < supply; k++)
        costs[k] = TPN_NEVER;
    tpn_zero_items(costs + supply, last + 1 - supply);
    TPN_EACH_LINK_OF_PLACE (link, self->model, self->trees->nodes[node].place)
        if (tpn_job_trees_is_maker(self->trees, link))
            add_maker(self, node, &self->steps[link->transition]);
    gboolean holds = price_waiting(self, node);
    gint64 cost = costs[0];
    for (gsize k = 1; k <= last; k++) {
        cost += holds ? self->holding[k - 1] : 0;
        costs[k] = cost = MIN(cost, costs[k]);
    }
    self->work += (gint64)last;
    return costs;
}

static void add_use(TpnTimePrices *self, guint row, guint from, guint to, double weight)
{
    self->use_changes[(gsize)row * (self->last + 1) + from] += weight;
    self->use_changes[(gsize)row * (self->last + 1) + to] -= weight;
}

/* If the step is what brought the token to the node in that cell, adds its use and its inputs. */
static gboolean trace_maker(TpnTimePrices *self, guint node, const TpnPricedStep *step, guint end,
                            double count)
{
    for (guint start = end - MIN(end, end < self->last ? step->length : 0) + 1;
         start-- > step->head;) {
        if (end_of(self, step, start) < end)
            return FALSE;
        if (end_of(self, step, start) != end)
            continue;
        price_starts(self, node, step, start, start + 1);
        if (self->starts[start] != costs_of(self, node)[end])
            continue;
        for (const TpnCharge *charge = step->charges; charge < step->charges + step->n_charges;
             charge++)
            add_use(self, charge->row, first_charged(self, charge, start), end,
                    count * (double)charge->weight);
        TPN_EACH_LINK_OF_STEP (link, self->model, step->transition)
            if (tpn_job_trees_input(self->trees, node, link) != TPN_NONE)
                tpn_pairs_add(self->stack, self->trees->node_of[link->place], start);
        return TRUE;
    }
    return FALSE;
}

static void trace_node(TpnTimePrices *self, guint node, guint until, double count)
{
    const gint64 *costs = costs_of(self, node);
    if (until >= supply_cell(self, node) || costs[until] >= TPN_NEVER)
        return;
    gboolean holds = price_waiting(self, node);
    guint k = until;
    while (k > 0 && costs[k] == costs[k - 1] + (holds ? self->holding[k - 1] : 0))
        k--;
    self->work += 100 + until - k;
    TpnShares shares = held_in(self, node);
    for (const TpnShare *share = shares.begin; share != shares.end; share++)
        if (self->row_of[share->resource] != TPN_NONE)
            add_use(self, self->row_of[share->resource], k, until, count * (double)share->weight);
    TPN_EACH_LINK_OF_PLACE (link, self->model, self->trees->nodes[node].place)
        if (tpn_job_trees_is_maker(self->trees, link) &&
            trace_maker(self, node, &self->steps[link->transition], k, count))
            return;
}

/* A history could pass a node very often. Cutting it short harms only the next prices. */
void tpn_histories_trace(TpnTimePrices *self, const TpnJobTree *job, guint cell)
{
    g_array_set_size(self->stack, 0);
    tpn_pairs_add(self->stack, job->root, cell);
    for (guint i = 0; i < MIN(self->stack->len, 2 * self->trees->most_nodes); i++) {
        TpnPair visit = g_array_index(self->stack, TpnPair, i);
        trace_node(self, visit.from, visit.to, (double)job->count);
    }
}
