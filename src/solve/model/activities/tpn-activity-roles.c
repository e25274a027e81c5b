#include "tpn-activity-roles.h"

#define SEVERAL (TPN_NONE - 1)

#define EACH_ALTERNATIVE(alternative, self, activity)                                              \
    for (TpnAlternative *alternative = (self)->alternatives + (activity)->first_alternative;       \
         alternative <                                                                             \
         (self)->alternatives + (activity)->first_alternative + (activity)->n_alternatives;        \
         alternative++)

static void find_tails(TpnActivities *self)
{
    for (guint a = self->count; a-- > 0;) {
        TpnActivity *activity = &self->all[a];
        gint64 shortest = TPN_NEVER;
        EACH_ALTERNATIVE (alternative, self, activity)
            shortest = MIN(shortest, alternative->duration);
        TPN_EACH_LISTED (later, self->after, a)
            activity->tail = MAX(activity->tail, self->all[*later].tail);
        activity->tail += shortest;
        guint n_before = tpn_lists_length(self->before, a);
        activity->earlier = n_before > 0 ? self->before.items[self->before.starts[a]] : self->count;
        activity->is_join = n_before > 1;
        self->mean_duration +=
            (double)self->alternatives[activity->known_choice].duration / self->count;
    }
    self->mean_duration = MAX(1, self->mean_duration);
}

/* The entity of all its alternatives; SEVERAL, or TPN_NONE if they all only pass. */
static guint find_entity(TpnActivities *self, const TpnActivity *activity, guint8 *is_watched)
{
    guint entity = TPN_NONE;
    EACH_ALTERNATIVE (alternative, self, activity)
        if (alternative->n_parts > 0)
            entity =
                entity == TPN_NONE || entity == alternative->entity ? alternative->entity : SEVERAL;
    EACH_ALTERNATIVE (alternative, self, activity)
        if (alternative->n_parts > 0 && entity == SEVERAL)
            is_watched[alternative->entity] = TRUE;
    return entity;
}

/* An entity that ends with one certain activity is charged there. Others need a slot. */
static void find_completions(TpnActivities *self, TpnSupplies *supplies)
{
    const TpnModel *model = self->model;
    g_autofree guint8 *is_watched = g_new0(guint8, model->n_entities);
    g_autofree guint8 *has_end = g_new0(guint8, model->n_entities);
    g_autofree guint *entities = g_new0(guint, self->count + 1);
    for (guint t = 0; t < model->n_steps; t++) {
        is_watched[model->steps[t].entity] |= self->is_move[t];
        self->has_moves |= self->is_move[t];
    }
    for (guint a = 0; a < self->count; a++)
        entities[a] = find_entity(self, &self->all[a], is_watched);
    for (guint j = 0; j < self->n_jobs; j++) {
        const guint *own = entities + self->jobs[j].first;
        gboolean is_mixed = FALSE;
        for (guint k = 0; k < self->jobs[j].count; k++)
            is_mixed |= own[k] != own[0] || own[k] >= SEVERAL;
        for (guint k = 0; k < self->jobs[j].count && is_mixed; k++) {
            self->all[self->jobs[j].first + k].is_watched = TRUE;
            if (own[k] < SEVERAL)
                is_watched[own[k]] = TRUE;
        }
    }
    for (guint a = 0; a < self->count; a++) {
        gboolean goes_on = FALSE;
        TPN_EACH_LISTED (later, self->after, a)
            goes_on |= entities[*later] == entities[a] && !self->all[*later].is_watched;
        if (goes_on || self->all[a].is_watched)
            continue;
        self->all[a].completes = entities[a];
        is_watched[entities[a]] |= has_end[entities[a]];
        has_end[entities[a]] = TRUE;
    }
    self->entity_slots = tpn_arena_nones(self->arena, model->n_entities);
    for (guint e = 0; e < model->n_entities; e++)
        if (is_watched[e] && tpn_net_entity_or_unnamed(model->net, e)->weight > 0)
            self->entity_slots[e] =
                g_array_set_size(supplies->slots, supplies->slots->len + 1)->len - 1;
}

/* A machine says more about an activity than the person who works it, or a pool. */
static guint find_main_supply(const TpnAlternative *alternative)
{
    static const int ranks[] = {[TPN_SUPPLY_SETTING] = 4,
                                [TPN_SUPPLY_MACHINE] = 3,
                                [TPN_SUPPLY_FLEET] = 2,
                                [TPN_SUPPLY_POOL] = 1,
                                [TPN_SUPPLY_GUARD] = 0};
    guint main = TPN_NONE;
    int best = 0;
    TPN_EACH_USE (use, alternative) {
        int rank = use->takes > 0 && ranks[use->kind] > 0
                       ? ranks[use->kind] + 8 * (use->gives > 0 ? use->part : TPN_MAX_PARTS)
                       : 0;
        main = rank > best ? use->supply : main;
        best = MAX(best, rank);
    }
    return main;
}

