#include "tpn-agents.h"

#include "tpn-heap.h"
#include "tpn-sorting.h"
#include "tpn-stations.h"

#define MAX_AGENTS 4000
#define MAX_CLAIMS 24
#define MAX_AMOUNT 100000
/* A station may be reached with so many different stocks used up. */
#define MAX_NODES_PER_STATION 32
#define MAX_EDGES 4000000

/* What an agent has taken from the resource places since it started, by place; or given, if
 * negative. */
typedef struct {
    guint count;
    TpnClaim items[MAX_CLAIMS];
} Debts;

typedef struct {
    guint station;
    guint next_of_station;
    guint first_debt;
    guint n_debts;
} State;

typedef struct {
    TpnAgents *agents;
    const TpnModel *model;
    const guint *owners;
    GArray *all, *nodes, *edges, *node_claims, *edge_claims, *capacities;
    guint *resources;  /* by place, and then by transition; plus one */
    gint64 *n_tokens;  /* by entity */
    guint *goals;      /* by entity: the station that wants all its tokens, plus one */
    guint n_returning; /* agents that can come back to their start */

    GArray *states; /* of the graph at hand */
    GArray *debts;
    guint *latest_states; /* by station, plus one */
    Debts credit;         /* the most that it ever gives, which counts as held until then */
    gboolean can_return;
} Builder;

static gboolean owe(Debts *debts, guint place, gint64 amount)
{
    guint i = 0;
    while (i < debts->count && debts->items[i].resource != place)
        i++;
    amount += i < debts->count ? debts->items[i].amount : 0;
    if (i == MAX_CLAIMS || ABS(amount) > MAX_AMOUNT)
        return FALSE;
    debts->count = MAX(debts->count, i + 1);
    debts->items[i] = (TpnClaim){place, (gint32)amount};
    if (amount == 0)
        debts->items[i] = debts->items[--debts->count];
    return TRUE;
}

static gint32 owed(const TpnClaim *items, guint count, guint place)
{
    for (guint i = 0; i < count; i++)
        if (items[i].resource == place)
            return items[i].amount;
    return 0;
}

static State *state_at(const Builder *self, guint index)
{
    return &g_array_index(self->states, State, index);
}

static void load_debts(const Builder *self, guint state, Debts *debts)
{
    debts->count = state_at(self, state)->n_debts;
    for (guint i = 0; i < debts->count; i++)
        debts->items[i] =
            g_array_index(self->debts, TpnClaim, state_at(self, state)->first_debt + i);
}

/* Adds what the transition takes to the debts and, if it has ended, takes off what it gives. */
static gboolean charge(const Builder *self, Debts *debts, guint transition, gboolean has_ended)
{
    TPN_EACH_LINK_OF_STEP (link, self->model, transition)
        if (self->owners[link->place] == TPN_NONE &&
            self->model->roles[link->place] != TPN_ROLE_IGNORED &&
            !owe(debts, link->place, link->takes - (has_ended ? link->gives : 0)))
            return FALSE;
    return TRUE;
}

static guint find_state(Builder *self, guint station, const Debts *debts)
{
    guint n_seen = 0;
    for (guint s = self->latest_states[station] - 1; s != TPN_NONE;
         s = state_at(self, s)->next_of_station, n_seen++) {
        const State *state = state_at(self, s);
        gboolean is_same = state->n_debts == debts->count;
        for (guint i = 0; i < state->n_debts && is_same; i++) {
            TpnClaim debt = g_array_index(self->debts, TpnClaim, state->first_debt + i);
            is_same = owed(debts->items, debts->count, debt.resource) == debt.amount;
        }
        if (is_same)
            return s;
    }
    for (const TpnClaim *debt = debts->items; debt < debts->items + debts->count; debt++) {
        gint32 more = -debt->amount - owed(self->credit.items, self->credit.count, debt->resource);
        if (more > 0 && !owe(&self->credit, debt->resource, more))
            return TPN_NONE;
    }
    g_array_append_vals(
        self->states,
        &(State){station, self->latest_states[station] - 1, self->debts->len, debts->count}, 1);
    g_array_append_vals(self->debts, debts->items, debts->count);
    self->latest_states[station] = self->states->len;
    return n_seen < MAX_NODES_PER_STATION ? self->states->len - 1 : TPN_NONE;
}

