/* Targets that the tokens cannot meet, whatever the time. */
#include "tpn-survey.h"

#include <glib/gi18n.h>

static void survey_marking(TpnSurvey *survey)
{
    gboolean has_token = FALSE;
    gboolean has_target = FALSE;
    gboolean all_met = TRUE;
    for (guint p = 0; p < survey->net->places->len; p++) {
        const TpnPlace *place = tpn_net_place(survey->net, p);
        has_target |= place->target != TPN_UNSET;
        has_token |= survey->tokens[p] > 0 || survey->reach->fed[p] || place->tokens > 0;
        all_met &= place->target == TPN_UNSET || place->target == survey->tokens[p];
    }
    gboolean has_fixed = survey->initial->records->len > 0 || survey->pins->len > 0;
    if (!has_target)
        tpn_report(
            survey, has_fixed ? TPN_PROBLEM_DOUBTFUL : TPN_PROBLEM_UNFINISHED, TPN_MEND_MARK_ENDS,
            NULL,
            _("No place has a target, so there is nothing to plan. Give a target to the places "
              "where the work ends."));
    else if (all_met && !has_fixed)
        tpn_report(survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_MARK_ENDS, NULL,
                   _("Every target is met at the start, so the best plan is to do nothing. Give a "
                     "target to the places where the work ends."));
    if (!has_token && survey->net->places->len > 0)
        tpn_report(
            survey, all_met ? TPN_PROBLEM_DOUBTFUL : TPN_PROBLEM_IMPOSSIBLE, TPN_MEND_MARK_STARTS,
            NULL,
            _("No place has a token, so nothing can start. Put tokens in the places where the "
              "work begins, and in each free resource."));
}

/* A token more would make a second machine. */
static gboolean is_unused_setting(TpnSurvey *survey, guint place)
{
    const TpnResources *resources = tpn_survey_resources(survey);
    guint r = tpn_resources_of_state(resources, place);
    return r != TPN_NONE && tpn_net_place(survey->net, place)->tokens == 0 &&
           tpn_resources_get(resources, r)->states.end -
                   tpn_resources_get(resources, r)->states.begin >
               1 &&
           tpn_resources_get(resources, r)->capacity > 0;
}

static void survey_place(TpnSurvey *survey, guint p)
{
    const TpnPlace *place = tpn_net_place(survey->net, p);
    const TpnNode *node = &place->node;
    gboolean has_feeder = FALSE;
    gboolean has_taker = FALSE;
    gboolean drained = FALSE;
    TpnLinks links = tpn_incidence_of_place(survey->incidence, p);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        has_feeder |= link->gives > link->takes;
        has_taker |= tpn_link_lacks(link, survey->tokens) && tpn_link_needs(link) > place->tokens;
        drained |= link->takes > link->gives && survey->reach->obstacles[link->transition] == 0;
    }

    gboolean has_target = place->target != TPN_UNSET;
    if (has_target && place->target > survey->tokens[p] && !has_feeder)
        tpn_report(survey, TPN_PROBLEM_IMPOSSIBLE, TPN_MEND_NONE, node,
                   _("Nothing feeds the place “%s”, so its target cannot be met. Draw an arc to it "
                     "from a transition."));
    else if (has_target && place->target > survey->tokens[p] && !survey->reach->fed[p])
        tpn_report(
            survey, TPN_PROBLEM_IMPOSSIBLE, TPN_MEND_NONE, node,
            _("No token can reach the place “%s”, so its target cannot be met. Check the tokens "
              "and arcs on the way to it."));
    else if (has_target && place->target < survey->tokens[p] && !drained)
        tpn_report(
            survey, TPN_PROBLEM_IMPOSSIBLE, TPN_MEND_NONE, node,
            _("The place “%s” has more tokens than its target, and nothing can take them away. "
              "Raise the target, or draw an arc from it to a transition."));
    else if (survey->tokens[p] < 0 && !survey->reach->fed[p])
        tpn_report(
            survey, TPN_PROBLEM_IMPOSSIBLE, has_feeder ? TPN_MEND_NONE : TPN_MEND_ADD_TOKENS, node,
            _("The records take more tokens from “%s” than it has, and nothing can make up for "
              "them. Give it more tokens, or correct the records."));
    else if (links.begin == links.end)
        tpn_report(survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_DELETE, node,
                   _("The place “%s” has no arcs. Connect it or delete it."));

    if (has_taker && !has_feeder && !is_unused_setting(survey, p))
        tpn_report(
            survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_ADD_TOKENS, node,
            _("The place “%s” has too few tokens for a transition that needs it, and nothing "
              "adds any. Give it more tokens."));
}

void tpn_survey_tokens(TpnSurvey *survey)
{
    survey_marking(survey);
    for (guint p = 0; p < survey->net->places->len; p++)
        survey_place(survey, p);
}
