/* Tasks that form chains, as jobs that go through the machines one job after another, each task on
 * the machine where it ends soonest. Times are in ticks, which fit 31 bits and may be rounded. */
#pragma once

#include "tpn-tasks.h"

/* Sequences are tried so many at a time, one in each vector slot. */
#define TPN_SLOTS 16
#define TPN_ALL_SLOTS 0xffff
/* The cost of each tick past the horizon. */
#define TPN_OVERRUN_FINE 1e12F

typedef enum {
    TPN_INSTRUCTIONS_PLAIN,
    TPN_INSTRUCTIONS_AVX2,
    TPN_INSTRUCTIONS_AVX512,
} TpnInstructions;

typedef struct {
    gint32 machine;
    gint32 ticks;
} TpnJobOption;

typedef struct {
    guint first_task;
    guint first_option; /* up to the next job's */
    gboolean has_choices;
    gint32 release;
    gint32 grace;
    float weight;
} TpnJob;

typedef struct {
    TpnArena *arena;
    const TpnTasks *tasks;
    TpnJob *all;
    guint count;
    TpnJobOption *options;
    guint *group_sizes; /* by option: for a task's first, how many it has */
    guint *option_tasks;
    guint n_machines;
    gboolean seeks_makespan;
    gboolean has_choices;
    gint32 horizon;
    double tick; /* in the net's steps */
    TpnInstructions instructions;

    gint32 *slots;     /* private from here on: a row for each machine, then one for each job */
    gint32 *arrivals;  /* by option: when the leg that was last advanced up to it ended */
    guint8 *is_midway; /* by job, while slots run: whether its row says when it can go on */
} TpnJobs;

/* Where a sequence stands after some jobs. */
typedef struct {
    gint32 *free; /* by machine */
    gint32 latest;
    float cost;
} TpnFront;

/* Tasks of a job that go one after another, in the slots whose bits are set. */
typedef struct {
    guint job;
    guint first; /* options */
    guint end;
    guint slots;
} TpnLeg;

/* Sequences that share a front, differ in their turns, and share what follows: either legs, or a
 * rest that was retreated over. */
typedef struct {
    const TpnFront *front;
    const TpnLeg *turns;
    guint n_turns;
    const TpnLeg *following;
    guint n_following;
    const TpnFront *rest;
} TpnRun;

/* Those that this processor has. All give the same results. */
TpnInstructions tpn_best_instructions(void);

/* Whether the tasks are chains that mostly pass the machines in one direction. */
gboolean tpn_tasks_are_flow(const TpnTasks *tasks);

TpnJobs *tpn_jobs_new(const TpnTasks *tasks, gboolean seeks_makespan);
void tpn_jobs_free(TpnJobs *jobs);

static inline TpnLeg tpn_whole_job(const TpnJobs *jobs, guint job)
{
    return (TpnLeg){job, jobs->all[job].first_option, jobs->all[job + 1].first_option,
                    TPN_ALL_SLOTS};
}

static inline gboolean tpn_leg_is_whole(const TpnJobs *jobs, TpnLeg leg)
{
    return leg.first == jobs->all[leg.job].first_option &&
           leg.end == jobs->all[leg.job + 1].first_option;
}

/* The beginning or the end of the job; the whole if it has one task. */
TpnLeg tpn_cut_job(const TpnJobs *jobs, guint job, TpnRandom *random);

/* A leg goes on from the one that was last advanced up to its first task, here and in slots.
 * `after` may be `before`. With a timing, it also notes the tasks' priorities and modes. */
void tpn_jobs_advance(const TpnJobs *self, const TpnFront *before, TpnLeg leg, TpnFront *after,
                      TpnTiming *timing);
/* The same from the end, for whole jobs without choices: `free` is what must follow once a machine
 * is free, and `latest` the end that releases alone enforce. */
void tpn_jobs_retreat(const TpnJobs *self, const TpnFront *after, guint job, TpnFront *before);
float tpn_jobs_cost(const TpnJobs *self, const TpnFront *front);

void tpn_jobs_run_slots(const TpnJobs *self, const TpnRun *run, float *costs);
