/* Fills many boxes. On an image it snaps them to whole pixels and writes those itself, as Cairo
 * needs several frames' time for the bars of a large plan. Elsewhere it draws paths. */
#pragma once

#include "tpn-canvas.h"

#define TPN_MAX_SLAB_RADIUS 12

typedef struct {
    const TpnCanvas *canvas;
    guint32 *pixels; /* NULL when drawing paths */
    int stride;      /* in pixels */
    TpnPoint scale;  /* from the canvas to the pixels */
    TpnPoint shift;
    TpnBox clip; /* in pixels */
    int radius;
    guint16 covers[TPN_MAX_SLAB_RADIUS][TPN_MAX_SLAB_RADIUS]; /* of a corner's pixels, out of 256 */
} TpnSlabs;

/* The canvas's clip must be one box. Draw nothing else until the end. */
TpnSlabs tpn_slabs_begin(const TpnCanvas *canvas);
void tpn_slabs_end(TpnSlabs *slabs);

void tpn_slabs_fill(const TpnSlabs *slabs, TpnBox box, TpnColor color, gboolean is_rounded);
/* Not snapped, so that it can move smoothly. */
void tpn_slabs_disc(const TpnSlabs *slabs, TpnPoint centre, double radius, TpnColor color);
/* Stripes of the colour, on a pale ground. */
void tpn_slabs_hatch(const TpnSlabs *slabs, TpnBox box, TpnColor color);
