#include "tpn-plain-net.h"

TpnNet *tpn_plain_net_new(const TpnRelaxation *relaxation)
{
    const TpnModel *model = relaxation->model;
    g_autoptr(TpnNet) net = tpn_net_copy_without_graph(model->net);
    net->objective = TPN_OBJECTIVE_TOTAL_COMPLETION;
    net->horizon = TPN_UNSET;
    net->now = 0;
    for (guint p = 0; p < model->n_places; p++) {
        const TpnPlace *place = tpn_net_place(model->net, p);
        if (relaxation->tokens[p] < 0 || model->n_pins > 0)
            return NULL;
        tpn_net_add_place(net, place->node.id);
        tpn_net_place(net, p)->tokens = relaxation->tokens[p];
        tpn_net_place(net, p)->target = place->target;
    }
    for (guint t = 0; t < model->n_steps; t++) {
        const TpnTransition *transition = tpn_net_transition(model->net, t);
        tpn_net_add_transition(net, transition->node.id, MAX(1, transition->duration),
                               transition->entity);
        TPN_EACH_LINK_OF_STEP (link, model, t) {
            gint64 gives = link->gives + tpn_link_needs(link) - link->takes;
            if (tpn_link_needs(link) > 0)
                tpn_net_add_arc(net, link->place, t, TPN_ARC_TAKES, tpn_link_needs(link));
            if (gives > 0)
                tpn_net_add_arc(net, link->place, t, TPN_ARC_GIVES, gives);
        }
    }
    return g_steal_pointer(&net);
}
