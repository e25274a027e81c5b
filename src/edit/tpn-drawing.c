#include "tpn-drawing.h"

#include "tpn-chains.h"
#include "tpn-namer.h"

guint tpn_add_node(TpnNet *net, TpnNewNode kind, TpnPoint at, guint entity)
{
    g_autoptr(TpnNamer) namer = tpn_namer_new(net, TPN_PLACES);
    guint node = TPN_NONE;
    if (kind == TPN_NEW_TRANSITION) {
        node =
            net->places->len + tpn_net_add_transition(net, tpn_namer_take(namer, "t1"), 1, entity);
    } else {
        node = tpn_net_add_place(net, tpn_namer_take(namer, kind == TPN_NEW_PLACE ? "p1" : "M1"));
        tpn_net_place(net, node)->tokens = kind == TPN_NEW_RESOURCE;
    }
    tpn_net_node(net, node)->placed = TRUE;
    tpn_net_node(net, node)->position = at;
    return node;
}

static gboolean is_of_joint(const TpnArc *arc, TpnJoint joint, TpnArcDirection direction)
{
    return arc->place == joint.place && arc->transition == joint.transition &&
           arc->direction == direction && arc->kind == TPN_ARC_ORDINARY;
}

static gint64 joint_weight(const TpnNet *net, TpnJoint joint, TpnArcDirection direction)
{
    gint64 weight = 0;
    for (guint a = 0; a < net->arcs->len; a++)
        if (is_of_joint(tpn_net_arc(net, a), joint, direction))
            weight += tpn_net_arc(net, a)->weight;
    return weight;
}

static void use_resource(TpnNet *net, TpnJoint joint, gint64 takes, gint64 gives)
{
    if (takes == 0)
        tpn_net_add_arc(net, joint.place, joint.transition, TPN_ARC_TAKES, MAX(gives, 1));
    if (gives == 0)
        tpn_net_add_arc(net, joint.place, joint.transition, TPN_ARC_GIVES, MAX(takes, 1));
}

void tpn_use_resources(TpnNet *net, const TpnSelection *selection)
{
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    for (guint i = 0; i < selection->transitions->len; i++) {
        guint t = g_array_index(selection->transitions, guint, i);
        TpnLinks links = tpn_incidence_of_transition(incidence, t);
        for (guint j = 0; j < selection->places->len && net->arcs->len <= TPN_MAX_ARCS; j++) {
            TpnLink found = {.place = g_array_index(selection->places, guint, j)};
            for (const TpnLink *link = links.begin; link < links.end; link++)
                found = link->place == found.place ? *link : found;
            use_resource(net, (TpnJoint){found.place, t}, MIN(found.takes, TPN_MAX_NUMBER),
                         MIN(found.gives, TPN_MAX_NUMBER));
        }
    }
}

/* Before the joint's first arc is there, while the place still looks like what it was. */
static void inherit_entity(TpnNet *net, TpnJoint joint)
{
    g_autoptr(TpnSelection) ends = tpn_selection_new_node(net, joint.place);
    g_array_append_val(ends->transitions, joint.transition);
    g_autoptr(TpnSelection) chain = tpn_select_chains(net, ends);
    guint entity = TPN_NONE;
    for (guint i = 0; i < chain->transitions->len; i++) {
        guint own = tpn_net_transition(net, g_array_index(chain->transitions, guint, i))->entity;
        if (own != TPN_NONE && entity != TPN_NONE && own != entity)
            return;
        entity = MIN(entity, own);
    }
    for (guint i = 0; i < chain->transitions->len; i++)
        tpn_net_transition(net, g_array_index(chain->transitions, guint, i))->entity = entity;
}

static void join(TpnNet *net, guint from, guint to, gboolean uses)
{
    TpnJoint joint = {MIN(from, to), MAX(from, to) - net->places->len};
    gint64 takes = MIN(joint_weight(net, joint, TPN_ARC_TAKES), TPN_MAX_NUMBER);
    gint64 gives = MIN(joint_weight(net, joint, TPN_ARC_GIVES), TPN_MAX_NUMBER);
    if (uses) {
        use_resource(net, joint, takes, gives);
        return;
    }
    if (takes == 0 && gives == 0)
        inherit_entity(net, joint);
    if ((from < to ? takes : gives) == 0)
        tpn_net_add_arc(net, joint.place, joint.transition,
                        from < to ? TPN_ARC_TAKES : TPN_ARC_GIVES, 1);
}

static gboolean is_place(const TpnNet *net, guint node)
{
    return node < net->places->len;
}

gboolean tpn_stroke_is_possible(const TpnNet *net, const TpnStroke *stroke)
{
    if (stroke->to == TPN_NONE)
        return TRUE;
    return stroke->uses ? is_place(net, stroke->from) != is_place(net, stroke->to)
                        : stroke->from != stroke->to;
}

guint tpn_draw_stroke(TpnNet *net, const TpnStroke *stroke)
{
    g_return_val_if_fail(tpn_stroke_is_possible(net, stroke), stroke->to);
    guint from = stroke->from;
    guint to = stroke->to;
    if (to != TPN_NONE && is_place(net, from) != is_place(net, to)) {
        join(net, from, to, stroke->uses);
        return to;
    }
    TpnNewNode kind = is_place(net, from) ? TPN_NEW_TRANSITION
                      : stroke->uses      ? TPN_NEW_RESOURCE
                                          : TPN_NEW_PLACE;
    guint shift = kind != TPN_NEW_TRANSITION;
    guint added = tpn_add_node(net, kind, stroke->at, TPN_NONE);
    join(net, from + shift, added, stroke->uses);
    if (to != TPN_NONE)
        join(net, added, to + shift, FALSE);
    if (kind == TPN_NEW_TRANSITION) {
        TpnTransition *transition = tpn_net_transition(net, added - net->places->len);
        transition->entity = transition->entity != TPN_NONE ? transition->entity : stroke->entity;
    }
    return added;
}

void tpn_delete(TpnNet *net, const TpnSelection *selection)
{
    g_autofree gboolean *nodes = tpn_selection_flag_nodes(selection, net);
    g_autofree gboolean *arcs = tpn_selection_flag_arcs(selection, net);
    tpn_net_remove(net, NULL, nodes, nodes + net->places->len, arcs);
}
