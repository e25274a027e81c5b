#include "tpn-job-flow.h"

#include "tpn-hash.h"

#define SEVERAL (TPN_NONE - 1)

/* The firings that take from a place, or those that give to it. */
typedef struct {
    guint count;
    guint entity; /* or SEVERAL; likewise the next */
    guint kind;
    gboolean has_company; /* one of them has another place on the same side */
} Side;

typedef struct {
    gint64 tokens;
    guint giver; /* or TPN_NONE */
    gint64 time;
    guint next;
} Lot;

static void list_firings(TpnJobFlow *self, const GArray *sequence)
{
    const TpnModel *model = self->model;
    g_autofree guint *pins_taken = g_new0(guint, model->n_steps + 1);
    self->firings = tpn_arena_array(self->arena, TpnFlowFiring, sequence->len);
    TPN_EACH_IN (TpnStart, start, sequence) {
        TpnFlowFiring firing = {start->transition, TPN_UNSET, model->initial->time, TPN_NONE};
        /* Pins come in the order of their times, so this firing is one if more are due than taken.
         */
        guint n_due = 0;
        gboolean has_time = FALSE;
        TPN_EACH_IN (TpnFixed, fixed, tpn_net_transition(model->net, start->transition)->fixed) {
            n_due += !tpn_fixed_is_record(fixed) && fixed->start <= start->time;
            has_time |= !tpn_fixed_is_record(fixed) && fixed->start == start->time;
        }
        if (has_time && pins_taken[start->transition] < n_due) {
            pins_taken[start->transition]++;
            firing.pin = start->time;
        }
        if (firing.pin != TPN_UNSET || !self->equipment->is_move[start->transition])
            self->firings[self->count++] = firing;
    }
}

static gboolean is_counted(const TpnJobFlow *self, guint place)
{
    return !self->equipment->has_place[place] && self->model->roles[place] != TPN_ROLE_IGNORED;
}

static void join_side(Side *side, const TpnStep *step, gboolean has_company)
{
    side->entity = side->count == 0 || side->entity == step->entity ? step->entity : SEVERAL;
    side->kind = side->count == 0 || side->kind == step->kind ? step->kind : SEVERAL;
    side->has_company |= has_company;
    side->count++;
}

static gboolean is_mixed(const Side *side)
{
    return side->entity == SEVERAL || (side->kind == SEVERAL && side->has_company);
}

/* Several entities could take from it, though the sequence may not show that. */
static gboolean is_common_stock(const TpnJobFlow *self, guint place, guint n_givings)
{
    const TpnModel *model = self->model;
    Side takers = {0};
    TPN_EACH_LINK_OF_PLACE (link, model, place)
        if (link->takes > 0)
            join_side(&takers, &model->steps[link->transition], FALSE);
    return takers.entity == SEVERAL && self->equipment->expected[place] + n_givings >= 2;
}

static void find_own_places(TpnJobFlow *self)
{
    const TpnModel *model = self->model;
    g_autofree Side *takers = g_new0(Side, model->n_places + 1);
    g_autofree Side *givers = g_new0(Side, model->n_places + 1);
    for (guint f = 0; f < self->count; f++) {
        guint t = self->firings[f].transition;
        guint n_inputs = 0;
        guint n_outputs = 0;
        TPN_EACH_LINK_OF_STEP (link, model, t) {
            n_inputs += is_counted(self, link->place) && link->takes > 0;
            n_outputs += is_counted(self, link->place) && link->gives > 0;
        }
        TPN_EACH_LINK_OF_STEP (link, model, t) {
            if (link->takes > 0)
                join_side(&takers[link->place], &model->steps[t], n_inputs > 1);
            if (link->gives > 0)
                join_side(&givers[link->place], &model->steps[t], n_outputs > 1);
        }
    }
    for (guint p = 0; p < model->n_places; p++) {
        gboolean is_own =
            is_counted(self, p) && model->initial->marking[p] >= 0 &&
            !tpn_place_is_tested(model, p) &&
            tpn_resources_of_state(model->resources, p) == TPN_NONE &&
            !(takers[p].count > 1 && (is_mixed(&takers[p]) || is_mixed(&givers[p]))) &&
            !is_common_stock(self, p, givers[p].count);
        TPN_EACH_LINK_OF_PLACE (link, model, p)
            is_own &= link->takes == 0 || link->gives == 0;
        self->is_own[p] = is_own;
    }
}

static guint number_junction(TpnJobFlow *self, GHashTable *numbers, guint64 *key, guint t,
                             gboolean is_output)
{
    guint64 own = 0;
    guint64 stock = 0;
    TPN_EACH_LINK_OF_STEP (link, self->model, t) {
        gint64 weight = is_output ? link->gives : link->takes;
        guint64 *hash = self->is_own[link->place] ? &own : &stock;
        if (weight > 0 && is_counted(self, link->place))
            *hash = tpn_hash_number(tpn_hash_number(*hash, link->place), weight);
    }
    /* Without tokens of a job's own, what it does to the stocks tells what it is for. */
    *key = own != 0 ? own : tpn_hash_number(stock, is_output);
    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(numbers, key));
    if (number == 0) {
        self->is_passable[self->n_junctions] = own != 0;
        g_hash_table_insert(numbers, key, GUINT_TO_POINTER(number = ++self->n_junctions));
    }
    return number - 1;
}

