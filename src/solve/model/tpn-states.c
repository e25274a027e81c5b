#include "tpn-states.h"

#define MAX_ENTRIES (1U << 22)

static TpnState whole_array(const GArray *entries)
{
    const TpnEntry *begin = (const TpnEntry *)entries->data;
    return (TpnState){begin, begin + entries->len};
}

TpnState tpn_states_get(const TpnStates *states, guint state)
{
    const TpnEntry *all = (const TpnEntry *)states->entries->data;
    return (TpnState){all + g_array_index(states->starts, guint, state),
                      all + g_array_index(states->starts, guint, state + 1)};
}

/* The entry of the slot, or the one before which it would stand. */
static const TpnEntry *seek(TpnState state, guint slot)
{
    while (state.begin < state.end) {
        const TpnEntry *middle = state.begin + (state.end - state.begin) / 2;
        if (middle->slot < slot)
            state.begin = middle + 1;
        else
            state.end = middle;
    }
    return state.begin;
}

gint64 tpn_state_value(TpnState state, guint slot)
{
    const TpnEntry *entry = seek(state, slot);
    return entry < state.end && entry->slot == slot ? entry->value : 0;
}

/* The cell of the hash table that holds the state's number plus one, or the empty one for it. */
static guint *find_cell(const TpnStates *self, TpnState state)
{
    guint64 hash = 0;
    for (const TpnEntry *entry = state.begin; entry < state.end; entry++) {
        hash = (hash + ((guint64)entry->slot << 32 | (guint32)entry->value)) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 29;
    }
    gssize length = state.end - state.begin;
    for (;; hash++) {
        guint *cell = &self->table[hash & (self->table_size - 1)];
        if (*cell == 0)
            return cell;
        TpnState other = tpn_states_get(self, *cell - 1);
        if (other.end - other.begin == length &&
            memcmp(other.begin, state.begin, length * sizeof(TpnEntry)) == 0)
            return cell;
    }
}

static void grow_table(TpnStates *self)
{
    self->table_size = MAX(64, 2 * self->table_size);
    g_free(self->table);
    self->table = g_new0(guint, self->table_size);
    for (guint state = 0; state < self->count; state++)
        *find_cell(self, tpn_states_get(self, state)) = state + 1;
}

guint tpn_states_keep(TpnStates *states)
{
    if (states->draft_is_void)
        return TPN_NONE;
    if (2 * states->count >= states->table_size)
        grow_table(states);
    guint *cell = find_cell(states, whole_array(states->draft));
    if (*cell == 0) {
        g_array_append_vals(states->entries, states->draft->data, states->draft->len);
        g_array_append_val(states->starts, states->entries->len);
        *cell = ++states->count;
    }
    return *cell - 1;
}

void tpn_states_init(TpnStates *states, const TpnLocalNet *local)
{
    *states = (TpnStates){
        .local = local,
        .entries = g_array_sized_new(FALSE, FALSE, sizeof(TpnEntry), 64),
        .starts = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(guint)), 1),
        .draft = g_array_sized_new(FALSE, FALSE, sizeof(TpnEntry), 16),
    };
    for (guint store = 0; store < local->n_stores; store++) {
        TpnEntry entry = {store, (gint32)local->stores[store].initial};
        if (entry.value != 0)
            g_array_append_val(states->draft, entry);
    }
    tpn_states_keep(states);
}

void tpn_states_clear(TpnStates *states)
{
    g_array_unref(states->entries);
    g_array_unref(states->starts);
    g_array_unref(states->draft);
    g_free(states->table);
}

gboolean tpn_states_are_full(const TpnStates *states, guint max_states)
{
    return states->count >= max_states || states->entries->len >= MAX_ENTRIES;
}

gboolean tpn_states_can_fire(const TpnStates *states, guint state, guint move)
{
    TpnState entries = tpn_states_get(states, state);
    const TpnMove *wanted = &states->local->moves[move];
    for (const TpnFlow *flow = wanted->flows; flow < wanted->flows + wanted->n_flows; flow++)
        if (flow->takes > 0 && tpn_state_value(entries, flow->store) - flow->takes <
                                   states->local->stores[flow->store].least)
            return FALSE;
    return TRUE;
}

static void add_enabled(const TpnStates *self, guint state, const GArray *candidates, GArray *moves)
{
    for (guint i = 0; candidates != NULL && i < candidates->len; i++)
        if (tpn_states_can_fire(self, state, g_array_index(candidates, guint, i)))
            g_array_append_val(moves, g_array_index(candidates, guint, i));
}

void tpn_states_find_moves(const TpnStates *states, guint state, GArray *moves)
{
    g_array_set_size(moves, 0);
    add_enabled(states, state, states->local->unwatched, moves);
    TpnState entries = tpn_states_get(states, state);
    for (const TpnEntry *entry = entries.begin;
         entry < entries.end && entry->slot < states->local->n_places; entry++)
        add_enabled(states, state, states->local->stores[entry->slot].watched, moves);
}

gint64 tpn_states_distance(const TpnStates *states, guint state)
{
    const TpnLocalNet *local = states->local;
    gint64 distance = local->target_tokens;
    TpnState entries = tpn_states_get(states, state);
    for (const TpnEntry *entry = entries.begin;
         entry < entries.end && entry->slot < local->n_places; entry++) {
        gint64 target = local->stores[entry->slot].target;
        if (target != TPN_UNSET)
            distance += ABS(entry->value - target) - target;
    }
    return distance;
}

void tpn_states_draft(TpnStates *states, guint state)
{
    TpnState entries = tpn_states_get(states, state);
    g_array_append_vals(g_array_set_size(states->draft, 0), entries.begin,
                        entries.end - entries.begin);
    states->draft_is_void = FALSE;
}

void tpn_states_change(TpnStates *states, guint slot, gint64 amount)
{
    TpnState draft = whole_array(states->draft);
    guint index = seek(draft, slot) - draft.begin;
    gint64 old = tpn_state_value(draft, slot);
    gint64 value = old + amount;
    TpnEntry entry = {slot, (gint32)value};
    if (slot < states->local->n_stores && value > states->local->stores[slot].most)
        states->draft_is_void = TRUE;
    else if (entry.value != value)
        states->draft_is_void = states->has_overflowed = TRUE;
    else if (old == 0 && value != 0)
        g_array_insert_val(states->draft, index, entry);
    else if (old != 0 && value == 0)
        g_array_remove_index(states->draft, index);
    else if (old != 0)
        g_array_index(states->draft, TpnEntry, index) = entry;
}

void tpn_states_take(TpnStates *states, guint move)
{
    const TpnMove *fired = &states->local->moves[move];
    for (const TpnFlow *flow = fired->flows; flow < fired->flows + fired->n_flows; flow++)
        if (flow->takes > 0)
            tpn_states_change(states, flow->store, -flow->takes);
}

void tpn_states_give(TpnStates *states, guint move)
{
    const TpnMove *fired = &states->local->moves[move];
    for (const TpnFlow *flow = fired->flows; flow < fired->flows + fired->n_flows; flow++)
        if (flow->gives > 0)
            tpn_states_change(states, flow->store, flow->gives);
}
