/* Lets content flow down the columns of pages, which it records. Lengths are in pixels of 96 to the
 * inch, from the top left of the area inside the margins. */
#pragma once

#include "tpn-canvas.h"
#include "tpn-listing.h"

typedef struct {
    GPtrArray *pages; /* cairo_surface_t */
    TpnPoint size;    /* of the area */
    TpnCanvas canvas; /* of the last page */
    PangoLayout *layout;
    guint n_columns;
    guint column;
    double top;    /* of the columns on this page */
    double y;      /* where the next thing goes */
    double lowest; /* on this page */
} TpnPager;

TpnPager tpn_pager_begin(TpnPoint size);
/* Returns the pages. */
GPtrArray *tpn_pager_end(TpnPager *pager);

/* Goes on below all that is on the page. */
void tpn_pager_set_columns(TpnPager *pager, guint n_columns);
double tpn_pager_left(const TpnPager *pager);
double tpn_pager_width(const TpnPager *pager);

/* Moves to the next column or page unless so much fits here, or would not fit there either. TRUE if
 * it moved. */
gboolean tpn_pager_need(TpnPager *pager, double height);

/* Plain text, wrapped to the box's width and cut only to its height. Returns the height that it
 * takes, and paints nothing without a colour. */
double tpn_pager_text(TpnPager *pager, const char *text, TpnBox box, TpnTextStyle style,
                      const TpnColor *color);
/* The same at the pen, which moves on. */
void tpn_pager_paragraph(TpnPager *pager, const char *text, TpnTextStyle style, TpnColor color);
/* It stays with the first `following` pixels of what follows. */
void tpn_pager_heading(TpnPager *pager, const char *text, double following);

/* Under its title, both of which repeat after each break. */
void tpn_pager_table(TpnPager *pager, const TpnListing *listing);
/* The width in which no cell wraps. */
double tpn_pager_measure_table(TpnPager *pager, const TpnListing *listing);

#define TPN_PAGER_GUTTER 32.0
