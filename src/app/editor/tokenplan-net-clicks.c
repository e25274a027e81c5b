/* What a click does with each tool. */
#include "tokenplan-net-view-private.h"

#include <glib/gi18n.h>

void tokenplan_net_view_select_hit(TokenplanNetView *self, TpnHit hit, gboolean toggle)
{
    const TokenplanContent *content = self->content;
    gboolean held_still = self->holds_still;
    self->holds_still = TRUE;
    if (hit.kind == TPN_HIT_LANE_NAME || hit.kind == TPN_HIT_FOLD) {
        tokenplan_document_select(self->document, hit.lane, TPN_NONE);
    } else {
        TpnSelection *selection =
            toggle ? tpn_selection_copy(content->selection) : tpn_selection_new();
        if (hit.glyph != TPN_NONE) {
            self->last_glyph = hit.glyph;
            tpn_selection_toggle_node(selection, content->net, node_of(self, hit.glyph));
        } else if (hit.arc != TPN_NONE) {
            tpn_selection_toggle_joint(selection, joint_of(self, hit.arc));
        }
        tokenplan_document_set_selection(self->document, selection);
    }
    self->holds_still = held_still;
}

static void remove_bend(TokenplanNetView *self, TpnHit hit)
{
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    g_autoptr(GArray) bends = g_array_copy(tpn_net_arc(net, hit.arc)->bends);
    tpn_set_bends(net, hit.arc, g_array_remove_index(bends, hit.bend));
    tokenplan_document_commit(self->document, _("Remove Bend"), NULL);
}

static void double_click(TokenplanNetView *self, const TokenplanPress *press)
{
    TpnHitKind kind = press->hit.kind;
    if (kind == TPN_HIT_BEND)
        remove_bend(self, press->hit);
    else if (kind == TPN_HIT_NOTHING || kind == TPN_HIT_LANE)
        tokenplan_net_view_add(self, tokenplan_tool_node(self->tool), press->start);
    else
        tokenplan_net_view_edit_in_place(self, kind == TPN_HIT_LABEL || kind == TPN_HIT_LANE_NAME,
                                         NULL);
}

/* The selected resource stays selected, so that one click each gives it to many transitions. */
static void give_resource(TokenplanNetView *self, guint transition)
{
    guint place = self->content->selected_glyph;
    if (tokenplan_net_view_can_serve(self, place))
        tokenplan_net_view_draw_arc(self, place, transition, TRUE, (TpnPoint){0});
    else
        tokenplan_net_view_add_after(self, transition, TRUE);
}

void tokenplan_net_view_click(TokenplanNetView *self, const TokenplanPress *press)
{
    TpnHit hit = press->hit;
    gboolean toggles = (self->modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) != 0;
    gboolean is_transition =
        hit.glyph != TPN_NONE && glyph_of(self, hit.glyph)->kind == TPN_GLYPH_TRANSITION;
    gboolean is_vacant = hit.kind == TPN_HIT_NOTHING || hit.kind == TPN_HIT_LANE;
    gboolean edits = self->content->locks == 0 && !toggles;
    if (hit.kind == TPN_HIT_FOLD)
        tokenplan_net_canvas_fold(canvas_of(self), hit.lane,
                                  !tpn_scene_is_folded(self->content->scene, hit.lane));
    else if (self->game != NULL && is_transition)
        g_signal_emit_by_name(self, "fire", glyph_of(self, hit.glyph)->element);
    else if (edits && self->arc_from != TPN_NONE)
        tokenplan_net_view_draw_arc(self, self->arc_from, hit.glyph, self->arc_uses, press->start);
    else if (edits && press->is_on_handle)
        tokenplan_net_view_add_after(self, hit.glyph,
                                     tokenplan_net_view_is_machine(self, hit.glyph));
    else if (edits && press->is_double)
        double_click(self, press);
    else if (edits && self->tool == TOKENPLAN_TOOL_RESOURCE && is_transition)
        give_resource(self, hit.glyph);
    else if (edits && is_vacant && tokenplan_tool_adds_nodes(self->tool))
        tokenplan_net_view_add(self, tokenplan_tool_node(self->tool), press->start);
    else
        tokenplan_net_view_select_hit(self, hit, toggles);
    if (edits && self->tool == TOKENPLAN_TOOL_ARC && hit.glyph != TPN_NONE && !press->is_double &&
        self->arc_from == TPN_NONE && self->press.is_down)
        tokenplan_net_view_start_arc(self, FALSE);
}
