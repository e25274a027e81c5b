#include "tpn-supplies.h"

#define MAX_OVERLAPS 256

void tpn_supplies_init(TpnSupplies *self, TpnArena *arena, const TpnJobFlow *flow)
{
    const TpnModel *model = flow->model;
    *self = (TpnSupplies){arena,
                          model,
                          flow,
                          g_array_new(FALSE, TRUE, sizeof(TpnSupply)),
                          g_array_new(FALSE, TRUE, sizeof(gint64)),
                          g_new0(gint64, model->n_steps + 1),
                          g_new0(guint, model->n_places + 1),
                          g_new0(guint, model->n_steps + 1),
                          g_new0(guint, model->n_places + 1),
                          g_hash_table_new(NULL, NULL)};
    for (guint t = 0; t < model->n_steps; t++)
        if (flow->equipment->is_move[t])
            self->firings[t] = flow->equipment->resources[flow->equipment->moved_by[t]].capacity;
    /* See TpnCommon. */
    g_array_set_size(self->slots, 1);
    gint64 release = 0;
    for (guint f = 0; f < flow->count; f++) {
        const TpnStep *step = &model->steps[flow->firings[f].transition];
        release = MAX(release, MAX(model->terms[step->entity].release, flow->firings[f].pin));
        self->span += 16 * step->duration;
    }
    self->span += 2 * release;
}

void tpn_supplies_clear(TpnSupplies *self)
{
    g_free(self->firings);
    g_free(self->of_place);
    g_free(self->of_transition);
    g_free(self->states);
    g_hash_table_unref(self->shift_tables);
}

static gint64 *add_supply(TpnSupplies *self, TpnSupplyKind kind, guint size, guint place)
{
    const guint n_slots[] = {1, size + 1, 2, 2 * size, 3, 4};
    TpnSupply supply = {kind, self->slots->len, size, place, .target = TPN_UNSET};
    g_array_append_val(self->all, supply);
    g_array_set_size(self->slots, self->slots->len + n_slots[kind]);
    return &g_array_index(self->slots, gint64, supply.slot);
}

static gint64 gift_of(const TpnModel *model, guint transition, guint place)
{
    TPN_EACH_LINK_OF_STEP (link, model, transition)
        if (link->place == place)
            return link->gives;
    return 0;
}

/* A new array of TpnBatch: the place's tokens at now, and after each running record has given. */
static GArray *list_arrivals(const TpnModel *model, guint place)
{
    GArray *arrivals = g_array_new(FALSE, FALSE, sizeof(TpnBatch));
    TpnBatch batch = {model->initial->marking[place], tpn_stamp(model->initial->time, TPN_NONE)};
    g_array_append_val(arrivals, batch);
    TPN_EACH_IN (TpnRunningFiring, record, model->running) {
        gint64 gift = gift_of(model, record->transition, place);
        batch =
            (TpnBatch){batch.total + gift, tpn_stamp(MIN(record->end, TPN_LAST_TIME), TPN_NONE)};
        if (gift > 0)
            g_array_append_val(arrivals, batch);
    }
    return arrivals;
}

static void add_equipment(TpnSupplies *self, guint r)
{
    const TpnModel *model = self->model;
    const TpnResourceInvariant *resource = &self->flow->equipment->resources[r];
    const guint *first = resource->states.begin;
    gint64 unit = self->flow->equipment->units[r];
    guint size = (guint)(resource->capacity / unit);
    gboolean has_states = resource->states.end > first + 1;
    const TpnHours *hours = tpn_place_hours(model->rule, *first);
    const TpnHours *away = !has_states && tpn_hours_send_away(hours) ? hours : NULL;
    TpnSupplyKind kind = has_states ? (size == 1 ? TPN_SUPPLY_SETTING : TPN_SUPPLY_FLEET)
                         : size == 1 && away == NULL ? TPN_SUPPLY_MACHINE
                                                     : TPN_SUPPLY_POOL;
    gint64 *slots = add_supply(self, kind, size, *first);
    TpnSupply *supply = tpn_supplies_get(self, self->all->len - 1);
    supply->away = away;
    supply->n_states = (guint)(resource->states.end - first);
    supply->target = has_states ? TPN_UNSET : tpn_net_place(model->net, *first)->target;
    gsize stride = has_states ? 2 : 1;
    guint n_free = 0;
    for (const guint *p = first; p < resource->states.end; p++) {
        self->of_place[*p] = self->all->len;
        self->states[*p] = (guint)(p - first);
        g_autoptr(GArray) arrivals = list_arrivals(model, *p);
        guint before = n_free;
        TPN_EACH_IN (TpnBatch, batch, arrivals) {
            for (; n_free < size && n_free - before < batch->total / unit; n_free++) {
                slots[stride * n_free + stride - 1] = p - first;
                slots[stride * n_free] = batch->stamp;
            }
        }
    }
    for (; n_free < size; n_free++)
        slots[stride * n_free] = TPN_HELD | tpn_stamp(TPN_LAST_TIME, TPN_NONE);
    if (kind == TPN_SUPPLY_POOL)
        slots[size] = G_MAXINT64;
}

