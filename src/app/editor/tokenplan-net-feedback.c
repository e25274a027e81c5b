/* Shows what the next click or the present drag would do: ghosts, guides, the handle and the hint.
 */
#include "tokenplan-net-view-private.h"

#include <glib/gi18n.h>

#define GHOST_RADIUS 14.0
#define HEAD_LENGTH 9.0

static void paint_ghost(const TpnCanvas *canvas, TpnNewNode kind, TpnPoint at)
{
    TpnColor color = kind == TPN_NEW_RESOURCE ? canvas->theme->resource : canvas->theme->accent;
    if (kind == TPN_NEW_TRANSITION)
        tpn_canvas_box(canvas, tpn_box_around(at, 11, 16), 4);
    else
        tpn_canvas_circle(canvas, at, GHOST_RADIUS);
    tpn_canvas_set_color(canvas, color, 0.15);
    cairo_fill_preserve(canvas->cr);
    tpn_canvas_set_color(canvas, color, 0.7);
    cairo_set_line_width(canvas->cr, 1.5);
    cairo_stroke(canvas->cr);
}

static void paint_head(const TpnCanvas *canvas, TpnPoint from, TpnPoint tip)
{
    TpnPoint base = tpn_point_towards(tip, from, HEAD_LENGTH);
    TpnPoint side = {0.45 * (base.y - tip.y), 0.45 * (tip.x - base.x)};
    tpn_canvas_line(canvas, tip, (TpnPoint){base.x + side.x, base.y + side.y});
    cairo_line_to(canvas->cr, base.x - side.x, base.y - side.y);
    cairo_fill(canvas->cr);
}

static void paint_arrow(const TpnCanvas *canvas, TpnPoint from, TpnPoint to, gboolean both_ways)
{
    TpnPoint tail = tpn_point_towards(from, to, GHOST_RADIUS + 2);
    TpnPoint tip = tpn_point_towards(to, from, GHOST_RADIUS + 2);
    tpn_canvas_set_color(canvas, both_ways ? canvas->theme->resource : canvas->theme->accent, 1);
    cairo_set_line_width(canvas->cr, 1.5);
    tpn_canvas_line(canvas, tail, tip);
    cairo_stroke(canvas->cr);
    paint_head(canvas, from, tip);
    if (both_ways)
        paint_head(canvas, to, tail);
}

void tokenplan_net_view_paint_arc(TokenplanNetView *self, const TpnCanvas *canvas, guint from,
                                  guint to, gboolean uses, TpnPoint at)
{
    gboolean from_place = glyph_of(self, from)->kind != TPN_GLYPH_TRANSITION;
    if (to != TPN_NONE && from_place == (glyph_of(self, to)->kind == TPN_GLYPH_TRANSITION)) {
        paint_arrow(canvas, centre_of(self, from), centre_of(self, to), uses);
        return;
    }
    if (to != TPN_NONE && (uses || node_of(self, to) == node_of(self, from)))
        return;
    if (to != TPN_NONE) {
        at = tokenplan_net_view_between(self, from, to);
        paint_arrow(canvas, at, centre_of(self, to), FALSE);
    }
    paint_arrow(canvas, centre_of(self, from), at, uses);
    paint_ghost(canvas,
                from_place ? TPN_NEW_TRANSITION
                : uses     ? TPN_NEW_RESOURCE
                           : TPN_NEW_PLACE,
                at);
}

void tokenplan_net_view_paint_guides(TokenplanNetView *self, const TpnCanvas *canvas,
                                     TokenplanSnap snap)
{
    const guint guides[] = {snap.in_column, snap.in_row};
    cairo_save(canvas->cr);
    cairo_set_dash(canvas->cr, &(double){3 * pixel_of(self)}, 1, 0);
    cairo_set_line_width(canvas->cr, pixel_of(self));
    tpn_canvas_set_color(canvas, canvas->theme->accent, 0.6);
    for (gsize g = 0; g < G_N_ELEMENTS(guides); g++)
        if (guides[g] != TPN_NONE)
            tpn_canvas_line(canvas, centre_of(self, guides[g]), snap.at);
    cairo_stroke(canvas->cr);
    cairo_restore(canvas->cr);
}

TpnPoint tokenplan_net_view_handle_of(TokenplanNetView *self, guint glyph)
{
    TpnBox body = tpn_scene_body_box(self->content->scene, glyph, view_of(self));
    double gap = 5 + (TOKENPLAN_HANDLE_PIXELS + 2) * pixel_of(self);
    gboolean has_label_there = glyph_of(self, glyph)->kind == TPN_GLYPH_DUPLICATE;
    return (TpnPoint){has_label_there ? body.left - gap : body.right + gap,
                      centre_of(self, glyph).y};
}

static void paint_handle(TokenplanNetView *self, const TpnCanvas *canvas)
{
    TpnPoint at = tokenplan_net_view_handle_of(self, self->handle_glyph);
    double radius = TOKENPLAN_HANDLE_PIXELS * pixel_of(self);
    tpn_canvas_circle(canvas, at, radius);
    tpn_canvas_set_color(canvas, canvas->theme->accent, 1);
    cairo_fill(canvas->cr);
    tpn_canvas_line(canvas, (TpnPoint){at.x - radius / 2, at.y},
                    (TpnPoint){at.x + radius / 2, at.y});
    tpn_canvas_line(canvas, (TpnPoint){at.x, at.y - radius / 2},
                    (TpnPoint){at.x, at.y + radius / 2});
    tpn_canvas_set_color(canvas, canvas->theme->paper, 1);
    cairo_set_line_width(canvas->cr, radius / 4);
    cairo_stroke(canvas->cr);
}

