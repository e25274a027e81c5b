#include "tpn-stamps.h"

#define MAX_STAMPS 512

typedef struct {
    guint64 key;
    cairo_pattern_t *pattern;
    int left; /* pixels beside the middle one */
    int top;
} Stamp;

struct TpnStamps {
    GHashTable *stamps;
    const TpnTheme *theme;
    double pixels;
};

static void free_stamp(gpointer data)
{
    cairo_pattern_destroy(((Stamp *)data)->pattern);
    g_free(data);
}

static guint hash_key(gconstpointer key)
{
    return (guint)(*(const guint64 *)key * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15) >> 32);
}

TpnStamps *tpn_stamps_new(void)
{
    TpnStamps *stamps = g_new(TpnStamps, 1);
    *stamps =
        (TpnStamps){g_hash_table_new_full(hash_key, g_int64_equal, NULL, free_stamp), NULL, 1};
    return stamps;
}

void tpn_stamps_free(TpnStamps *stamps)
{
    g_hash_table_unref(stamps->stamps);
    g_free(stamps);
}

void tpn_stamps_prepare(TpnStamps *stamps, const TpnTheme *theme, double pixels)
{
    if (stamps->theme != theme || stamps->pixels != pixels ||
        g_hash_table_size(stamps->stamps) > MAX_STAMPS)
        g_hash_table_remove_all(stamps->stamps);
    stamps->theme = theme;
    stamps->pixels = pixels;
}

TpnPoint tpn_stamps_snap(const TpnStamps *stamps, TpnPoint point)
{
    if (stamps == NULL)
        return point;
    return (TpnPoint){(floor(point.x * stamps->pixels + 1e-6) + 0.5) / stamps->pixels,
                      (floor(point.y * stamps->pixels + 1e-6) + 0.5) / stamps->pixels};
}

double tpn_stamps_line_width(const TpnStamps *stamps, double width)
{
    return stamps != NULL && width * stamps->pixels < 1.5 ? 1 / stamps->pixels : width;
}

static Stamp *make_stamp(const TpnStamps *stamps, const TpnCanvas *canvas, TpnPoint reach,
                         TpnStampFunc draw, gconstpointer look)
{
    Stamp *stamp = g_new0(Stamp, 1);
    stamp->left = (int)ceil(reach.x * stamps->pixels);
    stamp->top = (int)ceil(reach.y * stamps->pixels);
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 2 * stamp->left + 1, 2 * stamp->top + 1);
    TpnCanvas own = {cairo_create(surface), canvas->theme, canvas->family};
    cairo_translate(own.cr, stamp->left + 0.5, stamp->top + 0.5);
    cairo_scale(own.cr, stamps->pixels, stamps->pixels);
    draw(&own, look);
    cairo_destroy(own.cr);
    stamp->pattern = cairo_pattern_create_for_surface(surface);
    cairo_pattern_set_filter(stamp->pattern, CAIRO_FILTER_NEAREST);
    cairo_surface_destroy(surface);
    return stamp;
}

void tpn_stamp(TpnStamps *stamps, const TpnCanvas *canvas, TpnPoint at, TpnPoint reach, guint64 key,
               TpnStampFunc draw, gconstpointer look)
{
    cairo_t *cr = canvas->cr;
    cairo_matrix_t matrix;
    cairo_get_matrix(cr, &matrix);
    if (stamps == NULL) {
        cairo_translate(cr, at.x, at.y);
        draw(canvas, look);
        cairo_set_matrix(cr, &matrix);
        return;
    }
    Stamp *stamp = g_hash_table_lookup(stamps->stamps, &key);
    if (stamp == NULL) {
        stamp = make_stamp(stamps, canvas, reach, draw, look);
        stamp->key = key;
        g_hash_table_insert(stamps->stamps, &stamp->key, stamp);
    }
    at = tpn_stamps_snap(stamps, at);
    cairo_user_to_device(cr, &at.x, &at.y);
    cairo_identity_matrix(cr);
    cairo_translate(cr, floor(at.x) - stamp->left, floor(at.y) - stamp->top);
    cairo_set_source(cr, stamp->pattern);
    cairo_paint(cr);
    cairo_set_matrix(cr, &matrix);
}
