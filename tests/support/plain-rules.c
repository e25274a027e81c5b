#include "plain-rules.h"

#include "tpn-features.h"

static void apply_exceptions(const GArray *exceptions, gint64 step, gint64 *usual, gint64 *more)
{
    TPN_EACH_IN (TpnException, exception, exceptions) {
        if (step < exception->from || step >= exception->to)
            continue;
        if (exception->away != TPN_UNSET)
            *more += exception->away;
        else
            *usual = exception->open ? 0 : PLAIN_CLOSED;
    }
}

static gint64 away_in_shifts(const TpnCalendar *calendar, gint64 step)
{
    if (calendar == NULL || calendar->period == TPN_UNSET)
        return 0;
    TPN_EACH_IN (TpnShift, shift, calendar->shifts)
        if ((step + calendar->period - shift->from) % calendar->period < shift->to - shift->from)
            return shift->away;
    return PLAIN_CLOSED;
}

gint64 plain_away(const TpnNet *net, const TpnNode *node, gint64 step)
{
    const TpnCalendar *calendar = tpn_net_find_calendar(net, node->calendar);
    gint64 usual = away_in_shifts(calendar, step);
    gint64 more = 0;
    apply_exceptions(calendar != NULL ? calendar->exceptions : NULL, step, &usual, &more);
    apply_exceptions(node->exceptions, step, &usual, &more);
    return usual == PLAIN_CLOSED ? PLAIN_CLOSED : usual + more;
}

static gboolean works(const TpnNet *net, guint t, gint64 step)
{
    TPN_EACH_IN (TpnArc, arc, net->arcs)
        if (arc->transition == t && arc->kind != TPN_ARC_INHIBITOR &&
            plain_away(net, &tpn_net_place(net, arc->place)->node, step) == PLAIN_CLOSED)
            return FALSE;
    return plain_away(net, &tpn_net_transition(net, t)->node, step) != PLAIN_CLOSED;
}

static gint64 work_until(const TpnNet *net, guint t, gint64 from, gint64 work)
{
    gint64 step = from;
    for (; work > 0 && step < from + PLAIN_PATIENCE; step++)
        work -= works(net, t, step);
    return work > 0 ? TPN_NEVER : step;
}

static gint64 weight_of(const TpnNet *net, guint p, guint t, TpnArcDirection way, TpnArcKind kind)
{
    gint64 sum = 0;
    TPN_EACH_IN (TpnArc, arc, net->arcs)
        if (arc->place == p && arc->transition == t && arc->direction == way && arc->kind == kind)
            sum += arc->weight;
    return sum;
}

typedef struct {
    guint transition;
    gint64 start;
    gint64 end;
    const TpnFixed *fixed;
    gboolean is_running;
} Firing;

typedef struct {
    const TpnNet *net;
    Firing firings[PLAIN_MAX_FIRINGS];
    guint count;
    gint64 *marking;
} Replay;

static gint64 end_of(const TpnNet *net, guint t, gint64 start, const TpnFixed *fixed)
{
    if (fixed != NULL && tpn_fixed_is_record(fixed))
        return fixed->end != TPN_UNSET ? fixed->end : work_until(net, t, net->now, fixed->left);
    return work_until(net, t, start, tpn_net_transition(net, t)->duration);
}

static gboolean is_listed(const Replay *self, const TpnFixed *fixed)
{
    for (guint f = 0; f < self->count; f++)
        if (self->firings[f].fixed == fixed)
            return TRUE;
    return FALSE;
}

/* FALSE if its times break a rule. */
static gboolean add_firing(Replay *self, const TpnFiring *listed, gboolean checks_end)
{
    const TpnNet *net = self->net;
    guint t = tpn_net_find_transition(net, listed->transition);
    const TpnTransition *transition = tpn_net_transition(net, t);
    gint64 start = listed->start;
    const TpnFixed *match = NULL;
    TPN_EACH_IN (TpnFixed, fixed, transition->fixed)
        if (fixed->start == start && !is_listed(self, fixed) &&
            (match == NULL || end_of(net, t, start, fixed) == listed->end))
            match = fixed;
    gint64 end = start >= 0 ? end_of(net, t, start, match) : TPN_NEVER;
    self->firings[self->count++] = (Firing){t, start, end, match};
    if (end == TPN_NEVER || (net->horizon != TPN_UNSET && end > net->horizon) ||
        (checks_end && listed->end != TPN_UNSET && listed->end != end))
        return FALSE;
    if (match != NULL && tpn_fixed_is_record(match))
        return start < net->now && start <= end && match->end <= net->now;
    if (start < net->now || start < tpn_net_entity_or_unnamed(net, transition->entity)->release)
        return FALSE;
    return transition->duration == 0 ||
           (works(net, t, start) && (transition->pauses || end == start + transition->duration));
}

static gboolean is_enabled(const Replay *self, guint t)
{
    gint64 running = 0;
    for (guint f = 0; f < self->count; f++)
        running += self->firings[f].is_running && self->firings[f].transition == t;
    for (guint p = 0; p < self->net->places->len; p++) {
        gint64 needs = MAX(weight_of(self->net, p, t, TPN_ARC_TAKES, TPN_ARC_ORDINARY),
                           weight_of(self->net, p, t, TPN_ARC_TAKES, TPN_ARC_READ));
        gint64 inhibits = weight_of(self->net, p, t, TPN_ARC_TAKES, TPN_ARC_INHIBITOR);
        if ((needs > 0 && self->marking[p] < needs) ||
            (inhibits > 0 && self->marking[p] >= inhibits))
            return FALSE;
    }
    gint64 parallel = tpn_net_transition(self->net, t)->parallel;
    return parallel == 0 || running < parallel;
}