/* It ends at the node that the keys have chosen, or else at the pointer. */
static void paint_held_arc(TokenplanNetView *self, const TpnCanvas *canvas)
{
    guint node = self->content->selected_glyph;
    gboolean is_chosen = node != TPN_NONE && node != node_of(self, self->arc_from);
    guint lane = tokenplan_net_view_lane_at(self, self->arc_from, (TpnPoint){0});
    if (is_chosen || self->has_pointer)
        tokenplan_net_view_paint_arc(
            self, canvas, self->arc_from,
            is_chosen ? tokenplan_net_view_glyph_for(self, node) : self->hover.glyph,
            self->arc_uses, tokenplan_net_view_snap(self, pointer_of(self), lane).at);
}

static gboolean would_add_node(TokenplanNetView *self)
{
    gboolean is_at_handle =
        self->handle_glyph != TPN_NONE &&
        tpn_distance(pointer_of(self), tokenplan_net_view_handle_of(self, self->handle_glyph)) <
            2 * TOKENPLAN_HANDLE_PIXELS * pixel_of(self);
    return self->has_pointer && tokenplan_tool_adds_nodes(self->tool) && !is_at_handle &&
           (self->hover.kind == TPN_HIT_NOTHING || self->hover.kind == TPN_HIT_LANE);
}

void tokenplan_net_view_paint_feedback(TokenplanNetCanvas *view, const TpnCanvas *canvas,
                                       const TpnNetSight *sight)
{
    TokenplanNetView *self = TOKENPLAN_NET_VIEW(view);
    if (self->content->locks != 0 || sight->split != view_of(self))
        return;
    if (self->press.gesture != NULL) {
        if (self->press.gesture->paint != NULL && self->press.has_preview)
            self->press.gesture->paint(self, canvas);
        return;
    }
    if (self->arc_from != TPN_NONE) {
        paint_held_arc(self, canvas);
    } else if (would_add_node(self)) {
        guint lane = tokenplan_net_view_lane_at(self, TPN_NONE, pointer_of(self));
        TokenplanSnap snap = tokenplan_net_view_snap(self, pointer_of(self), lane);
        tokenplan_net_view_paint_guides(self, canvas, snap);
        paint_ghost(canvas, tokenplan_tool_node(self->tool), snap.at);
    }
    tokenplan_net_view_paint_held_bend(self, canvas);
    if (self->handle_glyph != TPN_NONE)
        paint_handle(self, canvas);
}

static const char *hint_for_selection(const TokenplanContent *content)
{
    const TpnSelection *selection = content->selection;
    guint node = content->selected_glyph;
    if (node < content->net->places->len)
        return tpn_place_is_end(content->incidence, node)
                   ? _("Click + to go on · Or let the job end here, and Duplicate it")
                   : _("Click or drag + to go on · Type a number for its tokens");
    if (node != TPN_NONE)
        return _("Click or drag + to go on · Type its duration · R gives it a machine");
    if (selection->transitions->len > 0)
        return _("E makes these a new entity · Drag them onto an entity to assign them");
    if (selection->joints->len > 0)
        return _("Drag the arc or press an arrow key to bend it · Type a number for its weight");
    if (tpn_selection_is_empty(selection) && content->selected_subnet < content->net->entities->len)
        return _("F2 renames the entity · Ctrl+D adds a copy that shares its machines");
    return NULL;
}

static const char *hint_for_tool(TokenplanNetView *self)
{
    switch (self->tool) {
    case TOKENPLAN_TOOL_SELECT:
        break;
    case TOKENPLAN_TOOL_PLACE:
        return _("Click to add a place, such as where a job starts");
    case TOKENPLAN_TOOL_TRANSITION:
        return _("Click to add a transition");
    case TOKENPLAN_TOOL_ARC:
        return _("Drag from a node to another, or to empty space · Shift draws both ways");
    case TOKENPLAN_TOOL_RESOURCE:
        return _("Click to add a machine, then click each transition that uses it");
    }
    return NULL;
}

char *tokenplan_net_view_get_hint(TokenplanNetView *self)
{
    const TokenplanContent *content = self->content;
    guint node = content->selected_glyph;
    if (content->locks != 0)
        return g_strdup(content->locks == TOKENPLAN_LOCK_PLAYING ? _("Pause to edit") : NULL);
    if (self->press.onto_subnet != TPN_NONE)
        return g_strdup_printf(
            _("Drop to assign to %s"),
            tpn_entity_label(tpn_net_entity_or_unnamed(content->net, self->press.onto_subnet)));
    if (self->press.gesture != NULL && self->press.gesture->hint != NULL)
        return g_strdup(_(self->press.gesture->hint));
    if (self->press.gesture != NULL)
        return g_strdup(_("Escape cancels"));
    if (self->arc_from != TPN_NONE)
        return g_strdup(_("Click the other end, or choose it with the arrows and press Enter"));
    if (self->tool == TOKENPLAN_TOOL_RESOURCE && tokenplan_net_view_can_serve(self, node))
        return g_strdup_printf(
            _("Click each transition that uses %s · Click empty space for another machine"),
            tpn_node_label(tpn_net_node(content->net, node)));
    const char *hint = tokenplan_tool_drags_arcs(self->tool) ? NULL : hint_for_selection(content);
    return g_strdup(hint != NULL ? hint : hint_for_tool(self));
}
