/* Records, and pins that break a rule all by themselves. */
#include "tpn-survey.h"

#include <glib/gi18n.h>

static void refuse(TpnSurvey *survey, const TpnOccurrence *firing, TpnMend mend, const char *text)
{
    tpn_report_with(survey, TPN_PROBLEM_IMPOSSIBLE, mend,
                    tpn_survey_step(survey, firing->transition), NULL, firing->start, text);
}

static gboolean passes_horizon(const TpnNet *net, const TpnOccurrence *firing)
{
    return net->horizon != TPN_UNSET && firing->end > net->horizon;
}

static void survey_record(TpnSurvey *survey, const TpnOccurrence *record)
{
    gint64 now = survey->net->now;
    gboolean is_done = record->kind == TPN_OCCURRENCE_DONE;
    if (is_done && record->end < record->start)
        refuse(survey, record, TPN_MEND_NONE,
               _("The record of “%s” at {time} ends before it starts. Correct its times."));
    else if (record->start >= now || (is_done && record->end > now))
        refuse(survey, record, TPN_MEND_MOVE_NOW,
               _("The record of “%s” at {time} does not lie before now. Move now past it, or "
                 "correct its times."));
    else if (record->end == TPN_NEVER)
        refuse(survey, record, TPN_MEND_NONE,
               _("“%s” has been running since {time}, but too few working hours are left for it to "
                 "finish. Give it and its places more."));
    else if (passes_horizon(survey->net, record))
        refuse(survey, record, TPN_MEND_NONE,
               _("The record of “%s” at {time} ends past the horizon. Move the horizon."));
}

static void move_tokens(const TpnSurvey *survey, const TpnEvent *event, gint64 *marking,
                        GArray *taken)
{
    guint t = g_array_index(survey->initial->records, TpnOccurrence, event->occurrence).transition;
    TpnLinks links = tpn_incidence_of_transition(survey->incidence, t);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        marking[link->place] += event->is_end ? link->gives : -link->takes;
        if (!event->is_end && link->takes > 0)
            g_array_append_vals(taken, link, 1);
    }
}

/* Records of one step have no order among them, so places are judged once a step is over. */
static void survey_overdrafts(TpnSurvey *survey)
{
    const TpnNet *net = survey->net;
    g_autofree gint64 *marking = g_new0(gint64, net->places->len + 1);
    g_autofree guint8 *is_named = g_new0(guint8, net->places->len + 1);
    for (guint p = 0; p < net->places->len; p++)
        marking[p] = tpn_net_place(net, p)->tokens;
    g_autoptr(GArray) events = tpn_occurrence_events(survey->initial->records);
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(TpnLink));
    TPN_EACH_IN (TpnEvent, event, events) {
        move_tokens(survey, event, marking, taken);
        if (event + 1 < event_end && event[1].time == event->time)
            continue;
        TPN_EACH_IN (TpnLink, link, taken) {
            if (marking[link->place] >= 0 || is_named[link->place])
                continue;
            is_named[link->place] = TRUE;
            tpn_report_with(survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_NONE,
                            tpn_survey_step(survey, link->transition),
                            &tpn_net_place(net, link->place)->node, event->time,
                            _("The record of “%s” at {time} takes tokens that “{other}” does not "
                              "have. Check whether a record is missing or has the wrong times."));
        }
        g_array_set_size(taken, 0);
    }
}

static void survey_pin(TpnSurvey *survey, const TpnOccurrence *pin)
{
    guint t = pin->transition;
    gboolean may_start =
        pin->start >= 0 && tpn_firing_next_start(survey->rule, t, pin->start) == pin->start;
    if (pin->start < survey->net->now)
        refuse(survey, pin, TPN_MEND_UNPIN,
               _("“%s” is pinned at {time}, which is before now. Unpin it."));
    else if (pin->start < tpn_survey_first_start(survey, t))
        refuse(survey, pin, TPN_MEND_UNPIN,
               _("“%s” is pinned at {time}, which is before its release. Unpin it."));
    else if (!may_start && !tpn_hours_are_open(tpn_firing_hours(survey->rule, t), pin->start))
        refuse(survey, pin, TPN_MEND_UNPIN,
               _("“%s” is pinned at {time}, which is outside its working hours. Unpin it."));
    else if (!may_start || pin->end == TPN_NEVER)
        refuse(survey, pin, TPN_MEND_UNPIN,
               _("“%s” is pinned at {time}, but cannot finish before its working hours end. Unpin "
                 "it."));
    else if (passes_horizon(survey->net, pin))
        refuse(survey, pin, TPN_MEND_UNPIN,
               _("“%s” is pinned at {time}, and would end past the horizon. Unpin it."));
}

void tpn_survey_fixed_firings(TpnSurvey *survey)
{
    TPN_EACH_IN (TpnOccurrence, record, survey->initial->records)
        survey_record(survey, record);
    if (survey->initial->records->len > 0)
        survey_overdrafts(survey);
    TPN_EACH_IN (TpnOccurrence, pin, survey->pins)
        survey_pin(survey, pin);
}
