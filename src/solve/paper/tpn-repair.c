#include "tpn-repair.h"

#include "tpn-heap.h"
#include "tpn-penalties.h"
#include "tpn-retime.h"
#include "tpn-route.h"

#include <glib/gi18n.h>

#define MAX_REORDERINGS 4
#define SPARE_STEPS 8

GArray *tpn_plan_around_others(const TpnPlanners *planners, TpnLedger *ledger, guint entity,
                               gint64 guess, TpnSubproblem *problem)
{
    const TpnPlanner *planner = &planners->all[entity];
    /* Once the others stand still there is nothing to wait for, but there may be a detour. */
    gint64 limit = MAX(planner->release, tpn_ledger_last_change(ledger, entity)) +
                   2 * tpn_planner_time_alone(planner) + SPARE_STEPS;
    gint64 last_deadline = MIN(limit, planners->last_step);
    gint64 span = MAX(guess - planner->release, tpn_planner_time_alone(planner)) + SPARE_STEPS;
    for (gint64 deadline = -1; deadline < last_deadline; span *= 2) {
        deadline = MIN(planner->release + span, last_deadline);
        if (tpn_search_should_stop(planners->search) ||
            !tpn_subproblem_begin(problem, planner->graph, planner->release, deadline))
            break;
        tpn_forbid_shortages(ledger, planner, limit, problem);
        g_autoptr(GArray) plan =
            tpn_subproblem_solve(problem, (TpnLateness){TPN_COST_UNIT}, planners->search, NULL);
        if (plan == NULL)
            continue;
        tpn_ledger_enter(ledger, entity, plan);
        if (!tpn_ledger_is_short(ledger, entity))
            return g_steal_pointer(&plan);
    }
    tpn_ledger_enter(ledger, entity, NULL);
    return NULL;
}

static gboolean offer_retimed(TpnSearch *search, const GArray *plan)
{
    g_autoptr(GArray) retimed = tpn_retime(search, plan);
    return retimed != NULL && tpn_search_offer(search, retimed, TRUE) != TPN_UNSET;
}

gboolean tpn_repair_by_retiming(const TpnPlanners *planners, const GPtrArray *plans)
{
    g_autoptr(GArray) whole = tpn_planners_join(planners, plans);
    return offer_retimed(planners->search, whole);
}

/* Fills `result`, and returns how many of the order found a plan. */
static guint plan_in_order(const TpnPlanners *planners, const GPtrArray *plans, const guint *order,
                           TpnSubproblem *problem, GPtrArray *result)
{
    g_autoptr(TpnLedger) ledger = tpn_ledger_new(planners);
    for (guint i = 0; i < planners->count; i++) {
        guint j = order[i];
        GArray *plan = tpn_plan_around_others(
            planners, ledger, j, tpn_planner_completion(&planners->all[j], plans->pdata[j]),
            problem);
        if (plan == NULL)
            return i;
        g_array_unref(result->pdata[j]);
        result->pdata[j] = plan;
    }
    return planners->count;
}

static guint *order_by_end(const TpnPlanners *planners, const GPtrArray *plans)
{
    g_auto(TpnHeap) heap = {0};
    for (guint j = 0; j < planners->count; j++)
        tpn_heap_push(&heap, tpn_planner_completion(&planners->all[j], plans->pdata[j]), j);
    guint *order = g_new0(guint, planners->count + 1);
    for (guint i = 0; i < planners->count; i++)
        order[i] = (guint)tpn_heap_pop(&heap).value;
    return order;
}

gboolean tpn_repair_by_queueing(const TpnPlanners *planners, const GPtrArray *plans)
{
    g_autofree guint *order = order_by_end(planners, plans);
    g_autoptr(GArray) queue = tpn_plan_new();
    for (guint i = 0; i < planners->count; i++) {
        const GArray *plan = plans->pdata[order[i]];
        for (guint f = 0; f < plan->len; f++) {
            guint move = tpn_plan_start(plan, f)->transition;
            TpnStart start = {planners->all[order[i]].local->moves[move].transition, queue->len};
            g_array_append_val(queue, start);
        }
    }
    return offer_retimed(planners->search, queue);
}

gboolean tpn_repair_by_priority(const TpnPlanners *planners, const GPtrArray *plans,
                                TpnSubproblem *problem)
{
    g_autofree guint *order = order_by_end(planners, plans);
    g_autoptr(GPtrArray) result = tpn_planners_new_plans(planners);
    for (guint attempt = 0; attempt <= MAX_REORDERINGS; attempt++) {
        guint planned = plan_in_order(planners, plans, order, problem, result);
        if (planned == planners->count) {
            g_autoptr(GArray) whole = tpn_planners_join(planners, result);
            gboolean fits = tpn_search_offer(planners->search, whole, TRUE) != TPN_UNSET;
            return offer_retimed(planners->search, whole) || fits;
        }
        if (planned == 0 || tpn_search_should_stop(planners->search))
            break;
        guint shut_out = order[planned];
        memmove(order + 1, order, planned * sizeof *order);
        order[0] = shut_out;
    }
    return FALSE;
}

gboolean tpn_repair_by_whole_net(TpnSearch *search)
{
    g_autoptr(GArray) plan = tpn_find_sequence(search);
    return plan != NULL && offer_retimed(search, plan);
}
