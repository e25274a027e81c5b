#include "tpn-local-net.h"

static TpnStore own_store(const TpnNet *net, const TpnIncidence *incidence, guint p)
{
    const TpnPlace *place = tpn_net_place(net, p);
    gboolean can_fall = FALSE;
    TpnLinks links = tpn_incidence_of_place(incidence, p);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        can_fall |= link->takes > link->gives;
    return (TpnStore){place->tokens, 0,
                      place->target != TPN_UNSET && !can_fall ? place->target : TPN_TOO_LARGE,
                      place->target};
}

/* An entity can take no more than there is at the start, unless another makes more. */
static TpnStore duplicate_store(const TpnNet *net, guint p, guint maker, guint subnet)
{
    gint64 supply =
        maker == TPN_NONE || maker == subnet ? tpn_net_place(net, p)->tokens : TPN_TOO_LARGE;
    return (TpnStore){0, -supply, TPN_TOO_LARGE, TPN_UNSET};
}

/* Tokens that nothing takes and no target counts would only multiply the states. */
static gboolean matters(const TpnNet *net, const TpnIncidence *incidence, guint p)
{
    TpnLinks links = tpn_incidence_of_place(incidence, p);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (link->takes > 0)
            return TRUE;
    return tpn_net_place(net, p)->target != TPN_UNSET;
}

static void add_store(TpnLocalNet *self, GHashTable *stores, guint place, TpnStore store)
{
    self->target_tokens += MAX(store.target, 0);
    self->stores[self->n_stores++] = store;
    g_hash_table_insert(stores, GUINT_TO_POINTER(place), GUINT_TO_POINTER(self->n_stores));
}

/* The input with the fewest arcs wakes the fewest moves in vain. */
static void watch(TpnLocalNet *self, guint move, const guint *degrees)
{
    guint best = TPN_NONE;
    for (guint f = 0; f < self->moves[move].n_flows; f++) {
        const TpnFlow *flow = &self->moves[move].flows[f];
        if (flow->takes > 0 && flow->store < self->n_places &&
            (best == TPN_NONE || degrees[flow->store] < degrees[best]))
            best = flow->store;
    }
    GArray **list = best != TPN_NONE ? &self->stores[best].watched : &self->unwatched;
    if (*list == NULL)
        *list = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_append_val(*list, move);
}

static void add_moves(TpnLocalNet *self, const TpnNet *net, const TpnIncidence *incidence,
                      const GArray *transitions, const TpnGrid *grid, GHashTable *stores)
{
    gsize n_links = 0;
    for (guint m = 0; m < transitions->len; m++) {
        TpnLinks links =
            tpn_incidence_of_transition(incidence, g_array_index(transitions, guint, m));
        n_links += links.end - links.begin;
    }
    self->n_moves = transitions->len;
    self->moves = g_new0(TpnMove, self->n_moves + 1);
    self->all_flows = g_new0(TpnFlow, n_links + 1);
    g_autofree guint *degrees = g_new0(guint, self->n_stores + 1);

    TpnFlow *flow = self->all_flows;
    for (guint m = 0; m < self->n_moves; m++) {
        guint t = g_array_index(transitions, guint, m);
        TpnMove *move = &self->moves[m];
        *move = (TpnMove){t, tpn_grid_round_up(grid, tpn_net_transition(net, t)->duration), flow};
        TpnLinks links = tpn_incidence_of_transition(incidence, t);
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            guint store =
                GPOINTER_TO_UINT(g_hash_table_lookup(stores, GUINT_TO_POINTER(link->place)));
            if (store-- == 0)
                continue;
            *flow++ = (TpnFlow){store, link->takes, link->gives};
            move->n_flows++;
            degrees[store]++;
        }
    }
    for (guint m = 0; m < self->n_moves; m++)
        watch(self, m, degrees);
}

TpnLocalNet *tpn_local_net_new(const TpnNet *net, const TpnIncidence *incidence,
                               const TpnSubnet *subnet, const guint *makers, const TpnGrid *grid)
{
    TpnLocalNet *self = g_new0(TpnLocalNet, 1);
    self->stores = g_new0(TpnStore, subnet->places->len + subnet->duplicates->len + 1);
    g_autoptr(GHashTable) stores = g_hash_table_new(NULL, NULL); /* by place, plus one */
    for (guint i = 0; i < subnet->places->len; i++) {
        guint p = g_array_index(subnet->places, guint, i);
        if (matters(net, incidence, p))
            add_store(self, stores, p, own_store(net, incidence, p));
    }
    self->n_places = self->n_stores;
    for (guint d = 0; d < subnet->duplicates->len; d++) {
        guint p = g_array_index(subnet->duplicates, TpnDuplicate, d).place;
        add_store(self, stores, p,
                  duplicate_store(net, p, makers[p], MIN(subnet->entity, net->entities->len)));
    }
    add_moves(self, net, incidence, subnet->transitions, grid, stores);
    return self;
}

static GArray *count_up_to(guint count)
{
    GArray *indices = g_array_sized_new(FALSE, FALSE, sizeof(guint), count);
    for (guint index = 0; index < count; index++)
        g_array_append_val(indices, index);
    return indices;
}

TpnLocalNet *tpn_local_net_new_whole(const TpnNet *net, const TpnIncidence *incidence)
{
    g_autoptr(GArray) transitions = count_up_to(net->transitions->len);
    g_autoptr(GArray) places = count_up_to(net->places->len);
    g_autoptr(GArray) duplicates = g_array_new(FALSE, FALSE, sizeof(TpnDuplicate));
    TpnSubnet everything = {TPN_NONE, transitions, places, duplicates};
    return tpn_local_net_new(net, incidence, &everything, &(guint){TPN_NONE},
                             &(TpnGrid){.step = 1});
}

void tpn_local_net_free(TpnLocalNet *local)
{
    for (guint s = 0; s < local->n_stores; s++)
        g_clear_pointer(&local->stores[s].watched, g_array_unref);
    g_clear_pointer(&local->unwatched, g_array_unref);
    g_free(local->stores);
    g_free(local->moves);
    g_free(local->all_flows);
    g_free(local);
}
