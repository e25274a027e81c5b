/* Some of a net's elements, by index, for editors to work on and painters to highlight. */
#pragma once

#include "tpn-net.h"

/* All the arcs between one place and one transition, which are drawn as one. */
typedef struct {
    guint place;
    guint transition;
} TpnJoint;

/* In the order in which they were selected, and none twice. */
typedef struct {
    GArray *places;      /* guint */
    GArray *transitions; /* guint */
    GArray *joints;      /* TpnJoint */
} TpnSelection;

static inline guint tpn_selection_count_nodes(const TpnSelection *selection)
{
    return selection->places->len + selection->transitions->len;
}

static inline gboolean tpn_selection_is_empty(const TpnSelection *selection)
{
    return tpn_selection_count_nodes(selection) == 0 && selection->joints->len == 0;
}

/* The selection's nth node, numbered as for tpn_net_node(). */
static inline guint tpn_selection_node(const TpnSelection *selection, const TpnNet *net, guint n)
{
    if (n < selection->places->len)
        return g_array_index(selection->places, guint, n);
    return net->places->len +
           g_array_index(selection->transitions, guint, n - selection->places->len);
}
