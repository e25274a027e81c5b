/* The course that a wire takes on the drawing. */
#pragma once

#include "tpn-scene.h"

#define TPN_N_WEIGHT_SPOTS 28
/* Among the points of a bundled wire's course, counted from the place. */
#define TPN_JUNCTION 3

static inline TpnPoint *tpn_point_at(const GArray *points, guint index)
{
    return &g_array_index(points, TpnPoint, index);
}

/* From one strand of a wire to the next. */
#define TPN_STRAND_SPACING 8.0

/* A wire has a strand for each kind of arc in it, and they run side by side. */
static inline gboolean tpn_wire_has_strand(const TpnWire *wire, TpnArcKind kind)
{
    return kind == TPN_ARC_READ        ? wire->reads > 0
           : kind == TPN_ARC_INHIBITOR ? wire->inhibits > 0
                                       : wire->takes > 0 || wire->gives > 0;
}

/* How far the outer strands lie from the wire's course. */
static inline double tpn_wire_spread(const TpnWire *wire)
{
    int strands =
        tpn_wire_has_strand(wire, TPN_ARC_ORDINARY) + (wire->reads > 0) + (wire->inhibits > 0);
    return MAX(strands - 1, 0) * TPN_STRAND_SPACING / 2;
}

/* The wire's arc whose bends the view draws, or TPN_NONE. */
guint tpn_wire_bent_arc(const TpnScene *scene, const TpnWire *wire, TpnNetView view);

/* The first point of its course past which the wire runs alone. */
guint tpn_wire_own_from(const TpnWire *wire, TpnNetView view);

/* Replaces `points` by the wire's corners in a view, with the centres of its place and its
 * transition. The course is taken as it stands, routed or not. */
void tpn_sketch_wire(const TpnScene *scene, const TpnWire *wire, TpnNetView view, GArray *points);
/* The same with other bends for one of its arcs, in the net's coordinates. */
void tpn_sketch_bent_wire(const TpnScene *scene, guint arc, const GArray *bends, TpnNetView view,
                          GArray *points);
/* Moves a sketch's ends by so much, and its corners as far as they belong to those. */
void tpn_stretch_sketch(const TpnScene *scene, const TpnWire *wire, TpnNetView view,
                        TpnPoint at_place, TpnPoint at_transition, GArray *points);
/* Cuts a sketch's ends back to the rims of its glyphs. */
void tpn_trim_sketch(const TpnScene *scene, const TpnWire *wire, TpnNetView view, GArray *points);

/* The point at a share of a course's length. */
TpnPoint tpn_point_along(const GArray *points, double share);

/* Replaces `points` by a course that runs so far to the side of another. */
void tpn_shift_course(const GArray *course, double aside, GArray *points);

/* NULL unless one of its weights is more than 1. */
char *tpn_wire_weight_text(const TpnWire *wire);
/* One of TPN_N_WEIGHT_SPOTS boxes for that text beside a traced course, the best first. */
TpnBox tpn_wire_weight_box(const TpnWire *wire, const char *text, const GArray *points, guint spot);
