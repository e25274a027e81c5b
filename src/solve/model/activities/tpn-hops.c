#include "tpn-hops.h"

#include "tpn-heap.h"

/* Among ways of equal length, the one with the fewest moves is taken. */
#define MOVE_BITS 10

/* The moves from one state to another. */
typedef struct {
    guint from;
    TpnHop hop;
} Edge;

typedef struct {
    guint n_states;
    GArray *edges;
    TpnLists arriving;      /* by state */
    const TpnHop **towards; /* by state, once found */
} Graph;

struct TpnHops {
    TpnArena *arena;
    TpnSupplies *supplies;
    Graph *graphs; /* by resource */
};

TpnHops *tpn_hops_new(TpnSupplies *supplies)
{
    TpnHops *self = tpn_arena_new_owner(TpnHops);
    self->supplies = supplies;
    self->graphs = tpn_arena_array(self->arena, Graph, supplies->flow->equipment->n_resources);
    return self;
}

void tpn_hops_free(TpnHops *ways)
{
    for (guint r = 0; r < ways->supplies->flow->equipment->n_resources; r++)
        g_clear_pointer(&ways->graphs[r].edges, g_array_unref);
    tpn_arena_free(ways->arena);
}

static gint64 key_of_move(const TpnSupplies *supplies, guint t, guint n_states)
{
    gint64 key = 0;
    TPN_EACH_LINK_OF_STEP (link, supplies->model, t)
        if (link->takes != link->gives && supplies->flow->equipment->has_place[link->place])
            key += (gint64)supplies->states[link->place] * (link->takes > 0 ? n_states : 1);
    return key;
}

/* Whether each token can have one of the moves to itself, at no loss. */
static gboolean has_copy_for_each(const TpnModel *model, const TpnKeyed *moves, guint count,
                                  guint n_tokens)
{
    gboolean are_alike = count >= n_tokens;
    for (guint m = 0; m < count; m++) {
        const TpnStep *step = &model->steps[moves[m].index];
        TpnLinks links = tpn_incidence_of_transition(model->incidence, moves[m].index);
        are_alike &=
            step->duration == model->steps[moves[0].index].duration && links.end - links.begin == 2;
    }
    return are_alike && model->running->len == 0;
}

static guint count_alike(const TpnKeyed *moves, guint first, guint count)
{
    guint end = first;
    while (end < count && moves[end].key == moves[first].key)
        end++;
    return end - first;
}

static gboolean is_plain(const TpnModel *model, const TpnAlternative *move)
{
    gboolean counts =
        model->objective != TPN_OBJECTIVE_MAKESPAN && model->terms[move->entity].weight > 0;
    return move->n_uses == 0 && move->parts[0].shifts == NULL && !counts &&
           move->release <= model->initial->time;
}

static void add_edge(TpnHops *self, Graph *graph, guint supply, const TpnKeyed *moves, guint count)
{
    TpnSupplies *supplies = self->supplies;
    TpnAlternative *made = tpn_arena_array(supplies->arena, TpnAlternative, count - 1);
    Edge edge = {(guint)(moves->key / graph->n_states),
                 {TPN_NEVER, made, count, (guint)(moves->key % graph->n_states)}};
    for (guint m = 0; m < count; m++) {
        if (tpn_supplies_get(supplies, supply)->has_own_moves)
            supplies->firings[moves[m].index] = 1;
        made[m] = tpn_supplies_make_alternative(supplies, &moves[m].index, 1);
        /* Its first use is of the token that it moves. */
        made[m].uses++;
        made[m].n_uses--;
        edge.hop.delay = MIN(edge.hop.delay, made[m].duration);
        tpn_supplies_get(supplies, supply)->has_plain_moves &= is_plain(supplies->model, &made[m]);
    }
    g_array_append_val(graph->edges, edge);
}

static Graph *graph_of(TpnHops *self, guint supply)
{
    const TpnModel *model = self->supplies->model;
    TpnSupply *own = tpn_supplies_get(self->supplies, supply);
    const TpnEquipment *equipment = self->supplies->flow->equipment;
    guint r = equipment->of_state[own->place];
    Graph *graph = &self->graphs[r];
    if (graph->edges != NULL)
        return graph;
    const TpnResourceInvariant *resource = &equipment->resources[r];
    graph->n_states = (guint)(resource->states.end - resource->states.begin);
    graph->edges = g_array_new(FALSE, FALSE, sizeof(Edge));
    graph->towards = tpn_arena_array(self->arena, const TpnHop *, graph->n_states);
    g_autofree TpnKeyed *moves =
        g_new(TpnKeyed, 2 * (resource->users.end - resource->users.begin) + 1);
    guint count = 0;
    for (const guint *t = resource->users.begin; t < resource->users.end; t++)
        if (equipment->moved_by[*t] == r && !equipment->is_dead[*t] &&
            tpn_step_next_start(model, *t, model->initial->time) < TPN_NEVER)
            moves[count++] = (TpnKeyed){key_of_move(self->supplies, *t, graph->n_states), *t};
    tpn_sort_keyed(moves, moves + count, count);
    own->has_plain_moves = TRUE;
    own->has_own_moves = own->size > 1 && model->n_pins == 0;
    for (guint m = 0; m < count; m += count_alike(moves, m, count))
        own->has_own_moves &=
            has_copy_for_each(model, moves + m, count_alike(moves, m, count), own->size);
    g_autoptr(GArray) arrivals = tpn_pairs_new();
    for (guint m = 0; m < count; m += count_alike(moves, m, count)) {
        tpn_pairs_add(arrivals, (guint)(moves[m].key % graph->n_states), graph->edges->len);
        add_edge(self, graph, supply, moves + m, count_alike(moves, m, count));
    }
    graph->arriving = tpn_lists_new(self->arena, arrivals, graph->n_states, FALSE);
    return graph;
}

