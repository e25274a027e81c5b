#include "tpn-planners.h"

#include <glib/gi18n.h>

static gboolean build_graph(TpnPlanners *self, TpnPlanner *planner)
{
    TpnSearch *search = self->search;
    const char *name = tpn_entity_label(planner->entity);
    gboolean is_impossible = FALSE;
    planner->local = tpn_local_net_new(search->net, search->incidence, planner->subnet,
                                       self->decomposition->place_makers, &self->grid);
    planner->graph = tpn_state_graph_new(planner->local, search, &is_impossible);
    if (is_impossible)
        tpn_search_give_up(search, TPN_STATUS_INFEASIBLE,
                           _("The entity “%s” cannot meet its targets, even with every resource "
                             "to itself. Check its tokens, targets and arc weights."),
                           name);
    else if (planner->graph == NULL && !tpn_search_should_stop(search))
        tpn_search_give_up(search, TPN_STATUS_UNKNOWN,
                           _("The entity “%s” has too many states to find a way to its targets. "
                             "Split it into smaller entities, or give it fewer tokens."),
                           name);
    return planner->graph != NULL;
}

static gboolean fits_horizon(TpnPlanners *self, const TpnPlanner *planner)
{
    const TpnNet *net = self->search->net;
    gint64 alone = tpn_planner_time_alone(planner);
    if (!self->grid.is_exact || planner->graph->extent == TPN_GRAPH_ONE_ROUTE || alone == 0)
        return TRUE;
    gint64 end = (planner->release + alone) * self->grid.step;
    if (end <= self->search->horizon)
        return TRUE;
    gboolean is_proven = net->horizon != TPN_UNSET && end > net->horizon;
    tpn_search_give_up(self->search, is_proven ? TPN_STATUS_INFEASIBLE : TPN_STATUS_UNKNOWN,
                       _("The entity “%s” cannot finish before %" PRId64
                         ", even alone, but the horizon is %" PRId64 ". Move the horizon."),
                       tpn_entity_label(planner->entity), end,
                       is_proven ? net->horizon : self->search->horizon);
    return FALSE;
}

static double weight_of(const TpnPlanners *self, const TpnEntity *entity)
{
    switch (self->search->options.objective) {
    case TPN_OBJECTIVE_MAKESPAN:
        return 1;
    case TPN_OBJECTIVE_TOTAL_TARDINESS:
        return entity->due != TPN_UNSET ? (double)entity->weight : 0;
    default:
        return (double)entity->weight;
    }
}

/* Makespan's due date is common to all, and is set once the loads are known. */
static void set_lateness(TpnPlanners *self)
{
    double sum = 0;
    guint counted = 0;
    for (guint j = 0; j < self->count; j++) {
        sum += weight_of(self, self->all[j].entity);
        counted += weight_of(self, self->all[j].entity) > 0;
    }
    self->mean_weight = counted > 0 ? sum / counted : 1;
    for (guint j = 0; j < self->count; j++) {
        TpnPlanner *planner = &self->all[j];
        planner->lateness.weight =
            weight_of(self, planner->entity) / self->mean_weight * TPN_COST_UNIT;
        if (self->search->options.objective == TPN_OBJECTIVE_TOTAL_TARDINESS &&
            planner->entity->due != TPN_UNSET)
            planner->lateness.due = (double)planner->entity->due / (double)self->grid.step;
    }
}

TpnPlanners *tpn_planners_new(TpnSearch *search)
{
    g_autoptr(TpnPlanners) self = g_new0(TpnPlanners, 1);
    self->search = search;
    self->decomposition = tpn_decomposition_new(search->net, search->incidence);
    g_autofree char *obstacle = tpn_decomposition_obstacle(self->decomposition, search->net);
    if (obstacle != NULL) {
        tpn_search_give_up(search, TPN_STATUS_UNKNOWN, "%s", obstacle);
        return NULL;
    }

    if (tpn_search_should_stop(search))
        return NULL;
    self->grid = tpn_grid_choose(search->net, search->incidence);
    self->count = self->decomposition->subnets->len;
    self->all = g_new0(TpnPlanner, self->count + 1);
    self->last_step = search->horizon / self->grid.step;
    for (guint j = 0; j < self->count; j++) {
        TpnPlanner *planner = &self->all[j];
        planner->subnet = tpn_decomposition_subnet(self->decomposition, j);
        planner->entity = tpn_net_entity_or_unnamed(search->net, planner->subnet->entity);
        planner->release = tpn_grid_round_up(&self->grid, planner->entity->release);
        if (!build_graph(self, planner) || !fits_horizon(self, planner))
            return NULL;
        /* A rounded or one-at-a-time plan shrinks when it is re-timed, and may fit only then. */
        if (!self->grid.is_exact || planner->graph->extent == TPN_GRAPH_ONE_ROUTE)
            self->last_step = TPN_MAX_START / self->grid.step;
    }
    set_lateness(self);
    return g_steal_pointer(&self);
}

void tpn_planners_free(TpnPlanners *planners)
{
    for (guint j = 0; j < planners->count; j++) {
        g_clear_pointer(&planners->all[j].local, tpn_local_net_free);
        g_clear_pointer(&planners->all[j].graph, tpn_state_graph_free);
    }
    tpn_decomposition_free(planners->decomposition);
    g_free(planners->all);
    g_free(planners);
}

GPtrArray *tpn_planners_new_plans(const TpnPlanners *planners)
{
    GPtrArray *plans = g_ptr_array_new_full(planners->count, (GDestroyNotify)g_array_unref);
    for (guint j = 0; j < planners->count; j++)
        g_ptr_array_add(plans, tpn_plan_new());
    return plans;
}

GArray *tpn_planners_join(const TpnPlanners *planners, const GPtrArray *plans)
{
    GArray *whole = tpn_plan_new();
    for (guint j = 0; j < planners->count; j++) {
        const GArray *plan = plans->pdata[j];
        for (guint f = 0; f < plan->len; f++) {
            const TpnStart *own = tpn_plan_start(plan, f);
            TpnStart start = {planners->all[j].local->moves[own->transition].transition,
                              own->time * planners->grid.step};
            g_array_append_val(whole, start);
        }
    }
    return whole;
}

gint64 tpn_planner_completion(const TpnPlanner *planner, const GArray *plan)
{
    gint64 completion = 0;
    for (guint f = 0; f < plan->len; f++) {
        const TpnStart *start = tpn_plan_start(plan, f);
        completion =
            MAX(completion, start->time + planner->local->moves[start->transition].duration);
    }
    return completion;
}
