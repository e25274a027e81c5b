#include "tpn-rerouting.h"

#include "tpn-job-order.h"
#include "tpn-jobs.h"
#include "tpn-list-search.h"
#include "tpn-retime.h"
#include "tpn-shop-annealing.h"
#include "tpn-shop-search.h"
#include "tpn-token-flow.h"

#define LONGEST_DETOUR 256
#define TRIAL_WORK_PER_TASK 50000
#define LEAST_TRIALS_LEFT 8

typedef struct {
    TpnWorker trial;
    gint64 trial_end;
    TpnTasks *tasks;
    const TpnEngine *engine;
    gpointer state; /* NULL between trials */
} Rerouter;

const TpnEngine *tpn_main_engine(const TpnWorker *worker, const TpnTasks *tasks)
{
    if (tasks->options == NULL)
        return &tpn_list_engine;
    if (tpn_tasks_are_flow(tasks))
        return &tpn_job_order_engine;
    return tpn_worker_seeks_makespan(worker) ? &tpn_shop_engine : &tpn_delay_engine;
}

/* Where a transition takes one token from and puts it, if that is all it changes; else TPN_NONE. */
static TpnPair find_passage(const TpnModel *model, guint transition)
{
    TpnPair passage = {TPN_NONE, TPN_NONE};
    gint64 moved = 0;
    TPN_EACH_LINK_OF_STEP (link, model, transition) {
        if (model->roles[link->place] == TPN_ROLE_FLOW) {
            moved += link->takes + link->gives;
            *(link->takes > 0 ? &passage.from : &passage.to) = link->place;
        }
    }
    gboolean is_simple = moved == 2 && MAX(passage.from, passage.to) != TPN_NONE &&
                         model->steps[transition].kind != TPN_NONE;
    return is_simple ? passage : (TpnPair){TPN_NONE, TPN_NONE};
}

/* One of the transitions that pass a token on from the place and are not of that kind. */
static guint choose_way(const TpnModel *model, guint place, guint avoided_kind, TpnRandom *random)
{
    guint chosen = TPN_NONE;
    guint found = 0;
    TPN_EACH_LINK_OF_PLACE (link, model, place)
        if (model->steps[link->transition].kind != avoided_kind &&
            find_passage(model, link->transition).from == place &&
            tpn_random_one_in(random, ++found))
            chosen = link->transition;
    return chosen;
}

/* A firing that could have gone another way, or TPN_NONE. */
static guint choose_fork(const TpnModel *model, const GArray *plan, TpnRandom *random)
{
    guint chosen = TPN_NONE;
    for (guint f = 0, found = 0; f < plan->len; f++) {
        guint transition = tpn_plan_start(plan, f)->transition;
        guint from = find_passage(model, transition).from;
        if (from != TPN_NONE &&
            choose_way(model, from, model->steps[transition].kind, random) != TPN_NONE &&
            tpn_random_one_in(random, ++found))
            chosen = f;
    }
    return chosen;
}

/* The firings that carry the token on from the fork, up to the one that brings it to `place`; an
 * empty list if none does. */
static void follow_token(const TpnModel *model, const GArray *plan, guint fork, guint place,
                         GArray *firings)
{
    guint at = find_passage(model, tpn_plan_start(plan, fork)->transition).from;
    gint64 time = 0;
    g_array_set_size(firings, 0);
    for (guint f = fork; f < plan->len; f++) {
        const TpnStart *start = tpn_plan_start(plan, f);
        TpnPair passage = find_passage(model, start->transition);
        if (passage.from != at || start->time < time)
            continue;
        g_array_append_val(firings, f);
        time = start->time + model->steps[start->transition].duration;
        at = passage.to;
        if (at == place)
            return;
    }
    g_array_set_size(firings, 0);
}

/* Walks at random from the fork until it meets the token's old route. NULL if it never does. */
static GArray *make_detour(TpnWorker *worker, GArray *plan, guint fork)
{
    const TpnModel *model = worker->model;
    const TpnStart first = *tpn_plan_start(plan, fork);
    g_autoptr(GArray) detour = tpn_plan_new();
    g_autoptr(GArray) replaced = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint at = find_passage(model, first.transition).from; replaced->len == 0;) {
        guint way = choose_way(model, at, model->steps[first.transition].kind, &worker->random);
        if (way == TPN_NONE || detour->len == LONGEST_DETOUR)
            return NULL;
        g_array_append_vals(detour, &(TpnStart){way}, 1);
        at = find_passage(model, way).to;
        follow_token(model, plan, fork, at, replaced);
        worker->work += 20 * (gint64)plan->len;
    }
    gint64 span =
        tpn_plan_start(plan, g_array_index(replaced, guint, replaced->len - 1))->time - first.time;
    for (guint d = 0; d < detour->len; d++)
        tpn_plan_start(detour, d)->time = first.time + span / detour->len * d;
    for (guint r = replaced->len; r-- > 0;)
        g_array_remove_index(plan, g_array_index(replaced, guint, r));
    g_array_insert_vals(plan, fork, detour->data, detour->len);
    return tpn_retime(worker->search, plan);
}

static void end_trial(Rerouter *self)
{
    if (self->state != NULL)
        self->engine->destroy(g_steal_pointer(&self->state));
    g_clear_pointer(&self->tasks, tpn_tasks_free);
    g_clear_pointer(&self->trial.best, g_array_unref);
}

/* FALSE if the plan has no fork. */
static gboolean begin_trial(Rerouter *self, TpnWorker *worker)
{
    g_autoptr(GArray) plan = tpn_plan_sorted(worker->best);
    guint fork = choose_fork(worker->model, plan, &worker->random);
    GArray *rerouted = fork != TPN_NONE ? make_detour(worker, plan, fork) : NULL;
    worker->work += 1000 * (gint64)plan->len + 1000;
    if (rerouted == NULL)
        return fork != TPN_NONE;
    TpnWorker *trial = &self->trial;
    *trial = *worker;
    trial->random.state = tpn_random_bits(&worker->random);
    trial->best = rerouted;
    trial->score = tpn_model_score_plan(worker->model, rerouted);
    trial->tasks = self->tasks = tpn_tasks_new(worker->model, rerouted);
    trial->budget =
        MIN(TRIAL_WORK_PER_TASK * (gint64)plan->len, worker->budget / LEAST_TRIALS_LEFT);
    self->trial_end = trial->work + trial->budget;
    self->engine = tpn_main_engine(trial, self->tasks);
    self->state = self->engine->create(trial);
    return TRUE;
}

static gpointer create(TpnWorker *worker)
{
    return g_new0(Rerouter, 1);
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    Rerouter *self = engine;
    TpnWorker *trial = &self->trial;
    if (self->state == NULL)
        return begin_trial(self, worker);
    gint64 work = trial->work;
    trial->pause = work + worker->pause - worker->work;
    trial->budget = MAX(0, self->trial_end - trial->pause);
    self->engine->run(self->state, trial);
    worker->work += trial->work - work;
    tpn_worker_offer(worker, g_array_ref(trial->best));
    if (trial->work >= self->trial_end)
        end_trial(self);
    return TRUE;
}

static void destroy(gpointer engine)
{
    end_trial(engine);
    g_free(engine);
}

const TpnEngine tpn_rerouting_engine = {"rerouting", create, run, destroy};
