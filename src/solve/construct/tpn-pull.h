/* Finds some order of firings that meets the targets, by pulling: a place that lacks tokens has the
 * soonest of its makers fire, which pulls its own inputs first. Time is linear in the result. */
#pragma once

#include "tpn-relaxation.h"

/* A new plan whose times only number the firings, or NULL, which proves nothing. The relaxation is
 * that of the net's first state. */
GArray *tpn_pull(TpnSearch *search, const TpnRelaxation *relaxation);
