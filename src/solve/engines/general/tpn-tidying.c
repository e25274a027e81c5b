#include "tpn-tidying.h"

#include "tpn-dispatching.h"
#include "tpn-general.h"
#include "tpn-left-shift.h"
#include "tpn-plan-reading.h"
#include "tpn-thermostat.h"

/* Shares of moves that go uphill. */
#define HOT 0.06
#define COLD 0.003
#define WORK_PER_PAIR 100000
#define MAX_WORK 600000000
#define LONGEST (8 * G_USEC_PER_SEC / 10)
/* Keeping old starts costs a build for each activity. */
#define MAX_ACTIVITIES_FOR_WAITING 3000

typedef struct {
    TpnWorker *worker;
    TpnAnnealer annealer;
    TpnWish *wishes; /* or NULL */
    gint64 deadline; /* on the monotonic clock; G_MAXINT64 for none */
} Tidier;

gint64 tpn_tidying_work(const TpnWorker *worker)
{
    const TpnActivities *activities = worker->activities;
    if (activities == NULL || activities->count < 2)
        return 0;
    /* For that objective there is nothing to gain, and only changeovers may be left to drop. */
    if (worker->model->objective == TPN_OBJECTIVE_TOTAL_COMPLETION &&
        worker->search->options.start == NULL)
        return 1;
    return MIN(MAX_WORK, WORK_PER_PAIR * (gint64)activities->count * activities->count);
}

/* `share` is of the time that is left. */
static void anneal(Tidier *self, gint64 work, double share)
{
    TpnBuilder *builder = self->annealer.builder;
    TpnThermostat thermostat = {HOT, COLD, builder->activities->mean_duration / 4};
    gint64 began = g_get_monotonic_time();
    double span =
        self->deadline < G_MAXINT64 ? MAX(1, share * (double)(self->deadline - began)) : INFINITY;
    gint64 first = builder->effort;
    tpn_annealer_resume(&self->annealer);
    for (;;) {
        double progress = MAX((double)(builder->effort - first) / (double)work,
                              (double)(g_get_monotonic_time() - began) / span);
        if (progress >= 1 || work <= 1 ||
            g_cancellable_is_cancelled(self->worker->search->cancellable))
            return;
        tpn_thermostat_anneal(&thermostat, &self->annealer, progress, &self->worker->random);
    }
}

/* The builder starts everything as soon as it can, which the old plan may not have done. */
static void keep_old_starts(Tidier *self, TpnBuilder *builder)
{
    for (guint i = builder->count; i-- > 0 && builder->count <= MAX_ACTIVITIES_FOR_WAITING;) {
        guint a = builder->order[i];
        gint64 release = builder->placing.releases[a];
        if (self->wishes[a].start <= tpn_builder_start(builder, a) ||
            builder->activities->all[a].pin != TPN_UNSET)
            continue;
        builder->placing.releases[a] = self->wishes[a].start;
        tpn_builder_touch(builder, a, i, i);
        if (tpn_builder_try(builder, builder->total) < INFINITY &&
            tpn_goal_objective(&builder->goal, &builder->placing.frontier->costs) <=
                builder->goal.allowance) {
            tpn_builder_keep(builder);
        } else {
            builder->placing.releases[a] = release;
            tpn_builder_undo(builder);
        }
    }
}

static gint64 total_completion(const TpnModel *model, const GArray *plan)
{
    g_autofree gint64 *completions = tpn_search_completions(model->search, plan);
    return tpn_objective_value(TPN_OBJECTIVE_TOTAL_COMPLETION, model->net->entities, completions);
}

static void replace_plan(TpnWorker *worker, GArray *plan)
{
    g_array_unref(worker->best);
    worker->best = plan;
    worker->score = tpn_model_score_plan(worker->model, plan);
}

static void take_record(Tidier *self, TpnBuilder *builder)
{
    TpnWorker *worker = self->worker;
    const TpnSavedList *record = &self->annealer.record;
    if (!record->is_legal || record->objective > builder->goal.allowance ||
        !tpn_saved_list_restore(record, builder))
        return;
    if (self->wishes != NULL)
        keep_old_starts(self, builder);
    TpnWorker judge = *worker;
    judge.best = NULL;
    judge.score = worker->score + 1;
    tpn_general_offer(&judge, builder);
    g_autoptr(GArray) plan = judge.best;
    if (plan != NULL &&
        (self->wishes != NULL || judge.score < worker->score ||
         total_completion(worker->model, plan) <= total_completion(worker->model, worker->best)))
        replace_plan(worker, g_steal_pointer(&plan));
}

static void search_ties(Tidier *self, gint64 work, const GArray *given)
{
    TpnWorker *worker = self->worker;
    const TpnActivities *activities = worker->activities;
    g_autoptr(TpnBuilder) builder = tpn_builder_new(activities);
    self->annealer = tpn_annealer_new(builder, builder->arena);
    self->wishes =
        given != NULL ? tpn_arena_array(builder->arena, TpnWish, activities->count) : NULL;
    tpn_goal_tidy(&builder->goal, activities, worker->score, self->wishes);
    /* The old plan may be closer to a best one than the best is to it. */
    if (given != NULL && tpn_builder_read_plan(builder, given, INFINITY, self->wishes)) {
        tpn_make_room_for_pins(builder);
        anneal(self, work / 2, 0.5);
    }
    if (tpn_builder_read_plan(builder, worker->best, INFINITY, NULL))
        anneal(self, given != NULL ? work / 2 : work, 1);
    take_record(self, builder);
    g_string_append_printf(worker->search->log,
                           "tidying: work %" PRId64 ", moves tried %" PRId64 "\n", builder->effort,
                           self->annealer.n_tried);
}

static gint64 find_deadline(const TpnSearch *search)
{
    double limit = search->options.time_limit;
    gint64 deadline =
        limit > 0 ? search->started + (gint64)(MIN(limit, 1e9) * G_USEC_PER_SEC) : G_MAXINT64;
    /* A run that counts work must not depend on the machine's speed. */
    return search->options.iterations > 0 ? deadline
                                          : MIN(deadline, g_get_monotonic_time() + LONGEST);
}

void tpn_tidy(TpnWorker *worker, gint64 work)
{
    const TpnSearch *search = worker->search;
    const TpnSolveOptions *options = &search->options;
    g_autoptr(GArray) given =
        options->start != NULL ? tpn_search_read_plan(search, options->start) : NULL;
    if (given != NULL && tpn_model_score_plan(worker->model, given) <= worker->score &&
        tpn_search_is_legal(search, given)) {
        replace_plan(worker, g_steal_pointer(&given));
        return;
    }
    Tidier self = {worker, .deadline = find_deadline(search)};
    if (work > 0 && !g_cancellable_is_cancelled(search->cancellable))
        search_ties(&self, work, given);
    if (given == NULL && !g_cancellable_is_cancelled(search->cancellable))
        replace_plan(worker, tpn_plan_shifted_left(worker->model, worker->best));
}
