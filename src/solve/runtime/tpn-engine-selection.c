#include "tpn-engine-selection.h"

#include "tpn-agents.h"
#include "tpn-beam-search.h"
#include "tpn-dive.h"
#include "tpn-exact.h"
#include "tpn-general.h"
#include "tpn-job-order.h"
#include "tpn-jobs.h"
#include "tpn-learning-shares.h"
#include "tpn-list-search.h"
#include "tpn-load-bound.h"
#include "tpn-order-proof.h"
#include "tpn-price-bound.h"
#include "tpn-reorder.h"
#include "tpn-replanning.h"
#include "tpn-shop-annealing.h"
#include "tpn-shop-search.h"

#define MAX_STEPS_FOR_EXACT 300
#define MAX_STEPS_FOR_HEAD_START 60
#define HEAD_START 30e6
/* Past these sizes one step of the engine would take too long. */
#define MAX_TASKS_FOR_LISTS 8000
#define MAX_TASKS 200000
#define MAX_FIRINGS_FOR_REORDERING 20000
/* Work per square of the tasks' count after which one order of jobs has little more to give. */
#define WORK_FOR_JOB_ORDER 1e5
#define LATEST_TURNING_POINT 0.85
#define TURNING_POINT_FOR_SUMS 0.9
/* Work per job and task below which every other thread, or every thread, uses beams. */
#define WORK_FOR_SOME_BEAMS 5e4
#define WORK_FOR_ONLY_BEAMS 2e3
/* Their prices take memory by the square of this. */
#define MAX_JOBS_FOR_BEAMS 2000
#define LEAST_TASKS_FOR_RULES 2000
#define MAX_TASKS_FOR_POLISHING 400
#define TURNING_POINT_FOR_POLISHING 0.65
#define PROOF_SHARE 25
#define BOUND_SHARE 8

static void enter(TpnEngineSelection *self, const TpnEngine *engine, double early, double late,
                  gboolean uses_tasks)
{
    g_assert(self->count < TPN_MAX_ENGINES);
    if ((self->features & ~engine->supports) == 0)
        self->entrants[self->count++] = (TpnEntrant){engine, {early, late}, 0, uses_tasks};
}

/* Tasks and holds keep the firings of the first plan, so they cannot change a route or a setup. */
static gboolean needs_general(const TpnWorker *worker)
{
    const TpnActivities *activities = worker->activities;
    if (activities == NULL)
        return FALSE;
    gboolean has_routes = FALSE;
    for (const TpnActivity *own = activities->all; own < activities->all + activities->count;
         own++) {
        const TpnAlternative *first = &activities->alternatives[own->first_alternative];
        has_routes |= own->n_alternatives > first->n_siblings;
        for (guint c = 0; c < own->n_alternatives && own->n_alternatives > 1; c++)
            has_routes |= first[c].n_parts > 1;
    }
    return has_routes || activities->has_moves ||
           !tpn_model_allows(worker->model, TPN_TASKS_SUPPORT);
}

/* Jobs that hold single machines, and take them in different orders. There most changes of a list
 * deadlock, and an engine that reasons about orders does better. */
static gboolean is_blocking_job_shop(const TpnActivities *activities)
{
    gboolean is_plain = TRUE;
    gboolean routes_differ = FALSE;
    for (guint s = 0; s < activities->n_supplies; s++)
        is_plain &= activities->supplies[s].kind == TPN_SUPPLY_MACHINE;
    for (guint a = 0; a < activities->count; a++) {
        const TpnActivity *own = &activities->all[a];
        const TpnActivity *like = &activities->all[a - activities->jobs[own->job].first];
        is_plain &= own->n_alternatives == 1;
        routes_differ |= activities->alternatives[own->known_choice].main_supply !=
                         activities->alternatives[like->known_choice].main_supply;
    }
    return is_plain && routes_differ;
}

gboolean tpn_engine_selection_wants_tasks(const TpnWorker *worker)
{
    TpnMethod method = worker->search->options.method;
    if (worker->best == NULL || worker->best->len == 0 || worker->best->len > MAX_TASKS ||
        method == TPN_METHOD_EXACT || !tpn_model_allows(worker->model, TPN_TASKS_SUPPORT))
        return FALSE;
    return method == TPN_METHOD_ANNEAL ||
           (!needs_general(worker) && (worker->agents == NULL || !worker->agents->roam));
}

