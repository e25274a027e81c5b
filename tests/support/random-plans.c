#include "random-plans.h"

#include "plain-rules.h"

#define BETWEEN(low, high) g_rand_int_range(random, (gint32)(low), (gint32)(high) + 1)
#define ONE_IN(count) (BETWEEN(1, count) == 1)

static void add_exceptions(GArray **list, GRand *random, gboolean may_send_away)
{
    for (int count = ONE_IN(2) ? BETWEEN(1, 3) : 0; count > 0; count--) {
        TpnException *exception = tpn_list_add(&tpn_exception_schema, list);
        exception->from = BETWEEN(0, RANDOM_LAST_CHANGE - 8);
        exception->to = exception->from + BETWEEN(1, 8);
        if (may_send_away && ONE_IN(3))
            exception->away = BETWEEN(1, 2);
        else
            exception->open = ONE_IN(2);
    }
}

void add_random_calendars(TpnNet *net, GRand *random)
{
    for (int c = 0; c < 3; c++) {
        TpnCalendar *calendar = tpn_list_add(&tpn_calendar_schema, &net->calendars);
        calendar->id = g_strdup_printf("C%d", c);
        add_exceptions(&calendar->exceptions, random, TRUE);
        if (ONE_IN(6))
            continue;
        calendar->period = ONE_IN(4) ? 12 : BETWEEN(1, 6);
        for (int count = ONE_IN(12) ? 0 : BETWEEN(1, 3); count > 0; count--) {
            TpnShift *shift = tpn_list_add(&tpn_shift_schema, &calendar->shifts);
            shift->from = BETWEEN(0, calendar->period - 1);
            shift->to = shift->from + BETWEEN(1, MAX(1, calendar->period * 2 / 3));
            shift->away = ONE_IN(5) ? BETWEEN(1, 2) : 0;
        }
    }
}

void give_random_hours(const TpnNet *net, TpnNode *node, GRand *random, gboolean may_send_away)
{
    if (!ONE_IN(4))
        node->calendar = g_strdup(g_array_index(net->calendars, TpnCalendar, BETWEEN(0, 2)).id);
    add_exceptions(&node->exceptions, random, may_send_away);
}

/* Places 0 and 1 tend to be machines, and the others a route. */
static void add_transition(TpnNet *net, GRand *random)
{
    g_autofree char *id = g_strdup_printf("t%u", net->transitions->len);
    guint t =
        tpn_net_add_transition(net, id, BETWEEN(0, 3), ONE_IN(5) ? TPN_NONE : (guint)BETWEEN(0, 1));
    TpnTransition *transition = tpn_net_transition(net, t);
    transition->pauses = ONE_IN(2);
    transition->parallel = ONE_IN(2) ? 1 : BETWEEN(0, 2);
    if (ONE_IN(5))
        give_random_hours(net, &transition->node, random, FALSE);
    guint last = net->places->len - 1;
    guint from = BETWEEN(2, last - 1);
    tpn_net_add_arc(net, from, t, TPN_ARC_TAKES, 1 + ONE_IN(8));
    tpn_net_add_arc(net, ONE_IN(6) ? (guint)BETWEEN(2, last) : from + 1, t, TPN_ARC_GIVES,
                    1 + ONE_IN(8));
    if (ONE_IN(2)) {
        gint64 weight = 1 + ONE_IN(6);
        tpn_net_add_arc(net, 0, t, TPN_ARC_TAKES, weight);
        tpn_net_add_arc(net, 0, t, TPN_ARC_GIVES, weight);
    }
    if (from <= 3)
        tpn_net_add_arc(net, 1, t, from == 2 ? TPN_ARC_TAKES : TPN_ARC_GIVES, 1);
    for (TpnArcKind kind = TPN_ARC_READ; kind <= TPN_ARC_INHIBITOR; kind++)
        if (ONE_IN(5))
            tpn_net_add_arc(net, BETWEEN(0, last), t, TPN_ARC_TAKES, BETWEEN(1, 2))->kind = kind;
}

