#include "tpn-layers.h"

#include "tpn-geometry.h"
#include "tpn-resources.h"

/* Odd, to end from left to right. */
#define SWEEPS 5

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
    double pull; /* the mean row of its neighbours on one side */
} Seat;

typedef struct {
    guint count;
    double offset; /* from each seat's number to its row */
} Block;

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
        /* What a transition only reads comes before it, as what it takes does. */
        gint64 needs = link->gives > 0 ? link->takes : tpn_link_needs(link);
        gboolean is_input = (is_place ? link->gives : needs) > 0;
        gboolean is_output = (is_place ? needs : link->gives) > 0;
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

/* `side` is -1 to follow the neighbours on the left, and 1 for those on the right. */
static void fill_column(Layering *self, Seat *seats, guint count, int side)
{
    for (Seat *seat = seats; seat < seats + count; seat++) {
        const GArray *others = find_neighbours(self, seat->node, INPUTS | OUTPUTS);
        double sum = 0;
        guint pulling = 0;
        for (guint i = 0; i < others->len; i++) {
            const TpnCellInLane *other = &self->cells[g_array_index(others, guint, i)];
            sum += tpn_compare(other->column, seat->column) == side ? other->row : 0;
            pulling += tpn_compare(other->column, seat->column) == side;
        }
        seat->pull = pulling > 0 ? sum / pulling : self->cells[seat->node].row;
    }
    qsort(seats, count, sizeof *seats, compare_seats);
    /* Seats that crowd each other form a block, which is centred on their pulls. */
    g_autofree Block *blocks = g_new(Block, count);
    guint n_blocks = 0;
    for (guint i = 0; i < count; i++) {
        Block block = {1, seats[i].pull - i};
        for (; n_blocks > 0 && blocks[n_blocks - 1].offset > block.offset; n_blocks--) {
            Block above = blocks[n_blocks - 1];
            block.count += above.count;
            block.offset = tpn_mix(block.offset, above.offset, (double)above.count / block.count);
        }
        blocks[n_blocks++] = block;
    }
    for (guint b = 0, i = 0; b < n_blocks; b++)
        for (guint end = i + blocks[b].count; i < end; i++)
            self->cells[seats[i].node].row = floor(2 * blocks[b].offset + 0.5) / 2 + i;
}

/* Sweeping to and fro untangles the wires between neighbouring columns. */
static void assign_rows(Layering *self, const GArray *nodes)
{
    g_autofree Seat *seats = g_new0(Seat, nodes->len + 1);
    g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < nodes->len; i++) {
        guint node = g_array_index(nodes, guint, i);
        seats[i] = (Seat){node, self->cells[node].column};
    }
    qsort(seats, nodes->len, sizeof *seats, compare_seats);
    for (guint i = 0; i <= nodes->len; i++)
        if (i == 0 || i == nodes->len || seats[i].column != seats[i - 1].column)
            g_array_append_val(starts, i);
    guint n_columns = starts->len - 1;
    for (int sweep = 0; sweep < SWEEPS && n_columns < nodes->len; sweep++) {
        for (guint c = 0; c < n_columns; c++) {
            const guint *start =
                &g_array_index(starts, guint, sweep % 2 == 0 ? c : n_columns - 1 - c);
            fill_column(self, seats + start[0], start[1] - start[0], sweep % 2 == 0 ? -1 : 1);
        }
    }
}

/* What has no inputs stands just before its first use, so that its wire is short. */
static void pull_up_sources(Layering *self, const GArray *nodes)
{
    for (guint i = 0; i < nodes->len; i++) {
        guint node = g_array_index(nodes, guint, i);
        if (find_neighbours(self, node, INPUTS)->len > 0)
            continue;
        const GArray *outputs = find_neighbours(self, node, OUTPUTS);
        guint first = TPN_NONE;
        for (guint o = 0; o < outputs->len; o++)
            first = MIN(first, self->cells[g_array_index(outputs, guint, o)].column);
        if (first != TPN_NONE && first > self->cells[node].column)
            self->cells[node].column = first - 1;
    }
}

/* Transitions with no place of their own between them, such as changeovers, stand in one row. In a
 * column, every wire from above would have to pass all the others. */
static gboolean line_up(Layering *self, const GArray *nodes)
{
    if (nodes->len > 0 && g_array_index(nodes, guint, 0) < self->net->places->len)
        return FALSE;
    for (guint i = 0; i < nodes->len; i++)
        self->cells[g_array_index(nodes, guint, i)].column = 2 * i + 1;
    return TRUE;
}

/* The states of a machine with setups stay in, as its changeovers run between them. */
static gboolean is_plain_resource(const TpnResources *resources, guint place)
{
    guint r = tpn_resources_of_state(resources, place);
    if (r == TPN_NONE)
        return FALSE;
    TpnIndices states = tpn_resources_get(resources, r)->states;
    return states.end - states.begin == 1;
}

static GArray *enrol_nodes(Layering *self, const TpnResources *resources, const TpnSubnet *subnet)
{
    GArray *nodes = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < subnet->places->len; i++)
        if (!is_plain_resource(resources, g_array_index(subnet->places, guint, i)))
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
                                 const TpnDecomposition *decomposition, const guint8 *is_skipped)
{
    guint n_nodes = net->places->len + net->transitions->len;
    g_autofree gboolean *is_layered = g_new0(gboolean, n_nodes + 1);
    g_autofree guint *unseen_inputs = g_new0(guint, n_nodes + 1);
    g_autoptr(GArray) neighbours = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(TpnResources) resources = tpn_resources_new(net, incidence);
    Layering layering = {net,        incidence,     g_new0(TpnCellInLane, n_nodes + 1),
                         is_layered, unseen_inputs, neighbours};
    for (guint node = 0; node < n_nodes; node++)
        layering.cells[node].column = TPN_NONE;
    for (guint s = 0; s < decomposition->subnets->len; s++) {
        if (is_skipped != NULL && is_skipped[s])
            continue;
        g_autoptr(GArray) nodes =
            enrol_nodes(&layering, resources, tpn_decomposition_subnet(decomposition, s));
        if (line_up(&layering, nodes))
            continue;
        assign_columns(&layering, nodes);
        pull_back_returns(&layering, nodes);
        pull_up_sources(&layering, nodes);
        assign_rows(&layering, nodes);
    }
    return layering.cells;
}
