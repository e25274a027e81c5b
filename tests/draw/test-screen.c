/* The render nodes that carry the canvases' pixels. */
#include "tokenplan-screen.h"
#include "window-driver.h"

/* In the nodes' units; high enough for several bands. */
#define WIDTH 600
#define HEIGHT 250

typedef struct {
    int scale;
    gboolean suits_cairo;
} Case;

static guint32 color_at(int x, int y, int frame)
{
    return 0xff000000U | (guint32)frame << 16 | (guint32)(y & 0xff) << 8 | (guint32)(x & 0xff);
}

static GskRenderNode *paint_frame(TokenplanScreen *screen, const Case *how, int frame,
                                  GHashTable *buffers)
{
    int width = how->scale * WIDTH;
    cairo_t *cr = tokenplan_screen_begin(screen, width, how->scale * HEIGHT);
    cairo_surface_t *image = cairo_get_target(cr);
    cairo_surface_flush(image);
    guint32 *pixels = (guint32 *)(void *)cairo_image_surface_get_data(image);
    for (int i = 0; i < width * how->scale * HEIGHT; i++)
        pixels[i] = color_at(i % width, i / width, frame);
    cairo_surface_mark_dirty(image);
    /* A new image at an old address is told from the old one by its mark. */
    static const cairo_user_data_key_t mark;
    if (cairo_surface_get_user_data(image, &mark) == NULL)
        cairo_surface_set_user_data(image, &mark, GINT_TO_POINTER(frame + 1), NULL);
    g_hash_table_add(buffers, cairo_surface_get_user_data(image, &mark));
    return tokenplan_screen_finish(cr, how->scale, how->suits_cairo);
}

static cairo_surface_t *render(GskRenderNode *node, double scale)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)(scale * WIDTH),
                                                        (int)(scale * HEIGHT));
    cairo_surface_set_device_scale(image, scale, scale);
    cairo_t *cr = cairo_create(image);
    gsk_render_node_draw(node, cr);
    cairo_destroy(cr);
    cairo_surface_flush(image);
    return image;
}

static void assert_shows(GskRenderNode *node, int scale, int frame)
{
    cairo_surface_t *image = render(node, scale);
    const guint32 *pixels = (const guint32 *)(void *)cairo_image_surface_get_data(image);
    int width = scale * WIDTH;
    for (int i = 0; i < width * scale * HEIGHT; i++)
        g_assert_cmphex(pixels[i], ==, color_at(i % width, i / width, frame));
    cairo_surface_destroy(image);
}

/* As a transition or the inspector would, and for longer than the screen lives. */
static void test_kept_nodes(gconstpointer data)
{
    const Case *how = data;
    g_autoptr(GHashTable) buffers = g_hash_table_new(NULL, NULL);
    TokenplanScreen screen = {0};
    GskRenderNode *nodes[TOKENPLAN_SCREEN_N_IMAGES + 2];
    for (int frame = 0; frame < (int)G_N_ELEMENTS(nodes); frame++)
        nodes[frame] = paint_frame(&screen, how, frame, buffers);
    tokenplan_screen_clear(&screen);
    for (int frame = 0; frame < (int)G_N_ELEMENTS(nodes); frame++) {
        assert_shows(nodes[frame], how->scale, frame);
        gsk_render_node_unref(nodes[frame]);
    }
}

/* As a renderer does, which holds each frame until it has the next. */
static void test_reuse(gconstpointer data)
{
    const Case *how = data;
    g_autoptr(GHashTable) buffers = g_hash_table_new(NULL, NULL);
    g_auto(TokenplanScreen) screen = {0};
    GskRenderNode *shown = paint_frame(&screen, how, 0, buffers);
    for (int frame = 1; frame < 5; frame++) {
        GskRenderNode *next = paint_frame(&screen, how, frame, buffers);
        assert_shows(shown, how->scale, frame - 1);
        gsk_render_node_unref(shown);
        shown = next;
    }
    gsk_render_node_unref(shown);
    g_assert_cmpuint(g_hash_table_size(buffers), ==, 2);
}

static void test_no_seams(void)
{
    g_autoptr(GHashTable) buffers = g_hash_table_new(NULL, NULL);
    g_auto(TokenplanScreen) screen = {0};
    GskRenderNode *node = paint_frame(&screen, &(Case){2, TRUE}, 0, buffers);
    const double scales[] = {1.25, 1.5, 1.75};
    for (gsize s = 0; s < G_N_ELEMENTS(scales); s++) {
        cairo_surface_t *image = render(node, scales[s]);
        const guint32 *pixels = (const guint32 *)(void *)cairo_image_surface_get_data(image);
        gsize width = cairo_image_surface_get_width(image);
        for (int y = 2; y < cairo_image_surface_get_height(image) - 2; y++)
            g_assert_cmphex(pixels[y * width + width / 2] >> 24, ==, 0xff);
        cairo_surface_destroy(image);
    }
    gsk_render_node_unref(node);
}

int main(int argc, char **argv)
{
    start_application(&argc, &argv);
    static const Case cases[] = {{1, TRUE}, {2, TRUE}, {1, FALSE}, {2, FALSE}};
    for (const Case *how = cases; how < cases + G_N_ELEMENTS(cases); how++) {
        const char *kind = how->suits_cairo ? "bands" : "texture";
        g_autofree char *kept = g_strdup_printf("/screen/kept-nodes/%s-%d", kind, how->scale);
        g_autofree char *reuse = g_strdup_printf("/screen/reuse/%s-%d", kind, how->scale);
        g_test_add_data_func(kept, how, test_kept_nodes);
        g_test_add_data_func(reuse, how, test_reuse);
    }
    g_test_add_func("/screen/no-seams", test_no_seams);
    return run_tests_and_quit();
}
