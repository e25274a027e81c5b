#include "tpn-first-plan.h"

#include "tpn-activity-reader.h"
#include "tpn-agents.h"
#include "tpn-dispatch.h"
#include "tpn-dispatching.h"
#include "tpn-general.h"
#include "tpn-plain-net.h"
#include "tpn-plan-reading.h"
#include "tpn-portfolio.h"
#include "tpn-pull.h"
#include "tpn-replanning.h"
#include "tpn-route.h"

/* In slices, for placing the agents before other means are tried. */
#define LEAST_PATIENCE 20
#define PATIENCE_PER_AGENT 4
/* Trying every order of firings has no chance on a larger net of agents. */
#define MAX_STEPS_FOR_ROUTE 2000

static void take_given_plan(TpnWorker *worker)
{
    const TpnSearch *search = worker->search;
    const TpnSchedule *given = search->options.start;
    g_autoptr(GArray) plan = given != NULL ? tpn_search_read_plan(search, given) : NULL;
    if (plan != NULL && tpn_search_is_legal(search, plan))
        tpn_worker_offer(worker, g_steal_pointer(&plan));
}

static void place_agents(TpnWorker *worker)
{
    gpointer engine = tpn_replanning_engine.create(worker);
    guint patience = LEAST_PATIENCE + PATIENCE_PER_AGENT * worker->agents->count;
    for (; patience > 0 && worker->best == NULL && !tpn_search_should_stop(worker->search);
         patience--) {
        worker->pause = worker->work + TPN_SLICE_WORK;
        tpn_replanning_engine.run(engine, worker);
    }
    tpn_replanning_engine.destroy(engine);
}

/* The firings in that order, one after another, show which tokens go where. */
static void time_sequence(TpnWorker *worker, GArray *sequence)
{
    gint64 time = 0;
    for (guint f = 0; f < sequence->len; f++) {
        TpnStart *start = tpn_plan_start(sequence, f);
        const TpnStep *step = &worker->model->steps[start->transition];
        start->time = MAX(time, worker->model->terms[step->entity].release);
        time = start->time + step->duration;
    }
    g_autoptr(TpnTasks) tasks = tpn_tasks_new(worker->model, sequence);
    if (!tpn_search_should_stop(worker->search))
        tpn_worker_offer(worker, tpn_dispatch(tasks));
}

/* The means that know none of the features. */
static void plan_plain_net(TpnWorker *worker)
{
    TpnSearch *search = worker->search;
    const TpnAgents *agents = worker->agents;
    if (worker->best == NULL && agents != NULL && agents->hold_while_waiting)
        place_agents(worker);
    if (worker->best != NULL || tpn_search_should_stop(search))
        return;
    g_autoptr(GArray) sequence = tpn_pull(search, worker->relaxation, NULL);
    if (sequence == NULL && (agents == NULL || worker->model->n_steps <= MAX_STEPS_FOR_ROUTE) &&
        !tpn_search_should_stop(search))
        sequence = tpn_find_sequence(search);
    if (sequence != NULL)
        time_sequence(worker, sequence);
}

/* Some order of firings that meets the targets with all of the net's tokens, or NULL. */
static GArray *find_whole_sequence(TpnWorker *worker)
{
    TpnSearch *search = worker->search;
    if (tpn_model_allows(worker->model, TPN_TASKS_SUPPORT))
        plan_plain_net(worker);
    if (worker->best != NULL || tpn_model_allows(worker->model, TPN_TASKS_SUPPORT))
        return worker->best != NULL ? tpn_plan_sorted(worker->best) : NULL;
    GArray *sequence = tpn_pull(search, worker->relaxation, NULL);
    g_autoptr(TpnNet) net = sequence == NULL ? tpn_plain_net_new(worker->relaxation) : NULL;
    if (net == NULL)
        return sequence;

    TpnSolveOptions options = TPN_SOLVE_OPTIONS_INIT;
    options.time_limit = search->options.time_limit;
    g_auto(TpnSearch) plain;
    tpn_search_init(&plain, net, &options, search->cancellable);
    plain.started = search->started;
    g_autoptr(TpnModel) model = tpn_model_new(&plain);
    g_autoptr(TpnRelaxation) relaxation = tpn_relaxation_new(model);
    g_autoptr(TpnAgents) agents = tpn_agents_new(model, &plain);
    TpnWorker helper = {
        &plain, model, relaxation, agents, .random = worker->random, .score = TPN_TOO_LARGE};
    if (tpn_relax(relaxation) && relaxation->n_firings <= TPN_MAX_FIRINGS)
        plan_plain_net(&helper);
    g_autoptr(GArray) plan = helper.best;
    return plan != NULL ? tpn_plan_sorted(plan) : NULL;
}

