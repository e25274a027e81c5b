#include "tpn-search.h"

#include "tpn-checker.h"
#include "tpn-error.h"
#include "tpn-pruning.h"

#include <glib/gi18n.h>
#include <math.h>

#define REPORT_INTERVAL (G_USEC_PER_SEC / 10)

void tpn_search_init(TpnSearch *search, const TpnNet *net, const TpnSolveOptions *options,
                     GCancellable *cancellable)
{
    *search = (TpnSearch){
        .net = net,
        .options = *options,
        .horizon = net->horizon != TPN_UNSET ? net->horizon : TPN_MAX_START,
        .cancellable = cancellable,
        .started = g_get_monotonic_time(),
        .thread = g_thread_self(),
        .verdict = TPN_STATUS_UNKNOWN,
    };
    search->incidence = tpn_incidence_new(net);
    search->rule = tpn_firing_rule_new(net);
    search->initial = tpn_initial_state_new(net, search->rule);
    search->features = tpn_net_features(net, options->objective);
    search->log = g_string_new(NULL);
    search->next_report = search->started + REPORT_INTERVAL;
    search->options.objective = tpn_net_resolve_objective(net, options->objective);
    if (options->horizon != TPN_UNSET)
        search->horizon = MIN(search->horizon, options->horizon);
}

void tpn_search_clear(TpnSearch *search)
{
    tpn_incidence_free(search->incidence);
    tpn_firing_rule_free(search->rule);
    tpn_initial_state_free(search->initial);
    g_string_free(search->log, TRUE);
    g_clear_pointer(&search->tallies, g_array_unref);
    g_clear_pointer(&search->best, g_array_unref);
    g_clear_pointer(&search->progress.best, tpn_schedule_unref);
    g_clear_pointer(&search->progress.tentative, tpn_schedule_unref);
    g_clear_pointer(&search->tentative, g_array_unref);
    g_free(search->note);
    g_free(search->reason);
}

static double seconds_at(const TpnSearch *search, gint64 now)
{
    return (double)(now - search->started) / G_USEC_PER_SEC;
}

static TpnSchedule *new_schedule(const TpnSearch *search, TpnStatus status)
{
    TpnSchedule *schedule = tpn_schedule_new(status, search->options.objective);
    schedule->method = g_strdup(tpn_method_names[search->options.method]);
    schedule->seed = search->options.seed;
    schedule->seconds = round(seconds_at(search, g_get_monotonic_time()) * 1000) / 1000;
    return schedule;
}

static void add_firings(const TpnSearch *search, TpnSchedule *schedule, const GArray *plan)
{
    TPN_EACH_IN (TpnOccurrence, record, search->initial->records)
        tpn_schedule_add_firing(
            schedule, tpn_net_transition(search->net, record->transition)->node.id, record->start);
    for (guint f = 0; f < plan->len; f++) {
        const TpnStart *start = tpn_plan_start(plan, f);
        tpn_schedule_add_firing(
            schedule, tpn_net_transition(search->net, start->transition)->node.id, start->time);
    }
    tpn_schedule_sort(schedule);
    tpn_schedule_state_ends(schedule, search->net, search->rule);
}

gint64 *tpn_search_completions(const TpnSearch *search, const GArray *plan)
{
    const TpnNet *net = search->net;
    gint64 *completions =
        g_memdup2(search->initial->completions, (net->entities->len + 1) * sizeof(gint64));
    TPN_EACH_IN (TpnStart, start, plan) {
        gint64 *completion = &completions[tpn_subnet_of_transition(net, start->transition)];
        gint64 end = tpn_firing_end(search->rule, start->transition, start->time);
        *completion = MAX(*completion, end);
    }
    return completions;
}

GArray *tpn_search_read_plan(const TpnSearch *search, const TpnSchedule *schedule)
{
    g_autoptr(GArray) occurrences =
        tpn_schedule_occurrences(search->net, search->rule, schedule, NULL);
    GArray *plan = tpn_plan_new();
    TPN_EACH_IN (TpnOccurrence, occurrence, occurrences)
        if (!tpn_occurrence_is_record(occurrence))
            g_array_append_vals(plan, &(TpnStart){occurrence->transition, occurrence->start}, 1);
    return plan;
}

gboolean tpn_search_is_legal(const TpnSearch *search, const GArray *plan)
{
    g_autoptr(TpnSchedule) schedule = new_schedule(search, TPN_STATUS_FEASIBLE);
    add_firings(search, schedule, plan);
    return tpn_check_schedule(search->net, schedule, NULL, NULL);
}

static gint64 evaluate(const TpnSearch *search, const GArray *plan)
{
    const GArray *entities = search->net->entities;
    g_autofree gint64 *completions = tpn_search_completions(search, plan);
    if (tpn_objective_value(TPN_OBJECTIVE_MAKESPAN, entities, completions) > search->horizon)
        return TPN_UNSET;
    return tpn_objective_value(search->options.objective, entities, completions);
}

