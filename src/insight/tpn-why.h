/* Why an operation starts when it does and why a job is late, in a planner's words. All text is
 * plain, never markup. */
#pragma once

#include "tpn-plan.h"
#include "tpn-reason.h"

/* Each returns a new array of at least one TpnReason, the most telling first. */
GArray *tpn_why_task(const TpnPlan *plan, guint task);
GArray *tpn_why_job(const TpnPlan *plan, guint job);
GArray *tpn_why_resource(const TpnPlan *plan, guint resource);
/* Why the plan ends when it does. */
GArray *tpn_why_end(const TpnPlan *plan);

/* The task that this one waited for last. TPN_NONE if a release, now, a pin or a record decided. */
guint tpn_find_cause(const TpnPlan *plan, guint task);
/* A new array of guint, in order of time and ending in `task`: each is what the next one waited for
 * last. Empty for TPN_NONE. */
GArray *tpn_find_chain(const TpnPlan *plan, guint task);
/* The chain of the task that ends last. */
GArray *tpn_find_critical_path(const TpnPlan *plan);

/* "Gear · Turn" */
char *tpn_task_title(const TpnPlan *plan, guint task);
/* "From 3 to 7 (4)" */
char *tpn_describe_stretch(const TpnPlan *plan, gint64 start, gint64 end);
/* "4 late", "on time", or NULL for a job without a due date. */
char *tpn_describe_lateness(const TpnPlan *plan, guint job);
