#include "tpn-equipment.h"

#include "tpn-sorting.h"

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
        if (self->expected[*p] < 0 || tpn_equipment_of_state(self, *p) != resource ||
            tpn_place_is_tested(model, *p))
            return FALSE;
        free += self->expected[*p];
    }
    return free <= resource->capacity && resource->capacity > 0;
}

static gboolean suits_as_pool(TpnEquipment *self, const TpnModel *model, guint r)
{
    const TpnResourceInvariant *resource = &self->resources[r];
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
    const TpnResourceInvariant *resource = &self->resources[r];
    gboolean suits = resource->capacity <= MAX_FLEET;
    for (const guint *p = resource->states.begin; p < resource->states.end; p++)
        suits &= resource->capacity == 1 || tpn_net_place(model->net, *p)->target == TPN_UNSET;
    for (const guint *t = resource->users.begin; t < resource->users.end && suits; t++) {
        gboolean is_move = self->moved_by[*t] == r;
        gint64 takes = 0;
        gint64 gives = 0;
        TPN_EACH_LINK_OF_STEP (link, model, *t) {
            guint other = self->of_state[link->place];
            takes += other == r ? link->takes : 0;
            gives += other == r ? link->gives : 0;
            if (is_move && other != r && model->roles[link->place] != TPN_ROLE_IGNORED)
                suits &= other != TPN_NONE && self->has_resource[other] &&
                         count_states(&self->resources[other]) == 1;
        }
        suits &= takes <= 1 && gives <= 1;
    }
    return suits;
}

static void choose_resources(TpnEquipment *self, const TpnModel *model, gboolean has_states)
{
    for (guint r = 0; r < self->first_carrier; r++) {
        const TpnResourceInvariant *resource = &self->resources[r];
        if ((count_states(resource) > 1) != has_states)
            continue;
        self->units[r] = 1;
        self->has_resource[r] =
            has_sound_tokens(self, model, resource) &&
            (has_states ? suits_with_states(self, model, r) : suits_as_pool(self, model, r));
        for (const guint *p = resource->states.begin; p < resource->states.end; p++)
            self->has_place[*p] |= self->has_resource[r];
    }
}

/* It replaces any resource that its states were read as. */
static void add_resource(TpnEquipment *self, TpnResourceInvariant resource)
{
    guint r = self->n_resources++;
    self->resources[r] = resource;
    self->has_resource[r] = TRUE;
    self->units[r] = 1;
    for (const guint *p = resource.states.begin; p < resource.states.end; p++) {
        if (self->of_state[*p] != TPN_NONE)
            self->has_resource[self->of_state[*p]] = FALSE;
        self->of_state[*p] = r;
        self->has_place[*p] = TRUE;
    }
}

static TpnIndices list_at(TpnLists lists, guint index)
{
    return (TpnIndices){lists.items + lists.starts[index], lists.items + lists.starts[index + 1]};
}

static void add_floor(TpnEquipment *self, const TpnModel *model, TpnArena *arena)
{
    const TpnFloorReading *floor = &self->floor;
    g_autoptr(GArray) positions = tpn_pairs_new();
    g_autoptr(GArray) drives = tpn_pairs_new();
    for (guint p = 0; p < model->n_places; p++)
        if (floor->carriers[p] != TPN_NONE)
            tpn_pairs_add(positions, floor->carriers[p], p);
    for (guint t = 0; t < model->n_steps; t++) {
        if (floor->drivers[t] == TPN_NONE)
            continue;
        tpn_pairs_add(drives, floor->drivers[t], t);
        self->moved_by[t] = self->first_carrier + floor->drivers[t];
    }
    TpnLists states = tpn_lists_new(arena, positions, floor->n_carriers, FALSE);
    TpnLists users = tpn_lists_new(arena, drives, floor->n_carriers, FALSE);
    for (guint c = 0; c < floor->n_carriers; c++)
        add_resource(self, (TpnResourceInvariant){.states = list_at(states, c),
                                                  .users = list_at(users, c),
                                                  .capacity = 1});
    for (guint p = 0; p < model->n_places; p++) {
        const guint *station = &floor->stations[p];
        if (*station == TPN_NONE)
            continue;
        if (self->of_state[*station] == TPN_NONE || self->of_state[*station] < self->first_carrier)
            add_resource(self, (TpnResourceInvariant){.states = {station, station + 1},
                                                      .capacity = self->expected[*station]});
        self->resources[self->of_state[*station]].capacity += self->expected[p];
    }
}

TpnEquipment tpn_equipment_read(const TpnModel *model, TpnArena *arena)
{
    guint count = tpn_resources_count(model->resources);
    TpnEquipment self = {
        .n_resources = count,
        .first_carrier = count,
        .resources = tpn_arena_array(arena, TpnResourceInvariant, count + model->n_places),
        .of_state = tpn_arena_array(arena, guint, model->n_places),
        .moved_by = tpn_arena_array(arena, guint, model->n_steps),
        .has_resource = tpn_arena_array(arena, guint8, count + model->n_places),
        .has_place = tpn_arena_array(arena, guint8, model->n_places),
        .is_move = tpn_arena_array(arena, guint8, model->n_steps),
        .is_dead = tpn_arena_array(arena, guint8, model->n_steps),
        .units = tpn_arena_array(arena, gint64, count + model->n_places),
        .expected = tpn_arena_array(arena, gint64, model->n_places),
    };
    for (guint r = 0; r < count; r++)
        self.resources[r] = *tpn_resources_get(model->resources, r);
    for (guint p = 0; p < model->n_places; p++)
        self.of_state[p] = tpn_resources_of_state(model->resources, p);
    for (guint t = 0; t < model->n_steps; t++)
        self.moved_by[t] = tpn_resources_moved_by(model->resources, t);
    tpn_copy_items(self.expected, model->initial->marking, model->n_places);
    TPN_EACH_IN (TpnRunningFiring, record, model->running)
        TPN_EACH_LINK_OF_STEP (link, model, record->transition)
            self.expected[link->place] += link->gives;

    choose_resources(&self, model, FALSE);
    self.floor = tpn_floor_read(model, self.expected, self.has_place, arena);
    if (self.floor.n_carriers > 0)
        add_floor(&self, model, arena);
    choose_resources(&self, model, TRUE);
    for (guint t = 0; t < model->n_steps; t++) {
        self.is_move[t] = self.moved_by[t] != TPN_NONE && self.has_resource[self.moved_by[t]];
        self.is_dead[t] = model->steps[t].kind == TPN_NONE;
        TPN_EACH_LINK_OF_STEP (link, model, t)
            self.is_dead[t] |= self.has_place[link->place] &&
                               link->takes > tpn_equipment_of_state(&self, link->place)->capacity;
    }
    return self;
}
