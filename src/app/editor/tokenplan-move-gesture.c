/* Moving the selection: by a drag, which may also drop it on an entity, and by commands. */
#include "tokenplan-net-view-private.h"
#include "tpn-entities.h"

#include <glib/gi18n.h>

/* In Subnets a duplicate follows its transitions, and moves by itself only if selected alone. */
void tokenplan_net_view_carry(TokenplanNetView *self, TpnMarks *marks)
{
    const TpnSelection *selection = self->content->selection;
    for (guint n = 0; n < tpn_selection_count_nodes(selection); n++) {
        guint node = tpn_selection_node(selection, self->content->net, n);
        guint glyph = tokenplan_net_view_glyph_for(self, node);
        if (glyph == node || selection->transitions->len == 0)
            tpn_marks_add_glyph(marks, glyph, TPN_MARK_CARRIED);
    }
}

/* The one lane of all selected transitions, or TPN_NONE. */
static guint lane_of_selection(TokenplanNetView *self)
{
    const GArray *transitions = self->content->selection->transitions;
    guint lane = TPN_NONE;
    for (guint i = 0; i < transitions->len; i++) {
        guint own =
            tpn_subnet_of_transition(self->content->net, g_array_index(transitions, guint, i));
        if (i > 0 && own != lane)
            return TPN_NONE;
        lane = own;
    }
    return lane;
}

static guint find_drop(TokenplanNetView *self, gboolean *keeps_position)
{
    *keeps_position = TRUE;
    if (self->content->selection->transitions->len == 0)
        return TPN_NONE;
    guint onto = tokenplan_sidebar_aim(self->sidebar, GTK_WIDGET(self), self->pointer);
    if (onto != TPN_NONE || self->pointer.x < 0)
        return onto;
    TpnHit hit = tokenplan_net_canvas_hit(canvas_of(self), self->pointer);
    guint own = lane_of_selection(self);
    *keeps_position = hit.kind == TPN_HIT_LANE_NAME || hit.kind == TPN_HIT_FOLD;
    gboolean counts = *keeps_position || (view_of(self) == TPN_VIEW_SUBNETS && own != TPN_NONE);
    return counts && hit.lane != own ? hit.lane : TPN_NONE;
}

static void update_move(TokenplanNetView *self)
{
    TokenplanPress *press = &self->press;
    guint onto = find_drop(self, &press->keeps_position);
    if (!press->has_preview || onto != press->onto_subnet) {
        press->onto_subnet = onto;
        TpnMarks *marks = tokenplan_net_view_new_marks(self);
        tokenplan_net_view_carry(self, marks);
        if (onto != TPN_NONE)
            tpn_marks_add_lane(marks, onto, TPN_MARK_SELECTED);
        tokenplan_net_canvas_set_marks(canvas_of(self), marks);
        g_signal_emit_by_name(self, "hint-changed");
    }
    TpnPoint from = centre_of(self, press->hit.glyph);
    TpnPoint by = {pointer_of(self).x - press->start.x, pointer_of(self).y - press->start.y};
    guint lane = onto != TPN_NONE ? onto : tokenplan_net_view_lane_at(self, press->hit.glyph, from);
    press->snap = tokenplan_net_view_snap(self, (TpnPoint){from.x + by.x, from.y + by.y}, lane);
    if ((self->modifiers & GDK_SHIFT_MASK) && fabs(by.x) >= fabs(by.y))
        press->snap = (TokenplanSnap){{press->snap.at.x, from.y}, press->snap.in_column, TPN_NONE};
    else if (self->modifiers & GDK_SHIFT_MASK)
        press->snap = (TokenplanSnap){{from.x, press->snap.at.y}, TPN_NONE, press->snap.in_row};
    press->moved_by = (TpnPoint){press->snap.at.x - from.x, press->snap.at.y - from.y};
    tokenplan_net_canvas_set_drag(canvas_of(self), press->moved_by);
}

static void move_selection(TokenplanNetView *self, TpnNet *net, TpnPoint by)
{
    g_autoptr(TpnMarks) marks = tpn_marks_new(self->content->scene);
    tokenplan_net_view_carry(self, marks);
    tpn_scene_apply_move(self->content->scene, marks, view_of(self), by, net);
}

static void finish_move(TokenplanNetView *self)
{
    const TpnScene *scene = self->content->scene;
    guint onto = self->press.onto_subnet;
    TpnPoint by = self->press.moved_by;
    if (onto == TPN_NONE && self->pointer.x < 0 && gtk_widget_get_mapped(GTK_WIDGET(self->sidebar)))
        return; /* it missed the sidebar's entities */
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    if (onto != TPN_NONE && !self->press.keeps_position)
        by = tpn_scene_from_net(scene, lane_of_selection(self),
                                tpn_scene_to_net(scene, onto, by, view_of(self)), view_of(self));
    if (onto == TPN_NONE || !self->press.keeps_position)
        move_selection(self, net, by);
    if (onto != TPN_NONE)
        tpn_assign(net, self->content->selection, onto < net->entities->len ? onto : TPN_NONE);
    tokenplan_document_commit(self->document, onto != TPN_NONE ? _("Assign to Entity") : _("Move"),
                              NULL);
}

static void paint_move(TokenplanNetView *self, const TpnCanvas *canvas)
{
    tokenplan_net_view_paint_guides(self, canvas, self->press.snap);
}

const TokenplanGesture tokenplan_move_gesture = {
    update_move, finish_move, paint_move,
    N_("Shift keeps it in line · Alt does not snap · Escape cancels")};

void tokenplan_net_view_nudge(TokenplanNetView *self, TpnPoint by)
{
    if (self->arc_from != TPN_NONE) {
        tokenplan_net_view_select_neighbour(self, by, FALSE);
        return;
    }
    if (tpn_selection_count_nodes(self->content->selection) == 0) {
        tokenplan_net_view_bend(self, FALSE, by);
        return;
    }
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    move_selection(self, net, by);
    tokenplan_document_commit_merging(self->document, _("Nudge"));
}

/* Subnets stacks its lanes by itself, so there heights are compared only within each lane. */
void tokenplan_net_view_arrange(TokenplanNetView *self, TpnArrangement how)
{
    const TpnSelection *selection = self->content->selection;
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    gboolean in_subnets = view_of(self) == TPN_VIEW_SUBNETS;
    g_autoptr(GHashTable) groups =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)tpn_selection_free);
    for (guint n = 0; n < tpn_selection_count_nodes(selection); n++) {
        guint node = tpn_selection_node(selection, net, n);
        const TpnGlyph *glyph = glyph_of(self, node);
        gpointer key =
            GUINT_TO_POINTER(in_subnets && tpn_arrangement_is_vertical(how) ? glyph->lane : 0);
        if (in_subnets && glyph->kind == TPN_GLYPH_RESOURCE)
            continue;
        if (!g_hash_table_contains(groups, key))
            g_hash_table_insert(groups, key, tpn_selection_new());
        tpn_selection_add_node(g_hash_table_lookup(groups, key), net, node);
    }
    g_autoptr(GList) all = g_hash_table_get_values(groups);
    for (const GList *group = all; group != NULL; group = group->next)
        tpn_arrange(net, group->data, how);
    gboolean distributes = how == TPN_DISTRIBUTE_ACROSS || how == TPN_DISTRIBUTE_DOWN;
    tokenplan_document_commit(self->document, distributes ? _("Distribute") : _("Align"), NULL);
}
