#include "tpn-subproblem.h"

#include <math.h>

#define MAX_CELLS (1 << 23)
#define CELLS_BETWEEN_CHECKS (1 << 16)
#define FIRING_COST 1

void tpn_subproblem_clear(TpnSubproblem *problem)
{
    g_free(problem->prices);
    *problem = (TpnSubproblem){0};
}

double tpn_lateness_cost(TpnLateness lateness, gint64 completion)
{
    double late = lateness.weight * MAX(0, (double)completion - lateness.due);
    return (late < 0x1p52 ? (double)(gint64)late : late) + (double)completion;
}

static double *row_of(const TpnSubproblem *self, guint hold)
{
    return self->prices + hold * (self->steps + 2);
}

gboolean tpn_subproblem_begin(TpnSubproblem *problem, const TpnStateGraph *graph, gint64 release,
                              gint64 deadline)
{
    gint64 steps = MAX(deadline - release, 0);
    /* One row more is scratch space. */
    gint64 cells = tpn_capped_multiply(steps + 2, graph->holds->len + graph->n_nodes + 1);
    if (cells > MAX_CELLS)
        return FALSE;
    if ((gsize)cells > problem->capacity) {
        g_free(problem->prices);
        problem->capacity = MIN(2 * cells, MAX_CELLS);
        problem->prices = g_new(double, problem->capacity);
    }
    problem->graph = graph;
    problem->release = release;
    problem->steps = steps;
    problem->node_stride = graph->is_acyclic ? steps + 1 : 1;
    problem->step_stride = graph->is_acyclic ? 1 : graph->n_nodes;
    problem->costs = row_of(problem, graph->holds->len);
    memset(problem->prices, 0, (problem->costs - problem->prices) * sizeof(double));
    return TRUE;
}

/* Until the problem is solved, a row holds how the price changes at each step. */
void tpn_subproblem_charge(TpnSubproblem *problem, guint hold, gint64 start, gint64 end,
                           double price)
{
    double *row = row_of(problem, hold);
    start = MAX(start - problem->release, 0);
    end -= problem->release;
    if (end <= start)
        return;
    row[MIN(start, problem->steps)] += price;
    row[MIN(end, problem->steps)] -= price;
    row[problem->steps + 1] += price * (double)(end - start);
}

static void sum_prices(TpnSubproblem *self)
{
    for (guint hold = 0; hold < self->graph->holds->len; hold++) {
        double *row = row_of(self, hold);
        double price = 0;
        double sum = 0;
        for (gint64 step = 0; step <= self->steps; step++) {
            price += row[step];
            row[step] = sum;
            sum += price;
        }
    }
}

static inline double *cost_at(const TpnSubproblem *self, guint node, gint64 step)
{
    return self->costs + node * self->node_stride + step * self->step_stride;
}

static inline double holding_cost(const TpnSubproblem *self, const TpnGraphNode *node, gint64 from,
                                  gint64 to)
{
    double cost = 0;
    for (guint h = node->first_hold; h < node[1].first_hold; h++) {
        const double *row = row_of(self, g_array_index(self->graph->node_holds, guint, h));
        cost += row[to] - row[from];
    }
    return cost;
}

enum {
    FINISH = -1,
    WAIT = -2
}; /* beside the index of a firing's edge */

/* Among equals, it prefers to finish, and then to fire now. */
static inline double best_choice(const TpnSubproblem *self, TpnLateness lateness,
                                 const TpnGraphNode *node, gint64 step, gint64 *choice)
{
    const TpnStateGraph *graph = self->graph;
    double best = INFINITY;
    if (node->to_goal == 0) {
        best = tpn_lateness_cost(lateness, self->release + step) +
               holding_cost(self, node, step, self->steps + 1);
        *choice = FINISH;
    }
    for (guint e = node->first_edge; e < node[1].first_edge; e++) {
        double cost =
            FIRING_COST + *cost_at(self, g_array_index(graph->edges, TpnFireEdge, e).node, step);
        if (cost < best) {
            best = cost;
            *choice = e;
        }
    }
    if (node->after_wait != TPN_NONE && step + node->wait <= self->steps) {
        double cost = holding_cost(self, node, step, step + node->wait) +
                      *cost_at(self, node->after_wait, step + node->wait);
        if (cost < best) {
            best = cost;
            *choice = WAIT;
        }
    }
    return best;
}

static gboolean sweep_by_step(TpnSubproblem *self, TpnLateness lateness, TpnSearch *search)
{
    const TpnStateGraph *graph = self->graph;
    gint64 unchecked = 0;
    for (gint64 step = self->steps; step >= 0; step--) {
        double *now = cost_at(self, 0, step);
        for (guint n = 0; n < graph->n_nodes; n++) {
            const TpnGraphNode *node = &graph->nodes[n];
            gint64 choice = 0;
            now[n] = node->earliest <= step && step + node->to_goal <= self->steps
                         ? best_choice(self, lateness, node, step, &choice)
                         : INFINITY;
        }
        unchecked += graph->n_nodes + graph->edges->len;
        if (unchecked >= CELLS_BETWEEN_CHECKS) {
            unchecked = 0;
            if (tpn_search_should_stop(search))
                return FALSE;
        }
    }
    return TRUE;
}

