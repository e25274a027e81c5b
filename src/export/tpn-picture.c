/* One picture as SVG, PNG or PDF. */
#include "tpn-canvas.h"
#include "tpn-error.h"
#include "tpn-writers.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>

#define POINTS_PER_PIXEL 0.75
#define PNG_SCALE 2.0
/* Larger pictures are scaled down, as viewers refuse them. */
#define MAX_PNG_SIDE 16000.0
#define MAX_PNG_PIXELS 48e6
#define MAX_PDF_SIDE 14400.0
#define MAX_SVG_SIDE 1e6

void tpn_append_escaped(GString *markup, const char *text)
{
    for (const char *c = text; *c != '\0'; c = g_utf8_next_char(c)) {
        gunichar character = g_utf8_get_char(c);
        if (character < 0x80 && strchr("<>&\"'\r", *c) != NULL)
            g_string_append_printf(markup, "&#%u;", character);
        else if ((character < ' ' && *c != '\n' && *c != '\t') || (character | 1) == 0xffff)
            g_string_append_unichar(markup, 0xfffd);
        else
            g_string_append_unichar(markup, character);
    }
}

void tpn_append_color(GString *text, TpnColor color)
{
    g_string_append_printf(text, "#%02x%02x%02x", (guint)round(255 * color.red),
                           (guint)round(255 * color.green), (guint)round(255 * color.blue));
}

void tpn_append_number(GString *text, double number)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(text, g_ascii_formatd(digits, sizeof digits, "%.15g", number));
}

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned int length)
{
    g_string_append_len(bytes, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

static gboolean check_status(cairo_status_t status, GError **error)
{
    if (status != CAIRO_STATUS_SUCCESS)
        g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT, _("cannot draw the picture: %s"),
                    cairo_status_to_string(status));
    return status == CAIRO_STATUS_SUCCESS;
}

gboolean tpn_finish_drawing(cairo_t *cr, cairo_surface_t *surface, GError **error)
{
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    status = status != CAIRO_STATUS_SUCCESS ? status : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return check_status(status, error);
}

cairo_surface_t *tpn_pdf_surface_new(GString *bytes, const char *title, TpnPoint size)
{
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(append_bytes, bytes, size.x, size.y);
    g_autofree char *drawable = tpn_drawable_text(title, G_MAXINT);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, drawable);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Tokenplan");
    return surface;
}

static void put_attribute(GString *markup, const char *name, double value)
{
    g_string_append_printf(markup, " %s=\"", name);
    tpn_append_number(markup, round(value * 1000) / 1000);
    g_string_append_c(markup, '"');
}

/* Cairo would write each letter as an outline, which can be neither searched nor edited. */
static void write_svg_text(cairo_t *cr, const char *text, TpnBox box, TpnTextStyle style,
                           gpointer markup)
{
    TpnPoint at = {tpn_mix(box.left, box.right, style.align),
                   (box.top + box.bottom) / 2 + 0.35 * style.size};
    TpnPoint size = {0, style.size};
    cairo_user_to_device(cr, &at.x, &at.y);
    cairo_user_to_device_distance(cr, &size.x, &size.y);
    TpnColor color = {0};
    double opacity = 1;
    cairo_pattern_get_rgba(cairo_get_source(cr), &color.red, &color.green, &color.blue, &opacity);
    g_string_append(markup, "<text");
    put_attribute(markup, "x", at.x);
    put_attribute(markup, "y", at.y);
    put_attribute(markup, "font-size", hypot(size.x, size.y));
    if (opacity < 1)
        put_attribute(markup, "fill-opacity", opacity);
    if (style.bold)
        g_string_append(markup, " font-weight=\"bold\"");
    if (style.align > 0)
        g_string_append_printf(markup, " text-anchor=\"%s\"", style.align < 1 ? "middle" : "end");
    tpn_append_color(g_string_append(markup, " fill=\""), color);
    tpn_append_escaped(g_string_append(markup, "\">"), text);
    g_string_append(markup, "</text>\n");
}

static void insert_svg_text(GString *svg, const char *title, const GString *texts)
{
    const char *end = g_strrstr(svg->str, "</svg>");
    g_return_if_fail(end != NULL);
    g_string_truncate(svg, end - svg->str);
    tpn_append_escaped(g_string_append(svg, "<title>"), title);
    g_string_append_printf(svg,
                           "</title>\n<g font-family=\"Cantarell, 'Segoe UI', Helvetica, Arial, "
                           "sans-serif\" xml:space=\"preserve\">\n%s</g>\n</svg>\n",
                           texts->str);
}

static double choose_scale(TpnExportKind kind, TpnPoint size)
{
    double side = MAX(size.x, size.y);
    if (kind == TPN_EXPORT_PNG)
        return MIN(MIN(PNG_SCALE, MAX_PNG_SIDE / side), sqrt(MAX_PNG_PIXELS / (size.x * size.y)));
    return kind == TPN_EXPORT_PDF ? MIN(POINTS_PER_PIXEL, MAX_PDF_SIDE / side)
                                  : MIN(1, MAX_SVG_SIDE / side);
}

GString *tpn_write_picture(TpnExportKind kind, const char *title, TpnPoint size, TpnPaintFunc paint,
                           gconstpointer data, GError **error)
{
    size = (TpnPoint){MAX(size.x, 1), MAX(size.y, 1)};
    double scale = choose_scale(kind, size);
    size = (TpnPoint){MAX(floor(size.x * scale), 3), MAX(floor(size.y * scale), 3)};
    g_autoptr(GString) bytes = g_string_new(NULL);
    g_autoptr(GString) texts = g_string_new(NULL);
    cairo_surface_t *surface =
        kind == TPN_EXPORT_PNG ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, size.x, size.y)
        : kind == TPN_EXPORT_PDF
            ? tpn_pdf_surface_new(bytes, title, size)
            : cairo_svg_surface_create_for_stream(append_bytes, bytes, size.x, size.y);
    cairo_t *cr = cairo_create(surface);
    if (kind == TPN_EXPORT_SVG) {
        cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
        tpn_canvas_divert_text(cr, write_svg_text, texts);
    }
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_scale(cr, scale, scale);
    paint(cr, data);
    cairo_status_t status = kind == TPN_EXPORT_PNG
                                ? cairo_surface_write_to_png_stream(surface, append_bytes, bytes)
                                : CAIRO_STATUS_SUCCESS;
    if (!tpn_finish_drawing(cr, surface, error) || !check_status(status, error))
        return NULL;
    if (kind == TPN_EXPORT_SVG)
        insert_svg_text(bytes, title, texts);
    return g_steal_pointer(&bytes);
}
