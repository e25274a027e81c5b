#include "tpn-features.h"

#include <glib/gi18n.h>

static gboolean any_sends_away(const GArray *exceptions)
{
    TPN_EACH_IN (TpnException, exception, exceptions)
        if (exception->away > 0)
            return TRUE;
    return FALSE;
}

static gboolean calendar_sends_away(const TpnCalendar *calendar)
{
    TPN_EACH_IN (TpnShift, shift, calendar->shifts)
        if (shift->away > 0)
            return TRUE;
    return any_sends_away(calendar->exceptions);
}

static TpnFeatures features_of_place(const TpnNet *net, const TpnNode *node)
{
    if (!tpn_node_has_hours(node))
        return 0;
    const TpnCalendar *calendar = tpn_net_find_calendar(net, node->calendar);
    gboolean sends_away =
        any_sends_away(node->exceptions) || (calendar != NULL && calendar_sends_away(calendar));
    return TPN_FEATURE_HOURS | (sends_away ? TPN_FEATURE_AWAY : 0);
}

static TpnFeatures features_of_transition(const TpnTransition *transition)
{
    TpnFeatures features = (tpn_node_has_hours(&transition->node) ? TPN_FEATURE_HOURS : 0) |
                           (transition->duration == 0 ? TPN_FEATURE_INSTANT : 0) |
                           (transition->parallel != 1 ? TPN_FEATURE_PARALLEL : 0);
    TPN_EACH_IN (TpnFixed, fixed, transition->fixed)
        features |= tpn_fixed_is_record(fixed) ? TPN_FEATURE_RECORDS : TPN_FEATURE_PINS;
    return features;
}

TpnFeatures tpn_net_features(const TpnNet *net, TpnObjective objective)
{
    objective = tpn_net_resolve_objective(net, objective);
    TpnFeatures features =
        (net->now > 0 ? TPN_FEATURE_NOW : 0) |
        (objective == TPN_OBJECTIVE_LATE_JOBS ? TPN_FEATURE_LATE_JOBS : 0) |
        (objective == TPN_OBJECTIVE_MAX_TARDINESS ? TPN_FEATURE_MAX_TARDINESS : 0);
    TPN_EACH_IN (TpnPlace, place, net->places)
        features |= features_of_place(net, &place->node);
    TPN_EACH_IN (TpnTransition, transition, net->transitions)
        features |= features_of_transition(transition);
    TPN_EACH_IN (TpnArc, arc, net->arcs)
        if (arc->kind != TPN_ARC_ORDINARY)
            features |=
                arc->kind == TPN_ARC_READ ? TPN_FEATURE_READ_ARCS : TPN_FEATURE_INHIBITOR_ARCS;
    return features;
}

const char *const tpn_feature_names[] = {"hours",     "away",           "instant",       "parallel",
                                         "read-arcs", "inhibitor-arcs", "now",           "pins",
                                         "records",   "late-jobs",      "max-tardiness", NULL};

char *tpn_features_describe(TpnFeatures features)
{
    static const char *const labels[] = {
        N_("working hours"),
        N_("tokens that are away"),
        N_("instant transitions"),
        N_("firings that overlap themselves"),
        N_("read arcs"),
        N_("inhibitor arcs"),
        N_("a present time"),
        N_("pins"),
        N_("records of work"),
        N_("late jobs as the objective"),
        N_("maximum tardiness as the objective"),
    };
    G_STATIC_ASSERT(G_N_ELEMENTS(labels) + 1 == G_N_ELEMENTS(tpn_feature_names));
    GString *text = g_string_new(NULL);
    for (guint bit = 0; bit < G_N_ELEMENTS(labels); bit++)
        if (features >> bit & 1)
            g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "", _(labels[bit]));
    return g_string_free(text, FALSE);
}

guint tpn_net_format_version(const TpnNet *net)
{
    /* These two change no plan on their own, but version 1 has no key for them. */
    gboolean is_new = tpn_list_length(net->calendars) > 0;
    TPN_EACH_IN (TpnTransition, transition, net->transitions)
        is_new |= transition->pauses;
    return is_new || tpn_net_features(net, TPN_OBJECTIVE_OF_NET) != 0 ? 2 : 1;
}

gboolean tpn_net_states_ends(const TpnNet *net)
{
    return net->version_read >= 2 || tpn_net_format_version(net) >= 2;
}
