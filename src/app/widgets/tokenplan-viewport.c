#include "tokenplan-style.h"
#include "tokenplan-viewport-private.h"

G_DEFINE_ABSTRACT_TYPE_WITH_CODE(TokenplanViewport, tokenplan_viewport, GTK_TYPE_WIDGET,
                                 G_ADD_PRIVATE(TokenplanViewport)
                                     G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum {
    PROP_HADJUSTMENT = 1,
    PROP_VADJUSTMENT,
    PROP_HSCROLL_POLICY,
    PROP_VSCROLL_POLICY
};

TokenplanViewportPrivate *tokenplan_viewport_private(gpointer self)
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
    g_return_if_fail(tokenplan_viewport_private(self)->document == NULL);
    tokenplan_viewport_private(self)->document = g_object_ref(document);
    tokenplan_viewport_private(self)->player = g_object_ref(player);
    g_signal_connect_object(document, "selected", G_CALLBACK(tokenplan_viewport_invalidate), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(player, "changed", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    tokenplan_viewport_queue_resize(self);
}

TokenplanDocument *tokenplan_viewport_get_document(TokenplanViewport *self)
{
    return tokenplan_viewport_private(self)->document;
}

TokenplanPlayer *tokenplan_viewport_get_player(TokenplanViewport *self)
{
    return tokenplan_viewport_private(self)->player;
}

const TokenplanContent *tokenplan_viewport_content(TokenplanViewport *self)
{
    return tokenplan_document_content(tokenplan_viewport_private(self)->document);
}

TpnPoint tokenplan_viewport_get_size(TokenplanViewport *self)
{
    return (TpnPoint){gtk_widget_get_width(GTK_WIDGET(self)),
                      gtk_widget_get_height(GTK_WIDGET(self))};
}

TpnPoint tokenplan_viewport_get_offset(TokenplanViewport *self)
{
    GtkAdjustment **adjustments = tokenplan_viewport_private(self)->adjustments;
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
    gtk_adjustment_set_value(
        tokenplan_viewport_private(self)->adjustments[GTK_ORIENTATION_HORIZONTAL], offset.x);
    gtk_adjustment_set_value(
        tokenplan_viewport_private(self)->adjustments[GTK_ORIENTATION_VERTICAL], offset.y);
}

void tokenplan_viewport_configure(TokenplanViewport *self, TpnBox range, TpnPoint offset)
{
    TpnPoint size = tokenplan_viewport_get_size(self);
    gtk_adjustment_configure(
        tokenplan_viewport_private(self)->adjustments[GTK_ORIENTATION_HORIZONTAL], offset.x,
        range.left, MAX(range.right, range.left + size.x), TOKENPLAN_VIEWPORT_KEY_STEP,
        0.9 * size.x, size.x);
    gtk_adjustment_configure(
        tokenplan_viewport_private(self)->adjustments[GTK_ORIENTATION_VERTICAL], offset.y,
        range.top, MAX(range.bottom, range.top + size.y), TOKENPLAN_VIEWPORT_KEY_STEP, 0.9 * size.y,
        size.y);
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

static void tokenplan_viewport_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    tokenplan_viewport_invalidate(TOKENPLAN_VIEWPORT(widget));
    if (tokenplan_viewport_private(widget)->document != NULL && width > 0 && height > 0)
        TOKENPLAN_VIEWPORT_GET_CLASS(widget)->resize(TOKENPLAN_VIEWPORT(widget));
}

static void tokenplan_viewport_unmap(GtkWidget *widget)
{
    tokenplan_viewport_free_pictures(TOKENPLAN_VIEWPORT(widget));
    GTK_WIDGET_CLASS(tokenplan_viewport_parent_class)->unmap(widget);
}

static gboolean tokenplan_viewport_query_tooltip(GtkWidget *widget, int x, int y,
                                                 gboolean by_keyboard, GtkTooltip *tooltip)
{
    g_autofree char *text = TOKENPLAN_VIEWPORT_GET_CLASS(widget)->describe(
        TOKENPLAN_VIEWPORT(widget), (TpnPoint){x, y});
    gtk_tooltip_set_text(tooltip, text);
    return tokenplan_viewport_private(widget)->shows_tooltip = text != NULL && !by_keyboard;
}

static void on_scrolled(TokenplanViewport *self)
{
    tokenplan_viewport_redraw(self);
    if (tokenplan_viewport_private(self)->document != NULL &&
        TOKENPLAN_VIEWPORT_GET_CLASS(self)->scrolled != NULL)
        TOKENPLAN_VIEWPORT_GET_CLASS(self)->scrolled(self);
}

static void set_adjustment(GObject *self, GtkOrientation orientation, GtkAdjustment *adjustment)
{
    GtkAdjustment **own = &tokenplan_viewport_private(self)->adjustments[orientation];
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
        g_value_set_object(value,
                           tokenplan_viewport_private(object)->adjustments[id - PROP_HADJUSTMENT]);
    else
        g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void tokenplan_viewport_finalize(GObject *object)
{
    TokenplanViewportPrivate *priv = tokenplan_viewport_private(object);
    g_clear_object(&priv->document);
    g_clear_object(&priv->player);
    g_clear_object(&priv->adjustments[GTK_ORIENTATION_HORIZONTAL]);
    g_clear_object(&priv->adjustments[GTK_ORIENTATION_VERTICAL]);
    tokenplan_viewport_free_pictures(TOKENPLAN_VIEWPORT(object));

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
    tokenplan_viewport_listen(self);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(tokenplan_viewport_invalidate), NULL);
    tokenplan_follow_theme(self, G_CALLBACK(tokenplan_viewport_invalidate));
}
