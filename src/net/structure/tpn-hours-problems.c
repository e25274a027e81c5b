/* Calendars that are of no use, and steps that their hours never allow. */
#include "tpn-survey.h"

#include <glib/gi18n.h>

static void survey_calendar(TpnSurvey *survey, const TpnCalendar *calendar)
{
    g_autoptr(TpnHours) hours = tpn_hours_new(survey->net, &(TpnNode){.calendar = calendar->id});
    if (tpn_hours_next_open(hours, 0) != TPN_NEVER)
        return;
    TpnProblem *problem = tpn_report(survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_NONE,
                                     &(TpnNode){calendar->id, calendar->name},
                                     _("The calendar “%s” is never open. Give it a shift."));
    g_clear_pointer(&problem->node, g_free);
}

gboolean tpn_survey_calendars(TpnSurvey *survey)
{
    const TpnNet *net = survey->net;
    guint n_before = survey->problems->len;
    g_autoptr(GHashTable) ids = g_hash_table_new(g_str_hash, g_str_equal);
    TPN_EACH_IN (TpnCalendar, calendar, net->calendars)
        g_hash_table_add(ids, calendar->id);
    for (guint n = 0; n < net->places->len + net->transitions->len; n++) {
        const TpnNode *node = tpn_net_node(net, n);
        if (node->calendar == NULL || g_hash_table_contains(ids, node->calendar))
            continue;
        TpnProblem *problem = tpn_report_with(
            survey, TPN_PROBLEM_UNFINISHED, TPN_MEND_FORGET_CALENDAR, node,
            &(TpnNode){node->calendar}, TPN_UNSET,
            _("“%s” follows the calendar “{other}”, which the net does not have. Choose another "
              "calendar, or none."));
        g_clear_pointer(&problem->other, g_free);
    }
    guint t = TPN_NONE;
    if (!tpn_firing_rule_check(survey->rule, net, &t, NULL))
        tpn_report(survey, TPN_PROBLEM_UNFINISHED, TPN_MEND_NONE, tpn_survey_step(survey, t),
                   _("The calendars that “%s” depends on take too long to repeat together. Give "
                     "them the same period."));
    gboolean is_sound = survey->problems->len == n_before;
    TPN_EACH_IN (TpnCalendar, calendar, net->calendars)
        survey_calendar(survey, calendar);
    return is_sound;
}

static gboolean never_works(const TpnSurvey *survey, guint t)
{
    if (tpn_firing_hours(survey->rule, t) == NULL)
        return FALSE;
    gint64 start = tpn_firing_next_start(survey->rule, t, tpn_survey_first_start(survey, t));
    return start == TPN_NEVER || tpn_firing_end(survey->rule, t, start) == TPN_NEVER;
}

/* Follows the targets that only hours keep from being met, back to the steps that are to blame. */
typedef struct {
    const TpnSurvey *survey;
    const TpnReach *reach; /* without the steps that never work */
    guint8 *is_needed;     /* by transition */
    guint8 *is_traced;     /* by place */
    GArray *queue;         /* guint: transitions */
} Blame;

static void need_side(Blame *self, guint place, int side)
{
    TpnLinks links = tpn_incidence_of_place(self->survey->incidence, place);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (tpn_link_side(link) == side && self->reach->obstacles[link->transition] == 0)
            return;
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        guint t = link->transition;
        if (tpn_link_side(link) == side && self->survey->reach->obstacles[t] == 0 &&
            !self->is_needed[t]) {
            self->is_needed[t] = TRUE;
            g_array_append_val(self->queue, t);
        }
    }
}