static gboolean expand(Builder *self, guint state, guint first_node)
{
    const TpnModel *model = self->model;
    guint first_edge = self->edges->len;
    g_array_append_vals(self->nodes, &(TpnAgentNode){first_edge, 0, TPN_NEVER}, 1);
    TPN_EACH_LINK_OF_PLACE (link, model, state_at(self, state)->station) {
        const TpnStep *step = &model->steps[link->transition];
        if (link->takes == 0 || step->kind == TPN_NONE)
            continue;
        Debts debts;
        guint next = TPN_NONE;
        load_debts(self, state, &debts);
        if (!charge(self, &debts, link->transition, TRUE))
            return FALSE;
        TPN_EACH_LINK_OF_STEP (out, model, link->transition)
            if (out->gives > 0 && self->owners[out->place] != TPN_NONE)
                next = find_state(self, out->place, &debts);
        if (next == TPN_NONE || self->edges->len == MAX_EDGES)
            return FALSE;
        g_array_append_vals(
            self->edges,
            &(TpnAgentEdge){first_node + next, link->transition, 0, (gint32)step->duration}, 1);
        self->can_return |= next == 0;
    }
    return TRUE;
}

static guint resource_of(Builder *self, guint place)
{
    if (self->resources[place] == 0) {
        gint64 capacity =
            place < self->model->n_places ? tpn_net_place(self->model->net, place)->tokens : 1;
        g_array_append_val(self->capacities, capacity);
        self->resources[place] = self->capacities->len;
    }
    return self->resources[place] - 1;
}

/* For TPN_NONE, the claims of standing in the state. */
static gboolean add_claims(Builder *self, GArray *claims, guint state, guint transition)
{
    Debts debts;
    load_debts(self, state, &debts);
    gboolean fits = transition == TPN_NONE || charge(self, &debts, transition, FALSE);
    for (guint i = 0; i < self->credit.count; i++)
        fits &= owe(&debts, self->credit.items[i].resource, self->credit.items[i].amount);
    if (transition != TPN_NONE && self->n_tokens[self->model->steps[transition].entity] > 1)
        fits &= owe(&debts, self->model->n_places + transition, 1);
    for (guint i = 0; i < debts.count; i++)
        debts.items[i].resource = resource_of(self, debts.items[i].resource);
    g_array_append_vals(claims, debts.items, debts.count);
    return fits;
}

static void measure_distances(Builder *self, TpnAgent *agent, const GArray *arrivals)
{
    g_autoptr(GPtrArray) arena = g_ptr_array_new_with_free_func(g_free);
    TpnAgentNode *nodes = &g_array_index(self->nodes, TpnAgentNode, agent->start);
    const TpnAgentEdge *edges = (const TpnAgentEdge *)self->edges->data;
    TpnLists into = tpn_lists_new(arena, arrivals, agent->n_nodes, FALSE);
    guint *origins = tpn_arena_array(arena, guint, arrivals->len);
    g_auto(TpnHeap) open = {0};
    for (guint n = agent->n_nodes, e = self->edges->len; n-- > 0;) {
        guint station = state_at(self, n)->station;
        guint goal = self->goals[agent->entity];
        while (e > nodes[n].first_edge)
            origins[--e - nodes->first_edge] = n;
        if (goal != 0 ? station + 1 == goal
                      : tpn_net_place(self->model->net, station)->target == TPN_UNSET) {
            agent->only_goal = open.length == 0 ? agent->start + n : TPN_NONE;
            tpn_heap_push(&open, nodes[n].to_goal = 0, n);
        }
    }
    while (open.length > 0) {
        TpnHeapItem nearest = tpn_heap_pop(&open);
        agent->farthest = nearest.key;
        TPN_EACH_LISTED (edge, into, nearest.value) {
            guint from = origins[*edge - nodes->first_edge];
            if (nearest.key + edges[*edge].duration < nodes[from].to_goal)
                tpn_heap_push(&open, nodes[from].to_goal = nearest.key + edges[*edge].duration,
                              from);
        }
    }
}

static gboolean add_graph(Builder *self, guint station)
{
    TpnAgent agent = {self->owners[station], self->nodes->len};
    g_array_set_size(self->states, 0);
    g_array_set_size(self->debts, 0);
    self->credit.count = 0;
    self->can_return = FALSE;
    find_state(self, station, &(Debts){0});
    for (; agent.n_nodes < self->states->len; agent.n_nodes++)
        if (!expand(self, agent.n_nodes, agent.start))
            return FALSE;

    g_autoptr(GArray) arrivals = tpn_pairs_new();
    for (guint n = 0; n < agent.n_nodes; n++) {
        TpnAgentNode *node = &g_array_index(self->nodes, TpnAgentNode, agent.start + n);
        self->latest_states[state_at(self, n)->station] = 0;
        node->first_claim = self->node_claims->len;
        gboolean fits = add_claims(self, self->node_claims, n, TPN_NONE);
        for (guint e = node->first_edge;
             e < (n + 1 < agent.n_nodes ? node[1].first_edge : self->edges->len); e++) {
            TpnAgentEdge *edge = &g_array_index(self->edges, TpnAgentEdge, e);
            edge->first_claim = self->edge_claims->len;
            fits &= add_claims(self, self->edge_claims, n, edge->transition);
            tpn_pairs_add(arrivals, edge->to - agent.start, e);
        }
        if (!fits)
            return FALSE;
    }
    measure_distances(self, &agent, arrivals);
    gint64 n_tokens = tpn_net_place(self->model->net, station)->tokens;
    for (guint i = 0; i < self->credit.count; i++) {
        guint resource = resource_of(self, self->credit.items[i].resource);
        g_array_index(self->capacities, gint64, resource) +=
            n_tokens * self->credit.items[i].amount;
    }
    for (gint64 t = 0; t < n_tokens; t++)
        g_array_append_val(self->all, agent);
    self->n_returning += self->can_return * n_tokens;
    self->agents->most_nodes = MAX(self->agents->most_nodes, agent.n_nodes);
    return g_array_index(self->nodes, TpnAgentNode, agent.start).to_goal != TPN_NEVER;
}

