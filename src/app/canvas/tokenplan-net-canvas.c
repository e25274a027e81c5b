#include "tokenplan-net-canvas-private.h"
#include "tpn-describe.h"
#include "tpn-wires.h"

#include <glib/gi18n.h>

/* In pixels on the screen. */
#define REACH 5.0

G_DEFINE_TYPE_WITH_PRIVATE(TokenplanNetCanvas, tokenplan_net_canvas, TOKENPLAN_TYPE_VIEWPORT)

TokenplanNetCanvasPrivate *tokenplan_net_canvas_private(gpointer self)
{
    return tokenplan_net_canvas_get_instance_private(self);
}

static void forget_scene(TokenplanNetCanvasPrivate *priv)
{
    g_clear_pointer(&priv->marks, tpn_marks_free);
    g_clear_pointer(&priv->bends, g_array_unref);
    g_clear_pointer(&priv->counts, g_free);
    g_clear_pointer(&priv->running, g_array_unref);
    priv->hovered_glyph = priv->hovered_wire = priv->bent_arc = TPN_NONE;
    priv->n_carried = 0;
    priv->is_dragging = FALSE;
    priv->drag = (TpnPoint){0};
}

void tokenplan_net_canvas_reload(TokenplanNetCanvas *self)
{
    forget_scene(tokenplan_net_canvas_private(self));
    tokenplan_net_canvas_repaint(self);
    tokenplan_net_camera_hold(self);
}

static TpnBox box_of_sight(TokenplanNetCanvas *self)
{
    TpnPoint size = tokenplan_viewport_get_size(TOKENPLAN_VIEWPORT(self));
    /* The kept picture may still be that of a frame ago. */
    return tpn_box_between(tokenplan_net_canvas_to_view(self, (TpnPoint){-size.x, -size.y}),
                           tokenplan_net_canvas_to_view(self, (TpnPoint){2 * size.x, 2 * size.y}));
}

static void damage_wire(TokenplanNetCanvas *self, guint w, GArray *points)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    const TpnScene *scene = tokenplan_net_canvas_scene(self);
    const TpnWire *wire = tpn_scene_wire(scene, w);
    /* What has been painted has its labels placed already. */
    tpn_sketch_wire(scene, wire, priv->view, points);
    double margin =
        MAX(MAX(wire->takes, wire->gives), MAX(wire->reads, wire->inhibits)) > 1 ? 100 : 24;
    for (guint i = 1; i < points->len; i++)
        tpn_backdrop_damage(priv->resting,
                            tpn_box_grow(tpn_box_between(g_array_index(points, TpnPoint, i - 1),
                                                         g_array_index(points, TpnPoint, i)),
                                         margin));
}

/* Repaints where the resting net looks different with these marks, dragged or not. */
static void damage_changes(TokenplanNetCanvas *self, const TpnMarks *marks, gboolean is_dragging)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    const TpnScene *scene = tokenplan_net_canvas_scene(self);
    const TpnMarks *old = priv->marks;
    TpnMark was_shown = priv->is_dragging ? ~0 : ~TPN_MARK_CARRIED;
    TpnMark is_shown = is_dragging ? ~0 : ~TPN_MARK_CARRIED;
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    g_autofree guint8 *changes = g_new0(guint8, scene->glyphs->len + 1);
    for (guint g = 0; g < scene->glyphs->len; g++) {
        changes[g] =
            (tpn_marks_of_glyph(old, g) & was_shown) ^ (tpn_marks_of_glyph(marks, g) & is_shown);
        if (changes[g] == 0 || tpn_glyph_opacity(tpn_scene_glyph(scene, g), priv->view) == 0)
            continue;
        const TpnGlyph *glyph = tpn_scene_glyph(scene, g);
        TpnBox box = tpn_box_move(tpn_glyph_reach(glyph), glyph->at[priv->view]);
        if (glyph->kind == TPN_GLYPH_RESOURCE && changes[g] & TPN_MARK_CARRIED)
            box = tpn_box_union(box, (TpnBox){box.left, -G_MAXFLOAT, box.right, G_MAXFLOAT});
        tpn_backdrop_damage(priv->resting, tpn_box_grow(box, 8));
    }
    tpn_scene_find_wires(scene, box_of_sight(self), priv->view, found);
    for (guint i = 0; i < found->len; i++) {
        guint w = g_array_index(found, guint, i);
        const TpnWire *wire = tpn_scene_wire(scene, w);
        guint ends =
            changes[tpn_wire_place_in(scene, wire, priv->view)] | changes[wire->transition];
        if (tpn_marks_of_wire(old, w) != tpn_marks_of_wire(marks, w) || ends & TPN_MARK_CARRIED)
            damage_wire(self, w, points);
    }
    for (guint s = 0; s < scene->n_lanes; s++)
        if (tpn_marks_of_lane(old, s) != tpn_marks_of_lane(marks, s))
            tpn_backdrop_damage(priv->resting, scene->lanes[s].box[priv->view]);
    tpn_backdrop_clear(priv->carried);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tokenplan_net_canvas_set_marks(TokenplanNetCanvas *self, TpnMarks *marks)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    const TpnScene *scene = tokenplan_net_canvas_scene(self);
    g_return_if_fail(marks == NULL || marks->scene == scene);
    priv->n_carried = 0;
    for (guint g = 0; marks != NULL && g < scene->glyphs->len; g++)
        priv->n_carried += tpn_marks_carry(marks, g);
    gboolean is_dragging = priv->is_dragging && priv->n_carried > 0;
    damage_changes(self, marks, is_dragging);
    g_clear_pointer(&priv->marks, tpn_marks_free);
    priv->marks = marks;
    priv->is_dragging = is_dragging;
    priv->drag = is_dragging ? priv->drag : (TpnPoint){0};
}

