#include "tpn-dpn.h"

#include "tpn-penalties.h"
#include "tpn-repair.h"

#include <glib/gi18n.h>
#include <math.h>

#define SPARE_STEPS 8
/* Replanning by priority costs several rounds, so it is not done in each. */
#define ROUNDS_PER_PRIORITY_REPAIR 16
#define ROUND_OF_WHOLE_NET_REPAIR 16

typedef struct {
    TpnSearch *search;
    const TpnPlanners *planners;
    TpnLedger *ledger;
    TpnPenalties *penalties;
    TpnSubproblem *problem;
    GPtrArray *plans;  /* the tentative solution r̂ */
    gint64 iterations; /* N */
    gint64 horizon;    /* Nₜ */
    gint64 longest_horizon;
    guint worst_place;
    gint64 own_value; /* of the last tentative solution without a shortage, or TPN_UNSET */
} Dpn;

static void adopt(Dpn *self, guint j, GArray *plan)
{
    g_array_unref(self->plans->pdata[j]);
    self->plans->pdata[j] = plan;
}

static gint64 completion_of(const Dpn *self, guint j)
{
    return tpn_planner_completion(&self->planners->all[j], self->plans->pdata[j]);
}

/* What each entity would do with every resource to itself. A first schedule follows at once. */
static void plan_fastest(Dpn *self)
{
    for (guint j = 0; j < self->planners->count; j++) {
        const TpnPlanner *planner = &self->planners->all[j];
        adopt(self, j, tpn_state_graph_fastest_plan(planner->graph, planner->release));
    }
    if (self->search->options.repair)
        tpn_repair_by_queueing(self->planners, self->plans);
}

/* Step 1. Each entity's soonest end, with the others as helpful as can be, also gives the bound. */
static gboolean plan_alone(Dpn *self)
{
    const TpnPlanners *planners = self->planners;
    gboolean peaks_are_proven = TRUE;
    for (guint j = 0; j < planners->count; j++)
        peaks_are_proven &= planners->all[j].graph->extent == TPN_GRAPH_COMPLETE;

    g_autofree gint64 *completions = g_new0(gint64, self->search->net->entities->len + 1);
    for (guint j = 0; j < planners->count; j++) {
        const TpnPlanner *planner = &planners->all[j];
        gint64 soonest = planner->graph->extent != TPN_GRAPH_ONE_ROUTE ? completion_of(self, j) : 0;
        tpn_ledger_enter(self->ledger, j, self->plans->pdata[j]);
        GArray *supplied = tpn_ledger_is_short(self->ledger, j)
                               ? tpn_plan_around_others(planners, self->ledger, j, 0, self->problem)
                               : NULL;
        if (supplied != NULL)
            adopt(self, j, supplied);
        if (peaks_are_proven)
            soonest = completion_of(self, j);
        tpn_ledger_enter(self->ledger, j, NULL);
        completions[j] = planners->grid.is_exact ? soonest * planners->grid.step : 0;
        if (tpn_search_should_stop(self->search))
            return FALSE;
    }
    self->search->bound = tpn_objective_value(self->search->options.objective,
                                              self->search->net->entities, completions);
    for (guint j = 0; j < planners->count && !tpn_search_should_stop(self->search); j++)
        tpn_ledger_enter(self->ledger, j, self->plans->pdata[j]);
    return !tpn_search_should_stop(self->search);
}

/* How long the busiest resource needs for the tentative plans, if its tokens never stand idle. */
static double heaviest_load(const Dpn *self)
{
    const TpnNet *net = self->search->net;
    g_autofree double *loads = g_new0(double, net->places->len + 1);
    double heaviest = 0;
    for (guint j = 0; j < self->planners->count && !tpn_search_should_stop(self->search); j++) {
        const TpnPlanner *planner = &self->planners->all[j];
        for (guint d = 0; d < planner->subnet->duplicates->len; d++) {
            const TpnDuplicate *duplicate = tpn_planner_duplicate(planner, d);
            double tokens = (double)MAX(1, tpn_net_place(net, duplicate->place)->tokens);
            TpnLevel stretch = tpn_ledger_scan(self->ledger, duplicate, completion_of(self, j));
            while (tpn_stretch_next(&stretch))
                loads[duplicate->place] += (double)(stretch.end - stretch.start) *
                                           MIN(1, (double)MAX(0, -stretch.level) / tokens);
            heaviest = MAX(heaviest, loads[duplicate->place]);
        }
    }
    return heaviest;
}

