/* Where the selection is on the canvas, how it is marked, and which of its values is typed first.
 */
#include "tokenplan-net-view-private.h"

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
