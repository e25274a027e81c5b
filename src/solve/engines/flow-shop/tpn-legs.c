#include "tpn-legs.h"

/* Each leg has a front with a cell for each machine, so these limit memory. */
#define MAX_CUTS 1000
#define MAX_CELLS_FOR_CUTS 1000000

static TpnFront *new_fronts(TpnLegs *self)
{
    guint n_machines = self->jobs->n_machines;
    TpnFront *fronts = tpn_arena_array(self->arena, TpnFront, self->capacity);
    gint32 *cells = tpn_arena_array(self->arena, gint32, (self->capacity + (gsize)1) * n_machines);
    for (guint f = 0; f <= self->capacity; f++)
        fronts[f].free = cells + (gsize)f * n_machines;
    return fronts;
}

TpnLegs *tpn_legs_new(const TpnJobs *jobs)
{
    TpnLegs *self = tpn_arena_new_owner(TpnLegs);
    self->jobs = jobs;
    guint n_cuts = MIN(MAX_CUTS, MAX_CELLS_FOR_CUTS / jobs->n_machines);
    /* For the makespan, the rests make a trial so much quicker that whole jobs pay better. */
    self->capacity =
        jobs->seeks_makespan ? jobs->count : MIN(jobs->tasks->count, jobs->count + n_cuts);
    self->all = tpn_arena_array(self->arena, TpnLeg, self->capacity);
    self->kept = tpn_arena_array(self->arena, TpnLeg, self->capacity);
    self->turns = tpn_arena_array(self->arena, TpnLeg, self->capacity + 2 * TPN_SLOTS);
    self->fronts = new_fronts(self);
    self->rests = jobs->seeks_makespan && !jobs->has_choices ? new_fronts(self) : NULL;
    return self;
}

void tpn_legs_free(TpnLegs *legs)
{
    tpn_arena_free(legs->arena);
}

static gint64 work_of(const TpnLegs *self, guint n_legs)
{
    const TpnJobs *jobs = self->jobs;
    gint64 n_options = jobs->all[jobs->count].first_option;
    g_assert(self->count > 0);
    return n_legs * (5 + (jobs->has_choices ? 2 : 1) * n_options / self->count);
}

static const TpnFront *front_at(TpnLegs *self, TpnWorker *worker, guint position)
{
    if (position > self->n_fronts)
        worker->work += 2 * work_of(self, position - self->n_fronts);
    for (; self->n_fronts < position; self->n_fronts++) {
        TpnFront *front = &self->fronts[self->n_fronts];
        tpn_jobs_advance(self->jobs, front, self->all[self->n_fronts], front + 1, NULL);
    }
    return &self->fronts[position];
}

static const TpnFront *rest_at(TpnLegs *self, TpnWorker *worker, guint position)
{
    if (position < self->first_rest)
        worker->work += 2 * work_of(self, self->first_rest - position);
    for (; self->first_rest > position; self->first_rest--) {
        TpnFront *rest = &self->rests[self->first_rest];
        tpn_jobs_retreat(self->jobs, rest, self->all[self->first_rest - 1].job, rest - 1);
    }
    return &self->rests[position];
}

float tpn_legs_restart(TpnLegs *self, TpnWorker *worker)
{
    self->n_fronts = 0;
    self->first_rest = self->count;
    return tpn_jobs_cost(self->jobs, front_at(self, worker, self->count));
}

static void add_turn(TpnLegs *self, TpnLeg leg, guint slots)
{
    leg.slots = slots & TPN_ALL_SLOTS;
    self->turns[self->n_turns++] = leg;
}

static void run_turns(TpnLegs *self, TpnWorker *worker, TpnCandidates *trial)
{
    TpnRun run = {front_at(self, worker, self->first), self->turns, self->n_turns,
                  self->all + self->end};
    if (self->rests != NULL)
        run.rest = rest_at(self, worker, self->end);
    else
        run.n_following = self->count - self->end;
    tpn_jobs_run_slots(self->jobs, &run, trial->costs);
    worker->work += 100 + work_of(self, run.n_turns + run.n_following);
}

static guint place_window(int centre, guint low, guint end, guint width)
{
    return CLAMP(centre - TPN_SLOTS / 2, (int)low, (int)(end - width));
}

void tpn_legs_try_swaps(TpnLegs *self, TpnWorker *worker, guint position, int centre,
                        TpnCandidates *trial)
{
    const TpnLeg *all = self->all;
    guint width = MIN(TPN_SLOTS, self->count);
    guint window = place_window(centre, 0, self->count, width);
    *trial = (TpnCandidates){0};
    for (guint l = 0; l < width; l++)
        if (window + l != position && tpn_leg_is_whole(self->jobs, all[window + l]))
            trial->open |= 1U << l;
    self->first = MIN(position, window);
    self->end = MAX(position + 1, window + width);
    self->n_turns = 0;
    for (guint at = self->first; at < self->end; at++) {
        guint slot = at - window < width ? trial->open & 1U << (at - window) : 0;
        if (slot != 0)
            add_turn(self, all[position], slot);
        if (at != position)
            add_turn(self, all[at], ~slot);
        for (guint l = 0; at == position && l < width; l++)
            if (trial->open >> l & 1)
                add_turn(self, all[window + l], 1U << l);
    }
    run_turns(self, worker, trial);
}

