/* How much each resource works in each day of a plan, against what it has. */
#pragma once

#include "tpn-listing.h"
#include "tpn-plan.h"

/* In steps, summed over the resource's units. Changeovers count as work. */
typedef struct {
    double work;
    double available; /* open, and not away */
} TpnLoad;

TpnLoad tpn_load_of(const TpnPlan *plan, guint resource, TpnStretch stretch);

/* How many periods the plan's load is given for. They are days, or in a long plan weeks or
 * several. Without a clock they are equal parts of the plan. */
guint tpn_count_load_periods(const TpnPlan *plan);
/* A column for each of at most `count` periods from `first` on. Keyed by resource. */
TpnListing *tpn_list_load(const TpnPlan *plan, guint first, guint count);
