/* A frame is the kept picture of the plane, with the rest painted over it. */
#include "tokenplan-viewport-private.h"

static gboolean renew_tooltip(gpointer self)
{
    gtk_widget_trigger_tooltip_query(self);
    return G_SOURCE_REMOVE;
}

void tokenplan_viewport_redraw(TokenplanViewport *self)
{
    /* GTK asks only when the pointer moves, not when the picture moves under it. */
    if (tokenplan_viewport_private(self)->shows_tooltip)
        g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, renew_tooltip, g_object_ref(self), g_object_unref);
    tokenplan_viewport_private(self)->shows_tooltip = FALSE;
    g_clear_pointer(&tokenplan_viewport_private(self)->picture, gsk_render_node_unref);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tokenplan_viewport_invalidate(TokenplanViewport *self)
{
    if (tokenplan_viewport_private(self)->plane != NULL)
        tpn_backdrop_clear(tokenplan_viewport_private(self)->plane);
    tokenplan_viewport_redraw(self);
}

void tokenplan_viewport_free_pictures(TokenplanViewport *self)
{
    TokenplanViewportPrivate *priv = tokenplan_viewport_private(self);
    g_clear_pointer(&priv->picture, gsk_render_node_unref);
    g_clear_pointer(&priv->plane, tpn_backdrop_free);
    tokenplan_screen_clear(&priv->screen);
}

cairo_t *tokenplan_viewport_begin_frame(TokenplanViewport *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    int scale = gtk_widget_get_scale_factor(widget);
    return tokenplan_screen_begin(&tokenplan_viewport_private(self)->screen,
                                  scale * gtk_widget_get_width(widget),
                                  scale * gtk_widget_get_height(widget));
}

static GskRenderNode *finish_frame(TokenplanViewport *self, cairo_t *cr)
{
    GtkNative *native = gtk_widget_get_native(GTK_WIDGET(self));
    return tokenplan_screen_finish(cr, gtk_widget_get_scale_factor(GTK_WIDGET(self)),
                                   native != NULL &&
                                       GSK_IS_CAIRO_RENDERER(gtk_native_get_renderer(native)));
}

void tokenplan_viewport_end_frame(TokenplanViewport *self, cairo_t *cr, GtkSnapshot *snapshot)
{
    GskRenderNode *node = finish_frame(self, cr);
    gtk_snapshot_append_node(snapshot, node);
    gsk_render_node_unref(node);
}

static void paint_plane(cairo_t *cr, TpnBox box, double pixels, gpointer self)
{
    g_auto(TpnCanvas) canvas = tokenplan_viewport_new_canvas(self, cr);
    TOKENPLAN_VIEWPORT_GET_CLASS(self)->paint_plane(self, &canvas, box);
}

static GskRenderNode *paint_picture(TokenplanViewport *self)
{
    TokenplanViewportPrivate *priv = tokenplan_viewport_private(self);
    GtkWidget *widget = GTK_WIDGET(self);
    int scale = gtk_widget_get_scale_factor(widget);
    TpnPoint corner = tokenplan_viewport_get_corner(self);
    TpnFraming framing = {scale * gtk_widget_get_width(widget),
                          scale * gtk_widget_get_height(widget),
                          scale,
                          {scale * corner.x, scale * corner.y}};
    if (priv->plane == NULL)
        priv->plane = tpn_backdrop_new(paint_plane, self);
    cairo_t *cr = tokenplan_viewport_begin_frame(self);
    g_auto(TpnCanvas) canvas = tokenplan_viewport_new_canvas(self, cr);
    tpn_backdrop_show(priv->plane, cr, framing, &canvas.theme->paper, INFINITY);
    cairo_scale(cr, scale, scale);
    TOKENPLAN_VIEWPORT_GET_CLASS(self)->paint_over(self, &canvas);
    return finish_frame(self, cr);
}

void tokenplan_viewport_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TokenplanViewportPrivate *priv = tokenplan_viewport_private(widget);
    if (priv->document == NULL || gtk_widget_get_width(widget) < 1 ||
        gtk_widget_get_height(widget) < 1)
        return;
    if (priv->picture == NULL)
        priv->picture = paint_picture(TOKENPLAN_VIEWPORT(widget));
    gtk_snapshot_append_node(snapshot, priv->picture);
    if (TOKENPLAN_VIEWPORT_GET_CLASS(widget)->is_animated)
        g_clear_pointer(&priv->picture, gsk_render_node_unref);
}