static gboolean suits_beams(const TpnWorker *worker, double total_work)
{
    const TpnTasks *tasks = worker->tasks;
    double n_jobs = 0;
    for (guint t = 0; t < tasks->count; t++)
        n_jobs += tpn_lists_length(tasks->before, t) == 0;
    return n_jobs <= MAX_JOBS_FOR_BEAMS &&
           total_work / (n_jobs * tasks->count) <
               (worker->index % 2 == 0 ? WORK_FOR_SOME_BEAMS : WORK_FOR_ONLY_BEAMS);
}

/* Letting jobs overtake each other gains a little more, once their order is good. */
static void enter_for_flow_makespan(TpnEngineSelection *self, const TpnTasks *tasks, double share,
                                    double total_work)
{
    self->turning_point = CLAMP(WORK_FOR_JOB_ORDER * tasks->count * tasks->count / total_work, 0.2,
                                LATEST_TURNING_POINT);
    enter(self, &tpn_job_order_engine, share, 0, TRUE);
    /* In a small shop it can gain much, and costs little to try early. */
    double early = self->turning_point < LATEST_TURNING_POINT ? share / 6 : 0;
    enter(self, &tpn_shop_engine, early, share, TRUE);
}

/* Here the order of jobs lets them overtake, and leaves little to the engine for single tasks. */
static void enter_for_flow_sum(TpnEngineSelection *self, const TpnWorker *worker, double share,
                               double total_work)
{
    self->turning_point = TURNING_POINT_FOR_SUMS;
    enter(self, suits_beams(worker, total_work) ? &tpn_beam_engine : &tpn_job_order_engine, share,
          0, TRUE);
    enter(self, &tpn_delay_engine, 0, share, TRUE);
}

/* Returns whether one of them suits the net better than the general engine. */
static gboolean enter_for_tasks(TpnEngineSelection *self, const TpnWorker *worker,
                                double total_work)
{
    const TpnTasks *tasks = worker->tasks;
    double share = tasks->has_contest ? 30 : 100;
    gboolean is_flow = tasks->options != NULL && tpn_tasks_are_flow(tasks);
    gboolean seeks_makespan = tpn_worker_seeks_makespan(worker);
    if (!seeks_makespan && worker->activities != NULL &&
        (!is_flow || tasks->n_machines > tasks->n_resources || tasks->n_modes > tasks->count))
        return FALSE;
    if (is_flow && seeks_makespan)
        enter_for_flow_makespan(self, tasks, share, total_work);
    else if (is_flow)
        enter_for_flow_sum(self, worker, share, total_work);
    else if (tasks->options != NULL)
        enter(self, seeks_makespan ? &tpn_shop_engine : &tpn_delay_engine, share, share, TRUE);
    else if (tasks->count <= MAX_TASKS_FOR_LISTS)
        enter(self, &tpn_list_engine, share, share, TRUE);
    else
        return FALSE;
    /* A very large shop is never far from where its search began. */
    if (!is_flow && tasks->count >= LEAST_TASKS_FOR_RULES && worker->activities != NULL)
        enter(self, &tpn_rules_engine, 10 * share, 10 * share, FALSE);
    if (!is_flow && tasks->count >= LEAST_TASKS_FOR_RULES && tasks->options != NULL &&
        worker->model->objective == TPN_OBJECTIVE_MAKESPAN && worker->index == 0)
        enter(self, &tpn_dive_engine, share, share, TRUE);
    return TRUE;
}

/* Returns whether the prover that learns has taken the net on. */
static gboolean enter_learners(TpnEngineSelection *self, const TpnWorker *worker)
{
    TpnLearningShares shares = tpn_learning_shares_choose(worker);
    if (shares.search > 0)
        enter(self, &tpn_learning_search_engine, shares.search, shares.search, TRUE);
    if (shares.proof > 0)
        enter(self, &tpn_learning_proof_engine, shares.proof, shares.proof, TRUE);
    return shares.proof > 0;
}

