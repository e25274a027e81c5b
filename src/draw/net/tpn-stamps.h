/* Small pictures of the shapes that recur on a screen. Copying one is many times faster than
 * filling and stroking its curves. */
#pragma once

#include "tpn-canvas.h"

typedef struct TpnStamps TpnStamps;

/* Draws a shape around the origin. */
typedef void (*TpnStampFunc)(const TpnCanvas *canvas, gconstpointer look);

TpnStamps *tpn_stamps_new(void);
void tpn_stamps_free(TpnStamps *stamps);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnStamps, tpn_stamps_free)

/* Call it before painting. `pixels` is device pixels per unit; the origin must lie on a pixel. */
void tpn_stamps_prepare(TpnStamps *stamps, const TpnTheme *theme, double pixels);

/* With NULL stamps, the next three keep to exact geometry. */
TpnPoint tpn_stamps_snap(const TpnStamps *stamps, TpnPoint point);
/* Thin lines become a whole number of pixels wide. */
double tpn_stamps_line_width(const TpnStamps *stamps, double width);
/* `key` must differ for looks that differ, and `reach` hold all that is drawn. It leaves the source
 * undefined. */
void tpn_stamp(TpnStamps *stamps, const TpnCanvas *canvas, TpnPoint at, TpnPoint reach, guint64 key,
               TpnStampFunc draw, gconstpointer look);
