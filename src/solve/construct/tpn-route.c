#include "tpn-route.h"

#include "tpn-heap.h"
#include "tpn-states.h"

#define MAX_STATES 400000

typedef struct {
    guint parent;
    guint move;
} Arrival;

typedef struct {
    TpnStates *states;
    GArray *arrivals; /* by state */
    TpnHeap *open;    /* nearest to the targets first, and then the latest, so that it dives */
} Router;

static GArray *trace_back(const Router *self, guint state)
{
    GArray *route = g_array_new(FALSE, FALSE, sizeof(guint));
    for (; state != 0; state = g_array_index(self->arrivals, Arrival, state).parent)
        g_array_append_val(route, g_array_index(self->arrivals, Arrival, state).move);
    guint *moves = (guint *)route->data;
    for (guint i = 0; i < route->len / 2; i++) {
        guint last = moves[route->len - 1 - i];
        moves[route->len - 1 - i] = moves[i];
        moves[i] = last;
    }
    return route;
}

/* Whether `next` takes tokens that `last` has moved on. */
static gboolean follows(const TpnLocalNet *local, guint last, guint next)
{
    if (last == TPN_NONE)
        return FALSE;
    const TpnMove *before = &local->moves[last];
    const TpnMove *after = &local->moves[next];
    for (const TpnFlow *out = before->flows; out < before->flows + before->n_flows; out++)
        for (guint f = 0; out->gives > out->takes && f < after->n_flows; f++)
            if (after->flows[f].store == out->store && after->flows[f].takes > 0)
                return TRUE;
    return FALSE;
}

static void try_move(Router *self, guint state, guint move)
{
    tpn_states_draft(self->states, state);
    tpn_states_take(self->states, move);
    tpn_states_give(self->states, move);
    guint next = tpn_states_keep(self->states);
    if (next != self->arrivals->len)
        return;
    Arrival arrival = {state, move};
    g_array_append_val(self->arrivals, arrival);
    tpn_heap_push(self->open, tpn_states_distance(self->states, next), -(gint64)next);
}

/* FALSE once there is no room for more states. */
static gboolean try_moves(Router *self, guint state, const GArray *moves, gboolean followers)
{
    guint last = g_array_index(self->arrivals, Arrival, state).move;
    for (guint i = 0; i < moves->len; i++) {
        guint move = g_array_index(moves, guint, i);
        if (tpn_states_are_full(self->states, MAX_STATES))
            return FALSE;
        if (follows(self->states->local, last, move) == followers)
            try_move(self, state, move);
    }
    return TRUE;
}

GArray *tpn_find_route(const TpnLocalNet *local, TpnSearch *search, gboolean *is_impossible)
{
    g_auto(TpnStates) states;
    tpn_states_init(&states, local);
    g_autoptr(GArray) arrivals = g_array_new(FALSE, FALSE, sizeof(Arrival));
    g_autoptr(GArray) moves = g_array_new(FALSE, FALSE, sizeof(guint));
    g_auto(TpnHeap) open = {0};
    Router router = {&states, arrivals, &open};
    g_array_append_vals(arrivals, &(Arrival){0, TPN_NONE}, 1);
    tpn_heap_push(&open, tpn_states_distance(&states, 0), 0);

    *is_impossible = FALSE;
    while (open.length > 0) {
        TpnHeapItem nearest = tpn_heap_pop(&open);
        guint state = (guint)-nearest.value;
        if (nearest.key == 0)
            return trace_back(&router, state);
        if (tpn_search_should_stop(search))
            return NULL;
        tpn_states_find_moves(&states, state, moves);
        /* Followers come last, and so are tried first: one part is seen through before the next. */
        if (!try_moves(&router, state, moves, FALSE) || !try_moves(&router, state, moves, TRUE))
            return NULL;
    }
    *is_impossible = !states.has_overflowed;
    return NULL;
}

GArray *tpn_find_sequence(TpnSearch *search)
{
    g_autoptr(TpnLocalNet) whole = tpn_local_net_new_whole(search->net, search->incidence);
    gboolean is_impossible = FALSE;
    g_autoptr(GArray) route = tpn_find_route(whole, search, &is_impossible);
    if (is_impossible)
        tpn_search_give_up_as_blocked(search);
    if (route == NULL)
        return NULL;
    GArray *plan = tpn_plan_new();
    for (guint i = 0; i < route->len; i++)
        g_array_append_vals(plan, &(TpnStart){g_array_index(route, guint, i), i}, 1);
    return plan;
}
