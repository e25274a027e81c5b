/* The edits behind the drawing tools. Nodes are numbered as for tpn_net_node(), so adding a place
 * raises the number of every transition. */
#pragma once

#include "tpn-arcs.h"

typedef enum {
    TPN_NEW_PLACE,
    TPN_NEW_TRANSITION,
    TPN_NEW_RESOURCE, /* a place with one token */
} TpnNewNode;

/* Returns the node. Only a transition gets the entity, which may be TPN_NONE. */
guint tpn_add_node(TpnNet *net, TpnNewNode kind, TpnPoint at, guint entity);

/* An arc to draw. */
typedef struct {
    guint from;
    guint to;      /* TPN_NONE for a new node */
    gboolean uses; /* arcs both ways, as for a resource; needs a place and a transition */
    TpnPoint at;   /* of a new node */
    guint entity;  /* of a new transition, unless it inherits one; may be TPN_NONE */
} TpnStroke;

gboolean tpn_stroke_is_possible(const TpnNet *net, const TpnStroke *stroke);

/* Puts a new node between two of one kind. An unassigned chain that is joined to an entity's chain
 * inherits the entity. Arcs that exist stay as they are. Returns the new node, or else `to`. */
guint tpn_draw_stroke(TpnNet *net, const TpnStroke *stroke);

/* Each selected transition uses each selected place as a resource. */
void tpn_use_resources(TpnNet *net, const TpnSelection *selection);

/* With every arc of a deleted node. */
void tpn_delete(TpnNet *net, const TpnSelection *selection);
