/* First lists for a builder, made in one pass by priority rules. */
#pragma once

#include "tpn-list-edits.h"

/* Whichever activity is ready first goes first. FALSE if that ends in a deadlock. */
gboolean tpn_dispatch_in_turn(TpnBuilder *builder);

/* Whichever can start soonest goes first, once `patience` times its slack has been added. With
 * `random`, jobs get some noise. The list is kept only if it is better. */
gboolean tpn_dispatch_by_urgency(TpnBuilder *builder, double patience, TpnRandom *random);

/* By a point between the soonest and the latest start that each activity's own job allows, from 0
 * for the one to 1 for the other. Machines may then stand idle on purpose, which pays when jobs
 * have little slack. */
gboolean tpn_dispatch_by_window(TpnBuilder *builder, double point);

/* One job after another, the most urgent first, which cannot deadlock where each could run alone.
 * Jobs that need a state which cannot be regained go before those that leave it. */
gboolean tpn_dispatch_by_job(TpnBuilder *builder, TpnRandom *random);

/* Moves what makes a pin late to behind it, as long as that helps. */
void tpn_make_room_for_pins(TpnBuilder *builder);
