/* Tells the places through which work flows from those that it only uses, in a net that is still
 * being drawn. A machine counts as a resource here before a second entity shares it. */
#pragma once

#include "tpn-incidence.h"
#include "tpn-selecting.h"

/* A new array by place: whether it is a stock, or a state of a resource. */
gboolean *tpn_flag_resources(const TpnNet *net, const TpnIncidence *incidence);

/* The selected nodes, and all that arcs join to them without passing through a resource. */
TpnSelection *tpn_select_chains(const TpnNet *net, const TpnSelection *selection);

/* The subnet's transitions, and those of its places that are no resources and touch no other. */
TpnSelection *tpn_select_subnet(const TpnNet *net, guint subnet);
