#include "tpn-problems.h"

#include <glib/gi18n.h>

typedef struct {
    const TpnNet *net;
    const TpnIncidence *incidence;
    GArray *problems;
    guint *starved_inputs; /* by transition: input places that can never hold enough */
    gboolean *fed;         /* by place: some transition that might fire gives to it */
    gboolean has_target;
} Survey;

static void clear_problem(gpointer data)
{
    TpnProblem *problem = data;
    g_free(problem->node);
    g_free(problem->message);
    g_free(problem->caption);
}

static TpnProblem *add_problem(Survey *survey, TpnProblemKind kind, TpnMend mend, const char *text,
                               const char *id, const char *name)
{
    g_auto(GStrv) parts = g_strsplit(text, "%s", 2);
    TpnProblem problem = {
        kind, mend, NULL, TPN_NONE, g_strjoinv(id, parts), g_strjoinv(name, parts)};
    g_array_append_val(survey->problems, problem);
    return &g_array_index(survey->problems, TpnProblem, survey->problems->len - 1);
}

/* In this and the next, the element takes the place of the text's "%s". */
static void report(Survey *survey, TpnProblemKind kind, TpnMend mend, const TpnNode *node,
                   const char *text)
{
    if (node == NULL)
        add_problem(survey, kind, mend, text, NULL, NULL);
    else
        add_problem(survey, kind, mend, text, node->id, tpn_node_label(node))->node =
            g_strdup(node->id);
}

static void doubt_entity(Survey *survey, TpnMend mend, guint e, const char *text)
{
    const TpnEntity *entity = tpn_net_entity(survey->net, e);
    add_problem(survey, TPN_PROBLEM_DOUBTFUL, mend, text, entity->id, tpn_entity_label(entity))
        ->entity = e;
}

static gboolean lacks_at_start(const Survey *survey, const TpnLink *link)
{
    return link->takes > tpn_net_place(survey->net, link->place)->tokens;
}

static void feed_place(Survey *survey, guint place, GArray *might_fire)
{
    survey->fed[place] = TRUE;
    TpnLinks links = tpn_incidence_of_place(survey->incidence, place);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (lacks_at_start(survey, link) && --survey->starved_inputs[link->transition] == 0)
            g_array_append_val(might_fire, link->transition);
}

/* Errs on the side of firing: a place that gains tokens at all is taken to gain enough. */
static void spread_tokens(Survey *survey)
{
    g_autoptr(GArray) might_fire = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint t = 0; t < survey->net->transitions->len; t++) {
        TpnLinks links = tpn_incidence_of_transition(survey->incidence, t);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            survey->starved_inputs[t] += lacks_at_start(survey, link);
        if (survey->starved_inputs[t] == 0)
            g_array_append_val(might_fire, t);
    }
    for (guint i = 0; i < might_fire->len; i++) {
        TpnLinks links =
            tpn_incidence_of_transition(survey->incidence, g_array_index(might_fire, guint, i));
        for (const TpnLink *link = links.begin; link < links.end; link++)
            if (link->gives > link->takes && !survey->fed[link->place])
                feed_place(survey, link->place, might_fire);
    }
}

static void survey_marking(Survey *survey)
{
    gboolean has_token = FALSE;
    gboolean all_met = TRUE;
    for (guint p = 0; p < survey->net->places->len; p++) {
        const TpnPlace *place = tpn_net_place(survey->net, p);
        survey->has_target |= place->target != TPN_UNSET;
        has_token |= place->tokens > 0 || survey->fed[p];
        all_met &= place->target == TPN_UNSET || place->target == place->tokens;
    }
    if (!survey->has_target)
        report(survey, TPN_PROBLEM_UNFINISHED, TPN_MEND_MARK_ENDS, NULL,
               _("No place has a target, so there is nothing to plan. Give a target to the places "
                 "where the work ends."));
    else if (all_met)
        report(survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_MARK_ENDS, NULL,
               _("Every target is met at the start, so the best plan is to do nothing. Give a "
                 "target to the places where the work ends."));
    if (!has_token && survey->net->places->len > 0)
        report(survey, all_met ? TPN_PROBLEM_DOUBTFUL : TPN_PROBLEM_IMPOSSIBLE,
               TPN_MEND_MARK_STARTS, NULL,
               _("No place has a token, so nothing can start. Put tokens in the places where the "
                 "work begins, and in each free resource."));
}

