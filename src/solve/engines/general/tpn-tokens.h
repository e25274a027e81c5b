/* How an activity takes and gives the tokens of a pool, a stock and a tested place. */
#pragma once

#include "tpn-frontier.h"

#define TPN_INLINE static inline __attribute__((always_inline))

enum {
    TPN_STOCK_USED,
    TPN_STOCK_FIRST,
    TPN_STOCK_LAST
};
enum {
    TPN_GUARD_COUNT,
    TPN_GUARD_TAKEN,
    TPN_GUARD_GIVEN,
    TPN_GUARD_TESTED
};

/* Takes the tokens that came back last before the start, which leaves the early ones to others. */
TPN_INLINE void tpn_pool_borrow(gint64 *tokens, guint size, guint count, TpnStamp start,
                                TpnStamp until)
{
    start |= TPN_CAUSE_MASK;
    if (count == 1) {
        /* Without branches, as which token it is cannot be foreseen. */
        for (guint i = 0; i < size; i++) {
            gint64 next = tokens[i + 1];
            gint64 moved = MIN(next, MAX(tokens[i], until));
            tokens[i] = next <= start ? tokens[i] : moved;
        }
        return;
    }
    guint next = count;
    while (tokens[next] <= start)
        next++;
    for (; tokens[next] < until; next++)
        tokens[next - count] = tokens[next];
    for (guint i = next - count; i < next; i++)
        tokens[i] = until;
}

/* Gives back the held token that is due soonest, and returns what it was marked with. */
TPN_INLINE TpnStamp tpn_pool_give(gint64 *tokens, guint size, TpnStamp stamp)
{
    guint i = size - 1;
    while (i > 0 && tokens[i - 1] >= TPN_HELD)
        i--;
    TpnStamp held = tokens[i];
    for (; i > 0 && tokens[i - 1] > stamp; i--)
        tokens[i] = tokens[i - 1];
    tokens[i] = held >= TPN_HELD ? stamp : MAX(stamp, held);
    return held;
}

/* The first step before `end` at which taking so many more would use a token that is away, or
 * TPN_NEVER. Steps at which `working` is closed do not count. `resumes` gets the next start that
 * is worth trying. */
gint64 tpn_pool_find_absence(const gint64 *tokens, const TpnUse *use, const TpnHours *away,
                             const TpnHours *working, TpnStretch stretch, gint64 *resumes);

/* The batch that completes so many more tokens, or one past the last. */
TPN_INLINE gint64 tpn_stock_find(const gint64 *slots, const TpnBatch *batches, gint64 takes)
{
    gint64 b = slots[TPN_STOCK_FIRST];
    while (b <= slots[TPN_STOCK_LAST] && batches[b].total < slots[TPN_STOCK_USED] + takes)
        b++;
    return b;
}

/* When the supply lets it start, or at least TPN_HELD if it is blocked. Not for tokens with states.
 */
TPN_INLINE TpnStamp tpn_use_ready(const TpnUse *use, const gint64 *slots, const TpnBatch *batches)
{
    if (use->kind <= TPN_SUPPLY_POOL)
        return use->takes > 0 ? slots[use->takes - 1] : 0;
    if (use->kind == TPN_SUPPLY_STOCK) {
        gint64 b = use->takes > 0 ? tpn_stock_find(slots, batches, use->takes) : -1;
        return b < 0 ? 0 : b <= slots[TPN_STOCK_LAST] ? batches[b].stamp : TPN_HELD;
    }
    /* What happens to a tested place keeps the order of the list. */
    gint64 needs = MAX(use->takes, use->reads);
    if ((needs > 0 && slots[TPN_GUARD_COUNT] < needs) ||
        (use->inhibits > 0 && slots[TPN_GUARD_COUNT] >= use->inhibits))
        return TPN_HELD;
    TpnStamp ready = use->takes + use->gives > 0 ? slots[TPN_GUARD_TESTED] : 0;
    ready = MAX(ready, needs > 0 ? slots[TPN_GUARD_GIVEN] : 0);
    return MAX(ready, use->inhibits > 0 ? slots[TPN_GUARD_TAKEN] : 0);
}

TPN_INLINE void tpn_stock_apply(const TpnUse *use, gint64 *slots, TpnBatch *batches, TpnStamp end)
{
    if (use->takes > 0) {
        slots[TPN_STOCK_FIRST] = tpn_stock_find(slots, batches, use->takes);
        slots[TPN_STOCK_USED] += use->takes;
    }
    if (use->gives > 0) {
        const TpnBatch *last = &batches[slots[TPN_STOCK_LAST]++];
        batches[slots[TPN_STOCK_LAST]] =
            (TpnBatch){last->total + use->gives, MAX(last->stamp, end)};
    }
}

TPN_INLINE void tpn_guard_apply(const TpnUse *use, gint64 *slots, TpnStamp start, TpnStamp end)
{
    slots[TPN_GUARD_COUNT] += use->gives - use->takes;
    if (use->takes > 0)
        slots[TPN_GUARD_TAKEN] = MAX(slots[TPN_GUARD_TAKEN], start);
    if (use->gives > 0)
        slots[TPN_GUARD_GIVEN] = MAX(slots[TPN_GUARD_GIVEN], end);
    if (use->reads + use->inhibits > 0)
        slots[TPN_GUARD_TESTED] = MAX(slots[TPN_GUARD_TESTED], start);
}
