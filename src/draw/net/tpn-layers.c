#include "tpn-layers.h"

typedef struct {
    const TpnNet *net;
    const TpnIncidence *incidence;
    TpnCellInLane *cells;
    gboolean *is_layered; /* whether the node takes part */
    guint *unseen_inputs;
    GArray *neighbours;
} Layering;

typedef struct {
    guint node;
    guint column;
    double pull; /* the mean row of its neighbours further left */
} Seat;

enum {
    INPUTS = 1,
    OUTPUTS = 2
};

static const GArray *find_neighbours(Layering *self, guint node, int sides)
{
    guint n_places = self->net->places->len;
    gboolean is_place = node < n_places;
    TpnLinks links = is_place ? tpn_incidence_of_place(self->incidence, node)
                              : tpn_incidence_of_transition(self->incidence, node - n_places);
    g_array_set_size(self->neighbours, 0);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        guint other = is_place ? n_places + link->transition : link->place;
        gboolean is_input = (is_place ? link->gives : link->takes) > 0;
        gboolean is_output = (is_place ? link->takes : link->gives) > 0;
        if (self->is_layered[other] &&
            ((sides & INPUTS && is_input) || (sides & OUTPUTS && is_output)))
            g_array_append_val(self->neighbours, other);
    }
    return self->neighbours;
}

static void give_column(Layering *self, guint node, GQueue *ready, GQueue *reached)
{
    guint column = node >= self->net->places->len;
    const GArray *inputs = find_neighbours(self, node, INPUTS);
    for (guint i = 0; i < inputs->len; i++) {
        guint before = self->cells[g_array_index(inputs, guint, i)].column;
        column = before != TPN_NONE ? MAX(column, before + 1) : column;
    }
    self->cells[node].column = column;
    const GArray *outputs = find_neighbours(self, node, OUTPUTS);
    for (guint i = 0; i < outputs->len; i++) {
        guint next = g_array_index(outputs, guint, i);
        g_queue_push_tail(--self->unseen_inputs[next] == 0 ? ready : reached,
                          GUINT_TO_POINTER(next));
    }
}

/* Longest paths, in topological order. A cycle is entered where it is first reached, or else at its
 * tokens. */
static void assign_columns(Layering *self, const GArray *nodes)
{
    GQueue ready = G_QUEUE_INIT;
    GQueue reached = G_QUEUE_INIT;
    GQueue rest = G_QUEUE_INIT;
    for (guint i = 0; i < nodes->len; i++) {
        guint node = g_array_index(nodes, guint, i);
        self->unseen_inputs[node] = find_neighbours(self, node, INPUTS)->len;
        gboolean is_marked =
            node < self->net->places->len && tpn_net_place(self->net, node)->tokens > 0;
        GQueue *queue = self->unseen_inputs[node] == 0 ? &ready : is_marked ? &reached : &rest;
        g_queue_push_tail(queue, GUINT_TO_POINTER(node));
    }
    while (ready.length + reached.length + rest.length > 0) {
        GQueue *queue = ready.length > 0 ? &ready : reached.length > 0 ? &reached : &rest;
        guint node = GPOINTER_TO_UINT(g_queue_pop_head(queue));
        if (self->cells[node].column == TPN_NONE)
            give_column(self, node, &ready, &reached);
    }
}

/* A move that only leads back stands between its places, beside the move that leads there. */
static void pull_back_returns(Layering *self, const GArray *nodes)
{
    for (guint i = 0; i < nodes->len; i++) {
        guint node = g_array_index(nodes, guint, i);
        const GArray *outputs = find_neighbours(self, node, OUTPUTS);
        gboolean leads_back = node >= self->net->places->len && outputs->len > 0;
        for (guint o = 0; o < outputs->len; o++)
            leads_back &=
                self->cells[g_array_index(outputs, guint, o)].column + 2 < self->cells[node].column;
        if (leads_back)
            self->cells[node].column -= 2;
    }
}

