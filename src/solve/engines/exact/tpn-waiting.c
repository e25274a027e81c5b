#include "tpn-waiting.h"

struct TpnWaiting {
    const TpnModel *model;
    GArray *delicate; /* guint: the transitions whose early end can do harm */
    GPtrArray *hours; /* each once */
    gint64 settled;   /* from here on, all repeats */
    gint64 period;
};

static gboolean is_delicate(const TpnModel *model, guint t, const guint8 *inhibits)
{
    const TpnStep *step = &model->steps[t];
    TPN_EACH_LINK_OF_STEP (link, model, t) {
        /* Tokens that a paused firing has taken count as there, until it ends and keeps them. */
        gboolean loses_excuse = link->takes > link->gives && step->hours != NULL &&
                                tpn_net_transition(model->net, t)->pauses &&
                                tpn_hours_send_away(tpn_place_hours(model->rule, link->place));
        if (step->duration > 0 && (loses_excuse || (link->gives > 0 && inhibits[link->place])))
            return TRUE;
    }
    return FALSE;
}

static void add_hours(TpnWaiting *self, GHashTable *known, const TpnHours *hours)
{
    if (hours == NULL || !g_hash_table_add(known, (gpointer)hours))
        return;
    g_ptr_array_add(self->hours, (gpointer)hours);
    gint64 settled = 0;
    gint64 period = tpn_hours_period(hours, &settled);
    self->settled = MAX(self->settled, settled);
    self->period =
        tpn_capped_multiply(self->period / tpn_common_divisor(self->period, period), period);
    if (self->period == TPN_TOO_LARGE)
        self->settled = TPN_NEVER;
}

TpnWaiting *tpn_waiting_new(const TpnModel *model)
{
    g_autofree guint8 *inhibits = g_new0(guint8, model->n_places + 1);
    for (guint p = 0; p < model->n_places; p++)
        TPN_EACH_LINK_OF_PLACE (link, model, p)
            inhibits[p] |= link->inhibits > 0;
    g_autoptr(GArray) delicate = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint t = 0; t < model->n_steps; t++)
        if (is_delicate(model, t, inhibits))
            g_array_append_val(delicate, t);
    if (delicate->len == 0 && model->n_away_places == 0)
        return NULL;

    TpnWaiting *self = g_new(TpnWaiting, 1);
    *self = (TpnWaiting){model, g_steal_pointer(&delicate), g_ptr_array_new(), .period = 1};
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
    for (guint t = 0; t < model->n_steps; t++)
        add_hours(self, known, model->steps[t].hours);
    for (guint a = 0; a < model->n_away_places; a++)
        add_hours(self, known, tpn_place_hours(model->rule, model->away_places[a]));
    for (guint e = 0; e < model->n_entities; e++)
        self->settled = MAX(self->settled, model->terms[e].release);
    if (model->n_pins > 0)
        self->settled = MAX(self->settled, model->pins[model->n_pins - 1].time);
    return self;
}

void tpn_waiting_free(TpnWaiting *waiting)
{
    g_array_unref(waiting->delicate);
    g_ptr_array_unref(waiting->hours);
    g_free(waiting);
}

static gboolean could_start(const TpnModel *model, const TpnTimedState *state, guint t)
{
    TPN_EACH_LINK_OF_STEP (link, model, t)
        if (tpn_link_needs(link) > 0 && state->marking[link->place] < tpn_link_needs(link))
            return FALSE;
    return model->terms[model->steps[t].entity].release <= state->now &&
           tpn_step_next_start(model, t, state->now) == state->now;
}

/* Whether a delicate firing could start now, perhaps after an instant one that it depends on. */
static gboolean each_step_counts(const TpnWaiting *self, const TpnTimedState *state)
{
    const TpnModel *model = self->model;
    TPN_EACH_IN (guint, t, self->delicate)
        if (could_start(model, state, *t))
            return TRUE;
    for (guint t = 0; t < model->n_steps && self->delicate->len > 0; t++)
        if (model->steps[t].duration == 0 && could_start(model, state, t))
            return TRUE;
    return FALSE;
}

/* Otherwise the firings of one step could all start a step sooner, unless something changes there.
 */
gint64 tpn_waiting_next_time(const TpnWaiting *self, const TpnTimedState *state)
{
    const TpnModel *model = self->model;
    gint64 now = state->now;
    if (each_step_counts(self, state))
        return now + 1;
    gint64 next = tpn_timed_state_next_pin(state, model);
    if (state->n_running > 0)
        next = MIN(next, state->running[0].end);
    for (guint e = 0; e < model->n_entities; e++)
        if (model->terms[e].release > now)
            next = MIN(next, model->terms[e].release);
    for (guint h = 0; h < self->hours->len; h++) {
        const TpnHours *hours = self->hours->pdata[h];
        gint64 until = TPN_NEVER;
        tpn_hours_away(hours, now, &until);
        gint64 turns = MAX(tpn_hours_next_open(hours, now), tpn_hours_next_closed(hours, now));
        next = MIN(next, MIN(until, turns));
    }
    return next > now ? next : TPN_NEVER;
}

gint64 tpn_waiting_phase(const TpnWaiting *self, gint64 time)
{
    return time < self->settled ? time : self->settled + (time - self->settled) % self->period;
}
