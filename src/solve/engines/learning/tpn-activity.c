#include "tpn-activity.h"

#define MAX_BANDS 128
#define DECAY 0.96
#define TOO_ACTIVE 1e100
/* Positions of bands that are not in the heap. */
#define IDLE 0
#define PARKED G_MAXUINT

typedef struct {
    guint first_band; /* 0 if it is ignored */
    guint shift;
    gint32 least;
} Range;

typedef struct {
    double activity;
    TpnLiteral literal; /* the last of its values to be bumped */
    guint position;
    guint next_parked;
} Band;

struct TpnActivity {
    Range *ranges; /* by variable */
    Band *bands;   /* from 1, like the heap */
    guint n_bands;
    guint *heap;
    guint length;
    GArray *parked; /* by level: the first of the bands whose literal was settled there */
    double increment;
};

TpnActivity *tpn_activity_new(const TpnTrail *trail)
{
    TpnActivity *self = g_new(TpnActivity, 1);
    *self = (TpnActivity){g_new(Range, trail->n_views / 2), .n_bands = 1,
                          .parked = g_array_new(FALSE, TRUE, sizeof(guint)), .increment = 1};
    for (guint view = 0; view < trail->n_views; view += 2) {
        guint span = (guint)MAX(0, tpn_trail_upper(trail, view) - trail->lower[view] - 1);
        Range range = {self->n_bands, 0, trail->lower[view] + 1};
        while (span >> range.shift >= MAX_BANDS)
            range.shift++;
        self->ranges[view / 2] = range;
        self->n_bands += (span >> range.shift) + 1;
    }
    self->bands = g_new0(Band, self->n_bands);
    self->heap = g_new(guint, self->n_bands);
    return self;
}

void tpn_activity_free(TpnActivity *self)
{
    g_free(self->ranges);
    g_free(self->bands);
    g_free(self->heap);
    g_array_unref(self->parked);
    g_free(self);
}

static inline void put(TpnActivity *self, guint band, guint position)
{
    self->heap[position] = band;
    self->bands[band].position = position;
}

static void sift_up(TpnActivity *self, guint band, guint position)
{
    double activity = self->bands[band].activity;
    for (; position > 1 && self->bands[self->heap[position / 2]].activity < activity; position /= 2)
        put(self, self->heap[position / 2], position);
    put(self, band, position);
}

static void remove_top(TpnActivity *self)
{
    guint last = self->heap[self->length--];
    guint position = 1;
    for (guint child = 2; child <= self->length; position = child, child *= 2) {
        child += child < self->length && self->bands[self->heap[child + 1]].activity >
                                             self->bands[self->heap[child]].activity;
        if (self->bands[self->heap[child]].activity <= self->bands[last].activity)
            break;
        put(self, self->heap[child], position);
    }
    put(self, last, position);
}

void tpn_activity_ignore(TpnActivity *self, guint view)
{
    self->ranges[view / 2].first_band = 0;
}

void tpn_activity_bump(TpnActivity *self, TpnLiteral literal)
{
    if (literal.view % 2 == 1)
        literal = tpn_literal_not(literal);
    const Range *range = &self->ranges[literal.view / 2];
    if (range->first_band == 0)
        return;
    guint index = range->first_band + ((guint)(literal.value - range->least) >> range->shift);
    Band *band = &self->bands[index];
    band->literal = literal;
    band->activity += self->increment;
    if (band->position != PARKED)
        sift_up(self, index, band->position == IDLE ? ++self->length : band->position);
}

void tpn_activity_decay(TpnActivity *self)
{
    self->increment /= DECAY;
    if (self->increment < TOO_ACTIVE)
        return;
    for (guint b = 0; b < self->n_bands; b++)
        self->bands[b].activity =
            self->bands[b].activity < 1 / TOO_ACTIVE ? 0 : self->bands[b].activity / TOO_ACTIVE;
    self->increment /= TOO_ACTIVE;
}

void tpn_activity_undo_to(TpnActivity *self, guint level)
{
    for (guint l = level + 1; l < self->parked->len; l++) {
        guint *first = &g_array_index(self->parked, guint, l);
        for (; *first != 0; *first = self->bands[*first].next_parked)
            sift_up(self, *first, ++self->length);
    }
    g_array_set_size(self->parked, MIN(self->parked->len, level + 1));
}

gboolean tpn_activity_choose(TpnActivity *self, TpnTrail *trail, TpnLiteral *literal)
{
    while (self->length > 0) {
        guint index = self->heap[1];
        Band *band = &self->bands[index];
        *literal = band->literal;
        gboolean holds = tpn_trail_holds(trail, *literal);
        if (!holds && !tpn_trail_denies(trail, *literal))
            return TRUE;
        guint event = tpn_trail_find(trail, holds ? *literal : tpn_literal_not(*literal));
        guint level = trail->events[event].level;
        trail->work += 100;
        remove_top(self);
        band->position = level == 0 ? IDLE : PARKED;
        if (level >= self->parked->len)
            g_array_set_size(self->parked, level + 1);
        band->next_parked = g_array_index(self->parked, guint, level);
        g_array_index(self->parked, guint, level) = index;
    }
    return FALSE;
}
