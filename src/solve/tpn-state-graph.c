#include "tpn-state-graph.h"

#include "tpn-explorer.h"
#include "tpn-heap.h"
#include "tpn-route.h"

/* An edge seen from its end, in a linked list of all that end there. */
typedef struct {
    guint from;
    guint next; /* plus one */
    gint64 length;
} BackEdge;

static void link_back(GArray *back_edges, guint *heads, guint from, guint to, gint64 length)
{
    BackEdge edge = {from, heads[to], length};
    heads[to] = g_array_append_val(back_edges, edge)->len;
}

/* By state; TPN_TOO_LARGE where no goal can be reached. */
static gint64 *measure_to_goal(const TpnExploration *found)
{
    guint count = found->visits->len;
    gint64 *to_goal = g_new0(gint64, count);
    g_autofree guint *heads = g_new0(guint, count);
    g_autoptr(GArray) back_edges = g_array_new(FALSE, FALSE, sizeof(BackEdge));
    g_auto(TpnHeap) open = {0};
    for (guint state = 0; state < count; state++) {
        const TpnVisit *visit = tpn_exploration_visit(found, state);
        for (guint e = visit->first_edge; e < visit->first_edge + visit->n_edges; e++)
            link_back(back_edges, heads, state, g_array_index(found->edges, TpnFireEdge, e).node,
                      0);
        if (visit->after_wait != TPN_NONE)
            link_back(back_edges, heads, state, visit->after_wait, visit->wait);
        to_goal[state] = visit->is_goal ? 0 : TPN_TOO_LARGE;
        if (visit->is_goal)
            tpn_heap_push(&open, 0, state);
    }
    while (open.length > 0) {
        TpnHeapItem nearest = tpn_heap_pop(&open);
        guint link = nearest.key == to_goal[nearest.value] ? heads[nearest.value] : 0;
        while (link != 0) {
            const BackEdge *edge = &g_array_index(back_edges, BackEdge, link - 1);
            if (nearest.key + edge->length < to_goal[edge->from]) {
                to_goal[edge->from] = nearest.key + edge->length;
                tpn_heap_push(&open, to_goal[edge->from], edge->from);
            }
            link = edge->next;
        }
    }
    return to_goal;
}

/* The states worth keeping, those with most firings under way first. */
static GArray *order_states(const TpnExploration *found, const gint64 *to_goal)
{
    g_auto(TpnHeap) heap = {0};
    for (guint state = 0; state < found->visits->len; state++)
        if (to_goal[state] != TPN_TOO_LARGE)
            tpn_heap_push(&heap, -(gint64)tpn_exploration_visit(found, state)->n_running, state);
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
    g_autofree gint64 *to_goal = measure_to_goal(found);
    g_autoptr(GArray) order = order_states(found, to_goal);
    g_autofree guint *node_of = g_new0(guint, found->visits->len); /* plus one */
    for (guint n = 0; n < order->len; n++)
        node_of[g_array_index(order, guint, n)] = n + 1;

    TpnStateGraph *self = g_new(TpnStateGraph, 1);
    *self = (TpnStateGraph){
        .extent = extent,
        .nodes = g_new0(TpnGraphNode, order->len + 1),
        .n_nodes = order->len,
        .start = node_of[0] - 1,
        .edges = g_array_new(FALSE, FALSE, sizeof(TpnFireEdge)),
        .holds = g_array_new(FALSE, FALSE, sizeof(TpnHold)),
        .node_holds = g_array_new(FALSE, FALSE, sizeof(guint)),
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
