#include "tpn-model.h"

#include "tpn-random.h"

static TpnRole find_role(const TpnModel *self, guint place)
{
    gboolean matters = tpn_net_place(self->net, place)->target != TPN_UNSET;
    gboolean changes = FALSE;
    TPN_EACH_LINK_OF_PLACE (link, self, place) {
        matters |= link->takes > 0;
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
                can_fire &= link->takes <= tpn_net_place(self->net, link->place)->tokens;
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

TpnModel *tpn_model_new(const TpnSearch *search)
{
    const TpnNet *net = search->net;
    TpnModel *self = tpn_arena_new_owner(TpnModel);
    *self = (TpnModel){self->arena,           net,
                       search->incidence,     search->options.objective,
                       search->horizon,       net->places->len,
                       net->transitions->len, net->entities->len + 1};
    self->roles = tpn_arena_array(self->arena, guint8, self->n_places);
    self->steps = tpn_arena_array(self->arena, TpnStep, self->n_steps);
    self->terms = tpn_arena_array(self->arena, TpnTerms, self->n_entities);
    for (guint p = 0; p < self->n_places; p++)
        self->roles[p] = find_role(self, p);
    for (guint t = 0; t < self->n_steps; t++) {
        const TpnTransition *transition = tpn_net_transition(net, t);
        self->steps[t] = (TpnStep){transition->duration,
                                   MIN(transition->entity, net->entities->len), TPN_NONE, TPN_NONE};
    }
    for (guint e = 0; e < self->n_entities; e++) {
        const TpnEntity *entity = tpn_net_entity_or_unnamed(net, e);
        self->terms[e] = (TpnTerms){entity->release, 0, entity->weight};
        if (self->objective == TPN_OBJECTIVE_TOTAL_TARDINESS && entity->due == TPN_UNSET)
            self->terms[e].weight = 0;
        else if (self->objective == TPN_OBJECTIVE_TOTAL_TARDINESS)
            self->terms[e].grace = entity->due;
    }
    find_twins(self);
    return self;
}

void tpn_model_free(TpnModel *model)
{
    tpn_arena_free(model->arena);
}

gint64 tpn_model_score(const TpnModel *model, const gint64 *completions)
{
    gint64 makespan = 0;
    gint64 sum = 0;
    for (guint e = 0; e < model->n_entities; e++) {
        makespan = MAX(makespan, completions[e]);
        sum = tpn_capped_add(sum, tpn_terms_cost(&model->terms[e], completions[e]));
    }
    if (makespan > model->horizon)
        return TPN_OVERRUN + makespan;
    return model->objective == TPN_OBJECTIVE_MAKESPAN ? makespan : MIN(sum, TPN_OVERRUN - 1);
}

gint64 tpn_model_score_plan(const TpnModel *model, const GArray *plan)
{
    g_autofree gint64 *completions = g_new0(gint64, model->n_entities);
    for (guint f = 0; f < plan->len; f++) {
        const TpnStart *start = tpn_plan_start(plan, f);
        const TpnStep *step = &model->steps[start->transition];
        completions[step->entity] = MAX(completions[step->entity], start->time + step->duration);
    }
    return tpn_model_score(model, completions);
}
