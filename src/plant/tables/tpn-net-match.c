#include "tpn-net-match.h"

static guint *new_indices(guint count)
{
    return memset(g_new(guint, count + 1), 0xff, (count + 1) * sizeof(guint));
}

static void match_ids(TpnNetMatch *match, const TpnNet *from, const TpnNet *to, TpnElementKind kind)
{
    static guint (*const find[])(const TpnNet *, const char *) = {
        tpn_net_find_entity, tpn_net_find_place, tpn_net_find_transition};
    /* Most elements follow the one that they followed before. */
    guint guess = 0;
    for (guint i = 0; i < tpn_net_elements(from, kind)->len; i++) {
        const char *id = tpn_element_id(from, kind, i);
        gboolean is_next = guess < tpn_net_elements(to, kind)->len &&
                           strcmp(id, tpn_element_id(to, kind, guess)) == 0;
        guint twin = is_next ? guess : find[kind](to, id);
        if (twin == TPN_NONE)
            continue;
        match->forward[kind][i] = twin;
        match->backward[kind][twin] = i;
        guess = twin + 1;
    }
}

static void match_arcs(TpnNetMatch *match, const TpnNet *from, const TpnNet *to)
{
    /* The arcs of each transition that have no twin yet, as a linked list. */
    g_autofree guint *first = new_indices(to->transitions->len);
    g_autofree guint *next = new_indices(to->arcs->len);
    for (guint a = to->arcs->len; a-- > 0;) {
        next[a] = first[tpn_net_arc(to, a)->transition];
        first[tpn_net_arc(to, a)->transition] = a;
    }
    for (guint a = 0; a < from->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(from, a);
        guint transition = match->forward[TPN_TRANSITIONS][arc->transition];
        if (transition == TPN_NONE)
            continue;
        for (guint *link = &first[transition]; *link != TPN_NONE; link = &next[*link]) {
            const TpnArc *other = tpn_net_arc(to, *link);
            if (other->place == match->forward[TPN_PLACES][arc->place] &&
                other->direction == arc->direction && other->kind == arc->kind) {
                match->forward[TPN_ARCS][a] = *link;
                match->backward[TPN_ARCS][*link] = a;
                *link = next[*link];
                break;
            }
        }
    }
}

TpnNetMatch tpn_net_match(const TpnNet *from, const TpnNet *to)
{
    TpnNetMatch match;
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++) {
        match.forward[kind] = new_indices(tpn_net_elements(from, kind)->len);
        match.backward[kind] = new_indices(tpn_net_elements(to, kind)->len);
    }
    for (TpnElementKind kind = 0; kind < TPN_ARCS; kind++)
        match_ids(&match, from, to, kind);
    match_arcs(&match, from, to);
    return match;
}

void tpn_net_match_clear(TpnNetMatch *match)
{
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++) {
        g_free(match->forward[kind]);
        g_free(match->backward[kind]);
    }
}