static gboolean has_dead_end(const TpnSupplies *supplies, const TpnUse *use)
{
    for (guint s = 0; s < tpn_supplies_get(supplies, use->supply)->n_states; s++)
        if (use->hops[s].delay == TPN_NEVER)
            return TRUE;
    return FALSE;
}

/* Returns whether a machine or a pool's token can be held from one activity to another. */
static gboolean find_blocking(TpnActivities *self, TpnSupplies *supplies)
{
    guint n_supplies = supplies->all->len;
    g_autofree guint8 *is_held = g_new0(guint8, n_supplies + 1);
    g_autofree guint *givings = g_new0(guint, n_supplies + 1);
    gboolean any_is_held = FALSE;
    for (guint s = 0; s < n_supplies; s++) {
        const TpnSupply *supply = tpn_supplies_get(supplies, s);
        guint stride = supply->kind == TPN_SUPPLY_FLEET ? 2 : 1;
        is_held[s] = supply->kind >= TPN_SUPPLY_STOCK ||
                     g_array_index(supplies->slots, gint64,
                                   supply->slot + stride * (supply->size - 1)) >= TPN_HELD;
        self->has_ending |=
            supply->home != NULL || supply->target != TPN_UNSET || supply->kind >= TPN_SUPPLY_STOCK;
    }
    for (const TpnActivity *activity = self->all; activity < self->all + self->count; activity++) {
        EACH_ALTERNATIVE (alternative, self, activity) {
            TPN_EACH_USE (use, alternative) {
                is_held[use->supply] |= use->takes != use->gives;
                givings[use->supply] += use->gives > 0;
            }
        }
    }
    for (guint s = 0; s < n_supplies; s++)
        any_is_held |= is_held[s] && tpn_supplies_get(supplies, s)->kind <= TPN_SUPPLY_POOL;
    for (TpnAlternative *own = self->alternatives; own < self->alternatives + self->n_alternatives;
         own++) {
        own->main_supply = find_main_supply(own);
        TPN_EACH_USE (use, own) {
            own->can_be_blocked |=
                is_held[use->supply] && use->takes + use->reads + use->inhibits > 0;
            if (use->hops != NULL)
                own->can_be_blocked |=
                    has_dead_end(supplies, use) ||
                    (any_is_held && !tpn_supplies_get(supplies, use->supply)->has_plain_moves);
        }
        self->can_be_blocked |= own->can_be_blocked;
    }
    self->first_batches = tpn_supplies_make_batches(supplies, givings, &self->n_batches);
    return any_is_held;
}

static TpnCommon find_common(const TpnAlternative *own, const TpnSupplies *supplies,
                             gboolean any_is_held)
{
    TpnCommon common = {own->release << TPN_CAUSE_BITS,
                        {own->parts[0].duration, own->parts[1].duration},
                        .has_hours = own->parts[0].shifts != NULL || own->parts[1].shifts != NULL,
                        .fits = own->n_parts > 0 && own->n_parts <= 2 && !own->sees_away};
    TPN_EACH_USE (use, own) {
        gboolean borrows_one = use->takes == 1 && use->gives == 1;
        if (borrows_one && common.machine == 0 && use->part + 1U == own->n_parts &&
            (use->kind == TPN_SUPPLY_MACHINE || use->kind == TPN_SUPPLY_SETTING)) {
            /* A changeover may find its setter held, after which there is no way back. */
            common.fits &= use->hops == NULL || !any_is_held ||
                           tpn_supplies_get(supplies, use->supply)->has_plain_moves;
            common.machine = use->slot;
            common.setting = use->kind == TPN_SUPPLY_SETTING ? use : NULL;
        } else if (borrows_one && common.helper == 0 && use->kind <= TPN_SUPPLY_POOL) {
            common.helper = use->slot;
            common.helper_size = use->size;
            common.helper_part = use->part;
        } else if (use->kind == TPN_SUPPLY_STOCK && use->gives == 0 && common.stock == NULL) {
            common.stock = use;
        } else {
            common.fits = FALSE;
        }
    }
    return common;
}

void tpn_activities_find_roles(TpnActivities *self, TpnSupplies *supplies)
{
    find_tails(self);
    find_completions(self, supplies);
    gboolean any_is_held = find_blocking(self, supplies);
    self->commons = tpn_arena_array(self->arena, TpnCommon, self->n_alternatives);
    for (guint c = 0; c < self->n_alternatives; c++)
        self->commons[c] = find_common(&self->alternatives[c], supplies, any_is_held);
}
