/* A legal schedule indexed by time, for playing it from any moment in either direction. It keeps no
 * pointer to the net or the schedule, but its indices are the net's. */
#pragma once

#include "tpn-incidence.h"
#include "tpn-occurrences.h"

typedef struct {
    GArray *occurrences; /* TpnOccurrence, in the order in which they start */
    TpnFiringRule *rule;
    gint64 end;
    gint64 longest;      /* from a start to its end */
    gint64 *completions; /* by subnet; see tpn_subnet_of_transition() */
    GPtrArray *counts;   /* private */
} TpnTimeline;

/* NULL, with the checker's error, if the schedule does not fit the net. */
TpnTimeline *tpn_timeline_new(const TpnNet *net, const TpnIncidence *incidence,
                              const TpnSchedule *schedule, GError **error);
/* For a tentative schedule, in which places may go below zero. Firings of transitions that the net
 * lacks are left out. */
TpnTimeline *tpn_timeline_new_unchecked(const TpnNet *net, const TpnIncidence *incidence,
                                        const TpnSchedule *schedule);
void tpn_timeline_free(TpnTimeline *timeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnTimeline, tpn_timeline_free)

/* A firing runs just after its start and until just before its end. So at a whole time, the marking
 * is the paper's M(k): tokens have arrived, and those about to be taken are still there. */
gint64 tpn_timeline_tokens(const TpnTimeline *timeline, guint place, double time);

/* A new array of gint64: the times at which the place gives or gets tokens, in order. */
GArray *tpn_timeline_changes(const TpnTimeline *timeline, guint place);

/* A new array of the TpnOccurrence that run at the time. */
GArray *tpn_timeline_running(const TpnTimeline *timeline, double time);

static inline const TpnOccurrence *tpn_timeline_occurrence(const TpnTimeline *timeline, guint index)
{
    return &g_array_index(timeline->occurrences, TpnOccurrence, index);
}
