#include "tpn-changing.h"

/* Absences that repeat could otherwise be tried for ever. */
#define MAX_ABSENCES 256

guint tpn_choose_token(const gint64 *slots, const TpnUse *use, TpnStamp ready, gboolean takes_other)
{
    guint best[2] = {0, 0};
    gint64 keys[2] = {G_MAXINT64, G_MAXINT64};
    for (guint token = 0; token < use->size; token++, slots += 2) {
        gint64 delay = use->hops[slots[1]].delay;
        if (slots[0] >= TPN_HELD || delay >= TPN_LAST_TIME)
            continue;
        gint64 late = tpn_stamp_time(slots[0]) + delay - tpn_stamp_time(ready);
        /* In time, the one that has to set out last wastes least. */
        gint64 key = late > 0 ? late : -tpn_stamp_time(slots[0]) - 1;
        if (key < keys[0]) {
            best[1] = best[0];
            keys[1] = keys[0];
        }
        if (key < keys[1] || key < keys[0]) {
            best[key >= keys[0]] = token;
            keys[key >= keys[0]] = key;
        }
    }
    return best[takes_other && keys[1] < G_MAXINT64];
}

static gint64 find_resumption(const TpnPlacing *self, const TpnAlternative *own,
                              const TpnStretch *times)
{
    TPN_EACH_USE (use, own) {
        const TpnHours *away = self->activities->supplies[use->supply].away;
        if (away == NULL || use->takes == 0)
            continue;
        /* Only the firing that took a token is excused while it pauses. */
        const TpnHours *working = own->parts[0].shifts != NULL ? own->parts[0].shifts->hours : NULL;
        const gint64 *tokens = self->frontier->slots + use->slot;
        gint64 end = times[use->gives > 0 ? use->part : own->n_parts - 1].end;
        gint64 resumes = 0;
        if (tpn_pool_find_absence(tokens, use, away, working, times[0], &resumes) != TPN_NEVER ||
            tpn_pool_find_absence(tokens, use, away, NULL, (TpnStretch){times[0].end, end},
                                  &resumes) != TPN_NEVER)
            return resumes;
    }
    return TPN_UNSET;
}

gint64 tpn_avoid_absences(const TpnPlacing *self, const TpnAlternative *own, TpnStretch *times)
{
    gint64 end = times[own->n_parts - 1].end;
    for (int tries = 0; tries < MAX_ABSENCES && end < TPN_LAST_TIME; tries++) {
        gint64 resumes = find_resumption(self, own, times);
        if (resumes == TPN_UNSET)
            return end;
        end = tpn_time_in_hours(own, resumes, times);
    }
    return TPN_NEVER;
}

TpnStamp tpn_mark_held(const TpnPlacing *self, const TpnUse *use, gint64 start, guint activity)
{
    const TpnHours *away = self->activities->supplies[use->supply].away;
    gint64 resumes = 0;
    gint64 due = away == NULL
                     ? TPN_NEVER
                     : tpn_pool_find_absence(self->frontier->slots + use->slot, use, away, NULL,
                                             (TpnStretch){start, TPN_LAST_TIME}, &resumes);
    return TPN_HELD | tpn_stamp(MIN(due, TPN_LAST_TIME), activity);
}

/* Returns when it ends, with what it waited for; or TPN_HELD. */
static TpnStamp time_move(const TpnPlacing *self, const TpnAlternative *move, TpnStamp ready,
                          TpnStretch *times)
{
    ready = MAX(ready, move->release << TPN_CAUSE_BITS);
    TPN_EACH_USE (use, move) {
        TpnStamp there = self->frontier->slots[use->slot + use->takes - 1];
        ready = MAX(ready, there);
    }
    gint64 end =
        ready < TPN_HELD ? tpn_time_parts(self, move, tpn_stamp_time(ready), times) : TPN_NEVER;
    return end < TPN_LAST_TIME ? tpn_stamp(end, tpn_stamp_cause(ready)) : TPN_HELD;
}

TpnStamp tpn_make_moves(TpnPlacing *self, const TpnUse *use, guint token, gboolean commits,
                        guint *state)
{
    gboolean has_own = self->activities->supplies[use->supply].has_own_moves;
    TpnStamp ready = self->frontier->slots[use->slot + 2 * token];
    for (const TpnHop *hop = &use->hops[*state]; hop->moves != NULL; hop = &use->hops[*state]) {
        const TpnAlternative *move = has_own ? &hop->moves[token] : hop->moves;
        TpnStretch times[TPN_MAX_PARTS] = {0};
        TpnStamp end = time_move(self, move, ready, times);
        for (guint m = 1; m < hop->n_moves && !has_own; m++) {
            TpnStretch other_times[TPN_MAX_PARTS] = {0};
            TpnStamp other = time_move(self, &hop->moves[m], ready, other_times);
            if (other < end) {
                end = other;
                move = &hop->moves[m];
                times[0] = other_times[0];
            }
        }
        if (end >= TPN_HELD)
            return TPN_HELD;
        if (commits)
            tpn_commit_move(self, move, tpn_stamp_cause(end), times,
                            !self->activities->supplies[use->supply].has_plain_moves);
        ready = end;
        *state = hop->to;
    }
    return ready;
}