/* The order without some tasks of a job: its legs from `first` to `end` give way to `kept`. */
typedef struct {
    guint first;
    guint end;
    guint n_kept;
    guint low; /* the positions that the tasks may take */
    guint high;
    guint joining;   /* where they would form one leg with the rest of their job; or TPN_NONE */
    guint unchanged; /* where they were, if they were one leg; or TPN_NONE */
} Gap;

static Gap open_gap(TpnLegs *self, guint position, TpnLeg moving)
{
    const TpnLeg *all = self->all;
    const TpnJob *job = &self->jobs->all[moving.job];
    Gap gap = {position, position + 1, .joining = TPN_NONE, .unchanged = TPN_NONE};
    while (all[gap.first].first != job->first_option)
        gap.first--;
    while (all[gap.end - 1].end != job[1].first_option)
        gap.end++;
    gboolean is_ending = moving.first > job->first_option;
    for (guint at = gap.first; at < gap.end; at++) {
        TpnLeg leg = all[at];
        guint here = gap.first + gap.n_kept;
        if (leg.first == moving.first && leg.end == moving.end)
            gap.unchanged = here;
        if (leg.job == moving.job && is_ending) {
            leg.end = MIN(leg.end, moving.first);
            gap.joining = leg.first < leg.end ? here + 1 : gap.joining;
        } else if (leg.job == moving.job) {
            leg.first = MAX(leg.first, moving.end);
            gap.joining = leg.first < leg.end ? MIN(here, gap.joining) : gap.joining;
        }
        if (leg.first < leg.end)
            self->kept[gap.n_kept++] = leg;
    }
    gap.low = is_ending ? gap.joining : 0;
    gap.high =
        MIN(self->count - (gap.end - gap.first - gap.n_kept), is_ending ? TPN_NONE : gap.joining);
    return gap;
}

void tpn_legs_try_moves(TpnLegs *self, TpnWorker *worker, guint position, TpnLeg moving, int centre,
                        TpnCandidates *trial)
{
    Gap gap = open_gap(self, position, moving);
    guint n_removed = gap.end - gap.first - gap.n_kept;
    guint width = MIN(TPN_SLOTS, gap.high + 1 - gap.low);
    guint window = place_window(centre, gap.low, gap.high + 1, width);
    guint last = MAX(gap.first + gap.n_kept, window + width - 1);
    self->first = MIN(gap.first, window);
    self->end = last + n_removed;
    self->n_turns = 0;
    trial->open = 0;
    for (guint at = self->first; at <= last; at++) {
        guint slot = at - window;
        if (slot < width && at != gap.unchanged) {
            add_turn(self, moving, 1U << slot);
            trial->open |= 1U << slot;
            trial->growth[slot] = (at != gap.joining) - (int)n_removed;
        }
        if (at < last)
            self->turns[self->n_turns++] = at < gap.first ? self->all[at]
                                           : at < gap.first + gap.n_kept
                                               ? self->kept[at - gap.first]
                                               : self->all[at + n_removed];
    }
    run_turns(self, worker, trial);
}

void tpn_legs_take(TpnLegs *self, guint slot)
{
    TpnLeg *taken = self->turns;
    guint n_taken = 0;
    for (guint t = 0; t < self->n_turns; t++) {
        TpnLeg leg = self->turns[t];
        if (!(leg.slots >> slot & 1))
            continue;
        leg.slots = TPN_ALL_SLOTS;
        if (n_taken > 0 && taken[n_taken - 1].job == leg.job)
            taken[n_taken - 1].end = leg.end;
        else
            taken[n_taken++] = leg;
    }
    /* Fronts and rests stay valid as far as nothing has changed. */
    guint first = self->first;
    guint end = self->end;
    for (; n_taken > 0 && first < end && memcmp(taken, &self->all[first], sizeof *taken) == 0;
         n_taken--, taken++)
        first++;
    for (; n_taken > 0 && first < end &&
           memcmp(&taken[n_taken - 1], &self->all[end - 1], sizeof *taken) == 0;
         n_taken--)
        end--;
    if (first + n_taken != end)
        memmove(self->all + first + n_taken, self->all + end, (self->count - end) * sizeof *taken);
    tpn_copy_items(self->all + first, taken, n_taken);
    self->count = self->count + n_taken - (end - first);
    self->n_fronts = MIN(self->n_fronts, first);
    self->first_rest = MAX(self->first_rest, end);
}
