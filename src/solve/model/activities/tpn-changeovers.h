/* The quickest ways between the states of each resource that has several: changeovers, or a
 * vehicle's empty trips. */
#pragma once

#include "tpn-supplies.h"

typedef struct TpnChangeovers TpnChangeovers;

TpnChangeovers *tpn_changeovers_new(TpnSupplies *supplies);
void tpn_changeovers_free(TpnChangeovers *changeovers);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnChangeovers, tpn_changeovers_free)

/* By state: the way to the nearest of the goals. The activities' arena owns the result. */
const TpnHop *tpn_changeovers_towards(TpnChangeovers *self, guint supply, const guint *goals, guint n_goals);

/* Gives each supply whose states have targets the way to where it must end. */
void tpn_changeovers_find_homes(TpnChangeovers *self);
