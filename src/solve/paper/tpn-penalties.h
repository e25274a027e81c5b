/* The penalty weights of both methods, and the prices that follow from them (equations 31 to 38
 * for dpn-basic, 40 to 46 for dpn). */
#pragma once

#include "tpn-ledger.h"

typedef struct TpnPenalties TpnPenalties;

/* All weights start at 0. */
TpnPenalties *tpn_penalties_new(const TpnPlanners *planners, TpnLedger *ledger);
void tpn_penalties_free(TpnPenalties *penalties);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnPenalties, tpn_penalties_free)

/* What the entity's plan in the ledger pays up to the horizon. It also notes that plan's conflicts
 * for tpn_penalties_raise(), so call it before the entity replans. */
double tpn_penalties_assess(TpnPenalties *penalties, guint entity, gint64 horizon);

/* Step 5, once the entity's new plan is in the ledger. */
void tpn_penalties_raise(TpnPenalties *penalties, guint entity, gint64 horizon);

/* Prices the holds of the entity's subproblem, relative to holding nothing. */
void tpn_penalties_charge(const TpnPenalties *penalties, guint entity, gint64 horizon,
                          TpnSubproblem *problem);

/* The same, with every shortage forbidden. */
void tpn_forbid_shortages(TpnLedger *ledger, const TpnPlanner *planner, gint64 horizon,
                          TpnSubproblem *problem);

/* The weight w of an entity against another user of its duplicate, or for dpn-basic its ω. */
double tpn_penalties_weight(const TpnPenalties *penalties, guint entity, guint duplicate,
                            guint rival);
