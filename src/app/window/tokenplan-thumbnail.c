#include "tokenplan-thumbnail.h"

#include "tokenplan-import-task.h"
#include "tokenplan-style.h"
#include "tpn-floor-painter.h"
#include "tpn-net-painter.h"

#define LEAST_WIDTH 104
#define LEAST_HEIGHT 84
#define WIDTH 176
#define HEIGHT 132
#define MARGIN 16.0
/* Below this a net is a blur, so a large one shows only its top left corner. */
#define MIN_ZOOM 0.22

struct _TokenplanThumbnail {
    GtkWidget parent_instance;
    TokenplanInput *input;
    GCancellable *loading;       /* NULL until the picture is first wanted */
    TokenplanDocument *document; /* NULL until it is loaded */
};

G_DEFINE_FINAL_TYPE(TokenplanThumbnail, tokenplan_thumbnail, GTK_TYPE_WIDGET)

static void paint_net(const TpnCanvas *canvas, const TpnScene *scene, TpnPoint size)
{
    TpnNetView view = tpn_scene_is_large(scene) ? TPN_VIEW_SUBNETS : TPN_VIEW_WHOLE;
    TpnBox box = tpn_box_grow(scene->extent[view], MARGIN);
    TpnPoint whole = {box.right - box.left, box.bottom - box.top};
    double zoom = MAX(MIN(size.x / whole.x, size.y / whole.y), MIN_ZOOM);
    TpnPoint shown = {size.x / zoom, size.y / zoom};
    /* What is cut off on the left are the lanes' names, which are too small to be drawn. */
    TpnPoint corner = {box.left + MIN((whole.x - shown.x) / 2, scene->name_width),
                       box.top + MIN((whole.y - shown.y) / 2, 0)};
    TpnNetSight sight = {view,
                         zoom,
                         {corner.x, corner.y, corner.x + shown.x, corner.y + shown.y},
                         TPN_NONE,
                         TPN_NONE};
    cairo_scale(canvas->cr, zoom, zoom);
    cairo_translate(canvas->cr, -corner.x, -corner.y);
    tpn_paint_net(canvas, scene, &sight);
    tpn_paint_tokens(canvas, scene, &sight, NULL, 0);
}

static void paint_floor(const TpnCanvas *canvas, const TokenplanContent *content, TpnPoint size)
{
    g_autoptr(TpnTraffic) traffic =
        tpn_traffic_new(content->net, content->incidence, content->decomposition, NULL);
    TpnFloorSight sight = tpn_floor_fit(traffic, size);
    tpn_paint_floor(canvas, content->net, traffic, &sight);
    tpn_paint_vehicles(canvas, content->net, traffic, &sight, 0);
}

/* The thumbnail may be gone if the loading was cancelled. */
static void on_loaded(GObject *source, GAsyncResult *result, gpointer thumbnail)
{
    g_autoptr(TokenplanImportTask) import = tokenplan_import_task_finish(result);
    if (import == NULL)
        return;
    g_return_if_fail(import->document != NULL);
    TOKENPLAN_THUMBNAIL(thumbnail)->document = g_steal_pointer(&import->document);
    gtk_widget_queue_draw(thumbnail);
}

static void tokenplan_thumbnail_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TokenplanThumbnail *self = TOKENPLAN_THUMBNAIL(widget);
    if (self->loading == NULL) {
        self->loading = g_cancellable_new();
        tokenplan_import_task_async(self->input, TOKENPLAN_IMPORT_TASK_OPEN, self->loading,
                                    on_loaded, self);
    }
    if (self->document == NULL)
        return;
    const TokenplanContent *content = tokenplan_document_content(self->document);

    /* As a texture, so that a hover or a scroll does not replay the drawing. */
    TpnPoint size = {gtk_widget_get_width(widget), gtk_widget_get_height(widget)};
    int scale = gtk_widget_get_scale_factor(widget);
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)size.x * scale, (int)size.y * scale);
    cairo_surface_set_device_scale(image, scale, scale);
    cairo_t *cr = cairo_create(image);
    TpnCanvas canvas = tpn_canvas_new(cr, tokenplan_theme(), NULL);
    tpn_canvas_box(&canvas, (TpnBox){0, 0, size.x, size.y}, 6);
    cairo_clip(cr);
    tpn_canvas_set_color(&canvas, canvas.theme->paper, 1);
    cairo_paint(cr);
    if (tpn_net_has_floor(content->net))
        paint_floor(&canvas, content, size);
    else
        paint_net(&canvas, content->scene, size);
    tpn_canvas_clear(&canvas);
    cairo_destroy(cr);
    cairo_surface_flush(image);

    int height = cairo_image_surface_get_height(image);
    gsize stride = cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels = g_bytes_new(cairo_image_surface_get_data(image), stride * height);
    g_autoptr(GdkTexture) texture = gdk_memory_texture_new(
        cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT, pixels, stride);
    cairo_surface_destroy(image);
    gdk_paintable_snapshot(GDK_PAINTABLE(texture), snapshot, size.x, size.y);
}

static void tokenplan_thumbnail_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                        int *minimum, int *natural, int *minimum_baseline,
                                        int *natural_baseline)
{
    *minimum = orientation == GTK_ORIENTATION_HORIZONTAL ? LEAST_WIDTH : LEAST_HEIGHT;
    *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? WIDTH : HEIGHT;
    *minimum_baseline = *natural_baseline = -1;
}

static void tokenplan_thumbnail_finalize(GObject *object)
{
    TokenplanThumbnail *self = TOKENPLAN_THUMBNAIL(object);
    g_cancellable_cancel(self->loading);
    g_clear_object(&self->loading);
    tokenplan_input_free(self->input);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(tokenplan_thumbnail_parent_class)->finalize(object);
}

static void tokenplan_thumbnail_class_init(TokenplanThumbnailClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_thumbnail_finalize;
    GTK_WIDGET_CLASS(class)->measure = tokenplan_thumbnail_measure;
    GTK_WIDGET_CLASS(class)->snapshot = tokenplan_thumbnail_snapshot;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void tokenplan_thumbnail_init(TokenplanThumbnail *self)
{
    tokenplan_follow_theme(self, G_CALLBACK(gtk_widget_queue_draw));
}

GtkWidget *tokenplan_thumbnail_new(GFile *file)
{
    TokenplanThumbnail *self = g_object_new(TOKENPLAN_TYPE_THUMBNAIL, NULL);
    self->input = tokenplan_input_new(file);
    return GTK_WIDGET(self);
}
