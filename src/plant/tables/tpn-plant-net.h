/* Builds the net of a plant. tpn-plant-file.h also keeps the tables in it. */
#pragma once

#include "tpn-net.h"
#include "tpn-slips.h"

/* Never NULL: whatever has an error is left out. All slips are added to `slips`, which may be NULL.
 * An order's entity has the order's name as its id. */
TpnNet *tpn_plant_build_graph(const TpnPlant *plant, GPtrArray *slips);