static int compare_seats(gconstpointer first, gconstpointer second)
{
    const Seat *a = first;
    const Seat *b = second;
    if (a->column != b->column)
        return tpn_compare(a->column, b->column);
    return a->pull != b->pull ? (a->pull > b->pull) - (a->pull < b->pull)
                              : tpn_compare(a->node, b->node);
}

static void fill_column(Layering *self, Seat *seats, guint count)
{
    double mean_pull = 0;
    for (Seat *seat = seats; seat < seats + count; seat++) {
        const GArray *others = find_neighbours(self, seat->node, INPUTS | OUTPUTS);
        guint pulling = 0;
        for (guint i = 0; i < others->len; i++) {
            const TpnCellInLane *other = &self->cells[g_array_index(others, guint, i)];
            seat->pull += other->column < seat->column ? other->row : 0;
            pulling += other->column < seat->column;
        }
        seat->pull /= MAX(pulling, 1);
        mean_pull += seat->pull / count;
    }
    qsort(seats, count, sizeof *seats, compare_seats);
    /* As near to its pull as the one above allows; then all move back by what they were pushed. */
    double row = -G_MAXDOUBLE;
    double mean_row = 0;
    for (Seat *seat = seats; seat < seats + count; seat++) {
        row = MAX(seat->pull, row + 1);
        self->cells[seat->node].row = row;
        mean_row += row / count;
    }
    for (Seat *seat = seats; seat < seats + count; seat++)
        self->cells[seat->node].row += mean_pull - mean_row;
}

static void assign_rows(Layering *self, const GArray *nodes)
{
    g_autofree Seat *seats = g_new0(Seat, nodes->len + 1);
    for (guint i = 0; i < nodes->len; i++) {
        guint node = g_array_index(nodes, guint, i);
        seats[i] = (Seat){node, self->cells[node].column};
    }
    qsort(seats, nodes->len, sizeof *seats, compare_seats);
    for (guint first = 0, end = 0; first < nodes->len; first = end) {
        while (end < nodes->len && seats[end].column == seats[first].column)
            end++;
        fill_column(self, seats + first, end - first);
    }
}

static GArray *enrol_nodes(Layering *self, const TpnSubnet *subnet)
{
    GArray *nodes = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < subnet->places->len; i++)
        if (!tpn_incidence_is_only_borrowed(self->incidence,
                                            g_array_index(subnet->places, guint, i)))
            g_array_append_val(nodes, g_array_index(subnet->places, guint, i));
    for (guint i = 0; i < subnet->transitions->len; i++) {
        guint node = self->net->places->len + g_array_index(subnet->transitions, guint, i);
        g_array_append_val(nodes, node);
    }
    for (guint i = 0; i < nodes->len; i++)
        self->is_layered[g_array_index(nodes, guint, i)] = TRUE;
    return nodes;
}

TpnCellInLane *tpn_assign_layers(const TpnNet *net, const TpnIncidence *incidence,
                                 const TpnDecomposition *decomposition)
{
    guint n_nodes = net->places->len + net->transitions->len;
    g_autofree gboolean *is_layered = g_new0(gboolean, n_nodes + 1);
    g_autofree guint *unseen_inputs = g_new0(guint, n_nodes + 1);
    g_autoptr(GArray) neighbours = g_array_new(FALSE, FALSE, sizeof(guint));
    Layering layering = {net,        incidence,     g_new0(TpnCellInLane, n_nodes + 1),
                         is_layered, unseen_inputs, neighbours};
    for (guint node = 0; node < n_nodes; node++)
        layering.cells[node].column = TPN_NONE;
    for (guint s = 0; s < decomposition->subnets->len; s++) {
        g_autoptr(GArray) nodes =
            enrol_nodes(&layering, tpn_decomposition_subnet(decomposition, s));
        assign_columns(&layering, nodes);
        pull_back_returns(&layering, nodes);
        assign_rows(&layering, nodes);
    }
    return layering.cells;
}