/* Lists the stations with tokens by entity. FALSE if an entity's tokens have different goals. */
static gboolean find_starts_and_goals(Builder *self, GArray *starts)
{
    gint64 total = 0;
    for (guint p = 0; p < self->model->n_places; p++) {
        gint64 tokens = tpn_net_place(self->model->net, p)->tokens;
        if (self->owners[p] != TPN_NONE && tokens > 0) {
            tpn_pairs_add(starts, self->owners[p], p);
            self->n_tokens[self->owners[p]] += tokens;
            total += tokens;
        }
    }
    for (guint p = 0; p < self->model->n_places; p++) {
        gint64 target = tpn_net_place(self->model->net, p)->target;
        if (self->owners[p] == TPN_NONE || target <= 0)
            continue;
        if (target != self->n_tokens[self->owners[p]] || self->goals[self->owners[p]] != 0)
            return FALSE;
        self->goals[self->owners[p]] = p + 1;
    }
    return total > 0 && total <= MAX_AGENTS;
}

static void adopt_arrays(TpnAgents *self, const Builder *builder)
{
    guint n_nodes = builder->nodes->len;
    guint n_edges = builder->edges->len;
    self->count = builder->all->len;
    self->n_resources = builder->capacities->len;
    self->hold_while_waiting = builder->node_claims->len > 0;
    self->roam = self->hold_while_waiting && 2 * builder->n_returning > self->count;
    self->all = tpn_arena_adopt(self->arena, builder->all);
    self->nodes = tpn_arena_adopt(self->arena, builder->nodes);
    self->edges = tpn_arena_adopt(self->arena, builder->edges);
    self->nodes[n_nodes] = (TpnAgentNode){n_edges, builder->node_claims->len};
    self->edges[n_edges].first_claim = builder->edge_claims->len;
    self->node_claims = tpn_arena_adopt(self->arena, builder->node_claims);
    self->edge_claims = tpn_arena_adopt(self->arena, builder->edge_claims);
    self->capacities = tpn_arena_adopt(self->arena, builder->capacities);
}

TpnAgents *tpn_agents_new(const TpnModel *model, TpnSearch *search)
{
    g_autofree guint *owners = tpn_find_stations(model);
    if (owners == NULL)
        return NULL;
    g_autoptr(TpnAgents) self = tpn_arena_new_owner(TpnAgents);
    g_autoptr(GPtrArray) scratch = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(State));
    g_autoptr(GArray) debts = g_array_new(FALSE, FALSE, sizeof(TpnClaim));
    g_autoptr(GArray) starts = tpn_pairs_new();
    Builder builder = {
        self,
        model,
        owners,
        .all = g_array_new(FALSE, FALSE, sizeof(TpnAgent)),
        .nodes = g_array_new(FALSE, FALSE, sizeof(TpnAgentNode)),
        .edges = g_array_new(FALSE, FALSE, sizeof(TpnAgentEdge)),
        .node_claims = g_array_new(FALSE, FALSE, sizeof(TpnClaim)),
        .edge_claims = g_array_new(FALSE, FALSE, sizeof(TpnClaim)),
        .capacities = g_array_new(FALSE, FALSE, sizeof(gint64)),
        .resources = tpn_arena_array(scratch, guint, model->n_places + model->n_steps),
        .n_tokens = tpn_arena_array(scratch, gint64, model->n_entities),
        .goals = tpn_arena_array(scratch, guint, model->n_entities),
        .states = states,
        .debts = debts,
        .latest_states = tpn_arena_array(scratch, guint, model->n_places),
    };
    self->model = model;
    gboolean fits = find_starts_and_goals(&builder, starts);
    TpnLists by_entity = tpn_lists_new(scratch, starts, model->n_entities, FALSE);
    for (guint s = 0; s < starts->len && fits; s++)
        fits = add_graph(&builder, by_entity.items[s]) && !tpn_search_should_stop(search);
    adopt_arrays(self, &builder);
    return fits ? g_steal_pointer(&self) : NULL;
}

void tpn_agents_free(TpnAgents *agents)
{
    tpn_arena_free(agents->arena);
}
