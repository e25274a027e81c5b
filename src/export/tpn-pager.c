#include "tpn-pager.h"

#define LINE_SPACING 1.35
#define HEADING_GAP 16.0
/* More than fills a page. */
#define MAX_CHARACTERS 20000
/* tpn_canvas_text() is quicker than a layout of our own, but only for one short line. */
#define MAX_SHORT_TEXT 120

static void close_page(TpnPager *self)
{
    if (self->canvas.cr == NULL)
        return;
    cairo_t *cr = self->canvas.cr;
    g_clear_object(&self->layout);
    tpn_canvas_clear(&self->canvas);
    cairo_destroy(cr);
}

static void open_page(TpnPager *self)
{
    close_page(self);
    const double bleed = 8;
    cairo_rectangle_t area = {-bleed, -bleed, self->size.x + 2 * bleed, self->size.y + 2 * bleed};
    cairo_surface_t *page = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, &area);
    g_ptr_array_add(self->pages, page);
    self->canvas = tpn_canvas_new(cairo_create(page), tpn_theme_get(FALSE), NULL);
    self->layout = pango_cairo_create_layout(self->canvas.cr);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(pango_layout_get_context(self->layout), options);
    pango_context_set_round_glyph_positions(pango_layout_get_context(self->layout), FALSE);
    cairo_font_options_destroy(options);
    pango_layout_set_wrap(self->layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_ellipsize(self->layout, PANGO_ELLIPSIZE_END);
    self->column = 0;
    self->top = self->y = self->lowest = 0;
}

TpnPager tpn_pager_begin(TpnPoint size)
{
    TpnPager self = {g_ptr_array_new_with_free_func((GDestroyNotify)cairo_surface_destroy), size,
                     .n_columns = 1};
    open_page(&self);
    return self;
}

GPtrArray *tpn_pager_end(TpnPager *pager)
{
    close_page(pager);
    return pager->pages;
}

void tpn_pager_set_columns(TpnPager *pager, guint n_columns)
{
    pager->top = pager->y = MAX(pager->y, pager->lowest);
    pager->n_columns = n_columns;
    pager->column = 0;
}

double tpn_pager_width(const TpnPager *pager)
{
    return floor((pager->size.x + TPN_PAGER_GUTTER) / pager->n_columns - TPN_PAGER_GUTTER);
}

double tpn_pager_left(const TpnPager *pager)
{
    return pager->column * (tpn_pager_width(pager) + TPN_PAGER_GUTTER);
}

gboolean tpn_pager_need(TpnPager *pager, double height)
{
    if (pager->y + height <= pager->size.y || pager->y == 0)
        return FALSE;
    if (pager->column + 1 < pager->n_columns && pager->y > pager->top &&
        (pager->top + height <= pager->size.y || pager->top == 0)) {
        pager->lowest = MAX(pager->lowest, pager->y);
        pager->column++;
        pager->y = pager->top;
    } else {
        open_page(pager);
    }
    return TRUE;
}

double tpn_pager_text(TpnPager *pager, const char *text, TpnBox box, TpnTextStyle style,
                      const TpnColor *color)
{
    double line = ceil(LINE_SPACING * style.size);
    if (color != NULL)
        tpn_canvas_set_color(&pager->canvas, *color, 1);
    if (strlen(text) <= MAX_SHORT_TEXT && strchr(text, '\n') == NULL &&
        tpn_canvas_text_width(&pager->canvas, text, style) <= box.right - box.left) {
        if (color != NULL)
            tpn_canvas_text(&pager->canvas, text,
                            (TpnBox){box.left, box.top, box.right, box.top + line}, style);
        return line;
    }
    g_autoptr(PangoFontDescription) font =
        pango_font_description_from_string("Cantarell,sans-serif");
    pango_font_description_set_absolute_size(font, style.size * PANGO_SCALE);
    pango_font_description_set_weight(font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    PangoLayout *layout = pager->layout;
    pango_layout_set_font_description(layout, font);
    /* A hyphen at a break would look like a part of the name. */
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_width(layout, pango_units_from_double(MAX(box.right - box.left, 1)));
    pango_layout_set_height(layout, pango_units_from_double(MAX(box.bottom - box.top, line)));
    pango_layout_set_alignment(layout, style.align < 1 ? PANGO_ALIGN_LEFT : PANGO_ALIGN_RIGHT);
    g_autofree char *start = tpn_drawable_text(text, MAX_CHARACTERS);
    pango_layout_set_text(layout, g_strdelimit(start, "\n\r", ' '), -1);
    int height = 0;
    pango_layout_get_pixel_size(layout, NULL, &height);
    if (color != NULL) {
        cairo_move_to(pager->canvas.cr, box.left, box.top);
        pango_cairo_show_layout(pager->canvas.cr, layout);
        cairo_new_path(pager->canvas.cr);
    }
    return MAX(height, line);
}

static TpnBox box_at_pen(const TpnPager *pager)
{
    return (TpnBox){tpn_pager_left(pager), pager->y, tpn_pager_left(pager) + tpn_pager_width(pager),
                    pager->y + pager->size.y / 4};
}

void tpn_pager_paragraph(TpnPager *pager, const char *text, TpnTextStyle style, TpnColor color)
{
    tpn_pager_need(pager, tpn_pager_text(pager, text, box_at_pen(pager), style, NULL));
    pager->y += tpn_pager_text(pager, text, box_at_pen(pager), style, &color);
}

void tpn_pager_heading(TpnPager *pager, const char *text, double following)
{
    const TpnTextStyle style = {14, TRUE, 0};
    double height = tpn_pager_text(pager, text, box_at_pen(pager), style, NULL);
    tpn_pager_need(pager, HEADING_GAP + height + 4 + following);
    pager->y += pager->y > 0 ? HEADING_GAP : 0;
    tpn_pager_paragraph(pager, text, style, pager->canvas.theme->ink);
    pager->y += 4;
}
