#include "tpn-explorer.h"

#include "tpn-heap.h"

/* One token has at most a state for each place and transition, and is never cut off. */
#define SPARE_STATES 4000

/* After the stores, a state has a slot for each move's residual time, and one for how far the
 * route has come. */
typedef struct {
    TpnExploration *result;
    const TpnLocalNet *local;
    const GArray *route;
    guint route_slot;
    TpnHeap open;
    GArray *moves;
    gint64 *peak_levels; /* by duplicate */
} Explorer;

static guint arrive(Explorer *self, gint64 time)
{
    TpnExploration *result = self->result;
    guint state = tpn_states_keep(&result->states);
    if (state == TPN_NONE)
        return state;
    if (state == result->visits->len)
        g_array_append_vals(result->visits, &(TpnVisit){TPN_TOO_LARGE, 0, TPN_NONE}, 1);
    if (time < tpn_exploration_visit(result, state)->earliest) {
        tpn_exploration_visit(result, state)->earliest = time;
        tpn_heap_push(&self->open, time, state);
    }
    return state;
}

static void find_moves(Explorer *self, guint state, const TpnVisit *visit)
{
    TpnStates *states = &self->result->states;
    if (self->route == NULL) {
        tpn_states_find_moves(states, state, self->moves);
        return;
    }
    gint64 done = tpn_state_value(tpn_states_get(states, state), self->route_slot);
    g_array_set_size(self->moves, 0);
    if (visit->n_running == 0 && done < self->route->len)
        g_array_append_val(self->moves, g_array_index(self->route, guint, done));
}

static void add_firings(Explorer *self, guint state, TpnVisit *visit)
{
    TpnStates *states = &self->result->states;
    visit->first_edge = self->result->edges->len;
    find_moves(self, state, visit);
    for (guint i = 0; i < self->moves->len; i++) {
        guint move = g_array_index(self->moves, guint, i);
        guint residual = self->local->n_stores + move;
        if (tpn_state_value(tpn_states_get(states, state), residual) > 0)
            continue; /* equation 18 */
        tpn_states_draft(states, state);
        tpn_states_take(states, move);
        tpn_states_change(states, residual, self->local->moves[move].duration);
        tpn_states_change(states, self->route_slot, self->route != NULL);
        TpnFireEdge edge = {move, arrive(self, visit->earliest)};
        if (edge.node != TPN_NONE) {
            g_array_append_val(self->result->edges, edge);
            visit->n_edges++;
        }
    }
}

static gboolean is_residual(const Explorer *self, const TpnEntry *entry)
{
    return entry->slot >= self->local->n_stores && entry->slot < self->route_slot;
}

static void add_wait(Explorer *self, guint state, TpnVisit *visit)
{
    TpnStates *states = &self->result->states;
    TpnState entries = tpn_states_get(states, state);
    visit->wait = visit->n_edges > 0 || visit->n_running == 0 ? 1 : TPN_TOO_LARGE;
    for (const TpnEntry *entry = entries.begin; entry < entries.end; entry++)
        if (is_residual(self, entry))
            visit->wait = MIN(visit->wait, entry->value);

    tpn_states_draft(states, state);
    for (const TpnEntry *entry = entries.begin; entry < entries.end; entry++) {
        if (!is_residual(self, entry))
            continue;
        tpn_states_change(states, entry->slot, -visit->wait);
        if (entry->value == visit->wait)
            tpn_states_give(states, entry->slot - self->local->n_stores);
    }
    visit->after_wait = arrive(self, visit->earliest + visit->wait);
}

static void expand(Explorer *self, guint state)
{
    TpnExploration *result = self->result;
    TpnVisit visit = *tpn_exploration_visit(result, state);
    TpnState entries = tpn_states_get(&result->states, state);
    for (const TpnEntry *entry = entries.begin; entry < entries.end; entry++) {
        visit.n_running += is_residual(self, entry);
        if (entry->slot < self->local->n_places || entry->slot >= self->local->n_stores)
            continue;
        TpnPeak peak = {entry->slot - self->local->n_places, visit.earliest, entry->value};
        if (peak.level > self->peak_levels[peak.duplicate]) {
            self->peak_levels[peak.duplicate] = peak.level;
            g_array_append_val(result->peaks, peak);
        }
    }
    visit.is_goal = visit.n_running == 0 && tpn_states_distance(&result->states, state) == 0;
    visit.is_expanded = TRUE;
    add_firings(self, state, &visit);
    add_wait(self, state, &visit);
    *tpn_exploration_visit(result, state) = visit;
    result->has_goal |= visit.is_goal;
}

TpnExploration *tpn_explore(const TpnLocalNet *local, const GArray *route, TpnSearch *search)
{
    TpnExploration *result = g_new0(TpnExploration, 1);
    tpn_states_init(&result->states, local);
    result->visits = g_array_new(FALSE, FALSE, sizeof(TpnVisit));
    result->edges = g_array_new(FALSE, FALSE, sizeof(TpnFireEdge));
    result->peaks = g_array_new(FALSE, FALSE, sizeof(TpnPeak));

    g_autoptr(GArray) moves = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree gint64 *peak_levels = g_new0(gint64, local->n_stores - local->n_places + 1);
    Explorer explorer = {result,         local,
                         route,          local->n_stores + local->n_moves,
                         .moves = moves, .peak_levels = peak_levels};
    guint budget =
        SPARE_STATES + (route != NULL ? 2 * route->len : local->n_places + local->n_moves);
    tpn_states_draft(&result->states, 0);
    arrive(&explorer, 0);
    while (explorer.open.length > 0 && !tpn_states_are_full(&result->states, budget) &&
           !tpn_search_should_stop(search)) {
        guint state = (guint)tpn_heap_pop(&explorer.open).value;
        if (!tpn_exploration_visit(result, state)->is_expanded)
            expand(&explorer, state);
    }
    result->is_complete = explorer.open.length == 0 && !result->states.has_overflowed;
    tpn_heap_clear(&explorer.open);
    return result;
}

void tpn_exploration_free(TpnExploration *exploration)
{
    tpn_states_clear(&exploration->states);
    g_array_unref(exploration->visits);
    g_array_unref(exploration->edges);
    g_array_unref(exploration->peaks);
    g_free(exploration);
}
