/* A frame is the kept picture of the resting net, with all that moves painted over it. */
#include "tokenplan-net-canvas-private.h"

/* What a frame may spend on parts of the net that have not been painted yet. */
#define SECONDS_PER_FRAME 0.002
/* Once the zoom has stopped, a sharp picture matters more than the next frame. */
#define SECONDS_AT_REST 0.006
/* A net that takes longer splits without its text. */
#define MAX_SECONDS_WITH_TEXT 0.02
/* More carried glyphs are painted once, and then moved as a picture. */
#define MAX_REPAINTED_GLYPHS 40

static TpnNetSight sight_of(TokenplanNetCanvas *self, TpnBox visible, double pixels,
                            TpnStamps *stamps)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    double zoom = pixels / gtk_widget_get_scale_factor(GTK_WIDGET(self));
    tpn_stamps_prepare(stamps, priv->theme, pixels);
    return (TpnNetSight){
        .split = priv->split,
        .zoom = priv->is_draft ? MIN(zoom, 0.99 * TPN_ZOOM_FOR_TEXT) : zoom,
        .visible = visible,
        .lit_glyph = TPN_NONE,
        .lit_wire = TPN_NONE,
        .marks = priv->marks,
        .part = priv->is_dragging ? TPN_PART_RESTING : TPN_PART_ALL,
        .drag = priv->drag,
        .bends = priv->bends,
        .bent_arc = priv->bent_arc,
        .stamps = stamps,
    };
}

static void paint_resting(cairo_t *cr, TpnBox box, double pixels, gpointer self)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    TpnNetSight sight = sight_of(self, box, pixels, priv->stamps[0]);
    g_auto(TpnCanvas) canvas = tokenplan_viewport_new_canvas(self, cr);
    if (priv->has_grid)
        tpn_paint_grid(&canvas, &sight);
    tpn_paint_net(&canvas, tokenplan_net_canvas_scene(self), &sight);
}

static void paint_carried(cairo_t *cr, TpnBox box, double pixels, gpointer self)
{
    TpnNetSight sight = sight_of(self, box, pixels, tokenplan_net_canvas_private(self)->stamps[1]);
    g_auto(TpnCanvas) canvas = tokenplan_viewport_new_canvas(self, cr);
    sight.part = TPN_PART_CARRIED;
    tpn_paint_net(&canvas, tokenplan_net_canvas_scene(self), &sight);
}

static TpnBox enter_view(cairo_t *cr, TpnFraming framing)
{
    TpnPoint origin = framing.origin;
    cairo_identity_matrix(cr);
    cairo_translate(cr, -origin.x, -origin.y);
    cairo_scale(cr, framing.pixels, framing.pixels);
    return tpn_framing_box(framing);
}

static void paint_drag(TokenplanNetCanvas *self, const TpnCanvas *canvas, TpnFraming framing,
                       TpnNetSight sight)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    sight.part = TPN_PART_STRETCHED;
    tpn_paint_net(canvas, tokenplan_net_canvas_scene(self), &sight);
    framing.origin.x -= round(sight.drag.x * framing.pixels);
    framing.origin.y -= round(sight.drag.y * framing.pixels);
    cairo_save(canvas->cr);
    if (priv->n_carried > MAX_REPAINTED_GLYPHS) {
        cairo_identity_matrix(canvas->cr);
        priv->is_finished &=
            tpn_backdrop_show(priv->carried, canvas->cr, framing, NULL, SECONDS_PER_FRAME);
    } else {
        paint_carried(canvas->cr, enter_view(canvas->cr, framing), framing.pixels, self);
    }
    cairo_restore(canvas->cr);
}

static TpnMarking marking_of(TokenplanNetCanvas *self)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    TokenplanViewport *viewport = TOKENPLAN_VIEWPORT(self);
    if (priv->counts != NULL)
        return (TpnMarking){priv->counts, NULL, priv->running, priv->time, TRUE, priv->rule};
    return (TpnMarking){
        .timeline = tokenplan_viewport_content(viewport)->timeline,
        .time = tokenplan_player_get_time(tokenplan_viewport_get_player(viewport)),
        .is_still = !adw_get_enable_animations(GTK_WIDGET(self)),
    };
}

