/* A shop without buffers: a job keeps its machine until the next one takes it. Moving a job onto a
 * machine, and off its last, is a transition of one step. */
#pragma once

#include "tpn-shop.h"

/* As tpn_shop_add_route(). FALSE, with an error that has no position, if the net would be too
 * large. */
gboolean tpn_shop_add_blocking_route(TpnNet *net, guint job, const TpnOperation *route,
                                     guint length, gint64 quantity, GError **error);

/* The nodes that it would add. */
gint64 tpn_shop_count_blocking_nodes(const TpnOperation *route, guint length);
