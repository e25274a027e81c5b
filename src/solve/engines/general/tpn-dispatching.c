#include "tpn-dispatching.h"

#include "tpn-heap.h"

/* Past this much work, an activity is no longer put back when its start has slipped. */
#define MAX_EFFORT 15000000
#define COST_OF_TURN 60
#define REPAIRS_PER_PIN 24

typedef struct {
    TpnBuilder *builder;
    const gint64 *delays; /* by activity: what is added to its start; NULL to go in turn */
    TpnHeap coming;
    guint *n_waited_for;
    guint *next_blocked;  /* plus one; likewise the next */
    guint *first_blocked; /* by supply */
    guint n_placed;
    gint64 last_effort;
} Dispatcher;

static gint64 deadline_of(const TpnBuilder *builder, guint a, gint64 job_work)
{
    const TpnActivities *activities = builder->activities;
    const TpnActivity *activity = &activities->all[a];
    guint entity = activities->alternatives[activity->known_choice].entity;
    if (builder->goal.is_makespan)
        return 0;
    if (entity == TPN_NONE || (activity->completes == TPN_NONE && !activity->is_watched) ||
        builder->goal.charges[entity].weight == 0)
        return TPN_NEVER;
    const TpnCharge *charge = &builder->goal.charges[entity];
    /* An entity that cannot be on time is ranked by its work for its weight. */
    gint64 release = activities->model->terms[entity].release;
    return MAX(charge->grace, release + (gint64)((double)job_work / charge->weight));
}

/* By activity: when it should start. Those that a pin waits for come before all others. */
static gint64 *find_latest_starts(const TpnBuilder *builder, TpnRandom *random)
{
    const TpnActivities *activities = builder->activities;
    gint64 *latest = g_new0(gint64, builder->count + 1);
    gint64 last = 0;
    double spread = random != NULL ? 8 * activities->mean_duration * tpn_random_share(random) : 0;
    for (guint a = builder->count; a-- > 0;) {
        const TpnActivity *activity = &activities->all[a];
        gint64 end =
            deadline_of(builder, a, activities->all[activities->jobs[activity->job].first].tail);
        if (random != NULL && end < TPN_NEVER / 2)
            end += (gint64)(spread * tpn_random_share(random));
        TPN_EACH_LISTED (later, activities->after, a)
            end = MIN(end, latest[*later]);
        latest[a] = end - activities->alternatives[activity->known_choice].duration;
        if (activity->pin != TPN_UNSET)
            latest[a] = MIN(latest[a], activity->pin - TPN_LAST_TIME);
        last = latest[a] < TPN_NEVER / 2 ? MAX(last, latest[a]) : last;
    }
    for (guint a = 0; a < builder->count; a++)
        latest[a] = MIN(latest[a], last + 1);
    return latest;
}

static void announce(Dispatcher *self, guint a, gint64 start)
{
    tpn_heap_push(&self->coming, 16 * start + (self->delays != NULL ? self->delays[a] : 0), a);
}

static void announce_when_ready(Dispatcher *self, guint a)
{
    const TpnActivities *activities = self->builder->activities;
    gint64 release = activities->alternatives[activities->all[a].first_alternative].release;
    announce(self, a, MAX(release, tpn_stamp_time(tpn_placing_ready(&self->builder->placing, a))));
}

/* Among all that go on from where its job is. A route is judged by its first stage alone. */
static guint choose(Dispatcher *self, guint a, TpnStretch *times)
{
    TpnBuilder *builder = self->builder;
    const TpnActivity *activity = &builder->activities->all[a];
    const TpnAlternative *all = builder->activities->alternatives;
    guint junction = a > builder->activities->jobs[activity->job].first
                         ? tpn_builder_alternative(builder, a - 1)->to
                         : 0;
    guint best = activity->known_choice;
    *times = (TpnStretch){TPN_NEVER, TPN_NEVER};
    for (guint c = activity->first_alternative;
         c < activity->first_alternative + activity->n_alternatives; c += all[c].n_siblings) {
        if (all[c].from != junction)
            continue;
        TpnStretch own;
        guint chosen = tpn_placing_choose(&builder->placing, a, c, &own);
        builder->effort += builder->cost_of_placing * all[c].n_siblings;
        if (own.end < times->end) {
            *times = own;
            best = chosen;
        }
    }
    return best;
}

