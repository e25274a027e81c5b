/* The builder never goes back to a gap that a machine has left. This reorders a list so that the
 * activities which fit in such gaps come there. */
#pragma once

#include "tpn-list-edits.h"

typedef struct {
    TpnStretch *times; /* by activity */
    guint *previous;   /* by activity: the one before it on its machine, or TPN_NONE */
    guint *lasts;      /* by supply */
    gint64 *keys;
} TpnGapFilling;

TpnGapFilling tpn_gap_filling_new(const TpnActivities *activities, TpnArena *arena);

/* Rewrites the builder's order by start, once its kept plan has filled what gaps it can. Only an
 * activity's main machine is looked at, so the result may be worse. FALSE if no gap was filled. */
gboolean tpn_fill_gaps(TpnGapFilling *self, TpnBuilder *builder);