/* A new array by transition. It is all FALSE unless no plan exists. */
static guint8 *find_needed(const TpnSurvey *survey, const guint8 *barred)
{
    const TpnNet *net = survey->net;
    g_autoptr(TpnReach) reach = tpn_reach_new(net, survey->incidence, survey->tokens, barred);
    g_autofree guint8 *is_traced = g_new0(guint8, net->places->len + 1);
    g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, sizeof(guint));
    Blame blame = {survey, reach, g_new0(guint8, net->transitions->len + 1), is_traced, queue};
    for (guint p = 0; p < net->places->len; p++) {
        gint64 target = tpn_net_place(net, p)->target;
        if (target != TPN_UNSET && target != survey->tokens[p])
            need_side(&blame, p, tpn_compare(target, survey->tokens[p]));
    }
    for (guint i = 0; i < queue->len; i++) {
        TpnLinks links =
            tpn_incidence_of_transition(survey->incidence, g_array_index(queue, guint, i));
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            if (tpn_link_lacks(link, survey->tokens) && !is_traced[link->place]) {
                is_traced[link->place] = TRUE;
                need_side(&blame, link->place, 1);
            }
        }
    }
    return blame.is_needed;
}

/* A place of the step's that is closed from then on, or TPN_NONE. */
static guint find_closed_place(const TpnSurvey *survey, guint t, gint64 from)
{
    TpnLinks links = tpn_incidence_of_transition(survey->incidence, t);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if ((tpn_link_moves_tokens(link) || link->reads > 0) &&
            tpn_hours_next_open(tpn_place_hours(survey->rule, link->place), from) == TPN_NEVER)
            return link->place;
    return TPN_NONE;
}

/* `is_named` is by place, so that a closed machine is not reported again for each of its steps. */
static void report_step(TpnSurvey *survey, guint t, TpnProblemKind kind, guint8 *is_named)
{
    const TpnNode *step = tpn_survey_step(survey, t);
    gint64 from = tpn_survey_first_start(survey, t);
    guint closed = find_closed_place(survey, t, from);
    if (closed != TPN_NONE) {
        if (is_named[closed] && kind == TPN_PROBLEM_DOUBTFUL)
            return;
        is_named[closed] = TRUE;
        tpn_report_with(survey, kind, TPN_MEND_NONE, step,
                        &tpn_net_place(survey->net, closed)->node, from,
                        _("“%s” can never run, because “{other}” is closed from {time} on. Give "
                          "that place more working hours."));
    } else if (tpn_firing_end(survey->rule, t, from) != TPN_NEVER) {
        tpn_report(survey, kind, TPN_MEND_LET_PAUSE, step,
                   _("“%s” fits in no shift, so it can never run. Let it pause, or make a shift "
                     "longer."));
    } else if (tpn_hours_next_open(tpn_firing_hours(survey->rule, t), from) == TPN_NEVER &&
               tpn_hours_next_open(tpn_transition_hours(survey->rule, t), from) != TPN_NEVER) {
        tpn_report(survey, kind, TPN_MEND_NONE, step,
                   _("“%s” can never run, because the working hours that it depends on never "
                     "overlap. Give it and its places a shift in common."));
    } else {
        tpn_report(survey, kind, TPN_MEND_NONE, step,
                   _("“%s” can never finish, because too few of its working hours are left. Give "
                     "it more."));
    }
}

void tpn_survey_step_hours(TpnSurvey *survey)
{
    const TpnNet *net = survey->net;
    g_autofree guint8 *barred = g_new0(guint8, net->transitions->len + 1);
    gboolean has_barred = FALSE;
    for (guint t = 0; t < net->transitions->len; t++) {
        barred[t] = survey->reach->obstacles[t] == 0 && never_works(survey, t);
        has_barred |= barred[t];
    }
    if (!has_barred)
        return;
    g_autofree guint8 *is_needed = find_needed(survey, barred);
    g_autofree guint8 *is_named = g_new0(guint8, net->places->len + 1);
    for (guint t = 0; t < net->transitions->len; t++)
        if (barred[t])
            report_step(survey, t, is_needed[t] ? TPN_PROBLEM_IMPOSSIBLE : TPN_PROBLEM_DOUBTFUL,
                        is_named);
}