static void find_junctions(TpnJobFlow *self)
{
    const TpnModel *model = self->model;
    g_autofree guint64 *keys = g_new(guint64, 2 * (gsize)model->n_steps + 1);
    g_autoptr(GHashTable) numbers = g_hash_table_new(g_int64_hash, g_int64_equal);
    g_autoptr(GArray) ways = tpn_pairs_new();
    self->junctions = tpn_arena_array(self->arena, TpnPair, model->n_steps);
    self->is_passable = tpn_arena_array(self->arena, guint8, 2 * model->n_steps);
    for (guint t = 0; t < model->n_steps; t++) {
        self->junctions[t].from = number_junction(self, numbers, &keys[2 * t], t, FALSE);
        self->junctions[t].to = number_junction(self, numbers, &keys[2 * t + 1], t, TRUE);
        if (!self->equipment->is_dead[t] && !self->equipment->is_move[t])
            tpn_pairs_add(ways, self->junctions[t].from, t);
    }
    self->ways_on = tpn_lists_new(self->arena, ways, self->n_junctions, FALSE);
}

/* Each place has a queue of lots. */
typedef struct {
    GArray *lots;
    TpnPair *ends;
} Queues;

static Lot *lot_at(const Queues *queues, guint index)
{
    return &g_array_index(queues->lots, Lot, index);
}

static void give(Queues *queues, guint place, Lot lot)
{
    if (lot.tokens == 0)
        return;
    TpnPair *ends = &queues->ends[place];
    *(ends->from == 0 ? &ends->from : &lot_at(queues, ends->to)->next) = queues->lots->len;
    ends->to = queues->lots->len;
    g_array_append_val(queues->lots, lot);
}

/* Returns the only firing that the tokens came from; else SEVERAL, or TPN_NONE if it takes none. */
static guint take_all(TpnJobFlow *self, Queues *queues, guint f, GArray *precedences)
{
    guint source = TPN_NONE;
    TPN_EACH_LINK_OF_STEP (link, self->model, self->firings[f].transition) {
        guint *first = &queues->ends[link->place].from;
        for (gint64 wanted = self->is_own[link->place] ? link->takes : 0;
             wanted > 0 && *first != 0;) {
            Lot *lot = lot_at(queues, *first);
            gint64 taken = MIN(wanted, lot->tokens);
            wanted -= taken;
            lot->tokens -= taken;
            *first = lot->tokens == 0 ? lot->next : *first;
            self->firings[f].release = MAX(self->firings[f].release, lot->time);
            if (lot->giver != TPN_NONE && lot->giver != source)
                tpn_pairs_add(precedences, lot->giver, f);
            source = lot->giver != TPN_NONE && (source == TPN_NONE || source == lot->giver)
                         ? lot->giver
                         : SEVERAL;
        }
    }
    return source;
}

static void match_tokens(TpnJobFlow *self)
{
    const TpnModel *model = self->model;
    g_autoptr(GArray) lots = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Lot)), 1);
    g_autofree TpnPair *ends = g_new0(TpnPair, model->n_places + 1);
    Queues queues = {lots, ends};
    for (guint p = 0; p < model->n_places; p++)
        if (self->is_own[p] && model->initial->marking[p] > 0)
            give(&queues, p, (Lot){model->initial->marking[p], TPN_NONE});
    TPN_EACH_IN (TpnRunningFiring, record, model->running)
        TPN_EACH_LINK_OF_STEP (link, model, record->transition)
            give(&queues, link->place, (Lot){link->gives, TPN_NONE, record->end});

    g_autoptr(GArray) precedences = tpn_pairs_new();
    for (guint f = 0; f < self->count; f++) {
        TpnFlowFiring *firing = &self->firings[f];
        guint source = take_all(self, &queues, f, precedences);
        TpnFlowFiring *earlier = source < SEVERAL ? &self->firings[source] : NULL;
        if (earlier != NULL && earlier->pin == TPN_UNSET && firing->pin == TPN_UNSET &&
            self->junctions[earlier->transition].to == self->junctions[firing->transition].from) {
            earlier->next = f;
            firing->continues = TRUE;
        }
        TPN_EACH_LINK_OF_STEP (link, model, firing->transition)
            if (self->is_own[link->place])
                give(&queues, link->place, (Lot){link->gives, f});
    }
    self->before = tpn_lists_new(self->arena, precedences, self->count, TRUE);
}

TpnJobFlow *tpn_job_flow_new(const TpnModel *model, const TpnEquipment *equipment,
                             const GArray *sequence)
{
    TpnJobFlow *self = tpn_arena_new_owner(TpnJobFlow);
    self->model = model;
    self->equipment = equipment;
    self->is_own = tpn_arena_array(self->arena, guint8, model->n_places);
    list_firings(self, sequence);
    find_own_places(self);
    find_junctions(self);
    match_tokens(self);
    return self;
}

void tpn_job_flow_free(TpnJobFlow *flow)
{
    tpn_arena_free(flow->arena);
}
