/* A floor as the JSON object that a net file keeps under "floor". */
#pragma once

#include "tpn-floor-net.h"
#include "tpn-json-reader.h"

/* On one line. */
char *tpn_floor_to_json(const TpnFloor *floor);

/* Never NULL; the reader says whether it failed. */
TpnFloor *tpn_floor_from_json(TpnJsonReader *reader, TpnJsonSpan span);

/* The floor of a net that has one. */
TpnFloor *tpn_floor_of_net(const TpnNet *net, GError **error);

/* As tpn_floor_build_graph(), and the net keeps the floor, so that it can be edited again. */
TpnNet *tpn_floor_build_net(const TpnFloor *floor, const TpnNet *earlier, TpnWatch *watch,
                            GError **error);
