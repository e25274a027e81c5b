/* Places one activity after all that have been placed: it puts in the changeovers, and starts it as
 * early as tokens, working hours and absences allow. This is the general engine's inner loop. */
#pragma once

#include "tpn-frontier.h"

gsize tpn_frontier_size(const TpnActivities *activities);
/* To where nothing has been placed. */
void tpn_frontier_reset(TpnFrontier *frontier, const TpnActivities *activities);

/* When its job is ready for it. */
TpnStamp tpn_placing_ready(const TpnPlacing *self, guint activity);

/* About when it would start and end with that alternative, without placing it. The end is
 * TPN_NEVER if it is blocked. */
TpnStretch tpn_placing_probe(TpnPlacing *self, guint activity, guint alternative);
/* The sibling that would end first, and its times. */
guint tpn_placing_choose(TpnPlacing *self, guint activity, guint alternative, TpnStretch *times);

typedef enum {
    TPN_PLACED,
    TPN_BLOCKED, /* nothing has changed, and it may go later */
    TPN_FAILED,  /* the frontier is of no more use */
} TpnOutcome;

/* Places the activities in their order, and returns how many it did. */
guint tpn_placing_run(TpnPlacing *self, const guint *order, guint count, TpnOutcome *outcome);

/* After the last: takes tokens to where they must end. FALSE if a target is missed. */
gboolean tpn_placing_finish(TpnPlacing *self);
