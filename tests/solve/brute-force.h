/* The optimum of a small net with any keys of format 2, by trying every firing at every step. It
 * shares nothing with the solver, and asks the product only whether a node is open at a step. */
#pragma once

#include "tpn-net.h"

/* The net needs a horizon below 100. Sets `optimum` to TPN_UNSET if there is no legal plan. FALSE
 * if the net has too many states to tell. */
gboolean brute_force_optimum(const TpnNet *net, gint64 *optimum);
