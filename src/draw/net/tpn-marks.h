/* Which of a scene's glyphs, wires and lanes are highlighted. Marks fit one scene only. */
#pragma once

#include "tpn-scene.h"

typedef enum {
    TPN_MARK_SELECTED = 1 << 0, /* on a lane too; a wire shows its bends' handles */
    TPN_MARK_ENABLED = 1 << 1,  /* a transition that may fire, or a node that an arc may end on */
    TPN_MARK_PROBLEM = 1 << 2,
    TPN_MARK_CARRIED = 1 << 3, /* moves with a drag */
} TpnMark;

typedef struct {
    const TpnScene *scene;
    guint8 *glyphs; /* TpnMark flags, by glyph, wire and lane */
    guint8 *wires;
    guint8 *lanes;
} TpnMarks;

TpnMarks *tpn_marks_new(const TpnScene *scene);
void tpn_marks_free(TpnMarks *marks);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnMarks, tpn_marks_free)

/* Nodes are numbered as for tpn_net_node(). A resource's duplicates are marked with it. */
void tpn_marks_add_node(TpnMarks *marks, guint node, TpnMark mark);
void tpn_marks_add_glyph(TpnMarks *marks, guint glyph, TpnMark mark);
void tpn_marks_add_arc(TpnMarks *marks, guint arc, TpnMark mark);
void tpn_marks_add_lane(TpnMarks *marks, guint subnet, TpnMark mark);

/* `marks` may be NULL. */
static inline TpnMark tpn_marks_of_glyph(const TpnMarks *marks, guint glyph)
{
    return marks != NULL ? marks->glyphs[glyph] : 0;
}

static inline TpnMark tpn_marks_of_wire(const TpnMarks *marks, guint wire)
{
    return marks != NULL ? marks->wires[wire] : 0;
}

static inline TpnMark tpn_marks_of_lane(const TpnMarks *marks, guint lane)
{
    return marks != NULL ? marks->lanes[lane] : 0;
}

static inline gboolean tpn_marks_carry(const TpnMarks *marks, guint glyph)
{
    return (tpn_marks_of_glyph(marks, glyph) & TPN_MARK_CARRIED) != 0;
}
