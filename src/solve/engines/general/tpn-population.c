#include "tpn-population.h"

/* What one list needs to be annealed well: so many builds of the whole for each activity. */
#define DEPTH 4000
/* Shares of moves that go uphill. The hot end shrinks by this power of the work that is lacking. */
#define HOT 0.15
#define COLD 0.008
#define HEAT_POWER 0.4
#define QUENCH_FROM 0.95
#define QUENCH_SPEED 20
#define SELECTIONS_PER_MEMBER 10
#define GUESTS_FROM 0.6
/* The share by which a mean follows each turn. */
#define MEMORY 0.05
#define MAX_MEMBERS 64

typedef struct {
    TpnAnnealer annealer;
    double mean; /* of its recent totals */
} Member;

struct TpnPopulation {
    TpnArena *arena;
    Member members[MAX_MEMBERS]; /* those that have been dropped come last, with their records */
    guint n_founders;
    guint count;
    guint turn;
    TpnThermostat thermostat;
    TpnSavedList copy;
    double next_selection; /* in progress; likewise the next */
    double next_guest;
};

static void become(TpnPopulation *self, Member *member, const TpnBuilder *model, double mean)
{
    tpn_saved_list_take(&self->copy, model);
    if (tpn_saved_list_restore(&self->copy, member->annealer.builder))
        member->mean = mean;
    tpn_annealer_resume(&member->annealer);
}

TpnPopulation *tpn_population_new(TpnBuilder *founder, double work)
{
    const TpnActivities *activities = founder->activities;
    TpnPopulation *self = tpn_arena_new_owner(TpnPopulation);
    double count = activities->count;
    double affordable = work / (count * count * (double)founder->cost_of_placing * DEPTH);
    self->n_founders = self->count = (guint)CLAMP(affordable, 1, MAX_MEMBERS);
    self->copy = tpn_saved_list_new(activities->count, self->arena);
    /* With few moves for each activity, a hot start would never be made good. */
    double heat = CLAMP(pow(affordable, HEAT_POWER), 0.05, 1);
    self->thermostat =
        (TpnThermostat){HOT * heat, COLD * sqrt(heat), activities->mean_duration / 4};
    for (Member *member = self->members; member < self->members + self->count; member++) {
        member->annealer = tpn_annealer_new(tpn_builder_new(activities), self->arena);
        become(self, member, founder, founder->total);
    }
    return self;
}

void tpn_population_free(TpnPopulation *population)
{
    for (guint m = 0; m < population->n_founders; m++)
        tpn_builder_free(population->members[m].annealer.builder);
    tpn_arena_free(population->arena);
}

static Member *find_worst(TpnPopulation *self)
{
    Member *worst = self->members;
    for (Member *member = self->members; member < self->members + self->count; member++)
        worst = member->mean > worst->mean ? member : worst;
    return worst;
}

static void select_members(TpnPopulation *self, double progress, TpnRandom *random)
{
    Member *worst = find_worst(self);
    if (self->count > pow(self->n_founders, 1 - progress) + 0.5) {
        Member gone = *worst;
        *worst = self->members[--self->count];
        self->members[self->count] = gone;
        return;
    }
    Member *first = &self->members[tpn_random_below(random, self->count)];
    Member *second = &self->members[tpn_random_below(random, self->count)];
    Member *better = first->mean < second->mean ? first : second;
    if (better->mean < worst->mean)
        become(self, worst, better->annealer.builder, better->mean);
}

TpnTurn tpn_population_take_turn(TpnPopulation *self, double progress, TpnRandom *random)
{
    if (progress > self->next_selection) {
        self->next_selection += 1.0 / (SELECTIONS_PER_MEMBER * self->n_founders);
        select_members(self, progress, random);
    }
    Member *member = &self->members[self->turn++ % self->count];
    TpnAnnealer *annealer = &member->annealer;
    if (annealer->builder->total == INFINITY)
        return (TpnTurn){1000};
    gint64 tried = annealer->n_tried;
    gint64 taken = annealer->n_taken;
    gint64 uphill = annealer->n_uphill;
    /* The last stretch is a quench. */
    double cooled = progress < QUENCH_FROM ? progress / QUENCH_FROM
                                           : 1 + (progress - QUENCH_FROM) * QUENCH_SPEED;
    tpn_thermostat_anneal(&self->thermostat, annealer, cooled, random);
    member->mean += MEMORY * (annealer->builder->total - member->mean);
    TpnTurn turn = {annealer->builder->effort, annealer->n_tried - tried, annealer->n_taken - taken,
                    annealer->n_uphill - uphill};
    annealer->builder->effort = 0;
    return turn;
}

const TpnSavedList *tpn_population_record(const TpnPopulation *self)
{
    const TpnSavedList *best = &self->members->annealer.record;
    for (const Member *member = self->members; member < self->members + self->n_founders; member++)
        if (tpn_saved_list_is_better(&member->annealer.record, best, 0))
            best = &member->annealer.record;
    return best;
}

gboolean tpn_population_wants_guest(const TpnPopulation *self, double progress)
{
    return progress >= MAX(self->next_guest, GUESTS_FROM);
}

void tpn_population_admit(TpnPopulation *self, const TpnBuilder *guest, double progress)
{
    Member *worst = find_worst(self);
    self->next_guest = progress + 0.1;
    if (guest->total < worst->mean)
        become(self, worst, guest, guest->total);
}
