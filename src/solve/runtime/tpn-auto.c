#include "tpn-auto.h"

#include "tpn-agents.h"
#include "tpn-bound.h"
#include "tpn-first-plan.h"
#include "tpn-portfolio.h"
#include "tpn-replanning.h"
#include "tpn-team.h"
#include "tpn-tidying.h"

#include <glib/gi18n.h>

#define MAX_THREADS 256
#define MAX_PINS_NAMED 12
/* Of the time limit, at most. */
#define SHARE_FOR_TIDYING 0.02
#define SHARE_FOR_LEAST_CHANGE 0.1

static guint count_threads(const TpnSolveOptions *options)
{
    if (options->method != TPN_METHOD_AUTO)
        return 1;
    return MIN(MAX_THREADS,
               options->threads > 0 ? (guint)options->threads : g_get_num_processors());
}

static TpnStatus verdict_on_horizon(const TpnSearch *search)
{
    return tpn_search_has_net_horizon(search) ? TPN_STATUS_INFEASIBLE : TPN_STATUS_UNKNOWN;
}

static void give_up_on_size(TpnSearch *search, const TpnRelaxation *relaxation)
{
    TpnStatus status =
        relaxation->makespan > search->horizon ? verdict_on_horizon(search) : TPN_STATUS_UNKNOWN;
    if (relaxation->counts_still_rise)
        tpn_search_give_up(search, status,
                           _("The targets call for ever more firings around the place “%s”. Check "
                             "the tokens, targets and arc weights of any loop through it."),
                           tpn_net_place(search->net, relaxation->stuck_place)->node.id);
    else
        tpn_search_give_up(search, status,
                           _("Any plan would have more than the limit of %d firings. Let one token "
                             "stand for a batch of parts."),
                           TPN_MAX_FIRINGS);
}

/* FALSE if it has given the search up. */
static gboolean relax(TpnSearch *search, TpnRelaxation *relaxation)
{
    if (!tpn_search_require(search, TPN_RELAXATION_SUPPORTS))
        return FALSE;
    gboolean holds = tpn_relax(relaxation);
    if (!holds && relaxation->stuck_pin != TPN_NONE) {
        const TpnStart *pin = &relaxation->model->pins[relaxation->stuck_pin];
        tpn_search_give_up(
            search, TPN_STATUS_INFEASIBLE,
            _("The pin of “%s” at %" PRId64
              " cannot hold, as nothing lets it start by then. Move the pin, or remove it."),
            tpn_net_transition(search->net, pin->transition)->node.id, pin->time);
        return FALSE;
    }
    if (!holds) {
        tpn_search_give_up(
            search, TPN_STATUS_INFEASIBLE,
            _("No firings can meet all the targets: they would leave the place “%s” with too few "
              "tokens, or too many. Check the tokens, targets and arc weights around it."),
            tpn_net_place(search->net, relaxation->stuck_place)->node.id);
        return FALSE;
    }
    if (relaxation->n_firings > TPN_MAX_FIRINGS) {
        give_up_on_size(search, relaxation);
        return FALSE;
    }
    return TRUE;
}

/* FALSE if it has given the search up. */
static gboolean find_bound(TpnWorker *worker)
{
    TpnSearch *search = worker->search;
    if (!tpn_model_allows(worker->model, TPN_BOUND_SUPPORTS))
        return TRUE;
    g_autoptr(TpnBounder) bounder = tpn_bounder_new(worker->relaxation);
    worker->bound = tpn_bounder_score_thoroughly(bounder, worker->load_prices);
    if (worker->bound < TPN_OVERRUN) {
        search->bound = tpn_model_value(worker->model, MIN(worker->bound, TPN_OVERRUN - 2));
        return TRUE;
    }
    if (search->horizon == TPN_MAX_START)
        tpn_search_give_up(search, TPN_STATUS_UNKNOWN,
                           _("Any plan would last longer than the limit of %" PRId64 " steps."),
                           TPN_MAX_START);
    else
        tpn_search_give_up(search, verdict_on_horizon(search),
                           _("No plan can end before %" PRId64 ", but the horizon is %" PRId64
                             ". Move the horizon."),
                           worker->bound - TPN_OVERRUN, search->horizon);
    return FALSE;
}

/* NULL if there are none. */
static char *list_pins(const TpnModel *model)
{
    if (model->n_pins == 0)
        return NULL;
    GString *text = g_string_new(NULL);
    for (guint pin = 0; pin < MIN(model->n_pins, MAX_PINS_NAMED); pin++) {
        g_string_append(text, pin > 0 ? ", " : "");
        g_string_append_printf(text, _("“%s” at %" PRId64),
                               tpn_net_transition(model->net, model->pins[pin].transition)->node.id,
                               model->pins[pin].time);
    }
    return g_string_free(g_string_append(text, model->n_pins > MAX_PINS_NAMED ? ", …" : ""), FALSE);
}

