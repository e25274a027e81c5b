/* The short gestures: the rubber band, drawing an arc, bending one, and panning. */
#include "tokenplan-net-view-private.h"

#include <glib/gi18n.h>

/* A new node this near the old one would cover it, so the user has changed their mind. */
#define LEAST_ARC_LENGTH 36.0
/* A bend this near the straight line is taken out. */
#define STRAIGHT_PIXELS 4.0

static TpnBox band_of(TokenplanNetView *self)
{
    return tpn_box_union(tpn_box_around(self->press.start, 0, 0),
                         tpn_box_around(pointer_of(self), 0, 0));
}

static gboolean extends_selection(TokenplanNetView *self)
{
    return (self->modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) != 0;
}

static void update_band(TokenplanNetView *self)
{
    const TpnScene *scene = self->content->scene;
    TpnMarks *marks =
        extends_selection(self) ? tokenplan_net_view_new_marks(self) : tpn_marks_new(scene);
    g_autoptr(GArray) glyphs = tpn_scene_glyphs_in(scene, band_of(self), view_of(self));
    for (guint i = 0; i < glyphs->len; i++)
        tpn_marks_add_glyph(marks, g_array_index(glyphs, guint, i), TPN_MARK_SELECTED);
    tokenplan_net_canvas_set_marks(canvas_of(self), marks);
}

/* Duplicates count only by themselves: a band around a job must not take the machines of all. */
static void finish_band(TokenplanNetView *self)
{
    const TokenplanContent *content = self->content;
    TpnSelection *selection =
        extends_selection(self) ? tpn_selection_copy(content->selection) : tpn_selection_new();
    g_autofree gboolean *selected = tpn_selection_flag_nodes(selection, content->net);
    g_autoptr(GArray) glyphs = tpn_scene_glyphs_in(content->scene, band_of(self), view_of(self));
    gboolean has_transition = FALSE;
    for (guint i = 0; i < glyphs->len; i++)
        has_transition |=
            glyph_of(self, g_array_index(glyphs, guint, i))->kind == TPN_GLYPH_TRANSITION;
    for (guint i = 0; i < glyphs->len; i++) {
        guint glyph = g_array_index(glyphs, guint, i);
        guint node = node_of(self, glyph);
        if (!selected[node] && (glyph == node || !has_transition)) {
            selected[node] = TRUE;
            self->last_glyph = glyph;
            tpn_selection_add_node(selection, content->net, node);
        }
    }
    tokenplan_document_set_selection(self->document, selection);
}

static void paint_band(TokenplanNetView *self, const TpnCanvas *canvas)
{
    tpn_canvas_box(canvas, band_of(self), 0);
    tpn_canvas_set_color(canvas, canvas->theme->accent, 0.12);
    cairo_fill_preserve(canvas->cr);
    tpn_canvas_set_color(canvas, canvas->theme->accent, 0.9);
    cairo_set_line_width(canvas->cr, pixel_of(self));
    cairo_stroke(canvas->cr);
}

const TokenplanGesture tokenplan_band_gesture = {update_band, finish_band, paint_band};

/* Only the arc tool draws a single arc to or from a machine. */
static gboolean arc_uses(TokenplanNetView *self)
{
    guint to = self->hover.glyph;
    return self->tool == TOKENPLAN_TOOL_RESOURCE || (self->modifiers & GDK_SHIFT_MASK) ||
           (self->tool != TOKENPLAN_TOOL_ARC &&
            (tokenplan_net_view_is_machine(self, self->press.hit.glyph) ||
             (to != TPN_NONE && tokenplan_net_view_is_machine(self, to))));
}

static gboolean arc_is_void(TokenplanNetView *self)
{
    guint from = self->press.hit.glyph;
    if (self->hover.glyph != TPN_NONE)
        return node_of(self, self->hover.glyph) == node_of(self, from);
    return tpn_distance(pointer_of(self), centre_of(self, from)) < LEAST_ARC_LENGTH ||
           !gtk_widget_contains(GTK_WIDGET(self), self->pointer.x, self->pointer.y);
}

static void update_arc(TokenplanNetView *self)
{
    guint lane = tokenplan_net_view_lane_at(self, self->press.hit.glyph, self->press.start);
    self->press.snap = tokenplan_net_view_snap(self, pointer_of(self), lane);
}

static void finish_arc(TokenplanNetView *self)
{
    if (!arc_is_void(self))
        tokenplan_net_view_draw_arc(self, self->press.hit.glyph, self->hover.glyph, arc_uses(self),
                                    pointer_of(self));
}

static void paint_arc(TokenplanNetView *self, const TpnCanvas *canvas)
{
    if (arc_is_void(self))
        return;
    if (self->hover.glyph == TPN_NONE)
        tokenplan_net_view_paint_guides(self, canvas, self->press.snap);
    tokenplan_net_view_paint_arc(self, canvas, self->press.hit.glyph, self->hover.glyph,
                                 arc_uses(self), self->press.snap.at);
}

const TokenplanGesture tokenplan_arc_gesture = {update_arc, finish_arc, paint_arc};

static GArray *new_bends(TokenplanNetView *self)
{
    const TpnNet *net = self->content->net;
    TpnHit hit = self->press.hit;
    const TpnArc *arc = tpn_net_arc(net, hit.arc);
    guint lane = tpn_subnet_of_transition(net, arc->transition);
    self->press.snap = tokenplan_net_view_snap(self, pointer_of(self), lane);
    TpnPoint bend =
        tpn_scene_to_net(self->content->scene, lane, self->press.snap.at, view_of(self));
    GArray *bends =
        arc->bends != NULL ? g_array_copy(arc->bends) : g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    if (hit.kind == TPN_HIT_BEND)
        g_array_remove_index(bends, hit.bend);
    TpnPoint ends[] = {tpn_net_place(net, arc->place)->node.position,
                       tpn_net_transition(net, arc->transition)->node.position};
    TpnPoint before = hit.bend > 0 ? g_array_index(bends, TpnPoint, hit.bend - 1)
                                   : ends[arc->direction != TPN_ARC_TAKES];
    TpnPoint after = hit.bend < bends->len ? g_array_index(bends, TpnPoint, hit.bend)
                                           : ends[arc->direction == TPN_ARC_TAKES];
    if (!tpn_lies_between(bend, before, after, STRAIGHT_PIXELS * pixel_of(self)))
        g_array_insert_val(bends, hit.bend, bend);
    return bends;
}

static void update_bend(TokenplanNetView *self)
{
    g_autoptr(GArray) bends = new_bends(self);
    tokenplan_net_canvas_preview_bends(canvas_of(self), self->press.hit.arc, bends);
}

static void finish_bend(TokenplanNetView *self)
{
    g_autoptr(GArray) bends = new_bends(self);
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    tpn_set_bends(net, self->press.hit.arc, bends);
    tokenplan_document_commit(self->document, _("Bend Arc"), NULL);
}

static void paint_bend(TokenplanNetView *self, const TpnCanvas *canvas)
{
    tokenplan_net_view_paint_guides(self, canvas, self->press.snap);
}

const TokenplanGesture tokenplan_bend_gesture = {update_bend, finish_bend, paint_bend};

static void pan(TokenplanNetView *self)
{
    TpnPoint held = tokenplan_net_canvas_to_widget(canvas_of(self), self->press.start);
    tokenplan_net_canvas_pan_by(canvas_of(self),
                                (TpnPoint){held.x - self->pointer.x, held.y - self->pointer.y});
}

const TokenplanGesture tokenplan_pan_gesture = {pan, pan, NULL};