guint tpn_supplies_of_place(TpnSupplies *self, guint place)
{
    const TpnModel *model = self->model;
    if (self->of_place[place] == 0 && self->flow->equipment->has_place[place]) {
        add_equipment(self, self->flow->equipment->of_state[place]);
    } else if (self->of_place[place] == 0) {
        gboolean is_tested = tpn_place_is_tested(model, place);
        gint64 *slots = add_supply(self, is_tested ? TPN_SUPPLY_GUARD : TPN_SUPPLY_STOCK, 0, place);
        tpn_supplies_get(self, self->all->len - 1)->target =
            tpn_net_place(model->net, place)->target;
        self->of_place[place] = self->all->len;
        g_autoptr(GArray) arrivals = list_arrivals(model, place);
        if (is_tested) {
            slots[0] = g_array_index(arrivals, TpnBatch, arrivals->len - 1).total;
            slots[2] = g_array_index(arrivals, TpnBatch, arrivals->len - 1).stamp;
        }
    }
    return self->of_place[place] - 1;
}

static gboolean can_overlap_too_much(const TpnSupplies *self, guint transition)
{
    const TpnModel *model = self->model;
    const TpnStep *step = &model->steps[transition];
    gint64 n_running = 0;
    TPN_EACH_IN (TpnRunningFiring, record,
                 tpn_net_transition(model->net, transition)->fixed != NULL ? model->running : NULL)
        n_running += record->transition == transition;
    if (self->firings[transition] + n_running <= step->parallel ||
        (step->duration == 0 && n_running == 0))
        return FALSE;
    /* Records can occupy more than a resource has. */
    TpnShares shares = tpn_resources_occupied_by(model->resources, transition);
    for (const TpnShare *share = shares.begin;
         share < shares.end && model->initial->records->len == 0; share++)
        if (tpn_resources_get(model->resources, share->resource)->total / share->weight <=
            step->parallel)
            return FALSE;
    TPN_EACH_LINK_OF_STEP (link, model, transition)
        if (link->takes > 0 && self->flow->equipment->has_place[link->place] &&
            tpn_equipment_of_state(self->flow->equipment, link->place)->capacity / link->takes <=
                step->parallel)
            return FALSE;
    return TRUE;
}

static guint supply_of_transition(TpnSupplies *self, guint transition)
{
    if (self->of_transition[transition] != 0)
        return self->of_transition[transition] - 1;
    const TpnModel *model = self->model;
    guint size = (guint)MIN(model->steps[transition].parallel, MAX_OVERLAPS);
    gint64 *slots =
        add_supply(self, size == 1 ? TPN_SUPPLY_MACHINE : TPN_SUPPLY_POOL, size, TPN_NONE);
    TPN_EACH_IN (TpnRunningFiring, record, model->running) {
        if (record->transition == transition) {
            memmove(slots, slots + 1, (size - 1) * sizeof(gint64));
            slots[size - 1] = tpn_stamp(MIN(record->end, TPN_LAST_TIME), TPN_NONE);
        }
    }
    if (size > 1)
        slots[size] = G_MAXINT64;
    self->of_transition[transition] = self->all->len;
    return self->all->len - 1;
}

static gboolean is_supply(const TpnSupplies *self, guint place)
{
    return !self->flow->is_own[place] && self->model->roles[place] != TPN_ROLE_IGNORED;
}

gboolean tpn_supplies_needs_nothing(const TpnSupplies *self, guint transition)
{
    TPN_EACH_LINK_OF_STEP (link, self->model, transition)
        if (is_supply(self, link->place) &&
            (tpn_link_needs(link) > 0 || tpn_place_is_tested(self->model, link->place)))
            return FALSE;
    return !can_overlap_too_much(self, transition);
}

