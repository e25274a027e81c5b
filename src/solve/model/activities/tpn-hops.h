/* The quickest ways between the states of each resource that has several: changeovers, or a
 * vehicle's empty trips. */
#pragma once

#include "tpn-supplies.h"

typedef struct TpnHops TpnHops;

TpnHops *tpn_hops_new(TpnSupplies *supplies);
void tpn_hops_free(TpnHops *ways);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnHops, tpn_hops_free)

/* By state: the way to the nearest of the goals. The activities' arena owns the result. */
const TpnHop *tpn_hops_towards(TpnHops *self, guint supply, const guint *goals, guint n_goals);

/* Gives each supply whose states have targets the way to where it must end. */
void tpn_hops_find_homes(TpnHops *self);

/* Gives the activities their carriers, even those that none of them needs. */
void tpn_hops_find_carriers(TpnHops *self, TpnActivities *activities);
