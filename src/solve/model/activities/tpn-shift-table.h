/* The first stretches of some working hours in flat arrays, for an inner loop. Beyond them it asks
 * tpn-hours.h, so the answers are always those of the firing rule. */
#pragma once

#include "tpn-arena.h"
#include "tpn-hours.h"

typedef struct {
    const TpnHours *hours;
    gint64 from;
    gint64 until;
    const TpnStretch *open; /* in order; the last one ends no sooner than `until` */
    guint count;
    guint shift;            /* so many bits of a time are dropped to find its bucket */
    const guint16 *buckets; /* the first stretch that is still open in each */
} TpnShiftTable;

/* For times from `from`, and quick up to about `until`. */
const TpnShiftTable *tpn_shift_table_new(TpnArena *arena, const TpnHours *hours, gint64 from,
                                         gint64 until);

/* As the next, from a stretch that is too short, or from `count` for times past the table. */
TpnStretch tpn_shift_table_go_on(const TpnShiftTable *self, guint stretch, gint64 ready,
                                 gint64 duration, gboolean pauses);

/* The soonest start and end of some work. Both are TPN_NEVER if it cannot be done. */
static inline TpnStretch tpn_shift_table_work(const TpnShiftTable *self, gint64 ready,
                                              gint64 duration, gboolean pauses)
{
    guint i = self->count;
    if (G_LIKELY(ready < self->until)) {
        for (i = self->buckets[(ready - self->from) >> self->shift]; self->open[i].end <= ready;)
            i++;
        ready = MAX(ready, self->open[i].start);
        if (ready + duration <= self->open[i].end)
            return (TpnStretch){ready, ready + duration};
    }
    return tpn_shift_table_go_on(self, i, ready, duration, pauses);
}