static void survey_place(Survey *survey, guint p)
{
    const TpnPlace *place = tpn_net_place(survey->net, p);
    const TpnNode *node = &place->node;
    gboolean has_feeder = FALSE;
    gboolean has_taker = FALSE;
    gboolean drained = FALSE;
    TpnLinks links = tpn_incidence_of_place(survey->incidence, p);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        has_feeder |= link->gives > link->takes;
        has_taker |= lacks_at_start(survey, link);
        drained |= link->takes > link->gives && survey->starved_inputs[link->transition] == 0;
    }

    gboolean has_target = place->target != TPN_UNSET;
    if (has_target && place->target > place->tokens && !has_feeder)
        report(survey, TPN_PROBLEM_IMPOSSIBLE, TPN_MEND_NONE, node,
               _("Nothing feeds the place “%s”, so its target cannot be met. Draw an arc to it "
                 "from a transition."));
    else if (has_target && place->target > place->tokens && !survey->fed[p])
        report(survey, TPN_PROBLEM_IMPOSSIBLE, TPN_MEND_NONE, node,
               _("No token can reach the place “%s”, so its target cannot be met. Check the tokens "
                 "and arcs on the way to it."));
    else if (has_target && place->target < place->tokens && !drained)
        report(survey, TPN_PROBLEM_IMPOSSIBLE, TPN_MEND_NONE, node,
               _("The place “%s” has more tokens than its target, and nothing can take them away. "
                 "Raise the target, or draw an arc from it to a transition."));
    else if (links.begin == links.end)
        report(survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_DELETE, node,
               _("The place “%s” has no arcs. Connect it or delete it."));

    if (has_taker && !has_feeder)
        report(survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_ADD_TOKENS, node,
               _("The place “%s” has too few tokens for a transition that needs it, and nothing "
                 "adds any. Give it more tokens."));
}

static void survey_transition(Survey *survey, guint t)
{
    const TpnTransition *transition = tpn_net_transition(survey->net, t);
    TpnLinks links = tpn_incidence_of_transition(survey->incidence, t);
    if (links.begin == links.end)
        report(survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_DELETE, &transition->node,
               _("The transition “%s” has no arcs. Connect it or delete it."));
    else if (transition->entity == TPN_NONE && survey->net->entities->len > 0)
        report(survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_DETECT_ENTITIES, &transition->node,
               _("The transition “%s” belongs to no entity. Assign it to one."));
}

static void survey_entities(Survey *survey)
{
    const TpnNet *net = survey->net;
    g_autofree gboolean *busy = g_new0(gboolean, net->entities->len + 1);
    g_autofree gboolean *has_end = g_new0(gboolean, net->entities->len + 1);
    g_autofree gboolean *has_target = g_new0(gboolean, net->entities->len + 1);
    for (guint t = 0; t < net->transitions->len; t++)
        busy[MIN(tpn_net_transition(net, t)->entity, net->entities->len)] = TRUE;
    for (guint p = 0; p < net->places->len; p++) {
        gboolean is_end = tpn_place_is_end(survey->incidence, p);
        TpnLinks links = tpn_incidence_of_place(survey->incidence, p);
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            guint e = MIN(tpn_net_transition(net, link->transition)->entity, net->entities->len);
            has_end[e] |= is_end;
            has_target[e] |= tpn_net_place(net, p)->target != TPN_UNSET;
        }
    }
    gboolean has_due = FALSE;
    for (guint e = 0; e < net->entities->len; e++) {
        has_due |= tpn_net_entity(net, e)->due != TPN_UNSET;
        if (!busy[e])
            doubt_entity(survey, TPN_MEND_DELETE, e,
                         _("The entity “%s” has no transitions. Assign some to it or delete it."));
        else if (survey->has_target && has_end[e] && !has_target[e])
            doubt_entity(survey, TPN_MEND_MARK_ENDS, e,
                         _("Nothing asks “%s” to finish, so it may never start. Give a target to "
                           "the place where it ends."));
    }
    if (net->objective == TPN_OBJECTIVE_TOTAL_TARDINESS && !has_due)
        report(survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_NONE, NULL,
               _("The objective is total tardiness, but no entity has a due date, so every plan is "
                 "as good as any other. Set due dates or choose another objective."));
}

static int compare_kinds(gconstpointer a, gconstpointer b)
{
    return tpn_compare(((const TpnProblem *)a)->kind, ((const TpnProblem *)b)->kind);
}

GArray *tpn_find_problems(const TpnNet *net, const TpnIncidence *incidence)
{
    g_autofree guint *starved_inputs = g_new0(guint, net->transitions->len + 1);
    g_autofree gboolean *fed = g_new0(gboolean, net->places->len + 1);
    Survey survey = {net, incidence, g_array_new(FALSE, FALSE, sizeof(TpnProblem)), starved_inputs,
                     fed};
    g_array_set_clear_func(survey.problems, clear_problem);

    spread_tokens(&survey);
    survey_marking(&survey);
    for (guint p = 0; p < net->places->len; p++)
        survey_place(&survey, p);
    for (guint t = 0; t < net->transitions->len; t++)
        survey_transition(&survey, t);
    survey_entities(&survey);
    g_array_sort(survey.problems, compare_kinds);
    return survey.problems;
}
