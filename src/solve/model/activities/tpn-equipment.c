#include "tpn-equipment.h"

#define MAX_POOL 256
#define MAX_FLEET 32

gboolean tpn_place_is_tested(const TpnModel *model, guint place)
{
    TPN_EACH_LINK_OF_PLACE (link, model, place)
        if (link->reads > link->takes || link->inhibits > 0)
            return TRUE;
    return FALSE;
}

static guint count_states(const TpnResourceInvariant *resource)
{
    return (guint)(resource->states.end - resource->states.begin);
}

static gboolean has_sound_tokens(const TpnEquipment *self, const TpnModel *model,
                                 const TpnResourceInvariant *resource)
{
    gint64 free = 0;
    for (const guint *p = resource->states.begin; p < resource->states.end; p++) {
        if (self->expected[*p] < 0 || tpn_place_is_tested(model, *p))
            return FALSE;
        free += self->expected[*p];
    }
    return free <= resource->capacity && resource->capacity > 0;
}

static gboolean suits_as_pool(TpnEquipment *self, const TpnModel *model, guint r)
{
    const TpnResourceInvariant *resource = tpn_resources_get(model->resources, r);
    guint place = *resource->states.begin;
    gint64 unit = tpn_hours_send_away(tpn_place_hours(model->rule, place)) ||
                  tpn_net_place(model->net, place)->target != TPN_UNSET;
    TPN_EACH_LINK_OF_PLACE (link, model, place)
        unit = tpn_common_divisor(tpn_common_divisor(unit, link->takes), link->gives);
    self->units[r] = MAX(1, unit);
    return resource->capacity / self->units[r] <= MAX_POOL && resource->capacity >= self->units[r];
}

/* Each firing must handle one token at most, and a move may borrow only from plain pools. */
static gboolean suits_with_states(const TpnEquipment *self, const TpnModel *model, guint r)
{
    const TpnResourceInvariant *resource = tpn_resources_get(model->resources, r);
    gboolean suits = resource->capacity <= MAX_FLEET;
    for (const guint *p = resource->states.begin; p < resource->states.end; p++)
        suits &= resource->capacity == 1 || tpn_net_place(model->net, *p)->target == TPN_UNSET;
    for (const guint *t = resource->users.begin; t < resource->users.end && suits; t++) {
        gboolean is_move = tpn_resources_moved_by(model->resources, *t) == r;
        gint64 takes = 0;
        gint64 gives = 0;
        TPN_EACH_LINK_OF_STEP (link, model, *t) {
            guint other = tpn_resources_of_state(model->resources, link->place);
            takes += other == r ? link->takes : 0;
            gives += other == r ? link->gives : 0;
            if (is_move && other != r && model->roles[link->place] != TPN_ROLE_IGNORED)
                suits &= other != TPN_NONE && self->has_resource[other] &&
                         count_states(tpn_resources_get(model->resources, other)) == 1;
        }
        suits &= takes <= 1 && gives <= 1;
    }
    return suits;
}

TpnEquipment tpn_equipment_read(const TpnModel *model, TpnArena *arena)
{
    guint count = tpn_resources_count(model->resources);
    TpnEquipment self = {tpn_arena_array(arena, guint8, count),
                         tpn_arena_array(arena, guint8, model->n_places),
                         tpn_arena_array(arena, guint8, model->n_steps),
                         tpn_arena_array(arena, guint8, model->n_steps),
                         tpn_arena_array(arena, gint64, count),
                         tpn_arena_array(arena, gint64, model->n_places)};
    tpn_copy_items(self.expected, model->initial->marking, model->n_places);
    TPN_EACH_IN (TpnRunningFiring, record, model->running)
        TPN_EACH_LINK_OF_STEP (link, model, record->transition)
            self.expected[link->place] += link->gives;

    for (int has_states = FALSE; has_states <= TRUE; has_states++) {
        for (guint r = 0; r < count; r++) {
            const TpnResourceInvariant *resource = tpn_resources_get(model->resources, r);
            if ((count_states(resource) > 1) != has_states)
                continue;
            self.units[r] = 1;
            self.has_resource[r] =
                has_sound_tokens(&self, model, resource) &&
                (has_states ? suits_with_states(&self, model, r) : suits_as_pool(&self, model, r));
            for (const guint *p = resource->states.begin; p < resource->states.end; p++)
                self.has_place[*p] = self.has_resource[r];
        }
    }
    for (guint t = 0; t < model->n_steps; t++) {
        guint moved = tpn_resources_moved_by(model->resources, t);
        self.is_move[t] = moved != TPN_NONE && self.has_resource[moved];
        self.is_dead[t] = model->steps[t].kind == TPN_NONE;
        TPN_EACH_LINK_OF_STEP (link, model, t)
            self.is_dead[t] |=
                self.has_place[link->place] &&
                link->takes >
                    tpn_resources_get(model->resources,
                                      tpn_resources_of_state(model->resources, link->place))
                        ->capacity;
    }
    return self;
}
