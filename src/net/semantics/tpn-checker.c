#include "tpn-checker.h"

#include "tpn-error.h"
#include "tpn-heap.h"
#include "tpn-run.h"

#include <glib/gi18n.h>

static gboolean fire(const TpnNet *net, TpnRun *run, guint t, gint64 start, GError **error)
{
    const TpnTransition *transition = tpn_net_transition(net, t);
    const char *id = transition->node.id;
    gint64 release = tpn_net_entity_or_unnamed(net, transition->entity)->release;
    guint lacking = TPN_NONE;
    TpnObstacle obstacle = TPN_OBSTACLE_NOT_RELEASED;
    if (start >= 0) {
        tpn_run_advance(run, start);
        obstacle = tpn_run_fire(run, t, &lacking);
    }

    switch (obstacle) {
    case TPN_OBSTACLE_NONE:
        return TRUE;
    case TPN_OBSTACLE_NOT_RELEASED:
        g_set_error(error, TPN_ERROR, TPN_ERROR_ILLEGAL,
                    _("“%s” starts at %" PRId64 ", before its release at %" PRId64), id, start,
                    release);
        break;
    case TPN_OBSTACLE_PAST_HORIZON:
        g_set_error(error, TPN_ERROR, TPN_ERROR_ILLEGAL,
                    _("“%s” ends at %" PRId64 ", past the horizon of %" PRId64), id,
                    start + transition->duration, net->horizon);
        break;
    case TPN_OBSTACLE_STILL_FIRING:
        g_set_error(error, TPN_ERROR, TPN_ERROR_ILLEGAL,
                    _("“%s” starts at %" PRId64 " while it is still firing"), id, start);
        break;
    case TPN_OBSTACLE_LACKS_TOKENS:
        g_set_error(error, TPN_ERROR, TPN_ERROR_ILLEGAL,
                    _("“%s” starts at %" PRId64 ", but “%s” lacks tokens"), id, start,
                    tpn_net_place(net, lacking)->node.id);
        break;
    }
    return FALSE;
}

static gboolean check_targets(const TpnNet *net, const TpnRun *run, GError **error)
{
    for (guint p = 0; p < net->places->len; p++) {
        const TpnPlace *place = tpn_net_place(net, p);
        if (place->target != TPN_UNSET && place->target != tpn_run_tokens(run, p)) {
            g_set_error(
                error, TPN_ERROR, TPN_ERROR_ILLEGAL,
                _("“%s” ends with a token count of %" PRId64 ", but its target is %" PRId64),
                place->node.id, tpn_run_tokens(run, p), place->target);
            return FALSE;
        }
    }
    return TRUE;
}

/* Fills `completions`, in which the unnamed entity comes last. */
static gboolean replay(const TpnNet *net, const TpnSchedule *schedule, gint64 *completions,
                       GError **error)
{
    g_auto(TpnHeap) by_start = {0};
    for (guint f = 0; f < schedule->firings->len; f++) {
        const TpnFiring *firing = tpn_schedule_firing(schedule, f);
        guint t = tpn_net_find_transition(net, firing->transition);
        if (t == TPN_NONE) {
            g_set_error(error, TPN_ERROR, TPN_ERROR_ILLEGAL, _("the net has no transition “%s”"),
                        firing->transition);
            return FALSE;
        }
        tpn_heap_push(&by_start, firing->start, t);
    }

    g_autoptr(TpnRun) run = tpn_run_new(net);
    gint64 last_end = 0;
    while (by_start.length > 0) {
        TpnHeapItem firing = tpn_heap_pop(&by_start);
        if (!fire(net, run, (guint)firing.value, firing.key, error))
            return FALSE;
        const TpnTransition *transition = tpn_net_transition(net, (guint)firing.value);
        guint entity = MIN(transition->entity, net->entities->len);
        completions[entity] = MAX(completions[entity], firing.key + transition->duration);
        last_end = MAX(last_end, completions[entity]);
    }
    tpn_run_advance(run, last_end);
    return check_targets(net, run, error);
}

static gboolean check_claims(const TpnSchedule *schedule, gint64 value, GError **error)
{
    if (value == TPN_TOO_LARGE) {
        g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                    _("the schedule’s value is past the limit of %" PRId64), TPN_TOO_LARGE - 1);
        return FALSE;
    }
    if (schedule->value != TPN_UNSET && schedule->value != value) {
        g_set_error(error, TPN_ERROR, TPN_ERROR_ILLEGAL,
                    _("the schedule claims a value of %" PRId64 ", but its value is %" PRId64),
                    schedule->value, value);
        return FALSE;
    }
    if (schedule->bound > value) {
        g_set_error(error, TPN_ERROR, TPN_ERROR_ILLEGAL,
                    _("the lower bound of %" PRId64 " is above the value of %" PRId64),
                    schedule->bound, value);
        return FALSE;
    }
    return TRUE;
}

gboolean tpn_check_schedule(const TpnNet *net, const TpnSchedule *schedule, gint64 *value,
                            GError **error)
{
    if (!tpn_schedule_has_plan(schedule)) {
        g_set_error(error, TPN_ERROR, TPN_ERROR_ILLEGAL,
                    _("its status is “%s”, so it holds no plan"),
                    tpn_status_names[schedule->status]);
        return FALSE;
    }
    guint n_entities = net->entities->len;
    g_autofree gint64 *completions = g_new0(gint64, n_entities + 1);
    if (!replay(net, schedule, completions, error))
        return FALSE;

    TpnObjective objective = tpn_net_resolve_objective(net, schedule->objective);
    gint64 sum = 0;
    for (guint e = 0; e <= n_entities; e++) {
        const TpnEntity *entity = tpn_net_entity_or_unnamed(net, e);
        sum = tpn_objective_add(objective, sum, completions[e], entity->due, entity->weight);
    }
    if (value != NULL)
        *value = sum;
    return check_claims(schedule, sum, error);
}
