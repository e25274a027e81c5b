/* The rule for tokens that are away: at each open step from now on, a place must hold at least that
 * many. Those that it gave to a firing that is paused, or that was running at now, count as held.
 */
#pragma once

#include "tpn-occurrences.h"

/* The first step before `until` that breaks the rule, or TPN_NEVER. `place` gets its place. The
 * occurrences are in the order in which they start. */
gint64 tpn_find_absence(const TpnNet *net, const TpnFiringRule *rule, const GArray *occurrences,
                        gint64 until, guint *place);

/* A running firing that has taken tokens from a place. */
typedef struct {
    guint transition;
    gboolean is_record;
    gint64 tokens;
} TpnBorrower;

/* A place during a stretch in which no firing starts or ends. */
typedef struct {
    guint place;
    gint64 held;
    const TpnBorrower *borrowers;
    guint n_borrowers;
} TpnPresence;

/* The first step from ≤ k < to that breaks the rule, or TPN_NEVER. */
gint64 tpn_presence_find_absence(const TpnPresence *self, const TpnFiringRule *rule, gint64 from,
                                 gint64 to);
