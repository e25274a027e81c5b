#include "tpn-gap-filling.h"

#include "tpn-changing.h"

TpnGapFilling tpn_gap_filling_new(const TpnActivities *activities, TpnArena *arena)
{
    return (TpnGapFilling){tpn_arena_array(arena, TpnStretch, activities->count),
                           tpn_arena_array(arena, guint, activities->count),
                           tpn_arena_array(arena, guint, activities->n_supplies),
                           tpn_arena_array(arena, gint64, activities->count)};
}

static gint64 changeover_between(const TpnBuilder *builder, guint first, guint second)
{
    const TpnUse *before = tpn_builder_alternative(builder, first)->uses;
    const TpnUse *after = tpn_builder_alternative(builder, second)->uses;
    return after->hops != NULL && before->supply == after->supply
               ? MIN(TPN_LAST_TIME, after->hops[before->to_state].delay)
               : 0;
}

/* Returns the link that the activity should go behind. */
static guint *find_gap(TpnGapFilling *self, TpnBuilder *builder, guint a, gint64 ready)
{
    const TpnAlternative *own = tpn_builder_alternative(builder, a);
    guint *found = &self->lasts[own->main_supply];
    for (guint next = *found; next != TPN_NONE && self->times[next].start >= ready + own->duration;
         next = self->previous[next]) {
        guint before = self->previous[next];
        gint64 free = before != TPN_NONE
                          ? self->times[before].end + changeover_between(builder, before, a)
                          : 0;
        gint64 deadline = self->times[next].start - changeover_between(builder, a, next);
        TpnStretch times[TPN_MAX_PARTS];
        builder->effort += 8;
        if (free + own->duration > deadline ||
            tpn_time_in_hours(own, MAX(ready, free), times) > deadline)
            continue;
        self->times[a] = (TpnStretch){times->start, times[own->n_parts - 1].end};
        found = &self->previous[next];
    }
    return found;
}

gboolean tpn_fill_gaps(TpnGapFilling *self, TpnBuilder *builder)
{
    const TpnActivities *activities = builder->activities;
    gboolean has_filled = FALSE;
    memset(self->lasts, 0xff, activities->n_supplies * sizeof(guint));
    for (guint i = 0; i < builder->count; i++) {
        guint a = builder->order[i];
        const TpnAlternative *own = tpn_builder_alternative(builder, a);
        self->times[a] = (TpnStretch){tpn_builder_start(builder, a), tpn_builder_end(builder, a)};
        if (own->main_supply != TPN_NONE && activities->supplies[own->main_supply].size == 1) {
            const TpnCommon *common = &activities->commons[own - activities->alternatives];
            gint64 ready = MAX(own->release, builder->placing.releases[a]);
            TPN_EACH_LISTED (earlier, activities->before, a)
                ready = MAX(ready, self->times[*earlier].end);
            /* When its stock or its helper would be there is not known here. */
            gboolean is_simple =
                common->fits && common->stock == NULL && (common->helper == 0 || own->n_parts > 1);
            guint *link =
                is_simple ? find_gap(self, builder, a, ready) : &self->lasts[own->main_supply];
            has_filled |= link != &self->lasts[own->main_supply];
            self->previous[a] = *link;
            *link = a;
        }
        self->keys[a] = self->times[a].start;
    }
    builder->effort += 15 * (gint64)builder->count;
    tpn_list_sort_by_keys(builder, self->keys);
    return has_filled;
}
