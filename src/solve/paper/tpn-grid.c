#include "tpn-grid.h"

#include <math.h>

/* Finer than these, a sweep costs more than the rounding loses. */
#define MAX_STEPS_PER_FIRING 100
#define MAX_STEPS_PER_PLAN 8192

/* The most work that any one token of a borrowed place would have to do. */
static double heaviest_load(const TpnNet *net, const TpnIncidence *incidence)
{
    double heaviest = 0;
    for (guint p = 0; p < net->places->len; p++) {
        double load = 0;
        TpnLinks links = tpn_incidence_of_place(incidence, p);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            load += (double)MIN(link->takes, link->gives) *
                    (double)tpn_net_transition(net, link->transition)->duration;
        heaviest = MAX(heaviest, load / (double)MAX(1, tpn_net_place(net, p)->tokens));
    }
    return heaviest;
}

TpnGrid tpn_grid_choose(const TpnNet *net, const TpnIncidence *incidence)
{
    TpnGrid grid = {.step = 0, .is_exact = TRUE};
    gint64 longest = 0;
    gint64 first_release = TPN_MAX_NUMBER;
    gint64 last_release = 0;
    for (guint t = 0; t < net->transitions->len; t++) {
        const TpnTransition *transition = tpn_net_transition(net, t);
        gint64 release = tpn_net_entity_or_unnamed(net, transition->entity)->release;
        grid.step =
            tpn_common_divisor(tpn_common_divisor(grid.step, release), transition->duration);
        grid.mean_duration += (double)transition->duration / net->transitions->len;
        longest = MAX(longest, transition->duration);
        first_release = MIN(first_release, release);
        last_release = MAX(last_release, release);
    }
    grid.step = MAX(grid.step, 1);
    double span = heaviest_load(net, incidence) + (double)(longest + last_release - first_release);
    double finest = MAX(grid.mean_duration / MAX_STEPS_PER_FIRING, span / MAX_STEPS_PER_PLAN);
    if (finest > (double)grid.step) {
        grid.step = (gint64)MIN(ceil(finest), (double)TPN_MAX_NUMBER);
        grid.is_exact = FALSE;
    }
    return grid;
}
