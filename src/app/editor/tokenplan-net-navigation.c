/* Finding one's way about the net without the pointer. */
#include "tokenplan-net-view-private.h"
#include "tpn-describe.h"

/* How much further a node seems for standing to the side of the direction. */
#define SIDE_PENALTY 2.5

static guint find_neighbour(TokenplanNetView *self, guint from, TpnPoint origin, TpnPoint direction)
{
    const TpnScene *scene = self->content->scene;
    g_autoptr(GArray) shown =
        tpn_scene_glyphs_in(scene, scene->extent[view_of(self)], view_of(self));
    double length = hypot(direction.x, direction.y);
    guint best = TPN_NONE;
    double least = INFINITY;
    for (guint i = 0; i < shown->len; i++) {
        guint glyph = g_array_index(shown, guint, i);
        TpnPoint to = {centre_of(self, glyph).x - origin.x, centre_of(self, glyph).y - origin.y};
        double ahead = (to.x * direction.x + to.y * direction.y) / length;
        double aside = fabs(to.x * direction.y - to.y * direction.x) / length;
        double cost = from == TPN_NONE ? hypot(to.x, to.y) : ahead + SIDE_PENALTY * aside;
        if ((from == TPN_NONE || ahead > 0) && cost < least) {
            least = cost;
            best = glyph;
        }
    }
    return best;
}

void tokenplan_net_view_select_neighbour(TokenplanNetView *self, TpnPoint direction,
                                         gboolean extend)
{
    const TpnSelection *selection = self->content->selection;
    const TpnNet *net = self->content->net;
    guint from = self->last_glyph;
    if (from >= self->content->scene->glyphs->len ||
        !tpn_selection_has_node(selection, net, node_of(self, from)))
        from = tpn_selection_count_nodes(selection) > 0 ? tpn_selection_node(selection, net, 0)
                                                        : TPN_NONE;
    TpnBox visible = tokenplan_net_view_get_visible_box(self);
    TpnPoint origin = {visible.left, visible.top};
    if (from != TPN_NONE)
        origin = centre_of(self, tokenplan_net_view_glyph_for(self, node_of(self, from)));
    guint glyph = find_neighbour(self, from, origin, direction);
    if (glyph == TPN_NONE)
        return;
    TpnSelection *next = extend ? tpn_selection_copy(selection) : tpn_selection_new();
    if (!tpn_selection_has_node(next, net, node_of(self, glyph)))
        tpn_selection_add_node(next, net, node_of(self, glyph));
    self->last_glyph = glyph;
    tokenplan_document_set_selection(self->document, next);
}

/* Goes round the arcs of the node that was selected last, and then back to that node. */
void tokenplan_net_view_select_next_arc(TokenplanNetView *self)
{
    const TokenplanContent *content = self->content;
    if (content->selected_glyph != TPN_NONE)
        self->last_glyph = tokenplan_net_view_glyph_for(self, content->selected_glyph);
    if (self->last_glyph >= content->scene->glyphs->len)
        return;
    guint node = node_of(self, self->last_glyph);
    TpnLinks links = tpn_links_of_node(content->net, content->incidence, node);
    const TpnLink *next = links.begin;
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (tpn_selection_has_joint(content->selection, (TpnJoint){link->place, link->transition}))
            next = link + 1;
    TpnSelection *selection = tpn_selection_new();
    if (next < links.end)
        tpn_selection_toggle_joint(selection, (TpnJoint){next->place, next->transition});
    else
        tpn_selection_add_node(selection, content->net, node);
    tokenplan_document_set_selection(self->document, selection);
}
