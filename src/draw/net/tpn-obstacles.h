/* What is taken on a part of a drawing, to find room for more and ways between. */
#pragma once

#include "tpn-glyph.h"

typedef enum {
    TPN_TAKEN_BY_BODY = 1 << 0,
    TPN_TAKEN_BY_LABEL = 1 << 1,
    TPN_TAKEN_BY_PLAN = 1 << 2, /* where a label would like to be */
    TPN_TAKEN_BY_WIRE = 1 << 3,
    TPN_TAKEN_BY_STALK = 1 << 4, /* the short wire between a bar and the duplicate above it */
} TpnTakenBy;

typedef struct {
    TpnBox box; /* for a wire, from (left, top) to (right, bottom) */
    guint owner;
    guint8 kind; /* TpnTakenBy */
    guint8 is_round;
    guint8 passings[4]; /* how many wires turn round each corner */
    guint visit;        /* private */
} TpnTaken;

typedef struct TpnObstacles TpnObstacles;

TpnObstacles *tpn_obstacles_new(guint expected_count);
void tpn_obstacles_free(TpnObstacles *obstacles);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnObstacles, tpn_obstacles_free)

/* Boxes are about the size of a node with its label. Very long wires are left out. */
void tpn_obstacles_add_box(TpnObstacles *self, TpnBox box, TpnTakenBy kind, guint owner);
void tpn_obstacles_add_body(TpnObstacles *self, const TpnGlyph *glyph, TpnPoint at, guint owner);
void tpn_obstacles_add_wire(TpnObstacles *self, TpnPoint from, TpnPoint to);

/* How many things of those kinds meet the box, apart from the owner's. */
guint tpn_obstacles_count(TpnObstacles *self, TpnBox box, TpnTakenBy kinds, guint owner);

/* A thing near the start of the line that it would touch, or NULL. The bodies and plans of the two
 * owners do not count, nor do wires. The pointer holds until something is added. */
TpnTaken *tpn_obstacles_find_on(TpnObstacles *self, TpnPoint from, TpnPoint to, TpnTakenBy kinds,
                                guint first_owner, guint second_owner);

/* The free spot nearest to `wanted` for a shape that is given around the origin. */
TpnPoint tpn_obstacles_find_room(TpnObstacles *self, TpnBox shape, TpnPoint wanted);

/* How many things have been looked at, for searches that limit their work. */
gsize tpn_obstacles_work(const TpnObstacles *self);
