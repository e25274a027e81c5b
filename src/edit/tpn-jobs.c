#include "tpn-jobs.h"

#include "tpn-chains.h"
#include "tpn-entities.h"

gboolean tpn_stroke_starts_job(const TpnNet *net, const TpnStroke *stroke)
{
    if (stroke->uses || stroke->to != TPN_NONE || stroke->from >= net->places->len)
        return FALSE;
    for (guint a = 0; a < net->arcs->len; a++)
        if (tpn_net_arc(net, a)->place == stroke->from)
            return FALSE;
    return tpn_net_place(net, stroke->from)->target == TPN_UNSET;
}

static guint count_takers(const TpnIncidence *incidence, guint place)
{
    guint takers = 0;
    TpnLinks links = tpn_incidence_of_place(incidence, place);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        takers += link->takes > 0;
    return takers;
}

static gboolean entity_has_target(const TpnNet *net, guint entity)
{
    for (guint a = 0; a < net->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(net, a);
        if (tpn_net_transition(net, arc->transition)->entity == entity &&
            tpn_net_place(net, arc->place)->target != TPN_UNSET)
            return TRUE;
    }
    return FALSE;
}

/* Only for a plain step: one token comes from one place, and goes to the new one alone. */
static void pass_target_on(TpnNet *net, guint transition, guint end)
{
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autofree gboolean *resources = tpn_flag_resources(net, incidence);
    const TpnLink *input = NULL;
    TpnLinks links = tpn_incidence_of_transition(incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (link->place == end || resources[link->place] || !tpn_link_moves_tokens(link))
            continue;
        if (input != NULL || link->takes != 1 || link->gives != 0)
            return;
        input = link;
    }
    if (input == NULL || count_takers(incidence, input->place) > 1)
        return;
    TpnPlace *before = tpn_net_place(net, input->place);
    guint entity = tpn_net_transition(net, transition)->entity;
    if (before->target > 0) {
        tpn_net_place(net, end)->target = before->target;
        before->target = TPN_UNSET;
    } else if (entity != TPN_NONE && before->tokens > 0 && !entity_has_target(net, entity)) {
        tpn_net_place(net, end)->target = before->tokens;
    }
}

guint tpn_draw_job_stroke(TpnNet *net, const TpnStroke *stroke)
{
    TpnStroke own = *stroke;
    guint n_places = net->places->len;
    if (tpn_stroke_starts_job(net, stroke)) {
        TpnPlace *start = tpn_net_place(net, stroke->from);
        start->tokens = MAX(start->tokens, 1);
        own.entity = own.entity != TPN_NONE ? own.entity : tpn_add_entity(net);
    }
    guint node = tpn_draw_stroke(net, &own);
    if (!stroke->uses && stroke->to == TPN_NONE && stroke->from >= n_places)
        pass_target_on(net, stroke->from - n_places, node);
    return node;
}
