/* Shaping a label costs far more than drawing it, so each thread keeps what it has shaped. Text is
 * unhinted, and therefore has the same shape at every zoom. */
#include "tpn-canvas.h"

#define MAX_KEPT_TEXTS 8192
/* A name may be megabytes long, and only its start can show. */
#define MAX_CHARACTERS 400

typedef struct {
    cairo_scaled_font_t *font;
    cairo_glyph_t *glyphs;
    int count;
} Run;

typedef struct {
    double width;
    GArray *runs; /* Run; NULL if only Pango can draw it */
} Shape;

typedef struct {
    char *family;
    PangoLayout *layout;
    GHashTable *shapes; /* by style, width and text */
    GString *key;
} Shaper;

typedef struct {
    TpnTextSink sink;
    gpointer data;
} Diversion;

static const cairo_user_data_key_t diversion_key;

static void clear_run(gpointer data)
{
    Run *run = data;
    cairo_scaled_font_destroy(run->font);
    g_free(run->glyphs);
}

static void free_shape(gpointer data)
{
    Shape *shape = data;
    g_clear_pointer(&shape->runs, g_array_unref);
    g_free(shape);
}

static void free_shaper(gpointer data)
{
    Shaper *shaper = data;
    g_free(shaper->family);
    g_object_unref(shaper->layout);
    g_hash_table_unref(shaper->shapes);
    g_string_free(shaper->key, TRUE);
    g_free(shaper);
}

static PangoLayout *new_layout(const char *family)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    pango_context_set_round_glyph_positions(context, FALSE);
    cairo_font_options_destroy(options);

    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_family(font, family);
    pango_context_set_font_description(context, font);
    PangoLayout *layout = pango_layout_new(context);
    g_object_unref(context);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_auto_dir(layout, FALSE);
    return layout;
}

static Shaper *get_shaper(const char *family)
{
    static GPrivate of_thread = G_PRIVATE_INIT(free_shaper);
    Shaper *shaper = g_private_get(&of_thread);
    if (shaper == NULL || strcmp(shaper->family, family) != 0) {
        shaper = g_new(Shaper, 1);
        *shaper = (Shaper){g_strdup(family), new_layout(family),
                           g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_shape),
                           g_string_new(NULL)};
        g_private_replace(&of_thread, shaper);
    }
    return shaper;
}

TpnCanvas tpn_canvas_new(cairo_t *cr, const TpnTheme *theme, const char *family)
{
    return (TpnCanvas){cr, theme,
                       g_intern_string(family != NULL ? family : "Cantarell,sans-serif")};
}

void tpn_canvas_clear(TpnCanvas *canvas)
{
    *canvas = (TpnCanvas){0};
}

void tpn_canvas_divert_text(cairo_t *cr, TpnTextSink sink, gpointer data)
{
    Diversion diversion = {sink, data};
    cairo_set_user_data(cr, &diversion_key,
                        sink != NULL ? g_memdup2(&diversion, sizeof diversion) : NULL, g_free);
}

static int count_shown_bytes(const char *text)
{
    const char *end = text;
    for (int count = 0; *end != '\0' && count < MAX_CHARACTERS; count++)
        end = g_utf8_next_char(end);
    return (int)(end - text);
}

char *tpn_drawable_text(const char *text, int max_characters)
{
    GString *drawable = g_string_new(NULL);
    for (int count = 0; *text != '\0' && count < max_characters;
         count++, text = g_utf8_next_char(text)) {
        gunichar character = g_utf8_get_char(text);
        gboolean is_noncharacter =
            (character & 0xfffe) == 0xfffe || (character >= 0xfdd0 && character <= 0xfdef);
        g_string_append_unichar(drawable, is_noncharacter ? 0xfffd : character);
    }
    return g_string_free(drawable, FALSE);
}

