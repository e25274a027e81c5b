#include "tpn-refusals.h"

#include <glib/gi18n.h>

static char *moment(const TpnNet *net, gint64 time)
{
    return tpn_time_scale_format_moment(&net->time, (double)time);
}

static const char *label_of(const TpnNet *net, guint transition)
{
    return tpn_node_label(&tpn_net_transition(net, transition)->node);
}

/* A closed place says more than the transition, which has often only been given its hours. */
static const char *name_closed(const TpnNet *net, const TpnRun *run, guint transition)
{
    TPN_EACH_IN (TpnArc, arc, net->arcs)
        if (arc->transition == transition && arc->kind != TPN_ARC_INHIBITOR &&
            !tpn_hours_are_open(tpn_place_hours(tpn_run_rule(run), arc->place), tpn_run_time(run)))
            return tpn_node_label(tpn_net_node(net, arc->place));
    return label_of(net, transition);
}

static char *explain_hours(const TpnNet *net, const TpnRun *run, guint t, gboolean is_closed)
{
    gint64 start = tpn_firing_next_start(tpn_run_rule(run), t, tpn_run_time(run));
    if (start == TPN_NEVER)
        return g_strdup_printf(_("“%s” fits in no working hours from now on"), label_of(net, t));
    g_autofree char *next = moment(net, start);
    if (is_closed)
        return g_strdup_printf(_("“%s” is closed; the next possible start is %s"),
                               name_closed(net, run, t), next);
    return g_strdup_printf(
        _("“%s” would not end before closing, and may not pause; the next possible start is %s"),
        label_of(net, t), next);
}

static char *explain_overlap(const TpnNet *net, const TpnRun *run, guint t)
{
    gint64 end = TPN_NEVER;
    TPN_EACH_IN (TpnOccurrence, firing, tpn_run_occurrences(run))
        if (firing->transition == t && firing->end > tpn_run_time(run))
            end = MIN(end, firing->end);
    if (end == TPN_NEVER)
        return g_strdup_printf(_("“%s” is paused, and will never go on"), label_of(net, t));
    g_autofree char *until = moment(net, end);
    return g_strdup_printf(tpn_net_transition(net, t)->parallel == 1
                               ? _("“%s” is still firing until %s")
                               : _("“%s” has all the firings that may overlap, until %s"),
                           label_of(net, t), until);
}

char *tpn_explain_obstacle(const TpnNet *net, const TpnRun *run, guint transition,
                           TpnObstacle obstacle, guint place)
{
    const TpnEntity *entity =
        tpn_net_entity_or_unnamed(net, tpn_net_transition(net, transition)->entity);
    const char *name = label_of(net, transition);
    g_autofree char *time = NULL;
    switch (obstacle) {
    case TPN_OBSTACLE_NOT_RELEASED:
        time = moment(net, entity->release);
        return g_strdup_printf(_("“%s” is not released until %s"), tpn_entity_label(entity), time);
    case TPN_OBSTACLE_PAST_HORIZON:
        time = moment(net, net->horizon);
        return g_strdup_printf(_("“%s” would end past the horizon, %s"), name, time);
    case TPN_OBSTACLE_STILL_FIRING:
        return explain_overlap(net, run, transition);
    case TPN_OBSTACLE_LACKS_TOKENS:
        return g_strdup_printf(_("“%s” waits for tokens in “%s”"), name,
                               tpn_node_label(tpn_net_node(net, place)));
    case TPN_OBSTACLE_INHIBITED:
        return g_strdup_printf(_("“%s” is held back by the tokens in “%s”"), name,
                               tpn_node_label(tpn_net_node(net, place)));
    case TPN_OBSTACLE_CLOSED:
    case TPN_OBSTACLE_WOULD_PAUSE:
        return explain_hours(net, run, transition, obstacle == TPN_OBSTACLE_CLOSED);
    case TPN_OBSTACLE_NEVER_ENDS:
        return g_strdup_printf(_("“%s” would pause, and never go on"), name);
    case TPN_OBSTACLE_NONE:
        break;
    }
    g_return_val_if_reached(g_strdup(name));
}

char *tpn_explain_absence(const TpnNet *net, guint place, gint64 time)
{
    g_autofree char *when = moment(net, time);
    return g_strdup_printf(_("“%s” would lack the tokens that are away at %s"),
                           tpn_node_label(tpn_net_node(net, place)), when);
}

char *tpn_explain_pin(const TpnNet *net, const TpnOccurrence *pin)
{
    g_autofree char *when = moment(net, pin->start);
    return g_strdup_printf(_("“%s” is pinned to start at %s"), label_of(net, pin->transition),
                           when);
}
