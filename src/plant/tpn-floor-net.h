/* Builds the net of vehicles on a floor (the paper's figure 1). Each station has a token while it
 * is free. A move takes the free token of its end, and gives back that of its start. A vehicle has
 * a place at each station for each leg of its trip, and a stop leads from one leg into the next, so
 * it is always a single token that holds the station where it stands. */
#pragma once

#include "tpn-floor.h"
#include "tpn-watch.h"

/* FALSE, with a TPN_ERROR_LIMIT that has no position, if the net would be too large. */
gboolean tpn_floor_check_size(const TpnFloor *floor, GError **error);

/* The net takes its settings and calendars from `earlier`, each vehicle its entity, and each node
 * that remains its hours, notes and fixed firings. `earlier` and `watch` may be NULL. */
TpnNet *tpn_floor_build_graph(const TpnFloor *floor, const TpnNet *earlier, TpnWatch *watch,
                              GError **error);

/* The same without places, transitions and arcs. */
TpnNet *tpn_floor_build_entities(const TpnFloor *floor, const TpnNet *earlier);
