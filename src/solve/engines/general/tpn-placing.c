#include "tpn-placing.h"

#include "tpn-changing.h"
#include "tpn-walking.h"

gsize tpn_frontier_size(const TpnActivities *activities)
{
    return sizeof(TpnFrontier) + activities->n_slots * sizeof(gint64);
}

void tpn_frontier_reset(TpnFrontier *frontier, const TpnActivities *activities)
{
    const TpnModel *model = activities->model;
    frontier->costs =
        (TpnCosts){model->is_maximum ? (double)model->owed : 0, .last_end = model->records_end};
    tpn_copy_items(frontier->slots, activities->first_slots, activities->n_slots);
}

TPN_INLINE TpnStamp find_ready(const TpnPlacing *self, guint a)
{
    const TpnActivity *activity = &self->activities->all[a];
    TpnStamp ready = MAX(self->releases[a] << TPN_CAUSE_BITS, self->placed[activity->earlier].end);
    if (G_UNLIKELY(activity->is_join))
        TPN_EACH_LISTED (earlier, self->activities->before, a)
            ready = MAX(ready, self->placed[*earlier].end);
    return ready;
}

TpnStamp tpn_placing_ready(const TpnPlacing *self, guint activity)
{
    return find_ready(self, activity);
}

TPN_INLINE TpnStamp change_state(TpnPlacing *self, const TpnUse *use, TpnStamp ready,
                                 gboolean takes_other, gboolean commits, TpnTaken *taken)
{
    const gint64 *slots = self->frontier->slots + use->slot;
    taken->token = use->size == 1 ? 0 : tpn_choose_token(slots, use, ready, takes_other);
    slots += 2 * (gsize)taken->token;
    taken->state = (guint)slots[1];
    const TpnHop *hop = &use->hops[taken->state];
    if (G_UNLIKELY(hop->delay >= TPN_LAST_TIME || slots[0] >= TPN_HELD))
        return TPN_HELD;
    if (self->activities->supplies[use->supply].has_plain_moves && self->plan == NULL)
        return slots[0] + (hop->delay << TPN_CAUSE_BITS);
    if (hop->moves == NULL)
        return slots[0];
    const TpnCarrier *carrier = self->activities->supplies[use->supply].carrier;
    if (carrier == NULL)
        return tpn_make_moves(self, use, taken->token, commits, &taken->state);
    /* Who is in a carrier's way shows only when it sets out. */
    TpnStamp there =
        commits ? tpn_walk(self, carrier, use->hops) : slots[0] + (hop->delay << TPN_CAUSE_BITS);
    taken->state = (guint)slots[1];
    return there;
}

/* When all that it needs is there; at least TPN_HELD if something is not. */
TPN_INLINE TpnStamp gather(TpnPlacing *self, const TpnAlternative *own, TpnStamp ready,
                           guint choice, gboolean commits, TpnTaken *taken)
{
    gint64 *slots = self->frontier->slots;
    ready = MAX(ready, own->release << TPN_CAUSE_BITS);
    TPN_EACH_USE (use, own) {
        TpnStamp there = 0;
        if (!tpn_use_has_states(use))
            there = tpn_use_ready(use, slots + use->slot, self->batches);
        else if (use->takes > 0)
            there = change_state(self, use, ready, choice & TPN_CHOOSE_OTHER_TOKEN, commits,
                                 &taken[use - own->uses]);
        ready = MAX(ready, there);
        if (!commits && there >= TPN_HELD) {
            self->blocker = use->supply;
            break;
        }
    }
    return ready;
}

TPN_INLINE TpnStretch probe(TpnPlacing *self, const TpnAlternative *own, TpnStamp ready)
{
    TpnTaken taken[TPN_MAX_STATEFUL_USES];
    TpnStretch times[TPN_MAX_PARTS];
    ready = gather(self, own, ready, 0, FALSE, taken);
    if (ready >= TPN_HELD)
        return (TpnStretch){TPN_NEVER, TPN_NEVER};
    gint64 end = tpn_time_parts(self, own, tpn_stamp_time(ready), times);
    return (TpnStretch){times[0].start, end};
}

TpnStretch tpn_placing_probe(TpnPlacing *self, guint activity, guint alternative)
{
    return probe(self, &self->activities->alternatives[alternative], find_ready(self, activity));
}

guint tpn_placing_choose(TpnPlacing *self, guint activity, guint alternative, TpnStretch *times)
{
    const TpnAlternative *all = self->activities->alternatives;
    TpnStamp ready = find_ready(self, activity);
    guint first = all[alternative].first_sibling;
    guint best = alternative;
    *times = (TpnStretch){TPN_NEVER, TPN_NEVER};
    for (guint other = first; other < first + all[first].n_siblings; other++) {
        TpnStretch own = probe(self, &all[other], ready);
        /* Of two that end together, the shorter leaves more to the others. */
        if (own.end < times->end || (own.end == times->end && own.start > times->start)) {
            *times = own;
            best = other;
        }
    }
    return best;
}

