#include "tpn-run.h"

#include "tpn-heap.h"
#include "tpn-incidence.h"

struct TpnRun {
    const TpnNet *net;
    TpnIncidence *incidence;
    gint64 time;
    gint64 *marking;
    gint64 *last_end; /* by transition */
    TpnHeap running;  /* transitions by their end */
};

TpnRun *tpn_run_new(const TpnNet *net)
{
    TpnRun *run = g_new0(TpnRun, 1);
    run->net = net;
    run->incidence = tpn_incidence_new(net);
    run->marking = g_new0(gint64, net->places->len);
    run->last_end = g_new0(gint64, net->transitions->len);
    for (guint p = 0; p < net->places->len; p++)
        run->marking[p] = tpn_net_place(net, p)->tokens;
    return run;
}

void tpn_run_free(TpnRun *run)
{
    tpn_incidence_free(run->incidence);
    tpn_heap_clear(&run->running);
    g_free(run->marking);
    g_free(run->last_end);
    g_free(run);
}

TpnObstacle tpn_run_check(const TpnRun *run, guint transition, guint *lacking)
{
    const TpnTransition *fired = tpn_net_transition(run->net, transition);
    gint64 end = run->time + fired->duration;
    if (run->time < tpn_net_entity_or_unnamed(run->net, fired->entity)->release)
        return TPN_OBSTACLE_NOT_RELEASED;
    if (run->net->horizon != TPN_UNSET && end > run->net->horizon)
        return TPN_OBSTACLE_PAST_HORIZON;
    if (tpn_run_residual(run, transition) > 0)
        return TPN_OBSTACLE_STILL_FIRING;

    TpnLinks links = tpn_incidence_of_transition(run->incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (run->marking[link->place] < link->takes) {
            if (lacking != NULL)
                *lacking = link->place;
            return TPN_OBSTACLE_LACKS_TOKENS;
        }
    }
    return TPN_OBSTACLE_NONE;
}

TpnObstacle tpn_run_fire(TpnRun *run, guint transition, guint *lacking)
{
    TpnObstacle obstacle = tpn_run_check(run, transition, lacking);
    if (obstacle != TPN_OBSTACLE_NONE)
        return obstacle;
    gint64 end = run->time + tpn_net_transition(run->net, transition)->duration;
    TpnLinks links = tpn_incidence_of_transition(run->incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        run->marking[link->place] -= link->takes;
    run->last_end[transition] = end;
    tpn_heap_push(&run->running, end, transition);
    return TPN_OBSTACLE_NONE;
}

void tpn_run_advance(TpnRun *run, gint64 time)
{
    g_return_if_fail(time >= run->time);
    run->time = time;
    while (run->running.length > 0 && run->running.items[0].key <= time) {
        guint ended = (guint)tpn_heap_pop(&run->running).value;
        TpnLinks links = tpn_incidence_of_transition(run->incidence, ended);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            run->marking[link->place] = tpn_capped_add(run->marking[link->place], link->gives);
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
