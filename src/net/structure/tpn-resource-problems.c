/* A resource's hours that do not reach all of it, and more of its tokens away than it has. */
#include "tpn-held-hours.h"
#include "tpn-survey.h"

#include <glib/gi18n.h>

/* Of a resource whose states differ in more ways, only so many are compared with the rest. */
#define MAX_KINDS_OF_HOURS 8

/* Whether `inner` is closed whenever `outer` is, from now on. */
static gboolean lies_within(const TpnHours *inner, const TpnHours *outer, gint64 now)
{
    if (inner == outer || tpn_hours_next_closed(outer, now) == TPN_NEVER)
        return TRUE;
    if (inner == NULL)
        return FALSE;
    g_autoptr(TpnHours) both = tpn_hours_intersect(inner, outer);
    if (both == NULL)
        return FALSE;
    /* Hours that are never open again have a period of their own. */
    gint64 settled[2] = {0, 0};
    gint64 period = MAX(tpn_hours_period(both, &settled[0]), tpn_hours_period(inner, &settled[1]));
    gint64 until = MAX(now, MAX(settled[0], settled[1])) + period;
    return tpn_hours_count_open(both, now, until) == tpn_hours_count_open(inner, now, until);
}

/* `passed` holds the hours that are known to lie within the source's. */
static gboolean lacks_hours(const TpnSurvey *survey, GHashTable *passed, const TpnHours *hours,
                            guint source)
{
    if (g_hash_table_contains(passed, hours))
        return FALSE;
    g_hash_table_add(passed, (gpointer)hours);
    return !lies_within(hours, tpn_place_hours(survey->rule, source), survey->net->now);
}

/* A node has one calendar, so no mend can add a second. */
static TpnMend choose_mend(const TpnNode *node, const TpnNode *source)
{
    gboolean helps = node->calendar == NULL && source->calendar != NULL;
    TPN_EACH_IN (TpnException, exception, source->exceptions)
        helps |= exception->away == TPN_UNSET && !exception->open &&
                 !tpn_exceptions_include(node->exceptions, exception);
    return helps ? TPN_MEND_SPREAD_HOURS : TPN_MEND_NONE;
}

/* One mend does for the whole resource, so only the first node that lacks the hours is named. */
static void survey_source(TpnSurvey *survey, guint r, guint source)
{
    const TpnNet *net = survey->net;
    const TpnResources *resources = tpn_survey_resources(survey);
    const TpnResourceInvariant *resource = tpn_resources_get(resources, r);
    const TpnNode *owner = &tpn_net_place(net, source)->node;
    g_autoptr(GHashTable) passed = g_hash_table_new(NULL, NULL);
    for (const guint *p = resource->states.begin; p < resource->states.end; p++) {
        const TpnNode *state = &tpn_net_place(net, *p)->node;
        if (lacks_hours(survey, passed, tpn_place_hours(survey->rule, *p), source)) {
            tpn_report_with(survey, TPN_PROBLEM_DOUBTFUL, choose_mend(state, owner), state, owner,
                            TPN_UNSET,
                            _("“%s” is open while “{other}” is closed, though both are states of "
                              "one resource. Give them the same hours."));
            return;
        }
    }
    for (const guint *t = resource->users.begin; t < resource->users.end; t++) {
        const TpnNode *step = tpn_survey_step(survey, *t);
        if (tpn_step_needs_hours_of(net, survey->incidence, resources, *t, r) &&
            lacks_hours(survey, passed, tpn_firing_hours(survey->rule, *t), source)) {
            tpn_report_with(survey, TPN_PROBLEM_DOUBTFUL, choose_mend(step, owner), step, owner,
                            TPN_UNSET,
                            _("“%s” runs while its job holds “{other}”, but may work when that is "
                              "closed. Give the step those hours too."));
            return;
        }
    }
}

static void survey_resource(TpnSurvey *survey, guint r)
{
    TpnIndices states = tpn_resources_get(tpn_survey_resources(survey), r)->states;
    const TpnHours *known[MAX_KINDS_OF_HOURS];
    guint n_known = 0;
    for (const guint *p = states.begin; p < states.end && n_known < MAX_KINDS_OF_HOURS; p++) {
        const TpnHours *hours = tpn_place_hours(survey->rule, *p);
        gboolean is_new = hours != NULL;
        for (guint i = 0; i < n_known; i++)
            is_new &= known[i] != hours;
        if (is_new) {
            known[n_known++] = hours;
            survey_source(survey, r, *p);
        }
    }
}

/* A plan that ends before the shortage is legal, so this proves nothing. */
static void survey_absence(TpnSurvey *survey, guint p)
{
    const TpnResources *resources = tpn_survey_resources(survey);
    guint r = tpn_resources_of_state(resources, p);
    if (r == TPN_NONE && survey->reach->fed[p])
        return;
    gint64 most = r != TPN_NONE ? tpn_resources_get(resources, r)->capacity : survey->tokens[p];
    gint64 step = tpn_hours_next_shortage(tpn_place_hours(survey->rule, p), survey->net->now, most);
    if (step != TPN_NEVER)
        tpn_report_with(survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_NONE,
                        &tpn_net_place(survey->net, p)->node, NULL, step,
                        _("At {time}, more tokens of “%s” are away than it ever has, so no plan "
                          "can go on past then. Send fewer away, or give it more."));
}

void tpn_survey_resource_hours(TpnSurvey *survey)
{
    gboolean has_hours = FALSE;
    for (guint p = 0; p < survey->net->places->len; p++) {
        has_hours |= tpn_place_hours(survey->rule, p) != NULL;
        if (tpn_hours_send_away(tpn_place_hours(survey->rule, p)))
            survey_absence(survey, p);
    }
    for (guint r = 0; has_hours && r < tpn_resources_count(tpn_survey_resources(survey)); r++)
        survey_resource(survey, r);
}
