/* Transitions and entities that are left out of the work. */
#include "tpn-survey.h"

#include <glib/gi18n.h>

static void doubt_entity(TpnSurvey *survey, TpnMend mend, guint e, const char *text)
{
    const TpnEntity *entity = tpn_net_entity(survey->net, e);
    TpnNode named = {entity->id, entity->name};
    TpnProblem *problem = tpn_report(survey, TPN_PROBLEM_DOUBTFUL, mend, &named, text);
    g_clear_pointer(&problem->node, g_free);
    problem->entity = e;
}

/* Whoever reads a job's end asks it to finish, and a machine's last setting is no job's end. */
static gboolean wants_target(TpnSurvey *survey, guint place)
{
    if (tpn_net_place(survey->net, place)->target != TPN_UNSET ||
        !tpn_place_is_end(survey->incidence, place))
        return FALSE;
    TpnLinks links = tpn_incidence_of_place(survey->incidence, place);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (link->reads > 0)
            return FALSE;
    return tpn_resources_of_state(tpn_survey_resources(survey), place) == TPN_NONE;
}

static void survey_transition(TpnSurvey *survey, guint t)
{
    const TpnTransition *transition = tpn_net_transition(survey->net, t);
    TpnLinks links = tpn_incidence_of_transition(survey->incidence, t);
    if (links.begin == links.end)
        tpn_report(survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_DELETE, &transition->node,
                   _("The transition “%s” has no arcs. Connect it or delete it."));
    else if (transition->entity == TPN_NONE && survey->net->entities->len > 0)
        tpn_report(survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_DETECT_ENTITIES, &transition->node,
                   _("The transition “%s” belongs to no entity. Assign it to one."));
}

void tpn_survey_entities(TpnSurvey *survey)
{
    const TpnNet *net = survey->net;
    for (guint t = 0; t < net->transitions->len; t++)
        survey_transition(survey, t);
    g_autofree gboolean *busy = g_new0(gboolean, net->entities->len + 1);
    g_autofree gboolean *has_end = g_new0(gboolean, net->entities->len + 1);
    g_autofree gboolean *has_target = g_new0(gboolean, net->entities->len + 1);
    for (guint t = 0; t < net->transitions->len; t++)
        busy[MIN(tpn_net_transition(net, t)->entity, net->entities->len)] = TRUE;
    gboolean any_target = FALSE;
    for (guint p = 0; p < net->places->len; p++) {
        any_target |= tpn_net_place(net, p)->target != TPN_UNSET;
        gboolean is_end = wants_target(survey, p);
        TpnLinks links = tpn_incidence_of_place(survey->incidence, p);
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            guint e = MIN(tpn_net_transition(net, link->transition)->entity, net->entities->len);
            has_end[e] |= is_end && link->gives > 0;
            has_target[e] |=
                tpn_net_place(net, p)->target != TPN_UNSET && tpn_link_moves_tokens(link);
        }
    }
    gboolean has_due = FALSE;
    for (guint e = 0; e < net->entities->len; e++) {
        has_due |= tpn_net_entity(net, e)->due != TPN_UNSET;
        if (!busy[e])
            doubt_entity(survey, TPN_MEND_DELETE, e,
                         _("The entity “%s” has no transitions. Assign some to it or delete it."));
        else if (any_target && has_end[e] && !has_target[e])
            doubt_entity(survey, TPN_MEND_MARK_ENDS, e,
                         _("Nothing asks “%s” to finish, so it may never start. Give a target to "
                           "the place where it ends."));
    }
    if (!tpn_objective_uses_due_dates(net->objective) || has_due)
        return;
    tpn_report(
        survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_NONE, NULL,
        net->objective == TPN_OBJECTIVE_TOTAL_TARDINESS
            ? _("The objective is total tardiness, but no entity has a due date, so every plan is "
                "as good as any other. Set due dates or choose another objective.")
            : _("The objective measures lateness, but no entity has a due date, so every plan is "
                "as good as any other. Set due dates or choose another objective."));
}