/* A width of -1 cuts nothing. */
static void lay_out(PangoLayout *layout, const char *text, TpnTextStyle style, int width)
{
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_absolute_size(font, style.size * PANGO_SCALE);
    pango_font_description_set_weight(font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_width(layout, width < 0 ? -1 : width * PANGO_SCALE);
    g_autofree char *drawable = tpn_drawable_text(text, MAX_CHARACTERS);
    pango_layout_set_text(layout, drawable, -1);
}

static GArray *collect_runs(PangoLayout *layout)
{
    if (pango_layout_get_unknown_glyphs_count(layout) > 0)
        return NULL;
    GArray *runs = g_array_new(FALSE, FALSE, sizeof(Run));
    g_array_set_clear_func(runs, clear_run);
    int x = 0;
    for (GSList *item = pango_layout_get_line_readonly(layout, 0)->runs; item != NULL;
         item = item->next) {
        const PangoGlyphItem *source = item->data;
        PangoFont *font = source->item->analysis.font;
        if (font == NULL)
            continue;
        Run run = {
            cairo_scaled_font_reference(pango_cairo_font_get_scaled_font(PANGO_CAIRO_FONT(font))),
            g_new(cairo_glyph_t, source->glyphs->num_glyphs)};
        for (int g = 0; g < source->glyphs->num_glyphs; g++) {
            const PangoGlyphInfo *glyph = &source->glyphs->glyphs[g];
            if (glyph->glyph != PANGO_GLYPH_EMPTY && !(glyph->glyph & PANGO_GLYPH_UNKNOWN_FLAG))
                run.glyphs[run.count++] = (cairo_glyph_t){
                    glyph->glyph, pango_units_to_double(x + glyph->geometry.x_offset),
                    pango_units_to_double(glyph->geometry.y_offset)};
            x += glyph->geometry.width;
        }
        g_array_append_val(runs, run);
    }
    return runs;
}

/* It holds until the next call. */
static const Shape *get_shape(Shaper *shaper, const char *text, TpnTextStyle style, int width)
{
    g_string_truncate(shaper->key, 0);
    const guint numbers[] = {(guint)(style.size * 64) * 2 + (style.bold != FALSE), width + 1};
    for (gsize n = 0; n < G_N_ELEMENTS(numbers); n++)
        for (int shift = 0; shift < 18; shift += 6)
            g_string_append_c(shaper->key, (char)('0' + (numbers[n] >> shift & 63)));
    g_string_append_len(shaper->key, text, count_shown_bytes(text));
    Shape *shape = g_hash_table_lookup(shaper->shapes, shaper->key->str);
    if (shape != NULL)
        return shape;

    if (g_hash_table_size(shaper->shapes) >= MAX_KEPT_TEXTS)
        g_hash_table_remove_all(shaper->shapes);
    lay_out(shaper->layout, text, style, width);
    PangoRectangle extents;
    pango_layout_get_extents(shaper->layout, NULL, &extents);
    shape = g_new(Shape, 1);
    *shape = (Shape){pango_units_to_double(extents.width), collect_runs(shaper->layout)};
    g_hash_table_insert(shaper->shapes, g_strdup(shaper->key->str), shape);
    return shape;
}

double tpn_canvas_text_width(const TpnCanvas *canvas, const char *text, TpnTextStyle style)
{
    return get_shape(get_shaper(canvas->family), text, style, -1)->width;
}

/* Cairo does this itself up to 1.16. Later it takes quarter pixels, but may then drop a glyph's
 * outermost row, depending on the clip. */
static cairo_glyph_t on_whole_pixels(cairo_t *cr, cairo_glyph_t glyph)
{
    TpnPoint scale;
    cairo_surface_get_device_scale(cairo_get_group_target(cr), &scale.x, &scale.y);
    cairo_user_to_device(cr, &glyph.x, &glyph.y);
    glyph.x = floor(glyph.x * scale.x + 0.5) / scale.x;
    glyph.y = floor(glyph.y * scale.y + 0.5) / scale.y;
    cairo_device_to_user(cr, &glyph.x, &glyph.y);
    return glyph;
}

static void show_runs(cairo_t *cr, const GArray *runs, TpnPoint origin)
{
    cairo_glyph_t placed[32];
    for (guint r = 0; r < runs->len; r++) {
        const Run *run = &g_array_index(runs, Run, r);
        cairo_set_scaled_font(cr, run->font);
        for (int g = 0, count = 0; g < run->count; g++) {
            placed[count++] = on_whole_pixels(cr, (cairo_glyph_t){run->glyphs[g].index,
                                                                  origin.x + run->glyphs[g].x,
                                                                  origin.y + run->glyphs[g].y});
            if (count == G_N_ELEMENTS(placed) || g + 1 == run->count) {
                cairo_show_glyphs(cr, placed, count);
                count = 0;
            }
        }
    }
}

void tpn_canvas_text(const TpnCanvas *canvas, const char *text, TpnBox box, TpnTextStyle style)
{
    const Diversion *diversion = cairo_get_user_data(canvas->cr, &diversion_key);
    if (diversion != NULL) {
        diversion->sink(canvas->cr, text, box, style, diversion->data);
        return;
    }
    Shaper *shaper = get_shaper(canvas->family);
    double room = box.right - box.left;
    int width = -1;
    const Shape *shape = get_shape(shaper, text, style, width);
    if (shape->width > room + 0.01) {
        width = (int)CLAMP(room, 1, 1e5);
        shape = get_shape(shaper, text, style, width);
    }
    TpnPoint origin = {box.left + (room - shape->width) * style.align,
                       (box.top + box.bottom) / 2 + 0.35 * style.size};
    /* Pango also gives a PDF the characters, so that it can be searched. */
    if (shape->runs != NULL &&
        !cairo_surface_has_show_text_glyphs(cairo_get_group_target(canvas->cr))) {
        show_runs(canvas->cr, shape->runs, origin);
    } else {
        lay_out(shaper->layout, text, style, width);
        cairo_move_to(canvas->cr, origin.x, origin.y);
        pango_cairo_show_layout_line(canvas->cr, pango_layout_get_line_readonly(shaper->layout, 0));
    }
    cairo_new_path(canvas->cr);
}