/* What is taken and then given back is one use. */
static void add_use(const TpnSupplies *self, GArray *uses, TpnUse use)
{
    const TpnSupply *supply = tpn_supplies_get(self, use.supply);
    use.kind = supply->kind;
    use.size = supply->size;
    use.slot = supply->slot;
    TPN_EACH_IN (TpnUse, other, uses) {
        if (other->supply == use.supply && other->gives == 0 && use.takes == 0 && use.gives > 0 &&
            (other->takes == use.gives || use.kind >= TPN_SUPPLY_STOCK)) {
            other->gives = use.gives;
            other->part = use.part;
            other->to_state = use.to_state;
            return;
        }
    }
    gboolean goes_first = tpn_use_has_states(&use) && use.takes > 0;
    g_array_insert_val(uses, goes_first ? 0 : uses->len, use);
}

static void add_uses(TpnSupplies *self, GArray *uses, guint transition, guint part, gboolean gives)
{
    const TpnModel *model = self->model;
    TPN_EACH_LINK_OF_STEP (link, model, transition) {
        guint p = link->place;
        if (!is_supply(self, p) ||
            (gives ? link->gives : tpn_link_needs(link) + link->inhibits) == 0)
            continue;
        TpnUse use = {
            .part = part, .supply = tpn_supplies_of_place(self, p), .to_state = self->states[p]};
        gboolean is_equipment = self->flow->equipment->has_place[p];
        gint64 unit =
            is_equipment ? self->flow->equipment->units[self->flow->equipment->of_state[p]] : 1;
        if (gives) {
            use.gives = link->gives / unit;
        } else {
            use.takes = link->takes / unit;
            use.reads = is_equipment ? self->states[p] : link->reads;
            use.inhibits = link->inhibits;
        }
        add_use(self, uses, use);
    }
}

static TpnPart make_part(TpnSupplies *self, guint transition)
{
    const TpnModel *model = self->model;
    const TpnStep *step = &model->steps[transition];
    const TpnShiftTable *shifts = g_hash_table_lookup(self->shift_tables, step->hours);
    if (shifts == NULL && step->hours != NULL) {
        shifts = tpn_shift_table_new(self->arena, step->hours, model->initial->time,
                                     model->initial->time + self->span);
        g_hash_table_insert(self->shift_tables, (gpointer)step->hours, (gpointer)shifts);
    }
    return (TpnPart){step->duration, shifts, transition,
                     tpn_net_transition(model->net, transition)->pauses};
}

TpnAlternative tpn_supplies_make_alternative(TpnSupplies *self, const guint *transitions,
                                             guint count)
{
    guint entity = self->model->steps[transitions[0]].entity;
    TpnAlternative made = {.n_parts = count,
                           .release = self->model->terms[entity].release,
                           .entity = entity,
                           .main_supply = TPN_NONE};
    GArray *uses = g_array_new(FALSE, TRUE, sizeof(TpnUse));
    add_uses(self, uses, transitions[0], 0, FALSE);
    for (guint k = 0; k < count; k++) {
        made.parts[k] = make_part(self, transitions[k]);
        made.duration += made.parts[k].duration;
        add_uses(self, uses, transitions[k], k, TRUE);
    }
    if (can_overlap_too_much(self, transitions[0]))
        add_use(
            self, uses,
            (TpnUse){.supply = supply_of_transition(self, transitions[0]), .takes = 1, .gives = 1});
    TPN_EACH_IN (TpnUse, use, uses)
        made.sees_away |= use->takes > 0 && tpn_supplies_get(self, use->supply)->away != NULL;
    made.n_uses = uses->len;
    made.uses = tpn_arena_adopt(self->arena, uses);
    return made;
}

TpnBatch *tpn_supplies_make_batches(TpnSupplies *self, const guint *givings, guint *count)
{
    GArray *batches = g_array_new(FALSE, TRUE, sizeof(TpnBatch));
    for (guint s = 0; s < self->all->len; s++) {
        const TpnSupply *supply = tpn_supplies_get(self, s);
        if (supply->kind != TPN_SUPPLY_STOCK)
            continue;
        g_autoptr(GArray) arrivals = list_arrivals(self->model, supply->place);
        gint64 *slots = &g_array_index(self->slots, gint64, supply->slot);
        slots[1] = batches->len;
        slots[2] = g_array_append_vals(batches, arrivals->data, arrivals->len)->len - 1;
        g_array_set_size(batches, batches->len + givings[s]);
    }
    *count = batches->len;
    return tpn_arena_adopt(self->arena, batches);
}
