#include "engine-bench.h"

#include "tpn-checker.h"
#include "tpn-first-plan.h"
#include "tpn-portfolio.h"

void bench_set_up(Bench *self, const TpnNet *net, TpnSchedule *start)
{
    TpnSolveOptions options = options_for(TPN_METHOD_AUTO, N_SLICES);
    options.start = start;
    tpn_search_init(&self->search, net, &options, NULL);
    self->model = tpn_model_new(&self->search);
    self->relaxation = tpn_relaxation_new(self->model);
    g_assert_true(tpn_relax(self->relaxation));
    self->agents = tpn_agents_new(self->model, &self->search);
    self->worker = (TpnWorker){&self->search, self->model, self->relaxation, self->agents,
                               .score = TPN_TOO_LARGE};
    self->worker.load_prices = self->load_prices = tpn_load_prices_new(self->relaxation);
    self->worker.activities = self->activities = tpn_find_first_plan(&self->worker);
    g_assert_nonnull(self->worker.best);
    self->worker.tasks = self->tasks = tpn_tasks_new(self->model, self->worker.best);
}

void bench_tear_down(Bench *self)
{
    g_array_unref(self->worker.best);
    tpn_tasks_free(self->tasks);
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
    schedule->value = worker->score;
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
