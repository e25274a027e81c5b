/* A Cairo context with the colours, shapes and text that all painters share. */
#pragma once

#include "tpn-palette.h"

#include <pango/pangocairo.h>

typedef struct {
    cairo_t *cr;
    const TpnTheme *theme;
    const char *family;
} TpnCanvas;

typedef struct {
    double size;
    gboolean bold;
    double align; /* 0 for the box's left, 0.5 for its middle, 1 for its right */
} TpnTextStyle;

/* `family` may be NULL. */
TpnCanvas tpn_canvas_new(cairo_t *cr, const TpnTheme *theme, const char *family);
void tpn_canvas_clear(TpnCanvas *canvas);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnCanvas, tpn_canvas_clear)

void tpn_canvas_set_color(const TpnCanvas *canvas, TpnColor color, double opacity);
/* These three add to the path. */
void tpn_canvas_circle(const TpnCanvas *canvas, TpnPoint centre, double radius);
void tpn_canvas_box(const TpnCanvas *canvas, TpnBox box, double corner_radius);
void tpn_canvas_line(const TpnCanvas *canvas, TpnPoint from, TpnPoint to);

/* One line of plain text, centred in the box's height and cut to its width. */
void tpn_canvas_text(const TpnCanvas *canvas, const char *text, TpnBox box, TpnTextStyle style);
double tpn_canvas_text_width(const TpnCanvas *canvas, const char *text, TpnTextStyle style);

/* While a sink is set on a context, tpn_canvas_text() calls it and paints nothing. */
typedef void (*TpnTextSink)(cairo_t *cr, const char *text, TpnBox box, TpnTextStyle style,
                            gpointer data);
void tpn_canvas_divert_text(cairo_t *cr, TpnTextSink sink, gpointer data);

/* The beginning of a text, with U+FFFD for Unicode's noncharacters. Given one of those, cairo's PDF
 * writer drops all text in that font. */
char *tpn_drawable_text(const char *text, int max_characters);
