#include "tpn-plan-reading.h"

#include "tpn-stages.h"

/* Of the parts of a lot that could be meant, only so many are compared. */
#define MAX_CANDIDATES 64

typedef struct {
    TpnBuilder *builder;
    TpnLists doers;    /* by transition: the activities that can begin with it */
    guint *first_open; /* by transition: how many of those are matched, at least */
    guint *firings;    /* by activity: its index in the plan, or TPN_NONE */
    gint64 *ends;
    TpnRandom random;
} Matcher;

static TpnLists list_doers(const TpnActivities *activities, TpnArena *arena)
{
    g_autoptr(GArray) pairs = tpn_pairs_new();
    for (guint a = 0; a < activities->count; a++) {
        const TpnAlternative *first =
            &activities->alternatives[activities->all[a].first_alternative];
        for (const TpnAlternative *own = first; own < first + activities->all[a].n_alternatives;
             own++) {
            if (own->n_parts > 0 && own->variants == NULL)
                tpn_pairs_add(pairs, own->parts->transition, a);
            for (const TpnVariant *v = own->variants; v != NULL && v->state != TPN_NONE; v++)
                tpn_pairs_add(pairs, v->transition, a);
        }
    }
    return tpn_lists_new(arena, pairs, activities->model->n_steps, FALSE);
}

static guint find_alternative(const TpnActivities *activities, guint a, guint transition)
{
    guint c = activities->all[a].first_alternative;
    while (!tpn_alternative_begins_with(&activities->alternatives[c], transition))
        c++;
    return c;
}

/* Lower is likelier: the part that has waited longest at the right place. */
static gint64 rank_match(const Matcher *self, guint a, const TpnStart *start)
{
    const TpnActivities *activities = self->builder->activities;
    const TpnActivity *activity = &activities->all[a];
    if (activity->pin != TPN_UNSET)
        return activity->pin == start->time ? -1 : TPN_TOO_LARGE;
    gint64 ready = 0;
    TPN_EACH_LISTED (earlier, activities->before, a) {
        guint doer = *earlier;
        while (tpn_builder_alternative(self->builder, doer)->n_parts == 0)
            doer--;
        ready = MAX(ready, self->firings[doer] != TPN_NONE ? self->ends[doer] : TPN_NEVER);
    }
    guint from = activities->alternatives[find_alternative(activities, a, start->transition)].from;
    gboolean is_there = a == activities->jobs[activity->job].first ||
                        tpn_builder_alternative(self->builder, a - 1)->to == from;
    return is_there ? ready : TPN_NEVER + 1;
}

static void match(Matcher *self, const TpnStart *start, guint index)
{
    const TpnActivities *activities = self->builder->activities;
    const guint *doers = self->doers.items + self->doers.starts[start->transition];
    guint count = tpn_lists_length(self->doers, start->transition);
    guint *first = &self->first_open[start->transition];
    while (*first < count && self->firings[doers[*first]] != TPN_NONE)
        ++*first;
    guint best = TPN_NONE;
    gint64 best_rank = TPN_TOO_LARGE;
    for (guint d = *first, n_seen = 0;
         d < count && (n_seen < MAX_CANDIDATES || best_rank >= TPN_NEVER); d++) {
        if (self->firings[doers[d]] != TPN_NONE)
            continue;
        gint64 rank = rank_match(self, doers[d], start);
        best = rank < best_rank ? doers[d] : best;
        best_rank = MIN(best_rank, rank);
        n_seen++;
    }
    if (best == TPN_NONE)
        return;
    guint choice = find_alternative(activities, best, start->transition);
    tpn_list_choose(self->builder, best, choice, &self->random);
    self->firings[best] = index;
    self->ends[best] = start->time + activities->alternatives[choice].duration;
}

/* One that the plan lacks goes just before what waits for it, or right after what it passes on. */
static void order_by(Matcher *self, const GArray *plan, const TpnKeyed *sorted, gboolean by_time)
{
    TpnBuilder *builder = self->builder;
    const TpnActivities *activities = builder->activities;
    g_autofree gint64 *ranks = g_new0(gint64, plan->len + 1);
    g_autofree gint64 *keys = g_new0(gint64, builder->count + 1);
    for (guint f = 0; f < plan->len; f++)
        ranks[sorted[f].index] = 2 * (gint64)(by_time ? f : sorted[f].index) + 1;
    for (guint a = builder->count; a-- > 0;) {
        builder->order[a] = a;
        keys[a] = self->firings[a] != TPN_NONE ? ranks[self->firings[a]] : TPN_NEVER;
        if (self->firings[a] != TPN_NONE)
            continue;
        guint n_sooner = 0;
        while (activities->all[a].pin != TPN_UNSET && n_sooner < plan->len &&
               sorted[n_sooner].key < activities->all[a].pin)
            n_sooner++;
        if (activities->all[a].pin != TPN_UNSET ||
            tpn_builder_alternative(builder, a)->n_parts == 0)
            keys[a] = 2 * (gint64)n_sooner;
        TPN_EACH_LISTED (later, activities->after, a)
            keys[a] = MIN(keys[a], keys[*later]);
    }
    /* What a pin waits for must come forward with it. */
    for (guint a = builder->count; a-- > 0 && activities->model->n_pins > 0;)
        TPN_EACH_LISTED (later, activities->after, a)
            if (tpn_builder_alternative(builder, *later)->n_parts > 0)
                keys[a] = MIN(keys[a], keys[*later]);
    tpn_list_sort_by_keys(builder, keys);
}

gboolean tpn_builder_read_plan(TpnBuilder *builder, const GArray *plan, double limit,
                               TpnWish *wishes)
{
    const TpnActivities *activities = builder->activities;
    g_autoptr(GPtrArray) arena = g_ptr_array_new_with_free_func(g_free);
    Matcher self = {builder, list_doers(activities, arena),
                    tpn_arena_array(arena, guint, activities->model->n_steps),
                    tpn_arena_nones(arena, builder->count),
                    tpn_arena_array(arena, gint64, builder->count)};
    TpnKeyed *sorted = tpn_arena_array(arena, TpnKeyed, 2 * plan->len);
    for (guint f = 0; f < plan->len; f++)
        sorted[f] = (TpnKeyed){tpn_plan_start(plan, f)->time, f};
    tpn_sort_keyed(sorted, sorted + plan->len, plan->len);
    for (guint a = 0; a < builder->count; a++)
        builder->placed[a].choice = activities->all[a].known_choice | TPN_CHOOSE_SOONEST;
    for (guint f = 0; f < plan->len; f++)
        match(&self, tpn_plan_start(plan, sorted[f].index), sorted[f].index);
    guint *choices = tpn_arena_array(arena, guint, builder->count);
    for (guint a = 0; a < builder->count; a++) {
        choices[a] = builder->placed[a].choice;
        if (wishes != NULL)
            wishes[a] =
                (TpnWish){self.firings[a] != TPN_NONE ? tpn_plan_start(plan, self.firings[a])->time
                                                      : TPN_UNSET,
                          choices[a] & TPN_CHOICE_MASK};
    }
    builder->effort += 100 * (gint64)plan->len + 10 * (gint64)activities->n_alternatives;

    /* A builder's own plan stands in the order of its list, which also says who got a setter first.
     */
    gboolean is_read = FALSE;
    for (int by_time = TRUE; by_time >= FALSE; by_time--) {
        for (guint a = 0; a < builder->count; a++)
            builder->placed[a].choice = choices[a];
        order_by(&self, plan, sorted, by_time);
        is_read |= tpn_builder_settle(builder, is_read ? nextafter(builder->total, 0) : limit);
    }
    return is_read;
}
