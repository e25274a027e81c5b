/* A MovingAI scenario, NAME.scen, on the grid map that lies beside it or that the options name. */
#pragma once

#include "tpn-net.h"
#include "tpn-read-options.h"
#include "tpn-source.h"

gboolean tpn_scenario_recognise(const TpnSource *source);
TpnNet *tpn_scenario_read(TpnSource *source, const TpnReadOptions *options, GError **error);

/* The same, with the map given. */
TpnNet *tpn_scenario_read_on_map(TpnSource *source, const TpnSource *map,
                                 const TpnReadOptions *options, GError **error);
