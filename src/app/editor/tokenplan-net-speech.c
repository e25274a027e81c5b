/* The shapes are no widgets, so a screen reader gets the selection as the canvas's description. */
#include "tokenplan-announce.h"
#include "tokenplan-net-view-private.h"
#include "tpn-describe.h"

#include <glib/gi18n.h>

static char *describe_node(TokenplanNetView *self, guint node)
{
    const TokenplanContent *content = self->content;
    g_autofree gint64 *marking = self->game != NULL ? tpn_game_marking(self->game) : NULL;
    TpnDescriber describer = {content->net,
                              content->incidence,
                              content->decomposition,
                              content->scene->resources,
                              self->game,
                              marking};
    g_autofree char *detail = tpn_describe_node(&describer, node);
    return g_strjoin(" · ", tpn_node_label(tpn_net_node(content->net, node)), detail, NULL);
}

static char *describe_joint(const TokenplanContent *content, const TpnJoint *joint)
{
    TpnLinks links = tpn_incidence_of_transition(content->incidence, joint->transition);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (link->place == joint->place)
            return tpn_describe_link(content->net, link);
    return g_strdup("");
}

static char *describe_selection(TokenplanNetView *self)
{
    const TokenplanContent *content = self->content;
    guint count = tpn_selection_count_nodes(content->selection) + content->selection->joints->len;
    if (count > 1)
        return g_strdup_printf(ngettext("%u element selected", "%u elements selected", count),
                               count);
    if (content->selected_glyph != TPN_NONE)
        return describe_node(self, content->selected_glyph);
    if (count == 1)
        return describe_joint(content, tpn_element_at(content->selection->joints, 0));
    if (content->selected_subnet != TPN_NONE)
        return g_strdup_printf(_("Entity %s"), tpn_entity_label(tpn_net_entity_or_unnamed(
                                                   content->net, content->selected_subnet)));
    return g_strdup(_("Nothing is selected. N adds a place, Ctrl and an arrow select a node, and "
                      "Shift+F9 lists all nodes."));
}

void tokenplan_net_view_speak(TokenplanNetView *self)
{
    g_autofree char *text = describe_selection(self);
    tokenplan_set_description(self, text);
}
