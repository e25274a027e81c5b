#include "tpn-timed-state.h"

#include "tpn-absence.h"

void tpn_timed_state_make_room(TpnTimedState *state, guint n_running)
{
    if (n_running <= state->room)
        return;
    state->room = 2 * n_running;
    state->running = g_renew(TpnRunning, state->running, state->room);
}

static void add_running(TpnTimedState *state, const TpnModel *model, TpnRunning firing)
{
    tpn_timed_state_make_room(state, state->n_running + 1);
    guint hole = state->n_running++;
    for (; hole > 0 && (state->running[hole - 1].end > firing.end ||
                        (state->running[hole - 1].end == firing.end &&
                         state->running[hole - 1].transition > firing.transition));
         hole--)
        state->running[hole] = state->running[hole - 1];
    state->running[hole] = firing;
    TPN_EACH_LINK_OF_STEP (link, model, firing.transition)
        state->expected[link->place] +=
            model->roles[link->place] != TPN_ROLE_IGNORED ? link->gives : 0;
}

void tpn_timed_state_init(TpnTimedState *state, const TpnModel *model)
{
    *state = (TpnTimedState){.now = model->initial->time,
                             .marking = g_new0(gint64, model->n_places + 1),
                             .expected = g_new0(gint64, model->n_places + 1),
                             .has_fired = g_new0(guint8, model->n_pins + 1),
                             .completions = g_new0(gint64, model->n_entities)};
    tpn_timed_state_make_room(state, 1);
    for (guint p = 0; p < model->n_places; p++)
        state->marking[p] = state->expected[p] =
            model->roles[p] != TPN_ROLE_IGNORED ? model->initial->marking[p] : 0;
    TPN_EACH_IN (TpnOccurrence, record, model->initial->records)
        if (record->end > state->now)
            add_running(state, model, (TpnRunning){record->transition, TRUE, record->end});
}

void tpn_timed_state_clear(TpnTimedState *state)
{
    g_free(state->marking);
    g_free(state->expected);
    g_free(state->running);
    g_free(state->has_fired);
    g_free(state->completions);
}

void tpn_timed_state_copy(TpnTimedState *to, const TpnTimedState *from, const TpnModel *model)
{
    tpn_timed_state_make_room(to, from->n_running);
    to->now = from->now;
    to->n_running = from->n_running;
    to->settled = from->settled;
    tpn_copy_items(to->marking, from->marking, model->n_places);
    tpn_copy_items(to->expected, from->expected, model->n_places);
    tpn_copy_items(to->running, from->running, from->n_running);
    tpn_copy_items(to->has_fired, from->has_fired, model->n_pins);
    tpn_copy_items(to->completions, from->completions, model->n_entities);
}

gint64 tpn_timed_state_next_pin(const TpnTimedState *state, const TpnModel *model)
{
    const guint8 *first = memchr(state->has_fired, FALSE, model->n_pins);
    return first != NULL ? model->pins[first - state->has_fired].time : TPN_NEVER;
}

/* Until a time by which no running firing has ended. */
static gboolean uses_absent_tokens(const TpnTimedState *state, const TpnModel *model, gint64 until)
{
    g_autofree TpnBorrower *borrowers = g_new(TpnBorrower, state->n_running + 1);
    for (guint a = 0; a < model->n_away_places; a++) {
        TpnPresence presence = {model->away_places[a], state->marking[model->away_places[a]],
                                borrowers};
        for (const TpnRunning *r = state->running; r < state->running + state->n_running; r++)
            TPN_EACH_LINK_OF_STEP (link, model, r->transition)
                if (link->place == presence.place)
                    borrowers[presence.n_borrowers++] =
                        (TpnBorrower){r->transition, r->is_record, link->takes};
        if (tpn_presence_find_absence(&presence, model->rule, state->now, until) != TPN_NEVER)
            return TRUE;
    }
    return FALSE;
}

gboolean tpn_timed_state_advance(TpnTimedState *state, const TpnModel *model, gint64 time)
{
    if (time >= TPN_NEVER || time > tpn_timed_state_next_pin(state, model))
        return FALSE;
    for (;;) {
        gboolean one_ends = state->n_running > 0 && state->running[0].end <= time;
        gint64 until = one_ends ? state->running[0].end : time;
        if (model->n_away_places > 0 && until > state->now &&
            uses_absent_tokens(state, model, until))
            return FALSE;
        state->now = MAX(state->now, until);
        if (!one_ends)
            return TRUE;
        TPN_EACH_LINK_OF_STEP (link, model, state->running[0].transition)
            state->marking[link->place] +=
                model->roles[link->place] != TPN_ROLE_IGNORED ? link->gives : 0;
        memmove(state->running, state->running + 1, --state->n_running * sizeof(TpnRunning));
    }
}

static gboolean wait_until_enabled(TpnTimedState *state, const TpnModel *model, guint transition)
{
    const TpnStep *step = &model->steps[transition];
    gint64 start = MAX(state->now, model->terms[step->entity].release);
    for (gint64 r = state->n_running, overlaps = 0; r-- > 0 && overlaps < step->parallel;)
        if (state->running[r].transition == transition && ++overlaps == step->parallel)
            start = MAX(start, state->running[r].end);
    if (!tpn_timed_state_advance(state, model, start))
        return FALSE;
    TPN_EACH_LINK_OF_STEP (link, model, transition)
        while (tpn_link_needs(link) > 0 && state->marking[link->place] < tpn_link_needs(link))
            if (state->n_running == 0 ||
                !tpn_timed_state_advance(state, model, state->running[0].end))
                return FALSE;
    return tpn_timed_state_advance(state, model,
                                   tpn_step_next_start(model, transition, state->now));
}

gboolean tpn_timed_state_fire(TpnTimedState *state, const TpnModel *model, guint transition)
{
    if (!wait_until_enabled(state, model, transition))
        return FALSE;
    TPN_EACH_LINK_OF_STEP (link, model, transition) {
        /* Waiting longer could only bring more tokens. */
        if (link->inhibits > 0 && state->marking[link->place] >= link->inhibits)
            return FALSE;
        state->marking[link->place] -= link->takes;
        state->expected[link->place] -= link->takes;
    }
    gint64 end = tpn_step_end(model, transition, state->now);
    add_running(state, model, (TpnRunning){transition, FALSE, end});
    gint64 *completion = &state->completions[model->steps[transition].entity];
    *completion = MAX(*completion, end);
    return end <= model->horizon && tpn_timed_state_advance(state, model, state->now);
}

gboolean tpn_timed_state_fire_pin(TpnTimedState *state, const TpnModel *model, guint pin)
{
    const TpnStart *start = &model->pins[pin];
    if (state->has_fired[pin] || !tpn_timed_state_advance(state, model, start->time) ||
        !tpn_timed_state_fire(state, model, start->transition))
        return FALSE;
    state->has_fired[pin] = TRUE;
    return state->now == start->time;
}
