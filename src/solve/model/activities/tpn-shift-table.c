#include "tpn-shift-table.h"

#define MAX_STRETCHES 512
#define BUCKETS_PER_STRETCH 4

const TpnShiftTable *tpn_shift_table_new(TpnArena *arena, const TpnHours *hours, gint64 from,
                                         gint64 until)
{
    TpnShiftTable *self = tpn_arena_array(arena, TpnShiftTable, 0);
    GArray *open = g_array_new(FALSE, TRUE, sizeof(TpnStretch));
    gint64 known = from;
    while (open->len < MAX_STRETCHES && known < until) {
        TpnStretch stretch = {tpn_hours_next_open(hours, known)};
        if (stretch.start == TPN_NEVER)
            break;
        known = stretch.end = tpn_hours_next_closed(hours, stretch.start);
        g_array_append_val(open, stretch);
    }
    *self = (TpnShiftTable){hours, from, MIN(known, until), .count = open->len};
    self->open = tpn_arena_adopt(arena, open);
    while ((self->until - from) >> self->shift > BUCKETS_PER_STRETCH * (gint64)self->count)
        self->shift++;
    guint16 *buckets = tpn_arena_array(arena, guint16, BUCKETS_PER_STRETCH * self->count);
    for (gint64 b = 0, i = 0; from + (b << self->shift) < self->until; b++) {
        while (self->open[i].end <= from + (b << self->shift))
            i++;
        buckets[b] = (guint16)i;
    }
    self->buckets = buckets;
    return self;
}

TpnStretch tpn_shift_table_go_on(const TpnShiftTable *self, guint stretch, gint64 ready,
                                 gint64 duration, gboolean pauses)
{
    gint64 left = duration;
    for (guint i = stretch; i + 1 < self->count; i++) {
        const TpnStretch *next = &self->open[i + 1];
        left -= pauses ? self->open[i].end - MAX(ready, self->open[i].start) : 0;
        if (next->start + left <= next->end)
            return (TpnStretch){pauses ? ready : next->start, next->start + left};
    }
    gint64 start = tpn_hours_next_fit(self->hours, ready, pauses ? 1 : duration);
    return (TpnStretch){start, tpn_hours_work_until(self->hours, start, duration)};
}