static void enter_for_agents(TpnEngineSelection *self, const TpnWorker *worker)
{
    const TpnAgents *agents = worker->agents;
    if (agents != NULL && (agents->roam || worker->best == NULL))
        enter(self, &tpn_replanning_engine, 100, 100, FALSE);
    else if (agents != NULL && agents->hold_while_waiting)
        enter(self, &tpn_replanning_engine, 10, 5, FALSE);
}

static void enter_for_any_net(TpnEngineSelection *self, const TpnWorker *worker, double total_work)
{
    const TpnActivities *activities = worker->activities;
    const TpnTasks *tasks = worker->tasks;
    gboolean is_contested = tasks == NULL || tasks->has_contest;
    gboolean is_general = activities != NULL &&
                          (tasks == NULL || (is_contested && !is_blocking_job_shop(activities)));
    if (!is_general && tasks != NULL && tasks->n_resources > 0)
        is_general = !enter_for_tasks(self, worker, total_work) && !is_contested;
    if (is_general || (self->count == 0 && !is_contested))
        enter(self, &tpn_general_engine, 100, 100, FALSE);
    if (!is_general || worker->best == NULL)
        enter_for_agents(self, worker);
    if (worker->best == NULL || worker->best->len > MAX_FIRINGS_FOR_REORDERING ||
        needs_general(worker))
        return;
    if (is_contested && !is_general)
        enter(self, &tpn_reorder_engine, tasks == NULL ? 2 : 100, tasks == NULL ? 2 : 100, FALSE);
    /* It finds what annealing leaves in a plain shop, though alone it is the weaker. */
    if (is_general && !is_contested && tasks->options != NULL && tasks->n_modes == tasks->count &&
        tasks->n_machines == tasks->n_resources && tasks->count <= MAX_TASKS_FOR_POLISHING) {
        self->turning_point = TURNING_POINT_FOR_POLISHING;
        enter(self, &tpn_learning_search_engine, 0, 100, TRUE);
    }
    /* Beside the general engine it has a sum to prove, which succeeds only in small shops. */
    double share = is_general ? PROOF_SHARE / 4.0 : PROOF_SHARE;
    if (!enter_learners(self, worker) && worker->index == 0)
        enter(self, &tpn_order_proof_engine, share, share, FALSE);
}

static void enter_bounds(TpnEngineSelection *self, const TpnWorker *worker)
{
    if (worker->agents != NULL && worker->agents->roam)
        return;
    if (worker->model->objective == TPN_OBJECTIVE_MAKESPAN)
        enter(self, &tpn_load_bound_engine, BOUND_SHARE, BOUND_SHARE, FALSE);
    if (tpn_price_bound_suits(worker))
        enter(self, &tpn_price_bound_engine, BOUND_SHARE, BOUND_SHARE, FALSE);
}

TpnEngineSelection tpn_engine_selection_choose(const TpnWorker *worker, double total_work)
{
    TpnEngineSelection self = {.features = worker->model->features, .turning_point = 0.5};
    TpnMethod method = worker->search->options.method;
    guint n_steps = worker->model->n_steps;
    if (method == TPN_METHOD_ANNEAL && worker->best != NULL) {
        if (worker->tasks != NULL && worker->tasks->options != NULL &&
            worker->tasks->n_machines > 0)
            enter(&self, &tpn_baseline_engine, 1, 1, TRUE);
        return self;
    }
    if (method == TPN_METHOD_AUTO || (method != TPN_METHOD_EXACT && worker->score >= TPN_OVERRUN))
        enter_for_any_net(&self, worker, total_work);
    gboolean is_last_resort = method == TPN_METHOD_EXACT || worker->agents == NULL;
    if (worker->index == 0 && (n_steps <= MAX_STEPS_FOR_EXACT ||
                               (is_last_resort && (self.count <= 1 || worker->best == NULL)))) {
        double share = n_steps <= MAX_STEPS_FOR_HEAD_START || worker->best == NULL ? 25 : 3;
        enter(&self, &tpn_exact_engine, share, share, FALSE);
        self.entrants[self.count - 1].head_start =
            n_steps <= MAX_STEPS_FOR_HEAD_START ? HEAD_START : 0;
    }
    if (method == TPN_METHOD_AUTO && worker->index == 0)
        enter_bounds(&self, worker);
    return self;
}
