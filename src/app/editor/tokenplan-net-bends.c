/* Bends the selected arc from the keyboard. The keys hold one of its bends at a time. */
#include "tokenplan-announce.h"
#include "tokenplan-net-view-private.h"

#include <glib/gi18n.h>

/* Of two opposite arcs, the one that has bends. TPN_NONE unless just one joint is selected. */
static guint find_arc(TokenplanNetView *self)
{
    const TpnSelection *selection = self->content->selection;
    const TpnNet *net = self->content->net;
    if (selection->joints->len != 1 || tpn_selection_count_nodes(selection) > 0)
        return TPN_NONE;
    const TpnJoint *joint = tpn_element_at(selection->joints, 0);
    guint found = TPN_NONE;
    for (guint a = 0; a < net->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(net, a);
        if (arc->place == joint->place && arc->transition == joint->transition &&
            (found == TPN_NONE || arc->bends != NULL))
            found = a;
    }
    return found;
}

static gboolean ends_at_duplicate(TokenplanNetView *self, guint arc)
{
    return view_of(self) == TPN_VIEW_SUBNETS &&
           glyph_of(self, tpn_net_arc(self->content->net, arc)->place)->kind == TPN_GLYPH_RESOURCE;
}

static guint count_bends(const TpnArc *arc)
{
    return arc->bends != NULL ? arc->bends->len : 0;
}

/* The arc's start, its bends and its end. */
static GArray *new_course(const TpnNet *net, const TpnArc *arc)
{
    TpnPoint ends[] = {tpn_net_place(net, arc->place)->node.position,
                       tpn_net_transition(net, arc->transition)->node.position};
    GArray *course = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    g_array_append_val(course, ends[arc->direction != TPN_ARC_TAKES]);
    if (arc->bends != NULL)
        g_array_append_vals(course, arc->bends->data, arc->bends->len);
    return g_array_append_val(course, ends[arc->direction == TPN_ARC_TAKES]);
}

static void announce_bend(TokenplanNetView *self, guint arc)
{
    guint count = count_bends(tpn_net_arc(self->content->net, arc));
    self->held_bend = MIN(self->held_bend, MAX(count, 1) - 1);
    g_autofree char *text = count > 0
                                ? g_strdup_printf(_("Bend %u of %u"), self->held_bend + 1, count)
                                : g_strdup(_("The arc has no bend"));
    tokenplan_announce(self, text);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* A bend that is moved into line goes. */
void tokenplan_net_view_bend(TokenplanNetView *self, gboolean adds, TpnPoint by)
{
    guint index = find_arc(self);
    if (index == TPN_NONE || ends_at_duplicate(self, index)) {
        tokenplan_document_notice(
            self->document, "%s",
            index == TPN_NONE ? _("Select just one arc to bend it")
                              : _("An arc to a duplicate has no bends. Bend it in Whole Net."));
        return;
    }
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    g_autoptr(GArray) course = new_course(net, tpn_net_arc(net, index));
    guint at = MIN(self->held_bend + 1, course->len - 2);
    if (adds || at == 0) {
        const TpnPoint *from = &g_array_index(course, TpnPoint, at);
        TpnPoint middle = tpn_point_mix(from[0], from[1], 0.5);
        g_array_insert_vals(course, ++at, &(TpnPoint){round(middle.x) + 0.0, round(middle.y) + 0.0},
                            1);
    }
    TpnPoint *bend = &g_array_index(course, TpnPoint, at);
    gboolean was_in_line = tpn_lies_between(*bend, bend[-1], bend[1], 1);
    *bend = (TpnPoint){bend->x + by.x, bend->y + by.y};
    if (!was_in_line && tpn_lies_between(*bend, bend[-1], bend[1], 1))
        g_array_remove_index(course, at);
    tpn_set_bends(net, index, g_array_remove_index(g_array_set_size(course, course->len - 1), 0));
    self->held_bend = at - 1;
    tokenplan_document_commit_merging(self->document, _("Bend Arc"));
    announce_bend(self, index);
}

void tokenplan_net_view_hold_next_bend(TokenplanNetView *self)
{
    guint arc = find_arc(self);
    if (arc == TPN_NONE)
        return;
    self->held_bend =
        (self->held_bend + 1) % MAX(count_bends(tpn_net_arc(self->content->net, arc)), 1);
    announce_bend(self, arc);
}

void tokenplan_net_view_paint_held_bend(TokenplanNetView *self, const TpnCanvas *canvas)
{
    guint index = find_arc(self);
    if (index == TPN_NONE || ends_at_duplicate(self, index))
        return;
    const TpnArc *arc = tpn_net_arc(self->content->net, index);
    if (count_bends(arc) == 0)
        return;
    TpnPoint at = g_array_index(arc->bends, TpnPoint, MIN(self->held_bend, arc->bends->len - 1));
    at = tpn_scene_from_net(self->content->scene,
                            tpn_subnet_of_transition(self->content->net, arc->transition), at,
                            view_of(self));
    tpn_canvas_circle(canvas, at, TOKENPLAN_HANDLE_PIXELS * pixel_of(self));
    tpn_canvas_set_color(canvas, canvas->theme->accent, 1);
    cairo_set_line_width(canvas->cr, 1.5 * pixel_of(self));
    cairo_stroke(canvas->cr);
}
