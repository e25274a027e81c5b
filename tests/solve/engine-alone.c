#include "engine-alone.h"

#include "solving.h"
#include "tpn-portfolio.h"

/* Far above any optimum here, so that no bound is hidden by stopping at it. */
#define POOR_SCORE 10000000

Outcome run_alone(const TpnNet *net, const TpnEngine *engine, gint64 plan_end, int n_slices)
{
    g_auto(TpnSearch) search;
    TpnSolveOptions options = options_for(TPN_METHOD_AUTO, n_slices);
    tpn_search_init(&search, net, &options, NULL);
    g_autoptr(TpnModel) model = tpn_model_new(&search);
    g_autoptr(TpnRelaxation) relaxation = tpn_relaxation_new(model);
    Outcome outcome = {0, TPN_UNSET, {engine}};
    if (!tpn_relax(relaxation) || !tpn_model_allows(model, engine->supports))
        return outcome;
    TpnWorker worker = {&search, model, relaxation, .score = TPN_TOO_LARGE};
    if (plan_end > 0) {
        worker.best = g_array_append_vals(tpn_plan_new(), &(TpnStart){0, plan_end}, 1);
        worker.score = POOR_SCORE;
    }
    gpointer state = NULL;
    for (gboolean goes_on = TRUE; goes_on && n_slices-- > 0;) {
        worker.pause = worker.work + TPN_SLICE_WORK;
        goes_on = tpn_tally_run(&outcome.tally, &worker, &state);
    }
    if (state != NULL)
        engine->destroy(state);
    outcome.bound = worker.bound < TPN_OVERRUN ? tpn_model_value(model, worker.bound) : TPN_OVERRUN;
    if (plan_end == 0 && worker.score < TPN_OVERRUN) {
        g_assert_true(tpn_search_is_legal(&search, worker.best));
        outcome.value = tpn_model_value(model, worker.score);
    }
    g_clear_pointer(&worker.best, g_array_unref);
    return outcome;
}
