/* Takes a carrier to where an activity needs it, drive by drive. It goes the way that arrives
 * first, round any carriers that are parked; where there is no way round, they move aside first. */
#pragma once

#include "tpn-frontier.h"

/* Returns when it is at the end of the hops, or TPN_HELD if the others could not make way. After
 * that the frontier is of no more use. */
TpnStamp tpn_walk(TpnPlacing *placing, const TpnCarrier *carrier, const TpnHop *hops);

/* Takes all carriers to where they must end. FALSE if it finds no way. */
gboolean tpn_walk_home(TpnPlacing *placing);
