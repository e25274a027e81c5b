#include "tokenplan-net-view-private.h"

#include <glib/gi18n.h>

const char *const tokenplan_tool_names[] = {"select", "place",    "transition",
                                            "arc",    "resource", NULL};

G_DEFINE_FINAL_TYPE(TokenplanNetView, tokenplan_net_view, TOKENPLAN_TYPE_NET_CANVAS)

static void reveal_selection(TokenplanNetView *self)
{
    const TokenplanContent *content = self->content;
    guint n_nodes = tpn_selection_count_nodes(content->selection);
    TpnBox visible = tokenplan_net_view_get_visible_box(self);
    if (n_nodes == 0 && content->selected_subnet != TPN_NONE)
        tokenplan_net_canvas_reveal_lane(canvas_of(self), content->selected_subnet);
    for (guint n = 0; n < n_nodes; n++) {
        guint node = tpn_selection_node(content->selection, content->net, n);
        guint glyph = tokenplan_net_view_glyph_for(self, node);
        if ((n_nodes > 1 || glyph != node) && tpn_box_holds(visible, centre_of(self, glyph)))
            return;
    }
    if (n_nodes > 0)
        tokenplan_net_canvas_reveal_node(canvas_of(self),
                                         tpn_selection_node(content->selection, content->net, 0));
}

static void on_selected(TokenplanNetView *self)
{
    if (self->press.gesture != NULL)
        tokenplan_net_view_drop_press(self);
    if (!self->holds_still && gtk_widget_get_width(GTK_WIDGET(self)) > 0)
        reveal_selection(self);
    tokenplan_net_view_speak(self);
    tokenplan_net_view_refresh(self);
}

static void on_edited(TokenplanNetView *self)
{
    self->arc_from = self->handle_glyph = TPN_NONE;
    tokenplan_net_canvas_reload(canvas_of(self));
    tokenplan_net_view_drop_press(self);
    /* The marking of a paused schedule would hide the tokens that are being edited. */
    tokenplan_player_seek(tokenplan_viewport_get_player(TOKENPLAN_VIEWPORT(self)), 0);
}

static void on_changed(TokenplanNetView *self)
{
    if (self->content->locks != 0)
        self->arc_from = TPN_NONE;
    tokenplan_net_view_update_hover(self);
    g_signal_emit_by_name(self, "hint-changed");
}

void tokenplan_net_view_bind(TokenplanNetView *self, TokenplanDocument *document,
                             TokenplanPlayer *player, TokenplanSidebar *sidebar)
{
    self->document = document;
    self->content = tokenplan_document_content(document);
    self->sidebar = sidebar;
    g_signal_connect_object(document, "edited", G_CALLBACK(on_edited), self, G_CONNECT_SWAPPED);
    tokenplan_viewport_bind(TOKENPLAN_VIEWPORT(self), document, player);
    g_signal_connect_object(document, "selected", G_CALLBACK(on_selected), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    tokenplan_net_view_listen_to_pointer(self);
    tokenplan_net_view_listen_to_keys(self);
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(tokenplan_net_view_speak), NULL);
    tokenplan_net_view_speak(self);
    tokenplan_net_view_refresh(self);
}

void tokenplan_net_view_show_subnets(TokenplanNetView *self, gboolean subnets)
{
    self->handle_glyph = TPN_NONE;
    tokenplan_net_canvas_show_subnets(canvas_of(self), subnets);
    tokenplan_net_view_set_tool(self, self->tool);
}

void tokenplan_net_view_set_game(TokenplanNetView *self, const TpnGame *game)
{
    self->game = game;
    tokenplan_net_view_refresh(self);
}

const TpnGame *tokenplan_net_view_get_game(TokenplanNetView *self)
{
    return self->game;
}

/* A tooltip would cover what the user is drawing. */
static char *describe(TokenplanViewport *viewport, TpnPoint point)
{
    TokenplanNetView *self = TOKENPLAN_NET_VIEW(viewport);
    gboolean is_at_work = self->press.is_down || self->tool != TOKENPLAN_TOOL_SELECT ||
                          self->game != NULL ||
                          (self->handle_glyph != TPN_NONE &&
                           node_of(self, self->handle_glyph) == self->content->selected_glyph);
    return is_at_work ? NULL
                      : TOKENPLAN_VIEWPORT_CLASS(tokenplan_net_view_parent_class)
                            ->describe(viewport, point);
}

static void tokenplan_net_view_class_init(TokenplanNetViewClass *class)
{
    GType type = TOKENPLAN_TYPE_NET_VIEW;
    TOKENPLAN_VIEWPORT_CLASS(class)->describe = describe;
    TOKENPLAN_NET_CANVAS_CLASS(class)->paint_overlay = tokenplan_net_view_paint_feedback;
    g_signal_new("hint-changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("context-menu", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("edit-in-place", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                 G_TYPE_UINT, G_TYPE_STRING);
    g_signal_new("fire", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void tokenplan_net_view_init(TokenplanNetView *self)
{
    self->handle_glyph = self->last_glyph = self->arc_from = self->press.onto_subnet = TPN_NONE;
}