static void choose_horizon_and_due(Dpn *self)
{
    const TpnPlanners *planners = self->planners;
    gint64 last_end = 0;
    gint64 one_after_another = 0;
    for (guint j = 0; j < planners->count; j++) {
        last_end = MAX(last_end, completion_of(self, j));
        one_after_another += tpn_planner_time_alone(&planners->all[j]);
    }
    double load = heaviest_load(self);
    self->longest_horizon =
        MIN(planners->last_step, last_end + 2 * one_after_another + SPARE_STEPS);
    self->horizon = MIN(self->longest_horizon, last_end + (gint64)(1.5 * load) + SPARE_STEPS);
    if (self->search->options.horizon != TPN_UNSET)
        self->horizon = self->longest_horizon =
            MAX(last_end, MIN(planners->last_step, self->search->horizon / planners->grid.step));

    /* Makespan is no sum, so tardiness against a date that no plan can beat stands in for it. */
    if (self->search->options.objective == TPN_OBJECTIVE_MAKESPAN)
        for (guint j = 0; j < planners->count; j++)
            planners->all[j].lateness.due = MAX((double)last_end, load);
}

/* A plan that ends later than this costs more than the present one, whatever it saves in fines. */
static gint64 find_deadline(const Dpn *self, guint j, double fines)
{
    TpnLateness lateness = self->planners->all[j].lateness;
    gint64 low = completion_of(self, j);
    gint64 high = MAX(low, self->horizon);
    double present = tpn_lateness_cost(lateness, low) + fines;
    while (low < high) {
        gint64 middle = high - (high - low) / 2;
        if (tpn_lateness_cost(lateness, middle) <= present)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

static gboolean are_same(const GArray *a, const GArray *b)
{
    for (guint f = 0; f < a->len && a->len == b->len; f++)
        if (tpn_plan_start(a, f)->time != tpn_plan_start(b, f)->time ||
            tpn_plan_start(a, f)->transition != tpn_plan_start(b, f)->transition)
            return FALSE;
    return a->len == b->len;
}

/* Steps 4 and 5. Returns whether the entity's plan changed. */
static gboolean replan(Dpn *self, guint j)
{
    const TpnPlanner *planner = &self->planners->all[j];
    double fines = tpn_penalties_assess(self->penalties, j, self->horizon);
    g_autoptr(GArray) plan = NULL;
    if (tpn_subproblem_begin(self->problem, planner->graph, planner->release,
                             find_deadline(self, j, fines))) {
        tpn_penalties_charge(self->penalties, j, self->horizon, self->problem);
        plan = tpn_subproblem_solve(self->problem, planner->lateness, self->search, NULL);
    }
    gboolean has_changed = plan != NULL && !are_same(plan, self->plans->pdata[j]);
    if (has_changed) {
        tpn_ledger_enter(self->ledger, j, plan);
        adopt(self, j, g_steal_pointer(&plan));
    }
    tpn_penalties_raise(self->penalties, j, self->horizon);
    self->iterations++;
    return has_changed;
}

static gboolean should_stop(Dpn *self)
{
    gint64 limit = self->search->options.iterations;
    return (limit > 0 && self->iterations >= limit) || tpn_search_should_stop(self->search);
}

static void repair(Dpn *self)
{
    TpnSearch *search = self->search;
    gint64 round = search->progress.round;
    gboolean retimed = tpn_repair_by_retiming(self->planners, self->plans);
    if (search->progress.conflicts == 0)
        return;
    if (round % ROUNDS_PER_PRIORITY_REPAIR == 1 || (!retimed && search->best == NULL))
        tpn_repair_by_priority(self->planners, self->plans, self->problem);
    if (round == ROUND_OF_WHOLE_NET_REPAIR && search->best == NULL)
        tpn_repair_by_whole_net(search);
}

/* Tests equation 17, and hands the search whatever legal plan the round can give. */
static void harvest(Dpn *self)
{
    TpnSearch *search = self->search;
    search->progress.conflicts = tpn_ledger_count_conflicts(self->ledger, &self->worst_place);
    if (search->on_progress != NULL) {
        g_clear_pointer(&search->tentative, g_array_unref);
        search->tentative = tpn_planners_join(self->planners, self->plans);
    }
    if (search->progress.conflicts == 0) {
        g_autoptr(GArray) whole = tpn_planners_join(self->planners, self->plans);
        self->own_value = tpn_search_offer(search, whole, FALSE);
    }
    if (search->options.repair && !tpn_search_should_stop(search))
        repair(self);
}

/* Conflicts that are pushed up against the horizon could never be resolved. */
static void widen_horizon(Dpn *self)
{
    gint64 margin = self->horizon / 8 + 1;
    for (guint j = 0; j < self->planners->count; j++) {
        if (completion_of(self, j) > self->horizon - margin) {
            self->horizon = MIN(self->horizon + margin, self->longest_horizon);
            return;
        }
    }
}

/* Steps 2 and 3. Returns whether a whole round went by with no change and no shortage. */
static gboolean iterate(Dpn *self)
{
    harvest(self);
    while (!should_stop(self)) {
        self->search->progress.round++;
        gboolean has_changed = FALSE;
        guint j = 0;
        for (; j < self->planners->count && !should_stop(self); j++)
            has_changed |= replan(self, j);
        harvest(self);
        if (self->search->progress.conflicts == 0 && !has_changed && j == self->planners->count)
            return TRUE;
        if (self->search->progress.conflicts > 0)
            widen_horizon(self);
    }
    return FALSE;
}

static void describe_plan(const Dpn *self, gboolean has_converged)
{
    TpnSearch *search = self->search;
    GString *note = g_string_new(NULL);
    g_autofree char *own_value =
        tpn_time_scale_format_span(&search->net->time, (double)self->own_value);
    if (has_converged && self->own_value != TPN_UNSET)
        g_string_printf(note, _("The method converged in round %" PRId64 " at a value of %s."),
                        search->progress.round, own_value);
    else if (search->best_value == search->bound)
        g_string_assign(note, _("The plan meets the lower bound."));
    else
        g_string_printf(note,
                        _("The method was stopped in round %" PRId64 ", before it converged."),
                        search->progress.round);
    if (search->best_is_repaired)
        g_string_append_printf(note, " %s", _("This schedule is a repaired tentative plan."));
    search->note = g_string_free(note, FALSE);
}

static void explain_failure(const Dpn *self)
{
    TpnSearch *search = self->search;
    if (self->iterations == 0)
        return;
    if (search->horizon < TPN_MAX_START)
        tpn_search_give_up(search, TPN_STATUS_UNKNOWN,
                           _("No plan was found that ends by the horizon of %" PRId64
                             ". Move the horizon, or allow the search more time."),
                           search->horizon);
    else if (self->worst_place != TPN_NONE)
        tpn_search_give_up(search, TPN_STATUS_UNKNOWN,
                           _("The entities were still in conflict when the search ended, most of "
                             "all over the place “%s”. Give it more tokens, or allow the search "
                             "more time."),
                           tpn_net_place(search->net, self->worst_place)->node.id);
}

void tpn_dpn_run(TpnSearch *search)
{
    g_autoptr(TpnPlanners) planners = tpn_planners_new(search);
    if (planners == NULL)
        return;
    g_autoptr(TpnLedger) ledger = tpn_ledger_new(planners);
    g_autoptr(TpnPenalties) penalties = tpn_penalties_new(planners, ledger);
    g_autoptr(GPtrArray) plans = tpn_planners_new_plans(planners);
    g_auto(TpnSubproblem) problem = {0};
    Dpn dpn = {search,
               planners,
               ledger,
               penalties,
               &problem,
               plans,
               .worst_place = TPN_NONE,
               .own_value = TPN_UNSET};
    gboolean has_converged = FALSE;
    plan_fastest(&dpn);
    if (plan_alone(&dpn)) {
        choose_horizon_and_due(&dpn);
        has_converged = iterate(&dpn);
    }
    if (search->best != NULL)
        describe_plan(&dpn, has_converged);
    else if (search->verdict != TPN_STATUS_INFEASIBLE)
        explain_failure(&dpn);
}
