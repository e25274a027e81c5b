#include "tokenplan-net-canvas.h"

#include "tokenplan-net-frames.h"
#include "tpn-describe.h"
#include "tpn-present.h"

#include <adwaita.h>
#include <glib/gi18n.h>

/* In pixels on the screen. */
#define REACH 5.0

typedef struct {
    TokenplanNetCamera *camera;
    TokenplanNetFrames *frames;
    TokenplanNetLook look;
    gint64 *counts; /* this and the next three are from tokenplan_net_canvas_set_tokens() */
    GArray *running;
    const TpnFiringRule *rule;
    double time;
    TpnPresent *present; /* made when it is first shown */
} TokenplanNetCanvasPrivate;

G_DEFINE_TYPE_WITH_PRIVATE(TokenplanNetCanvas, tokenplan_net_canvas, TOKENPLAN_TYPE_VIEWPORT)

static TokenplanNetCanvasPrivate *private_of(gpointer self)
{
    return tokenplan_net_canvas_get_instance_private(self);
}

static TokenplanNetCamera *camera_of(gpointer self)
{
    return private_of(self)->camera;
}

static TpnScene *scene_of(gpointer self)
{
    return tokenplan_viewport_content(self)->scene;
}

static void forget_scene(TokenplanNetCanvasPrivate *priv)
{
    g_clear_pointer(&priv->look.marks, tpn_marks_free);
    g_clear_pointer(&priv->look.bends, g_array_unref);
    g_clear_pointer(&priv->counts, g_free);
    g_clear_pointer(&priv->running, g_array_unref);
    g_clear_pointer(&priv->present, tpn_present_free);
    priv->look.hovered_glyph = priv->look.hovered_wire = priv->look.bent_arc = TPN_NONE;
    priv->look.n_carried = 0;
    priv->look.is_dragging = FALSE;
    priv->look.drag = (TpnPoint){0};
}

void tokenplan_net_canvas_reload(TokenplanNetCanvas *self)
{
    forget_scene(private_of(self));
    tokenplan_net_frames_repaint(private_of(self)->frames);
    tokenplan_net_camera_hold(camera_of(self));
}

void tokenplan_net_canvas_set_marks(TokenplanNetCanvas *self, TpnMarks *marks)
{
    TokenplanNetCanvasPrivate *priv = private_of(self);
    const TpnScene *scene = scene_of(self);
    g_return_if_fail(marks == NULL || marks->scene == scene);
    priv->look.n_carried = 0;
    for (guint g = 0; marks != NULL && g < scene->glyphs->len; g++)
        priv->look.n_carried += tpn_marks_carry(marks, g);
    gboolean is_dragging = priv->look.is_dragging && priv->look.n_carried > 0;
    tokenplan_net_frames_damage_marks(priv->frames, marks, is_dragging);
    g_clear_pointer(&priv->look.marks, tpn_marks_free);
    priv->look.marks = marks;
    priv->look.is_dragging = is_dragging;
    priv->look.drag = is_dragging ? priv->look.drag : (TpnPoint){0};
}

const TpnMarks *tokenplan_net_canvas_get_marks(TokenplanNetCanvas *self)
{
    return private_of(self)->look.marks;
}

