#include "tokenplan-net-view-private.h"

#include <glib/gi18n.h>

const char *const tokenplan_tool_names[] = {"select", "place",    "transition",
                                            "arc",    "resource", NULL};

G_DEFINE_FINAL_TYPE(TokenplanNetView, tokenplan_net_view, TOKENPLAN_TYPE_NET_CANVAS)

TpnBox tokenplan_net_view_get_visible_box(TokenplanNetView *self)
{
    TpnPoint first = tokenplan_net_canvas_to_view(canvas_of(self), (TpnPoint){0});
    TpnPoint last = tokenplan_net_canvas_to_view(
        canvas_of(self), tokenplan_viewport_get_size(TOKENPLAN_VIEWPORT(self)));
    return (TpnBox){first.x, first.y, last.x, last.y};
}

guint tokenplan_net_view_glyph_for(TokenplanNetView *self, guint node)
{
    const TpnScene *scene = self->content->scene;
    if (view_of(self) == TPN_VIEW_SUBNETS && self->last_glyph < scene->glyphs->len &&
        glyph_of(self, self->last_glyph)->kind == TPN_GLYPH_DUPLICATE &&
        node_of(self, self->last_glyph) == node)
        return self->last_glyph;
    return tpn_scene_glyph_of_node(scene, node, view_of(self));
}

TpnPoint tokenplan_net_view_get_spot(TokenplanNetView *self)
{
    return self->spot;
}

TpnBox tokenplan_net_view_locate_selection(TokenplanNetView *self)
{
    const TpnSelection *selection = self->content->selection;
    const TpnNet *net = self->content->net;
    TpnBox visible = tokenplan_net_view_get_visible_box(self);
    TpnBox box = tpn_box_around(tpn_point_mix((TpnPoint){visible.left, visible.top},
                                              (TpnPoint){visible.right, visible.bottom}, 0.5),
                                0, 0);
    if (tpn_selection_count_nodes(selection) > 0) {
        guint glyph = tokenplan_net_view_glyph_for(self, tpn_selection_node(selection, net, 0));
        box = tpn_box_union(tpn_scene_body_box(self->content->scene, glyph, view_of(self)),
                            tpn_scene_label_box(self->content->scene, glyph, view_of(self)));
    } else if (selection->joints->len > 0) {
        const TpnJoint *joint = tpn_element_at(selection->joints, 0);
        TpnPoint from = centre_of(self, net->places->len + joint->transition);
        TpnPoint to = centre_of(self, tokenplan_net_view_glyph_for(self, joint->place));
        box =
            tpn_box_around(tpn_point_towards(from, to, MIN(50, tpn_distance(from, to) / 2)), 8, 16);
    } else if (self->content->selected_subnet != TPN_NONE) {
        TpnBox lane =
            self->content->scene->lanes[self->content->selected_subnet].box[view_of(self)];
        box = tpn_box_is_empty(lane) ? box : (TpnBox){lane.left, lane.top, lane.left, lane.bottom};
    }
    TpnPoint first = tokenplan_net_canvas_to_widget(canvas_of(self), (TpnPoint){box.left, box.top});
    TpnPoint last =
        tokenplan_net_canvas_to_widget(canvas_of(self), (TpnPoint){box.right, box.bottom});
    return (TpnBox){first.x, first.y, last.x, last.y};
}

static void mark_problems(const TokenplanContent *content, TpnMarks *marks)
{
    for (guint i = 0; i < content->problems->len; i++) {
        const TpnProblem *problem = &g_array_index(content->problems, TpnProblem, i);
        if (problem->node != NULL && tpn_problem_prevents_solving(problem))
            tpn_marks_add_node(marks, tpn_net_find_node(content->net, problem->node),
                               TPN_MARK_PROBLEM);
    }
}

TpnMarks *tokenplan_net_view_new_marks(TokenplanNetView *self)
{
    const TokenplanContent *content = self->content;
    const TpnNet *net = content->net;
    TpnMarks *marks = tpn_marks_new(content->scene);
    for (guint n = 0; n < tpn_selection_count_nodes(content->selection); n++)
        tpn_marks_add_node(marks, tpn_selection_node(content->selection, net, n),
                           TPN_MARK_SELECTED);
    g_autofree gboolean *arcs = tpn_selection_flag_arcs(content->selection, net);
    for (guint a = 0; a < net->arcs->len; a++)
        if (arcs[a])
            tpn_marks_add_arc(marks, a, TPN_MARK_SELECTED);
    if (content->selected_subnet != TPN_NONE && tpn_selection_is_empty(content->selection))
        tpn_marks_add_lane(marks, content->selected_subnet, TPN_MARK_SELECTED);
    for (guint t = 0; t < net->transitions->len && self->game != NULL; t++)
        if (tpn_game_is_enabled(self->game, t))
            tpn_marks_add_node(marks, net->places->len + t, TPN_MARK_ENABLED);
    mark_problems(content, marks);
    return marks;
}

void tokenplan_net_view_refresh(TokenplanNetView *self)
{
    tokenplan_net_canvas_set_marks(canvas_of(self), tokenplan_net_view_new_marks(self));
    tokenplan_net_view_update_hover(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "hint-changed");
}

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

void tokenplan_net_view_set_tool(TokenplanNetView *self, TokenplanTool tool)
{
    self->tool = tool;
    self->arc_from = TPN_NONE;
    tokenplan_net_view_drop_press(self);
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

void tokenplan_net_view_edit_in_place(TokenplanNetView *self, gboolean name, const char *text)
{
    const TpnSelection *selection = self->content->selection;
    TpnField field = name ? TPN_FIELD_NAME : TPN_FIELD_DURATION;
    if (tpn_selection_is_empty(selection)) {
        if (self->content->selected_subnet >= self->content->net->entities->len)
            return;
        field = name ? TPN_FIELD_ENTITY_NAME : TPN_FIELD_DUE;
    } else if (tpn_selection_count_nodes(selection) == 0) {
        TpnSubject subject = {selection, TPN_NONE};
        for (field = TPN_FIELD_TAKES; field < TPN_FIELD_INHIBITS; field++) {
            g_autofree char *weight = tpn_field_get(field, self->content->net, subject);
            if (g_strcmp0(weight, "0") != 0)
                break;
        }
    } else if (!name && selection->transitions->len == 0) {
        /* Where a chain ends, the number that the user has in mind is the target. */
        guint place = g_array_index(selection->places, guint, 0);
        field =
            tpn_place_is_end(self->content->incidence, place) ? TPN_FIELD_TARGET : TPN_FIELD_TOKENS;
    }
    if (self->content->locks == 0)
        g_signal_emit_by_name(self, "edit-in-place", field, text);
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
