#include "tpn-solver.h"

#include "tpn-auto.h"
#include "tpn-dpn.h"
#include "tpn-problems.h"
#include "tpn-trace.h"

/* A modelling slip is reported as that, and not as a bare "infeasible". */
static gboolean rule_out_slips(TpnSearch *search)
{
    g_autoptr(GArray) problems = tpn_find_problems(search->net, search->incidence);
    const TpnProblem *worst = problems->len > 0 ? &g_array_index(problems, TpnProblem, 0) : NULL;
    if (worst == NULL || !tpn_problem_prevents_solving(worst))
        return TRUE;
    tpn_search_give_up(
        search, worst->kind == TPN_PROBLEM_IMPOSSIBLE ? TPN_STATUS_INFEASIBLE : TPN_STATUS_UNKNOWN,
        "%s", worst->message);
    return FALSE;
}

TpnSchedule *tpn_solve(const TpnNet *net, const TpnSolveOptions *options, GCancellable *cancellable,
                       TpnProgressFunc on_progress, gpointer progress_data)
{
    g_auto(TpnSearch) search;
    tpn_search_init(&search, net, options, cancellable);
    search.on_progress = on_progress;
    search.progress_data = progress_data;
    gboolean is_of_paper =
        options->method >= TPN_METHOD_DPN && options->method <= TPN_METHOD_ANNEAL;
    gboolean decomposes =
        options->method == TPN_METHOD_DPN || options->method == TPN_METHOD_DPN_BASIC;
    if (!tpn_search_should_stop(&search) && rule_out_slips(&search) &&
        tpn_search_require(&search, is_of_paper ? 0 : TPN_FEATURES_OF_FORMAT_2) &&
        !tpn_search_should_stop(&search))
        (decomposes ? tpn_dpn_run : tpn_auto_run)(&search);
    TpnSchedule *schedule = tpn_search_result(&search);
    schedule->trace = tpn_trace_describe(&search);
    return schedule;
}
