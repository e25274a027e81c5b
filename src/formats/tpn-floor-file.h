/* A floor as the JSON object that a net file keeps under "floor". */
#pragma once

#include "tpn-floor.h"
#include "tpn-json-reader.h"

/* On one line. */
char *tpn_floor_to_json(const TpnFloor *floor);

/* Never NULL; the reader says whether it failed. */
TpnFloor *tpn_floor_from_json(TpnJsonReader *reader, TpnJsonSpan span);

/* The floor of a net that has one. */
TpnFloor *tpn_floor_of_net(const TpnNet *net, GError **error);