static TpnNet *random_net(GRand *random)
{
    TpnNet *net = tpn_net_new();
    net->objective = BETWEEN(TPN_OBJECTIVE_MAKESPAN, TPN_OBJECTIVE_MAX_TARDINESS);
    net->now = ONE_IN(2) ? BETWEEN(1, 6) : 0;
    net->horizon = ONE_IN(4) ? BETWEEN(8, 25) : TPN_UNSET;
    add_random_calendars(net, random);
    for (int e = 0; e < 2; e++) {
        TpnEntity *entity = tpn_net_entity(net, tpn_net_add_entity(net, e == 0 ? "A" : "B"));
        entity->release = ONE_IN(3) ? BETWEEN(1, 6) : 0;
        entity->due = ONE_IN(4) ? TPN_UNSET : BETWEEN(-3, 15);
        entity->weight = BETWEEN(0, 3);
    }
    for (int p = 0, count = BETWEEN(5, 6); p < count; p++) {
        g_autofree char *id = g_strdup_printf("p%d", p);
        TpnPlace *place = tpn_net_place(net, tpn_net_add_place(net, id));
        place->tokens = p <= 2 || ONE_IN(4) ? BETWEEN(1, 3) : 0;
        if (ONE_IN(p < 2 ? 2 : 8))
            give_random_hours(net, &place->node, random, TRUE);
    }
    for (int count = BETWEEN(3, 6); count > 0; count--)
        add_transition(net, random);
    return net;
}

static TpnTransition *any_transition(const TpnNet *net, GRand *random)
{
    return tpn_net_transition(net, BETWEEN(0, net->transitions->len - 1));
}

static void add_records(const TpnNet *net, TpnSchedule *plan, GRand *random)
{
    for (int count = net->now > 0 ? BETWEEN(0, 3) : 0; count > 0; count--) {
        TpnTransition *transition = any_transition(net, random);
        TpnFixed *fixed = tpn_list_add(&tpn_fixed_schema, &transition->fixed);
        fixed->start = BETWEEN(0, net->now - 1);
        if (ONE_IN(2))
            fixed->end = BETWEEN(fixed->start, net->now);
        else
            fixed->left = BETWEEN(1, 4);
        tpn_schedule_add_firing(plan, transition->node.id, fixed->start);
    }
}

static void add_firings(const TpnNet *net, TpnSchedule *plan, GRand *random)
{
    gint64 step = net->now;
    for (int tries = 0; tries < 30; tries++, step += ONE_IN(2)) {
        TpnTransition *transition = any_transition(net, random);
        tpn_schedule_add_firing(plan, transition->node.id, step);
        PlainVerdict verdict = plain_check(net, plan).verdict;
        if (verdict == PLAIN_BAD_FIRING || (verdict == PLAIN_ABSENT && !ONE_IN(8)))
            g_array_set_size(plan->firings, plan->firings->len - 1);
        else if (ONE_IN(3))
            ((TpnFixed *)tpn_list_add(&tpn_fixed_schema, &transition->fixed))->start = step;
    }
}

TpnNet *random_net_with_plan(GRand *random, TpnSchedule **plan)
{
    TpnNet *net = random_net(random);
    *plan = tpn_schedule_new(TPN_STATUS_FEASIBLE, TPN_OBJECTIVE_OF_NET);
    add_records(net, *plan, random);
    add_firings(net, *plan, random);
    PlainOutcome outcome = plain_check(net, *plan);
    if (outcome.verdict == PLAIN_BAD_FIRING)
        return net;
    for (guint p = 0; p < net->places->len; p++)
        if (outcome.marking[p] >= 0 && ONE_IN(2))
            tpn_net_place(net, p)->target = outcome.marking[p];
    for (guint f = 0, states_ends = ONE_IN(2); states_ends && f < (*plan)->firings->len; f++)
        tpn_schedule_firing(*plan, f)->end = outcome.ends[f];
    return net;
}

void disturb_plan(const TpnNet *net, TpnSchedule *plan, GRand *random)
{
    guint count = plan->firings->len;
    int how = count > 0 ? BETWEEN(0, 5) : 0;
    guint index = count > 0 ? BETWEEN(0, count - 1) : 0;
    if (how == 0) {
        tpn_schedule_add_firing(plan, any_transition(net, random)->node.id, BETWEEN(0, 20));
        return;
    }
    TpnFiring *firing = tpn_schedule_firing(plan, index);
    if (how == 1) {
        g_array_remove_index(plan->firings, index);
    } else if (how == 2) {
        TpnFiring *next = tpn_schedule_firing(plan, (index + 1) % count);
        TpnFiring kept = *next;
        *next = *firing;
        *firing = kept;
    } else if (how == 3) {
        firing->end = firing->start + BETWEEN(0, 4);
    } else {
        gint64 start = firing->start + BETWEEN(-2, 2);
        firing->start = MAX(0, start);
        firing->end = TPN_UNSET;
    }
}