/* The sums of the prices of all that the node holds: one row, or `scratch` filled with several. */
static const double *sum_holds(const TpnSubproblem *self, const TpnGraphNode *node, double *scratch)
{
    const guint *holds = &g_array_index(self->graph->node_holds, guint, node->first_hold);
    guint count = node[1].first_hold - node->first_hold;
    if (count == 1)
        return row_of(self, holds[0]);
    memset(scratch, 0, (self->steps + 2) * sizeof *scratch);
    for (guint h = 0; h < count; h++) {
        const double *row = row_of(self, holds[h]);
        for (gint64 step = node->earliest; step <= self->steps + 1; step++)
            scratch[step] += row[step];
    }
    return scratch;
}

/* The same choices as best_choice(), for all steps of one node in loops that vectorise. */
static void sweep_node(TpnSubproblem *self, TpnLateness lateness, guint n)
{
    const TpnGraphNode *node = &self->graph->nodes[n];
    const double *paid = sum_holds(self, node, cost_at(self, self->graph->n_nodes, 0));
    double *restrict costs = cost_at(self, n, 0);
    gint64 first = node->earliest;
    gint64 last = self->steps - node->to_goal;
    for (gint64 step = first; step <= self->steps; step++)
        costs[step] = INFINITY;
    for (gint64 step = first; node->to_goal == 0 && step <= last; step++)
        costs[step] =
            tpn_lateness_cost(lateness, self->release + step) + paid[self->steps + 1] - paid[step];
    for (guint e = node->first_edge; e < node[1].first_edge; e++) {
        const double *fired =
            cost_at(self, g_array_index(self->graph->edges, TpnFireEdge, e).node, 0);
        for (gint64 step = first; step <= last; step++)
            costs[step] = MIN(costs[step], FIRING_COST + fired[step]);
    }

    if (node->after_wait == n) {
        double least = INFINITY;
        for (gint64 step = last; step >= first; step--) {
            least = MIN(least, costs[step] + paid[step]);
            costs[step] = least - paid[step];
        }
    } else if (node->after_wait != TPN_NONE) {
        const double *later = cost_at(self, node->after_wait, 0);
        gint64 wait = node->wait;
        last = MIN(last, self->steps - wait);
        for (gint64 step = first; step <= last; step++)
            costs[step] = MIN(costs[step], paid[step + wait] - paid[step] + later[step + wait]);
    }
}

static gboolean sweep_by_node(TpnSubproblem *self, TpnLateness lateness, TpnSearch *search)
{
    gint64 nodes_between_checks = CELLS_BETWEEN_CHECKS / (self->steps + 1) + 1;
    for (guint n = 0; n < self->graph->n_nodes; n++) {
        sweep_node(self, lateness, n);
        if ((n + 1) % nodes_between_checks == 0 && tpn_search_should_stop(search))
            return FALSE;
    }
    return TRUE;
}

static GArray *follow_choices(const TpnSubproblem *self, TpnLateness lateness)
{
    const TpnStateGraph *graph = self->graph;
    GArray *plan = tpn_plan_new();
    const TpnGraphNode *node = &graph->nodes[graph->start];
    for (gint64 step = 0;;) {
        gint64 choice = FINISH;
        best_choice(self, lateness, node, step, &choice);
        if (choice == FINISH)
            return plan;
        if (choice == WAIT) {
            step += node->wait;
            node = &graph->nodes[node->after_wait];
            continue;
        }
        const TpnFireEdge *edge = &g_array_index(graph->edges, TpnFireEdge, choice);
        g_array_append_vals(plan, &(TpnStart){edge->move, self->release + step}, 1);
        node = &graph->nodes[edge->node];
    }
}

GArray *tpn_subproblem_solve(TpnSubproblem *problem, TpnLateness lateness, TpnSearch *search,
                             double *cost)
{
    sum_prices(problem);
    if (!(problem->graph->is_acyclic ? sweep_by_node : sweep_by_step)(problem, lateness, search))
        return NULL;
    double least = *cost_at(problem, problem->graph->start, 0);
    /* An entity that never fires completes at 0, not at its release. */
    gboolean stays_idle = problem->graph->nodes[problem->graph->start].to_goal == 0 &&
                          tpn_lateness_cost(lateness, 0) <= least;
    if (cost != NULL)
        *cost = stays_idle ? tpn_lateness_cost(lateness, 0) : least;
    if (stays_idle)
        return tpn_plan_new();
    return isinf(least) ? NULL : follow_choices(problem, lateness);
}
