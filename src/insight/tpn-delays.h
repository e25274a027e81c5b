/* How working hours held a task back once its tokens were there. */
#pragma once

#include "tpn-plan.h"

/* Each time is no earlier than the one before it, from the task's `possible` to its start. Nodes
 * are numbered as for tpn_net_node(), and are TPN_NONE where no time was lost. */
typedef struct {
    gint64 opens; /* when it could first work */
    guint closed_node;
    gint64 fits; /* when a shift was long enough for it, if it may not pause */
    guint closing_node;
    gint64 earliest; /* when it also needed no token that was away */
    guint away_place;
} TpnDelays;

TpnDelays tpn_find_delays(const TpnPlan *plan, guint task);

/* The node that keeps the transition from working longest, if it cannot work at the step. */
guint tpn_find_closed_node(const TpnPlan *plan, guint transition, gint64 step);

/* The name of an exception that closes the node, or else sends its tokens away, at some of those
 * steps; or NULL. */
const char *tpn_find_exception_name(const TpnNet *net, guint node, TpnStretch stretch,
                                    gboolean away);
