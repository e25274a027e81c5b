/* Instant transitions that keep each other in tokens. Those that must run dry are struck out, until
 * only such loops and what they feed are left. Weights are not compared. */
#include "tpn-survey.h"

#include <glib/gi18n.h>

typedef struct {
    const TpnSurvey *survey;
    guint8 *is_endless; /* by transition */
    guint *counts;      /* by place and side: the endless transitions that take from or add to it */
    GArray *struck;     /* guint */
} Loops;

static guint *count_of(const Loops *self, guint place, int side)
{
    return &self->counts[2 * (gsize)place + (side > 0)];
}

/* It needs the place refilled, or emptied of what inhibits it, and nothing endless does that. */
static void strike_if_stuck(const Loops *self, const TpnLink *link)
{
    int side = tpn_link_side(link);
    gboolean needs_help = side < 0 || (side > 0 && link->inhibits > 0);
    if (self->is_endless[link->transition] && needs_help &&
        *count_of(self, link->place, -side) == 0) {
        self->is_endless[link->transition] = FALSE;
        g_array_append_val(self->struck, link->transition);
    }
}

static void strike_at(const Loops *self, guint place)
{
    TpnLinks links = tpn_incidence_of_place(self->survey->incidence, place);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        strike_if_stuck(self, link);
}

static void strike_out(const Loops *self)
{
    for (guint p = 0; p < self->survey->net->places->len; p++)
        strike_at(self, p);
    for (guint i = 0; i < self->struck->len; i++) {
        TpnLinks links = tpn_incidence_of_transition(self->survey->incidence,
                                                     g_array_index(self->struck, guint, i));
        for (const TpnLink *link = links.begin; link < links.end; link++)
            if (tpn_link_side(link) != 0 &&
                --*count_of(self, link->place, tpn_link_side(link)) == 0)
                strike_at(self, link->place);
    }
}

/* An endless transition that feeds this one, or itself if it needs none. */
static guint find_feeder(const Loops *self, const guint *feeders, guint transition)
{
    TpnLinks links = tpn_incidence_of_transition(self->survey->incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (tpn_link_side(link) < 0)
            return feeders[link->place];
    return transition;
}

/* Walking back from any of them ends in a loop, and each loop is named once. */
static void report_loops(TpnSurvey *survey, const Loops *self)
{
    const TpnNet *net = survey->net;
    g_autofree guint *feeders = g_new0(guint, net->places->len + 1);
    for (guint p = 0; p < net->places->len; p++) {
        TpnLinks links = tpn_incidence_of_place(survey->incidence, p);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            if (tpn_link_side(link) > 0 && self->is_endless[link->transition])
                feeders[p] = link->transition;
    }
    g_autofree guint *walks = g_new0(guint, net->transitions->len + 1);
    for (guint first = 0; first < net->transitions->len; first++) {
        guint t = first;
        for (; self->is_endless[t] && walks[t] == 0; t = find_feeder(self, feeders, t))
            walks[t] = first + 1;
        if (walks[t] == first + 1)
            tpn_report(survey, TPN_PROBLEM_DOUBTFUL, TPN_MEND_GIVE_DURATION,
                       tpn_survey_step(survey, t),
                       _("The instant transition “%s” may be able to fire for ever while no time "
                         "passes. Give it a duration."));
    }
}

void tpn_survey_instant_loops(TpnSurvey *survey)
{
    const TpnNet *net = survey->net;
    g_autofree guint8 *is_endless = g_new0(guint8, net->transitions->len + 1);
    g_autofree guint *counts = g_new0(guint, 2 * (gsize)net->places->len + 1);
    g_autoptr(GArray) struck = g_array_new(FALSE, FALSE, sizeof(guint));
    Loops loops = {survey, is_endless, counts, struck};
    gboolean has_instant = FALSE;
    for (guint t = 0; t < net->transitions->len; t++) {
        TpnLinks links = tpn_incidence_of_transition(survey->incidence, t);
        is_endless[t] = tpn_net_transition(net, t)->duration == 0 &&
                        survey->reach->obstacles[t] == 0 && links.begin < links.end;
        has_instant |= is_endless[t];
        for (const TpnLink *link = links.begin; link < links.end && is_endless[t]; link++)
            *count_of(&loops, link->place, tpn_link_side(link)) += tpn_link_side(link) != 0;
    }
    if (!has_instant)
        return;
    strike_out(&loops);
    report_loops(survey, &loops);
}
