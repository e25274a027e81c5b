/* The steps of placing that an activity and a changeover have in common, and the changeovers
 * themselves. They are inline for the sake of tpn-placing.c. */
#pragma once

#include "tpn-tokens.h"

/* Which token of a resource with states an activity has taken, and in which state. */
typedef struct {
    guint token;
    guint state;
} TpnTaken;

/* When the token could be in a state that the use wants, with any moves that need more than time.
 * At least TPN_HELD if it cannot. If it `commits`, the moves are made. */
TpnStamp tpn_make_moves(TpnPlacing *self, const TpnUse *use, guint token, gboolean commits,
                        guint *state);

/* The token that is there soonest; of several that are there in time, the one that comes last. */
guint tpn_choose_token(const gint64 *slots, const TpnUse *use, TpnStamp ready,
                       gboolean takes_other);

/* Starts later until no token that is away is used. Returns the end. */
gint64 tpn_avoid_absences(const TpnPlacing *self, const TpnAlternative *own, TpnStretch *times);

/* For a pool with absences: what to mark a token with that is taken now and held. */
TpnStamp tpn_mark_held(const TpnPlacing *self, const TpnUse *use, gint64 start, guint activity);

/* Returns the end of the last, which may be TPN_NEVER. */
TPN_INLINE gint64 tpn_time_in_hours(const TpnAlternative *own, gint64 time, TpnStretch *times)
{
    times[0] = (TpnStretch){time, time};
    for (guint k = 0; k < own->n_parts; k++) {
        const TpnPart *part = &own->parts[k];
        times[k] = part->shifts == NULL
                       ? (TpnStretch){time, time + part->duration}
                       : tpn_shift_table_work(part->shifts, time, part->duration, part->pauses);
        time = times[k].end;
    }
    return MIN(time, TPN_NEVER);
}

TPN_INLINE gint64 tpn_time_parts(const TpnPlacing *self, const TpnAlternative *own, gint64 time,
                                 TpnStretch *times)
{
    gint64 end = tpn_time_in_hours(own, time, times);
    return G_UNLIKELY(own->sees_away) && end < TPN_NEVER ? tpn_avoid_absences(self, own, times)
                                                         : end;
}

TPN_INLINE void tpn_complete_entity(TpnPlacing *self, guint entity, gint64 end)
{
    guint slot = self->activities->entity_slots[entity];
    if (slot == TPN_NONE) {
        if (!self->goal->is_makespan || self->goal->charges[entity].haste > 0)
            tpn_goal_charge(self->goal, &self->frontier->costs, entity, TPN_UNSET, end);
        return;
    }
    /* Plus one, so that 0 is none. */
    gint64 *known = &self->frontier->slots[slot];
    if (end >= *known)
        tpn_goal_charge(self->goal, &self->frontier->costs, entity,
                        *known > 0 ? *known - 1 : TPN_UNSET, end);
    *known = MAX(*known, end + 1);
}

/* FALSE if a held token comes back after it should have gone away. */
TPN_INLINE gboolean tpn_apply_pool(TpnPlacing *self, const TpnUse *use, guint cause, TpnStamp start,
                                   TpnStamp end)
{
    gint64 *tokens = self->frontier->slots + use->slot;
    if (use->takes > 0) {
        TpnStamp until =
            use->gives > 0 ? end : tpn_mark_held(self, use, tpn_stamp_time(start), cause);
        tpn_pool_borrow(tokens, use->size, (guint)use->takes, start, until);
        return TRUE;
    }
    for (gint64 given = 0; given < use->gives; given++) {
        TpnStamp held = tpn_pool_give(tokens, use->size, end) - TPN_HELD;
        if (held >= 0 && tpn_stamp_time(held) < tpn_stamp_time(end)) {
            self->must_wait = held + tpn_stamp(1, TPN_NONE);
            return FALSE;
        }
    }
    return TRUE;
}

TPN_INLINE gboolean tpn_apply_uses(TpnPlacing *self, const TpnAlternative *own, guint cause,
                                   const TpnStretch *times, const TpnTaken *taken)
{
    TpnStamp start = tpn_stamp(times->start, cause);
    TPN_EACH_USE (use, own) {
        gint64 *slots = self->frontier->slots + use->slot;
        TpnStamp end = tpn_stamp(times[use->part].end, cause);
        if (use->kind == TPN_SUPPLY_MACHINE) {
            slots[0] = use->gives > 0 ? end : TPN_HELD;
        } else if (use->kind == TPN_SUPPLY_POOL) {
            if (!tpn_apply_pool(self, use, cause, start, end))
                return FALSE;
        } else if (tpn_use_has_states(use)) {
            gsize token = use->takes > 0 ? taken[use - own->uses].token : 0;
            while (use->takes == 0 && token + 1 < use->size && slots[2 * token] < TPN_HELD)
                token++;
            slots[2 * token] = use->gives > 0 ? end : TPN_HELD;
            slots[2 * token + 1] = use->to_state;
        } else if (use->kind == TPN_SUPPLY_STOCK) {
            tpn_stock_apply(use, slots, self->batches, end);
        } else {
            tpn_guard_apply(use, slots, start, end);
        }
    }
    return TRUE;
}

TPN_INLINE void tpn_commit_move(TpnPlacing *self, const TpnAlternative *move, guint cause,
                                const TpnStretch *times, gboolean is_charged)
{
    tpn_apply_uses(self, move, cause, times, &(TpnTaken){0});
    if (is_charged && self->activities->entity_slots[move->entity] != TPN_NONE)
        tpn_complete_entity(self, move->entity, times->end);
    if (self->plan != NULL)
        g_array_append_vals(self->plan, &(TpnStart){move->parts->transition, times->start}, 1);
}