const TpnMarks *tokenplan_net_canvas_get_marks(TokenplanNetCanvas *self)
{
    return tokenplan_net_canvas_private(self)->marks;
}

void tokenplan_net_canvas_set_drag(TokenplanNetCanvas *self, TpnPoint by)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    if (priv->n_carried == 0)
        return;
    if (!priv->is_dragging && (by.x != 0 || by.y != 0)) {
        damage_changes(self, priv->marks, TRUE);
        priv->is_dragging = TRUE;
    }
    priv->drag = by;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tokenplan_net_canvas_preview_bends(TokenplanNetCanvas *self, guint arc, const GArray *bends)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    const guint arcs[] = {priv->bent_arc, arc};
    for (int i = 0; i < 2 && arc != priv->bent_arc; i++)
        if (arcs[i] != TPN_NONE)
            damage_wire(self, tpn_scene_wire_of_arc(tokenplan_net_canvas_scene(self), arcs[i]),
                        points);
    g_clear_pointer(&priv->bends, g_array_unref);
    priv->bent_arc = arc;
    if (arc != TPN_NONE) {
        priv->bends = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
        if (bends != NULL)
            g_array_append_vals(priv->bends, bends->data, bends->len);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tokenplan_net_canvas_set_hovered(TokenplanNetCanvas *self, guint glyph, guint wire)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    if (priv->hovered_glyph != glyph || priv->hovered_wire != wire)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    priv->hovered_glyph = glyph;
    priv->hovered_wire = wire;
}

void tokenplan_net_canvas_set_tokens(TokenplanNetCanvas *self, const gint64 *counts,
                                     const GArray *running, const TpnFiringRule *rule, double time)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    guint n_places = tokenplan_net_canvas_scene(self)->net->places->len;
    g_free(priv->counts);
    g_clear_pointer(&priv->running, g_array_unref);
    priv->counts = counts != NULL ? g_memdup2(counts, n_places * sizeof *counts) : NULL;
    priv->running = running != NULL ? g_array_copy((GArray *)running) : NULL;
    priv->rule = rule;
    priv->time = time;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

TpnHit tokenplan_net_canvas_hit(TokenplanNetCanvas *self, TpnPoint in_widget)
{
    return tpn_scene_hit(
        tokenplan_net_canvas_scene(self), tokenplan_net_canvas_to_view(self, in_widget),
        tokenplan_net_canvas_get_view(self), REACH / tokenplan_net_canvas_get_zoom(self));
}

