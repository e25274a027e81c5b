#include "tpn-first-plan.h"

#include "tpn-agents.h"
#include "tpn-checker.h"
#include "tpn-dispatch.h"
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
    if (given == NULL || !tpn_schedule_has_plan(given) ||
        !tpn_check_schedule(search->net, given, NULL, NULL))
        return;
    tpn_worker_offer(worker, tpn_search_read_plan(search, given));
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

void tpn_find_first_plan(TpnWorker *worker)
{
    TpnSearch *search = worker->search;
    const TpnAgents *agents = worker->agents;
    take_given_plan(worker);
    if (worker->best == NULL && agents != NULL && agents->hold_while_waiting)
        place_agents(worker);
    if (worker->best != NULL || tpn_search_should_stop(search) ||
        !tpn_model_allows(worker->model, TPN_TASKS_SUPPORT))
        return;
    g_autoptr(GArray) sequence = tpn_pull(search, worker->relaxation);
    if (sequence == NULL && (agents == NULL || worker->model->n_steps <= MAX_STEPS_FOR_ROUTE) &&
        !tpn_search_should_stop(search))
        sequence = tpn_find_sequence(search);
    if (sequence != NULL)
        time_sequence(worker, sequence);
}
