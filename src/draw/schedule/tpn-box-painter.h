/* Fills many boxes. On an image it snaps them to whole pixels and writes those itself, as Cairo
 * needs several frames' time for the bars of a large plan. Elsewhere it draws paths. */
#pragma once

#include "tpn-canvas.h"

#define TPN_MAX_BOX_RADIUS 12

typedef struct {
    const TpnCanvas *canvas;
    guint32 *pixels; /* NULL when drawing paths */
    int stride;      /* in pixels */
    TpnPoint scale;  /* from the canvas to the pixels */
    TpnPoint shift;
    TpnBox clip; /* in pixels */
    int radius;
    guint16 covers[TPN_MAX_BOX_RADIUS][TPN_MAX_BOX_RADIUS]; /* of a corner's pixels, out of 256 */
} TpnBoxPainter;

/* The canvas's clip must be one box. Draw nothing else until the end. */
TpnBoxPainter tpn_box_painter_begin(const TpnCanvas *canvas);
void tpn_box_painter_end(TpnBoxPainter *box_painter);

void tpn_box_painter_fill(const TpnBoxPainter *box_painter, TpnBox box, TpnColor color,
                          gboolean is_rounded);
/* Not snapped, so that it can move smoothly. */
void tpn_box_painter_disc(const TpnBoxPainter *box_painter, TpnPoint centre, double radius,
                          TpnColor color);
void tpn_box_painter_diamond(const TpnBoxPainter *box_painter, TpnPoint centre, double radius,
                             TpnColor color);
/* Stripes of the colour, on a pale ground. */
void tpn_box_painter_hatch(const TpnBoxPainter *box_painter, TpnBox box, TpnColor color);
