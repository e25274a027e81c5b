#include "tokenplan-viewport.h"

#include "tokenplan-style.h"

#include <adwaita.h>

#define ZOOM_PER_WHEEL_CLICK 1.2
#define PIXELS_PER_WHEEL_CLICK 20.0
#define KEY_STEP 48.0

typedef struct {
    TokenplanDocument *document;
    TokenplanPlayer *player;
    GtkAdjustment *adjustments[2]; /* by GtkOrientation */
    cairo_surface_t *screen;       /* for the Cairo renderer */
    cairo_surface_t *still;
    GskRenderNode *only_layer; /* in its stead if nothing moves, so that nothing is redrawn */
    gboolean still_is_valid;

    TpnPoint pointer;
    double pinch_scale;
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

void tokenplan_viewport_invalidate(TokenplanViewport *self)
{
    private_of(self)->still_is_valid = FALSE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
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
    gtk_widget_queue_allocate(GTK_WIDGET(self));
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

static cairo_surface_t *new_image(TokenplanViewport *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    int scale = gtk_widget_get_scale_factor(widget);
    return cairo_image_surface_create(CAIRO_FORMAT_ARGB32, scale * gtk_widget_get_width(widget),
                                      scale * gtk_widget_get_height(widget));
}

static gboolean renders_with_cairo(TokenplanViewport *self)
{
    GtkNative *native = gtk_widget_get_native(GTK_WIDGET(self));
    return native != NULL && GSK_IS_CAIRO_RENDERER(gtk_native_get_renderer(native));
}

/* Cairo copies an image that a node has recorded as soon as it is changed or destroyed. So nodes
 * record `screen`, which Cairo never sees change, and frames are painted through another surface
 * on the same pixels. That is safe because each frame's node replaces the last. */
cairo_surface_t *tokenplan_viewport_begin_frame(TokenplanViewport *self)
{
    TokenplanViewportPrivate *priv = private_of(self);
    if (!renders_with_cairo(self))
        return new_image(self);
    int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    int width = scale * gtk_widget_get_width(GTK_WIDGET(self));
    int height = scale * gtk_widget_get_height(GTK_WIDGET(self));
    if (priv->screen == NULL || cairo_image_surface_get_width(priv->screen) != width ||
        cairo_image_surface_get_height(priv->screen) != height) {
        g_clear_pointer(&priv->screen, cairo_surface_destroy);
        priv->screen = new_image(self);
        cairo_surface_mark_dirty(priv->screen);
    }
    return cairo_image_surface_create_for_data(cairo_image_surface_get_data(priv->screen),
                                               CAIRO_FORMAT_ARGB32, width, height,
                                               cairo_image_surface_get_stride(priv->screen));
}

/* Takes the image. The Cairo renderer would convert a texture pixel by pixel in every frame. */
static GskRenderNode *wrap_image(TokenplanViewport *self, cairo_surface_t *image)
{
    TpnPoint size = tokenplan_viewport_get_size(self);
    graphene_rect_t bounds = GRAPHENE_RECT_INIT(0, 0, size.x, size.y);
    cairo_surface_flush(image);
    if (renders_with_cairo(self)) {
        GskRenderNode *node = gsk_cairo_node_new(&bounds);
        cairo_t *cr = gsk_cairo_node_get_draw_context(node);
        double scale = 1.0 / gtk_widget_get_scale_factor(GTK_WIDGET(self));
        cairo_scale(cr, scale, scale);
        cairo_set_source_surface(cr, private_of(self)->screen, 0, 0);
        cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
        cairo_paint(cr);
        cairo_destroy(cr);
        cairo_surface_destroy(image);
        return node;
    }
    int height = cairo_image_surface_get_height(image);
    gsize stride = cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels =
        g_bytes_new_with_free_func(cairo_image_surface_get_data(image), stride * height,
                                   (GDestroyNotify)cairo_surface_destroy, image);
    g_autoptr(GdkTexture) texture = gdk_memory_texture_new(
        cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT, pixels, stride);
    return gsk_texture_node_new(texture, &bounds);
}

void tokenplan_viewport_end_frame(TokenplanViewport *self, cairo_surface_t *frame,
                                  GtkSnapshot *snapshot)
{
    GskRenderNode *node = wrap_image(self, frame);
    gtk_snapshot_append_node(snapshot, node);
    gsk_render_node_unref(node);
}

static void paint_layer(TokenplanViewport *self, cairo_surface_t *image, cairo_surface_t *ground,
                        void (*paint)(TokenplanViewport *self, const TpnCanvas *canvas))
{
    int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    cairo_surface_set_device_scale(image, scale, scale);
    cairo_t *cr = cairo_create(image);
    g_auto(TpnCanvas) canvas = tokenplan_viewport_new_canvas(self, cr);
    cairo_save(cr);
    if (ground != NULL)
        cairo_set_source_surface(cr, ground, 0, 0);
    else
        tpn_canvas_set_color(&canvas, canvas.theme->paper, 1);
    cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
    cairo_paint(cr);
    cairo_restore(cr);
    paint(self, &canvas);
    cairo_destroy(cr);
}

static void tokenplan_viewport_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TokenplanViewport *self = TOKENPLAN_VIEWPORT(widget);
    TokenplanViewportPrivate *priv = private_of(widget);
    if (priv->document == NULL || gtk_widget_get_width(widget) < 1 ||
        gtk_widget_get_height(widget) < 1)
        return;
    TokenplanViewportClass *class = TOKENPLAN_VIEWPORT_GET_CLASS(self);
    if (class->paint_moving == NULL) {
        if (!priv->still_is_valid) {
            priv->still_is_valid = TRUE;
            cairo_surface_t *image = tokenplan_viewport_begin_frame(self);
            paint_layer(self, image, NULL, class->paint_still);
            g_clear_pointer(&priv->only_layer, gsk_render_node_unref);
            priv->only_layer = wrap_image(self, image);
        }
        gtk_snapshot_append_node(snapshot, priv->only_layer);
        return;
    }
    if (!priv->still_is_valid) {
        priv->still_is_valid = TRUE;
        g_clear_pointer(&priv->still, cairo_surface_destroy);
        priv->still = new_image(self);
        paint_layer(self, priv->still, NULL, class->paint_still);
    }
    cairo_surface_t *frame = tokenplan_viewport_begin_frame(self);
    paint_layer(self, frame, priv->still, class->paint_moving);
    tokenplan_viewport_end_frame(self, frame, snapshot);
}

static void tokenplan_viewport_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    private_of(widget)->still_is_valid = FALSE;
    if (private_of(widget)->document != NULL && width > 0 && height > 0)
        TOKENPLAN_VIEWPORT_GET_CLASS(widget)->resize(TOKENPLAN_VIEWPORT(widget));
}

