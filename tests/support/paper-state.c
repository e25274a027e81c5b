#include "paper-state.h"

PaperState paper_initial(const TpnNet *net)
{
    g_assert_cmpuint(MAX(net->places->len, net->transitions->len), <=, PAPER_MAX);
    PaperState state = {0};
    for (guint p = 0; p < net->places->len; p++)
        state.marking[p] = tpn_net_place(net, p)->tokens;
    return state;
}

gboolean paper_fire(const TpnNet *net, PaperState *state, guint r)
{
    PaperState next = *state;
    for (guint a = 0; a < net->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(net, a);
        if (arc->direction == TPN_ARC_TAKES && r >> arc->transition & 1)
            next.marking[arc->place] -= arc->weight;
        if (next.marking[arc->place] < 0)
            return FALSE;
    }
    for (guint t = 0; t < net->transitions->len; t++) {
        if (r >> t & 1 && state->residual[t] != 0)
            return FALSE;
        if (r >> t & 1)
            next.residual[t] = tpn_net_transition(net, t)->duration;
    }
    *state = next;
    return TRUE;
}

void paper_tick(const TpnNet *net, PaperState *state)
{
    for (guint a = 0; a < net->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(net, a);
        if (arc->direction == TPN_ARC_GIVES && state->residual[arc->transition] == 1)
            state->marking[arc->place] += arc->weight;
    }
    for (guint t = 0; t < net->transitions->len; t++)
        state->residual[t] = MAX(0, state->residual[t] - 1);
}

gboolean paper_is_final(const TpnNet *net, const PaperState *state)
{
    for (guint t = 0; t < net->transitions->len; t++)
        if (state->residual[t] != 0)
            return FALSE;
    for (guint p = 0; p < net->places->len; p++)
        if (tpn_net_place(net, p)->target != TPN_UNSET &&
            tpn_net_place(net, p)->target != state->marking[p])
            return FALSE;
    return TRUE;
}

typedef struct {
    PaperState state;
    gint64 completions[4];
} History;

static gboolean start_firings(const TpnNet *net, History *history, guint r, gint64 k)
{
    for (guint t = 0; t < net->transitions->len; t++) {
        const TpnTransition *transition = tpn_net_transition(net, t);
        if (!(r >> t & 1))
            continue;
        if (k < tpn_net_entity(net, transition->entity)->release ||
            k + transition->duration > net->horizon)
            return FALSE;
        gint64 *completion = &history->completions[transition->entity];
        *completion = MAX(*completion, k + transition->duration);
    }
    return paper_fire(net, &history->state, r);
}

static GHashTable *new_histories(void)
{
    return g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
}

static gint64 value_of(const TpnNet *net, const History *history)
{
    gint64 value = 0;
    for (guint e = 0; e < net->entities->len; e++) {
        const TpnEntity *entity = tpn_net_entity(net, e);
        gint64 completion = history->completions[e];
        if (net->objective == TPN_OBJECTIVE_MAKESPAN)
            value = MAX(value, completion);
        else if (net->objective == TPN_OBJECTIVE_TOTAL_COMPLETION)
            value += entity->weight * completion;
        else if (entity->due != TPN_UNSET)
            value += entity->weight * MAX(0, completion - entity->due);
    }
    return value;
}

gint64 paper_optimum(const TpnNet *net)
{
    g_autoptr(GHashTable) histories = new_histories();
    g_hash_table_add(histories, g_bytes_new(&(History){paper_initial(net)}, sizeof(History)));
    gint64 best = G_MAXINT64;
    for (gint64 k = 0; k <= net->horizon; k++) {
        g_autoptr(GHashTable) earlier = g_steal_pointer(&histories);
        g_autoptr(GList) all = g_hash_table_get_keys(earlier);
        histories = new_histories();
        for (const GList *item = all; item != NULL; item = item->next) {
            const History *history = g_bytes_get_data(item->data, NULL);
            if (paper_is_final(net, &history->state))
                best = MIN(best, value_of(net, history));
            for (guint r = 0; r < 1U << net->transitions->len && value_of(net, history) < best;
                 r++) {
                History next = *history;
                if (start_firings(net, &next, r, k)) {
                    paper_tick(net, &next.state);
                    g_hash_table_add(histories, g_bytes_new(&next, sizeof next));
                }
            }
        }
    }
    return best < G_MAXINT64 ? best : TPN_UNSET;
}
