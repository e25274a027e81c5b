#include "tokenplan-screen.h"

/* The Cairo renderer draws each node into an image of its own first. So many pixels of it stay in
 * the processor's cache. */
#define BAND_PIXELS 100000

void tokenplan_screen_clear(TokenplanScreen *screen)
{
    for (int i = 0; i < TOKENPLAN_SCREEN_N_IMAGES; i++)
        g_clear_pointer(&screen->images[i], cairo_surface_destroy);
}

cairo_t *tokenplan_screen_begin(TokenplanScreen *screen, int width, int height)
{
    cairo_surface_t **image = screen->images;
    while (image < screen->images + TOKENPLAN_SCREEN_N_IMAGES - 1 && *image != NULL &&
           cairo_surface_get_reference_count(*image) > 1)
        image++;
    if (*image != NULL && (cairo_surface_get_reference_count(*image) > 1 ||
                           cairo_image_surface_get_width(*image) != width ||
                           cairo_image_surface_get_height(*image) != height))
        g_clear_pointer(image, cairo_surface_destroy);
    if (*image == NULL)
        *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    return cairo_create(*image);
}

static cairo_surface_t *lend_image(cairo_pattern_t *pattern, void *image, cairo_surface_t *target,
                                   const cairo_rectangle_int_t *extents)
{
    return cairo_surface_reference(image);
}

static void take_image_back(cairo_pattern_t *pattern, void *data, cairo_surface_t *image)
{
    cairo_surface_destroy(image);
}

static cairo_status_t hold_image(cairo_pattern_t *pattern, void *image,
                                 const cairo_pattern_t *original)
{
    cairo_surface_reference(image);
    return CAIRO_STATUS_SUCCESS;
}

static void drop_image(cairo_pattern_t *pattern, void *image)
{
    cairo_surface_destroy(image);
}

/* A node records its source. An ordinary pattern would leave a snapshot on the image, which Cairo
 * copies when the image next changes, even if the node is gone by then. */
static cairo_pattern_t *new_pattern(cairo_surface_t *image, int scale)
{
    cairo_pattern_t *pattern = cairo_pattern_create_raster_source(
        cairo_surface_reference(image), CAIRO_CONTENT_COLOR_ALPHA,
        cairo_image_surface_get_width(image), cairo_image_surface_get_height(image));
    cairo_raster_source_pattern_set_acquire(pattern, lend_image, take_image_back);
    cairo_raster_source_pattern_set_copy(pattern, hold_image);
    cairo_raster_source_pattern_set_finish(pattern, drop_image);
    cairo_matrix_t matrix;
    cairo_matrix_init_scale(&matrix, scale, scale);
    cairo_pattern_set_matrix(pattern, &matrix);
    return pattern;
}

/* The Cairo renderer would convert a texture pixel by pixel in every frame. */
static GskRenderNode *new_bands(cairo_surface_t *image, int scale)
{
    int width = cairo_image_surface_get_width(image) / scale;
    int height = cairo_image_surface_get_height(image) / scale;
    int step = MAX(BAND_PIXELS / (width * scale * scale), 16);
    cairo_pattern_t *pattern = new_pattern(image, scale);
    g_autoptr(GPtrArray) bands =
        g_ptr_array_new_with_free_func((GDestroyNotify)gsk_render_node_unref);
    for (int top = 0; top < height; top += step) {
        /* They overlap, or a screen's fractional scale would show the seams. */
        GskRenderNode *band =
            gsk_cairo_node_new(&GRAPHENE_RECT_INIT(0, top, width, MIN(step + 1, height - top)));
        cairo_t *cr = gsk_cairo_node_get_draw_context(band);
        cairo_set_source(cr, pattern);
        cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
        cairo_paint(cr);
        cairo_destroy(cr);
        g_ptr_array_add(bands, band);
    }
    cairo_pattern_destroy(pattern);
    return gsk_container_node_new((GskRenderNode **)bands->pdata, bands->len);
}

static GskRenderNode *new_texture(cairo_surface_t *image, int scale)
{
    int width = cairo_image_surface_get_width(image);
    int height = cairo_image_surface_get_height(image);
    gsize stride = cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels = g_bytes_new_with_free_func(
        cairo_image_surface_get_data(image), stride * height, (GDestroyNotify)cairo_surface_destroy,
        cairo_surface_reference(image));
    g_autoptr(GdkTexture) texture =
        gdk_memory_texture_new(width, height, GDK_MEMORY_DEFAULT, pixels, stride);
    return gsk_texture_node_new(
        texture, &GRAPHENE_RECT_INIT(0, 0, (double)width / scale, (double)height / scale));
}

GskRenderNode *tokenplan_screen_finish(cairo_t *cr, int scale, gboolean suits_cairo)
{
    cairo_surface_t *image = cairo_get_target(cr);
    cairo_surface_flush(image);
    GskRenderNode *node = suits_cairo ? new_bands(image, scale) : new_texture(image, scale);
    cairo_destroy(cr);
    return node;
}