static gboolean tokenplan_viewport_query_tooltip(GtkWidget *widget, int x, int y,
                                                 gboolean by_keyboard, GtkTooltip *tooltip)
{
    g_autofree char *text = TOKENPLAN_VIEWPORT_GET_CLASS(widget)->describe(
        TOKENPLAN_VIEWPORT(widget), (TpnPoint){x, y});
    gtk_tooltip_set_text(tooltip, text);
    return text != NULL && !by_keyboard;
}

static void on_motion(TokenplanViewport *self, double x, double y)
{
    private_of(self)->pointer = (TpnPoint){x, y};
}

static gboolean on_scroll(TokenplanViewport *self, double dx, double dy,
                          GtkEventControllerScroll *scroll)
{
    if (!(gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(scroll)) &
          GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
    gboolean by_wheel = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
    double clicks = by_wheel ? dy : dy / PIXELS_PER_WHEEL_CLICK;
    TOKENPLAN_VIEWPORT_GET_CLASS(self)->zoom(self, pow(ZOOM_PER_WHEEL_CLICK, -clicks),
                                             private_of(self)->pointer);
    return GDK_EVENT_STOP;
}

static void on_pinch_begin(TokenplanViewport *self)
{
    private_of(self)->pinch_scale = 1;
}

static void on_pinch(TokenplanViewport *self, double scale, GtkGesture *gesture)
{
    TpnPoint centre = private_of(self)->pointer;
    gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y);
    TOKENPLAN_VIEWPORT_GET_CLASS(self)->zoom(self, scale / private_of(self)->pinch_scale, centre);
    private_of(self)->pinch_scale = scale;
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

static void on_scrolled(TokenplanViewport *self)
{
    tokenplan_viewport_invalidate(self);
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
    g_clear_pointer(&priv->still, cairo_surface_destroy);
    g_clear_pointer(&priv->only_layer, gsk_render_node_unref);
    g_clear_pointer(&priv->screen, cairo_surface_destroy);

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
    widget_class->query_tooltip = tokenplan_viewport_query_tooltip;
    g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static gpointer listen_to(TokenplanViewport *self, gpointer controller, const char *signal,
                          GCallback handler)
{
    g_signal_connect_swapped(controller, signal, handler, self);
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
    return controller;
}

static void tokenplan_viewport_init(TokenplanViewport *self)
{
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    listen_to(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
    listen_to(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
    listen_to(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL), "scroll",
              G_CALLBACK(on_scroll));
    gpointer pinch = listen_to(self, gtk_gesture_zoom_new(), "scale-changed", G_CALLBACK(on_pinch));
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(tokenplan_viewport_invalidate), NULL);
    tokenplan_follow_theme(self, G_CALLBACK(tokenplan_viewport_invalidate));
}
