/* Pins that cannot get their tokens: too many want the same ones, or one comes before the steps
 * that lead to it can have ended. */
#include "tpn-heap.h"
#include "tpn-survey.h"

#include <glib/gi18n.h>

typedef struct {
    gint64 n_pins;
    gint64 first_pin;
    gint64 most_firings; /* from now on; TPN_TOO_LARGE if no limit is known */
    guint n_awaited;     /* places that do not hold enough yet */
    gint64 ready;        /* it cannot start earlier */
    guint cause;         /* the pinned transition that makes it so late, or TPN_NONE */
} Step;

typedef struct {
    guint n_feeders; /* those whose firings have no limit yet */
    gint64 supply;   /* all that it can ever give away, once there are none */
    guint claimant;  /* the last pinned transition that drew on it, plus 1 */
    gboolean is_reached;
} Store;

typedef struct {
    TpnSurvey *survey;
    Step *steps;
    Store *stores;
} Order;

static void limit_step(const Order *self, guint t, gint64 most, GArray *known)
{
    gboolean is_new = self->steps[t].most_firings == TPN_TOO_LARGE && most != TPN_TOO_LARGE;
    self->steps[t].most_firings = MIN(self->steps[t].most_firings, most);
    if (!is_new)
        return;
    TpnLinks links = tpn_incidence_of_transition(self->survey->incidence, t);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        Store *store = &self->stores[link->place];
        if (tpn_link_side(link) <= 0)
            continue;
        store->supply =
            tpn_capped_add(store->supply, tpn_capped_multiply(most, link->gives - link->takes));
        if (--store->n_feeders == 0)
            g_array_append_val(known, link->place);
    }
}

static void count_supplies(const Order *self)
{
    g_autoptr(GArray) known = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint p = 0; p < self->survey->net->places->len; p++) {
        self->stores[p].supply = MAX(0, self->survey->tokens[p]);
        TpnLinks links = tpn_incidence_of_place(self->survey->incidence, p);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            self->stores[p].n_feeders += tpn_link_side(link) > 0;
        if (self->stores[p].n_feeders == 0)
            g_array_append_val(known, p);
    }
    for (guint i = 0; i < known->len; i++) {
        guint p = g_array_index(known, guint, i);
        gint64 supply = self->stores[p].supply;
        TpnLinks links = tpn_incidence_of_place(self->survey->incidence, p);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            if (tpn_link_side(link) < 0 && supply != TPN_TOO_LARGE)
                limit_step(self, link->transition, supply / (link->takes - link->gives), known);
    }
}

/* FALSE if the earlier pins leave too little. `rival` then gets one of them, or TPN_NONE. */
static gboolean draw_supplies(const Order *self, guint t, guint *rival)
{
    TpnLinks links = tpn_incidence_of_transition(self->survey->incidence, t);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        Store *store = &self->stores[link->place];
        if (tpn_link_side(link) >= 0 || store->n_feeders > 0 || store->supply == TPN_TOO_LARGE)
            continue;
        if (store->supply < link->takes - link->gives) {
            *rival = store->claimant - 1;
            return FALSE;
        }
        store->supply -= link->takes - link->gives;
        store->claimant = t + 1;
    }
    return TRUE;
}

/* A step whose pins use up all its firings cannot fire before the first of them. */
static gboolean is_held_back(const Step *step)
{
    return step->n_pins > 0 && step->n_pins >= step->most_firings && step->first_pin >= step->ready;
}

static void start_step(const Order *self, guint t, TpnHeap *ends)
{
    const Step *step = &self->steps[t];
    const TpnFiringRule *rule = self->survey->rule;
    gint64 start =
        tpn_firing_next_start(rule, t, is_held_back(step) ? step->first_pin : step->ready);
    if (step->most_firings > 0 && start != TPN_NEVER)
        tpn_heap_push(ends, tpn_firing_end(rule, t, start), t);
}