/* FALSE if every list that it tried ends in a deadlock. */
static gboolean list_activities(TpnWorker *worker, const TpnActivities *activities, gboolean offers)
{
    if (activities == NULL)
        return FALSE;
    const TpnSchedule *given = worker->search->options.start;
    g_autoptr(TpnBuilder) builder = tpn_builder_new(activities);
    g_autoptr(GArray) old = given != NULL ? tpn_search_read_plan(worker->search, given) : NULL;
    if ((old == NULL || !tpn_builder_read_plan(builder, old, INFINITY, NULL)) &&
        !tpn_dispatch_in_turn(builder) && !tpn_dispatch_by_job(builder, NULL) &&
        !tpn_builder_settle(builder, INFINITY))
        return FALSE;
    tpn_make_room_for_pins(builder);
    if (offers)
        tpn_general_offer(worker, builder);
    return TRUE;
}

/* The given plan's firings, if in that order they still hold the pins and meet the targets. They
 * keep its routes and counts, which pulling would choose anew. */
static GArray *reuse_given_sequence(const TpnWorker *worker, const TpnEquipment *equipment)
{
    const TpnModel *model = worker->model;
    const TpnSchedule *given = worker->search->options.start;
    if (given == NULL)
        return NULL;
    g_autoptr(GArray) plan = tpn_search_read_plan(worker->search, given);
    g_autofree gint64 *tokens =
        g_memdup2(equipment->expected, (model->n_places + 1) * sizeof(gint64));
    TpnOccurrence missing;
    g_array_unref(tpn_schedule_occurrences(model->net, model->rule, given, &missing));
    gboolean holds = model->n_pins == 0 || missing.transition == TPN_NONE;
    TPN_EACH_IN (TpnStart, start, plan) {
        TPN_EACH_LINK_OF_STEP (link, model, start->transition) {
            holds &= equipment->has_place[link->place] || link->takes == 0 ||
                     tokens[link->place] >= link->takes;
            tokens[link->place] += link->gives - link->takes;
        }
    }
    for (guint p = 0; p < model->n_places; p++) {
        gint64 target = tpn_net_place(model->net, p)->target;
        holds &=
            equipment->has_place[p] || (target != TPN_UNSET ? tokens[p] == target : tokens[p] >= 0);
    }
    return holds ? g_steal_pointer(&plan) : NULL;
}

TpnActivities *tpn_find_first_plan(TpnWorker *worker)
{
    TpnSearch *search = worker->search;
    const TpnModel *model = worker->model;
    gboolean retimes = search->options.method == TPN_METHOD_RETIME;
    if (!retimes)
        take_given_plan(worker);
    /* Vehicles on a floor have an engine of their own, and nets that are too large to read twice.
     */
    if (worker->agents != NULL && worker->agents->roam && !retimes) {
        plan_plain_net(worker);
        return NULL;
    }
    g_autoptr(GPtrArray) arena = g_ptr_array_new_with_free_func(g_free);
    TpnEquipment equipment = tpn_equipment_read(model, arena);
    g_autoptr(GArray) sequence = reuse_given_sequence(worker, &equipment);
    if (sequence == NULL)
        sequence = tpn_pull(search, worker->relaxation, &equipment);
    g_autoptr(TpnActivities) activities = sequence != NULL && !tpn_search_should_stop(search)
                                              ? tpn_activities_new(model, &equipment, sequence)
                                              : NULL;
    gboolean is_listed = !tpn_search_should_stop(search) &&
                         list_activities(worker, activities, worker->best == NULL);
    if (retimes)
        take_given_plan(worker);
    if (is_listed || tpn_search_should_stop(search))
        return g_steal_pointer(&activities);

    g_autoptr(GArray) whole = find_whole_sequence(worker);
    g_autoptr(TpnActivities) others = whole != NULL && !tpn_search_should_stop(search)
                                          ? tpn_activities_new(model, &equipment, whole)
                                          : NULL;
    return list_activities(worker, others, TRUE) ? g_steal_pointer(&others)
                                                 : g_steal_pointer(&activities);
}
