/* Legal plans from tentative ones. None of this is in the paper, and none of it feeds back into its
 * method; it is what lets a search that has not converged return a schedule. */
#pragma once

#include "tpn-ledger.h"

/* The entity's soonest plan that causes no shortage, entered in the ledger; or NULL, and then the
 * entity is left unplanned. `guess` is a completion time worth trying first. */
GArray *tpn_plan_around_others(const TpnPlanners *planners, TpnLedger *ledger, guint entity,
                               gint64 guess, TpnSubproblem *problem);

/* Each offers what it finds to the search, and says whether that was a plan. */
gboolean tpn_repair_by_retiming(const TpnPlanners *planners, const GPtrArray *plans);
/* Entities keep their routes, and queue at every resource in the order of their tentative ends. */
gboolean tpn_repair_by_queueing(const TpnPlanners *planners, const GPtrArray *plans);
/* In that order, entities plan afresh around those before them. */
gboolean tpn_repair_by_priority(const TpnPlanners *planners, const GPtrArray *plans,
                                TpnSubproblem *problem);
/* Forgets the tentative plans. If it tries every state in vain, it gives up as infeasible. */
gboolean tpn_repair_by_whole_net(TpnSearch *search);
