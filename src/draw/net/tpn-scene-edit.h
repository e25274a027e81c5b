/* What an editor asks of a scene: what lies at a point or in a box, and what a point or a move in
 * one of the views means for the net. Points are in the view's coordinates. */
#pragma once

#include "tpn-marks.h"

typedef enum {
    TPN_HIT_NOTHING,
    TPN_HIT_GLYPH,
    TPN_HIT_BEND,
    TPN_HIT_LABEL,
    TPN_HIT_WIRE,
    TPN_HIT_FOLD, /* a lane's arrow, or any part of a folded lane */
    TPN_HIT_LANE_NAME,
    TPN_HIT_LANE,
} TpnHitKind;

/* Fields that do not apply are TPN_NONE. */
typedef struct {
    TpnHitKind kind;
    guint glyph; /* for a glyph or its label */
    guint wire;  /* for a wire or a bend */
    guint arc; /* of two opposite arcs, the one that has bends, else the one with the nearer head */
    /* An index into that arc's bends: of the bend, or for a wire of a new bend at the point. Wires
     * to duplicates take no bends in Subnets. */
    guint bend;
    guint lane; /* the subnet whose lane is drawn under the point, whatever else is there */
} TpnHit;

/* `reach` is how far a thin thing may be from the point: a few pixels divided by the zoom. */
TpnHit tpn_scene_hit(const TpnScene *scene, TpnPoint point, TpnNetView view, double reach);

/* A new array of guint: the shown glyphs that meet the box. */
GArray *tpn_scene_glyphs_in(const TpnScene *scene, TpnBox box, TpnNetView view);

/* The glyph to look at for a node: in Subnets, a resource's first duplicate. */
guint tpn_scene_glyph_of_node(const TpnScene *scene, guint node, TpnNetView view);
TpnBox tpn_scene_body_box(const TpnScene *scene, guint glyph, TpnNetView view);
TpnBox tpn_scene_label_box(const TpnScene *scene, guint glyph, TpnNetView view);

/* The open lane that holds the point or is nearest to it in Subnets, or TPN_NONE. */
guint tpn_scene_nearest_lane(const TpnScene *scene, TpnPoint point);
/* Between a point of a view and the net's own coordinates, for a node or a bend that belongs in
 * the lane. In Whole net, and for TPN_NONE, the point stays as it is. */
TpnPoint tpn_scene_to_net(const TpnScene *scene, guint lane, TpnPoint point, TpnNetView view);
TpnPoint tpn_scene_from_net(const TpnScene *scene, guint lane, TpnPoint point, TpnNetView view);

/* A place without arcs shows in the lane that is nearest in Whole net. This chooses another for the
 * place of that id, in the scenes that follow this one. */
void tpn_scene_host_place(TpnScene *scene, const char *id, guint lane);

/* Moves what is marked TPN_MARK_CARRIED in `net`, which is the scene's or a copy of it: nodes, the
 * bends between two of them, and in Subnets duplicates, which are stored on their arcs. */
void tpn_scene_apply_move(const TpnScene *scene, const TpnMarks *marks, TpnNetView view,
                          TpnPoint by, TpnNet *net);