static void reach_place(const Order *self, guint place, gint64 time, guint cause, TpnHeap *ends)
{
    self->stores[place].is_reached = TRUE;
    TpnLinks links = tpn_incidence_of_place(self->survey->incidence, place);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        Step *step = &self->steps[link->transition];
        if (!tpn_link_lacks(link, self->survey->tokens))
            continue;
        step->cause = time > step->ready ? cause : step->cause;
        step->ready = MAX(step->ready, time);
        if (--step->n_awaited == 0)
            start_step(self, link->transition, ends);
    }
}

/* No step waits for another's resource here, so no plan is earlier. */
static void find_earliest_starts(const Order *self)
{
    const TpnSurvey *survey = self->survey;
    g_auto(TpnHeap) ends = {0};
    for (guint t = 0; t < survey->net->transitions->len; t++) {
        TpnLinks links = tpn_incidence_of_transition(survey->incidence, t);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            self->steps[t].n_awaited += tpn_link_lacks(link, survey->tokens);
        if (self->steps[t].n_awaited == 0)
            start_step(self, t, &ends);
    }
    while (ends.length > 0) {
        TpnHeapItem end = tpn_heap_pop(&ends);
        guint t = (guint)end.value;
        guint cause = is_held_back(&self->steps[t]) ? t : self->steps[t].cause;
        TpnLinks links = tpn_incidence_of_transition(survey->incidence, t);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            if (tpn_link_side(link) > 0 && !self->stores[link->place].is_reached)
                reach_place(self, link->place, end.key, cause, &ends);
    }
}

static void survey_pin(const Order *self, const TpnOccurrence *pin)
{
    TpnSurvey *survey = self->survey;
    const Step *step = &self->steps[pin->transition];
    guint rival = TPN_NONE;
    const char *text = _("“%s” is pinned at {time}, but cannot have its tokens by then. Unpin it.");
    if (!draw_supplies(self, pin->transition, &rival)) {
        if (rival != TPN_NONE && rival != pin->transition)
            text = _("The pins of “%s” at {time} and of “{other}” clash, because they use up the "
                     "same tokens. Unpin one of them.");
    } else if (step->n_awaited == 0 && step->ready <= pin->start) {
        return;
    } else if (step->n_awaited == 0 && step->cause != TPN_NONE) {
        rival = step->cause;
        text = _("The pins of “%s” at {time} and of “{other}” clash, because the first must wait "
                 "for the second. Unpin one of them.");
    }
    tpn_report_with(survey, TPN_PROBLEM_IMPOSSIBLE, TPN_MEND_UNPIN,
                    tpn_survey_step(survey, pin->transition),
                    rival != TPN_NONE ? tpn_survey_step(survey, rival) : NULL, pin->start, text);
}

void tpn_survey_pin_order(TpnSurvey *survey)
{
    const TpnNet *net = survey->net;
    if (survey->pins->len == 0)
        return;
    g_autofree Step *steps = g_new0(Step, net->transitions->len + 1);
    g_autofree Store *stores = g_new0(Store, net->places->len + 1);
    for (guint t = 0; t < net->transitions->len; t++)
        steps[t] = (Step){.first_pin = TPN_NEVER,
                          .most_firings = TPN_TOO_LARGE,
                          .ready = tpn_survey_first_start(survey, t),
                          .cause = TPN_NONE};
    TPN_EACH_IN (TpnOccurrence, pin, survey->pins) {
        steps[pin->transition].n_pins++;
        steps[pin->transition].first_pin = MIN(steps[pin->transition].first_pin, pin->start);
    }
    Order order = {survey, steps, stores};
    count_supplies(&order);
    find_earliest_starts(&order);
    /* Those before now or their release have been reported. */
    TPN_EACH_IN (TpnOccurrence, pin, survey->pins)
        if (pin->start >= tpn_survey_first_start(survey, pin->transition))
            survey_pin(&order, pin);
}