static void block(Dispatcher *self, guint a)
{
    const TpnActivities *activities = self->builder->activities;
    guint supply = self->builder->placing.blocker;
    /* With several alternatives, any giving may free it. */
    guint *first = &self->first_blocked[activities->all[a].n_alternatives > 1
                                            ? activities->n_supplies
                                            : MIN(supply, activities->n_supplies)];
    self->next_blocked[a] = *first;
    *first = a + 1;
}

static void wake(Dispatcher *self, guint supply)
{
    for (guint a = self->first_blocked[supply]; a != 0; a = self->next_blocked[a - 1])
        announce_when_ready(self, a - 1);
    self->first_blocked[supply] = 0;
}

static gboolean take_turn(Dispatcher *self)
{
    TpnBuilder *builder = self->builder;
    guint a = (guint)tpn_heap_pop(&self->coming).value;
    TpnStretch times;
    builder->placed[a].choice = choose(self, a, &times);
    builder->effort += COST_OF_TURN;
    if (times.end < TPN_NEVER && self->delays != NULL && self->coming.length > 0 &&
        builder->effort < self->last_effort &&
        16 * times.start + self->delays[a] > self->coming.items[0].key) {
        announce(self, a, times.start);
        return TRUE;
    }
    TpnOutcome outcome = TPN_BLOCKED;
    if (times.end < TPN_NEVER)
        tpn_placing_run(&builder->placing, &a, 1, &outcome);
    if (outcome == TPN_BLOCKED)
        block(self, a);
    if (outcome != TPN_PLACED)
        return outcome == TPN_BLOCKED;
    builder->order[self->n_placed++] = a;
    TPN_EACH_LISTED (later, builder->activities->after, a)
        if (--self->n_waited_for[*later] == 0)
            announce_when_ready(self, *later);
    TPN_EACH_USE (use, tpn_builder_alternative(builder, a)) {
        if (use->gives > use->takes || use->kind == TPN_SUPPLY_GUARD || tpn_use_has_states(use)) {
            wake(self, use->supply);
            wake(self, builder->activities->n_supplies);
        }
    }
    return TRUE;
}

static gboolean dispatch(TpnBuilder *builder, const gint64 *delays)
{
    const TpnActivities *activities = builder->activities;
    g_autofree guint *n_waited_for = g_new0(guint, builder->count + 1);
    g_autofree guint *next_blocked = g_new0(guint, builder->count + 1);
    g_autofree guint *first_blocked = g_new0(guint, activities->n_supplies + 1);
    Dispatcher self = {builder,      delays,        {0}, n_waited_for,
                       next_blocked, first_blocked, 0,   builder->effort + MAX_EFFORT};
    tpn_frontier_reset(builder->placing.frontier, activities);
    for (guint a = 0; a < builder->count; a++)
        if ((n_waited_for[a] = tpn_lists_length(activities->before, a)) == 0)
            announce_when_ready(&self, a);
    while (self.coming.length > 0 && take_turn(&self))
        ;
    tpn_heap_clear(&self.coming);
    if (self.n_placed == builder->count)
        return tpn_builder_settle(builder, builder->total);
    tpn_copy_items(builder->order, builder->kept_order, builder->count);
    tpn_builder_rewrite(builder);
    tpn_builder_undo(builder);
    return FALSE;
}

gboolean tpn_dispatch_in_turn(TpnBuilder *builder)
{
    return dispatch(builder, NULL);
}

gboolean tpn_dispatch_by_urgency(TpnBuilder *builder, double patience, TpnRandom *random)
{
    g_autofree gint64 *delays = find_latest_starts(builder, random);
    for (guint a = 0; a < builder->count; a++) {
        gboolean leads_to_pin = delays[a] < -TPN_LAST_TIME / 2;
        delays[a] = (gint64)(16 * patience *
                             (double)(leads_to_pin ? delays[a] + TPN_LAST_TIME : delays[a]));
    }
    return dispatch(builder, delays);
}

