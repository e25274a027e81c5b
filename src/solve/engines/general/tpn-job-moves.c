/* The moves of tpn-moves.h that take a job along. */
#include "tpn-moves.h"

#include "tpn-changing.h"

/* The shares of moves that take only a part of the job, that choose its machines anew, and that
 * take one more job along. */
#define PARTLY 0.35
#define CHOOSES_ANEW 0.6
#define TAKES_ANOTHER 0.25
/* In time: of an activity's mean duration, and of the whole plan. */
#define LEAST_SHIFT 0.5
#define MOST_SHIFT 0.7
/* In places on one machine. */
#define FARTHEST_OTHER 63
/* Of a longer job, only a stretch is moved. */
#define MAX_STAGES 64
#define MAX_GUESSES 3

static TpnChain job_of(const TpnMoving *self, guint activity)
{
    const TpnActivities *activities = self->builder->activities;
    TpnChain job = activities->jobs[activities->all[activity].job];
    guint skipped = (activity - job.first) / MAX_STAGES * MAX_STAGES;
    return (TpnChain){job.first + skipped, MIN(MAX_STAGES, job.count - skipped)};
}

static guint position_of(const TpnMoving *self, guint activity)
{
    return self->builder->placed[activity].position;
}

/* Now and then only its beginning goes earlier, or only its end later. */
static TpnChain cut_job(TpnMoving *self, TpnChain job, gboolean goes_later)
{
    guint dropped = tpn_moving_chance(self, PARTLY) ? tpn_random_below(self->random, job.count) : 0;
    return (TpnChain){job.first + (goes_later ? dropped : 0), job.count - dropped};
}

/* To positions of the kept list. Those that go later go first, from the job's end. */
static void shift_all(TpnMoving *self, TpnChain job, const guint *positions, gboolean frees_choices)
{
    TpnBuilder *builder = self->builder;
    for (guint k = job.count; k-- > 0;) {
        guint a = job.first + k;
        guint to =
            k + 1 < job.count ? MIN(positions[k], position_of(self, a + 1) - 1) : positions[k];
        if (to > position_of(self, a))
            tpn_list_shift(builder, a, to);
    }
    for (guint k = 0; k < job.count; k++) {
        guint a = job.first + k;
        guint to = k > 0 ? MAX(positions[k], position_of(self, a - 1) + 1) : positions[k];
        if (to < position_of(self, a))
            tpn_list_shift(builder, a, to);
        if (frees_choices)
            tpn_list_free_choice(builder, a);
    }
}

static gint64 draw_time(TpnMoving *self)
{
    const TpnBuilder *builder = self->builder;
    double span = (double)(builder->costs.last_end - builder->activities->model->initial->time);
    double least = builder->activities->mean_duration * LEAST_SHIFT;
    double time = least * pow(MAX(1, span * MOST_SHIFT / least), tpn_random_share(self->random));
    return (gint64)(tpn_moving_chance(self, 0.5) ? time + 1 : -time - 1);
}

/* With the waits that it has. */
gboolean tpn_move_shift_job(TpnMoving *self)
{
    gint64 by = draw_time(self);
    TpnChain job = cut_job(self, job_of(self, tpn_moving_pick(self)), by > 0);
    guint positions[MAX_STAGES];
    for (guint k = 0; k < job.count; k++)
        positions[k] =
            tpn_list_find_time(self->builder, tpn_builder_start(self->builder, job.first + k) + by);
    self->builder->effort += 20 * (gint64)job.count + 30;
    shift_all(self, job, positions, tpn_moving_chance(self, CHOOSES_ANEW));
    return TRUE;
}

/* When the kept plan has the machine free, for an activity that goes in at the position. */
static gint64 find_free_time(TpnMoving *self, guint a, guint position, guint supply)
{
    const TpnBuilder *builder = self->builder;
    if (supply == TPN_NONE || builder->activities->supplies[supply].size > 1)
        return 0;
    guint other = tpn_moving_neighbour(self, position, supply, -1);
    if (other != TPN_NONE && builder->activities->all[other].job == builder->activities->all[a].job)
        other = tpn_moving_neighbour(self, position_of(self, other), supply, -1);
    return other != TPN_NONE ? tpn_builder_end(builder, other) : 0;
}

/* About when it would end on the best of a few machines, if it went before all that start later. */
static gint64 guess_end(TpnMoving *self, guint a, guint position, gint64 ready)
{
    const TpnAlternative *own = tpn_builder_alternative(self->builder, a);
    const TpnAlternative *first = own->n_siblings <= MAX_GUESSES
                                      ? &self->builder->activities->alternatives[own->first_sibling]
                                      : own;
    gint64 best = TPN_NEVER;
    for (const TpnAlternative *other = first;
         other < first + (own->n_siblings <= MAX_GUESSES ? own->n_siblings : 1); other++) {
        TpnStretch times[TPN_MAX_PARTS];
        gint64 free = find_free_time(self, a, position, other->main_supply);
        gint64 end = tpn_time_in_hours(other, MAX(ready, free), times);
        best = MIN(best, end);
    }
    return MIN(best, TPN_LAST_TIME);
}

