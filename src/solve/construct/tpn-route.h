/* Finds some order of firings that meets a local net's targets, leaving time aside. Firing one at
 * a time is always legal, so without a horizon there is a plan exactly when there is a route. */
#pragma once

#include "tpn-local-net.h"
#include "tpn-search.h"

/* A new array of guint moves, or NULL; then `is_impossible` says whether every state was tried. */
GArray *tpn_find_route(const TpnLocalNet *local, TpnSearch *search, gboolean *is_impossible);

/* The same for the whole net, as a new plan whose times only number the firings. If it tries every
 * state in vain, it gives the search up as infeasible. */
GArray *tpn_find_sequence(TpnSearch *search);
