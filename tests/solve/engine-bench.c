#include "engine-bench.h"

#include "tpn-checker.h"
#include "tpn-first-plan.h"
#include "tpn-portfolio.h"

gboolean bench_prepare(Bench *self, const TpnNet *net, TpnSchedule *start)
{
    TpnSolveOptions options = options_for(TPN_METHOD_AUTO, N_SLICES);
    options.start = start;
    *self = (Bench){0};
    tpn_search_init(&self->search, net, &options, NULL);
    self->model = tpn_model_new(&self->search);
    self->relaxation = tpn_relaxation_new(self->model);
    if (!tpn_relax(self->relaxation) || self->relaxation->n_firings > TPN_MAX_FIRINGS)
        return FALSE;
    gboolean is_plain = tpn_model_allows(self->model, 0);
    self->agents = is_plain ? tpn_agents_new(self->model, &self->search) : NULL;
    self->worker = (TpnWorker){&self->search, self->model, self->relaxation, self->agents,
                               .score = TPN_TOO_LARGE};
    self->worker.load_prices = self->load_prices =
        is_plain ? tpn_load_prices_new(self->relaxation) : NULL;
    self->worker.activities = self->activities = tpn_find_first_plan(&self->worker);
    return TRUE;
}

void bench_set_up(Bench *self, const TpnNet *net, TpnSchedule *start)
{
    g_assert_true(bench_prepare(self, net, start));
    g_assert_nonnull(self->worker.best);
    self->worker.tasks = self->tasks = tpn_tasks_new(self->model, self->worker.best);
}

void bench_tear_down(Bench *self)
{
    g_clear_pointer(&self->worker.best, g_array_unref);
    g_clear_pointer(&self->tasks, tpn_tasks_free);
    g_clear_pointer(&self->activities, tpn_activities_free);
    g_clear_pointer(&self->agents, tpn_agents_free);
    g_clear_pointer(&self->load_prices, tpn_load_prices_free);
    tpn_relaxation_free(self->relaxation);
    tpn_model_free(self->model);
    tpn_search_clear(&self->search);
}

static void assert_legal(const TpnWorker *worker)
{
    const TpnNet *net = worker->model->net;
    g_autoptr(TpnSchedule) schedule = tpn_schedule_new(TPN_STATUS_FEASIBLE, net->objective);
    g_autoptr(GError) error = NULL;
    if (worker->score >= TPN_OVERRUN)
        return;
    schedule->value = tpn_model_value(worker->model, worker->score);
    TPN_EACH_IN (TpnOccurrence, record, worker->model->initial->records)
        tpn_schedule_add_firing(schedule, tpn_net_transition(net, record->transition)->node.id,
                                record->start);
    for (guint f = 0; f < worker->best->len; f++) {
        const TpnStart *start = tpn_plan_start(worker->best, f);
        tpn_schedule_add_firing(schedule, tpn_net_transition(net, start->transition)->node.id,
                                start->time);
    }
    tpn_check_schedule(net, schedule, NULL, &error);
    g_assert_no_error(error);
}

void bench_run(Bench *self, const TpnEngine *engine, int n_slices)
{
    TpnWorker *worker = &self->worker;
    worker->budget = n_slices * TPN_SLICE_WORK;
    gpointer state = engine->create(worker);
    for (gboolean goes_on = state != NULL; goes_on && n_slices-- > 0;) {
        worker->pause = worker->work + TPN_SLICE_WORK;
        worker->budget = n_slices * TPN_SLICE_WORK;
        goes_on = engine->run(state, worker);
        if (worker->score < TPN_OVERRUN)
            assert_legal(worker);
    }
    if (state != NULL)
        engine->destroy(state);
}
