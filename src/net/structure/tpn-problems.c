#include "tpn-problems.h"

#include "tpn-survey.h"

static void clear_problem(gpointer data)
{
    TpnProblem *problem = data;
    g_free(problem->node);
    g_free(problem->other);
    g_free(problem->message);
    g_free(problem->caption);
}

static int compare_kinds(gconstpointer a, gconstpointer b)
{
    return tpn_compare(((const TpnProblem *)a)->kind, ((const TpnProblem *)b)->kind);
}

static gint64 *count_tokens_after_records(const TpnNet *net, const TpnIncidence *incidence,
                                          const TpnInitialState *initial)
{
    gint64 *tokens = g_memdup2(initial->marking, (net->places->len + 1) * sizeof *tokens);
    TPN_EACH_IN (TpnOccurrence, record, initial->records) {
        TpnLinks links = tpn_incidence_of_transition(incidence, record->transition);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            if (record->end > initial->time)
                tokens[link->place] = tpn_capped_add(tokens[link->place], link->gives);
    }
    return tokens;
}

GArray *tpn_find_problems(const TpnNet *net, const TpnIncidence *incidence)
{
    g_autoptr(TpnFiringRule) rule = tpn_firing_rule_new(net);
    g_autoptr(TpnInitialState) initial = tpn_initial_state_new(net, rule);
    g_autoptr(GArray) pins = tpn_fixed_occurrences(net, rule, FALSE);
    g_autofree gint64 *tokens = count_tokens_after_records(net, incidence, initial);
    g_autoptr(TpnReach) reach = tpn_reach_new(net, incidence, tokens, NULL);
    GArray *problems = g_array_new(FALSE, FALSE, sizeof(TpnProblem));
    g_array_set_clear_func(problems, clear_problem);
    TpnSurvey survey = {net, incidence, rule, initial, pins, tokens, reach, problems};

    tpn_survey_tokens(&survey);
    if (tpn_survey_calendars(&survey)) {
        tpn_survey_fixed_firings(&survey);
        tpn_survey_pin_overlaps(&survey);
        tpn_survey_pin_order(&survey);
        tpn_survey_step_hours(&survey);
        tpn_survey_resource_hours(&survey);
    }
    tpn_survey_instant_loops(&survey);
    tpn_survey_entities(&survey);
    g_clear_pointer(&survey.resources, tpn_resources_free);
    g_array_sort(problems, compare_kinds);
    return problems;
}
