/* The shapes that a Gantt chart and its legend have in common. */
#pragma once

#include "tpn-box-painter.h"

#define TPN_INSTANT_RADIUS 5.0
#define TPN_PIN_WIDTH 9.0

/* Darker the larger the share of the box that is closed. */
void tpn_paint_closed(const TpnBoxPainter *box_painter, TpnBox box, double share);
/* Level stripes. */
void tpn_paint_away(const TpnBoxPainter *box_painter, TpnBox box);
/* A hollow box. */
void tpn_paint_changeover(const TpnBoxPainter *box_painter, TpnBox box, TpnColor color);
/* A diamond. */
void tpn_paint_instant(const TpnBoxPainter *box_painter, TpnPoint centre, TpnColor color);
/* At the left end of a bar's box. */
void tpn_paint_pin(const TpnBoxPainter *box_painter, TpnBox bar);

/* What is left of a bar's box where that share of it is paused. */
TpnBox tpn_thin_box(TpnBox box, double share);
/* The colour of work that lies before now. */
TpnColor tpn_past_color(const TpnTheme *theme, TpnColor color);

/* In the current colour. */
void tpn_paint_release_mark(const TpnCanvas *canvas, double x, double top, double bottom);
void tpn_paint_due_mark(const TpnCanvas *canvas, double x, double top, double bottom);