static TpnSchedule *check_best(TpnSearch *search)
{
    g_autoptr(GArray) plan = tpn_plan_pruned(search->net, search->incidence, search->rule,
                                             search->initial, search->best);
    gint64 value = evaluate(search, plan);
    g_autoptr(TpnSchedule) schedule =
        new_schedule(search, value == search->bound ? TPN_STATUS_OPTIMAL : TPN_STATUS_FEASIBLE);
    schedule->value = value;
    schedule->bound = search->bound;
    schedule->repaired = search->best_is_repaired;
    schedule->note = g_strdup(search->note);
    add_firings(search, schedule, plan);

    g_autoptr(GError) error = NULL;
    if (tpn_check_schedule(search->net, schedule, NULL, &error))
        return g_steal_pointer(&schedule);
    if (error->code == TPN_ERROR_ILLEGAL)
        g_critical("The solver made an illegal plan: %s", error->message);
    g_clear_pointer(&search->best, g_array_unref);
    tpn_search_give_up(search, TPN_STATUS_UNKNOWN, _("The plan that was found is withheld: %s."),
                       error->message);
    return NULL;
}

static void report(TpnSearch *search, gint64 now)
{
    if (search->progress.best == NULL && search->best != NULL)
        search->progress.best = check_best(search);
    if (search->tentative != NULL) {
        g_clear_pointer(&search->progress.tentative, tpn_schedule_unref);
        search->progress.tentative = new_schedule(search, TPN_STATUS_UNKNOWN);
        add_firings(search, search->progress.tentative, search->tentative);
        g_clear_pointer(&search->tentative, g_array_unref);
    }
    search->progress.value = search->best != NULL ? search->best_value : TPN_UNSET;
    search->progress.bound = search->bound;
    search->progress.seconds = seconds_at(search, now);
    search->on_progress(&search->progress, search->progress_data);
    search->next_report = g_get_monotonic_time() + REPORT_INTERVAL;
}

gboolean tpn_search_should_stop(TpnSearch *search)
{
    if (g_thread_self() != search->thread)
        return FALSE;
    gint64 now = g_get_monotonic_time();
    double limit = search->options.time_limit;
    if (search->reason != NULL ||
        (search->best != NULL &&
         search->best_value <= MAX(search->bound, search->options.good_enough)) ||
        (limit > 0 && seconds_at(search, now) >= limit) ||
        g_cancellable_is_cancelled(search->cancellable))
        return TRUE;
    if (search->on_progress != NULL && now >= search->next_report)
        report(search, now);
    return FALSE;
}

gint64 tpn_search_offer(TpnSearch *search, const GArray *plan, gboolean repaired)
{
    gint64 value = evaluate(search, plan);
    if (value == TPN_UNSET)
        return value;
    /* Among equals, the method's own latest plan wins: it has the least needless waiting. */
    if (search->best == NULL || value < search->best_value ||
        (value == search->best_value && !repaired)) {
        if (search->best == NULL)
            search->next_report = 0;
        g_clear_pointer(&search->best, g_array_unref);
        g_clear_pointer(&search->progress.best, tpn_schedule_unref);
        search->best = g_array_append_vals(tpn_plan_new(), plan->data, plan->len);
        search->best_value = value;
        search->best_is_repaired = repaired;
    }
    return value;
}

void tpn_search_give_up(TpnSearch *search, TpnStatus verdict, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_free(search->reason);
    search->reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    search->verdict = verdict;
}

gboolean tpn_search_require(TpnSearch *search, TpnFeatures supported)
{
    if ((search->features & ~supported) == 0)
        return TRUE;
    g_autofree char *features = tpn_features_describe(search->features & ~supported);
    /* Translators: the second is a list, such as "working hours, pins". */
    tpn_search_give_up(
        search, TPN_STATUS_UNKNOWN,
        _("The method %s cannot handle what this net uses: %s. Choose the method auto."),
        tpn_method_names[search->options.method], features);
    return FALSE;
}

void tpn_search_give_up_as_blocked(TpnSearch *search)
{
    tpn_search_give_up(search, TPN_STATUS_INFEASIBLE,
                       _("No order of firings meets all the targets: the entities block each "
                         "other, or a shared stock runs out."));
}

TpnSchedule *tpn_search_result(TpnSearch *search)
{
    TpnSchedule *schedule = search->best != NULL ? check_best(search) : NULL;
    if (schedule != NULL)
        return schedule;
    schedule = new_schedule(search, search->verdict);
    schedule->reason =
        g_strdup(search->reason != NULL ? search->reason
                                        : _("The search was stopped before it had a first plan."));
    return schedule;
}
