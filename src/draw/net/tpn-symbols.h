/* The small signs on a net's drawing. Each is painted in the current colour. */
#pragma once

#include "tpn-canvas.h"

#define TPN_HEAD_LENGTH 7.0

/* These two return where the line should stop so as not to spoil the head. */
TpnPoint tpn_paint_arrowhead(const TpnCanvas *canvas, TpnPoint tip, TpnPoint from);
/* A dot for a read arc, and a ring for an inhibitor arc. */
TpnPoint tpn_paint_round_head(const TpnCanvas *canvas, TpnPoint tip, TpnPoint from,
                              gboolean is_filled);

/* Each of these fits in a square of 8. */
void tpn_paint_clock_sign(const TpnCanvas *canvas, TpnPoint at);
void tpn_paint_pin_sign(const TpnCanvas *canvas, TpnPoint at);
void tpn_paint_pause_sign(const TpnCanvas *canvas, TpnPoint at);
void tpn_paint_overlap_sign(const TpnCanvas *canvas, TpnPoint at);
