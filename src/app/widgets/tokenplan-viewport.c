#include "tokenplan-viewport.h"

#include "tokenplan-screen.h"
#include "tokenplan-style.h"
#include "tokenplan-zoom-input.h"
#include "tpn-backdrop.h"

#define KEY_STEP 48.0

typedef struct {
    TokenplanDocument *document;
    TokenplanPlayer *player;
    GtkAdjustment *adjustments[2]; /* by GtkOrientation */

    TokenplanScreen screen;
    TpnBackdrop *plane;
    GskRenderNode *picture; /* kept while it is right, so that GTK has nothing to redraw */

    gboolean shows_tooltip;
} TokenplanViewportPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_CODE(TokenplanViewport, tokenplan_viewport, GTK_TYPE_WIDGET,
                                 G_ADD_PRIVATE(TokenplanViewport)
                                     G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum {
    PROP_HADJUSTMENT = 1,
    PROP_VADJUSTMENT,
    PROP_HSCROLL_POLICY,
    PROP_VSCROLL_POLICY
};

static TokenplanViewportPrivate *private_of(gpointer self)
{
    return tokenplan_viewport_get_instance_private(self);
}

/* The scroll bars follow what resize() does, so they must be allocated after it. */
void tokenplan_viewport_queue_resize(TokenplanViewport *self)
{
    tokenplan_viewport_invalidate(self);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    GtkWidget *scroller = gtk_widget_get_parent(GTK_WIDGET(self));
    if (scroller != NULL)
        gtk_widget_queue_allocate(scroller);
}

void tokenplan_viewport_bind(TokenplanViewport *self, TokenplanDocument *document,
                             TokenplanPlayer *player)
{
    g_return_if_fail(private_of(self)->document == NULL);
    private_of(self)->document = g_object_ref(document);
    private_of(self)->player = g_object_ref(player);
    g_signal_connect_object(document, "selected", G_CALLBACK(tokenplan_viewport_invalidate), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(player, "changed", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    tokenplan_viewport_queue_resize(self);
}

TokenplanDocument *tokenplan_viewport_get_document(TokenplanViewport *self)
{
    return private_of(self)->document;
}

TokenplanPlayer *tokenplan_viewport_get_player(TokenplanViewport *self)
{
    return private_of(self)->player;
}

const TokenplanContent *tokenplan_viewport_content(TokenplanViewport *self)
{
    return tokenplan_document_content(private_of(self)->document);
}

TpnPoint tokenplan_viewport_get_size(TokenplanViewport *self)
{
    return (TpnPoint){gtk_widget_get_width(GTK_WIDGET(self)),
                      gtk_widget_get_height(GTK_WIDGET(self))};
}

TpnPoint tokenplan_viewport_get_offset(TokenplanViewport *self)
{
    GtkAdjustment **adjustments = private_of(self)->adjustments;
    return (TpnPoint){gtk_adjustment_get_value(adjustments[GTK_ORIENTATION_HORIZONTAL]),
                      gtk_adjustment_get_value(adjustments[GTK_ORIENTATION_VERTICAL])};
}

TpnPoint tokenplan_viewport_get_corner(TokenplanViewport *self)
{
    TpnPoint offset = tokenplan_viewport_get_offset(self);
    return (TpnPoint){round(offset.x), round(offset.y)};
}

void tokenplan_viewport_scroll_to(TokenplanViewport *self, TpnPoint offset)
{
    gtk_adjustment_set_value(private_of(self)->adjustments[GTK_ORIENTATION_HORIZONTAL], offset.x);
    gtk_adjustment_set_value(private_of(self)->adjustments[GTK_ORIENTATION_VERTICAL], offset.y);
}

void tokenplan_viewport_configure(TokenplanViewport *self, TpnBox range, TpnPoint offset)
{
    TpnPoint size = tokenplan_viewport_get_size(self);
    gtk_adjustment_configure(private_of(self)->adjustments[GTK_ORIENTATION_HORIZONTAL], offset.x,
                             range.left, MAX(range.right, range.left + size.x), KEY_STEP,
                             0.9 * size.x, size.x);
    gtk_adjustment_configure(private_of(self)->adjustments[GTK_ORIENTATION_VERTICAL], offset.y,
                             range.top, MAX(range.bottom, range.top + size.y), KEY_STEP,
                             0.9 * size.y, size.y);
    /* The scroll bars are always there, and the theme hides one that is insensitive. */
    GtkScrolledWindow *scroller = GTK_SCROLLED_WINDOW(gtk_widget_get_parent(GTK_WIDGET(self)));
    gtk_widget_set_sensitive(gtk_scrolled_window_get_hscrollbar(scroller),
                             range.right - range.left > size.x);
    gtk_widget_set_sensitive(gtk_scrolled_window_get_vscrollbar(scroller),
                             range.bottom - range.top > size.y);
    tokenplan_viewport_invalidate(self);
}

TpnCanvas tokenplan_viewport_new_canvas(TokenplanViewport *self, cairo_t *cr)
{
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(GTK_WIDGET(self)));
    return tpn_canvas_new(cr, tokenplan_theme(), pango_font_description_get_family(font));
}

static gboolean renew_tooltip(gpointer self)
{
    gtk_widget_trigger_tooltip_query(self);
    return G_SOURCE_REMOVE;
}

static void redraw(TokenplanViewport *self)
{
    /* GTK asks only when the pointer moves, not when the picture moves under it. */
    if (private_of(self)->shows_tooltip)
        g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, renew_tooltip, g_object_ref(self), g_object_unref);
    private_of(self)->shows_tooltip = FALSE;
    g_clear_pointer(&private_of(self)->picture, gsk_render_node_unref);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tokenplan_viewport_invalidate(TokenplanViewport *self)
{
    if (private_of(self)->plane != NULL)
        tpn_backdrop_clear(private_of(self)->plane);
    redraw(self);
}

static void free_pictures(TokenplanViewport *self)
{
    TokenplanViewportPrivate *priv = private_of(self);
    g_clear_pointer(&priv->picture, gsk_render_node_unref);
    g_clear_pointer(&priv->plane, tpn_backdrop_free);
    tokenplan_screen_clear(&priv->screen);
}

cairo_t *tokenplan_viewport_begin_frame(TokenplanViewport *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    int scale = gtk_widget_get_scale_factor(widget);
    return tokenplan_screen_begin(&private_of(self)->screen, scale * gtk_widget_get_width(widget),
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
    TokenplanViewportPrivate *priv = private_of(self);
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

static void tokenplan_viewport_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TokenplanViewportPrivate *priv = private_of(widget);
    if (priv->document == NULL || gtk_widget_get_width(widget) < 1 ||
        gtk_widget_get_height(widget) < 1)
        return;
    if (priv->picture == NULL)
        priv->picture = paint_picture(TOKENPLAN_VIEWPORT(widget));
    gtk_snapshot_append_node(snapshot, priv->picture);
    if (TOKENPLAN_VIEWPORT_GET_CLASS(widget)->is_animated)
        g_clear_pointer(&priv->picture, gsk_render_node_unref);
}

static gboolean on_key(TokenplanViewport *self, guint key)
{
    TpnPoint offset = tokenplan_viewport_get_offset(self);
    int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    tokenplan_viewport_scroll_to(
        self, (TpnPoint){offset.x + KEY_STEP * right, offset.y + KEY_STEP * down});
    return right != 0 || down != 0;
}

static void on_zoom(GtkWidget *widget, double factor, TpnPoint around)
{
    TOKENPLAN_VIEWPORT_GET_CLASS(widget)->zoom(TOKENPLAN_VIEWPORT(widget), factor, around);
}

static void tokenplan_viewport_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    tokenplan_viewport_invalidate(TOKENPLAN_VIEWPORT(widget));
    if (private_of(widget)->document != NULL && width > 0 && height > 0)
        TOKENPLAN_VIEWPORT_GET_CLASS(widget)->resize(TOKENPLAN_VIEWPORT(widget));
}

static void tokenplan_viewport_unmap(GtkWidget *widget)
{
    free_pictures(TOKENPLAN_VIEWPORT(widget));
    GTK_WIDGET_CLASS(tokenplan_viewport_parent_class)->unmap(widget);
}

static gboolean tokenplan_viewport_query_tooltip(GtkWidget *widget, int x, int y,
                                                 gboolean by_keyboard, GtkTooltip *tooltip)
{
    g_autofree char *text = TOKENPLAN_VIEWPORT_GET_CLASS(widget)->describe(
        TOKENPLAN_VIEWPORT(widget), (TpnPoint){x, y});
    gtk_tooltip_set_text(tooltip, text);
    return private_of(widget)->shows_tooltip = text != NULL && !by_keyboard;
}

static void on_scrolled(TokenplanViewport *self)
{
    redraw(self);
    if (private_of(self)->document != NULL && TOKENPLAN_VIEWPORT_GET_CLASS(self)->scrolled != NULL)
        TOKENPLAN_VIEWPORT_GET_CLASS(self)->scrolled(self);
}

static void set_adjustment(GObject *self, GtkOrientation orientation, GtkAdjustment *adjustment)
{
    GtkAdjustment **own = &private_of(self)->adjustments[orientation];
    if (*own != NULL)
        g_signal_handlers_disconnect_by_data(*own, self);
    g_clear_object(own);
    *own =
        g_object_ref_sink(adjustment != NULL ? adjustment : gtk_adjustment_new(0, 0, 0, 0, 0, 0));
    g_signal_connect_object(*own, "value-changed", G_CALLBACK(on_scrolled), self,
                            G_CONNECT_SWAPPED);
}

static void tokenplan_viewport_set_property(GObject *object, guint id, const GValue *value,
                                            GParamSpec *spec)
{
    if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
        set_adjustment(object, id - PROP_HADJUSTMENT, g_value_get_object(value));
}

static void tokenplan_viewport_get_property(GObject *object, guint id, GValue *value,
                                            GParamSpec *spec)
{
    if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
        g_value_set_object(value, private_of(object)->adjustments[id - PROP_HADJUSTMENT]);
    else
        g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void tokenplan_viewport_finalize(GObject *object)
{
    TokenplanViewportPrivate *priv = private_of(object);
    g_clear_object(&priv->document);
    g_clear_object(&priv->player);
    g_clear_object(&priv->adjustments[GTK_ORIENTATION_HORIZONTAL]);
    g_clear_object(&priv->adjustments[GTK_ORIENTATION_VERTICAL]);
    free_pictures(TOKENPLAN_VIEWPORT(object));

    G_OBJECT_CLASS(tokenplan_viewport_parent_class)->finalize(object);
}

static void tokenplan_viewport_class_init(TokenplanViewportClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    object_class->set_property = tokenplan_viewport_set_property;
    object_class->get_property = tokenplan_viewport_get_property;
    object_class->finalize = tokenplan_viewport_finalize;
    widget_class->snapshot = tokenplan_viewport_snapshot;
    widget_class->size_allocate = tokenplan_viewport_size_allocate;
    widget_class->unmap = tokenplan_viewport_unmap;
    widget_class->query_tooltip = tokenplan_viewport_query_tooltip;
    g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void tokenplan_viewport_init(TokenplanViewport *self)
{
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    tokenplan_listen_for_zoom(GTK_WIDGET(self), on_zoom);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(tokenplan_viewport_invalidate), NULL);
    tokenplan_follow_theme(self, G_CALLBACK(tokenplan_viewport_invalidate));
}
