#include "tpn-load-bound.h"

#include "tpn-route-loads.h"
#include "tpn-setup-load.h"

typedef struct {
    TpnRoutes *routes;
    guint next_resource;
} LoadBound;

static void raise_bound(TpnWorker *worker, gint64 makespan)
{
    worker->bound = MAX(worker->bound, tpn_score_of_makespan(worker->model, makespan));
}

static gpointer create(TpnWorker *worker)
{
    const TpnModel *model = worker->model;
    if (model->objective != TPN_OBJECTIVE_MAKESPAN)
        return NULL;
    LoadBound *self = g_new0(LoadBound, 1);
    self->routes = tpn_routes_new(model);
    g_autoptr(TpnRouteLoads) loads = tpn_route_loads_new(worker->relaxation, self->routes);
    TPN_EACH_IN (TpnOccurrence, record, model->initial->records)
        if (record->end > model->initial->time)
            tpn_route_loads_add_running(loads, record->transition, record->end);
    TpnLoadBound bound = tpn_route_loads_bound(loads);
    raise_bound(worker, bound.makespan);
    worker->work += 200 * (gint64)(model->n_places + model->n_steps) + bound.work;
    return self;
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    LoadBound *self = engine;
    guint n_resources = tpn_resources_count(worker->model->resources);
    while (self->next_resource < n_resources && tpn_worker_goes_on(worker))
        raise_bound(worker, tpn_setup_load_makespan(worker->relaxation, self->routes,
                                                    self->next_resource++, &worker->work));
    return self->next_resource < n_resources;
}

static void destroy(gpointer engine)
{
    LoadBound *self = engine;
    tpn_routes_free(self->routes);
    g_free(self);
}

const TpnEngine tpn_load_bound_engine = {
    "load bound", create, run, destroy, TPN_FEATURES_OF_FORMAT_2,
};
