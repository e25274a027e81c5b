/* What the net's painters share. */
#pragma once

#include "tpn-net-sight.h"

#define TPN_BAR_RADIUS 4.0

typedef struct {
    const TpnCanvas *canvas;
    const TpnTheme *theme;
    const TpnScene *scene;
    const TpnNetSight *sight;
    GArray *found;  /* scratch space of guint */
    GArray *points; /* scratch space of TpnPoint */
    guint colored_subnet;
    TpnColor color;
} TpnPainter;

/* The top bits of a stamp's key. */
typedef enum {
    TPN_STAMP_GLYPH = 1,
    TPN_STAMP_TOKENS,
    TPN_STAMP_RING,
    TPN_STAMP_CLOSED,
} TpnStampKind;

TpnPainter tpn_painter_new(const TpnCanvas *canvas, const TpnScene *scene,
                           const TpnNetSight *sight);
void tpn_painter_clear(TpnPainter *painter);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnPainter, tpn_painter_clear)

TpnColor tpn_painter_color(TpnPainter *self, guint subnet);
/* Where the glyph is seen, dragged or not. */
TpnPoint tpn_painter_position(const TpnPainter *self, guint glyph);
/* `variant` has at most 32 bits. */
guint64 tpn_stamp_key(TpnStampKind kind, guint variant, TpnColor color);

void tpn_paint_lanes(TpnPainter *self);
/* A line of text at the right of a folded lane. */
void tpn_paint_lane_status(TpnPainter *self, guint lane, const char *text, double progress);
void tpn_paint_wires(TpnPainter *self);
void tpn_paint_lit_wires(TpnPainter *self);
void tpn_paint_glyphs(TpnPainter *self);
void tpn_paint_lit_glyphs(TpnPainter *self);
/* Adds to the path, around the origin. */
void tpn_add_glyph_outline(const TpnCanvas *canvas, const TpnGlyph *glyph, double margin);
/* In the current colour. */
void tpn_paint_duration(const TpnPainter *self, const TpnGlyph *glyph, TpnPoint at);
/* Breaks the text into lines from the box's top. `suffix` follows the last. */
void tpn_paint_lines(const TpnCanvas *canvas, const char *text, const char *suffix, TpnBox box,
                     TpnTextStyle style);

static inline gboolean tpn_same_node(const TpnScene *scene, guint first, guint second)
{
    const TpnGlyph *a = tpn_scene_glyph(scene, first);
    const TpnGlyph *b = tpn_scene_glyph(scene, second);
    return a->element == b->element &&
           (a->kind == TPN_GLYPH_TRANSITION) == (b->kind == TPN_GLYPH_TRANSITION);
}