void tokenplan_net_canvas_set_drag(TokenplanNetCanvas *self, TpnPoint by)
{
    TokenplanNetCanvasPrivate *priv = private_of(self);
    if (priv->look.n_carried == 0)
        return;
    if (!priv->look.is_dragging && (by.x != 0 || by.y != 0)) {
        tokenplan_net_frames_damage_marks(priv->frames, priv->look.marks, TRUE);
        priv->look.is_dragging = TRUE;
    }
    priv->look.drag = by;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tokenplan_net_canvas_preview_bends(TokenplanNetCanvas *self, guint arc, const GArray *bends)
{
    TokenplanNetCanvasPrivate *priv = private_of(self);
    const guint arcs[] = {priv->look.bent_arc, arc};
    for (int i = 0; i < 2 && arc != priv->look.bent_arc; i++)
        if (arcs[i] != TPN_NONE)
            tokenplan_net_frames_damage_arc(priv->frames, arcs[i]);
    g_clear_pointer(&priv->look.bends, g_array_unref);
    priv->look.bent_arc = arc;
    if (arc != TPN_NONE) {
        priv->look.bends = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
        if (bends != NULL)
            g_array_append_vals(priv->look.bends, bends->data, bends->len);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tokenplan_net_canvas_set_hovered(TokenplanNetCanvas *self, guint glyph, guint wire)
{
    TokenplanNetCanvasPrivate *priv = private_of(self);
    if (priv->look.hovered_glyph != glyph || priv->look.hovered_wire != wire)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    priv->look.hovered_glyph = glyph;
    priv->look.hovered_wire = wire;
}

void tokenplan_net_canvas_set_tokens(TokenplanNetCanvas *self, const gint64 *counts,
                                     const GArray *running, const TpnFiringRule *rule, double time)
{
    TokenplanNetCanvasPrivate *priv = private_of(self);
    guint n_places = scene_of(self)->net->places->len;
    g_free(priv->counts);
    g_clear_pointer(&priv->running, g_array_unref);
    priv->counts = counts != NULL ? g_memdup2(counts, n_places * sizeof *counts) : NULL;
    priv->running = running != NULL ? g_array_copy((GArray *)running) : NULL;
    priv->rule = rule;
    priv->time = time;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tokenplan_net_canvas_show_subnets(TokenplanNetCanvas *self, gboolean subnets)
{
    TokenplanNetLook *look = &private_of(self)->look;
    TpnNetView view = subnets ? TPN_VIEW_SUBNETS : TPN_VIEW_WHOLE;
    if (tokenplan_net_canvas_get_view(self) == view)
        return;
    look->hovered_glyph = look->hovered_wire = TPN_NONE;
    tokenplan_net_camera_change_view(camera_of(self), view, look->marks);
}

TpnNetView tokenplan_net_canvas_get_view(TokenplanNetCanvas *self)
{
    return tokenplan_net_camera_get_view(camera_of(self));
}

gboolean tokenplan_net_canvas_is_settled(TokenplanNetCanvas *self)
{
    return tokenplan_net_frames_are_finished(private_of(self)->frames) &&
           tokenplan_net_camera_get_split(camera_of(self)) == tokenplan_net_canvas_get_view(self);
}

double tokenplan_net_canvas_get_zoom(TokenplanNetCanvas *self)
{
    return tokenplan_net_camera_get_zoom(camera_of(self));
}

void tokenplan_net_canvas_zoom_by(TokenplanNetCanvas *self, double factor)
{
    TpnPoint size = tokenplan_viewport_get_size(TOKENPLAN_VIEWPORT(self));
    tokenplan_net_camera_zoom(camera_of(self), factor, (TpnPoint){size.x / 2, size.y / 2});
}

void tokenplan_net_canvas_zoom_to_fit(TokenplanNetCanvas *self)
{
    tokenplan_net_camera_zoom_to_fit(camera_of(self));
}

void tokenplan_net_canvas_pan_by(TokenplanNetCanvas *self, TpnPoint by)
{
    tokenplan_net_camera_pan_by(camera_of(self), by);
}

TpnPoint tokenplan_net_canvas_to_view(TokenplanNetCanvas *self, TpnPoint in_widget)
{
    return tokenplan_net_camera_to_view(camera_of(self), in_widget);
}

TpnPoint tokenplan_net_canvas_to_widget(TokenplanNetCanvas *self, TpnPoint in_view)
{
    return tokenplan_net_camera_to_widget(camera_of(self), in_view);
}

/* The lane's arrow stays under the pointer. */
void tokenplan_net_canvas_fold(TokenplanNetCanvas *self, guint lane, gboolean folded)
{
    TokenplanNetCanvasPrivate *priv = private_of(self);
    TpnScene *scene = scene_of(self);
    g_return_if_fail(lane == TPN_NONE || lane < scene->n_lanes);
    TpnNetView view = tokenplan_net_canvas_get_view(self);
    double left = scene->extent[view].left;
    tpn_scene_fold(scene, lane, folded);
    priv->look.hovered_glyph = priv->look.hovered_wire = TPN_NONE;
    tokenplan_net_canvas_pan_by(
        self,
        (TpnPoint){(scene->extent[view].left - left) * tokenplan_net_canvas_get_zoom(self), 0});
    tokenplan_net_frames_repaint(private_of(self)->frames);
    tokenplan_net_camera_hold(camera_of(self));
}

void tokenplan_net_canvas_reveal_node(TokenplanNetCanvas *self, guint node)
{
    const TpnScene *scene = scene_of(self);
    g_return_if_fail(node < scene->glyphs->len);
    tokenplan_net_camera_finish_split(camera_of(self));
    TpnNetView view = tokenplan_net_canvas_get_view(self);
    const TpnGlyph *glyph = tpn_scene_glyph(scene, tpn_scene_glyph_of_node(scene, node, view));
    if (view == TPN_VIEW_WHOLE)
        glyph = tpn_scene_glyph(scene, node);
    else if (glyph->is_folded)
        tokenplan_net_canvas_fold(self, glyph->lane, FALSE);
    tokenplan_net_camera_reveal(camera_of(self),
                                tpn_box_move(tpn_glyph_footprint(glyph), glyph->at[view]), TRUE);
}

void tokenplan_net_canvas_reveal_lane(TokenplanNetCanvas *self, guint lane)
{
    const TpnScene *scene = scene_of(self);
    g_return_if_fail(lane < scene->n_lanes);
    tokenplan_net_camera_finish_split(camera_of(self));
    tokenplan_net_camera_reveal(camera_of(self),
                                scene->lanes[lane].box[tokenplan_net_canvas_get_view(self)], FALSE);
}

TpnHit tokenplan_net_canvas_hit(TokenplanNetCanvas *self, TpnPoint in_widget)
{
    return tpn_scene_hit(scene_of(self), tokenplan_net_canvas_to_view(self, in_widget),
                         tokenplan_net_canvas_get_view(self),
                         REACH / tokenplan_net_canvas_get_zoom(self));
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
    if (private_of(viewport)->look.is_dragging)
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

static void resize(TokenplanViewport *viewport)
{
    tokenplan_net_camera_resize(camera_of(viewport));
}

static void zoom(TokenplanViewport *viewport, double factor, TpnPoint around)
{
    tokenplan_net_camera_zoom(camera_of(viewport), factor, around);
}

static void paint_overlay(TokenplanViewport *viewport, const TpnCanvas *canvas,
                          const TpnNetSight *sight)
{
    TokenplanNetCanvas *self = TOKENPLAN_NET_CANVAS(viewport);
    if (TOKENPLAN_NET_CANVAS_GET_CLASS(self)->paint_overlay != NULL)
        TOKENPLAN_NET_CANVAS_GET_CLASS(self)->paint_overlay(self, canvas, sight);
}

static TpnMarking marking_of(TokenplanViewport *viewport)
{
    TokenplanNetCanvasPrivate *priv = private_of(viewport);
    if (priv->counts != NULL)
        return (TpnMarking){priv->counts, NULL, priv->running, priv->time, TRUE, priv->rule};
    const TokenplanContent *content = tokenplan_viewport_content(viewport);
    if (content->timeline == NULL && content->net->now > 0) {
        if (priv->present == NULL)
            priv->present = tpn_present_new(content->net);
        return tpn_present_marking(priv->present);
    }
    return (TpnMarking){
        .timeline = content->timeline,
        .time = tokenplan_player_get_time(tokenplan_viewport_get_player(viewport)),
        .is_still = !adw_get_enable_animations(GTK_WIDGET(viewport)),
    };
}

static void tokenplan_net_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    if (!tokenplan_net_camera_is_ready(camera_of(widget)))
        return;
    TpnMarking marking = marking_of(TOKENPLAN_VIEWPORT(widget));
    tokenplan_net_frames_snapshot(private_of(widget)->frames, snapshot, &marking);
}

static void tokenplan_net_canvas_finalize(GObject *object)
{
    TokenplanNetCanvasPrivate *priv = private_of(object);
    forget_scene(priv);
    tokenplan_net_frames_free(priv->frames);
    tokenplan_net_camera_free(priv->camera);
    G_OBJECT_CLASS(tokenplan_net_canvas_parent_class)->finalize(object);
}

static void tokenplan_net_canvas_class_init(TokenplanNetCanvasClass *class)
{
    TokenplanViewportClass *viewport_class = TOKENPLAN_VIEWPORT_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tokenplan_net_canvas_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = tokenplan_net_canvas_snapshot;
    viewport_class->resize = resize;
    viewport_class->zoom = zoom;
    viewport_class->describe = describe;
    viewport_class->scrolled = on_scrolled;
    g_signal_new("view-changed", TOKENPLAN_TYPE_NET_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void tokenplan_net_canvas_init(TokenplanNetCanvas *self)
{
    forget_scene(private_of(self));
    TokenplanNetCanvasPrivate *priv = private_of(self);
    priv->camera = tokenplan_net_camera_new(TOKENPLAN_VIEWPORT(self));
    priv->frames = tokenplan_net_frames_new(TOKENPLAN_VIEWPORT(self), priv->camera, &priv->look,
                                            paint_overlay);
}
