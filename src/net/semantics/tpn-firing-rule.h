/* When a firing can start and when it ends. A firing works while its transition is open, and so is
 * every place that it takes from, gives to or reads. The rule is a snapshot that keeps no pointer
 * to its net, though its indices are the net's. Any thread may ask it. */
#pragma once

#include "tpn-hours.h"

typedef struct TpnFiringRule TpnFiringRule;

TpnFiringRule *tpn_firing_rule_new(const TpnNet *net);
void tpn_firing_rule_free(TpnFiringRule *rule);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnFiringRule, tpn_firing_rule_free)

/* FALSE, with a TPN_ERROR_LIMIT, if some transition's calendars take too long to repeat together.
 * The rule's answers for such a transition are then not to be trusted. `transition` gets the first
 * of them, and may be NULL. */
gboolean tpn_firing_rule_check(const TpnFiringRule *rule, const TpnNet *net, guint *transition,
                               GError **error);

/* Each is NULL for always open. Nodes with the same hours share one pointer. */
const TpnHours *tpn_place_hours(const TpnFiringRule *rule, guint place);
const TpnHours *tpn_transition_hours(const TpnFiringRule *rule, guint transition); /* its own */
const TpnHours *tpn_firing_hours(const TpnFiringRule *rule, guint transition);

/* The first start at or after `from` that working hours allow, or TPN_NEVER. */
gint64 tpn_firing_next_start(const TpnFiringRule *rule, guint transition, gint64 from);

/* When the firing has worked for its duration, or TPN_NEVER. It does not ask whether the firing may
 * start then, or may pause. */
gint64 tpn_firing_end(const TpnFiringRule *rule, guint transition, gint64 start);

/* The end of a pin or a record, or TPN_NEVER. */
gint64 tpn_fixed_end(const TpnFiringRule *rule, guint transition, const TpnFixed *fixed);
