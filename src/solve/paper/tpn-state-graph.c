#include "tpn-state-graph.h"

#include "tpn-heap.h"
#include "tpn-route.h"

/* An edge seen from its end, in a linked list of all that end there. */
typedef struct {
    guint from;
    guint next; /* plus one */
    gint64 length;
} BackEdge;

typedef struct {
    const TpnExploration *found;
    GArray *edges;   /* BackEdge, without those from a state to itself */
    guint *heads;    /* by state, plus one */
    gint64 *to_goal; /* by state; TPN_TOO_LARGE where no goal can be reached */
} Reversal;

static void link_back(Reversal *self, guint from, guint to, gint64 length)
{
    BackEdge edge = {from, to != TPN_NONE ? self->heads[to] : 0, length};
    if (to != TPN_NONE && to != from)
        self->heads[to] = g_array_append_val(self->edges, edge)->len;
}

static const BackEdge *back_edge(const Reversal *self, guint link)
{
    return &g_array_index(self->edges, BackEdge, link - 1);
}

static void measure_to_goal(Reversal *self)
{
    g_auto(TpnHeap) open = {0};
    for (guint state = 0; state < self->found->visits->len; state++) {
        const TpnVisit *visit = tpn_exploration_visit(self->found, state);
        for (guint e = visit->first_edge; e < visit->first_edge + visit->n_edges; e++)
            link_back(self, state, g_array_index(self->found->edges, TpnFireEdge, e).node, 0);
        link_back(self, state, visit->after_wait, visit->wait);
        self->to_goal[state] = visit->is_goal ? 0 : TPN_TOO_LARGE;
        if (visit->is_goal)
            tpn_heap_push(&open, 0, state);
    }
    while (open.length > 0) {
        TpnHeapItem nearest = tpn_heap_pop(&open);
        guint first = nearest.key == self->to_goal[nearest.value] ? self->heads[nearest.value] : 0;
        for (guint link = first; link != 0; link = back_edge(self, link)->next) {
            const BackEdge *edge = back_edge(self, link);
            if (nearest.key + edge->length < self->to_goal[edge->from]) {
                self->to_goal[edge->from] = nearest.key + edge->length;
                tpn_heap_push(&open, self->to_goal[edge->from], edge->from);
            }
        }
    }
}

/* The states worth keeping, each after all that it leads to; NULL if there is a cycle. */
static GArray *order_by_successors(const Reversal *self)
{
    guint count = self->found->visits->len;
    guint n_kept = 0;
    g_autofree guint *successors = g_new0(guint, count);
    for (guint state = 0; state < count; state++) {
        guint first = self->to_goal[state] != TPN_TOO_LARGE ? self->heads[state] : 0;
        for (guint link = first; link != 0; link = back_edge(self, link)->next)
            successors[back_edge(self, link)->from]++;
        n_kept += self->to_goal[state] != TPN_TOO_LARGE;
    }
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint state = 0; state < count; state++)
        if (self->to_goal[state] != TPN_TOO_LARGE && successors[state] == 0)
            g_array_append_val(order, state);
    for (guint i = 0; i < order->len; i++) {
        guint first = self->heads[g_array_index(order, guint, i)];
        for (guint link = first; link != 0; link = back_edge(self, link)->next)
            if (--successors[back_edge(self, link)->from] == 0)
                g_array_append_vals(order, &back_edge(self, link)->from, 1);
    }
    return order->len == n_kept ? g_steal_pointer(&order) : NULL;
}

/* The states worth keeping, those with most firings under way first. */
static GArray *order_by_firings(const Reversal *self)
{
    g_auto(TpnHeap) heap = {0};
    for (guint state = 0; state < self->found->visits->len; state++)
        if (self->to_goal[state] != TPN_TOO_LARGE)
            tpn_heap_push(&heap, -(gint64)tpn_exploration_visit(self->found, state)->n_running,
                          state);
    GArray *order = g_array_new(FALSE, FALSE, sizeof(guint));
    while (heap.length > 0) {
        guint state = (guint)tpn_heap_pop(&heap).value;
        g_array_append_val(order, state);
    }
    return order;
}

static int compare_holds(gconstpointer first, gconstpointer second)
{
    const TpnHold *a = first;
    const TpnHold *b = second;
    return a->duplicate != b->duplicate ? tpn_compare(a->duplicate, b->duplicate)
                                        : tpn_compare(a->level, b->level);
}

static void append_holds(GArray *holds, const TpnStates *states, guint state)
{
    TpnState entries = tpn_states_get(states, state);
    for (const TpnEntry *entry = entries.begin; entry < entries.end; entry++) {
        TpnHold hold = {entry->slot - states->local->n_places, entry->value};
        if (entry->slot >= states->local->n_places && entry->slot < states->local->n_stores)
            g_array_append_val(holds, hold);
    }
}

static void index_holds(TpnStateGraph *self, const GArray *by_node)
{
    g_autoptr(GArray) sorted = g_array_copy((GArray *)by_node);
    g_array_sort(sorted, compare_holds);
    for (guint h = 0; h < sorted->len; h++) {
        const TpnHold *hold = &g_array_index(sorted, TpnHold, h);
        if (h == 0 || compare_holds(hold - 1, hold) != 0)
            g_array_append_vals(self->holds, hold, 1);
    }
    for (guint h = 0; h < by_node->len; h++) {
        guint index = 0;
        g_array_binary_search(self->holds, &g_array_index(by_node, TpnHold, h), compare_holds,
                              &index);
        g_array_append_val(self->node_holds, index);
    }
}

