#include "tpn-model.h"

#include "tpn-hash.h"

static TpnRole find_role(const TpnModel *self, guint place)
{
    gboolean matters = tpn_net_place(self->net, place)->target != TPN_UNSET ||
                       tpn_hours_send_away(tpn_place_hours(self->rule, place));
    gboolean changes = FALSE;
    TPN_EACH_LINK_OF_PLACE (link, self, place) {
        matters |= tpn_link_needs(link) > 0 || link->inhibits > 0;
        changes |= link->takes != link->gives;
    }
    return !matters ? TPN_ROLE_IGNORED : changes ? TPN_ROLE_FLOW : TPN_ROLE_BORROWED;
}

static const TpnLink *skip_to_flow(const TpnModel *self, const TpnLink *link, const TpnLink *end)
{
    while (link < end && self->roles[link->place] != TPN_ROLE_FLOW)
        link++;
    return link;
}

static gboolean are_twins(const TpnModel *self, guint first, guint second)
{
    TpnLinks a = tpn_incidence_of_transition(self->incidence, first);
    TpnLinks b = tpn_incidence_of_transition(self->incidence, second);
    for (; self->steps[first].entity == self->steps[second].entity; a.begin++, b.begin++) {
        a.begin = skip_to_flow(self, a.begin, a.end);
        b.begin = skip_to_flow(self, b.begin, b.end);
        if (a.begin == a.end || b.begin == b.end)
            return a.begin == a.end && b.begin == b.end;
        if (a.begin->place != b.begin->place || a.begin->takes != b.begin->takes ||
            a.begin->gives != b.begin->gives)
            break;
    }
    return FALSE;
}

static void find_twins(TpnModel *self)
{
    guint mask = (2U << g_bit_storage(self->n_steps)) - 1;
    g_autofree guint *latest = g_new0(guint, mask + 1); /* each kind's last twin, plus one */
    for (guint t = 0; t < self->n_steps; t++) {
        guint64 hash = self->steps[t].entity;
        gboolean can_fire = TRUE;
        TPN_EACH_LINK_OF_STEP (link, self, t) {
            if (self->roles[link->place] == TPN_ROLE_FLOW)
                hash = tpn_mix_bits(hash + ((guint64)link->place << 40) + (link->takes << 20) +
                                    link->gives);
            else
                can_fire &= tpn_link_needs(link) <= tpn_net_place(self->net, link->place)->tokens;
        }
        if (!can_fire)
            continue;
        guint slot = tpn_mix_bits(hash) & mask;
        while (latest[slot] != 0 && !are_twins(self, latest[slot] - 1, t))
            slot = (slot + 1) & mask;
        self->steps[t].kind = latest[slot] != 0 ? self->steps[latest[slot] - 1].kind : t;
        if (latest[slot] != 0)
            self->steps[latest[slot] - 1].next_twin = t;
        latest[slot] = t + 1;
    }
}

/* What is owed already moves into `owed`, and the grace to where more begins to be. */
static TpnTerms find_terms(TpnModel *self, guint e)
{
    const TpnEntity *entity = tpn_net_entity_or_unnamed(self->net, e);
    gint64 done = self->initial->completions[e];
    gint64 owed = tpn_entity_cost(entity, self->objective, done);
    self->owed = tpn_model_add_cost(self, self->owed, owed);
    self->records_end = MAX(self->records_end, done);
    TpnTerms terms = {MAX(entity->release, self->initial->time), 0, entity->weight,
                      self->objective == TPN_OBJECTIVE_LATE_JOBS};
    if (self->objective == TPN_OBJECTIVE_MAKESPAN)
        terms.weight = 1;
    if (tpn_objective_uses_due_dates(self->objective) &&
        (entity->due == TPN_UNSET || (terms.is_flat && owed > 0)))
        terms.weight = 0;
    else if (tpn_objective_uses_due_dates(self->objective))
        terms.grace = entity->due;
    if (!self->is_maximum)
        terms.grace = MAX(terms.grace, done);
    return terms;
}

