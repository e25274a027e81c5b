/* One shape on the drawing, and the room that it and its label need. */
#pragma once

#include "tpn-decomposition.h"
#include "tpn-geometry.h"
#include "tpn-label.h"
#include "tpn-resources.h"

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

/* Where a label stands. */
typedef enum {
    TPN_SIDE_BELOW,
    TPN_SIDE_ABOVE,
    TPN_SIDE_RIGHT,
    TPN_SIDE_LEFT,
    TPN_SIDE_BELOW_RIGHT,
    TPN_SIDE_ABOVE_LEFT,
    TPN_SIDE_BELOW_LEFT,
    TPN_SIDE_ABOVE_RIGHT,
    TPN_N_SIDES
} TpnLabelSide;

/* What a glyph's small signs tell. */
typedef enum {
    TPN_SIGN_HOURS = 1 << 0,
    TPN_SIGN_FIXED = 1 << 1, /* pins or records */
    TPN_SIGN_PAUSES = 1 << 2,
    TPN_SIGN_PARALLEL = 1 << 3,
} TpnSign;

typedef struct {
    TpnPoint at[2]; /* by view */
    TpnGlyphKind kind;
    guint element;   /* the place or the transition */
    guint subnet;    /* or TPN_NONE */
    guint lane;      /* its subnet, but a place without arcs is some lane's guest */
    guint next_twin; /* from a resource through its duplicates to TPN_NONE */
    guint ordinal;   /* of a duplicate */
    guint8 label_width;
    guint8 label_height;
    guint8 half_width;
    guint8 half_height;
    guint8 usual_side; /* TpnLabelSide */
    guint8 sides[2];   /* by view, once its labels are placed */
    guint8 is_folded : 1;
    guint8 has_target : 1;
    guint8 is_instant : 1;
    guint8 signs : 4; /* TpnSign */
} TpnGlyph;

/* A new array of TpnGlyph: the places, then the transitions, then each subnet's duplicates. Those
 * of placed nodes stand at the node's position. */
GArray *tpn_glyphs_new(const TpnNet *net, const TpnResources *resources,
                       const TpnDecomposition *decomposition);

/* Without a duplicate's primes. */
const char *tpn_glyph_label(const TpnGlyph *glyph, const TpnNet *net);

/* Writes the number on a transition's bar. */
void tpn_format_duration(const TpnNet *net, guint transition, char text[G_ASCII_DTOSTR_BUF_SIZE]);

/* -1, 0 or 1 on each axis. */
TpnPoint tpn_side_direction(TpnLabelSide side);

/* These four are around the origin. */
TpnBox tpn_glyph_label_box(const TpnGlyph *glyph, TpnLabelSide side);

static inline TpnBox tpn_glyph_body(const TpnGlyph *glyph)
{
    return tpn_box_around((TpnPoint){0}, glyph->half_width, glyph->half_height);
}

/* With the label on its usual side. */
static inline TpnBox tpn_glyph_footprint(const TpnGlyph *glyph)
{
    return tpn_box_union(tpn_glyph_body(glyph), tpn_glyph_label_box(glyph, glyph->usual_side));
}

/* With the label on any side, and any highlight. */
static inline TpnBox tpn_glyph_reach(const TpnGlyph *glyph)
{
    return tpn_box_around((TpnPoint){0}, glyph->half_width + glyph->label_width + 12,
                          glyph->half_height + glyph->label_height + 6);
}

static inline TpnGlyph *tpn_glyph_at(const GArray *glyphs, guint index)
{
    return &g_array_index(glyphs, TpnGlyph, index);
}

/* `split` runs from 0 for Whole net to 1 for Subnets. */
static inline TpnPoint tpn_glyph_position(const TpnGlyph *glyph, double split)
{
    return split < 1 ? tpn_point_mix(glyph->at[TPN_VIEW_WHOLE], glyph->at[TPN_VIEW_SUBNETS], split)
                     : glyph->at[TPN_VIEW_SUBNETS];
}

static inline double tpn_glyph_opacity(const TpnGlyph *glyph, double split)
{
    if (glyph->kind == TPN_GLYPH_DUPLICATE)
        return glyph->is_folded ? 0 : MIN(1, 4 * split);
    return glyph->kind == TPN_GLYPH_RESOURCE || glyph->is_folded ? MAX(0, 1 - 2 * split) : 1;
}
