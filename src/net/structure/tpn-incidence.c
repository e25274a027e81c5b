#include "tpn-incidence.h"

/* A stable counting sort. Returns the sorted copy, and in `starts` where each node's links begin.
 */
static TpnLink *sort_links(const TpnLink *links, guint n_links, gboolean by_place, guint n_nodes,
                           guint **starts)
{
    guint *next = g_new0(guint, n_nodes + 2);
    for (guint i = 0; i < n_links; i++)
        next[(by_place ? links[i].place : links[i].transition) + 2]++;
    for (guint node = 0; node < n_nodes; node++)
        next[node + 2] += next[node + 1];
    TpnLink *sorted = g_new0(TpnLink, n_links + 1);
    for (guint i = 0; i < n_links; i++)
        sorted[next[(by_place ? links[i].place : links[i].transition) + 1]++] = links[i];
    g_free(*starts);
    *starts = next;
    return sorted;
}

static guint merge_neighbours(TpnLink *links, guint n_links)
{
    guint kept = 0;
    for (guint i = 0; i < n_links; i++) {
        if (kept > 0 && links[kept - 1].place == links[i].place &&
            links[kept - 1].transition == links[i].transition) {
            links[kept - 1].takes += links[i].takes;
            links[kept - 1].gives += links[i].gives;
            links[kept - 1].reads += links[i].reads;
            links[kept - 1].inhibits += links[i].inhibits;
        } else {
            links[kept++] = links[i];
        }
    }
    return kept;
}

TpnIncidence *tpn_incidence_new(const TpnNet *net)
{
    guint n_places = net->places->len;
    guint n_transitions = net->transitions->len;
    guint n_links = net->arcs->len;
    g_autofree TpnLink *arcs = g_new0(TpnLink, n_links + 1);
    for (guint a = 0; a < n_links; a++) {
        const TpnArc *arc = tpn_net_arc(net, a);
        TpnLink *link = &arcs[a];
        *link = (TpnLink){arc->place, arc->transition};
        if (arc->kind == TPN_ARC_ORDINARY)
            *(arc->direction == TPN_ARC_TAKES ? &link->takes : &link->gives) = arc->weight;
        else
            *(arc->kind == TPN_ARC_READ ? &link->reads : &link->inhibits) = arc->weight;
    }

    TpnIncidence *self = g_new0(TpnIncidence, 1);
    /* Each copy is freed as soon as it is used, as a large net's take hundreds of megabytes. */
    TpnLink *by_one = sort_links(arcs, n_links, FALSE, n_transitions, &self->transition_starts);
    g_clear_pointer(&arcs, g_free);
    TpnLink *by_both = sort_links(by_one, n_links, TRUE, n_places, &self->place_starts);
    g_free(by_one);
    n_links = merge_neighbours(by_both, n_links);
    self->by_place = sort_links(by_both, n_links, TRUE, n_places, &self->place_starts);
    g_free(by_both);
    self->by_transition =
        sort_links(self->by_place, n_links, FALSE, n_transitions, &self->transition_starts);
    return self;
}

void tpn_incidence_free(TpnIncidence *incidence)
{
    g_free(incidence->by_transition);
    g_free(incidence->by_place);
    g_free(incidence->transition_starts);
    g_free(incidence->place_starts);
    g_free(incidence);
}

gboolean tpn_incidence_is_only_borrowed(const TpnIncidence *incidence, guint place)
{
    TpnLinks links = tpn_incidence_of_place(incidence, place);
    gboolean is_taken = FALSE;
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (link->takes != link->gives)
            return FALSE;
        is_taken |= link->takes > 0;
    }
    return is_taken;
}

gboolean tpn_place_is_end(const TpnIncidence *incidence, guint place)
{
    TpnLinks links = tpn_incidence_of_place(incidence, place);
    gboolean is_given = FALSE;
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (link->takes > 0)
            return FALSE;
        is_given |= link->gives > 0;
    }
    return is_given;
}