static void move_tokens(const Replay *self, Firing *firing, TpnArcDirection way)
{
    firing->is_running = way == TPN_ARC_TAKES;
    for (guint p = 0; p < self->net->places->len; p++)
        self->marking[p] += (firing->is_running ? -1 : 1) *
                            weight_of(self->net, p, firing->transition, way, TPN_ARC_ORDINARY);
}

static gboolean play_step(Replay *self, gint64 step)
{
    Firing *end = self->firings + self->count;
    for (Firing *firing = self->firings; firing < end; firing++)
        if (firing->is_running && firing->end == step)
            move_tokens(self, firing, TPN_ARC_GIVES);
    for (Firing *firing = self->firings; firing < end; firing++) {
        if (firing->start != step)
            continue;
        if (step >= self->net->now && !is_enabled(self, firing->transition))
            return FALSE;
        move_tokens(self, firing, TPN_ARC_TAKES);
        if (firing->end == step)
            move_tokens(self, firing, TPN_ARC_GIVES);
    }
    return TRUE;
}

static gboolean uses_absent(const Replay *self, gint64 step)
{
    const TpnNet *net = self->net;
    for (guint p = 0; p < net->places->len; p++) {
        gint64 away = plain_away(net, &tpn_net_place(net, p)->node, step);
        gint64 present = self->marking[p];
        for (const Firing *f = self->firings; away > 0 && f < self->firings + self->count; f++)
            if (f->is_running && (f->start < net->now || !works(net, f->transition, step)))
                present += weight_of(net, p, f->transition, TPN_ARC_TAKES, TPN_ARC_ORDINARY);
        if (away > 0 && present < away)
            return TRUE;
    }
    return FALSE;
}

static gboolean is_whole(const Replay *self)
{
    TPN_EACH_IN (TpnTransition, transition, self->net->transitions)
        TPN_EACH_IN (TpnFixed, fixed, transition->fixed)
            if (!is_listed(self, fixed))
                return FALSE;
    for (guint p = 0; p < self->net->places->len; p++) {
        gint64 target = tpn_net_place(self->net, p)->target;
        if (self->marking[p] < 0 || (target != TPN_UNSET && self->marking[p] != target))
            return FALSE;
    }
    return TRUE;
}

static gint64 value_of(const Replay *self)
{
    gint64 values[TPN_OBJECTIVE_MAX_TARDINESS + 1] = {0};
    for (guint e = 0; e <= self->net->entities->len; e++) {
        const TpnEntity *entity = tpn_net_entity_or_unnamed(self->net, e);
        gint64 end = 0;
        for (guint f = 0; f < self->count; f++)
            if (tpn_subnet_of_transition(self->net, self->firings[f].transition) == e)
                end = MAX(end, self->firings[f].end);
        gint64 late = entity->due != TPN_UNSET ? MAX(0, end - entity->due) : 0;
        values[TPN_OBJECTIVE_MAKESPAN] = MAX(values[TPN_OBJECTIVE_MAKESPAN], end);
        values[TPN_OBJECTIVE_TOTAL_COMPLETION] += entity->weight * end;
        values[TPN_OBJECTIVE_TOTAL_TARDINESS] += entity->weight * late;
        values[TPN_OBJECTIVE_LATE_JOBS] += entity->weight * (late > 0);
        values[TPN_OBJECTIVE_MAX_TARDINESS] =
            MAX(values[TPN_OBJECTIVE_MAX_TARDINESS], entity->weight * late);
    }
    return values[self->net->objective];
}

PlainOutcome plain_check(const TpnNet *net, const TpnSchedule *schedule)
{
    g_assert_cmpuint(net->places->len, <=, PLAIN_MAX_PLACES);
    g_assert_cmpuint(schedule->firings->len, <=, PLAIN_MAX_FIRINGS);
    PlainOutcome outcome = {PLAIN_BAD_FIRING};
    Replay replay = {net, .marking = outcome.marking};
    for (guint p = 0; p < net->places->len; p++)
        outcome.marking[p] = tpn_net_place(net, p)->tokens;
    gint64 last_end = 0;
    for (guint f = 0; f < schedule->firings->len; f++) {
        if (!add_firing(&replay, tpn_schedule_firing(schedule, f), tpn_net_states_ends(net)))
            return outcome;
        outcome.ends[f] = replay.firings[f].end;
        last_end = MAX(last_end, outcome.ends[f]);
    }
    gboolean is_absent = FALSE;
    for (gint64 step = 0; step <= last_end; step++) {
        if (!play_step(&replay, step))
            return outcome;
        is_absent |= step >= net->now && step < last_end && uses_absent(&replay, step);
    }
    outcome.value = value_of(&replay);
    outcome.verdict = !is_whole(&replay) ? PLAIN_BAD_WHOLE : is_absent ? PLAIN_ABSENT : PLAIN_LEGAL;
    return outcome;
}
