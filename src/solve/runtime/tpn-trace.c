#include "tpn-trace.h"

gboolean tpn_tally_run(TpnTally *tally, TpnWorker *worker, gpointer *state)
{
    const TpnEngine *engine = tally->engine;
    g_assert(tpn_model_allows(worker->model, engine->supports));
    tpn_zero_items(worker->counts, TPN_MAX_COUNTERS);
    TpnWorker before = *worker;
    if (*state == NULL)
        *state = engine->create(worker);
    gboolean goes_on = *state != NULL && engine->run(*state, worker);
    tally->slices++;
    tally->work += worker->work - before.work;
    tally->better_plans += worker->score < before.score;
    tally->gain += before.score < TPN_OVERRUN ? before.score - worker->score : 0;
    tally->bound_gain += worker->bound < TPN_OVERRUN ? worker->bound - before.bound : 0;
    for (guint c = 0; c < TPN_MAX_COUNTERS; c++)
        tally->counts[c] += worker->counts[c];
    return goes_on;
}

void tpn_trace_add(TpnSearch *search, const TpnTally *tally)
{
    if (search->tallies == NULL)
        search->tallies = g_array_new(FALSE, FALSE, sizeof(TpnTally));
    TPN_EACH_IN (TpnTally, sum, search->tallies) {
        if (sum->engine != tally->engine)
            continue;
        sum->slices += tally->slices;
        sum->work += tally->work;
        sum->better_plans += tally->better_plans;
        sum->gain = tpn_capped_add(sum->gain, tally->gain);
        sum->bound_gain = tpn_capped_add(sum->bound_gain, tally->bound_gain);
        for (guint c = 0; c < TPN_MAX_COUNTERS; c++)
            sum->counts[c] += tally->counts[c];
        return;
    }
    if (tally->work > 0)
        g_array_append_vals(search->tallies, tally, 1);
}

char *tpn_trace_describe(const TpnSearch *search)
{
    GString *text = g_string_new(search->log->str);
    TPN_EACH_IN (TpnTally, tally, search->tallies) {
        g_string_append_printf(text,
                               "%s: slices %" PRId64 ", work %" PRId64 ", better plans %" PRId64
                               ", gain %" PRId64 ", bound gain %" PRId64 "\n",
                               tally->engine->name, tally->slices, tally->work, tally->better_plans,
                               tally->gain, tally->bound_gain);
        for (guint c = 0; c < TPN_MAX_COUNTERS && tally->engine->counters[c] != NULL; c++)
            g_string_append_printf(text, "  %s: %" PRId64 "\n", tally->engine->counters[c],
                                   tally->counts[c]);
    }
    return g_string_free(text, FALSE);
}
