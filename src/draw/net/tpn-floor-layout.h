/* Arranges a vehicle's subnet like the floor that it drives on. */
#pragma once

#include "tpn-glyph.h"
#include "tpn-occupancy.h"

/* Places the subnet's own nodes and enters them in `occupancy`; or does nothing and returns FALSE,
 * unless all its places have a floor position and some move leads from one to another. */
gboolean tpn_lay_out_on_floor(TpnNet *net, const TpnIncidence *incidence, const TpnSubnet *subnet,
                              const GArray *glyphs, TpnOccupancy *occupancy);
