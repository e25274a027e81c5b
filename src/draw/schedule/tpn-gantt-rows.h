/* Each of these adds one row, with its bars, below the others of a chart that is being made. */
#pragma once

#include "tpn-gantt.h"

/* The wait on the same resource that an instant task only begins, or TPN_NONE. */
guint tpn_gantt_wait_begun_by(const TpnPlan *plan, guint task);

/* Such a task gets no bar, and nor does a changeover that takes no time, since nobody does it. */
gboolean tpn_gantt_skips(const TpnPlan *plan, guint task);

/* A pool from which jobs take several units gets a second row, for its load. */
void tpn_gantt_add_resource_row(TpnGantt *self, guint side, guint index);
/* Nothing, if all work has a resource. */
void tpn_gantt_add_other_work(TpnGantt *self, guint side);
void tpn_gantt_add_job_row(TpnGantt *self, guint side, guint index);
void tpn_gantt_add_stock_row(TpnGantt *self, guint side, guint place);
void tpn_gantt_add_heading(TpnGantt *self, guint side, const char *label);
