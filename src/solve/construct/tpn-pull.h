/* Finds some order of firings that meets the targets, by pulling: a place that lacks tokens has the
 * soonest of its makers fire, which pulls its own inputs first. Where counts do not come out even,
 * it takes some firings back and tries other makers. Time is mostly linear in the result. */
#pragma once

#include "tpn-equipment.h"
#include "tpn-relaxation.h"

/* A new plan in which only the pins have times, or NULL, which proves nothing. The relaxation is
 * that of the net's first state. Unless `equipment` is NULL, its places are taken to have whatever
 * is needed. An inhibitor that no firing can lift is passed over. */
GArray *tpn_pull(TpnSearch *search, const TpnRelaxation *relaxation, const TpnEquipment *equipment);
