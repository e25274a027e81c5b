/* Large flow shops with a sum to minimise, where annealing has no time to fit the jobs together.
 * Runs ever wider beams, each priced from the best order so far, and then anneals that gently. */
#pragma once

#include "tpn-worker.h"

extern const TpnEngine tpn_beam_engine;