const TpnHop *tpn_hops_towards(TpnHops *self, guint supply, const guint *goals, guint n_goals)
{
    Graph *graph = graph_of(self, supply);
    if (n_goals == 1 && graph->towards[goals[0]] != NULL)
        return graph->towards[goals[0]];
    TpnHop *hops = tpn_arena_array(self->supplies->arena, TpnHop, graph->n_states);
    g_autofree gint64 *lengths = g_new(gint64, graph->n_states);
    g_auto(TpnHeap) open = {0};
    for (guint s = 0; s < graph->n_states; s++)
        hops[s].delay = lengths[s] = TPN_NEVER;
    for (guint g = 0; g < n_goals; g++) {
        hops[goals[g]].delay = lengths[goals[g]] = 0;
        tpn_heap_push(&open, 0, goals[g]);
    }
    while (open.length > 0) {
        TpnHeapItem nearest = tpn_heap_pop(&open);
        if (nearest.key > lengths[nearest.value])
            continue;
        TPN_EACH_LISTED (e, graph->arriving, nearest.value) {
            const Edge *edge = &g_array_index(graph->edges, Edge, *e);
            gint64 length = nearest.key + (edge->hop.delay << MOVE_BITS) + 1;
            if (length >= lengths[edge->from])
                continue;
            hops[edge->from] = edge->hop;
            hops[edge->from].delay += hops[nearest.value].delay;
            tpn_heap_push(&open, lengths[edge->from] = length, edge->from);
        }
    }
    if (n_goals == 1)
        graph->towards[goals[0]] = hops;
    return hops;
}

void tpn_hops_find_homes(TpnHops *self)
{
    const TpnModel *model = self->supplies->model;
    const TpnEquipment *equipment = self->supplies->flow->equipment;
    for (guint r = 0; r < equipment->n_resources; r++) {
        TpnIndices states = equipment->resources[r].states;
        guint n_states = (guint)(states.end - states.begin);
        if (n_states == 1 || !equipment->has_resource[r])
            continue;
        gint64 wanted = 0;
        for (guint s = 0; s < n_states; s++)
            wanted += MAX(0, tpn_net_place(model->net, states.begin[s])->target);
        g_autofree guint *goals = g_new(guint, n_states);
        guint n_goals = 0;
        for (guint s = 0; s < n_states; s++) {
            gint64 target = tpn_net_place(model->net, states.begin[s])->target;
            if (wanted > 0 ? target > 0 : target != 0)
                goals[n_goals++] = s;
        }
        if (n_goals == n_states && wanted == 0)
            continue;
        guint supply = tpn_supplies_of_place(self->supplies, *states.begin);
        const TpnHop *home = tpn_hops_towards(self, supply, goals, n_goals);
        tpn_supplies_get(self->supplies, supply)->home = home;
        tpn_supplies_get(self->supplies, supply)->target = wanted > 0 ? wanted : TPN_UNSET;
    }
}

static TpnCarrier make_carrier(TpnHops *self, TpnIndices positions)
{
    TpnSupplies *supplies = self->supplies;
    guint supply = tpn_supplies_of_place(supplies, *positions.begin);
    const Graph *graph = graph_of(self, supply);
    guint *stations = tpn_arena_array(supplies->arena, guint, graph->n_states);
    guint *first_drives = tpn_arena_array(supplies->arena, guint, graph->n_states + 1);
    GArray *drives = g_array_new(FALSE, FALSE, sizeof(TpnDrive));
    /* The edges are in the order of the states that they leave. */
    TPN_EACH_IN (Edge, edge, graph->edges) {
        for (guint m = 0; m < edge->hop.n_moves; m++)
            g_array_append_vals(drives, &(TpnDrive){&edge->hop.moves[m], edge->hop.to}, 1);
        first_drives[edge->from + 1] = drives->len;
    }
    for (guint s = 0; s < graph->n_states; s++) {
        stations[s] = tpn_supplies_of_place(
            supplies, supplies->flow->equipment->floor.stations[positions.begin[s]]);
        first_drives[s + 1] = MAX(first_drives[s], first_drives[s + 1]);
        TpnSupply *station = tpn_supplies_get(supplies, stations[s]);
        if (station->kind == TPN_SUPPLY_MACHINE && station->gaps == 0) {
            station->gaps = supplies->slots->len;
            g_array_set_size(supplies->slots, station->gaps + 2 * TPN_GAPS);
        }
    }
    return (TpnCarrier){supply, stations, first_drives, tpn_arena_adopt(supplies->arena, drives)};
}

void tpn_hops_find_carriers(TpnHops *self, TpnActivities *activities)
{
    const TpnEquipment *equipment = self->supplies->flow->equipment;
    activities->n_carriers = equipment->floor.n_carriers;
    activities->carriers = tpn_arena_array(activities->arena, TpnCarrier, activities->n_carriers);
    for (guint c = 0; c < activities->n_carriers; c++) {
        activities->carriers[c] =
            make_carrier(self, equipment->resources[equipment->first_carrier + c].states);
        TpnSupply *supply = tpn_supplies_get(self->supplies, activities->carriers[c].supply);
        supply->carrier = &activities->carriers[c];
        activities->most_positions = MAX(activities->most_positions, supply->n_states);
    }
}
