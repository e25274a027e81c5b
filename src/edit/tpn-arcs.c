#include "tpn-arcs.h"

static void turn_round(TpnArc *arc)
{
    arc->direction = arc->direction == TPN_ARC_TAKES ? TPN_ARC_GIVES : TPN_ARC_TAKES;
    for (guint b = 0; arc->bends != NULL && b < arc->bends->len / 2; b++) {
        TpnPoint *bends = tpn_element_at(arc->bends, 0);
        TpnPoint bend = bends[b];
        bends[b] = bends[arc->bends->len - 1 - b];
        bends[arc->bends->len - 1 - b] = bend;
    }
}

void tpn_set_weights(TpnNet *net, const TpnSelection *selection, TpnArcDirection direction,
                     TpnArcKind kind, gint64 weight)
{
    g_autofree gboolean *selected = tpn_selection_flag_arcs(selection, net);
    g_autofree gboolean *surplus = g_new0(gboolean, net->arcs->len + selection->joints->len + 1);
    g_autoptr(GHashTable) missing = tpn_joint_set_new(selection->joints);
    for (guint a = 0; a < net->arcs->len; a++) {
        TpnArc *arc = tpn_net_arc(net, a);
        if (selected[a] && arc->direction == direction && arc->kind == kind) {
            TpnJoint joint = {arc->place, arc->transition};
            surplus[a] = !g_hash_table_remove(missing, &joint) || weight == 0;
            arc->weight = weight;
        }
    }
    for (guint j = 0; j < selection->joints->len && weight > 0; j++) {
        const TpnJoint *joint = tpn_element_at(selection->joints, j);
        if (g_hash_table_contains(missing, joint))
            tpn_net_add_arc(net, joint->place, joint->transition, direction, weight)->kind = kind;
    }
    tpn_net_remove(net, NULL, NULL, NULL, surplus);
}

void tpn_reverse_arcs(TpnNet *net, const TpnSelection *selection)
{
    g_autofree gboolean *selected = tpn_selection_flag_arcs(selection, net);
    for (guint a = 0; a < net->arcs->len; a++) {
        TpnArc *arc = tpn_net_arc(net, a);
        if (selected[a] && arc->kind == TPN_ARC_ORDINARY)
            turn_round(arc);
    }
}

void tpn_straighten_arcs(TpnNet *net, const TpnSelection *selection)
{
    g_autofree gboolean *arcs = tpn_selection_flag_arcs(selection, net);
    g_autofree gboolean *nodes = tpn_selection_flag_nodes(selection, net);
    for (guint a = 0; a < net->arcs->len; a++) {
        TpnArc *arc = tpn_net_arc(net, a);
        if (arcs[a] || nodes[arc->place] || nodes[net->places->len + arc->transition])
            g_clear_pointer(&arc->bends, g_array_unref);
    }
}

void tpn_set_bends(TpnNet *net, guint arc, const GArray *bends)
{
    GArray **own = &tpn_net_arc(net, arc)->bends;
    g_clear_pointer(own, g_array_unref);
    if (bends->len > 0)
        *own = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(TpnPoint)), bends->data,
                                   bends->len);
}

void tpn_set_arc_kind(TpnNet *net, const TpnSelection *selection, TpnArcKind kind)
{
    g_autofree gboolean *surplus = tpn_selection_flag_arcs(selection, net);
    g_autoptr(GHashTable) lacking = tpn_joint_set_new(selection->joints);
    TPN_EACH_IN (TpnArc, arc, net->arcs)
        if (arc->kind == kind)
            g_hash_table_remove(lacking, &(TpnJoint){arc->place, arc->transition});
    /* An arc from the place is the better one to keep, so those come first. */
    for (TpnArcDirection direction = TPN_ARC_TAKES; direction <= TPN_ARC_GIVES; direction++) {
        for (guint a = 0; a < net->arcs->len; a++) {
            TpnArc *arc = tpn_net_arc(net, a);
            if (arc->direction == direction &&
                g_hash_table_remove(lacking, &(TpnJoint){arc->place, arc->transition})) {
                arc->kind = kind;
                if (direction == TPN_ARC_GIVES)
                    turn_round(arc);
            }
        }
    }
    for (guint a = 0; a < net->arcs->len; a++)
        surplus[a] &= tpn_net_arc(net, a)->kind != kind;
    tpn_net_remove(net, NULL, NULL, NULL, surplus);
}

int tpn_selection_arc_kind(const TpnSelection *selection, const TpnNet *net)
{
    if (selection->joints->len == 0)
        return -1;
    g_autofree gboolean *selected = tpn_selection_flag_arcs(selection, net);
    int kind = -1;
    for (guint a = 0; a < net->arcs->len; a++) {
        if (!selected[a])
            continue;
        if (kind >= 0 && kind != (int)tpn_net_arc(net, a)->kind)
            return -1;
        kind = (int)tpn_net_arc(net, a)->kind;
    }
    return kind;
}