static int compare_ends(gconstpointer a, gconstpointer b)
{
    return tpn_compare(((const TpnRunningFiring *)a)->end, ((const TpnRunningFiring *)b)->end);
}

static void list_running(TpnModel *self)
{
    self->running = g_array_new(FALSE, FALSE, sizeof(TpnRunningFiring));
    TPN_EACH_IN (TpnOccurrence, record, self->initial->records)
        if (record->end > self->initial->time)
            g_array_append_vals(self->running, &(TpnRunningFiring){record->transition, record->end},
                                1);
    g_array_sort(self->running, compare_ends);
}

static void list_pins(TpnModel *self)
{
    g_autoptr(GArray) pins = tpn_fixed_occurrences(self->net, self->rule, FALSE);
    self->pins = tpn_arena_array(self->arena, TpnStart, pins->len);
    TPN_EACH_IN (TpnOccurrence, pin, pins)
        self->pins[self->n_pins++] = (TpnStart){pin->transition, pin->start};
}

TpnModel *tpn_model_new(const TpnSearch *search)
{
    const TpnNet *net = search->net;
    TpnModel *self = tpn_arena_new_owner(TpnModel);
    *self = (TpnModel){
        .arena = self->arena,
        .net = net,
        .incidence = search->incidence,
        .search = search,
        .rule = search->rule,
        .initial = search->initial,
        .features = search->features,
        .objective = search->options.objective,
        .is_maximum = tpn_objective_is_maximum(search->options.objective),
        .horizon = search->horizon,
        .n_places = net->places->len,
        .n_steps = net->transitions->len,
        .n_entities = net->entities->len + 1,
    };
    self->roles = tpn_arena_array(self->arena, guint8, self->n_places);
    self->away_places = tpn_arena_array(self->arena, guint, self->n_places);
    self->steps = tpn_arena_array(self->arena, TpnStep, self->n_steps);
    self->terms = tpn_arena_array(self->arena, TpnTerms, self->n_entities);
    for (guint p = 0; p < self->n_places; p++) {
        self->roles[p] = find_role(self, p);
        if (tpn_hours_send_away(tpn_place_hours(self->rule, p)))
            self->away_places[self->n_away_places++] = p;
    }
    for (guint t = 0; t < self->n_steps; t++) {
        const TpnTransition *transition = tpn_net_transition(net, t);
        self->steps[t] =
            (TpnStep){transition->duration,
                      transition->parallel > 0 ? transition->parallel : TPN_NEVER,
                      transition->duration > 0 ? tpn_firing_hours(self->rule, t) : NULL,
                      tpn_subnet_of_transition(net, t),
                      TPN_NONE,
                      TPN_NONE};
    }
    for (guint e = 0; e < self->n_entities; e++)
        self->terms[e] = find_terms(self, e);
    self->resources = tpn_resources_new(net, search->incidence);
    list_running(self);
    list_pins(self);
    find_twins(self);
    return self;
}

void tpn_model_free(TpnModel *model)
{
    g_array_unref(model->running);
    tpn_resources_free(model->resources);
    tpn_arena_free(model->arena);
}

gint64 tpn_model_score(const TpnModel *model, const gint64 *completions)
{
    gint64 makespan = model->records_end;
    gint64 score = model->is_maximum ? model->owed : 0;
    for (guint e = 0; e < model->n_entities; e++) {
        makespan = MAX(makespan, completions[e]);
        score = tpn_model_add_cost(model, score, tpn_terms_cost(&model->terms[e], completions[e]));
    }
    return makespan > model->horizon ? TPN_OVERRUN + makespan : MIN(score, TPN_OVERRUN - 1);
}

gint64 tpn_model_score_plan(const TpnModel *model, const GArray *plan)
{
    g_autofree gint64 *completions = tpn_search_completions(model->search, plan);
    return tpn_model_score(model, completions);
}
