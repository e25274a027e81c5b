/* Turns any order of tasks on machines into legs, with few cuts. */
#pragma once

#include "tpn-legs.h"
#include "tpn-sequencing.h"

/* Writes the legs, which must then be restarted. FALSE if there is no room for so many. */
gboolean tpn_legs_read(TpnLegs *legs, const TpnSequencing *graph);