static TpnStateGraph *pack(const TpnExploration *found, TpnGraphExtent extent)
{
    g_autoptr(GArray) back_edges = g_array_new(FALSE, FALSE, sizeof(BackEdge));
    g_autofree guint *heads = g_new0(guint, found->visits->len);
    g_autofree gint64 *to_goal = g_new0(gint64, found->visits->len);
    Reversal reversal = {found, back_edges, heads, to_goal};
    measure_to_goal(&reversal);
    g_autoptr(GArray) order = order_by_successors(&reversal);
    gboolean is_acyclic = order != NULL;
    if (!is_acyclic)
        order = order_by_firings(&reversal);
    g_autofree guint *node_of = g_new0(guint, found->visits->len); /* plus one */
    for (guint n = 0; n < order->len; n++)
        node_of[g_array_index(order, guint, n)] = n + 1;

    TpnStateGraph *self = g_new(TpnStateGraph, 1);
    *self = (TpnStateGraph){
        .extent = extent,
        .is_acyclic = is_acyclic,
        .nodes = g_new0(TpnGraphNode, order->len + 1),
        .n_nodes = order->len,
        .start = node_of[0] - 1,
        .edges = g_array_new(FALSE, FALSE, sizeof(TpnFireEdge)),
        .holds = g_array_new(FALSE, FALSE, sizeof(TpnHold)),
        .node_holds = g_array_sized_new(FALSE, FALSE, sizeof(guint), 1),
        .peaks = g_array_ref(found->peaks),
    };
    g_autoptr(GArray) holds = g_array_new(FALSE, FALSE, sizeof(TpnHold));
    for (guint n = 0; n < order->len; n++) {
        guint state = g_array_index(order, guint, n);
        const TpnVisit *visit = tpn_exploration_visit(found, state);
        guint after_wait =
            visit->after_wait != TPN_NONE ? node_of[visit->after_wait] - 1 : TPN_NONE;
        self->nodes[n] = (TpnGraphNode){visit->earliest, to_goal[state],   visit->wait,
                                        after_wait,      self->edges->len, holds->len};
        for (guint e = visit->first_edge; e < visit->first_edge + visit->n_edges; e++) {
            TpnFireEdge edge = g_array_index(found->edges, TpnFireEdge, e);
            edge.node = node_of[edge.node] - 1;
            if (edge.node != TPN_NONE)
                g_array_append_val(self->edges, edge);
        }
        append_holds(holds, &found->states, state);
    }
    self->nodes[order->len] =
        (TpnGraphNode){.first_edge = self->edges->len, .first_hold = holds->len};
    index_holds(self, holds);
    return self;
}

TpnStateGraph *tpn_state_graph_new(const TpnLocalNet *local, TpnSearch *search,
                                   gboolean *is_impossible)
{
    g_autoptr(TpnExploration) found = tpn_explore(local, NULL, search);
    *is_impossible = found->is_complete && !found->has_goal;
    if (*is_impossible || tpn_search_should_stop(search))
        return NULL;
    if (found->has_goal)
        return pack(found, found->is_complete ? TPN_GRAPH_COMPLETE : TPN_GRAPH_EARLIEST_STATES);

    g_autoptr(GArray) route = tpn_find_route(local, search, is_impossible);
    if (route == NULL)
        return NULL;
    g_autoptr(TpnExploration) along = tpn_explore(local, route, search);
    return along->has_goal ? pack(along, TPN_GRAPH_ONE_ROUTE) : NULL;
}

void tpn_state_graph_free(TpnStateGraph *graph)
{
    g_array_unref(graph->edges);
    g_array_unref(graph->holds);
    g_array_unref(graph->node_holds);
    g_array_unref(graph->peaks);
    g_free(graph->nodes);
    g_free(graph);
}

GArray *tpn_state_graph_fastest_plan(const TpnStateGraph *graph, gint64 release)
{
    GArray *plan = tpn_plan_new();
    gint64 time = release;
    for (const TpnGraphNode *node = &graph->nodes[graph->start]; node->to_goal > 0;) {
        const TpnGraphNode *next = NULL;
        for (guint e = node->first_edge; e < node[1].first_edge && next == NULL; e++) {
            const TpnFireEdge *edge = &g_array_index(graph->edges, TpnFireEdge, e);
            gboolean waiting_is_as_fast =
                node->after_wait != TPN_NONE &&
                node->wait + graph->nodes[node->after_wait].to_goal == node->to_goal;
            /* Waiting where that loses nothing leaves out firings that serve no target. */
            if (graph->nodes[edge->node].to_goal == node->to_goal && !waiting_is_as_fast) {
                g_array_append_vals(plan, &(TpnStart){edge->move, time}, 1);
                next = &graph->nodes[edge->node];
            }
        }
        if (next == NULL)
            time += node->wait;
        node = next != NULL ? next : &graph->nodes[node->after_wait];
    }
    return plan;
}
