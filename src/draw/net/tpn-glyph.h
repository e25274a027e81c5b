/* One shape on the drawing, and the room that it and its label need. */
#pragma once

#include "tpn-decomposition.h"
#include "tpn-geometry.h"

#define TPN_LABEL_SIZE 11.0
#define TPN_LABEL_HEIGHT 16.0
#define TPN_LABEL_MAX_WIDTH 128.0

typedef enum {
    TPN_GLYPH_PLACE,
    TPN_GLYPH_TRANSITION,
    TPN_GLYPH_RESOURCE,  /* shown in Whole net */
    TPN_GLYPH_DUPLICATE, /* shown in Subnets */
} TpnGlyphKind;

typedef enum {
    TPN_VIEW_WHOLE,
    TPN_VIEW_SUBNETS,
} TpnNetView;

typedef struct {
    TpnGlyphKind kind;
    guint element; /* the place or the transition */
    guint subnet;  /* or TPN_NONE */
    char *label;
    gboolean label_is_above;
    double label_width;
    double half_width;
    double half_height;
    TpnPoint at[2]; /* by view */
} TpnGlyph;

/* A new array of TpnGlyph: the places, then the transitions, then each subnet's duplicates. Those
 * of placed nodes stand at the node's position. */
GArray *tpn_glyphs_new(const TpnNet *net, const TpnIncidence *incidence,
                       const TpnDecomposition *decomposition);

/* These three are around the origin. */
TpnBox tpn_glyph_body(const TpnGlyph *glyph);
TpnBox tpn_glyph_label_box(const TpnGlyph *glyph);
TpnBox tpn_glyph_footprint(const TpnGlyph *glyph);

/* A node's label without the "J1." that its lane says already. */
const char *tpn_short_label(const TpnNet *net, const TpnNode *node, guint subnet);

/* Errs on the wide side. It needs no fonts, so a layout is the same on every machine. */
double tpn_estimate_text_width(const char *text);

static inline TpnGlyph *tpn_glyph_at(const GArray *glyphs, guint index)
{
    return &g_array_index(glyphs, TpnGlyph, index);
}

/* `split` runs from 0 for Whole net to 1 for Subnets. */
static inline TpnPoint tpn_glyph_position(const TpnGlyph *glyph, double split)
{
    return tpn_point_mix(glyph->at[TPN_VIEW_WHOLE], glyph->at[TPN_VIEW_SUBNETS], split);
}

static inline double tpn_glyph_opacity(const TpnGlyph *glyph, double split)
{
    if (glyph->kind == TPN_GLYPH_RESOURCE)
        return MAX(0, 1 - 2 * split);
    return glyph->kind == TPN_GLYPH_DUPLICATE ? MIN(1, 4 * split) : 1;
}