static void paint_moving(TokenplanNetCanvas *self, cairo_t *cr, TpnFraming framing)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    const TokenplanContent *content = tokenplan_viewport_content(TOKENPLAN_VIEWPORT(self));
    g_auto(TpnCanvas) canvas = tokenplan_viewport_new_canvas(TOKENPLAN_VIEWPORT(self), cr);
    TpnNetSight sight = sight_of(self, enter_view(cr, framing), framing.pixels, priv->stamps[1]);
    /* By whole pixels, so that tokens and wires stay with their nodes. */
    sight.drag = (TpnPoint){round(priv->drag.x * framing.pixels) / framing.pixels,
                            round(priv->drag.y * framing.pixels) / framing.pixels};
    if (priv->is_dragging) {
        paint_drag(self, &canvas, framing, sight);
    } else {
        sight.lit_glyph =
            priv->hovered_glyph != TPN_NONE ? priv->hovered_glyph : content->selected_glyph;
        sight.lit_glyph =
            sight.lit_glyph < content->scene->glyphs->len ? sight.lit_glyph : TPN_NONE;
        sight.lit_wire = priv->hovered_wire;
        tpn_paint_highlights(&canvas, content->scene, &sight);
    }
    TpnMarking marking = marking_of(self);
    tpn_paint_marking(&canvas, content->scene, &sight, &marking);
    tpn_paint_lane_tags(&canvas, content->scene, &sight);
    if (TOKENPLAN_NET_CANVAS_GET_CLASS(self)->paint_overlay != NULL)
        TOKENPLAN_NET_CANVAS_GET_CLASS(self)->paint_overlay(self, &canvas, &sight);
}

static void notice_changes(TokenplanNetCanvas *self)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    TokenplanViewport *viewport = TOKENPLAN_VIEWPORT(self);
    const TpnTheme *theme = tokenplan_viewport_new_canvas(viewport, NULL).theme;
    gboolean has_grid = !(tokenplan_viewport_content(viewport)->locks & TOKENPLAN_LOCK_PRESENTING);
    if (theme == priv->theme && has_grid == priv->has_grid && priv->split == priv->painted_split)
        return;
    priv->is_draft =
        priv->split > 0 && priv->split < 1 &&
        (priv->is_draft || tpn_backdrop_estimate_seconds(priv->resting) > MAX_SECONDS_WITH_TEXT);
    priv->theme = theme;
    priv->has_grid = has_grid;
    priv->painted_split = priv->split;
    tpn_backdrop_clear(priv->resting);
    tpn_backdrop_clear(priv->carried);
}

static gboolean on_next_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    tokenplan_net_canvas_private(widget)->next_frame = 0;
    gtk_widget_queue_draw(widget);
    return G_SOURCE_REMOVE;
}

void tokenplan_net_frames_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TokenplanNetCanvas *self = TOKENPLAN_NET_CANVAS(widget);
    TokenplanViewport *viewport = TOKENPLAN_VIEWPORT(widget);
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    int scale = gtk_widget_get_scale_factor(widget);
    TpnPoint offset = tokenplan_viewport_get_offset(viewport);
    TpnFraming framing = {scale * gtk_widget_get_width(widget),
                          scale * gtk_widget_get_height(widget),
                          scale * priv->zoom,
                          {round(scale * offset.x), round(scale * offset.y)}};
    if (priv->zoom == 0 || framing.width < 1 || framing.height < 1)
        return;
    notice_changes(self);
    cairo_t *cr = tokenplan_viewport_begin_frame(viewport);
    double seconds = priv->zoom == priv->painted_zoom ? SECONDS_AT_REST : SECONDS_PER_FRAME;
    priv->painted_zoom = priv->zoom;
    priv->is_finished = tpn_backdrop_show(priv->resting, cr, framing, &priv->theme->paper, seconds);
    paint_moving(self, cr, framing);
    tokenplan_viewport_end_frame(viewport, cr, snapshot);
    if (!priv->is_finished && priv->next_frame == 0)
        priv->next_frame = gtk_widget_add_tick_callback(widget, on_next_frame, NULL, NULL);
}

void tokenplan_net_frames_init(TokenplanNetCanvas *self)
{
    TokenplanNetCanvasPrivate *priv = tokenplan_net_canvas_private(self);
    priv->resting = tpn_backdrop_new(paint_resting, self);
    priv->carried = tpn_backdrop_new(paint_carried, self);
    priv->stamps[0] = tpn_stamps_new();
    priv->stamps[1] = tpn_stamps_new();
}

void tokenplan_net_canvas_repaint(TokenplanNetCanvas *self)
{
    tpn_backdrop_clear(tokenplan_net_canvas_private(self)->resting);
    tpn_backdrop_clear(tokenplan_net_canvas_private(self)->carried);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}
