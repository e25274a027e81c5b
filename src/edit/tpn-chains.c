#include "tpn-chains.h"

#include "tpn-resources.h"

gboolean *tpn_flag_resources(const TpnNet *net, const TpnIncidence *incidence)
{
    g_autoptr(TpnResources) resources = tpn_resources_new(net, incidence);
    gboolean *flags = g_new0(gboolean, net->places->len + 1);
    for (guint p = 0; p < net->places->len; p++)
        flags[p] = tpn_resources_place_kind(resources, p) != TPN_PLACE_FLOW;
    return flags;
}

TpnSelection *tpn_select_chains(const TpnNet *net, const TpnSelection *selection)
{
    guint n_places = net->places->len;
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autofree gboolean *resources = tpn_flag_resources(net, incidence);
    g_autofree gboolean *seen = tpn_selection_flag_nodes(selection, net);
    g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint n = 0; n < tpn_selection_count_nodes(selection); n++)
        g_array_append_vals(queue, &(guint){tpn_selection_node(selection, net, n)}, 1);
    TpnSelection *chains = tpn_selection_new();
    for (guint i = 0; i < queue->len; i++) {
        guint node = g_array_index(queue, guint, i);
        tpn_selection_add_node(chains, net, node);
        TpnLinks links = node < n_places ? tpn_incidence_of_place(incidence, node)
                                         : tpn_incidence_of_transition(incidence, node - n_places);
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            guint other = node < n_places ? n_places + link->transition : link->place;
            if (!seen[other] && !resources[link->place] && tpn_link_moves_tokens(link)) {
                seen[other] = TRUE;
                g_array_append_val(queue, other);
            }
        }
    }
    return chains;
}

TpnSelection *tpn_select_subnet(const TpnNet *net, guint subnet)
{
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autofree gboolean *resources = tpn_flag_resources(net, incidence);
    TpnSelection *selection = tpn_selection_new();
    for (guint t = 0; t < net->transitions->len; t++)
        if (tpn_subnet_of_transition(net, t) == subnet)
            g_array_append_val(selection->transitions, t);
    for (guint p = 0; p < net->places->len; p++) {
        TpnLinks links = tpn_incidence_of_place(incidence, p);
        gboolean is_own = !resources[p] && links.begin < links.end;
        for (const TpnLink *link = links.begin; link < links.end; link++)
            is_own &= tpn_subnet_of_transition(net, link->transition) == subnet;
        if (is_own)
            g_array_append_val(selection->places, p);
    }
    return selection;
}
