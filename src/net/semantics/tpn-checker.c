#include "tpn-checker.h"

#include "tpn-error.h"
#include "tpn-features.h"
#include "tpn-run.h"

#include <glib/gi18n.h>

#define ILLEGAL(error, ...) (g_set_error(error, TPN_ERROR, TPN_ERROR_ILLEGAL, __VA_ARGS__), FALSE)

static gboolean explain(const TpnNet *net, const TpnOccurrence *firing, TpnObstacle obstacle,
                        guint place, GError **error)
{
    const TpnTransition *transition = tpn_net_transition(net, firing->transition);
    const char *id = transition->node.id;
    gint64 start = firing->start;
    switch (obstacle) {
    case TPN_OBSTACLE_NONE:
        break;
    case TPN_OBSTACLE_NOT_RELEASED:
        return ILLEGAL(error, _("“%s” starts at %" PRId64 ", before its release at %" PRId64), id,
                       start, tpn_net_entity_or_unnamed(net, transition->entity)->release);
    case TPN_OBSTACLE_PAST_HORIZON:
        return ILLEGAL(error, _("“%s” ends at %" PRId64 ", past the horizon of %" PRId64), id,
                       firing->end, net->horizon);
    case TPN_OBSTACLE_STILL_FIRING:
        return ILLEGAL(error, _("“%s” starts at %" PRId64 " while it is still firing"), id, start);
    case TPN_OBSTACLE_LACKS_TOKENS:
        return ILLEGAL(error, _("“%s” starts at %" PRId64 ", but “%s” lacks tokens"), id, start,
                       tpn_net_place(net, place)->node.id);
    case TPN_OBSTACLE_INHIBITED:
        return ILLEGAL(error, _("“%s” starts at %" PRId64 ", but “%s” inhibits it"), id, start,
                       tpn_net_place(net, place)->node.id);
    case TPN_OBSTACLE_CLOSED:
        return ILLEGAL(error, _("“%s” starts at %" PRId64 ", outside its working hours"), id,
                       start);
    case TPN_OBSTACLE_WOULD_PAUSE:
        return ILLEGAL(error,
                       _("“%s” starts at %" PRId64 " and would have to pause, which it may not"),
                       id, start);
    case TPN_OBSTACLE_NEVER_ENDS:
        return ILLEGAL(error, _("“%s” starts at %" PRId64 ", pauses, and never goes on"), id,
                       start);
    }
    return TRUE;
}

/* The run has made the records already. */
static gboolean check_record(const TpnNet *net, const TpnOccurrence *record, GError **error)
{
    if (record->start >= net->now || record->end < record->start ||
        (record->kind == TPN_OCCURRENCE_DONE && record->end > net->now))
        return ILLEGAL(error, _("the record of “%s” at %" PRId64 " does not lie before now"),
                       tpn_net_transition(net, record->transition)->node.id, record->start);
    if (record->end == TPN_NEVER)
        return explain(net, record, TPN_OBSTACLE_NEVER_ENDS, TPN_NONE, error);
    if (net->horizon != TPN_UNSET && record->end > net->horizon)
        return explain(net, record, TPN_OBSTACLE_PAST_HORIZON, TPN_NONE, error);
    return TRUE;
}

static gboolean fire(const TpnNet *net, TpnRun *run, const TpnOccurrence *firing, GError **error)
{
    if (tpn_occurrence_is_record(firing))
        return check_record(net, firing, error);
    if (firing->start < net->now && net->now > 0)
        return ILLEGAL(error, _("“%s” starts at %" PRId64 ", before now at %" PRId64),
                       tpn_net_transition(net, firing->transition)->node.id, firing->start,
                       net->now);
    if (firing->start < 0)
        return explain(net, firing, TPN_OBSTACLE_NOT_RELEASED, TPN_NONE, error);
    guint place = TPN_NONE;
    tpn_run_advance(run, firing->start);
    TpnObstacle obstacle = tpn_run_fire(run, firing->transition, &place);
    return explain(net, firing, obstacle, place, error);
}

static gboolean check_end_state(const TpnNet *net, const TpnRun *run, gint64 last_end,
                                GError **error)
{
    for (guint p = 0; p < net->places->len; p++) {
        const TpnPlace *place = tpn_net_place(net, p);
        gint64 tokens = tpn_run_tokens(run, p);
        if (place->target != TPN_UNSET && place->target != tokens)
            return ILLEGAL(
                error, _("“%s” ends with a token count of %" PRId64 ", but its target is %" PRId64),
                place->node.id, tokens, place->target);
        if (tokens < 0)
            return ILLEGAL(error, _("“%s” ends with a token count of %" PRId64 ", below zero"),
                           place->node.id, tokens);
    }
    guint place = TPN_NONE;
    gint64 step = tpn_run_find_absence(run, last_end, &place);
    if (step != TPN_NEVER)
        return ILLEGAL(error, _("tokens of “%s” are in use at %" PRId64 ", when they are away"),
                       tpn_net_place(net, place)->node.id, step);
    return TRUE;
}

/* A new array of TpnOccurrence, or NULL if the schedule is not legal. */
static GArray *replay(const TpnNet *net, const TpnSchedule *schedule, GError **error)
{
    g_autoptr(TpnRun) run = tpn_run_new(net);
    if (!tpn_firing_rule_check(tpn_run_rule(run), net, NULL, error))
        return NULL;
    TpnOccurrence missing;
    g_autoptr(GArray) occurrences =
        tpn_schedule_occurrences(net, tpn_run_rule(run), schedule, &missing);
    gboolean is_legal = TRUE;
    for (guint f = 0; occurrences->len < schedule->firings->len && is_legal; f++) {
        const char *id = tpn_schedule_firing(schedule, f)->transition;
        if (tpn_net_find_transition(net, id) == TPN_NONE)
            is_legal = ILLEGAL(error, _("the net has no transition “%s”"), id);
    }
    if (is_legal && missing.transition != TPN_NONE)
        is_legal = ILLEGAL(error, _("the fixed firing of “%s” at %" PRId64 " is missing"),
                           tpn_net_transition(net, missing.transition)->node.id, missing.start);

    gboolean checks_ends = tpn_net_states_ends(net);
    gint64 last_end = 0;
    for (guint i = 0; i < occurrences->len && is_legal; i++) {
        const TpnOccurrence *occurrence = &g_array_index(occurrences, TpnOccurrence, i);
        const TpnFiring *firing = tpn_schedule_firing(schedule, occurrence->firing);
        is_legal = fire(net, run, occurrence, error);
        if (is_legal && checks_ends && firing->end != TPN_UNSET && firing->end != occurrence->end)
            is_legal =
                ILLEGAL(error, _("“%s” claims to end at %" PRId64 ", but it ends at %" PRId64),
                        firing->transition, firing->end, occurrence->end);
        last_end = MAX(last_end, occurrence->end);
    }
    if (!is_legal)
        return NULL;
    tpn_run_advance(run, MAX(last_end, net->now));
    return check_end_state(net, run, last_end, error) ? g_steal_pointer(&occurrences) : NULL;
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
    g_autoptr(GArray) occurrences = replay(net, schedule, error);
    if (occurrences == NULL)
        return FALSE;
    g_autofree gint64 *completions = tpn_occurrence_completions(net, occurrences);
    gint64 sum = tpn_objective_value(tpn_net_resolve_objective(net, schedule->objective),
                                     net->entities, completions);
    if (value != NULL)
        *value = sum;
    return check_claims(schedule, sum, error);
}
