/* The tables of a plan. */
#pragma once

#include "tpn-listing.h"
#include "tpn-plan.h"

/* Keyed by job. */
TpnListing *tpn_list_jobs(const TpnPlan *plan);
/* The latest first, each with its longest wait. Keyed by job. */
TpnListing *tpn_list_late_jobs(const TpnPlan *plan);
/* Keyed by resource. A floor's stations are listed only if they are used. */
TpnListing *tpn_list_resources(const TpnPlan *plan);
/* Every firing by start, always with the same first columns. Keyed by task. */
TpnListing *tpn_list_operations(const TpnPlan *plan);

/* Work lists are made for each resource, or for each job if the jobs are vehicles or hold no
 * resource. */
gboolean tpn_work_is_listed_by_job(const TpnPlan *plan);
guint tpn_count_work_lists(const TpnPlan *plan);
const char *tpn_work_list_title(const TpnPlan *plan, guint index);
/* Keyed by task, which may be TPN_NONE. */
TpnListing *tpn_list_work(const TpnPlan *plan, guint index);
/* All of them in one table. */
TpnListing *tpn_list_all_work(const TpnPlan *plan);
