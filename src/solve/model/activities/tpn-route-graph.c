#include "tpn-route-graph.h"

#define MAX_WAYS 4096
#define MAX_WAYS_PER_FIRING 256

enum {
    UNSEEN,
    OPEN,
    DEAD_END,
    LEADS_ON /* and up: this plus the number of such junctions that were finished before it */
};

typedef struct {
    guint junction;
    guint next_way;
    gboolean leads_on;
} Visit;

static guint nth_transition(const GArray *chain, guint index)
{
    return g_array_index(chain, guint, index);
}

/* Depth first, with the chain itself as the first descent, so that only other ways can be cut to
 * break a loop. FALSE if it ran out of patience. */
static gboolean explore(const TpnJobFlow *flow, const GArray *chain, guint *marks, GArray *seen,
                        GArray *finished)
{
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Visit));
    guint end = flow->junctions[nth_transition(chain, chain->len - 1)].to;
    TPN_EACH_IN (guint, t, chain) {
        guint from = flow->junctions[*t].from;
        marks[from] = OPEN;
        g_array_append_val(seen, from);
        g_array_append_vals(stack, &(Visit){from, 0, TRUE}, 1);
    }
    marks[end] = LEADS_ON;
    g_array_append_val(seen, end);
    g_array_append_val(finished, end);
    for (gint64 patience = MAX_WAYS + MAX_WAYS_PER_FIRING * (gint64)chain->len; stack->len > 0;
         patience--) {
        Visit *visit = &g_array_index(stack, Visit, stack->len - 1);
        if (patience == 0)
            return FALSE;
        if (visit->next_way == tpn_lists_length(flow->ways_on, visit->junction)) {
            marks[visit->junction] = visit->leads_on ? LEADS_ON + finished->len : DEAD_END;
            if (visit->leads_on)
                g_array_append_val(finished, visit->junction);
            g_array_set_size(stack, stack->len - 1);
            continue;
        }
        guint to =
            flow->junctions[flow->ways_on
                                .items[flow->ways_on.starts[visit->junction] + visit->next_way]]
                .to;
        if (marks[to] == UNSEEN && flow->is_passable[to]) {
            marks[to] = OPEN;
            g_array_append_val(seen, to);
            g_array_append_vals(stack, &(Visit){to}, 1);
            continue;
        }
        visit->leads_on |= marks[to] >= LEADS_ON;
        visit->next_way++;
    }
    return TRUE;
}

static void keep_chain(const TpnJobFlow *flow, const GArray *chain, gboolean is_fixed,
                       TpnRouteGraph *routes)
{
    TPN_EACH_IN (guint, own, chain) {
        TpnPair ends = flow->junctions[*own];
        g_array_append_val(routes->junctions, ends.from);
        g_array_append_val(routes->transitions, *own);
        TPN_EACH_LISTED (t, flow->ways_on, ends.from)
            if (!is_fixed && *t != *own && flow->junctions[*t].to == ends.to)
                g_array_append_val(routes->transitions, *t);
    }
    g_array_append_val(routes->junctions,
                       flow->junctions[nth_transition(chain, chain->len - 1)].to);
}

TpnRouteGraph tpn_route_graph_find(const TpnJobFlow *flow, const GArray *chain, gboolean is_fixed,
                                   guint *marks)
{
    TpnRouteGraph routes = {g_array_new(FALSE, FALSE, sizeof(guint)),
                            g_array_new(FALSE, FALSE, sizeof(guint))};
    g_autoptr(GArray) seen = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) finished = g_array_new(FALSE, FALSE, sizeof(guint));
    if (is_fixed || !explore(flow, chain, marks, seen, finished)) {
        keep_chain(flow, chain, is_fixed, &routes);
        g_array_set_size(finished, 0);
    }
    for (guint i = finished->len; i-- > 0;) {
        guint from = g_array_index(finished, guint, i);
        g_array_append_val(routes.junctions, from);
        TPN_EACH_LISTED (t, flow->ways_on, from) {
            guint mark = marks[flow->junctions[*t].to];
            if (mark >= LEADS_ON && mark < marks[from])
                g_array_append_val(routes.transitions, *t);
        }
    }
    TPN_EACH_IN (guint, junction, seen)
        marks[*junction] = UNSEEN;
    return routes;
}

void tpn_route_graph_clear(TpnRouteGraph *routes)
{
    g_array_unref(routes->junctions);
    g_array_unref(routes->transitions);
}