gboolean tpn_dispatch_by_window(TpnBuilder *builder, double point)
{
    const TpnActivities *activities = builder->activities;
    g_autofree gint64 *keys = find_latest_starts(builder, NULL);
    g_autofree gint64 *ends = g_new0(gint64, builder->count + 1);
    for (guint a = 0; a < builder->count; a++) {
        const TpnAlternative *known = &activities->alternatives[activities->all[a].known_choice];
        gint64 start = MAX(known->release, builder->placing.releases[a]);
        TPN_EACH_LISTED (earlier, activities->before, a)
            start = MAX(start, ends[*earlier]);
        ends[a] = start + known->duration;
        keys[a] =
            (gint64)(point * (double)keys[a] + (1 - point) * (double)start) + known->duration / 2;
        builder->order[a] = a;
        builder->placed[a].choice = activities->all[a].known_choice | TPN_CHOOSE_SOONEST;
    }
    tpn_list_sort_by_keys(builder, keys);
    return tpn_builder_settle(builder, builder->total);
}

/* From how many states the activity can get what it needs: the fewer, the sooner it must go. */
static gint64 count_ways_in(const TpnActivities *activities, guint a)
{
    gint64 count = 0;
    TPN_EACH_USE (use, &activities->alternatives[activities->all[a].known_choice]) {
        if (use->hops == NULL)
            continue;
        for (guint s = 0; s < activities->supplies[use->supply].n_states; s++)
            count -= use->hops[s].delay == TPN_NEVER && use->hops[use->to_state].delay < TPN_NEVER;
    }
    return count;
}

gboolean tpn_dispatch_by_job(TpnBuilder *builder, TpnRandom *random)
{
    const TpnActivities *activities = builder->activities;
    g_autofree gint64 *keys = find_latest_starts(builder, random);
    for (const TpnChain *job = activities->jobs; job < activities->jobs + activities->n_jobs;
         job++) {
        gint64 ways_in = 0;
        for (guint a = job->first; a < job->first + job->count; a++)
            ways_in += count_ways_in(activities, a);
        gint64 key = keys[job->first] + MAX(ways_in, -100000) * 4 * TPN_LAST_TIME;
        for (guint a = job->first; a < job->first + job->count; a++) {
            builder->order[a] = a;
            builder->placed[a].choice = activities->all[a].known_choice | TPN_CHOOSE_SOONEST;
            keys[a] = key;
        }
    }
    tpn_list_sort_by_keys(builder, keys);
    return tpn_builder_settle(builder, builder->total);
}

/* The nearest activity along the pin's chain of waiting that could as well go after it. */
static guint find_intruder(TpnBuilder *builder, guint pinned)
{
    const TpnActivities *activities = builder->activities;
    g_autofree guint8 *is_needed = g_new0(guint8, builder->count + 1);
    for (guint a = builder->count; a-- > 0;) {
        is_needed[a] |= activities->all[a].pin != TPN_UNSET &&
                        activities->all[a].pin <= activities->all[pinned].pin;
        TPN_EACH_LISTED (earlier, activities->before, a)
            is_needed[*earlier] |= is_needed[a];
    }
    guint a = pinned;
    while (a != TPN_NONE && is_needed[a])
        a = tpn_stamp_cause(builder->kept[a].start);
    return a;
}

void tpn_make_room_for_pins(TpnBuilder *builder)
{
    const TpnActivities *activities = builder->activities;
    guint patience = REPAIRS_PER_PIN;
    for (guint i = 0;
         i < builder->count && builder->total < INFINITY && builder->costs.broken > 0;) {
        guint a = builder->order[i];
        gboolean is_late = activities->all[a].pin != TPN_UNSET &&
                           tpn_builder_start(builder, a) > activities->all[a].pin;
        guint intruder = is_late && patience > 0 ? find_intruder(builder, a) : TPN_NONE;
        if (intruder != TPN_NONE) {
            patience--;
            tpn_list_shift(builder, intruder, i);
        }
        if (intruder != TPN_NONE && tpn_builder_settle(builder, INFINITY)) {
            i = builder->kept[a].position;
        } else {
            patience = REPAIRS_PER_PIN;
            i++;
        }
    }
}