static void add_to_plan(TpnPlacing *self, const TpnAlternative *own, const TpnStretch *times,
                        const TpnTaken *taken)
{
    for (guint k = 0; k < own->n_parts; k++) {
        TpnStart start = {own->parts[k].transition, times[k].start};
        for (const TpnVariant *v = own->variants; k == 0 && v != NULL && v->state != TPN_NONE; v++)
            start.transition = v->state == taken->state ? v->transition : start.transition;
        g_array_append_val(self->plan, start);
    }
}

TPN_INLINE void charge(TpnPlacing *self, guint a, const TpnAlternative *own, gint64 start,
                       gint64 end)
{
    const TpnActivity *activity = &self->activities->all[a];
    const TpnGoal *goal = self->goal;
    TpnCosts *costs = &self->frontier->costs;
    costs->last_end = MAX(costs->last_end, end);
    if (activity->completes != TPN_NONE)
        tpn_complete_entity(self, activity->completes, end);
    else if (G_UNLIKELY(activity->is_watched) && own->n_parts > 0)
        tpn_complete_entity(self, own->entity, end);
    if (G_UNLIKELY(activity->pin != TPN_UNSET))
        costs->broken += (double)(start - activity->pin);
    if (G_UNLIKELY(goal->wishes != NULL) && goal->wishes[a].start != TPN_UNSET) {
        gint64 moved = ABS(start - goal->wishes[a].start);
        gboolean differs = own != &self->activities->alternatives[goal->wishes[a].choice];
        costs->extra += (double)moved + goal->change_cost * ((moved > 0) + 2 * differs);
    }
}

static __attribute__((noinline)) TpnOutcome place(TpnPlacing *self, guint a)
{
    TpnPlaced *placed = &self->placed[a];
    TpnTaken taken[TPN_MAX_STATEFUL_USES];
    TpnStretch times[TPN_MAX_PARTS];
    if (G_UNLIKELY(placed->choice & TPN_CHOOSE_SOONEST)) {
        guint chosen = tpn_placing_choose(self, a, placed->choice & TPN_CHOICE_MASK, times);
        if (times->end == TPN_NEVER)
            return TPN_BLOCKED;
        placed->choice = chosen;
    }
    const TpnAlternative *own = &self->activities->alternatives[placed->choice & TPN_CHOICE_MASK];
    TpnStamp ready = find_ready(self, a);
    /* Only changeovers alter the frontier before all is known to be there. */
    gboolean changes = own->n_uses > 0 && tpn_use_has_states(own->uses);
    if (own->can_be_blocked && changes &&
        gather(self, own, ready, placed->choice, FALSE, taken) >= TPN_HELD)
        return TPN_BLOCKED;
    TpnStamp there = gather(self, own, ready, placed->choice, TRUE, taken);
    if (G_UNLIKELY(there >= TPN_HELD)) {
        gather(self, own, ready, placed->choice, FALSE, taken);
        return changes ? TPN_FAILED : TPN_BLOCKED;
    }
    gint64 end = tpn_time_parts(self, own, tpn_stamp_time(there), times);
    if (G_UNLIKELY(end >= TPN_LAST_TIME)) {
        self->blocker = TPN_NONE;
        return changes ? TPN_FAILED : TPN_BLOCKED;
    }
    if (G_UNLIKELY(!tpn_apply_uses(self, own, a, times, taken)))
        return TPN_FAILED;
    placed->start = tpn_stamp(times->start, tpn_stamp_cause(there));
    placed->end = tpn_stamp(end, a);
    charge(self, a, own, times->start, end);
    if (self->plan != NULL)
        add_to_plan(self, own, times, taken);
    return TPN_PLACED;
}

/* FALSE, with nothing changed, if it must be left to place(). */
TPN_INLINE gboolean gather_common(TpnPlacing *self, const TpnCommon *own, gint64 *slots,
                                  TpnStamp *ready)
{
    TpnStamp machine = slots[own->machine];
    gint64 batch = 0;
    if (own->stock != NULL) {
        batch = tpn_stock_find(slots + own->stock->slot, self->batches, own->stock->takes);
        if (batch > slots[own->stock->slot + TPN_STOCK_LAST])
            return FALSE;
        *ready = MAX(*ready, self->batches[batch].stamp);
    }
    if (G_UNLIKELY((machine | slots[own->helper]) >= TPN_HELD))
        return FALSE;
    if (own->setting != NULL) {
        guint state = (guint)slots[own->machine + 1];
        const TpnHop *hop = &own->setting->hops[state];
        if (G_UNLIKELY(hop->delay >= TPN_LAST_TIME))
            return FALSE;
        if (self->activities->supplies[own->setting->supply].has_plain_moves)
            machine += hop->delay << TPN_CAUSE_BITS;
        else if (hop->moves != NULL)
            machine = tpn_make_moves(self, own->setting, 0, TRUE, &state);
        slots[own->machine + 1] = own->setting->to_state;
    }
    if (own->stock != NULL) {
        slots[own->stock->slot + TPN_STOCK_FIRST] = batch;
        slots[own->stock->slot + TPN_STOCK_USED] += own->stock->takes;
    }
    *ready = MAX(MAX(*ready, own->release), MAX(machine, slots[own->helper]));
    return TRUE;
}