static void explain_failure(const TpnWorker *worker, gboolean is_stuck)
{
    TpnSearch *search = worker->search;
    gboolean is_proven = worker->bound >= TPN_OVERRUN;
    g_autofree char *pins = list_pins(worker->model);
    if (is_proven && pins != NULL)
        tpn_search_give_up(search, verdict_on_horizon(search),
                           _("No plan meets all the targets while it holds these pins: %s. Move a "
                             "pin, or remove it."),
                           pins);
    else if (is_proven && search->horizon < TPN_MAX_START)
        tpn_search_give_up(search, verdict_on_horizon(search),
                           _("No order of firings meets all the targets by the horizon of %" PRId64
                             ". Move the horizon."),
                           search->horizon);
    else if (is_proven && (search->features & (TPN_FEATURE_HOURS | TPN_FEATURE_AWAY)) != 0)
        tpn_search_give_up(search, TPN_STATUS_INFEASIBLE,
                           _("No order of firings meets all the targets within the working hours. "
                             "Check the shifts, the exceptions and the tokens that are away."));
    else if (is_proven)
        tpn_search_give_up_as_blocked(search);
    else if (worker->best != NULL)
        tpn_search_give_up(search, TPN_STATUS_UNKNOWN,
                           _("The best plan that was found ends at %" PRId64
                             ", after the horizon of %" PRId64
                             ". Move the horizon, or allow the search more time."),
                           worker->score - TPN_OVERRUN, search->horizon);
    else if (is_stuck)
        tpn_search_give_up(search, TPN_STATUS_UNKNOWN,
                           _("The net has more states than the search can keep, and none so far "
                             "meets the targets. Check the targets, or give it fewer tokens."));
    else
        tpn_search_give_up(
            search, TPN_STATUS_UNKNOWN,
            _("The search was stopped before it had found any order of firings that meets all the "
              "targets. Allow it more time, or check whether the entities block each other."));
}

static const char *describe(const TpnWorker *worker, gboolean is_stuck)
{
    TpnMethod method = worker->search->options.method;
    /* Unless its first plan broke a rule, so that engines had to run. */
    if (method == TPN_METHOD_FCFS && worker->search->tallies == NULL)
        return _("Every resource serves the entities in the order in which they come.");
    if (method == TPN_METHOD_RETIME)
        return _("The orders and choices of the earlier plan are kept wherever they can be.");
    if (!is_stuck || worker->score <= worker->bound)
        return NULL;
    if (method == TPN_METHOD_ANNEAL)
        return _("Annealing needs machines that serve one firing at a time, so this is only a "
                 "first plan.");
    return _("The search ended early, as it had no room for more states.");
}

/* Returns whether the engines ended because they had nothing left to try. */
static gboolean search_and_tidy(TpnWorker *leader)
{
    TpnSearch *search = leader->search;
    TpnSolveOptions *options = &search->options;
    gboolean tidies = options->method == TPN_METHOD_AUTO && options->good_enough == TPN_UNSET;
    gint64 tidying_work = tidies ? tpn_tidying_work(leader) : 0;
    double limit = options->time_limit;
    double share = options->start != NULL ? SHARE_FOR_LEAST_CHANGE : SHARE_FOR_TIDYING;
    gboolean is_stuck = FALSE;
    /* These two search only as long as they have no plan at all. */
    if (options->method == TPN_METHOD_FCFS || options->method == TPN_METHOD_RETIME)
        options->good_enough = TPN_TOO_LARGE - 1;
    options->time_limit -= MIN(share * limit, 1e-9 * (double)tidying_work);
    if (!tpn_search_should_stop(search)) {
        is_stuck = !tpn_team_run(leader, count_threads(options));
        tpn_worker_publish(leader);
    }
    options->time_limit = limit;
    if (!tidies || search->best == NULL)
        return is_stuck;
    if (options->iterations > 0 && leader->score > leader->bound)
        tidying_work =
            MIN(tidying_work, (gint64)(share * (double)options->iterations * TPN_SLICE_WORK));
    tpn_tidy(leader, tidying_work);
    tpn_search_offer(search, leader->best, FALSE);
    return is_stuck;
}

void tpn_auto_run(TpnSearch *search)
{
    if (search->options.method == TPN_METHOD_RETIME && search->options.start == NULL) {
        tpn_search_give_up(search, TPN_STATUS_UNKNOWN, _("Retiming needs a plan to start from."));
        return;
    }
    g_autoptr(TpnModel) model = tpn_model_new(search);
    g_autoptr(TpnRelaxation) relaxation = tpn_relaxation_new(model);
    TpnWorker leader = {search, model, relaxation, .random = {(guint64)search->options.seed},
                        .score = TPN_TOO_LARGE};
    if (tpn_search_should_stop(search) || !relax(search, relaxation))
        return;
    g_autoptr(TpnLoadPrices) load_prices =
        tpn_model_allows(model, TPN_LOAD_PRICES_SUPPORT) ? tpn_load_prices_new(relaxation) : NULL;
    leader.load_prices = load_prices;
    if (!find_bound(&leader) || tpn_search_should_stop(search))
        return;
    g_autoptr(TpnAgents) agents = tpn_model_allows(model, tpn_replanning_engine.supports)
                                      ? tpn_agents_new(model, search)
                                      : NULL;
    leader.agents = agents;
    g_autoptr(TpnActivities) activities = tpn_find_first_plan(&leader);
    leader.activities = activities;
    tpn_worker_publish(&leader);
    g_string_append_printf(search->log, "first plan: %s\n", leader.best != NULL ? "found" : "none");
    if (activities != NULL)
        g_string_append_printf(search->log, "activities %u, alternatives %u, supplies %u\n",
                               activities->count, activities->n_alternatives,
                               activities->n_supplies);
    gboolean is_stuck = search_and_tidy(&leader);
    if (search->best != NULL)
        search->note = g_strdup(describe(&leader, is_stuck));
    else if (search->reason == NULL)
        explain_failure(&leader, is_stuck);
    g_clear_pointer(&leader.best, g_array_unref);
}
