#include "tpn-run.h"

#include "tpn-absence.h"
#include "tpn-heap.h"

struct TpnRun {
    const TpnNet *net;
    TpnFiringRule *rule;
    guint *first_arc; /* by transition; TPN_NONE ends a chain */
    guint *next_arc;
    gint64 time;
    gint64 *marking;
    gint64 *last_end;  /* by transition */
    gint64 *n_running; /* by transition */
    gint64 *asked;     /* by place and kind of arc; all 0 between checks */
    TpnHeap running;   /* transitions by their end */
    GArray *occurrences;
};

#define EACH_ARC(arc, run, transition)                                                             \
    for (const TpnArc *arc = chained_arc(run, (run)->first_arc[transition]); arc != NULL;          \
         arc = chained_arc(run, (run)->next_arc[arc - tpn_net_arc((run)->net, 0)]))

static const TpnArc *chained_arc(const TpnRun *run, guint index)
{
    return index != TPN_NONE ? tpn_net_arc(run->net, index) : NULL;
}

static void begin_firing(TpnRun *run, const TpnOccurrence *firing)
{
    g_array_append_vals(run->occurrences, firing, 1);
    run->last_end[firing->transition] = MAX(run->last_end[firing->transition], firing->end);
    if (tpn_occurrence_is_record(firing) && firing->end <= run->time)
        return;
    run->n_running[firing->transition]++;
    tpn_heap_push(&run->running, firing->end, firing->transition);
}

TpnRun *tpn_run_new(const TpnNet *net)
{
    TpnRun *run = g_new0(TpnRun, 1);
    run->net = net;
    run->rule = tpn_firing_rule_new(net);
    run->first_arc = g_new0(guint, net->transitions->len + 1);
    run->next_arc = g_new0(guint, net->arcs->len + 1);
    run->last_end = g_new0(gint64, net->transitions->len + 1);
    run->n_running = g_new0(gint64, net->transitions->len + 1);
    run->asked = g_new0(gint64, 3 * (gsize)net->places->len + 1);
    run->occurrences = g_array_new(FALSE, FALSE, sizeof(TpnOccurrence));
    for (guint t = 0; t < net->transitions->len; t++)
        run->first_arc[t] = TPN_NONE;
    for (guint a = net->arcs->len; a-- > 0;) {
        run->next_arc[a] = run->first_arc[tpn_net_arc(net, a)->transition];
        run->first_arc[tpn_net_arc(net, a)->transition] = a;
    }

    g_autoptr(TpnInitialState) initial = tpn_initial_state_new(net, run->rule);
    run->time = initial->time;
    run->marking = g_steal_pointer(&initial->marking);
    TPN_EACH_IN (TpnOccurrence, record, initial->records)
        begin_firing(run, record);
    return run;
}

void tpn_run_free(TpnRun *run)
{
    tpn_firing_rule_free(run->rule);
    tpn_heap_clear(&run->running);
    g_array_unref(run->occurrences);
    g_free(run->first_arc);
    g_free(run->next_arc);
    g_free(run->marking);
    g_free(run->last_end);
    g_free(run->n_running);
    g_free(run->asked);
    g_free(run);
}

const TpnFiringRule *tpn_run_rule(const TpnRun *run)
{
    return run->rule;
}

gint64 tpn_run_time(const TpnRun *run)
{
    return run->time;
}

TpnObstacle tpn_run_check_tokens(const TpnRun *run, guint transition, guint *place)
{
    /* Arcs of one kind between the same two nodes add up. */
    EACH_ARC (arc, run, transition)
        if (arc->direction == TPN_ARC_TAKES)
            run->asked[3 * (gsize)arc->place + arc->kind] += arc->weight;
    TpnObstacle obstacle = TPN_OBSTACLE_NONE;
    guint culprit = TPN_NONE;
    EACH_ARC (arc, run, transition) {
        gint64 *asked = &run->asked[3 * (gsize)arc->place + arc->kind];
        if (*asked == 0)
            continue;
        gboolean inhibits = arc->kind == TPN_ARC_INHIBITOR;
        if ((run->marking[arc->place] >= *asked) == inhibits && arc->place < culprit) {
            obstacle = inhibits ? TPN_OBSTACLE_INHIBITED : TPN_OBSTACLE_LACKS_TOKENS;
            culprit = arc->place;
        }
        *asked = 0;
    }
    if (place != NULL && culprit != TPN_NONE)
        *place = culprit;
    return obstacle;
}

TpnObstacle tpn_run_check(const TpnRun *run, guint transition, guint *place)
{
    const TpnTransition *fired = tpn_net_transition(run->net, transition);
    if (run->time < tpn_net_entity_or_unnamed(run->net, fired->entity)->release)
        return TPN_OBSTACLE_NOT_RELEASED;
    if (tpn_firing_next_start(run->rule, transition, run->time) != run->time)
        return tpn_hours_are_open(tpn_firing_hours(run->rule, transition), run->time)
                   ? TPN_OBSTACLE_WOULD_PAUSE
                   : TPN_OBSTACLE_CLOSED;
    gint64 end = tpn_firing_end(run->rule, transition, run->time);
    if (end == TPN_NEVER)
        return TPN_OBSTACLE_NEVER_ENDS;
    if (run->net->horizon != TPN_UNSET && end > run->net->horizon)
        return TPN_OBSTACLE_PAST_HORIZON;
    if (fired->parallel > 0 && run->n_running[transition] >= fired->parallel)
        return TPN_OBSTACLE_STILL_FIRING;
    return tpn_run_check_tokens(run, transition, place);
}

TpnObstacle tpn_run_fire(TpnRun *run, guint transition, guint *place)
{
    TpnObstacle obstacle = tpn_run_check(run, transition, place);
    if (obstacle != TPN_OBSTACLE_NONE)
        return obstacle;
    EACH_ARC (arc, run, transition)
        if (arc->direction == TPN_ARC_TAKES && arc->kind == TPN_ARC_ORDINARY)
            run->marking[arc->place] -= arc->weight;
    begin_firing(run, &(TpnOccurrence){transition, run->time,
                                       tpn_firing_end(run->rule, transition, run->time),
                                       TPN_OCCURRENCE_PLANNED, TPN_NONE});
    /* An instant firing gives at once. */
    tpn_run_advance(run, run->time);
    return TPN_OBSTACLE_NONE;
}

void tpn_run_advance(TpnRun *run, gint64 time)
{
    g_return_if_fail(time >= run->time);
    run->time = time;
    while (run->running.length > 0 && run->running.items[0].key <= time) {
        guint ended = (guint)tpn_heap_pop(&run->running).value;
        run->n_running[ended]--;
        EACH_ARC (arc, run, ended)
            if (arc->direction == TPN_ARC_GIVES)
                run->marking[arc->place] = tpn_capped_add(run->marking[arc->place], arc->weight);
    }
}

gint64 tpn_run_tokens(const TpnRun *run, guint place)
{
    return run->marking[place];
}

gint64 tpn_run_residual(const TpnRun *run, guint transition)
{
    return MAX(0, run->last_end[transition] - run->time);
}

gint64 tpn_run_next_end(const TpnRun *run)
{
    return run->running.length > 0 ? run->running.items[0].key : TPN_NEVER;
}

const GArray *tpn_run_occurrences(const TpnRun *run)
{
    return run->occurrences;
}

gint64 tpn_run_find_absence(const TpnRun *run, gint64 until, guint *place)
{
    return tpn_find_absence(run->net, run->rule, run->occurrences, until, place);
}