/* What place() does, for a TpnCommon. */
TPN_INLINE TpnOutcome place_common(TpnPlacing *self, guint a, guint choice, gint64 *slots)
{
    const TpnCommon *own = &self->activities->commons[choice];
    TpnStamp ready = find_ready(self, a);
    if (G_UNLIKELY(!gather_common(self, own, slots, &ready)))
        return place(self, a);
    gint64 start = tpn_stamp_time(ready);
    gint64 middle = start + own->durations[0];
    gint64 end = middle + own->durations[1];
    const TpnAlternative *whole = &self->activities->alternatives[choice];
    if (own->has_hours && ready < TPN_HELD) {
        TpnStretch times[TPN_MAX_PARTS];
        end = tpn_time_in_hours(whole, start, times);
        start = times->start;
        middle = times->end;
    }
    if (G_UNLIKELY(end >= TPN_LAST_TIME))
        return TPN_FAILED;
    TpnStamp stamp = tpn_stamp(end, a);
    TpnStamp helped = own->helper_part == 0 ? tpn_stamp(middle, a) : stamp;
    slots[own->machine] = stamp;
    if (own->helper_size > 1)
        tpn_pool_borrow(slots + own->helper, own->helper_size, 1, tpn_stamp(start, a), helped);
    else
        slots[own->helper] = helped;
    slots[0] = 0;
    self->placed[a].start = tpn_stamp(start, tpn_stamp_cause(ready));
    self->placed[a].end = stamp;
    charge(self, a, whole, start, end);
    return TPN_PLACED;
}

guint tpn_placing_run(TpnPlacing *self, const guint *order, guint count, TpnOutcome *outcome)
{
    gint64 *slots = self->frontier->slots;
    const TpnCommon *commons = self->activities->commons;
    guint n_commons = self->plan == NULL ? self->activities->n_alternatives : 0;
    TpnOutcome last = TPN_PLACED;
    guint done = 0;
    for (; done < count; done++) {
        guint a = order[done];
        guint choice = self->placed[a].choice;
        /* A choice with a flag is past all alternatives. */
        last = choice < n_commons && commons[choice].fits ? place_common(self, a, choice, slots)
                                                          : place(self, a);
        if (G_UNLIKELY(last != TPN_PLACED))
            break;
    }
    *outcome = last;
    return done;
}

static gint64 count_left(const TpnPlacing *self, const TpnSupply *supply)
{
    const gint64 *slots = self->frontier->slots + supply->slot;
    if (supply->kind == TPN_SUPPLY_GUARD)
        return slots[TPN_GUARD_COUNT];
    if (supply->kind == TPN_SUPPLY_STOCK)
        return self->batches[slots[TPN_STOCK_LAST]].total - slots[TPN_STOCK_USED];
    gint64 n_free = 0;
    for (guint token = 0; token < supply->size && supply->target != TPN_UNSET; token++)
        n_free += slots[token] < TPN_HELD;
    return n_free;
}

gboolean tpn_placing_finish(TpnPlacing *self)
{
    const TpnActivities *activities = self->activities;
    if (activities->n_carriers > 0 && !tpn_walk_home(self))
        return FALSE;
    for (guint s = 0; s < activities->n_supplies && activities->has_ending; s++) {
        const TpnSupply *supply = &activities->supplies[s];
        const gint64 *slots = self->frontier->slots + supply->slot;
        gint64 left = count_left(self, supply);
        if (supply->target != TPN_UNSET ? left != supply->target : left < 0)
            return FALSE;
        if (supply->home != NULL && slots[0] < TPN_HELD) {
            TpnUse use = {supply->kind, .size = 1, .slot = supply->slot, .supply = s,
                          .hops = supply->home};
            TpnStamp there = change_state(self, &use, 0, FALSE, TRUE, &(TpnTaken){0});
            if (there >= TPN_HELD)
                return FALSE;
            self->frontier->costs.last_end =
                MAX(self->frontier->costs.last_end,
                    supply->home[slots[1]].delay > 0 ? tpn_stamp_time(there) : 0);
        }
    }
    return TRUE;
}
