/* The writers behind tpn-export.h. */
#pragma once

#include "tpn-canvas.h"
#include "tpn-handout.h"
#include "tpn-listing.h"

typedef void (*TpnPaintFunc)(cairo_t *cr, gconstpointer data);

/* A picture on white paper. Text stays text in SVG and PDF. */
GString *tpn_write_picture(TpnExportKind kind, const char *title, TpnPoint size, TpnPaintFunc paint,
                           gconstpointer data, GError **error);

/* A surface that appends to `bytes`; its size is in points. */
cairo_surface_t *tpn_pdf_surface_new(GString *bytes, const char *title, TpnPoint size);
/* Finishes and destroys both. FALSE, with an error, if anything went wrong in drawing. */
gboolean tpn_finish_drawing(cairo_t *cr, cairo_surface_t *surface, GError **error);

GString *tpn_write_report(const TpnHandout *handout, GError **error);
GString *tpn_write_csv(const TpnListing *listing);
/* One sheet for each TpnListing. */
GString *tpn_write_xlsx(const GPtrArray *listings, GError **error);
GString *tpn_write_page(const TpnHandout *handout);
/* What the page's script draws, as JSON. */
GString *tpn_write_page_data(const TpnHandout *handout);

/* As text in XML or HTML. Characters that XML cannot hold become U+FFFD. */
void tpn_append_escaped(GString *markup, const char *text);
/* "#rrggbb" */
void tpn_append_color(GString *text, TpnColor color);
/* With a point in every locale. */
void tpn_append_number(GString *text, double number);
