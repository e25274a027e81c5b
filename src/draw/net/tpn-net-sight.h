/* Which part of a scene is painted, and how. */
#pragma once

#include "tpn-marks.h"
#include "tpn-stamps.h"

/* Below these zooms, text, then tokens, then wires are too small to make out. */
#define TPN_ZOOM_FOR_TEXT 0.42
#define TPN_ZOOM_FOR_DETAIL 0.2
#define TPN_ZOOM_FOR_WIRES 0.1

/* A drag divides the net into three parts. */
typedef enum {
    TPN_PART_ALL,
    TPN_PART_RESTING,
    TPN_PART_CARRIED,   /* where it stood; the caller moves the canvas */
    TPN_PART_STRETCHED, /* the wires between the two */
} TpnNetPart;

/* All after `lit_wire` may be zero. */
typedef struct {
    double split;
    double zoom; /* decides how much detail is drawn */
    TpnBox visible;
    guint lit_glyph; /* this and the next may be TPN_NONE */
    guint lit_wire;
    const TpnMarks *marks;
    TpnNetPart part;
    TpnPoint drag;
    const GArray *bends; /* if not NULL, `bent_arc` is left out of the net and lit with these */
    guint bent_arc;
    TpnStamps *stamps; /* on a screen, for which lines are also snapped to its pixels */
} TpnNetSight;