static char *describe_glyph(const TokenplanContent *content, const TpnGlyph *glyph)
{
    if (glyph->kind == TPN_GLYPH_TRANSITION) {
        const TpnTransition *transition = tpn_net_transition(content->net, glyph->element);
        g_autofree char *duration =
            tpn_time_scale_format_span(&content->net->time, (double)transition->duration);
        return g_strdup_printf(_("%s\nDuration: %s"), tpn_node_label(&transition->node), duration);
    }
    const TpnPlace *place = tpn_net_place(content->net, glyph->element);
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("%s\nTokens at the start: %" PRId64), tpn_node_label(&place->node),
                    place->tokens);
    if (place->target != TPN_UNSET)
        g_string_append_printf(g_string_append_c(text, '\n'), _("Target: %" PRId64), place->target);
    if (glyph->kind != TPN_GLYPH_PLACE)
        g_string_append_printf(g_string_append_c(text, '\n'), _("Entities that share it: %u"),
                               content->decomposition->place_users[glyph->element]);
    return g_string_free(text, FALSE);
}

static char *describe(TokenplanViewport *viewport, TpnPoint point)
{
    if (tokenplan_net_canvas_private(viewport)->is_dragging)
        return NULL;
    const TokenplanContent *content = tokenplan_viewport_content(viewport);
    const TpnScene *scene = content->scene;
    TpnHit hit = tokenplan_net_canvas_hit(TOKENPLAN_NET_CANVAS(viewport), point);
    if (hit.glyph != TPN_NONE) {
        const TpnGlyph *glyph = tpn_scene_glyph(scene, hit.glyph);
        g_autofree char *values = describe_glyph(content, glyph);
        g_autofree char *traits = tpn_describe_traits(
            content->net, glyph->kind == TPN_GLYPH_DUPLICATE ? glyph->element : hit.glyph);
        return g_strjoin("\n", values, *traits != '\0' ? traits : NULL, NULL);
    }
    if (hit.kind == TPN_HIT_FOLD)
        return g_strdup(tpn_scene_is_folded(scene, hit.lane) ? _("Unfold") : _("Fold"));
    if (hit.wire == TPN_NONE)
        return NULL;
    const TpnWire *wire = tpn_scene_wire(scene, hit.wire);
    if (wire->reads > 0 || wire->inhibits > 0)
        return tpn_describe_link(content->net,
                                 &(TpnLink){tpn_wire_place_in(scene, wire, TPN_VIEW_WHOLE),
                                            tpn_scene_glyph(scene, wire->transition)->element,
                                            wire->takes, wire->gives, wire->reads, wire->inhibits});
    const TpnNode *place =
        tpn_net_node(content->net, tpn_wire_place_in(scene, wire, TPN_VIEW_WHOLE));
    return g_strdup_printf("%s %s %s", tpn_node_label(place),
                           wire->gives == 0   ? "→"
                           : wire->takes == 0 ? "←"
                                              : "⇄",
                           tpn_node_label(tpn_net_node(content->net, wire->transition)));
}

static void on_scrolled(TokenplanViewport *viewport)
{
    g_signal_emit_by_name(viewport, "view-changed");
}

static void tokenplan_net_canvas_dispose(GObject *object)
{
    g_clear_object(&tokenplan_net_canvas_private(object)->splitting);
    G_OBJECT_CLASS(tokenplan_net_canvas_parent_class)->dispose(object);
}

static void tokenplan_net_canvas_finalize(GObject *object)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(object);
    forget_scene(priv);
    tpn_backdrop_free(priv->resting);
    tpn_backdrop_free(priv->carried);
    tpn_stamps_free(priv->stamps[0]);
    tpn_stamps_free(priv->stamps[1]);
    G_OBJECT_CLASS(tokenplan_net_canvas_parent_class)->finalize(object);
}

static void tokenplan_net_canvas_class_init(TokenplanNetCanvasClass *class)
{
    TokenplanViewportClass *viewport_class = TOKENPLAN_VIEWPORT_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_net_canvas_dispose;
    G_OBJECT_CLASS(class)->finalize = tokenplan_net_canvas_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = tokenplan_net_frames_snapshot;
    viewport_class->resize = tokenplan_net_camera_resize;
    viewport_class->zoom = tokenplan_net_camera_zoom;
    viewport_class->describe = describe;
    viewport_class->scrolled = on_scrolled;
    g_signal_new("view-changed", TOKENPLAN_TYPE_NET_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void tokenplan_net_canvas_init(TokenplanNetCanvas *self)
{
    forget_scene(tokenplan_net_canvas_private(self));
    tokenplan_net_camera_init(self);
    tokenplan_net_frames_init(self);
}
