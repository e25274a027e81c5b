/* What the steps of a layout share. */
#pragma once

#include "tpn-layers.h"
#include "tpn-obstacles.h"

typedef struct {
    TpnNet *net;
    const TpnIncidence *incidence;
    const TpnDecomposition *decomposition;
    GArray *glyphs;
    guint n_nodes;
} TpnLayout;

/* Places the subnet's own nodes like the floor that it drives on, from y = 0 down; or does nothing
 * and returns FALSE, unless all its places have a floor position and a move leads between two.
 * `legs` is scratch space, by place. */
gboolean tpn_lay_out_on_floor(const TpnLayout *self, const TpnSubnet *subnet, guint *legs);

/* Places the resources that have no position yet, which only vehicles use, from y = 0 down. */
void tpn_lay_out_floor_resources(const TpnLayout *self);

/* Places the nodes that have a cell, each lane's around y = 0, and at y = 0 the resources that
 * these use. All lanes share their columns, so that each resource has a clear gutter below it. */
void tpn_lay_out_in_columns(const TpnLayout *self, const TpnCellInLane *cells);

/* The mean position of the placed nodes that it has arcs with; FALSE if there are none. */
gboolean tpn_layout_find_centre(const TpnLayout *self, guint node, TpnPoint *centre);

static inline void tpn_layout_put(const TpnLayout *self, guint node, TpnPoint position)
{
    tpn_net_node(self->net, node)->position =
        (TpnPoint){tpn_snap_to_grid(position.x), tpn_snap_to_grid(position.y)};
    tpn_net_node(self->net, node)->placed = TRUE;
}

/* Puts the node at the nearest free spot for `room`, which it then takes. */
static inline void tpn_layout_settle(const TpnLayout *self, TpnObstacles *obstacles, guint node,
                                     TpnBox room, TpnPoint wanted)
{
    wanted = (TpnPoint){tpn_snap_to_grid(wanted.x), tpn_snap_to_grid(wanted.y)};
    tpn_layout_put(self, node, tpn_obstacles_find_room(obstacles, room, wanted));
    tpn_obstacles_add_box(obstacles, tpn_box_move(room, tpn_net_node(self->net, node)->position),
                          TPN_TAKEN_BY_BODY, node);
}

static inline TpnBox tpn_layout_room(const TpnLayout *self, guint node)
{
    return tpn_box_grow(tpn_glyph_footprint(tpn_glyph_at(self->glyphs, node)), 6);
}

static inline TpnLinks tpn_layout_links(const TpnLayout *self, guint node)
{
    guint n_places = self->net->places->len;
    return node < n_places ? tpn_incidence_of_place(self->incidence, node)
                           : tpn_incidence_of_transition(self->incidence, node - n_places);
}

/* The node at the link's other end. */
static inline guint tpn_layout_across(const TpnLayout *self, guint node, const TpnLink *link)
{
    return node < self->net->places->len ? self->net->places->len + link->transition : link->place;
}