/* From some stage on, it goes first wherever it comes, and waits only for what has begun. */
gboolean tpn_move_thread_job(TpnMoving *self)
{
    TpnBuilder *builder = self->builder;
    TpnChain job = job_of(self, tpn_moving_pick(self));
    guint skipped = tpn_moving_chance(self, PARTLY) ? tpn_random_below(self->random, job.count) : 0;
    job = (TpnChain){job.first + skipped, job.count - skipped};
    gint64 time = tpn_builder_start(builder, job.first) + draw_time(self);
    gint64 release = tpn_builder_alternative(builder, job.first)->release;
    time = MAX(MAX(time, release), MAX(builder->placing.releases[job.first],
                                       skipped > 0 ? tpn_builder_end(builder, job.first - 1) : 0));
    /* It may also keep a machine waiting a little, or let one other go first. */
    double lead = builder->activities->mean_duration * (tpn_random_share(self->random) - 0.5);
    guint positions[MAX_STAGES];
    for (guint k = 0; k < job.count; k++) {
        positions[k] =
            tpn_list_find_time(builder, time + (gint64)(2 * lead * tpn_random_share(self->random)));
        time = guess_end(self, job.first + k, positions[k], time);
    }
    builder->effort += 40 * (gint64)job.count + 30;
    shift_all(self, job, positions, TRUE);
    return TRUE;
}

/* One that runs at about the same time, or less often at another. */
static guint find_other(TpnMoving *self, guint a)
{
    TpnBuilder *builder = self->builder;
    int steps = (int)tpn_moving_distance(self, MIN(builder->activities->n_jobs, FARTHEST_OTHER));
    const TpnAlternative *own = tpn_builder_alternative(builder, a);
    guint supply =
        builder->activities
            ->alternatives[own->first_sibling + tpn_random_below(self->random, own->n_siblings)]
            .main_supply;
    guint other = tpn_moving_neighbour(self, position_of(self, a), supply,
                                       tpn_moving_chance(self, 0.5) ? steps : -steps);
    return other != TPN_NONE &&
                   builder->activities->all[other].job != builder->activities->all[a].job
               ? other
               : TPN_NONE;
}

/* Stage by stage just before an earlier job, or just after a later one, as in a flow shop. */
static void put_beside(TpnMoving *self, TpnChain job, TpnChain other, gboolean goes_later,
                       gboolean frees_choices)
{
    for (guint i = 0; i < job.count; i++) {
        guint k = goes_later ? job.count - 1 - i : i;
        guint to = position_of(self, other.first + (2 * k + 1) * other.count / (2 * job.count));
        if ((to > position_of(self, job.first + k)) == goes_later)
            tpn_list_shift(self->builder, job.first + k, to);
        if (frees_choices)
            tpn_list_free_choice(self->builder, job.first + k);
    }
}

gboolean tpn_move_job_beside(TpnMoving *self)
{
    guint a = tpn_moving_pick(self);
    guint other = find_other(self, a);
    if (other == TPN_NONE)
        return FALSE;
    gboolean goes_later = position_of(self, other) > position_of(self, a);
    gboolean frees_choices = tpn_moving_chance(self, CHOOSES_ANEW);
    /* Jobs that follow each other well may go together. */
    while (a != TPN_NONE && a != other) {
        guint next =
            tpn_moving_chance(self, TAKES_ANOTHER)
                ? tpn_moving_neighbour(self, position_of(self, a),
                                       tpn_builder_alternative(self->builder, a)->main_supply,
                                       goes_later ? -1 : 1)
                : TPN_NONE;
        put_beside(self, job_of(self, a), job_of(self, other), goes_later, frees_choices);
        a = next;
    }
    return TRUE;
}

gboolean tpn_move_trade_jobs(TpnMoving *self)
{
    guint a = tpn_moving_pick(self);
    guint other = find_other(self, a);
    if (other == TPN_NONE)
        return FALSE;
    TpnChain jobs[] = {job_of(self, a), job_of(self, other)};
    guint positions[2][MAX_STAGES];
    TpnPair pairs[MAX_STAGES];
    for (int j = 0; j < 2; j++)
        for (guint k = 0; k < jobs[j].count; k++)
            positions[j][k] = position_of(self, jobs[!j].first + (2 * k + 1) * jobs[!j].count /
                                                                     (2 * jobs[j].count));
    if (jobs[0].count != jobs[1].count) {
        shift_all(self, jobs[0], positions[0], TRUE);
        shift_all(self, jobs[1], positions[1], TRUE);
        return TRUE;
    }
    for (guint k = 0; k < jobs[0].count; k++) {
        pairs[k] = (TpnPair){jobs[0].first + k, jobs[1].first + k};
        tpn_moving_trade_machines(self, pairs[k].from, pairs[k].to);
    }
    if (tpn_list_trade(self->builder, pairs, jobs[0].count))
        return TRUE;
    /* They wait for others, or others for them, which must then go along. */
    tpn_list_trade(self->builder, pairs, jobs[0].count);
    shift_all(self, jobs[0], positions[0], FALSE);
    shift_all(self, jobs[1], positions[1], FALSE);
    return TRUE;
}
