/* Taking up a tool or an arc, and ending either with Enter or Escape. */
#include "tokenplan-announce.h"
#include "tokenplan-net-view-private.h"

void tokenplan_net_view_set_tool(TokenplanNetView *self, TokenplanTool tool)
{
    self->tool = tool;
    self->arc_from = TPN_NONE;
    tokenplan_net_view_drop_press(self);
    tokenplan_net_view_refresh(self);
}

void tokenplan_net_view_start_arc(TokenplanNetView *self, gboolean uses)
{
    if (self->content->selected_glyph == TPN_NONE)
        return;
    self->arc_from = tokenplan_net_view_glyph_for(self, self->content->selected_glyph);
    self->arc_uses = uses;
    tokenplan_net_view_refresh(self);
    g_autofree char *hint = tokenplan_net_view_get_hint(self);
    if (hint != NULL)
        tokenplan_announce(self, hint);
}

void tokenplan_net_view_confirm(TokenplanNetView *self)
{
    guint node = self->content->selected_glyph;
    guint from = self->arc_from;
    if (from != TPN_NONE && (node == TPN_NONE || node == node_of(self, from)))
        tokenplan_net_view_add_after(self, from, self->arc_uses);
    else if (from != TPN_NONE)
        tokenplan_net_view_draw_arc(self, from, tokenplan_net_view_glyph_for(self, node),
                                    self->arc_uses, (TpnPoint){0});
    else if (tpn_selection_is_empty(self->content->selection) &&
             tokenplan_tool_adds_nodes(self->tool))
        tokenplan_net_view_add_in_free_part(self, tokenplan_tool_node(self->tool));
    else
        tokenplan_net_view_edit_in_place(self, FALSE, NULL);
    tokenplan_net_view_refresh(self);
}

gboolean tokenplan_net_view_back_out(TokenplanNetView *self)
{
    const TokenplanContent *content = self->content;
    if (self->press.is_down || self->arc_from != TPN_NONE)
        tokenplan_net_view_set_tool(self, self->tool);
    else if (content->is_solving || (content->locks & TOKENPLAN_LOCK_PRESENTING))
        return FALSE;
    else if (self->game != NULL)
        gtk_widget_activate_action(GTK_WIDGET(self), "win.token-game", NULL);
    else if (self->tool != TOKENPLAN_TOOL_SELECT)
        gtk_widget_activate_action(GTK_WIDGET(self), "win.tool", "s", "select");
    else
        tokenplan_document_select(self->document, TPN_NONE, TPN_NONE);
    return TRUE;
}
